//! What stands inside a paragraph: text, links, pictures, footnotes and text boxes.

use cdesk_model::Result;
use roxmltree::Node;

use super::Reader;
use super::package::Xml;
use super::styles::{Emphasis, Properties};
use crate::prose::fault;
use crate::prose::markup::{self, attribute, element, escape};

const UNITS_PER_PIXEL: u64 = 9525;

/// A paragraph being read.
#[derive(Default)]
pub struct Line {
    /// Word splits runs at every spelling mark. Equal neighbours are joined again.
    runs: Vec<(Emphasis, String)>,
    /// Footnotes and text boxes, which follow the paragraph.
    after: String,
    /// The address of the link that is open.
    link: Option<String>,
    /// The fields that are open, outermost first.
    fields: Vec<Field>,
}

/// What Word computes, such as a link or a page number: first an instruction, then the result that is shown.
#[derive(Default)]
struct Field {
    instruction: String,
    /// Whether the result has begun.
    has_result: bool,
}

impl Line {
    /// The paragraph's HTML, and the blocks that follow it.
    pub fn take(&mut self) -> (String, String) {
        // A field that was never closed must not swallow the rest of the document.
        self.fields.retain(|field| field.has_result);
        let runs = std::mem::take(&mut self.runs);
        let is_blank = runs.iter().all(|(_, html)| html.replace("<br>", "").trim().is_empty());
        let html = String::from_iter(runs.iter().filter(|_| !is_blank).map(|(emphasis, html)| emphasis.around(html)));
        (html, std::mem::take(&mut self.after))
    }

    fn push(&mut self, mut emphasis: Emphasis, html: String) {
        if html.is_empty() || self.fields.iter().any(|field| !field.has_result) {
            return;
        }
        emphasis.link = self.link.clone().or_else(|| self.fields.iter().find_map(|field| address(&field.instruction)));
        match self.runs.last_mut() {
            Some((last, text)) if *last == emphasis => *text += &html,
            _ => self.runs.push((emphasis, html)),
        }
    }
}

/// Of a field such as `HYPERLINK "https://…"`.
fn address(instruction: &str) -> Option<String> {
    let quoted = instruction.trim().strip_prefix("HYPERLINK")?.trim().strip_prefix('"')?;
    Some(quoted.split_once('"')?.0.to_owned())
}

impl<'a> Reader<'a> {
    pub(super) fn runs(&mut self, parent: Node<'a, 'a>, paragraph: &Properties<'a>, line: &mut Line) -> Result<()> {
        for child in parent.children() {
            match child.name() {
                "r" => self.run(child, paragraph, line)?,
                "hyperlink" | "fldSimple" => {
                    let link = self.address_of(child);
                    let outer = std::mem::replace(&mut line.link, link);
                    self.runs(child, paragraph, line)?;
                    line.link = outer;
                }
                "del" | "moveFrom" | "pPr" | "sdtPr" | "oMath" | "Fallback" => {}
                _ => self.runs(child, paragraph, line)?,
            }
        }
        Ok(())
    }

    fn address_of(&self, link: Node<'a, 'a>) -> Option<String> {
        let target = link.get("id").and_then(|id| self.targets.get(id));
        match (target, link.get("anchor")) {
            (Some(target), Some(anchor)) => Some(format!("{target}#{anchor}")),
            (Some(target), None) => Some((*target).to_owned()),
            (None, _) => address(link.get("instr")?),
        }
    }

    fn run(&mut self, run: Node<'a, 'a>, paragraph: &Properties<'a>, line: &mut Line) -> Result<()> {
        let properties = self.styles.of_run(run, paragraph);
        for child in run.children() {
            let html = match child.name() {
                "fldChar" => field(child, line),
                "instrText" => {
                    if let Some(field) = line.fields.last_mut() {
                        field.instruction += child.text().unwrap_or_default();
                    }
                    continue;
                }
                name if properties.has("vanish") => {
                    if name == "t" {
                        self.note(fault::hidden_text_dropped());
                    }
                    continue;
                }
                "t" => escape(child.text().unwrap_or_default()),
                "tab" | "ptab" => " ".to_owned(),
                "noBreakHyphen" => "-".to_owned(),
                "br" | "cr" if matches!(child.get("type"), Some("page" | "column")) => " ".to_owned(),
                "br" | "cr" => "<br>".to_owned(),
                "sym" => self.symbol(child),
                "footnoteReference" | "endnoteReference" => self.footnote(child, line)?,
                "drawing" | "pict" => self.drawing(child, line)?,
                "AlternateContent" => self.drawing(child.first_element_child().unwrap_or(child), line)?,
                _ => continue,
            };
            line.push(properties.emphasis(), html);
        }
        Ok(())
    }

