//! The study package: a whole study, with its translations and records of finalization, in one JSON file.

use cdesk_model::merge::Fidelity;
use cdesk_model::{Domain, Error, Module, Policy, Problem, Result, Study, Template, Term};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::{Value, json};

use crate::{Imported, fault, json};

pub(crate) const FORMAT: &str = "consent-desk-study";
const VERSION: u64 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Package {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    #[serde(rename = "version")]
    _version: IgnoredAny,
    study: Study,
}

pub fn write(study: &Study) -> Vec<u8> {
    json::bytes(&json!({ "format": FORMAT, "version": VERSION, "study": study }))
}

/// `root` is `text`, parsed. The version is checked first, as a newer package would otherwise just look broken.
pub(crate) fn read(text: &str, root: &Value) -> Result<Imported> {
    match (&root["version"], root["version"].as_u64()) {
        (_, Some(VERSION)) => {}
        (_, Some(newer)) if newer > VERSION => return Err(fault::package_too_new(newer.to_string()).into()),
        (Value::Null, _) => return Err(fault::value_missing("version").into()),
        (other, _) => return Err(fault::value_unusable("version", other.to_string(), Term("expected.integer")).into()),
    }
    let package: Package = json::parse(text).map_err(|first| {
        let problems = problems(&root["study"]);
        if problems.len() > 1 { Error { problems } } else { first }
    })?;
    let format = format!("Consent Desk {VERSION} (JSON)");
    Ok(Imported { study: package.study, fidelity: Fidelity::Lossless, format, notes: Vec::new() })
}

/// serde stops at the first problem, so each item is tried alone.
fn problems(study: &Value) -> Vec<Problem> {
    fn each<T: DeserializeOwned>(study: &Value, list: &str) -> Vec<Problem> {
        let items = study[list].as_array().into_iter().flatten().enumerate();
        items.filter_map(|(at, item)| json::check_part::<T>(&format!("study.{list}[{at}]"), item)).collect()
    }
    let domain = Vec::from_iter(json::check_part::<Domain>("study.domain", &study["domain"]));
    [domain, each::<Policy>(study, "policies"), each::<Module>(study, "modules"), each::<Template>(study, "templates")]
        .concat()
}
