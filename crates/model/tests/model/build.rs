//! Small builders on top of the demo study.

use cdesk_model::{Moment, Study, When, Zone};
use serde_json::Value;

pub fn demo() -> Study {
    let mut package: Value = serde_json::from_str(include_str!("../../../../assets/demo/study.json")).unwrap();
    serde_json::from_value(package["study"].take()).unwrap()
}

pub fn berlin() -> Zone {
    "Europe/Berlin".parse().unwrap()
}

/// A year, a day or a wall-clock time in Berlin, or an instant.
pub fn at(text: &str) -> Moment {
    let text = if text.len() == 4 { format!("{text}-01-01") } else { text.to_owned() };
    text.parse::<When>().unwrap().moment(&berlin())
}
