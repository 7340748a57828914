//! Free-text fields and the values that fit them.

use std::str::FromStr;

use jiff::fmt::strtime::BrokenDownTime;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Fact, Language, Localized, Problem, Properties, Term, fault};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum FieldType {
    String,
    Date,
    Integer,
    Double,
    Boolean,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Field {
    pub name: String,
    #[serde(default)]
    pub label: Localized<String>,
    #[serde(rename = "type")]
    pub kind: FieldType,
    #[serde(default)]
    pub required: bool,
    /// For dates; `dd.MM.yyyy` if absent.
    pub date_pattern: Option<DatePattern>,
    /// If there are any, the value is one of them: a single choice.
    #[serde(default)]
    pub choices: Vec<Choice>,
    #[serde(default)]
    pub comment: String,
    #[serde(default)]
    pub external: Properties,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Choice {
    /// What is stored, whatever language was shown.
    pub value: String,
    #[serde(default)]
    pub label: Localized<String>,
}

impl Choice {
    pub fn label(&self) -> Localized<String> {
        self.label.or_name(&self.value)
    }
}

/// What the entered text means.
#[derive(Clone, Debug, PartialEq)]
pub enum FieldValue {
    Text(String),
    /// `2026-03-02`, or `2026-03` or `2026` if the pattern asks for no more.
    Date(String),
    Integer(i32),
    Decimal(f64),
    Boolean(bool),
}

impl Field {
    pub fn label(&self) -> Localized<String> {
        self.label.or_name(&self.name)
    }

    pub fn pattern(&self) -> DatePattern {
        self.date_pattern.clone().unwrap_or_default()
    }

    /// A decimal comma, or a German or ISO day, as this field spells it. Anything else stays as it is.
    pub fn respelt(&self, text: &str) -> Result<String, Problem> {
        let text = text.trim();
        let other = match self.kind {
            _ if self.read(text).is_ok() => None,
            FieldType::Double if could_be_thousands(text) => return Err(fault::number_ambiguous(self.label(), text)),
            FieldType::Double => Some(text.replacen(',', ".", 1)),
            FieldType::Date => text.parse().ok().and_then(|day| self.pattern().spell(day)),
            _ => None,
        };
        Ok(other.filter(|other| self.read(other).is_ok()).unwrap_or_else(|| text.to_owned()))
    }

    pub fn read(&self, text: &str) -> Result<FieldValue, Problem> {
        let expected = |term| fault::field_malformed(self.label(), text, Term(term));
        let values = Vec::from_iter(self.choices.iter().map(|choice| choice.value.as_str()));
        if !values.is_empty() && !values.contains(&text) {
            let expected = crate::catalogue::TERMS.text("expected.oneOf", &[("values", &values)]);
            return Err(fault::field_malformed(self.label(), text, expected));
        }
        match self.kind {
            FieldType::String => Ok(FieldValue::Text(text.to_owned())),
            FieldType::Integer => text.parse().map(FieldValue::Integer).map_err(|_| expected("expected.integer")),
            FieldType::Double => {
                let number = text.parse().ok().filter(|number: &f64| number.is_finite());
                number.map(FieldValue::Decimal).ok_or_else(|| expected("expected.decimal"))
            }
            // gICS takes any text here and reads all but "true" as false, which would turn a "yes" into a no.
            FieldType::Boolean => {
                text.to_lowercase().parse().map(FieldValue::Boolean).map_err(|_| expected("expected.boolean"))
            }
            FieldType::Date => {
                let pattern = self.pattern();
                pattern.read(text).ok_or_else(|| fault::field_date_malformed(self.label(), text, pattern))
            }
        }
    }
}

/// `1,234`, but not `0,234` or `1234,567`.
fn could_be_thousands(text: &str) -> bool {
    text.trim_start_matches('-').split_once(',').is_some_and(|(whole, rest)| {
        let is_digits = whole.bytes().chain(rest.bytes()).all(|byte| byte.is_ascii_digit());
        is_digits && (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3
    })
}

/// A date pattern in the notation of Java's `SimpleDateFormat`, with numeric parts only.
#[derive(Clone, Debug, PartialEq, TS)]
#[ts(type = "string")]
pub struct DatePattern {
    java: String,
    strftime: String,
}

impl DatePattern {
    fn has(&self, directive: &str) -> bool {
        self.strftime.replace("%%", "").contains(directive)
    }

    /// Whether values are a year, month or day, and carry no time of day.
    pub fn is_calendar_date(&self) -> bool {
        (self.has("%Y") || self.has("%y"))
            && (self.has("%m") || !self.has("%d"))
            && !["%H", "%M", "%S"].iter().any(|directive| self.has(directive))
    }

    /// Nothing if the pattern would lose part of the day, or add a time.
    fn spell(&self, day: crate::Day) -> Option<String> {
        let text = jiff::fmt::strtime::format(&self.strftime, day.0).ok()?;
        (self.read(&text) == Some(FieldValue::Date(day.to_string()))).then_some(text)
    }

    /// Unlike gICS, refuses 31 February and trailing text.
    pub fn read(&self, text: &str) -> Option<FieldValue> {
        let parts = BrokenDownTime::parse(&self.strftime, text).ok()?;
        let year = parts.year().unwrap_or(2000);
        let date = jiff::civil::Date::new(year, parts.month().unwrap_or(1), parts.day().unwrap_or(1)).ok()?;
        if year < 1000 {
            return None;
        }
        if !self.is_calendar_date() {
            return Some(FieldValue::Text(text.to_owned()));
        }
        let precision = parts.day().map(|_| "%Y-%m-%d").or(parts.month().map(|_| "%Y-%m")).unwrap_or("%Y");
        Some(FieldValue::Date(date.strftime(precision).to_string()))
    }
}

impl Default for DatePattern {
    fn default() -> Self {
        Self { java: "dd.MM.yyyy".to_owned(), strftime: "%d.%m.%Y".to_owned() }
    }
}

impl FromStr for DatePattern {
    type Err = Problem;

    fn from_str(java: &str) -> Result<Self, Problem> {
        let mut strftime = String::new();
        let mut quoted = false;
        let characters: Vec<char> = java.chars().collect();
        for run in characters.chunk_by(|a, b| a == b) {
            match (run[0], run.len()) {
                ('\'', count) => {
                    strftime += &"'".repeat(count / 2);
                    quoted ^= count % 2 == 1;
                }
                (other, _) if quoted || !other.is_ascii_alphabetic() => {
                    strftime += &String::from_iter(run).replace('%', "%%");
                }
                ('y', 2) => strftime += "%y",
                ('y', _) => strftime += "%Y",
                ('M', 1 | 2) => strftime += "%m",
                ('d', 1 | 2) => strftime += "%d",
                ('H', 1 | 2) => strftime += "%H",
                ('m', 1 | 2) => strftime += "%M",
                ('s', 1 | 2) => strftime += "%S",
                _ => return Err(fault::date_pattern_unsupported(java)),
            }
        }
        if quoted || !strftime.replace("%%", "").contains('%') {
            return Err(fault::date_pattern_unsupported(java));
        }
        Ok(Self { java: java.to_owned(), strftime })
    }
}

impl std::fmt::Display for DatePattern {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.java)
    }
}

impl Fact for DatePattern {
    /// As a hint for someone who fills in the form: `TT.MM.JJJJ`.
    fn word(&self, language: &Language) -> String {
        let day = Term("format.dayLetter").word(language);
        let year = Term("format.yearLetter").word(language);
        let parts = self.java.split('\'').enumerate();
        parts
            .map(|(at, part)| if at % 2 == 0 { part.replace('d', &day).replace('y', &year) } else { part.into() })
            .collect()
    }
}

serde_as_text!(DatePattern);
