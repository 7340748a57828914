//! Several values in one line. One that holds a separator is quoted as in CSV, unless it is the last.
//!
//! Version 1 quoted nothing. Its notes read the same way, and are cut at the first separator.

pub const BETWEEN_FACTS: &str = "; ";
pub const AFTER_TARGET: &str = ": ";
pub const BEFORE_TIME: &str = " @ ";
const BETWEEN_ITEMS: &str = ", ";

fn needs_quotes(value: &str, separators: &[&str]) -> bool {
    value.starts_with('"') || separators.iter().any(|separator| value.contains(separator))
}

/// The value as it is written where one of the separators may follow.
pub fn quoted(value: &str, separators: &[&str]) -> String {
    if needs_quotes(value, separators) { format!("\"{}\"", value.replace('"', "\"\"")) } else { value.to_owned() }
}

/// The first value, and the rest from the separator on.
pub fn take<'a>(text: &'a str, separators: &[&str]) -> (String, &'a str) {
    take_quoted(text, separators).unwrap_or_else(|| {
        let end = separators.iter().filter_map(|separator| text.find(separator)).min();
        let (value, rest) = text.split_at(end.unwrap_or(text.len()));
        (value.to_owned(), rest)
    })
}

/// Nothing unless [`quoted`] can have written it: in version 1, quotation marks are part of a name.
pub fn take_quoted<'a>(text: &'a str, separators: &[&str]) -> Option<(String, &'a str)> {
    let mut value = String::new();
    let mut rest = text.strip_prefix('"')?;
    loop {
        let (piece, after_mark) = rest.split_once('"')?;
        value.push_str(piece);
        rest = after_mark;
        let Some(after_doubled_mark) = rest.strip_prefix('"') else { break };
        value.push('"');
        rest = after_doubled_mark;
    }
    let ends_there = rest.is_empty() || separators.iter().any(|separator| rest.starts_with(separator));
    (ends_there && needs_quotes(&value, separators)).then_some((value, rest))
}

pub fn pair(first: &str, separator: &str, last: &str) -> String {
    format!("{}{separator}{last}", quoted(first, &[separator]))
}

pub fn take_pair<'a>(text: &'a str, separator: &str) -> Option<(String, &'a str)> {
    let (first, rest) = take(text, &[separator]);
    Some((first, rest.strip_prefix(separator)?))
}

pub fn list(items: &[impl ToString]) -> String {
    let items = items.iter().map(|item| quoted(&item.to_string(), &[BETWEEN_ITEMS, BETWEEN_FACTS]));
    Vec::from_iter(items).join(BETWEEN_ITEMS)
}

/// The items, and the rest from the separator of the next fact on.
pub fn take_list(mut text: &str) -> (Vec<String>, &str) {
    let mut items = Vec::new();
    while !text.is_empty() && !text.starts_with(BETWEEN_FACTS) {
        let (item, rest) = take(text, &[BETWEEN_ITEMS, BETWEEN_FACTS]);
        items.push(item);
        text = rest.strip_prefix(BETWEEN_ITEMS).unwrap_or(rest);
    }
    (items, text)
}
