//! Pasted HTML: the structure and emphasis stay, the fonts, sizes and margins of its origin go.

mod word_lists;

use std::collections::BTreeSet;

use cdesk_model::Problem;
use cdesk_model::fault::{html_removed, html_too_deep};
use scraper::ElementRef;

use self::word_lists::{is_marker, item, own_marker};
use super::fault;
use super::markup::{self, Flow, attribute, element};

const DEEPEST: usize = 60;
const BLOCKS: &str = "blockquote caption center div h1 h2 h3 h4 h5 h6 li ol p pre table tbody td tfoot th thead tr ul";
const INLINES: &str = "a b code em i mark s strike strong sub sup u";
const SECTIONS: &str = "address article aside dd dt figcaption figure footer header main section";
/// These hold nothing that the author saw.
const UNSEEN: &str = "colgroup head link meta style template title xml";
/// Left for the cleaning, which reports them.
const ACTIVE: &str = "audio embed iframe input object script svg video";

fn is_in(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}

pub fn tidy(html: &str) -> Result<(String, Vec<Problem>), Problem> {
    cdesk_model::richtext::check_depth(html)?;
    let document = scraper::Html::parse_document(html);
    let root = document.root_element();
    // What was copied in the editor itself has no clutter.
    let is_own = root.descendent_elements().any(|element| element.attr("data-pm-slice").is_some());
    let mut tidier = Tidier { is_own, ..Tidier::default() };
    let html = tidier.children(root, 0)?;
    let mut notes = Vec::from_iter(tidier.has_tracked_changes.then(fault::changes_accepted));
    notes.extend(tidier.has_hidden_text.then(fault::hidden_text_dropped));
    notes.extend((!tidier.handlers.is_empty()).then(|| html_removed(Vec::from_iter(tidier.handlers))));
    Ok((html.trim().to_owned(), notes))
}

#[derive(Default)]
struct Tidier {
    /// It was copied in our own editor.
    is_own: bool,
    has_tracked_changes: bool,
    has_hidden_text: bool,
    /// The event handlers that were dropped, such as `<p onclick>`.
    handlers: BTreeSet<String>,
}

impl Tidier {
    fn children(&mut self, parent: ElementRef<'_>, depth: usize) -> Result<String, Problem> {
        if depth > DEEPEST {
            return Err(html_too_deep(DEEPEST));
        }
        let mut flow = Flow::default();
        for node in parent.children() {
            if let Some(child) = ElementRef::wrap(node) {
                self.element(child, &mut flow, depth + 1)?;
            } else if let Some(text) =
                node.value().as_text().filter(|text| !flow.is_in_list() || !text.trim().is_empty())
            {
                flow.block(&markup::escape(text));
            }
        }
        Ok(flow.finish())
    }

    fn element(&mut self, source: ElementRef<'_>, flow: &mut Flow, depth: usize) -> Result<(), Problem> {
        let tag = source.value().name();
        let handlers = source.value().attrs().filter(|(name, _)| name.starts_with("on"));
        self.handlers.extend(handlers.map(|(name, _)| format!("<{tag} {name}>")));
        let is_revision = matches!(tag, "ins" | "del") && (source.attr("cite").or(source.attr("datetime"))).is_some();
        let is_hidden = css(source, "display").as_deref() == Some("none");
        self.has_tracked_changes |= is_revision;
        self.has_hidden_text |= is_hidden && source.text().any(|text| !text.trim().is_empty());
        let is_comment = css(source, "mso-element").as_deref() == Some("comment-list")
            || source.value().classes().any(|class| class == "MsoCommentReference");
        if is_in(UNSEEN, tag) || is_hidden || is_comment || is_marker(source) || (is_revision && tag == "del") {
            return Ok(());
        }
        if is_in(ACTIVE, tag) {
            flow.block(&element(tag, "", ""));
            return Ok(());
        }

        // WebKit spells the ordinary space beside an element as one that does not break.
        if source.value().classes().any(|class| class == "Apple-converted-space") {
            flow.block(" ");
            return Ok(());
        }
        let attributes = self.attributes(source);
        let inner = self.children(source, depth)?;
        let marker = own_marker(source);
        let html = match (tag, marker.as_deref().and_then(|marker| item(source, marker))) {
            ("p", Some(item)) => {
                flow.item(item, &attributes, inner.trim());
                return Ok(());
            }
            // WebKit takes away the address of a local file. An empty one has the cleaning report the picture.
            ("img", _) if source.attr("src").is_none_or(str::is_empty) => "<img src>".to_owned(),
            ("br" | "hr" | "img", _) => format!("<{tag}{attributes}>"),
            // Word and LibreOffice space their paragraphs with empty ones.
            ("p", _) if !self.is_own && is_blank(source) => return Ok(()),
            // Google Docs wraps everything in this.
            ("b", _) if css(source, "font-weight").as_deref() == Some("normal") => inner,
            ("a", _) if source.attr("href").is_none_or(|address| address.starts_with('#')) => inner,
            ("ins", _) if is_revision => inner,
            _ if is_in(BLOCKS, tag) => {
                let number = marker.map(|marker| markup::escape(&marker) + " ").unwrap_or_default();
                element(tag, &attributes, &(number + &inner))
            }
            _ if is_in(INLINES, tag) || matches!(tag, "ins" | "del" | "small") => element(tag, &attributes, &inner),
            _ if is_in(SECTIONS, tag) => element("div", &attributes, &inner),
            _ if attributes.is_empty() || matches!(tag, "body" | "html") => inner,
            _ => element("span", &attributes, &inner),
        };
        flow.block(&html);
        Ok(())
    }

