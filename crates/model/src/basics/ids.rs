//! The ids that a document is filed under. There can be several of one type: each stay brings a case number.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::str::FromStr;

use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use ts_rs::TS;

use crate::Problem;

/// Stands between the values of one type. No id may hold a control character.
const SEPARATOR: char = '\u{1f}';
/// Takes the place of a separator in what someone typed, which is then refused as before and not read as two ids.
const OTHER_CONTROL: &str = "\u{1e}";

/// One id of a participant.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(rename = "ParticipantId")]
pub struct Id {
    #[serde(rename = "type")]
    pub kind: String,
    pub value: String,
}

impl Id {
    pub fn new(kind: impl Into<String>, value: impl Into<String>) -> Self {
        Self { kind: kind.into(), value: value.into() }
    }

    pub fn all(ids: &Ids) -> BTreeSet<Self> {
        ids.iter().collect()
    }

    /// As `TYPE=VALUE`. There is no `Display`, so that an id does not slip into a log.
    pub fn written(&self) -> String {
        format!("{}={}", self.kind, self.value)
    }

    pub fn is_in(&self, ids: &Ids) -> bool {
        ids.values_of(&self.kind).any(|value| value == self.value)
    }
}

impl FromStr for Id {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let (kind, value) = text.split_once('=').ok_or_else(|| crate::fault::id_malformed(text))?;
        Ok(Self::new(kind.trim(), value.trim()))
    }
}

impl fmt::Debug for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.kind)
    }
}

/// By type. Read and change it through the methods: the map is public for programs that know one value of each type,
/// and holds several as one text.
#[derive(Clone, Default, PartialEq, TS)]
pub struct Ids(#[ts(as = "BTreeMap<String, IdValues>")] pub BTreeMap<String, String>);

/// At least one value, in the order in which they were added. In JSON one is a string, and several are a list.
#[derive(TS)]
#[ts(type = "string | Array<string>")]
pub(crate) struct IdValues(Vec<String>);

impl Ids {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = Id> {
        self.0.iter().flat_map(|(kind, values)| values.split(SEPARATOR).map(move |value| Id::new(kind, value)))
    }

    fn values_of(&self, kind: &str) -> impl Iterator<Item = &str> {
        self.0.get(kind).into_iter().flat_map(|values| values.split(SEPARATOR))
    }

    pub fn types(&self) -> impl Iterator<Item = &String> {
        self.0.keys()
    }

    pub fn of_type(&self, kind: &str) -> Vec<String> {
        self.values_of(kind).map(str::to_owned).collect()
    }

    /// The values of one type as people read them.
    pub fn written(&self, kind: &str) -> Option<String> {
        self.0.get(kind).map(|values| values.replace(SEPARATOR, ", "))
    }

    pub fn insert(&mut self, id: Id) {
        let value = id.value.replace(SEPARATOR, OTHER_CONTROL);
        if self.values_of(&id.kind).any(|known| known == value) {
            return;
        }
        match self.0.get_mut(&id.kind) {
            Some(values) => values.extend([SEPARATOR.to_string(), value]),
            None => self.0.extend([(id.kind, value)]),
        }
    }

    pub fn remove(&mut self, id: &Id) {
        *self = self.iter().filter(|other| other != id).collect();
    }

    pub(crate) fn from_lists(lists: BTreeMap<String, IdValues>) -> Self {
        let mut ids = Self::default();
        for (kind, IdValues(values)) in lists {
            values.into_iter().for_each(|value| ids.insert(Id::new(&kind, value)));
        }
        ids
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

impl Serialize for Ids {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.types().map(|kind| (kind, IdValues(self.of_type(kind)))))
    }
}

impl<'de> Deserialize<'de> for Ids {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        BTreeMap::deserialize(deserializer).map(Self::from_lists)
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
        Ok(IdValues(vec![value.to_owned()]))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<IdValues, A::Error> {
        let mut values = Vec::new();
        while let Some(value) = list.next_element()? {
            values.push(value);
        }
        // The rules for saving then report it as an empty id, with its place.
        Ok(IdValues(if values.is_empty() { vec![String::new()] } else { values }))
    }
}

#[test]
fn a_typed_separator_does_not_make_two_ids() {
    let ids: Ids = serde_json::from_str(r#"{"Case": ["7\u001f8", "9"], "Pseudonym": "a"}"#).unwrap();
    assert_eq!(ids.iter().count(), 3);
    assert_eq!(serde_json::to_string(&ids).unwrap(), r#"{"Case":["7\u001e8","9"],"Pseudonym":"a"}"#);
}
