//! FHIR-style XML as a JSON tree: a value is an attribute, and a list is an element repeated.

use cdesk_model::{Error, Problem, Result};
use roxmltree::{Document, Node, ParsingOptions};
use serde_json::{Map, Value};

use super::ROOT;
use crate::fault;
use crate::import::not_a_study;

const NAMESPACE: &str = "http://hl7.org/fhir";
const DEEPEST: usize = 32;
const MOST_NODES: u32 = 2_000_000;
/// Lists that are kept unread, and must be lists again in JSON even with one item.
const KEPT_LISTS: [&str; 3] = ["problemTypes", "problemTypeActions", "templateTypes"];

/// A document type declaration is refused, so no entity is ever expanded or fetched.
pub fn parse(text: &str) -> Result<Value> {
    let options = ParsingOptions { allow_dtd: false, nodes_limit: MOST_NODES, ..ParsingOptions::default() };
    let document =
        Document::parse_with_options(text.trim_start(), options).map_err(|error| unreadable(text, &error))?;
    let root = document.root_element();
    match (root.tag_name().name(), root.tag_name().namespace()) {
        (ROOT, _) => Ok(tree(root, 0)?),
        (_, Some(NAMESPACE)) => Err(not_a_study("kind.fhir")),
        _ => Err(not_a_study("kind.xml")),
    }
}

fn unreadable(text: &str, error: &roxmltree::Error) -> Error {
    let truncated = || fault::file_truncated(text.lines().count()).into();
    match error {
        roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::NoRootNode => truncated(),
        _ if !text.contains('>') => truncated(),
        _ if !text.contains(ROOT) => not_a_study("kind.xml"),
        roxmltree::Error::DtdDetected => fault::xml_has_doctype().into(),
        _ if !text.contains(&format!("{ROOT}>")) => truncated(),
        _ => {
            let at = error.pos();
            let message = error.to_string();
            let cause = message.replace(&format!(" at {at}"), "");
            fault::file_malformed("XML", at.row as usize, at.col as usize, cause).into()
        }
    }
}

fn tree(element: Node<'_, '_>, depth: usize) -> Result<Value, Problem> {
    if depth > DEEPEST {
        return Err(fault::file_too_deep(DEEPEST));
    }
    if let Some(text) = element.attribute("value") {
        return Ok(text.parse().map_or_else(|_| text.into(), Value::Bool));
    }
    let mut values = Map::new();
    for child in element.children().filter(Node::is_element) {
        let name = child.tag_name().name();
        let value = tree(child, depth + 1)?;
        match values.get_mut(name) {
            Some(Value::Array(items)) => items.push(value),
            Some(first) => *first = vec![first.take(), value].into(),
            None => {
                let value = if KEPT_LISTS.contains(&name) { vec![value].into() } else { value };
                values.insert(name.to_owned(), value);
            }
        }
    }
    // gICS never writes `<name>text</name>`, but someone editing by hand may, and the text must not vanish.
    let text = || element.text().filter(|text| !text.trim().is_empty()).into();
    Ok(if values.is_empty() { text() } else { values.into() })
}

/// The text, and whether it holds every character: XML has no way to write most control characters.
pub fn write(root: &Value) -> (String, bool) {
    let mut text = format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<{ROOT} xmlns=\"{NAMESPACE}\">\n");
    for (name, value) in root.as_object().into_iter().flatten().filter(|(name, _)| *name != "resourceType") {
        write_element(&mut text, name, value, 1);
    }
    text += &format!("</{ROOT}>\n");
    let length = text.len();
    text.retain(|c| c == '\n' || (c >= ' ' && !matches!(c, '\u{fffe}' | '\u{ffff}')));
    let complete = text.len() == length;
    (text, complete)
}

fn write_element(text: &mut String, name: &str, value: &Value, depth: usize) {
    let indent = "  ".repeat(depth);
    // The names of kept settings come from a file, and must not become markup.
    let name = &name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    match value {
        Value::Array(items) => items.iter().for_each(|item| write_element(text, name, item, depth)),
        Value::Object(values) => {
            *text += &format!("{indent}<{name}>\n");
            values.iter().for_each(|(name, value)| write_element(text, name, value, depth + 1));
            *text += &format!("{indent}</{name}>\n");
        }
        Value::String(value) => *text += &format!("{indent}<{name} value=\"{}\"/>\n", escaped(value)),
        _ => *text += &format!("{indent}<{name} value=\"{value}\"/>\n"),
    }
}

/// Line breaks and tabs too, which a reader would turn into spaces inside an attribute.
fn escaped(value: &str) -> String {
    let escapes = [('&', "&amp;"), ('<', "&lt;"), ('"', "&quot;"), ('\n', "&#10;"), ('\r', "&#13;"), ('\t', "&#9;")];
    escapes.iter().fold(value.to_owned(), |value, (character, escape)| value.replace(*character, escape))
}
