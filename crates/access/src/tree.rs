//! Lenient reading of other people's JSON.

use serde_json::Value;

/// The members of a list. A single value counts as a list of one, and nothing as an empty one.
pub fn items(value: &Value) -> &[Value] {
    match value {
        Value::Array(items) => items,
        Value::Null => &[],
        single => std::slice::from_ref(single),
    }
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// The codings of one CodeableConcept or of a list of them.
pub fn codings(concepts: &Value) -> impl Iterator<Item = &Value> {
    items(concepts).iter().flat_map(|concept| items(&concept["coding"]))
}

pub fn extensions<'a>(owner: &'a Value, url: &'a str) -> impl Iterator<Item = &'a Value> {
    items(&owner["extension"]).iter().filter(move |extension| extension["url"] == url)
}

/// Visits every resource at any depth, such as in Parameters or `contained`, with the `fullUrl` beside it.
pub fn resources<'a>(value: &'a Value, full_url: Option<&'a str>, visit: &mut impl FnMut(&'a Value, Option<&'a str>)) {
    match value {
        Value::Array(items) => items.iter().for_each(|item| resources(item, None, visit)),
        Value::Object(members) => {
            if members.contains_key("resourceType") {
                visit(value, full_url);
            }
            members.values().for_each(|member| resources(member, value["fullUrl"].as_str(), visit));
        }
        _ => {}
    }
}

/// Whose Consent it is: `patient` in R4, `subject` in R5.
pub fn subject_of(consent: &Value) -> &Value {
    consent.get("patient").unwrap_or(&consent["subject"])
}

/// A literal reference without its version.
pub fn unversioned(reference: &str) -> &str {
    if reference.contains("/_history/") { reference.split("/_history/").next().unwrap_or(reference) } else { reference }
}

/// `Type/id` of a relative or absolute reference.
pub fn local_part(reference: &str) -> &str {
    reference.rmatch_indices('/').nth(1).map_or(reference, |(slash, _)| &reference[slash + 1..])
}
