//! JSON documents, read so that only one entry of a Bundle is in memory at a time.

use std::fmt;
use std::io::Read;

use serde::Deserialize;
use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

/// Takes a resource and its `fullUrl`, and says whether to go on.
pub type Take<'a> = &'a mut dyn FnMut(&str, Option<&str>) -> bool;

/// Hands over the entries of each Bundle, the members of each list, and any other object whole. `begin` is called
/// before each document.
pub fn unpack(reader: impl Read, begin: &dyn Fn(), take: Take) -> serde_json::Result<()> {
    let mut json = serde_json::Deserializer::from_reader(reader);
    loop {
        begin();
        json.deserialize_any(Document(take))?;
        match json.end() {
            // It is complaining of a further document.
            Err(error) if error.is_syntax() => {}
            end => return end,
        }
    }
}

fn hand_over<E: Error>(take: Take, json: &str, full_url: Option<&str>) -> Result<(), E> {
    if take(json, full_url) { Ok(()) } else { Err(E::custom("stopped")) }
}

struct Document<'a>(Take<'a>);

impl<'de> Visitor<'de> for Document<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a FHIR resource")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        while let Some(item) = list.next_element::<Box<RawValue>>()? {
            hand_over(self.0, item.get(), None)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let mut members = Vec::new();
        let mut is_bundle = None;
        while let Some(key) = map.next_key::<String>()? {
            let value = if key == "entry" && is_bundle != Some(false) {
                format!("[{}]", map.next_value_seed(Entries(self.0))?.join(","))
            } else {
                map.next_value::<Box<RawValue>>()?.get().to_owned()
            };
            if key == "resourceType" {
                is_bundle = Some(serde_json::from_str::<String>(&value).is_ok_and(|kind| kind == "Bundle"));
            }
            members.push(format!("{}:{value}", serde_json::Value::from(key)));
        }
        if is_bundle == Some(true) { Ok(()) } else { hand_over(self.0, &format!("{{{}}}", members.join(",")), None) }
    }
}

/// Gives back the entries that hold no resource: until `resourceType` is read, they may be those of a List.
struct Entries<'a>(Take<'a>);

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Entry<'a> {
    full_url: Option<String>,
    #[serde(borrow)]
    resource: Option<&'a RawValue>,
}

impl<'de> DeserializeSeed<'de> for Entries<'_> {
    type Value = Vec<String>;

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<Vec<String>, D::Error> {
        json.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for Entries<'_> {
    type Value = Vec<String>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list of entries")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Vec<String>, A::Error> {
        let mut others = Vec::new();
        while let Some(entry) = list.next_element::<Box<RawValue>>()? {
            match serde_json::from_str(entry.get()).map_err(A::Error::custom)? {
                Entry { full_url, resource: Some(resource) } => hand_over(self.0, resource.get(), full_url.as_deref())?,
                _ => others.push(entry.get().to_owned()),
            }
        }
        Ok(others)
    }
}
