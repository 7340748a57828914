//! Keeps words whole. Typst would end a line at a hyphen or slash, and a reader of the PDF would then see two words.

use std::ops::Range;

/// A longer word may not fit on a line, and breaks where it can.
const LONGEST_KEPT: usize = 65;

/// The text without control characters, soft hyphens and what PDF/A forbids.
pub fn printable(text: &str) -> String {
    let replace = |character: char| match character {
        '\n' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\t' => Some(' '),
        '\u{fffc}' => Some('\u{fffd}'),
        '\u{ad}' | '\u{feff}' => None,
        _ => (!character.is_control()).then_some(character),
    };
    text.chars().filter_map(replace).collect()
}

/// The byte ranges of a paragraph inside which no line may end.
pub fn unbreakable(text: &str) -> Vec<Range<usize>> {
    // A kept range has no direction of its own, so it could change places with its neighbour.
    if text.chars().any(is_right_to_left) {
        return Vec::new();
    }
    let mut ranges = Vec::new();
    let mut start = 0;
    let mut end = 0;
    for piece in text.split_inclusive([' ', '\n']) {
        end += piece.len();
        // Readers drop a hyphen that ends a line, so "Daten- und" stays together.
        if piece.ends_with("- ") && end < text.len() {
            continue;
        }
        let word = text[start..end].trim_end_matches([' ', '\n']);
        if could_break(word) && word.chars().count() <= LONGEST_KEPT && word.chars().all(is_written_with_spaces) {
            ranges.push(start..start + word.len());
        }
        start = end;
    }
    ranges
}

fn could_break(word: &str) -> bool {
    let core = word
        .trim_start_matches(['(', '[', '„', '"'])
        .trim_end_matches([')', ']', '“', '"', '.', ',', ':', ';', '!', '?']);
    word.chars().count() > 1 && !core.chars().all(|character| character.is_alphanumeric() || character == '\u{a0}')
}

fn is_right_to_left(character: char) -> bool {
    matches!(character, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}')
}

/// Latin, Greek, Cyrillic, Armenian and symbols. Chinese or Thai need their breaks.
fn is_written_with_spaces(character: char) -> bool {
    matches!(character, '\0'..='\u{58f}' | '\u{1e00}'..='\u{2bff}' | '\u{fffd}')
}

#[cfg(test)]
mod tests {
    fn kept(text: &str) -> Vec<&str> {
        super::unbreakable(text).into_iter().map(|range| &text[range]).collect()
    }

    #[test]
    fn only_words_that_could_break_are_kept() {
        assert_eq!(kept("Die (Daten), der/dem E-Mail\nÖl- und Gas-"), ["der/dem", "E-Mail", "Öl- und", "Gas-"]);
    }

    #[test]
    fn right_to_left_and_chinese_text_is_left_alone() {
        assert_eq!(kept("محمد E-Mail"), [""; 0]);
        assert_eq!(kept("我同意，使用数据"), [""; 0]);
    }
}
