//! Search, cohorts, access Consents and the release of data, on a real store.

mod cohort;
mod consents;
mod date_settings;
mod dates;
mod opt_out;
mod release;
mod search;
mod shared;

use serde_json::{Value, json};

use crate::support::{Site, consent, demo_package};

const PSEUDONYMS: &str = "https://ths-greifswald.de/fhir/gics/identifiers/Pseudonym";

/// The demo study with a rule on "Use data". On 1 June 2026 only `yes` and `both` permit that, and only `both` recontact.
fn site() -> Site {
    let site = Site::empty();
    let mut package = demo_package();
    package["study"]["policies"][1]["access"] = json!([{
        "actors": ["Group/research"], "purpose": "HRESCH", "environment": "App/lab", "resourceTypes": ["Patient", "Observation"],
    }]);
    site.import(&package).unwrap();
    let changed = |name, change: &dyn Fn(&mut Value)| {
        let mut entry = consent(name);
        change(&mut entry);
        entry
    };
    site.record(&[
        consent("yes"),
        changed("both", &|entry| entry["answers"]["Recontact"] = "ACCEPTED".into()),
        changed("expired", &|entry| entry["expiration"] = json!({"date": "2026-05-01"})),
        consent("withdrawn"),
        withdrawal(json!({"Pseudonym": "withdrawn"})),
        changed("twice", &|entry| entry["ids"]["Case number"] = "007".into()),
        withdrawal(json!({"Case number": "007"})),
    ])
    .unwrap();
    site
}

fn withdrawal(ids: Value) -> Value {
    json!({"template": "Demo;Withdrawal;1.0", "ids": ids, "consentDate": "2026-04-04", "answers": {"Withdraw data use": "WITHDRAWN"}})
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn search(site: &Site, input: Value) -> Value {
    serde_json::from_slice(&site.file("search_consents", input).bytes).unwrap()
}

/// The patient of each Consent in a Bundle, sorted.
fn people(bundle: &Value) -> Vec<&str> {
    let value = |entry| Value::pointer(entry, "/resource/patient/identifier/value")?.as_str();
    let mut names = Vec::from_iter(list(&bundle["entry"]).filter_map(value));
    names.sort_unstable();
    names
}

fn erase(site: &Site, pseudonym: &str, documents: usize) {
    let ids = json!([{"type": "Pseudonym", "value": pseudonym}]);
    site.ask(
        "erase_participant",
        json!({"domain": "Demo", "ids": ids, "reason": "On request", "documents": documents, "despiteWarnings": true}),
    );
}

fn set_admin_policies(site: &Site, policies: Value) -> cdesk_model::Result<Value> {
    set_in_domain(site, "adminPolicies", policies)
}

fn set_in_domain(site: &Site, setting: &str, value: Value) -> cdesk_model::Result<Value> {
    let opened = site.ask("open_study", json!({"domain": "Demo"}));
    let mut domain = list(&opened["items"]).find(|item| item["content"]["kind"] == "domain").unwrap().clone();
    domain["content"]["item"][setting] = value;
    let edit =
        json!({"target": {"kind": "domain", "key": "Demo"}, "base": domain["revision"], "content": domain["content"]});
    site.upload("save_items", json!({"domain": "Demo", "edits": [edit]}), &[])
}
