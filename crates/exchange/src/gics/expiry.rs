//! The property strings that hold an expiry or a delayed start.

use std::collections::BTreeMap;

use cdesk_model::catalogue::TERMS;
use cdesk_model::{DatePattern, Day, Delay, Expiration, FieldValue, Period};

use super::record::Record;
use crate::fault;

const DATE_PATTERN: &str = "yyyy.MM.dd";
const EXPRESSION: &str = "EXPIRATION_EXPRESSION";

/// The names of the properties that give an end or a start.
struct Keys {
    period: &'static str,
    date: &'static str,
    /// How the date is written.
    pattern: &'static str,
}

const END: Keys = Keys { period: "VALIDITY_PERIOD", date: "EXPIRATION_DATE", pattern: "EXPIRATION_DATE_FORMAT" };
const START: Keys = Keys { period: "VALID_FROM_PERIOD", date: "VALID_FROM_DATE", pattern: "VALID_FROM_DATE_FORMAT" };

type Pairs = BTreeMap<String, String>;

pub fn read_expiration(record: &mut Record) -> Expiration {
    let name = if record.has("expirationProperties") { "expirationProperties" } else { "propertiesString" };
    let mut pairs = pairs(record, name);
    let expression = pairs.remove(EXPRESSION).filter(|text| !text.is_empty());
    let (period, date) = bounds(record, name, pairs, END);
    Expiration { period, date, expression }
}

pub fn read_delay(record: &mut Record) -> Delay {
    let name = "validFromProperties";
    let pairs = pairs(record, name);
    let (period, date) = bounds(record, name, pairs, START);
    Delay { period, date }
}

/// Keys in upper case, as format 2.7 has them in lower. An expression may hold `=` and `;`, so it runs to the next key.
fn pairs(record: &mut Record, name: &str) -> Pairs {
    let mut pairs: Vec<(String, String)> = Vec::new();
    for piece in record.text(name).unwrap_or_default().split(';') {
        let (key, value) = piece.split_once('=').unwrap_or((piece, ""));
        let key = key.trim().to_uppercase();
        let is_known_key = [END.period, END.date, END.pattern].contains(&key.as_str());
        match pairs.last_mut() {
            Some((last, expression)) if last == EXPRESSION && !is_known_key => {
                *expression += &format!(";{piece}");
            }
            _ => pairs.push((key, value.to_owned())),
        }
    }
    let mut distinct = Pairs::new();
    for (key, value) in pairs.into_iter().filter(|(key, _)| !key.is_empty()) {
        let value = value.trim().trim_end_matches(';').trim_end();
        if distinct.insert(key.clone(), value.to_owned()).is_some_and(|earlier| earlier != value) {
            record.check::<()>(name, Err(fault::value_conflicting(key)));
        }
    }
    distinct
}

fn bounds(record: &mut Record, name: &str, mut pairs: Pairs, keys: Keys) -> (Option<Period>, Option<Day>) {
    let mut take = |key: &str| pairs.remove(key).filter(|value| !value.is_empty());
    let period = take(keys.period);
    let date = take(keys.date);
    let pattern = take(keys.pattern);
    for key in pairs.keys() {
        record.leave_unread(format!("{name}.{key}"));
    }
    let period = period.and_then(|text| record.check(keys.period, text.parse()));
    let date = date.and_then(|text| {
        let pattern: DatePattern = record.check(keys.pattern, pattern.as_deref().unwrap_or(DATE_PATTERN).parse())?;
        match pattern.read(&text) {
            Some(FieldValue::Date(day)) => record.check(keys.date, day.parse()),
            _ => record.reject(keys.date, &text, TERMS.text("expected.date", &[("pattern", &pattern)])),
        }
    });
    (period, date)
}

pub fn write_expiration(expiration: &Expiration) -> String {
    let expression = expiration.expression.iter().map(|text| format!("{EXPRESSION}={text};"));
    write_bounds(expiration.period, expiration.date, END) + &String::from_iter(expression)
}

pub fn write_delay(delay: &Delay) -> String {
    write_bounds(delay.period, delay.date, START)
}

fn write_bounds(period: Option<Period>, date: Option<Day>, keys: Keys) -> String {
    let mut text = String::new();
    if let Some(period) = period {
        text += &format!("{}={period};", keys.period);
    }
    if let Some(day) = date {
        text += &format!("{}={};", keys.date, day.0.strftime("%Y.%m.%d"));
        text += &format!("{}={DATE_PATTERN};", keys.pattern);
    }
    text
}
