mod docx;

use cdesk_exchange::prose::{self, Prose};
use cdesk_model::Result;

/// The HTML, and the codes of the notes.
#[track_caller]
fn outcome(prose: Result<Prose>) -> (String, Vec<&'static str>) {
    let Prose { html, notes } = prose.unwrap();
    (html.0, notes.iter().map(|note| note.code).collect())
}

fn names(markdown: &[u8], level: Option<u8>) -> Vec<String> {
    prose::from_file(markdown).unwrap().split(level).sections.into_iter().map(|section| section.name).collect()
}

#[test]
fn markdown_is_split_at_the_highest_heading_that_recurs() {
    let markdown = b"Before\n\n# Study\n\n## Data; use\n\nOne\n\n### Detail\n\n## Data use\n";
    assert_eq!(names(markdown, None), ["Before", "Study", "Data use", "Data use 2"]);
    assert_eq!(names(markdown, Some(3)).len(), 5);
    assert_eq!(names(markdown, Some(0)), ["Before"]);
    let section = prose::from_file(markdown).unwrap().split(None).sections.remove(2);
    assert_eq!([section.title.0, section.text.0], ["<h2>Data; use</h2>", "<p>One</p>\n<h3>Detail</h3>"]);
}

#[test]
fn markdown_reads_the_same_as_windows_saves_it() {
    let text = "# Größe\r\n\r\n*Ä* {{Klinik}} [Stelle]\r\n";
    let utf16 = Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [text.as_bytes(), &utf16, &encoding_rs::WINDOWS_1252.encode(text).0] {
        assert_eq!(outcome(prose::from_file(bytes)).0, "<h1>Größe</h1>\n<p><em>Ä</em> {{Klinik}} [Stelle]</p>");
    }
}

#[test]
fn a_no_break_space_after_its_sign_does_not_undo_a_heading() {
    assert_eq!(outcome(prose::from_markdown("#\u{a0}5\u{a0}ml")).0, "<h1>5&nbsp;ml</h1>");
}

#[test]
fn scripts_handlers_and_remote_pictures_are_removed_on_every_way_in_and_named() {
    let html = r#"<p onclick="x()">Hi<script>x()</script><img src="http://127.0.0.1:9/a.png"></p>"#;
    for read in [prose::from_html, prose::from_markdown, prose::from_clipboard] {
        let Prose { html, notes } = read(html).unwrap();
        assert_eq!(html.0, "<p>Hi<img></p>");
        let said = String::from_iter(notes.iter().map(ToString::to_string));
        assert!(["<script>", "<p onclick>", "only linked"].iter().all(|part| said.contains(part)), "{said}");
    }
}

#[test]
fn a_paste_from_word_keeps_its_structure_and_drops_the_clutter() {
    let pasted = include_str!("../../../../../tests/fixtures/pasted-from-word.html");
    let (html, notes) = outcome(prose::from_clipboard(pasted));
    let expected = concat!(
        "<h1>1. Ihre Daten</h1>",
        r#"<p style="text-align: justify">Wir <b>speichern</b> <span style="background-color: yellow">[Ort]</span></p>"#,
        r#"<ul><li>Blut<ol type="a"><li>morgens</li><li>abends</li></ol></li><li>Urin</li></ul>"#,
        "<p>2.1 Punkt</p>",
        r#"<div style="border: 2px solid #000; padding: 10px"><p>Ich willige ein.</p></div>"#,
    );
    assert_eq!((html.replace('\n', "").as_str(), notes), (expected, vec![]));
}

#[test]
fn a_lone_i_in_a_pasted_list_is_a_letter_only_after_h() {
    let item =
        |marker| format!("<p style='mso-list:l0 level1 lfo1'><span style='mso-list:Ignore'>{marker}</span>x</p>");
    let pasted = |markers: [&'static str; 2]| outcome(prose::from_clipboard(&markers.map(item).concat())).0;
    assert_eq!(pasted(["h)", "i)"]), r#"<ol type="a" start="8"><li>x</li><li>x</li></ol>"#);
    assert_eq!(pasted(["i.", "ii."]), r#"<ol type="i"><li>x</li><li>x</li></ol>"#);
}

#[test]
fn a_paste_from_libreoffice_drops_fonts_and_margins() {
    let pasted = r##"<style>p { margin: 0 }</style><p lang="de-DE" class="western" align="center" style="line-height: 100%"><font face="Arial"><font color="#c9211e">Rot</font></font></p>"##;
    let expected = r#"<p style="text-align: center"><span style="color: #c9211e">Rot</span></p>"#;
    assert_eq!(outcome(prose::from_clipboard(pasted)), (expected.to_owned(), vec![]));
}

#[test]
fn a_paste_that_webkit_has_rewritten_keeps_its_lists_spaces_and_alignment() {
    let space = r#"<span class="Apple-converted-space">&nbsp;</span>"#;
    let item = |style, sign| {
        format!(r#"<p class="MsoListParagraph" style="{style}"><span>{sign}<span>&nbsp;{space}</span></span>x</p>"#)
    };
    let pasted = item("", "·")
        + &item("margin-left: 72pt", "a.")
        + &format!(
            r#"<h2 align="center" style="text-align: left; font-weight: bold">a{space}<i>b</i><img width="9"></h2>"#
        );
    let expected =
        r#"<ul><li>x<ol type="a"><li>x</li></ol></li></ul><h2 style="text-align: center">a <i>b</i><img></h2>"#;
    assert_eq!(outcome(prose::from_clipboard(&pasted)), (expected.to_owned(), vec!["pictures_not_embedded"]));
}

#[test]
fn what_was_copied_in_the_editor_keeps_all_its_looks() {
    let pasted = r#"<div data-pm-slice="1 1 []"><span style="font-size: 2em">Big</span></div><p><br></p>"#;
    assert_eq!(outcome(prose::from_clipboard(pasted)), (pasted.replace(r#" data-pm-slice="1 1 []""#, ""), vec![]));
}

#[test]
fn files_of_other_kinds_are_refused_with_advice() {
    let compound = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".to_vec();
    let stream = Vec::from_iter("EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes));
    let cases = [
        ([compound.clone(), stream].concat(), "text_encrypted"),
        (compound, "text_other_format"),
        (docx::archive(&[("mimetype", b"application/vnd.oasis.opendocument.text")]), "text_other_format"),
        (docx::archive(&[("notes.txt", b"x")]), "text_unknown_format"),
        (b"PK\x03\x04 cut off".to_vec(), "docx_damaged"),
        (b"%PDF-1.7".to_vec(), "text_unknown_format"),
        (b"# Notes\0\n\nWith one zero byte.".to_vec(), "file_not_text"),
        (b" \n".to_vec(), "text_empty"),
    ];
    for (bytes, code) in cases {
        assert_eq!(prose::from_file(&bytes).unwrap_err().codes(), [code]);
    }
    assert_eq!(prose::from_picture(b"<svg/>").unwrap_err().codes(), ["picture_unusable"]);
}
