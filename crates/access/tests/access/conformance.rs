//! HL7's definitions, and other projects' Consents.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cdesk_access::search::in_files;
use cdesk_access::{Source, compartments};
use serde_json::Value;

use crate::support::berlin;

const EXAMPLES: &str = "hl7.fhir.r4.examples";

/// A file of HL7's package, which npm fetches once.
fn hl7(name: &str) -> Value {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let archive = format!("{EXAMPLES}-4.0.1.tgz");
    let run = |program, arguments: &[&str]| {
        let output = Command::new(program).args(arguments).current_dir(folder).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    };
    if !folder.join(&archive).exists() {
        run("npm", &["pack", "--silent", &format!("{EXAMPLES}@4.0.1")]);
    }
    serde_json::from_slice(&run("tar", &["xzOf", &archive, "--occurrence", &format!("package/{name}.json")])).unwrap()
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

#[test]
#[ignore = "needs ../shared"]
fn the_compartments_are_those_that_hl7_defines() {
    let parameters = hl7("Bundle-searchParams");
    for compartment in ["patient", "encounter"] {
        let definition = hl7(&format!("CompartmentDefinition-{compartment}"));
        let mut kinds = BTreeSet::from(["Parameters"]);
        for member in list(&definition["resource"]) {
            let kind = member["code"].as_str().unwrap();
            let mut expected = BTreeSet::new();
            for code in list(&member["param"]).filter(|code| *code != "{def}") {
                let mut all = list(&parameters["entry"]).map(|entry| &entry["resource"]);
                let parameter =
                    all.find(|one| one["code"] == *code && list(&one["base"]).any(|base| base == kind)).unwrap();
                let paths = parameter["expression"]
                    .as_str()
                    .unwrap()
                    .split('|')
                    .map(|path| path.trim().trim_start_matches('('));
                let own = paths.filter_map(|path| path.strip_prefix(kind)?.strip_prefix('.'));
                expected.extend(own.map(|path| path.replace(".where(resolve() is Patient)", "")));
            }
            let ours = compartments::of(kind).unwrap();
            let ours = if compartment == "patient" { &ours.patient } else { &ours.encounter };
            assert_eq!(BTreeSet::from_iter(ours.iter().map(|path| path.join("."))), expected, "{kind}");
            assert!(ours.iter().all(|path| path.len() <= 3), "{kind}");
            kinds.insert(kind);
        }
        assert_eq!(kinds, cdesk_model::access::resource_types().collect());
    }
}

fn shared(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared").join(path)
}

fn total(query: &str, paths: &[PathBuf]) -> usize {
    in_files(&query.parse().unwrap(), &Source::at(paths).unwrap(), &berlin()).unwrap().total()
}

#[test]
#[ignore = "needs ../shared"]
fn every_consent_of_other_projects_can_be_searched() {
    let mut found = 0;
    for source in Source::at(&[shared("data/fhir"), shared("data/gics/fhir")]).unwrap() {
        let text = fs::read_to_string(&source.name).unwrap().replace(char::is_whitespace, "");
        let count = text.matches(r#""resourceType":"Consent""#).count();
        if count > 0 {
            let query = "mii-provision-provision-type=permit,deny&mii-provision-provision-period=ge1900";
            assert_eq!(total(query, &[source.name.clone().into()]), count, "{}", source.name);
        }
        found += count;
    }
    assert_eq!(found, 27);
}

#[test]
#[ignore = "needs ../shared"]
fn both_searches_on_the_slides_of_gics_work() {
    let slides = fs::read_to_string(shared("reference/mii-consent-with-gics.de.txt")).unwrap();
    let examples = Vec::from_iter(slides.split("```").filter(|block| block.trim().starts_with("GET")));
    assert_eq!(examples.len(), 2);
    // Both permit the policy, from 2021 and from 2025.
    let files = ["torch-VHF006_Consent", "mv64e-fake_broadConsent_mii_response_permit"]
        .map(|name| shared(&format!("data/fhir/{name}.json")));
    for (example, expected) in examples.into_iter().zip([[1, 1], [0, 1]]) {
        for query in [example.to_owned(), example.replace('\n', ""), example.replace("  \n", "")] {
            assert_eq!(files.clone().map(|file| total(&query, &[file])), expected, "{query}");
        }
    }
}
