//! Real gICS files, HL7's validator and a real FHIR server.

mod server;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cdesk_exchange::fhir::{self, MiiEdition};
use cdesk_model::merge::{Fidelity, merge};
use cdesk_model::{Document, Form, Study};
use serde_json::{Value, json};

use crate::gics_writing::{assert_survives, written};
use crate::support::*;

const MII_CONSENT: &str = "exports/mii-broad-consent-1.6.d.json";
const MII_WITHDRAWAL: &str = "repackaged/mii-partial-withdrawal-1.6.d.json";
/// Policies, modules and templates, as the files' list of sources counts them.
const FILES: [(&str, [usize; 3]); 7] = [
    (MII_CONSENT, [27, 13, 1]),
    (MII_WITHDRAWAL, [27, 12, 1]),
    ("exports/demo-deutschland-2.10.json", [9, 4, 2]),
    ("exports/demo-deutschland-2.9.json", [9, 4, 2]),
    ("exports/dummy-study-2.8.6.xml", [7, 4, 1]),
    ("exports/dummy-all-2.8.5.xml", [7, 4, 1]),
    ("exports/magic-sample-2.7.xml", [6, 2, 3]),
];

fn shared(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared").join(path)
}

fn real_file(name: &str) -> Vec<u8> {
    fs::read(shared("data/gics").join(name)).unwrap()
}

fn real_study(name: &str) -> Study {
    read(real_file(name)).study
}

