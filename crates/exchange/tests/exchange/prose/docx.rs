use std::io::{Cursor, Write};

use cdesk_exchange::prose;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::outcome;

const STYLES: &str = r#"
    <style styleId="berschrift1"><name val="heading 1"/><rPr><b/></rPr></style>
    <style styleId="Kapitel"><name val="Kapitel"/><basedOn val="berschrift1"/></style>
    <style styleId="Titre"><name val="Mon titre"/><pPr><outlineLvl val="1"/></pPr></style>
    <style styleId="Loop"><basedOn val="Loop"/><rPr><i/></rPr></style>"#;
const NUMBERING: &str = r#"
    <abstractNum abstractNumId="0">
      <lvl ilvl="0"><start val="1"/><numFmt val="decimal"/><lvlText val="%1."/></lvl>
      <lvl ilvl="1"><start val="1"/><numFmt val="decimal"/><lvlText val="%1.%2"/></lvl>
      <lvl ilvl="2"><numFmt val="bullet"/></lvl>
    </abstractNum>
    <num numId="1"><abstractNumId val="0"/></num>
    <num numId="2"><abstractNumId val="0"/><lvlOverride ilvl="0"><startOverride val="1"/></lvlOverride></num>"#;

pub fn archive(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A synthetic file, without the namespaces that Word writes.
fn docx(body: &str) -> Vec<u8> {
    archive(&[
        ("_rels/.rels", br#"<r><Relationship Type="x/officeDocument" Target="word/document.xml"/></r>"#),
        ("word/document.xml", format!("<document><body>{body}</body></document>").as_bytes()),
        ("word/styles.xml", format!("<styles>{STYLES}</styles>").as_bytes()),
        ("word/numbering.xml", format!("<numbering>{NUMBERING}</numbering>").as_bytes()),
    ])
}

fn paragraph(properties: &str, text: &str) -> String {
    format!("<p><pPr>{properties}</pPr><r><t>{text}</t></r></p>")
}

#[test]
fn headings_are_found_by_style_or_outline_level_in_any_language() {
    let styled = ["berschrift1", "Kapitel", "Titre", "Loop"].map(|id| paragraph(&format!("<pStyle val='{id}'/>"), "x"));
    let body =
        styled.concat() + &paragraph("<outlineLvl val='2'/>", "x") + &paragraph("<outlineLvl val='9'/>", "&lt;b>");
    assert_eq!(
        outcome(prose::from_file(&docx(&body))).0,
        "<h1>x</h1><h1>x</h1><h2>x</h2><p><em>x</em></p><h3>x</h3><p>&lt;b&gt;</p>"
    );
}

#[test]
fn automatic_numbers_come_out_as_word_shows_them() {
    let item = |(list, level)| paragraph(&format!("<numPr><ilvl val='{level}'/><numId val='{list}'/></numPr>"), "x");
    let body = [(1, 0), (1, 2), (1, 1), (1, 1), (1, 0), (1, 1), (2, 0), (2, 0)].map(item).concat();
    assert_eq!(
        outcome(prose::from_file(&docx(&body))).0,
        r#"<ol><li>x<ul><li>x</li></ul></li></ol><p>1.1 x</p><p>1.2 x</p><ol start="2"><li>x</li></ol><p>2.1 x</p><ol><li>x</li><li>x</li></ol>"#
    );
}

#[test]
fn tracked_changes_count_as_accepted_and_that_is_said() {
    let body = "<p><pPr><rPr><del/></rPr></pPr><r><t>I </t></r><del><r><delText>do not </delText></r></del></p>\
                <p><moveFrom><r><t>now </t></r></moveFrom><ins><r><t>agree</t></r></ins><r><rPr><vanish/></rPr><t>?</t></r></p>";
    assert_eq!(
        outcome(prose::from_file(&docx(body))),
        ("<p>I agree</p>".to_owned(), vec!["hidden_text_dropped", "changes_accepted"])
    );
}

#[test]
fn a_field_gives_its_result_and_not_its_instruction() {
    let body = r#"<p><r><fldChar fldCharType="begin"/><instrText>HYPERLINK "https://example.org"</instrText>
        <fldChar fldCharType="separate"/><t>here</t><fldChar fldCharType="end"/><sym font="Wingdings" char="F0A8"/></r></p>"#;
    assert_eq!(outcome(prose::from_file(&docx(body))).0, r#"<p><a href="https://example.org">here</a>☐</p>"#);
}

#[test]
fn a_field_that_is_never_closed_does_not_swallow_the_text_after_it() {
    let body = r#"<p><r><fldChar fldCharType="begin"/></r></p>"#.to_owned() + &paragraph("", "Kept");
    assert_eq!(outcome(prose::from_file(&docx(&body))).0, "<p>Kept</p>");
}

#[test]
fn a_file_that_unpacks_to_too_much_or_nests_too_deeply_is_refused() {
    let bomb = archive(&[("_rels/.rels", &vec![b' '; 65 << 20])]);
    assert_eq!(prose::from_file(&bomb).unwrap_err().codes(), ["text_too_large"]);
    let deep = docx(&("<sdt a='/>'>".repeat(5000) + &"</sdt>".repeat(5000)));
    assert_eq!(prose::from_file(&deep).unwrap_err().codes(), ["file_too_deep"]);
}

#[test]
fn a_file_saved_by_libreoffice_keeps_its_structure() {
    let outline =
        prose::from_file(include_bytes!("../../../../../tests/fixtures/information.docx")).unwrap().split(None);
    let names = Vec::from_iter(outline.sections.iter().map(|section| &section.name));
    assert_eq!(names, ["Patienteninformation", "Ihre Daten", "Ihre Proben", "Widerruf"]);
    let html = String::from_iter(outline.sections.iter().map(|section| section.text.0.as_str()));
    for kept in [
        r#"<p style="text-align: justify">Wir <strong>speichern</strong>"#,
        r#"<span style="color: #c00000">[zuständige Stelle]</span>"#,
        r#"<span style="background-color: #ffff00">freiwillig</span>"#,
        "<ul><li>Blut<ol><li>morgens</li><li>abends</li></ol></li><li>Urin</li></ul>",
        r#"<td rowspan="2"><p>Besuch</p></td>"#,
        r#"<td colspan="2"><p>Ende</p></td>"#,
        r#"<a href="https://example.org/widerruf">"#,
        r#"<img src="data:image/png;base64,"#,
        r#"<div style="border: 2px solid #000; padding: 10px"><p>Ich willige ein.</p></div>"#,
        "<blockquote><p>(1) Nach Artikel 7.</p></blockquote>",
    ] {
        assert!(html.contains(kept), "{kept} is not in {html}");
    }
    assert_eq!(Vec::from_iter(outline.notes.iter().map(|note| note.code)), ["footnotes_moved"]);
}
