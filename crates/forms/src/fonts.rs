//! The embedded fonts, and the system's for characters that those lack.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use typst::foundations::Bytes;
use typst::text::{Font, FontInfo, is_default_ignorable};

static EMBEDDED: LazyLock<Vec<Font>> = LazyLock::new(|| {
    use dejavu::{sans, sans_mono, serif};
    let files = [
        [notosans::REGULAR_TTF, notosans::BOLD_TTF, notosans::ITALIC_TTF, notosans::BOLD_ITALIC_TTF],
        [sans::regular(), sans::bold(), sans::oblique(), sans::bold_oblique()],
        [serif::regular(), serif::bold(), serif::italic(), serif::bold_italic()],
        [sans_mono::regular(), sans_mono::bold(), sans_mono::oblique(), sans_mono::bold_oblique()],
    ];
    files.into_iter().flatten().filter_map(|file| Font::new(Bytes::new(file), 0)).collect()
});

static SYSTEM: LazyLock<System> = LazyLock::new(System::scan);

struct System {
    database: fontdb::Database,
    /// Plain faces first, then by name, so that the choice does not depend on the order of a directory.
    faces: Vec<(fontdb::ID, FontInfo)>,
}

impl System {
    fn scan() -> Self {
        let mut database = fontdb::Database::new();
        database.load_system_fonts();
        let mut found = Vec::from_iter(database.faces());
        found.sort_by_key(|face| {
            (face.style != fontdb::Style::Normal, face.weight.0.abs_diff(400), &face.post_script_name)
        });
        let described =
            found.iter().filter_map(|face| Some((face.id, database.with_face_data(face.id, FontInfo::new)??)));
        let faces = described.filter(|(_, info)| !info.is_last_resort()).collect();
        Self { database, faces }
    }

    fn font_with(&self, character: char) -> Option<Font> {
        let load = |id| self.database.with_face_data(id, |data, index| Font::new(Bytes::new(data.to_vec()), index))?;
        self.faces.iter().filter(|(_, info)| info.coverage.contains(character.into())).find_map(|(id, _)| load(*id))
    }
}

/// The fonts to print some text with.
pub struct Selection {
    pub fonts: Vec<Font>,
    pub missing: Vec<char>,
}

pub fn select(characters: &BTreeSet<char>) -> Selection {
    select_from(characters, |character| SYSTEM.font_with(character))
}

fn select_from(characters: &BTreeSet<char>, system: impl Fn(char) -> Option<Font>) -> Selection {
    let mut fonts = EMBEDDED.clone();
    let mut missing = Vec::new();
    for &character in characters.iter().filter(|c| !c.is_control() && !is_default_ignorable(**c)) {
        if is_private(character) {
            missing.push(character);
        } else if !fonts.iter().any(|font| font.info().coverage.contains(character.into())) {
            match system(character) {
                Some(font) => fonts.push(font),
                None => missing.push(character),
            }
        }
    }
    Selection { fonts, missing }
}

/// Such a character looks different in every font that has it.
fn is_private(character: char) -> bool {
    matches!(character, '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..)
}

/// The characters of `text` that no font on this device has, each once.
pub fn unprintable(text: &str) -> Vec<char> {
    select(&crate::words::printable(text).chars().collect()).missing
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn european_vietnamese_arabic_and_hebrew_names_need_no_system_font() {
        let names =
            "Işıl Çağrı İnönü, Łucja Żółć, Ґалина Їжакевич Є, Nguyễn Thị Hường, محمد عبد الله, پگاه, שרה \u{fffd}";
        let selection = select_from(&names.chars().collect(), |character| panic!("asked the system for {character}"));
        assert!(selection.missing.is_empty());
    }

    #[test]
    fn a_character_is_missing_if_the_system_lacks_it_too() {
        assert_eq!(select_from(&"Li 李\n".chars().collect(), |_| None).missing, ['李']);
    }
}
