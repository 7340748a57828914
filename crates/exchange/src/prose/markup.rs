//! Writing HTML.

use cdesk_model::richtext::Numbering;
use cdesk_model::{Bytes, MediaType, Problem};

use super::{LARGEST_PICTURE_MEGABYTES, fault};

pub const BOX: &str = "border: 2px solid #000; padding: 10px";

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// ` name="value"`, or nothing for an empty value.
pub fn attribute(name: &str, value: &str) -> String {
    if value.is_empty() { String::new() } else { format!(" {name}=\"{}\"", escape(value)) }
}

pub fn element(tag: &str, attributes: &str, inner: &str) -> String {
    format!("<{tag}{attributes}>{inner}</{tag}>")
}

/// The width is in pixels.
pub fn picture(bytes: &[u8], description: &str, width: Option<u64>) -> Result<String, Problem> {
    let kind = MediaType::of_image(bytes).ok_or_else(fault::picture_unusable)?;
    if bytes.len() > LARGEST_PICTURE_MEGABYTES << 20 {
        return Err(fault::picture_too_large(LARGEST_PICTURE_MEGABYTES));
    }
    let width = attribute("width", &width.map(|width| width.to_string()).unwrap_or_default());
    Ok(format!(
        "<img src=\"data:{};base64,{}\"{}{width}>",
        kind.mime(),
        Bytes(bytes.to_vec()),
        attribute("alt", description)
    ))
}

/// A paragraph's place in a list.
#[derive(Clone, Copy, PartialEq)]
pub struct Item {
    pub level: u8,
    /// None for a bullet.
    pub number: Option<(Numbering, u32)>,
}

/// Blocks one after another. Word knows only paragraphs with a level or a border; here they become lists and boxes.
#[derive(Default)]
pub struct Flow {
    html: String,
    /// The last item of each open list, outermost first.
    lists: Vec<Item>,
    /// The style of the open box, or nothing.
    frame: String,
}

impl Flow {
    /// What follows stands in a box of this style, or in none if it is empty.
    pub fn frame(&mut self, style: &str) {
        if self.frame == style {
            return;
        }
        self.close_lists(|_| true);
        if !self.frame.is_empty() {
            self.html += "</div>";
        }
        if !style.is_empty() {
            self.html += &format!("<div{}>", attribute("style", style));
        }
        style.clone_into(&mut self.frame);
    }

    pub fn block(&mut self, html: &str) {
        self.close_lists(|_| true);
        self.html += html;
    }

    pub fn is_in_list(&self) -> bool {
        !self.lists.is_empty()
    }

    pub fn item(&mut self, item: Item, attributes: &str, inner: &str) {
        let follows = |last: &Item| last.number.map(|(kind, number)| (kind, number.saturating_add(1))) == item.number;
        self.close_lists(|last| last.level > item.level || (last.level == item.level && !follows(last)));
        if self.lists.pop_if(|last| last.level == item.level).is_some() {
            self.html += "</li>";
        } else if let Some((numbering, number)) = item.number {
            let kind = if numbering == Numbering::Decimal { String::new() } else { numbering.spell(1) };
            let start = if number == 1 { String::new() } else { number.to_string() };
            self.html += &format!("<ol{}{}>", attribute("type", &kind), attribute("start", &start));
        } else {
            self.html += "<ul>";
        }
        self.lists.push(item);
        self.html += "<li>";
        self.html += &if attributes.is_empty() { inner.to_owned() } else { element("p", attributes, inner) };
    }

    fn close_lists(&mut self, ends: impl Fn(&Item) -> bool) {
        while let Some(last) = self.lists.pop_if(|last| ends(last)) {
            self.html += if last.number.is_some() { "</li></ol>" } else { "</li></ul>" };
        }
    }

    pub fn finish(mut self) -> String {
        self.frame("");
        self.close_lists(|_| true);
        self.html
    }
}
