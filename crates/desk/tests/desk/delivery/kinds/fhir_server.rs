use serde_json::{Value, json};

use super::{Held, Receiver};
use crate::delivery::center::Center;

pub struct FhirServer(Center);

impl Receiver for FhirServer {
    const TAKES_WITHDRAWALS: bool = true;
    const TAKES_INVALIDATIONS: bool = true;

    fn start() -> Self {
        Self(Center::start("fhir"))
    }

    fn address(&self) -> String {
        self.0.url.clone()
    }

    fn documents(&self) -> Vec<Held> {
        self.0.all("Consent").iter().map(Held::of_consent).collect()
    }

    fn activity(&self) -> Value {
        self.0.requests("POST").len().into()
    }

    fn set_down(&self, is_down: bool) {
        self.0.keep_trouble("", json!(503), is_down);
    }

    /// The first transaction is the template's, and passes.
    fn set_losing(&self, _: &str, is_losing: bool) {
        let troubles = if is_losing { json!([["^POST$", null], ["^POST$", "drop"]]) } else { json!([]) };
        self.0.set(json!({"troubles": troubles}));
    }
}
