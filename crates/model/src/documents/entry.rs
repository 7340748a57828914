//! A filled-in form before it is checked: the input of `cdesk record` and of the app.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use ts_rs::TS;

use crate::{Day, Digest, Expiration, Ids, Language, Role, Strokes, TemplateKey, When};

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[ts(optional_fields)]
pub struct Entry {
    pub template: TemplateKey,
    /// The inside of an [`Ids`]; see [`Self::ids`].
    #[serde(serialize_with = "as_ids", deserialize_with = "ids_once_each")]
    #[ts(as = "Ids")]
    pub ids: BTreeMap<String, String>,
    /// Statuses by module name. Text, so that a misspelt one is listed with the other problems.
    #[serde(default, deserialize_with = "once_each")]
    pub answers: BTreeMap<String, String>,
    #[serde(default, deserialize_with = "field_values")]
    pub fields: BTreeMap<String, String>,
    #[serde(default)]
    pub signatures: Vec<SignatureEntry>,
    /// File paths for the command line; in the app, the tickets of attached scans.
    #[serde(default)]
    pub scans: Vec<String>,
    pub consent_date: Option<When>,
    pub valid_from: Option<When>,
    pub expiration: Option<Expiration>,
    pub qc: Option<String>,
    pub language: Option<Language>,
    pub organization: Option<String>,
    pub birth_date: Option<Day>,
    pub comment: Option<String>,
    pub extern_properties: Option<String>,
}

impl Entry {
    /// As they were typed.
    pub fn ids(&self) -> Ids {
        Ids(self.ids.clone())
    }

    /// Whether someone has said on which day the decision was made. If not, the clock dates it.
    pub fn has_date(&self) -> bool {
        self.consent_date.is_some() || self.signatures.iter().any(|signature| signature.role.decides())
    }

    /// Nothing filled in yet.
    pub fn new(template: TemplateKey, ids: BTreeMap<String, String>) -> Self {
        Self {
            template,
            ids: Ids::from_iter(ids).0,
            answers: BTreeMap::new(),
            fields: BTreeMap::new(),
            signatures: Vec::new(),
            scans: Vec::new(),
            consent_date: None,
            valid_from: None,
            expiration: None,
            qc: None,
            language: None,
            organization: None,
            birth_date: None,
            comment: None,
            extern_properties: None,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[ts(optional_fields)]
pub struct SignatureEntry {
    pub role: Role,
    pub name: Option<String>,
    /// The signer's own id, such as the physician's.
    pub id: Option<String>,
    pub signed_at: Option<When>,
    pub place: Option<String>,
    /// Absent for a signature on paper.
    pub strokes: Option<Strokes>,
    /// The content hash at the time of signing. If given, the content may not have changed since.
    pub content: Option<Digest>,
}

/// JSON lets a key repeat and the last one win, which could turn a no into a yes unseen.
fn once_each<'de, D: Deserializer<'de>, V: Deserialize<'de>>(from: D) -> Result<BTreeMap<String, V>, D::Error> {
    struct OnceEach<V>(PhantomData<V>);

    impl<'de, V: Deserialize<'de>> Visitor<'de> for OnceEach<V> {
        type Value = BTreeMap<String, V>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("an object of names and values")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Self::Value, A::Error> {
            let mut map = BTreeMap::new();
            while let Some((key, value)) = access.next_entry::<String, V>()? {
                if map.contains_key(&key) {
                    return Err(A::Error::custom(crate::fault::name_repeated(key)));
                }
                map.insert(key, value);
            }
            Ok(map)
        }
    }

    from.deserialize_map(OnceEach(PhantomData))
}

fn ids_once_each<'de, D: Deserializer<'de>>(from: D) -> Result<BTreeMap<String, String>, D::Error> {
    once_each(from).map(|lists| Ids::from_lists(lists).0)
}

fn as_ids<S: Serializer>(ids: &BTreeMap<String, String>, to: S) -> Result<S::Ok, S::Error> {
    Ids(ids.clone()).serialize(to)
}

/// Values are stored as text, but a script may well write `3` or `true`.
fn field_values<'de, D: Deserializer<'de>>(from: D) -> Result<BTreeMap<String, String>, D::Error> {
    use serde_json::Value;
    let as_text = |(name, value)| match value {
        Value::Null => Ok((name, String::new())),
        Value::String(text) => Ok((name, text)),
        Value::Number(_) | Value::Bool(_) => Ok((name, value.to_string())),
        _ => Err(D::Error::custom(format!("expected text, a number, true or false for `{name}`"))),
    };
    once_each(from)?.into_iter().map(as_text).collect()
}
