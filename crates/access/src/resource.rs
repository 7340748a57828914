//! All that a decision needs to know of a resource.

use std::borrow::Cow;

use crate::compartments::{self, Membership};
use crate::input::scanner::Scanner;
use crate::patient_index::type_in;
use crate::tree::unversioned;

type Text<'a> = Cow<'a, str>;

/// No element of a compartment lies deeper.
const DEEPEST_ELEMENT: usize = 3;

#[derive(Debug, Default)]
pub struct Resource<'a> {
    pub kind: Text<'a>,
    /// Empty if it has none.
    pub id: Text<'a>,
    /// Its address in the Bundle that it came in.
    pub full_url: Option<&'a str>,
    pub(crate) meta: Meta<'a>,
    pub(crate) identifiers: Vec<Token<'a>>,
    /// Every Reference in it, at whatever depth.
    pub(crate) references: Vec<Reference<'a>>,
    pub(crate) contains_patient: bool,
    /// Absent for a type that R4 does not have.
    pub(crate) membership: Option<&'static Membership>,
    /// Its other elements as JSON. Which of them holds its date depends on its type, which may come last.
    pub(crate) members: Vec<(Text<'a>, &'a str)>,
    pub(crate) place: Place,
}

/// Where a resource stands in the data. It is the same in every pass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub group: Group,
    pub number: usize,
}

/// One Bundle, or those lines of a file that are in none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Group {
    pub file: usize,
    pub bundle: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Meta<'a> {
    pub source: Text<'a>,
    pub tags: Vec<Token<'a>>,
    pub security: Vec<Token<'a>>,
}

/// A Coding or an Identifier.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Token<'a> {
    pub system: Text<'a>,
    pub value: Text<'a>,
}

#[derive(Debug, Default)]
pub struct Reference<'a> {
    /// The keys that lead to it. Empty if it lies too deep to be an element of a compartment.
    path: Vec<Text<'a>>,
    pub target: Text<'a>,
    /// Whether the type that `target` spells out is Patient, if it spells one out. Worked out once, while parsing.
    pub targets_patient: Option<bool>,
    /// Whether `target` ends in a version.
    pub is_versioned: bool,
    pub kind: Text<'a>,
    pub identifier: Option<Token<'a>>,
}

impl Meta<'_> {
    pub fn to_static(&self) -> Meta<'static> {
        let own = |text: &Text| Cow::Owned(text.to_string());
        let all =
            |tokens: &[Token]| tokens.iter().map(|t| Token { system: own(&t.system), value: own(&t.value) }).collect();
        Meta { source: own(&self.source), tags: all(&self.tags), security: all(&self.security) }
    }
}

impl Reference<'_> {
    pub fn is_at(&self, elements: &[Vec<&str>]) -> bool {
        elements.iter().any(|element| self.path == *element)
    }

    /// Whether it says whom the resource is about.
    pub fn is_subject(&self) -> bool {
        is_subject(&self.path)
    }
}

fn is_subject(path: &[Text]) -> bool {
    matches!(path, [key] if matches!(&**key, "subject" | "patient" | "for" | "beneficiary"))
}

/// Of two values under one key, another reader might take the other.
fn set_once<'a>(place: &mut Text<'a>, json: &mut Scanner<'a>) -> Option<()> {
    std::mem::replace(place, json.string()?).is_empty().then_some(())
}

impl<'a> Resource<'a> {
    /// Nothing unless the text is one JSON object with a `resourceType`, and its id and labels can be read.
    pub fn read(json: &'a str, full_url: Option<&'a str>) -> Option<Self> {
        let mut resource = Self { full_url, members: Vec::with_capacity(16), ..Self::default() };
        let mut scanner = Scanner::new(json);
        let mut path = Vec::with_capacity(8);
        scanner.object(|json, key| match &*key {
            "resourceType" => set_once(&mut resource.kind, json),
            "id" => set_once(&mut resource.id, json),
            "meta" => resource.read_meta(json),
            "identifier" => json.items(|json| match json.peek()? {
                b'{' => token(json, "value").map(|token| resource.identifiers.push(token)),
                _ => json.skip(),
            }),
            _ => {
                let value = json.text_of(|json| resource.descend(json, &mut path, key.clone()))?;
                resource.members.push((key, value));
                Some(())
            }
        })?;
        resource.membership = compartments::of(&resource.kind);
        (scanner.peek().is_none() && !resource.kind.is_empty()).then_some(resource)
    }

    /// `Type/id`.
    pub fn name(&self) -> String {
        [&*self.kind, "/", &*self.id].concat()
    }

    /// What a reference to it says. In a transaction a resource may have no id yet.
    pub(crate) fn address(&self) -> Option<Cow<'a, str>> {
        if self.id.is_empty() { self.full_url.map(Cow::Borrowed) } else { Some(self.name().into()) }
    }

    fn read_meta(&mut self, json: &mut Scanner<'a>) -> Option<()> {
        let Meta { source, tags, security } = &mut self.meta;
        json.object(|json, key| match &*key {
            "source" => set_once(source, json),
            "tag" => json.items(|json| token(json, "code").map(|tag| tags.push(tag))),
            "security" => json.items(|json| token(json, "code").map(|label| security.push(label))),
            _ => json.skip(),
        })
    }

    fn descend(&mut self, json: &mut Scanner<'a>, path: &mut Vec<Text<'a>>, key: Text<'a>) -> Option<()> {
        if !path.is_empty() && !matches!(json.peek()?, b'{' | b'[') {
            return json.skip();
        }
        path.push(key);
        self.collect(json, path)?;
        path.pop().map(drop)
    }

    fn collect(&mut self, json: &mut Scanner<'a>, path: &mut Vec<Text<'a>>) -> Option<()> {
        let mut target = Text::default();
        let mut kind = Text::default();
        let mut identifier = None;
        let mut has_display = false;
        match json.peek()? {
            b'[' => return json.items(|json| self.collect(json, path)),
            b'{' => json.object(|json, key| match (&*key, json.peek()?) {
                ("reference", b'"') => set_once(&mut target, json),
                ("type", b'"') => json.string().map(|text| kind = text),
                ("display", b'"') => json.skip().map(|()| has_display = true),
                ("identifier", b'{') => token(json, "value").map(|token| identifier = Some(token)),
                ("resourceType", b'"') => json.string().map(|text| self.contains_patient |= text == "Patient"),
                _ => self.descend(json, path, key),
            })?,
            _ => json.skip()?,
        }
        // A subject counts however it is written, so that one that cannot be read is not taken for none.
        if !target.is_empty() || identifier.is_some() || is_subject(path) || (has_display && kind == "Patient") {
            let path = if path.len() <= DEEPEST_ELEMENT { path.clone() } else { Vec::new() };
            let targets_patient = type_in(&target).map(|kind| kind == "Patient");
            let is_versioned = unversioned(&target).len() < target.len();
            self.references.push(Reference { path, target, targets_patient, is_versioned, kind, identifier });
        }
        Some(())
    }
}

fn token<'a>(json: &mut Scanner<'a>, value_key: &str) -> Option<Token<'a>> {
    let mut token = Token::default();
    json.object(|json, key| match &*key {
        "system" => set_once(&mut token.system, json),
        key if key == value_key => set_once(&mut token.value, json),
        _ => json.skip(),
    })?;
    Some(token)
}
