//! The ids that a document is filed under. There can be several of one type: each stay brings a case number.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Deref;

use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use ts_rs::TS;

use crate::standing::Id;
use crate::{Fact, Language};

/// By type.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize, TS)]
pub struct Ids(pub BTreeMap<String, IdValues>);

/// At least one value, in the order in which they were added. In JSON one is a string, and several are a list.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, TS)]
#[ts(type = "string | Array<string>")]
pub struct IdValues(Vec<String>);

impl Ids {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = Id> {
        self.0.iter().flat_map(|(kind, values)| values.0.iter().map(move |value| Id::new(kind, value)))
    }

    pub fn of_type(&self, kind: &str) -> &[String] {
        self.0.get(kind).map_or(&[], |values| &values.0)
    }

    pub fn insert(&mut self, id: Id) {
        let values = self.0.entry(id.kind).or_insert_with(|| IdValues(Vec::new()));
        if !values.0.contains(&id.value) {
            values.0.push(id.value);
        }
    }

    pub fn remove(&mut self, id: &Id) {
        *self = self.iter().filter(|other| other != id).collect();
    }
}

impl FromIterator<Id> for Ids {
    fn from_iter<T: IntoIterator<Item = Id>>(given: T) -> Self {
        let mut ids = Self::default();
        given.into_iter().for_each(|id| ids.insert(id));
        ids
    }
}

/// From pairs of type and value.
impl FromIterator<(String, String)> for Ids {
    fn from_iter<T: IntoIterator<Item = (String, String)>>(pairs: T) -> Self {
        pairs.into_iter().map(|(kind, value)| Id { kind, value }).collect()
    }
}

impl fmt::Debug for Ids {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("<ids>")
    }
}

impl Deref for IdValues {
    type Target = [String];

    fn deref(&self) -> &[String] {
        &self.0
    }
}

impl From<String> for IdValues {
    fn from(value: String) -> Self {
        Self(vec![value])
    }
}

impl From<&str> for IdValues {
    fn from(value: &str) -> Self {
        value.to_owned().into()
    }
}

/// Whether this is the only value.
impl PartialEq<&str> for IdValues {
    fn eq(&self, value: &&str) -> bool {
        self.0 == [*value]
    }
}

impl fmt::Display for IdValues {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join(", "))
    }
}

impl fmt::Debug for IdValues {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{} ids>", self.0.len())
    }
}

impl Fact for IdValues {
    fn word(&self, _: &Language) -> String {
        self.to_string()
    }
}

impl Serialize for IdValues {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.as_slice() {
            [only] => only.serialize(serializer),
            several => several.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for IdValues {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(OneOrSeveral)
    }
}

struct OneOrSeveral;

impl<'de> Visitor<'de> for OneOrSeveral {
    type Value = IdValues;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string or a list of strings")
    }

    fn visit_str<E>(self, value: &str) -> Result<IdValues, E> {
        Ok(value.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<IdValues, A::Error> {
        let mut values = Vec::new();
        while let Some(value) = list.next_element()? {
            values.push(value);
        }
        // The rules for saving then report it as an empty id, with its place.
        Ok(if values.is_empty() { "".into() } else { IdValues(values) })
    }
}