    fn attributes(&self, source: ElementRef<'_>) -> String {
        let copy = |names: &str| {
            String::from_iter(names.split(' ').map(|name| attribute(name, source.attr(name).unwrap_or_default())))
        };
        let meaning = match source.value().name() {
            "a" => copy("href"),
            "img" => copy("src alt width"),
            "ol" => copy("start type"),
            "td" | "th" => copy("colspan rowspan"),
            _ => String::new(),
        };
        if self.is_own {
            return meaning + &copy("align class data-list dir lang style");
        }
        let direction = source.attr("dir").filter(|direction| direction.eq_ignore_ascii_case("rtl"));
        meaning + &attribute("dir", direction.unwrap_or_default()) + &attribute("style", &style(source))
    }
}

fn css(source: ElementRef<'_>, property: &str) -> Option<String> {
    let rules = source.attr("style")?.split(';').filter_map(|rule| rule.split_once(':'));
    let (_, value) = rules.rev().find(|(name, _)| name.trim().eq_ignore_ascii_case(property))?;
    Some(value.trim().to_lowercase())
}

/// The rules that say something other than "as usual".
fn style(source: ElementRef<'_>) -> String {
    const USUAL: &str = "auto baseline black inherit initial left none normal start transparent windowtext 400 #000 \
                         #000000 rgb(0,0,0) rgba(0,0,0,0)";
    const PAPER: &str = "white #fff #ffffff rgb(255,255,255)";
    let tag = source.value().name();
    let old = |name| source.attr(name).map(str::to_lowercase);
    let background = css(source, "background-color").or_else(|| css(source, "background")).or_else(|| old("bgcolor"));
    let is_block = is_in(BLOCKS, tag);
    let rules = [
        ("text-align", old("align").or_else(|| css(source, "text-align")).filter(|_| is_block && tag != "table")),
        ("color", css(source, "color").or_else(|| old("color"))),
        ("background-color", background.filter(|colour| !is_in(PAPER, &colour.replace(' ', "")))),
        ("font-weight", css(source, "font-weight").filter(|_| !is_in("b h1 h2 h3 h4 h5 h6 strong th", tag))),
        ("font-style", css(source, "font-style")),
        ("text-decoration", css(source, "text-decoration")),
        ("vertical-align", css(source, "vertical-align").filter(|place| is_in("sub super", place))),
        ("list-style-type", css(source, "list-style-type").filter(|_| tag == "ol")),
    ];
    let rules = rules.into_iter().filter_map(|(property, value)| Some((property, value?)));
    let unusual = rules.filter(|(_, value)| !is_in(USUAL, &value.replace(' ', "")));
    let mut rules = Vec::from_iter(unusual.map(|(property, value)| format!("{property}: {value}")));
    let is_drawn = |border: String| ["solid", "double", "dashed", "dotted"].iter().any(|line| border.contains(line));
    if is_in("div p", tag) && css(source, "border").is_some_and(is_drawn) {
        rules.push(markup::BOX.to_owned());
    }
    rules.join("; ")
}

fn is_blank(source: ElementRef<'_>) -> bool {
    source.text().all(|text| text.trim().is_empty())
        && source.descendent_elements().all(|inner| inner.value().name() != "img")
}
