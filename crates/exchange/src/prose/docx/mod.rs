//! Word's .docx as HTML. Tracked changes count as accepted, and whatever is left out is noted.

mod lists;
mod package;
mod runs;
mod styles;
mod tables;

use std::collections::BTreeMap;

use cdesk_model::{Problem, Result};
use roxmltree::Node;

use self::lists::Lists;
use self::package::{Package, Xml, parse};
use self::runs::Line;
use self::styles::Styles;
use super::fault;
use super::markup::{Flow, element, escape};

pub fn read(bytes: &[u8]) -> Result<(String, Vec<Problem>)> {
    let mut package = Package::open(bytes)?;
    if package.bytes("mimetype")?.is_some_and(|kind| kind.starts_with(b"application/vnd.oasis.opendocument.text")) {
        return Err(fault::text_other_format(".odt").into());
    }
    let contents = package.xml("_rels/.rels")?;
    let contents = parse(&contents)?;
    let is_main = |link: &Node| link.get("Type").is_some_and(|kind| kind.ends_with("/officeDocument"));
    let main = contents
        .descendants()
        .find(is_main)
        .and_then(|link| link.get("Target")?.trim_start_matches('/').strip_prefix("word/"));
    let main = main.ok_or_else(fault::text_unknown_format)?;

    let mut part = |name: &str| package.xml(&format!("word/{name}"));
    let document = part(main)?;
    let links = part(&format!("_rels/{main}.rels"))?;
    let styles = part("styles.xml")?;
    let numbering = part("numbering.xml")?;
    let footnotes = part("footnotes.xml")?;
    let endnotes = part("endnotes.xml")?;
    let document = parse(&document)?;
    let links = parse(&links)?;
    let styles = parse(&styles)?;
    let numbering = parse(&numbering)?;
    let footnotes = parse(&footnotes)?;
    let endnotes = parse(&endnotes)?;
    let all_footnotes = footnotes.root_element().children().chain(endnotes.root_element().children());

    let mut reader = Reader {
        package,
        targets: links.descendants().filter_map(|link| Some((link.get("Id")?, link.get("Target")?))).collect(),
        styles: Styles::new(styles.root_element()),
        lists: Lists::new(numbering.root_element()),
        footnotes: all_footnotes.filter_map(|note| Some(((note.name(), note.get("id")?), note))).collect(),
        footnotes_seen: 0,
        notes: Vec::new(),
    };
    let body = document.root_element().child("body").ok_or_else(fault::text_unknown_format)?;
    let html = reader.blocks(body)?;
    reader.note_omissions(body)?;
    Ok((html, reader.notes))
}

struct Reader<'a> {
    package: Package<'a>,
    /// The addresses of links and the paths of parts, by id.
    targets: BTreeMap<&'a str, &'a str>,
    styles: Styles<'a>,
    lists: Lists<'a>,
    /// By kind and id. Each is taken out when it is used.
    footnotes: BTreeMap<(&'a str, &'a str), Node<'a, 'a>>,
    footnotes_seen: usize,
    /// What was dropped or changed, for the author.
    notes: Vec<Problem>,
}

/// The children of that name, also from inside content controls and other wrappers.
fn unwrapped<'a>(parent: Node<'a, 'a>, names: &[&str]) -> Vec<Node<'a, 'a>> {
    let found = parent.children().flat_map(|child| match child.name() {
        name if names.contains(&name) => vec![child],
        "sdt" | "sdtContent" | "customXml" | "ins" | "moveTo" => unwrapped(child, names),
        _ => Vec::new(),
    });
    found.collect()
}

impl<'a> Reader<'a> {
    fn note(&mut self, note: Problem) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    fn part(&mut self, id: &str) -> Result<Option<Vec<u8>>> {
        let Some(target) = self.targets.get(id) else { return Ok(None) };
        self.package.bytes(&target.strip_prefix('/').map_or_else(|| format!("word/{target}"), str::to_owned))
    }

    fn blocks(&mut self, parent: Node<'a, 'a>) -> Result<String> {
        let mut flow = Flow::default();
        let mut line = Line::default();
        let blocks = unwrapped(parent, &["p", "tbl"]);
        for (at, block) in blocks.iter().copied().enumerate() {
            if block.name() == "tbl" {
                flow.frame("");
                flow.block(&self.table(block)?);
                continue;
            }
            self.runs(block, &self.styles.of_paragraph(block), &mut line)?;
            // Where the end of a paragraph was deleted, it runs on into the next.
            let end = block.child("pPr").and_then(|own| own.child("rPr"));
            let runs_on = end.is_some_and(|end| end.child("del").or(end.child("moveFrom")).is_some());
            if !runs_on || blocks.get(at + 1).is_none_or(|next| next.name() != "p") {
                self.paragraph(block, &mut line, &mut flow);
            }
        }
        Ok(flow.finish())
    }

    fn paragraph(&mut self, paragraph: Node<'a, 'a>, line: &mut Line, flow: &mut Flow) {
        let properties = self.styles.of_paragraph(paragraph);
        let marker = properties.list().and_then(|list| self.lists.next(list));
        let (inner, after) = line.take();
        if !inner.is_empty() {
            let heading = properties.heading();
            let attributes = properties.paragraph_attributes();
            // A heading in a box could not start a module.
            flow.frame(&if heading.is_some() { String::new() } else { properties.frame() });
            if let Some(item) = marker.as_ref().and_then(|marker| marker.item).filter(|_| heading.is_none()) {
                flow.item(item, &attributes, &inner);
            } else {
                let number = marker.map(|marker| escape(&marker.text)).unwrap_or_default();
                let tag = heading.map_or_else(|| "p".to_owned(), |level| format!("h{level}"));
                flow.block(&element(&tag, &attributes, format!("{number} {inner}").trim_start()));
            }
        }
        if !after.is_empty() {
            flow.block(&after);
        }
    }

    fn note_omissions(&mut self, body: Node<'a, 'a>) -> Result<()> {
        for node in body.descendants() {
            match node.name() {
                "ins" | "del" | "moveFrom" | "moveTo" | "rPrChange" | "pPrChange" => {
                    self.note(fault::changes_accepted())
                }
                "commentReference" => self.note(fault::comments_dropped()),
                "oMath" | "object" | "altChunk" | "chart" | "relIds" => self.note(fault::objects_dropped()),
                "headerReference" | "footerReference" => {
                    let part = self.part(node.get("id").unwrap_or_default())?.unwrap_or_default();
                    if ["</w:t>", "<w:drawing"].iter().any(|content| String::from_utf8_lossy(&part).contains(content)) {
                        self.note(fault::margins_dropped());
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }
}
