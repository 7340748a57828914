//! Ids that are easily taken for each other.

/// How alike two different ids are; the most alike sorts first.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// They differ only in case, separators, leading zeros, or O for 0 and I or l for 1.
    Spelling,
    /// One character is missing, mistyped, or swapped with its neighbour.
    Slip,
}

/// In shorter ids, one slip leads to too many others.
const SHORTEST_WITH_SLIPS: usize = 5;

pub fn likeness(one: &str, other: &str) -> Option<Likeness> {
    let (one, other) = (folded(one), folded(other));
    if without_leading_zeros(&one) == without_leading_zeros(&other) {
        return Some(Likeness::Spelling);
    }
    let start = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
    let end = one[start..].iter().rev().zip(other[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    let is_slip = match (&one[start..one.len() - end], &other[start..other.len() - end]) {
        ([], [_]) | ([_], []) => true,
        // Ids are often numbered in turn, and a warning that always shows is never read.
        ([a], [b]) => !(a.is_ascii_digit() && b.is_ascii_digit()),
        ([a, b], [c, d]) => (a, b) == (d, c),
        _ => false,
    };
    (is_slip && one.len().max(other.len()) >= SHORTEST_WITH_SLIPS).then_some(Likeness::Slip)
}

fn folded(id: &str) -> Vec<char> {
    let fold = |character| match character {
        'o' => '0',
        'i' | 'l' => '1',
        other => other,
    };
    id.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).map(fold).collect()
}

fn without_leading_zeros(id: &[char]) -> Vec<char> {
    let mut kept: Vec<char> = Vec::new();
    for &character in id {
        if character != '0' || kept.last().is_some_and(char::is_ascii_digit) {
            kept.push(character);
        }
    }
    kept
}

#[test]
fn slips_and_other_spellings_are_alike_but_the_next_number_is_not() {
    for other in ["hz-0172", "HZ 0172", "HZ-172", "HZ-O172", "HZ-0l72"] {
        assert_eq!(likeness("HZ-0172", other), Some(Likeness::Spelling), "{other}");
    }
    for other in ["HZ-0127", "HZ-017", "HZ-01722", "HX-0172"] {
        assert_eq!(likeness("HZ-0172", other), Some(Likeness::Slip), "{other}");
    }
    for other in ["HZ-0173", "HZ-0280", "", "Ärger"] {
        assert_eq!(likeness("HZ-0172", other), None, "{other}");
    }
}
