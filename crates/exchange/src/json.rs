//! JSON with errors that say where and why.

use std::collections::BTreeSet;
use std::fmt;

use cdesk_model::{Localized, Problem, Result};
use serde::de::{DeserializeOwned, Error as _, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::error::Category;
use serde_json::{Error, Value};

use crate::fault;

/// The limit that serde_json keeps to.
const DEEPEST: usize = 127;

/// Refuses what JSON allows but nobody means: a name given twice, of which the last would win unseen.
pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    if text.trim().is_empty() {
        return Err(fault::file_empty().into());
    }
    read::<NamesOnce>(text)?;
    Ok(read(text)?)
}

fn read<T: DeserializeOwned>(text: &str) -> Result<T, Problem> {
    let mut source = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut source);
    let value = value.map_err(|error| problem(&error.path().to_string(), error.inner()))?;
    source.end().map_err(|error| problem(".", &error))?;
    Ok(value)
}

/// What is wrong with one part of a file, which lies at `path`.
pub(crate) fn check_part<T: DeserializeOwned>(path: &str, part: &Value) -> Option<Problem> {
    let error = serde_path_to_error::deserialize::<_, T>(part).err()?;
    let path = format!("{path}.{}", error.path());
    Some(fault::part_rejected(path.trim_end_matches('.'), cause(error.inner())))
}

fn problem(path: &str, error: &Error) -> Problem {
    match error.classify() {
        Category::Eof => fault::file_truncated(error.line()),
        Category::Syntax if message(error) == "recursion limit exceeded" => fault::file_too_deep(DEEPEST),
        Category::Syntax | Category::Io => fault::file_malformed("JSON", error.line(), error.column(), message(error)),
        Category::Data if path == "." => fault::content_rejected(error.line(), cause(error)),
        Category::Data => fault::value_rejected(path, error.line(), cause(error)),
    }
}

fn message(error: &Error) -> String {
    let position = format!(" at line {} column {}", error.line(), error.column());
    error.to_string().trim_end_matches(&position).to_owned()
}

/// Words serde's commonest complaints in each language; the others stay in English.
fn cause(error: &Error) -> Localized<String> {
    let message = message(error);
    let quoted = Vec::from_iter(message.split('`').skip(1).step_by(2));
    match (message.split('`').next(), &quoted[..]) {
        (Some("missing field "), [name]) => fault::value_missing(name).text,
        (Some("duplicate field "), [name]) => fault::value_conflicting(name).text,
        (Some("unknown field " | "unknown variant "), [name, known @ ..]) => {
            fault::name_unknown(name, known.to_vec()).text
        }
        _ => wanted(&message).map_or_else(|| Localized::worded(|_| message.clone()), |problem| problem.text),
    }
}

/// The kind of value that serde names by its Rust type.
fn wanted(message: &str) -> Option<Problem> {
    let (_, expected) = message.strip_prefix("invalid ")?.rsplit_once(", expected ")?;
    Some(match expected {
        "f32" | "f64" => fault::wants_number(),
        "u8" | "u16" | "u32" | "u64" | "usize" if !message.contains("integer") => fault::wants_whole_number(),
        "a string" => fault::wants_text(),
        "a boolean" => fault::wants_truth(),
        "a sequence" => fault::wants_list(),
        _ if expected == "a map" || expected.starts_with("struct ") => fault::wants_object(),
        _ => return None,
    })
}

/// The items of a list; none if it is anything else.
pub(crate) fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

/// The resources of that type in a Bundle, also in Bundles inside it.
pub(crate) fn resources<'a>(resource: &'a Value, kind: &str) -> Vec<&'a Value> {
    if resource["resourceType"] == kind {
        return vec![resource];
    }
    items(&resource["entry"]).flat_map(|entry| resources(&entry["resource"], kind)).collect()
}

/// Pretty, and ending in a line break.
pub(crate) fn bytes(value: &Value) -> Vec<u8> {
    let mut bytes = serde_json::to_vec_pretty(value).unwrap_or_default();
    bytes.push(b'\n');
    bytes
}

/// Sets a member. `json!` would copy it, and all that is in it, at every level.
pub(crate) fn with(mut object: Value, name: &str, member: impl Into<Value>) -> Value {
    object[name] = member.into();
    object
}

/// Drops nulls and empty texts, lists and objects, which neither FHIR nor gICS allows.
pub(crate) fn pruned(mut value: Value) -> Value {
    prune(&mut value);
    value
}

/// Says whether anything is left.
fn prune(value: &mut Value) -> bool {
    match value {
        Value::Null => false,
        Value::String(text) => !text.trim().is_empty(),
        Value::Array(items) => {
            items.retain_mut(prune);
            !items.is_empty()
        }
        Value::Object(values) => {
            values.retain(|_, value| prune(value));
            !values.is_empty()
        }
        Value::Bool(_) | Value::Number(_) => true,
    }
}

/// Any JSON in which no object repeats a name.
struct NamesOnce;

impl<'de> Deserialize<'de> for NamesOnce {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(Self)
    }
}

macro_rules! accept {
    ($($visit:ident($($kind:ty)?)),*) => {$(
        fn $visit<E>(self $(, _: $kind)?) -> Result<Self, E> {
            Ok(self)
        }
    )*};
}

impl<'de> Visitor<'de> for NamesOnce {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    accept!(visit_unit(), visit_bool(bool), visit_i64(i64), visit_u64(u64), visit_f64(f64), visit_str(&str));

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        while items.next_element::<Self>()?.is_some() {}
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self, A::Error> {
        let mut seen = BTreeSet::new();
        while let Some((name, Self)) = entries.next_entry::<String, Self>()? {
            if let Some(name) = seen.replace(name) {
                return Err(A::Error::custom(format_args!("duplicate field `{name}`")));
            }
        }
        Ok(self)
    }
}
