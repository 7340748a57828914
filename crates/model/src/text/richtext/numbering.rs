//! The numbers of a list, written out.

use super::Numbering;

impl Numbering {
    /// "4", "d" or "IV". What letters cannot express stays in digits.
    pub fn spell(self, number: u32) -> String {
        match (self, number) {
            (Self::LowerAlpha, 1..=26) => char::from(b'a' + number as u8 - 1).to_string(),
            (Self::LowerRoman, 1..=3999) => roman(number),
            (Self::UpperAlpha, _) => Self::LowerAlpha.spell(number).to_uppercase(),
            (Self::UpperRoman, _) => Self::LowerRoman.spell(number).to_uppercase(),
            _ => number.to_string(),
        }
    }
}

fn roman(mut number: u32) -> String {
    let values = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let mut written = String::new();
    for (value, letters) in values.into_iter().zip("m cm d cd c xc l xl x ix v iv i".split(' ')) {
        written += &letters.repeat((number / value) as usize);
        number %= value;
    }
    written
}
