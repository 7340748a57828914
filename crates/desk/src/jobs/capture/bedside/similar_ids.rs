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

/// An id without what the eye passes over. A typed one is compared with every id of the study.
pub struct Folded(Vec<char>);

impl Folded {
    pub fn of(id: &str) -> Self {
        let fold = |character| match character {
            'o' => '0',
            'i' | 'l' => '1',
            other => other,
        };
        let mut folded = Vec::with_capacity(id.len());
        id.chars().filter(|c| c.is_alphanumeric()).for_each(|c| folded.extend(c.to_lowercase().map(fold)));
        Self(folded)
    }

    pub fn likeness(&self, other: &Self) -> Option<Likeness> {
        likeness(&self.0, &other.0)
    }
}

fn likeness(one: &[char], other: &[char]) -> Option<Likeness> {
    if without_leading_zeros(one).eq(without_leading_zeros(other)) {
        return Some(Likeness::Spelling);
    }
    let start = one.iter().zip(other).take_while(|(a, b)| a == b).count();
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

fn without_leading_zeros(id: &[char]) -> impl Iterator<Item = &char> {
    let mut in_number = false;
    id.iter().filter(move |character| {
        let is_kept = **character != '0' || in_number;
        in_number = is_kept && character.is_ascii_digit();
        is_kept
    })
}

#[test]
fn slips_and_other_spellings_are_alike_but_the_next_number_is_not() {
    let likeness = |one, other| Folded::of(one).likeness(&Folded::of(other));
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
