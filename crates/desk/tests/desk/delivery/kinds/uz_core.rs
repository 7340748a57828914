use serde_json::{Value, json};

use super::{Held, Receiver};
use crate::delivery::center::Center;
use crate::delivery::uz::site_with_deciding_modules;
use crate::support::Site;

pub struct UzCore(Center);

impl Receiver for UzCore {
    const TAKES_WITHDRAWALS: bool = true;
    const TAKES_INVALIDATIONS: bool = false;

    fn start() -> Self {
        let center = Center::start("uz");
        center.put_patient("known", "Pseudonym", "p-1");
        Self(center)
    }

    fn site() -> Site {
        site_with_deciding_modules()
    }

    fn address(&self) -> String {
        self.0.url.clone()
    }

    fn documents(&self) -> Vec<Held> {
        let held = |consent: &Value| if consent["decision"] == "deny" { Held::Withdrawal } else { Held::Consent };
        self.0.all("Consent").iter().map(held).collect()
    }

    /// The same Consent is not written again, but it is looked for.
    fn activity(&self) -> Value {
        self.0.requests("GET Consent").len().into()
    }

    fn set_down(&self, is_down: bool) {
        self.0.keep_trouble("", json!(503), is_down);
    }

    fn set_losing(&self, _: &str, is_losing: bool) {
        self.0.keep_trouble("POST Consent", json!("drop"), is_losing);
    }
}
