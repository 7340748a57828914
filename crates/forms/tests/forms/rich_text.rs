//! All the HTML that an author can write.

use std::io::Cursor;

use cdesk_model::{Bytes, Html, Ids, Language, Localized};
use image::{ImageFormat, Rgba, RgbaImage};

use crate::poppler::{Pdf, assert_in_order};
use crate::sample::{blank, form, html, now};

fn printed(header: &str) -> Pdf {
    let mut form = form();
    form.template.header = html(header);
    let pdf = Pdf::of(&blank(&form).pdf);
    assert!(pdf.is_archival_and_accessible(), "{header}");
    pdf
}

fn picture(width: u32, height: u32, format: ImageFormat) -> Bytes {
    let pixels =
        RgbaImage::from_fn(width, height, |x, y| Rgba([11, 100, 112, if (x / 8 + y / 8) % 2 == 0 { 255 } else { 60 }]));
    let mut file = Cursor::new(Vec::new());
    pixels.write_to(&mut file, format).unwrap();
    Bytes(file.into_inner())
}

#[test]
fn every_kind_of_formatting_prints_its_words_in_order() {
    let pdf = printed(
        "<h2>Heading</h2><p><b>bold</b> <i>italic</i> <u>underlined</u> <s>struck</s> <u><s>both</s></u> H<sub>2</sub>O m<sup>2</sup> \
         <span style='color:#fff;background-color:rgb(230,0,0)'>marked and/or red</span> <a href='https://example.org'>link</a> \
         <span class='ql-font-serif'>serif</span> <code>mono</code> <span class='ql-size-large'>large</span> \u{fffd}</p>\
         <div style='border:2px solid #000;padding:10px;background-color:rgb(217,217,217)'><p>boxed</p><p>twice</p></div>\
         <ol start=3><li>third<ul><li>inner<ol type=a><li>innermost</ol></ul><li>fourth<li></ol><blockquote>quoted</blockquote><hr>\
         <p class='ql-indent-2'>indented</p><p dir=rtl>أوافق على المشاركة (E-Mail) في الدراسة.</p><pre>fixed  width</pre>\
         <table><tr><th colspan=2>head<tr><td rowspan=2>tall<td>upper<tr><td>lower</table>",
    );
    let words = "Heading bold italic underlined struck both marked and/or red link serif mono large \u{fffd} boxed twice \
                 3. third inner a. innermost 4. fourth quoted indented أوافق fixed width head tall upper lower";
    assert_in_order(&pdf.body(), words.split_whitespace());
    let structure = pdf.info(&["-struct"]);
    assert_in_order(&structure, ["H1", "H2", "Link", "LI", "LBody", "Table", "TH", "TD"]);
    assert!(pdf.info(&["-url"]).contains("https://example.org"));
}

#[test]
fn no_line_ends_inside_a_word() {
    let text =
        "Die/der Daten- und E-Mail-Nutzung – 2020–2030 www.example.org/a-b (ja/nein) - Kranken\u{ad}kasse x".repeat(30);
    assert_in_order(&printed(&format!("<p align=justify>{text}</p>")).body(), [text.replace('\u{ad}', "")]);
}

#[test]
fn a_table_runs_across_pages_and_repeats_its_head() {
    let rows = String::from_iter((0..70).map(|row| format!("<tr><td>visit{row}.<td>blood")));
    let pdf = printed(&format!("<table><tr><th><a href='https://example.org'>When</a><th>What{rows}</table>"));
    assert_in_order(&pdf.body(), (0..70).map(|row| format!("visit{row}.")));
    assert!(pdf.pages()[..3].iter().all(|page| page.contains("When")));
}

#[test]
fn no_order_of_headings_and_no_depth_of_nesting_makes_a_form_fail() {
    let image = format!("<img src='data:image/png;base64,{}'>", picture(16, 16, ImageFormat::Png));
    let headings = format!("<h6>six</h6><h1>one</h1><h4>four</h4><h2>{image}</h2><h3> </h3><ul><li><h5>five</h5></ul>");
    let nested = ["<ul><li>", "<blockquote>", "<div style='border:solid;padding:99px'>", "<table><tr><td>"];
    let nested = nested.map(|opening| Html(opening.repeat(14) + "deep"));
    let closed = nested.map(|mut html| html.clean().map(|_| html.0).unwrap()).concat();
    assert_in_order(
        &printed(&(headings + &closed)).body(),
        ["six", "one", "four", "five", "deep", "deep", "deep", "deep"],
    );
}

#[test]
fn pictures_and_the_logo_are_embedded_and_a_damaged_one_is_named() {
    let image = |data: Bytes| format!("<p><img alt='Chart' src='data:image/png;base64,{data}'></p>");
    let mut damaged = picture(64, 64, ImageFormat::Png);
    damaged.0.truncate(60);
    let pictures = [
        picture(900, 40, ImageFormat::Png),
        picture(24, 1200, ImageFormat::Gif),
        picture(32, 32, ImageFormat::WebP),
        damaged,
    ];
    let mut form = form();
    form.template.header = html(&pictures.map(image).concat());
    form.domain.logo = Some(picture(160, 64, ImageFormat::Png));
    let pdf = Pdf::of(&blank(&form).pdf);
    assert_eq!(pdf.images(), 4);
    assert!(pdf.text().contains("[Chart: the picture cannot be shown]"));
    assert!(pdf.is_archival_and_accessible());
}

#[test]
fn an_arabic_form_is_set_from_the_right() {
    let arabic: Language = "ar".parse().unwrap();
    let mut form = form();
    form.template.language = arabic.clone();
    form.template.title = Localized::of(&arabic, Some(Html("نموذج الموافقة".to_owned())));
    let list = "<ol><li>أوافق على استخدام بياناتي.<li>يمكنني الانسحاب في أي وقت.</ol>";
    form.parts[1].module.text = Localized::of(&arabic, Some(Html(list.to_owned())));
    let pdf = Pdf::of(&cdesk_forms::blank(&form, &arabic, &Ids::default(), now()).unwrap().pdf);
    let page = pdf.page(1);
    assert!(page.ink([22.0, 40.0, 80.0, 6.0]) == 0.0 && page.ink([150.0, 40.0, 38.0, 6.0]) > 0.05);
    assert!(pdf.text().contains("نموذج"));
}
