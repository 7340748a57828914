use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

const PIXEL: &str = "data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==";

fn cleaned(html: &str) -> (Html, Vec<String>) {
    let mut html = Html(html.to_owned());
    let removed = html.clean().unwrap();
    (html, Vec::from_iter(removed))
}

fn blocks(html: &str) -> Vec<Block> {
    cleaned(html).0.blocks()
}

/// The tree in short: `[a|b]` for a list, `{a|b/c|d}` for a table, `(a)` for a box or quote, `¶` between blocks.
fn shape(blocks: &[Block]) -> String {
    let joined = |parts: &mut dyn Iterator<Item = String>, between| Vec::from_iter(parts).join(between);
    let one = |block: &Block| match block {
        Block::Paragraph(paragraph) => paragraph.plain_text(),
        Block::List { items, .. } => format!("[{}]", joined(&mut items.iter().map(|item| shape(item)), "|")),
        Block::Box { blocks, .. } | Block::Quote { blocks, .. } => format!("({})", shape(blocks)),
        Block::Table { rows, .. } => {
            let row = |row: &Vec<Cell>| joined(&mut row.iter().map(|cell| shape(&cell.blocks)), "|");
            format!("{{{}}}", joined(&mut rows.iter().map(row), "/"))
        }
        Block::Rule => "—".to_owned(),
    };
    joined(&mut blocks.iter().map(one), "¶")
}

fn first_paragraph(html: &str) -> Paragraph {
    let mut found = None;
    blocks(html)[0].each_paragraph(&mut |paragraph| _ = found.get_or_insert(paragraph.clone()));
    found.unwrap()
}

fn style(html: &str) -> TextStyle {
    let Inline::Text { style, .. } = first_paragraph(html).inlines.remove(0) else { panic!("no text in {html}") };
    style
}

fn color(hex: &str) -> Option<Color> {
    Some(Color(hex.to_owned()))
}

#[test]
fn what_could_run_load_or_hide_is_removed_and_named() {
    for (html, left, named) in [
        ("a<script>alert(1)</script>", "a", "<script>"),
        ("<noscript><img src=x></noscript>a", "a", "<noscript>"),
        ("<iframe src='https://example.org'>x</iframe>a", "a", "<iframe>"),
        ("<p onclick='x()'>a</p>", "<p>a</p>", "<p onclick>"),
        ("<img src='https://example.org/a.png'>", "<img>", "<img src>"),
        ("<img src='data:image/svg+xml;base64,PHN2Zz4='>", "<img>", "<img src>"),
        ("<a href=' JaVaScRiPt:x()'>a</a>", "<a>a</a>", "<a href>"),
        ("<a href='data:text/html,x'>a</a>", "<a>a</a>", "<a href>"),
        (
            "<p style='color:red;background:URL(//example.org)'>a</p>",
            "<p style=\"color:red\">a</p>",
            "style “background”",
        ),
        ("<p style='display:none'>a</p>", "<p>a</p>", "style “display”"),
        ("<p class='ql-indent-1\thidden'>a</p>", "<p>a</p>", "<p class>"),
    ] {
        let (html, removed) = cleaned(html);
        assert_eq!(html.0, left);
        assert!(removed.contains(&named.to_owned()), "{named} is not in {removed:?}");
    }
}

#[test]
fn what_editors_write_is_kept_as_it_is() {
    let html = format!(
        "<div style=\"border:2px solid #000;padding: 10px\"><p class=\"ql-align-justify\">a&nbsp;&amp; \
         <strong style=\"color: rgb(230, 0, 0);\">„b“</strong><br></p></div><a href=\"https://example.org\">c</a>\
         <img src=\"{PIXEL}\" alt=\"d\"><pre>\n\n\ne</pre>"
    );
    assert_eq!(cleaned(&html), (Html(html.clone()), Vec::new()));
}

#[test]
fn endless_nesting_is_refused_and_still_readable() {
    let mut html = Html("<div>".repeat(500) + "deep");
    assert_eq!(html.clean().unwrap_err().code, "html_too_deep");
    assert_eq!(html.plain_text(), "deep");
}