    /// Symbol fonts put their signs where other fonts have letters. These are the ones that forms use.
    fn symbol(&mut self, symbol: Node<'a, 'a>) -> String {
        let code = symbol.get("char").and_then(|code| u32::from_str_radix(code, 16).ok()).unwrap_or(0);
        let sign = match (symbol.get("font").unwrap_or_default(), code & 0xff) {
            ("Wingdings", 0x6f..=0x72 | 0xa8) | ("Wingdings 2", 0xa3) => "☐",
            ("Wingdings", 0x78 | 0xfd | 0xfe) => "☒",
            ("Wingdings", 0xe0) | ("Symbol", 0xae) => "→",
            ("Symbol", 0x6d) => "µ",
            ("Symbol", 0xa3) => "≤",
            ("Symbol", 0xb1) => "±",
            ("Symbol", 0xb3) => "≥",
            ("Symbol", 0xb7) => "•",
            _ => {
                self.note(fault::symbols_unknown());
                "[?]"
            }
        };
        sign.to_owned()
    }

    fn footnote(&mut self, reference: Node<'a, 'a>, line: &mut Line) -> Result<String> {
        let key = (reference.name().trim_end_matches("Reference"), reference.get("id").unwrap_or_default());
        let Some(footnote) = self.footnotes.remove(&key) else { return Ok(String::new()) };
        self.note(fault::footnotes_moved());
        self.footnotes_seen += 1;
        let mark = format!("({})", self.footnotes_seen);
        // A footnote has links of its own under the same ids, and no footnotes.
        let targets = std::mem::take(&mut self.targets);
        let footnotes = std::mem::take(&mut self.footnotes);
        let mut text = self.blocks(footnote)?;
        self.targets = targets;
        self.footnotes = footnotes;
        let after_first_tag = text.find('>').map_or(0, |end| end + 1);
        text.insert_str(after_first_tag, &format!("{mark} "));
        line.after += &element("blockquote", "", &text);
        Ok(mark)
    }

    fn drawing(&mut self, drawing: Node<'a, 'a>, line: &mut Line) -> Result<String> {
        let is_outermost = |node: &Node| {
            !node.ancestors().skip(1).take_while(|outer| *outer != drawing).any(|outer| outer.name() == "txbxContent")
        };
        let mut html = String::new();
        for node in drawing.descendants().filter(is_outermost) {
            match node.name() {
                "txbxContent" => {
                    self.note(fault::text_boxes_moved());
                    line.after += &element("div", &attribute("style", markup::BOX), &self.blocks(node)?);
                }
                "blip" | "imagedata" => {
                    let bytes = self.part(node.get("embed").or(node.get("id")).unwrap_or_default())?;
                    let description = drawing.below("docPr").and_then(|about| about.get("descr")).unwrap_or_default();
                    let width = drawing.below("extent").and_then(|extent| extent.get("cx")?.parse::<u64>().ok());
                    let width = width.map(|width| width / UNITS_PER_PIXEL);
                    let bytes = bytes.ok_or_else(fault::pictures_not_embedded);
                    match bytes.and_then(|bytes| markup::picture(&bytes, description, width)) {
                        Ok(picture) => html += &picture,
                        Err(problem) => self.note(problem),
                    }
                }
                _ => {}
            }
        }
        if ["txbxContent", "blip", "imagedata"].into_iter().all(|name| drawing.below(name).is_none()) {
            self.note(fault::objects_dropped());
        }
        Ok(html)
    }
}

/// Follows the start, result and end of a field. A check box has no result, and gets its sign here.
fn field(sign: Node<'_, '_>, line: &mut Line) -> String {
    match sign.get("fldCharType") {
        Some("begin") => {
            if let Some(check_box) = sign.below("checkBox") {
                let is_checked = check_box.child("checked").or(check_box.child("default")).is_some_and(Xml::enabled);
                line.push(Emphasis::default(), if is_checked { "☒" } else { "☐" }.to_owned());
            }
            line.fields.push(Field::default());
        }
        Some("separate") => {
            if let Some(field) = line.fields.last_mut() {
                field.has_result = true;
            }
        }
        _ => {
            line.fields.pop();
        }
    }
    String::new()
}
