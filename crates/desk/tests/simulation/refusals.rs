//! The reasons that a desk has for refusing a step.

#[derive(Clone, Debug, Default)]
pub struct Refusals {
    /// The rules demand it.
    pub must: Vec<&'static str>,
    /// The rules leave it to the desk. Never for a step that takes a no.
    pub may: Vec<&'static str>,
}

impl Refusals {
    pub fn none() -> Self {
        Self::default()
    }

    pub fn must(mut self, code: &'static str, holds: bool) -> Self {
        self.must.extend(holds.then_some(code));
        self
    }

    pub fn may(mut self, code: &'static str, holds: bool) -> Self {
        self.may.extend(holds.then_some(code));
        self
    }

    /// `codes` is empty if the desk has not refused.
    pub fn allow(&self, codes: &[&str]) -> bool {
        if codes.is_empty() {
            self.must.is_empty()
        } else {
            codes.iter().all(|code| self.must.contains(code) || self.may.contains(code))
        }
    }
}