#[test]
fn text_is_read_as_a_browser_shows_it() {
    for (html, expected) in [
        ("bare  text\n here ", "bare text here"),
        ("<div>a</div><div><br></div><div>b<br>c<br></div>", "a¶¶b\nc"),
        ("<div>a<div>b</div>c<hr></div>", "a¶b¶c¶—"),
        ("<b>a </b> <i> b</i>", "a b"),
        ("<section>a</section><dl><dt>b</dt><dd>c</dd></dl>", "a¶b¶c"),
        ("<pre>a b  c\n d</pre>", "a b \u{a0}c\n\u{a0}d"),
        ("<blockquote>a</blockquote><div style='border: 1px solid'>b</div>", "(a)¶(b)"),
        ("<ul><li>a<ol><li>b</li></ol></li><li>c</li><ul><li>d</li></ul></ul>", "[a¶[b]|c¶[d]]"),
        ("<ol><li>a</li><li class='ql-indent-1'>b</li><li class='ql-indent-2'>c</li><li>d</li></ol>", "[a¶[b¶[c]]|d]"),
        ("<table><caption>a</caption><tfoot><tr><td>d</tfoot><tbody><tr><td>b<td>c</table>", "a¶{b|c/d|}"),
        ("<table><tr><td>a<td rowspan=9>b<tr><td colspan=2>c<td>d</table>", "{a|b|/c|d}"),
        ("<table><tr><td colspan=30>a<td colspan=30>b</table>", "a¶b"),
    ] {
        assert_eq!(shape(&blocks(html)), expected, "{html}");
    }
}

#[test]
fn tags_styles_and_quill_classes_give_the_same_looks() {
    let by_tags = style("<b><i><u><s><sup><code>a");
    let by_style = "<span class='ql-font-monospace' style='font-weight:700; font-style:italic; vertical-align:super;\
                    text-decoration:underline line-through'>a";
    assert_eq!(by_tags, style(by_style));
    assert!(by_tags.bold && by_tags.italic && by_tags.underline && by_tags.strike);
    assert_eq!((by_tags.script, by_tags.font), (Some(Script::Super), Some(Font::Monospace)));
    assert_eq!(
        [style("<span class='ql-size-large'>a").size, style("<p style='font-size:24px'>a").size],
        [Some(1.5); 2]
    );

    let paragraph = first_paragraph("<h3 class='ql-align-right ql-indent-2' dir='rtl'>a");
    let Paragraph { heading, align, indent, rtl, .. } = paragraph;
    assert_eq!((heading, align, indent, rtl), (Some(3), Some(Align::Right), 2, Some(true)));
}

#[test]
fn no_colour_hides_text() {
    assert_eq!(style("<span style='color:#fff;background-color:rgb(230,0,0)'>a").color, color("#ffffff"));
    assert_eq!(style("<table bgcolor=navy><tr><td style='color:white'>a").color, color("#ffffff"));
    assert_eq!(style("<span style='color:#fefefe'>a").color, color("#000000"));
    assert_eq!(style("<ul><li style='background:black'>a").color, color("#ffffff"));
    assert_eq!(style("<span style='color:transparent'>a").color, None);
}

/// Tag soup from pieces that are known to confuse parsers and filters.
fn soup() -> impl Strategy<Value = String> {
    let tags = "a b button div form h1 iframe img li math mtext noscript object option p pre script select span style svg \
                table td template textarea th title tr ul xmp";
    let tag = || prop::sample::select(Vec::from_iter(tags.split_whitespace()));
    let attribute = prop::sample::select(vec![
        "",
        "onerror=alert(1)",
        "src=https://example.org/a.png",
        "href=javascript:alert(1)",
        "href=https://example.org",
        "style='background:url(//example.org);color:#ää;font-size:1e39px'",
        "style='background:u\\72l(x);;border:solid'",
        "class='a ql-indent-200'",
        "colspan=3 rowspan=2",
        "alt='</noscript><pre>\n<img src=x onerror=alert(1)>'",
    ]);
    let text =
        prop::sample::select(vec!["word", " ", "\n", "&#13;", "&lt;", "<", "<!--", "-->", "\0", "\u{feff}", "ä"]);
    let piece = prop_oneof![
        (tag(), attribute).prop_map(|(tag, attribute)| format!("<{tag} {attribute}>")),
        tag().prop_map(|tag| format!("</{tag}>")),
        text.prop_map(str::to_owned),
    ];
    prop::collection::vec(piece, 0..24).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_script_handler_or_remote_address_survives_and_cleaning_again_changes_nothing(html in soup()) {
        let (once, _) = cleaned(&html);
        let document = scraper::Html::parse_fragment(&once.0);
        for element in document.root_element().descendent_elements().skip(1) {
            let tag = element.value().name();
            prop_assert!(clean::is_listed("a b br div h1 img li p pre span table tbody td th tr ul", tag), "{}", tag);
            for (name, value) in element.value().attrs() {
                let is_harmless = match name {
                    "href" => value == "https://example.org",
                    "style" => !value.contains('('),
                    _ => ["alt", "class", "colspan", "rowspan"].contains(&name),
                };
                prop_assert!(is_harmless, "{}={}", name, value);
            }
        }
        prop_assert_eq!(cleaned(&once.0), (once.clone(), Vec::new()));
        let words = |html: &str| html.matches("word").count();
        prop_assert_eq!(words(&once.plain_text()), words(&document.root_element().text().collect::<String>()));
    }
}
