//! Word copies a list as paragraphs, each beginning with its marker: the bullet or number, as text.

use cdesk_model::richtext::Numbering;
use scraper::ElementRef;

use super::{css, is_in};
use crate::prose::markup::Item;

pub fn is_marker(source: ElementRef<'_>) -> bool {
    css(source, "mso-list").as_deref() == Some("ignore") || has_shape_of_marker(source)
}

/// WebKitGTK drops Word's own styles. What is left is a first span with a sign and, inside it, a span of padding.
fn has_shape_of_marker(source: ElementRef<'_>) -> bool {
    let Some(paragraph) = source.parent().and_then(ElementRef::wrap) else { return false };
    let is_first = source.prev_siblings().all(|earlier| earlier.value().is_comment());
    if !is_first
        || source.value().name() != "span"
        || !paragraph.value().classes().any(|class| class.starts_with("Mso"))
    {
        return false;
    }
    let text = source.text().collect::<String>();
    let sign = text.trim_end();
    let is_sign = sign.chars().count() == 1
        || sign.ends_with(['.', ')'])
        || sign.starts_with(|first: char| first.is_ascii_digit());
    is_sign
        && !sign.contains(char::is_whitespace)
        && text[sign.len()..].contains('\u{a0}')
        && source.child_elements().count() == 1
}

fn level(paragraph: ElementRef<'_>) -> u8 {
    const POINTS_PER_LEVEL: f32 = 36.0;
    let named =
        || css(paragraph, "mso-list")?.split_whitespace().find_map(|word| word.strip_prefix("level")?.parse().ok());
    let indented = || css(paragraph, "margin-left")?.strip_suffix("pt")?.parse::<f32>().ok();
    named().or_else(|| Some((indented()? / POINTS_PER_LEVEL).round() as u8)).unwrap_or(1).max(1)
}

pub fn own_marker(source: ElementRef<'_>) -> Option<String> {
    let is_paragraph = is_in("h1 h2 h3 h4 h5 h6 p", source.value().name());
    let marker = source.descendent_elements().take_while(|_| is_paragraph).find(|inner| is_marker(*inner))?;
    Some(marker.text().collect::<String>().trim().to_owned())
}

/// None for a number such as "2.1", which no list can show and which therefore stays text.
pub fn item(paragraph: ElementRef<'_>, marker: &str) -> Option<Item> {
    let level = level(paragraph);
    if marker.chars().count() <= 1
        && !marker.starts_with(|first: char| first.is_ascii_digit() || first.is_ascii_uppercase())
    {
        return Some(Item { level, number: None });
    }
    let sign = marker.trim_matches(['(', ')', '.']);
    // A lone "i" is the ninth letter only after an "h".
    let earlier = paragraph.prev_siblings().filter_map(ElementRef::wrap).find(|other| self::level(*other) == level);
    let earlier = earlier.and_then(own_marker).unwrap_or_default();
    let spelled = |numbering: Numbering| Some((numbering, (1..=50).find(|number| numbering.spell(*number) == sign)?));
    let follows = |(numbering, number): &(Numbering, u32)| {
        *number == 1 || numbering.spell(number - 1) == earlier.trim_matches(['(', ')', '.'])
    };
    let kinds = [Numbering::LowerAlpha, Numbering::UpperAlpha, Numbering::LowerRoman, Numbering::UpperRoman];
    let readings = Vec::from_iter(kinds.into_iter().filter_map(spelled));
    let last_beyond_one = readings.iter().rev().find(|(_, number)| *number > 1);
    let continuing = last_beyond_one.filter(|reading| follows(reading));
    let fitting = readings.iter().find(|reading| follows(reading));
    let number = match sign.parse() {
        Ok(number) => (Numbering::Decimal, number),
        Err(_) => *continuing.or(fitting).or(readings.first())?,
    };
    Some(Item { level, number: Some(number) })
}
