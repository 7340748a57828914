//! The worked status cases, each imported, recorded and asked through a store.

use std::fs;

use jiff::Timestamp;

use super::*;
use crate::support::repository;

fn each(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn expiration(given: &Value) -> Value {
    json!({"period": given["period"], "date": given["fixedDate"]})
}

/// A domain named after the case, with a template for each document.
fn study(case: &Value) -> Value {
    let name = text(&case["id"]);
    let domain = &case["domain"];
    let key = |policy: &Value| format!("{name};{};{}", text(&policy["name"]), text(&policy["version"]));
    let mut modules = Vec::new();
    let mut templates = Vec::new();
    for (number, document) in each(&case["documents"]).enumerate() {
        let mut assigned = Vec::new();
        for (position, module) in each(&document["modules"]).enumerate() {
            let module_key = format!("{name};M{number}-{position};1.0");
            let held = each(&module["policies"])
                .map(|p| json!({"policy": key(p), "expiration": expiration(&p["expiration"])}));
            modules.push(json!({"key": module_key, "language": "en", "policies": Vec::from_iter(held)}));
            assigned.push(json!({"module": module_key, "offered": [module["status"]], "expiration": expiration(&module["expiration"])}));
        }
        templates.push(json!({
            "key": format!("{name};T{number};1.0"),
            "type": document["templateType"],
            "language": "en",
            "modules": assigned,
            "signers": [{"role": "participant", "required": true}, {"role": "physician", "required": true}],
            "expiration": expiration(&document["templateExpiration"]),
        }));
    }
    let qc = json!({"valid": domain["validQcTypes"], "invalid": domain["invalidQcTypes"], "default": domain["defaultQcType"]});
    json!({
        "domain": {
            "name": name,
            "timeZone": "UTC",
            "idTypes": Vec::from_iter(each(&domain["signerIdTypes"]).map(|name| json!({"name": name}))),
            "versionFormats": {"policies": domain["policyVersionFormat"]},
            "expiration": expiration(&domain["expiration"]),
            "settings": {
                "withdrawalIsPermanent": domain["revokeIsPermanent"],
                "highestVersionWins": domain["takeHighestVersion"],
                "mostSpecificExpirationWins": domain["takeMostSpecificValidity"],
                "evidenceRequired": false,
                "qualityControl": qc,
            },
        },
        "policies": Vec::from_iter(each(&domain["policies"]).map(|policy| json!({"key": key(policy)}))),
        "modules": modules,
        "templates": templates,
    })
}

fn entry(domain: &str, number: usize, document: &Value) -> Value {
    let answers = each(&document["modules"]).enumerate();
    let signed = [("participant", &document["patientSignedAt"]), ("physician", &document["physicianSignedAt"])];
    let signatures =
        signed.iter().filter(|(_, at)| !at.is_null()).map(|(role, at)| json!({"role": role, "signedAt": at}));
    json!({
        "template": format!("{domain};T{number};1.0"),
        "ids": Value::from_iter(each(&document["signerIds"]).map(|id| (text(&id["type"]), text(&id["value"])))),
        "answers": Value::from_iter(answers.map(|(at, module)| (format!("M{number}-{at}"), text(&module["status"])))),
        "signatures": Vec::from_iter(signatures),
        "consentDate": document["consentDate"],
        "validFrom": document["validFrom"],
        "expiration": expiration(&document["documentExpiration"]),
        "qc": document["qcType"],
    })
}

fn question(query: &Value) -> Value {
    let range = &query["versionRange"];
    let versions = match query["version"].as_str() {
        _ if query["ignoreVersion"] == true => String::new(),
        Some(version) => version.to_owned(),
        None => {
            let open = if range["fromInclusive"] == true { '[' } else { '(' };
            let close = if range["toInclusive"] == true { ']' } else { ')' };
            format!("{open}{},{}{close}", text(&range["from"]), text(&range["to"]))
        }
    };
    let matching = json!({"AT_LEAST_ONE": "any", "AT_LEAST_ALL": "all", "EXACT": "exact"});
    let options = json!({
        "versions": versions,
        "matching": matching[text(&query["idMatching"])],
        "unknownAsDeclined": query["unknownAsDeclined"],
        "noAliases": query["useAliases"] == false,
        "asKnownThen": query["useHistoricalData"],
    });
    json!({"policy": query["policyName"], "at": query["requestDate"], "options": options})
}

fn outcome(site: &Site, case: &Value) -> Value {
    let domain = text(&case["id"]);
    site.import(&json!({"format": "consent-desk-study", "version": 1, "study": study(case)})).expect(domain);
    for (number, document) in each(&case["documents"]).enumerate() {
        site.set_clock(text(&document["storedAt"]).parse::<Timestamp>().unwrap());
        site.record(&[entry(domain, number, document)]).expect(domain);
    }
    for alias in each(&case["aliases"]) {
        let link = json!({"domain": domain, "main": alias["original"], "alias": alias["alias"]});
        site.ask("add_alias", link.clone());
        if alias["active"] == false {
            site.ask("remove_alias", link);
        }
    }
    let input = json!({"domain": domain, "ids": case["query"]["signerIds"], "question": question(&case["query"])});
    match site.upload("show_gics_status", input, &[]).map_err(|refusal| refusal.codes()[0]) {
        Ok(rows) => json!({"status": rows[0]["status"], "isConsented": rows[0]["status"] == "ACCEPTED"}),
        Err("policy_unknown" | "policy_version_unknown") => json!({"error": "UNKNOWN_POLICY"}),
        Err("id_type_unknown") => json!({"error": "UNKNOWN_SIGNER_ID_TYPE"}),
        Err(other) => json!({"error": other}),
    }
}

#[test]
#[ignore = "needs ../shared"]
fn all_59_worked_cases_give_the_status_expected_here_under_the_rules_of_gics() {
    let file: Value =
        serde_json::from_slice(&fs::read(repository("../shared/cases/policy-status.json")).unwrap()).unwrap();
    let site = Site::empty();
    assert_eq!(each(&file["cases"]).count(), 59);
    for case in each(&file["cases"]) {
        assert_eq!(outcome(&site, case), case["expectedHere"], "{} {}", case["id"], case["title"]);
    }
}