#[test]
#[ignore = "needs ../shared"]
fn every_real_file_is_read_with_its_counts_and_nothing_left_out() {
    let present = ["exports", "repackaged"].map(|folder| shared("data/gics").join(folder).read_dir().unwrap().count());
    assert_eq!(present.iter().sum::<usize>(), FILES.len());
    for (name, counts) in FILES {
        let imported = read(real_file(name));
        assert_eq!(
            codes(&imported.notes),
            Vec::from_iter(name.contains("magic").then_some("characters_damaged")),
            "{name}"
        );
        let (study, report) = merge(None, imported.study, imported.fidelity);
        assert_eq!(report.problems, [], "{name}");
        assert_eq!([study.policies.len(), study.modules.len(), study.templates.len()], counts, "{name}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_mii_consent_and_its_withdrawal_merge_in_either_order_released_or_not() {
    for (first, second) in [(MII_CONSENT, MII_WITHDRAWAL), (MII_WITHDRAWAL, MII_CONSENT)] {
        for stored in [real_study(first), released(real_study(first))] {
            let (study, report) = merge(Some(stored), real_study(second), Fidelity::Gics);
            assert_eq!(report.problems, []);
            assert_eq!([study.modules.len(), study.templates.len()], [25, 2]);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_real_file_survives_import_export_and_import() {
    for (name, _) in FILES {
        assert_survives(&real_study(name));
    }
}

/// Every path with the JSON type found there.
fn shapes(value: &Value, path: &str) -> BTreeSet<String> {
    match value {
        Value::Array(items) => items.iter().flat_map(|item| shapes(item, &format!("{path}[]"))).collect(),
        Value::Object(values) => values.iter().flat_map(|(name, v)| shapes(v, &format!("{path}.{name}"))).collect(),
        simple => [format!("{path}: {:?}", std::mem::discriminant(simple))].into(),
    }
}

#[test]
#[ignore = "needs ../shared"]
fn our_export_has_the_names_shapes_and_order_of_the_real_2023_file() {
    let real: Value = serde_json::from_slice(&real_file(MII_CONSENT)).unwrap();
    let ours = written(&real_study(MII_CONSENT));
    assert_eq!(shapes(&ours, ""), shapes(&real, ""));
    assert_eq!(ours["supportedVersion"], real["supportedVersion"]);
    for object in ["", "/domain", "/policiesConsentPolicy/0", "/modulesConsentModule/2", "/templatesConsentTemplate/0"]
    {
        let names = |file: &Value| Vec::from_iter(file.pointer(object).unwrap().as_object().unwrap().keys().cloned());
        assert_eq!(names(&ours), names(&real));
    }
}

/// Each module that asks gets the answer that `answer` gives for its name.
fn answered(form: Form, answer: fn(&str) -> &'static str) -> (Form, Document) {
    let asking = form.parts.iter().filter(|part| part.asks());
    let answers = Value::from_iter(asking.map(|part| (part.name(), answer(part.name()))));
    let document = document(&form, json!({ "answers": answers }));
    (form, document)
}

/// All yes, mixed, all no, and a partial withdrawal.
fn mii_documents() -> [(Form, Document); 4] {
    let study = released(merge(Some(real_study(MII_CONSENT)), real_study(MII_WITHDRAWAL), Fidelity::Gics).0);
    let consent = form(&study, "Patienteneinwilligung");
    let withdrawal = form(&study, "Teilwiderruf");
    [
        answered(consent.clone(), |_| "ACCEPTED"),
        answered(consent.clone(), |name| if name.starts_with("BIOMAT") { "DECLINED" } else { "ACCEPTED" }),
        answered(consent, |_| "DECLINED"),
        answered(withdrawal, |name| if name.starts_with("BIOMAT") { "WITHDRAWN" } else { "NOT_CHOSEN" }),
    ]
}

#[test]
#[ignore = "needs ../shared"]
fn each_mii_policy_has_its_code_decision_and_period() {
    const ALL: [u8; 27] =
        [2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 15, 16, 17, 19, 20, 21, 22, 23, 25, 27, 28, 29, 31, 37, 38, 39];
    const FIVE_YEARS: [u8; 6] = [6, 15, 19, 21, 25, 39];
    const SAMPLES: [u8; 6] = [19, 20, 21, 22, 23, 25];
    let expected = |denied: &[u8]| {
        BTreeSet::from(ALL.map(|code| {
            if denied.contains(&code) {
                return format!("{code} deny 2026-03-02..3000-01-01");
            }
            format!("{code} permit 2026-03-02..{}-03-01", if FIVE_YEARS.contains(&code) { 2031 } else { 2056 })
        }))
    };
    for release in MiiEdition::ALL {
        let found = mii_documents().map(|(form, document)| {
            BTreeSet::from_iter(provisions(resources(&bundle(&form, &document, release), "Consent")[0]))
        });
        let withdrawn = SAMPLES.map(|code| format!("{code} deny 2026-03-02..3000-01-01")).into();
        assert_eq!(found, [expected(&[]), expected(&SAMPLES), expected(&ALL), withdrawn]);
    }
}

/// Our own samples: translations, guardians, fields and all five template types, with and without MII codes.
fn sample_documents() -> Vec<(Form, Document)> {
    let refused = json!({ "answers": { "Daten": "REFUSED", "Proben": "REFUSED", "Kontakt": "REFUSED" } });
    let entries = [
        ("Einwilligung", full_entry()),
        ("Einwilligung", refused),
        ("Widerruf", json!({ "answers": { "Widerruf": "WITHDRAWN" }, "signatures": [], "qc": "invalidated" })),
        ("Ablehnung", json!({})),
        ("Opt-out", json!({})),
        ("Widerspruch", json!({ "answers": { "Widerruf": "OBJECTED" } })),
    ];
    let studies = [full_study(), Study { policies: mii_study().policies, ..full_study() }];
    let cases = studies.iter().flat_map(|study| entries.iter().map(|(name, entry)| (form(study, name), entry.clone())));
    let mut samples = Vec::from_iter(cases.map(|(form, entry)| (form.clone(), document(&form, entry))));
    for (_, objection) in samples.iter_mut().filter(|(form, _)| form.template.key.name == "Widerspruch") {
        objection.outranks.push(cdesk_model::DocumentId::random());
    }
    samples
}

/// One call for all files, as the validator is slow to start. It checks each response against its Questionnaire.
fn assert_valid(release: MiiEdition, documents: Vec<(Form, Document)>, blank_forms: Vec<Form>) {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(shared("tools/fhir-check"));
    command.args(["--json", "--mii", &release.to_string()]).arg(folder.path());
    let save = |name: String, bytes: Vec<u8>| {
        fs::write(folder.path().join(&name), bytes).unwrap();
        folder.path().join(name)
    };
    let mut templates = BTreeSet::new();
    for (number, (form, document)) in documents.iter().enumerate() {
        let bundle = fhir::document_bundle(form, document, &files(document, number % 4), release);
        save(format!("document-{number}.json"), bundle.unwrap());
        save(format!("response-{number}.json"), fhir::response(form, document).unwrap());
        if templates.insert(&form.template.key) {
            command.arg("--defs").arg(save(format!("template-{number}.json"), fhir::template_bundles(form).remove(0)));
        }
    }
    for (number, form) in blank_forms.iter().enumerate() {
        save(format!("blank-{number}.json"), fhir::template_bundles(form).remove(0));
    }

    let output = command.output().unwrap();
    let reports = Vec::from_iter(serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>().flatten());
    assert_eq!(reports.len(), folder.path().read_dir().unwrap().count(), "{}", String::from_utf8_lossy(&output.stderr));
    let mut faults = Vec::new();
    for report in &reports {
        for issue in report["issues"].as_array().unwrap() {
            let message = issue["message"].as_str().unwrap();
            if issue["severity"] == "error" || message.contains("could not be resolved, so no validation") {
                faults.push(format!("{} {}: {message}", report["file"], issue["path"]));
            }
        }
    }
    assert!(faults.is_empty() && output.status.success(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs ../shared"]
fn the_validator_finds_no_error_under_mii_2025() {
    let studies = FILES[2..].iter().map(|(name, _)| real_study(name));
    let forms = studies.flat_map(|study| Vec::from_iter(study.templates.iter().map(|t| study.form(&t.key).unwrap())));
    assert_valid(MiiEdition::Y2025, [mii_documents().into(), sample_documents()].concat(), forms.collect());
}

#[test]
#[ignore = "needs ../shared"]
fn the_validator_finds_no_error_under_mii_2026() {
    assert_valid(MiiEdition::Y2026, [mii_documents().into(), sample_documents()].concat(), Vec::new());
}
