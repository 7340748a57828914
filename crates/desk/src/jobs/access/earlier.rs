//! What an earlier export of access Consents has left in its folder.

use std::fs;
use std::path::Path;

use cdesk_exchange::fhir::access::ended_admin_consent;
use cdesk_model::fault::cannot_read;
use cdesk_model::{Domain, Result};
use serde_json::Value;

use crate::kernel::files::{self, Folder};

/// The files of the domain that the new export does not replace. Whoever loads the folder would load them too.
#[derive(Default)]
pub struct Leftovers {
    pub files: Vec<String>,
    /// The ids of their permits, which a server may still hold.
    pub permits: Vec<String>,
}

impl Leftovers {
    pub fn find(path: &Path, new: &Folder, domain: &Domain) -> Result<Self> {
        let unreadable = |error: std::io::Error| cannot_read(path, error.to_string());
        let mut leftovers = Self::default();
        for file in fs::read_dir(path).map_err(unreadable)? {
            let name = file.map_err(unreadable)?.file_name().to_string_lossy().into_owned();
            if !is_named_as_ours(&name) || new.holds(&name) {
                continue;
            }
            let bundle: Value = serde_json::from_slice(&files::read(&path.join(&name))?).unwrap_or_default();
            let resources = bundle["entry"].as_array().into_iter().flatten().map(|entry| &entry["resource"]);
            let consents = Vec::from_iter(resources.filter(|resource| resource["resourceType"] == "Consent"));
            // Several studies may share a folder.
            if consents.iter().any(|consent| is_of(consent, domain)) {
                let permits = consents.iter().filter(|consent| is_permit(consent));
                leftovers.permits.extend(permits.filter_map(|consent| consent["id"].as_str()).map(str::to_owned));
                leftovers.files.push(name);
            }
        }
        leftovers.permits.sort();
        Ok(leftovers)
    }
}

fn is_named_as_ours(name: &str) -> bool {
    let patient = name.strip_prefix("2-patient-").and_then(|rest| rest.strip_suffix(".json"));
    name == "1-admin-policies.json" || patient.is_some_and(|id| id.parse::<uuid::Uuid>().is_ok())
}

fn is_of(consent: &Value, domain: &Domain) -> bool {
    match consent["policyRule"]["text"].as_str() {
        Some(policy) => policy.split(';').next() == Some(&domain.name),
        None => consent["id"] == ended_admin_consent(domain, 0)["id"],
    }
}

fn is_permit(consent: &Value) -> bool {
    consent["status"] == "active" && consent["provision"]["type"] == "permit"
}
