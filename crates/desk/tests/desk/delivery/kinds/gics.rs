use serde_json::{Value, json};

use super::{Held, Receiver};
use crate::delivery::center::Center;

pub struct Gics(Center);

impl Receiver for Gics {
    const TAKES_WITHDRAWALS: bool = false;
    const TAKES_INVALIDATIONS: bool = false;

    fn start() -> Self {
        Self(Center::start("gics"))
    }

    fn address(&self) -> String {
        self.0.url.clone()
    }

    /// The gateway stores whatever it is sent as a consent.
    fn documents(&self) -> Vec<Held> {
        vec![Held::Consent; self.0.state("documents").len()]
    }

    fn activity(&self) -> Value {
        self.0.requests("POST $addConsent").len().into()
    }

    fn set_down(&self, is_down: bool) {
        self.0.keep_trouble("", json!(503), is_down);
    }

    fn set_losing(&self, _: &str, is_losing: bool) {
        self.0.keep_trouble("addConsent", json!("drop"), is_losing);
    }
}
