//! Cleaning HTML with ammonia, and telling what went.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};

use scraper::ElementRef;

use super::{parse, style};
use crate::{Problem, fault};

/// All tags that start a new line are kept, as the words on either side of one would run together without it.
pub const BLOCK_TAGS: &str = "address article aside blockquote caption center dd details div dl dt fieldset figcaption \
                              figure footer h1 h2 h3 h4 h5 h6 header hr legend li main nav ol p pre section summary \
                              table tbody td tfoot th thead tr ul";
const INLINE_TAGS: &str = "a b br code del em font i img ins mark s small span strike strong sub sup u";
const ATTRIBUTES: &str =
    "align alt bgcolor class color colspan data-list dir href lang rowspan src start style type width";
/// Their content is not text for the reader.
pub const DROPPED_WHOLE: [&str; 8] =
    ["script", "style", "title", "template", "iframe", "noscript", "noembed", "noframes"];
const LINK_SCHEMES: [&str; 4] = ["http:", "https:", "mailto:", "tel:"];

/// Deeper than any editor writes, and shallow enough for every stack.
pub const DEEPEST: usize = 60;

pub fn is_listed(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|listed| listed == name)
}

fn tags() -> impl Iterator<Item = &'static str> {
    BLOCK_TAGS.split_whitespace().chain(INLINE_TAGS.split_whitespace())
}

pub fn is_safe_link(address: &str) -> bool {
    LINK_SCHEMES.iter().any(|scheme| address.trim().to_lowercase().starts_with(scheme))
}

/// What stays of an attribute.
fn kept<'a>(tag: &str, name: &str, value: &'a str) -> Option<Cow<'a, str>> {
    let keep_where = |separator: &str, keep: fn(&str) -> bool| {
        let parts = || value.split(separator).filter(|part| !part.trim().is_empty());
        if parts().all(keep) {
            return Some(Cow::Borrowed(value));
        }
        let rest = parts().filter(|part| keep(part)).collect::<Vec<_>>().join(separator);
        (!rest.is_empty()).then_some(Cow::Owned(rest))
    };
    match name {
        "style" => keep_where(";", style::is_supported),
        "class" => keep_where(" ", |class| class.split_whitespace().all(|class| class.starts_with("ql-"))),
        "href" => (tag == "a" && is_safe_link(value)).then_some(value.into()),
        "src" => (tag == "img" && parse::embedded_image(value).is_some()).then_some(value.into()),
        _ => is_listed(ATTRIBUTES, name).then_some(value.into()),
    }
}

pub fn clean(html: &str) -> Result<(String, BTreeSet<String>), Problem> {
    super::check_depth(html)?;
    let mut removed = BTreeSet::new();
    note_removals(scraper::Html::parse_fragment(html).root_element(), 0, &mut removed)?;
    // Without a removed tag the rest may parse differently. What is stored has to stay the same when imported again.
    let mut cleaned = sanitize(html);
    for _ in 0..DEEPEST {
        let again = sanitize(&cleaned);
        if again == cleaned {
            return Ok((cleaned, removed));
        }
        cleaned = again;
    }
    Err(fault::html_too_deep(DEEPEST))
}

fn sanitize(html: &str) -> String {
    let cleaned = ammonia::Builder::empty()
        .tags(tags().collect())
        .clean_content_tags(HashSet::from(DROPPED_WHOLE))
        .generic_attributes(ATTRIBUTES.split_whitespace().collect())
        .url_schemes(LINK_SCHEMES.iter().map(|scheme| scheme.trim_end_matches(':')).chain(["data"]).collect())
        .link_rel(None)
        .attribute_filter(kept)
        .clean(html)
        .to_string();
    // Parsing drops a line break right after <pre>, so one that is meant needs another before it.
    let pieces = cleaned.split_inclusive('<').map(|piece| match piece.split_once('>') {
        Some((tag, text)) if tag.split(' ').next() == Some("pre") && text.starts_with('\n') => {
            format!("{tag}>\n{text}")
        }
        _ => piece.to_owned(),
    });
    pieces.collect()
}

fn note_removals(parent: ElementRef<'_>, depth: usize, removed: &mut BTreeSet<String>) -> Result<(), Problem> {
    if depth > DEEPEST {
        return Err(fault::html_too_deep(DEEPEST));
    }
    for element in parent.child_elements() {
        let tag = element.value().name();
        let is_kept = tags().any(|kept| kept == tag);
        if !is_kept {
            removed.insert(format!("<{tag}>"));
        }
        for (name, value) in element.value().attrs().filter(|_| is_kept) {
            if name == "style" {
                let dropped = value.split(';').filter(|rule| !rule.trim().is_empty() && !style::is_supported(rule));
                removed
                    .extend(dropped.map(|rule| format!("style “{}”", rule.split(':').next().unwrap_or(rule).trim())));
            } else if kept(tag, name, value).as_deref() != Some(value) {
                removed.insert(format!("<{tag} {name}>"));
            }
        }
        note_removals(element, depth + 1, removed)?;
    }
    Ok(())
}
