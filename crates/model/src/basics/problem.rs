//! What is wrong, where, and what to do about it.

use std::fmt;

use serde::Serialize;
use ts_rs::TS;

use crate::{Language, Localized, catalogue};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// One error or warning, made by a function that [`crate::faults`] declares.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Problem {
    /// Stable, for scripts to branch on. In Rust, [`Problem::is`] lets the compiler check the code.
    pub code: &'static str,
    pub place: Option<Place>,
    /// Cause and remedy, in each language of the app.
    pub text: Localized<String>,
}

/// A kind of problem. [`crate::faults`] declares a constant for each, so one that is misspelt or gone does not compile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FaultCode(&'static str);

impl FaultCode {
    /// Only for [`crate::faults`].
    #[doc(hidden)]
    pub const fn declared(code: &'static str) -> Self {
        Self(code)
    }
}

/// The part of a form that a problem points at.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[serde(tag = "kind", content = "name", rename_all = "camelCase")]
pub enum Place {
    Module(String),
    Field(String),
    Id(String),
    Signature(String),
    Scan(String),
    /// A top-level property of an entry, such as `consentDate`.
    Property(String),
}

impl Problem {
    pub fn is(&self, code: FaultCode) -> bool {
        self.code == code.0
    }

    pub fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    /// Names the file, line or item that the problem was found in.
    pub fn within(self, context: impl Fact) -> Self {
        let text = Localized::worded(|language| format!("{}: {}", context.word(language), self.text.word(language)));
        Self { text, ..self }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text.word(&Language::english()))
    }
}

impl std::error::Error for Problem {}

/// Why an action was not carried out: every problem at once.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[ts(rename = "DeskFailure")]
pub struct Error {
    pub problems: Vec<Problem>,
}

impl Error {
    /// Refuses if there is any problem.
    pub fn if_any(problems: Vec<Problem>) -> Result<()> {
        if problems.is_empty() { Ok(()) } else { Err(Self { problems }) }
    }

    pub fn within(self, context: impl Fact) -> Self {
        Self { problems: self.problems.into_iter().map(|problem| problem.within(&context)).collect() }
    }

    /// Whether this is its one problem.
    pub fn is_only(&self, code: FaultCode) -> bool {
        matches!(&self.problems[..], [problem] if problem.is(code))
    }

    pub fn codes(&self) -> Vec<&'static str> {
        self.problems.iter().map(|problem| problem.code).collect()
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self { problems: vec![problem] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.problems.iter().map(Problem::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for Error {}

/// Something that a message mentions.
pub trait Fact {
    fn word(&self, language: &Language) -> String;
}

/// A fact that is itself a phrase of the catalogue.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term(pub &'static str);

impl Fact for Term {
    fn word(&self, language: &Language) -> String {
        catalogue::say(language, self.0, &[])
    }
}

impl Fact for Localized<String> {
    fn word(&self, language: &Language) -> String {
        self.pick(language).cloned().unwrap_or_default()
    }
}

impl<T: Fact + ?Sized> Fact for &T {
    fn word(&self, language: &Language) -> String {
        (**self).word(language)
    }
}

impl<T: Fact> Fact for Vec<T> {
    fn word(&self, language: &Language) -> String {
        if self.is_empty() {
            return "–".to_owned();
        }
        self.iter().map(|fact| fact.word(language)).collect::<Vec<_>>().join(", ")
    }
}

macro_rules! facts_as_displayed {
    ($($name:ty),*) => {$(
        impl Fact for $name {
            fn word(&self, _: &Language) -> String {
                self.to_string()
            }
        }
    )*};
}

facts_as_displayed!(str, String, usize, crate::Language, crate::Period, crate::Version, crate::Day);
facts_as_displayed!(crate::PolicyKey, crate::ModuleKey, crate::TemplateKey);

impl Fact for std::path::Path {
    fn word(&self, _: &Language) -> String {
        self.display().to_string()
    }
}

#[test]
fn an_error_is_only_a_fault_if_it_has_that_and_no_other() {
    use crate::fault::{self, code};

    let one = Error::from(fault::name_missing());
    assert!(one.is_only(code::name_missing));
    assert!(!one.is_only(code::signer_missing));
    let two = Error { problems: vec![fault::name_missing(), fault::signer_missing()] };
    assert!(!two.is_only(code::name_missing));
}
