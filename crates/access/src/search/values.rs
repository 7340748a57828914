//! The values of search parameters: tokens, dates and their escapes.

use cdesk_model::{Problem, Zone};
use serde_json::Value;

use crate::fault;
use crate::span::Span;
use crate::tree::text;

const SPECIAL: [char; 4] = ['\\', ',', '$', '|'];

/// Cuts at each `mark` that no backslash protects. The parts keep their escapes.
pub fn split(value: &str, mark: char) -> Vec<&str> {
    let mut protected = false;
    let parts = value.split(|character| {
        let cuts = character == mark && !protected;
        protected = character == '\\' && !protected;
        cuts
    });
    parts.collect()
}

pub fn unescaped(value: &str) -> String {
    let mut plain = String::new();
    let mut characters = value.chars().peekable();
    while let Some(character) = characters.next() {
        let protected = characters.next_if(|next| character == '\\' && SPECIAL.contains(next));
        plain.push(protected.unwrap_or(character));
    }
    plain
}

/// A system or code as it must stand in a query.
pub fn escaped(text: &str) -> String {
    let protected = SPECIAL.iter().fold(text.to_owned(), |text, mark| text.replace(*mark, &format!("\\{mark}")));
    let encoded = String::from_iter(form_urlencoded::byte_serialize(protected.as_bytes()));
    encoded.replace('+', "%20").replace("%3A", ":").replace("%2F", "/")
}

#[derive(Debug)]
pub struct Token {
    /// Absent for any system, and empty for none.
    system: Option<String>,
    /// Empty for any code.
    pub code: String,
}

impl Token {
    pub fn parse(value: &str) -> Result<Self, Problem> {
        match split(value, '|')[..] {
            [code] if !code.is_empty() => Ok(Self { system: None, code: unescaped(code) }),
            // No address holds a space, so it was a plus that nobody escaped.
            [system, code] if value != "|" => {
                Ok(Self { system: Some(unescaped(system).replace(' ', "+")), code: unescaped(code) })
            }
            _ => Err(fault::token_malformed(value)),
        }
    }

    pub fn matches(&self, system: &str, code: &str) -> bool {
        !code.is_empty()
            && self.system.as_ref().is_none_or(|wanted| wanted == system)
            && (self.code.is_empty() || self.code == code)
    }

    pub fn matches_coding(&self, coding: &Value) -> bool {
        self.matches(text(&coding["system"]), text(&coding["code"]))
    }

    pub fn matches_identifier(&self, identifier: &Value) -> bool {
        self.matches(text(&identifier["system"]), text(&identifier["value"]))
    }
}

/// Takes the span of a resource's value, then that of the value searched for.
type Comparison = fn(Span, Span) -> bool;

/// `ge` and `le` take any overlap, so that the two together mean "in force on that day".
const PREFIXES: [(&str, Comparison); 8] = [
    ("eq", lies_within),
    ("ne", |found, asked| !lies_within(found, asked)),
    ("gt", |found, asked| found.end > asked.end),
    ("ge", |found, asked| found.end > asked.start),
    ("lt", |found, asked| found.start < asked.start),
    ("le", |found, asked| found.start < asked.end),
    ("sa", |found, asked| found.start >= asked.end),
    ("eb", |found, asked| found.end <= asked.start),
];

fn lies_within(found: Span, asked: Span) -> bool {
    asked.start <= found.start && found.end <= asked.end
}

#[derive(Debug)]
pub struct Date {
    comparison: Comparison,
    /// Kept as written, since each domain has a time zone of its own.
    written: String,
}

impl Date {
    pub fn parse(value: &str) -> Result<Self, Problem> {
        let prefixed =
            PREFIXES.iter().find_map(|(prefix, comparison)| Some((*comparison, value.strip_prefix(prefix)?)));
        let (comparison, date) = prefixed.unwrap_or((lies_within, value));
        let written = date.replace(' ', "+");
        match Span::parse(&written, &Zone(jiff::tz::TimeZone::UTC)) {
            Some(_) => Ok(Self { comparison, written }),
            None => Err(fault::date_malformed(value, Vec::from_iter(PREFIXES.map(|(prefix, _)| prefix)))),
        }
    }

    pub fn matches_date(&self, date: &Value, zone: &Zone) -> bool {
        self.matches(Span::parse(text(date), zone), zone)
    }

    pub fn matches_period(&self, period: &Value, zone: &Zone) -> bool {
        self.matches(Span::of_period(period, zone).filter(|span| *span != Span::ALWAYS), zone)
    }

    fn matches(&self, found: Option<Span>, zone: &Zone) -> bool {
        let Some(found) = found else { return false };
        Span::parse(&self.written, zone).is_some_and(|asked| (self.comparison)(found, asked))
    }
}
