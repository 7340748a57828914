//! A template's contact, which gICS holds as a FHIR Person, as lines of text.

use super::record::Record;

pub fn read(person: &mut Record) -> Option<String> {
    person.take("resourceType");
    let lines = [
        person.groups("name", |name| line(name, &[&["prefix", "given", "family", "suffix"]])),
        person.groups("managingOrganization", |organization| organization.text("display")),
        person.groups("address", |address| line(address, &[&["line"], &["postalCode", "city"], &["country"]])),
        person.groups("telecom", |telecom| line(telecom, &[&["value"]])),
    ];
    Some(lines.concat().join("\n")).filter(|text| !text.is_empty())
}

/// The element's own `text`, else its parts: spaces inside a group, commas between groups.
fn line(element: &mut Record, groups: &[&[&str]]) -> Option<String> {
    element.take("use");
    element.take("system");
    let mut words = |group: &[&str]| Vec::from_iter(group.iter().flat_map(|part| element.texts(part))).join(" ");
    let parts = Vec::from_iter(groups.iter().map(|group| words(group)).filter(|words| !words.is_empty()));
    element.text("text").or((!parts.is_empty()).then(|| parts.join(", ")))
}
