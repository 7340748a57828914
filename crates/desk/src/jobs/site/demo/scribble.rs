//! Made-up handwriting.

use cdesk_model::Strokes;

/// A loop for each letter, its height taken from the letter.
pub fn scribble(name: &str) -> Strokes {
    let mut left = 0.0;
    let word = |word: &str| {
        let mut points = Vec::new();
        for letter in word.chars() {
            let height = if letter.is_uppercase() { 34.0 } else { 8.0 + f64::from(u32::from(letter) % 5) * 4.0 };
            for turn in (0..12).map(|step| f64::from(step) / 12.0) {
                let angle = turn * std::f64::consts::TAU;
                let rise = height * (turn * std::f64::consts::PI).sin().powi(2);
                points.push([left + turn * 11.0 + angle.sin() * 5.0 + rise * 0.35, 50.0 - rise]);
            }
            left += 11.0;
        }
        left += 14.0;
        points
    };
    Strokes(name.split(' ').map(word).collect())
}
