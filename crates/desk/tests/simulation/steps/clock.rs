//! Time passes, and clocks go wrong.

use super::{Step, Took};
use crate::Checked;
use crate::time::{self, DAY, HOUR, Time};
use crate::world::World;

pub struct Wait(pub Time);

impl Step for Wait {
    fn take(&self, world: &mut World) -> Checked<Took> {
        world.true_time += self.0;
        world.go_to(world.here);
        world.story.push(format!("{} hours pass, until {}", self.0 / HOUR, time::told(world.true_time)));
        Ok(Took::Addition)
    }
}

pub struct SetClock {
    pub days_ahead: i64,
}

impl Step for SetClock {
    fn take(&self, world: &mut World) -> Checked<Took> {
        if world.state().clock_error == self.days_ahead * DAY {
            return Ok(Took::Nothing);
        }
        world.state().clock_error = self.days_ahead * DAY;
        world.go_to(world.here);
        world.tell(format!("the clock is set to {}", time::told(world.now())));
        world.count("clock set wrong");
        Ok(Took::Addition)
    }
}
