//! The same documents by each way in. The demo takes no input, so its test stands beside its code.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use cdesk_exchange::transfer::Manifest;
use cdesk_model::saving::{self, Circumstances, Origin};
use cdesk_model::{Digest, DocumentId, Entry, Language, Result, Zone};
use serde_json::{Value, json};

use crate::support::{Site, demo_package, repository};

const STORED: &str = "stored";

struct Case {
    name: &'static str,
    entry: Value,
    /// A document that the desk holds by the time the entry is saved.
    earlier: Option<Value>,
    /// The code of the refusal at the bedside, from a file and from another desk.
    outcomes: [&'static str; 3],
}

fn cases() -> Vec<Case> {
    let case = |name, entry, outcomes| Case { name, entry, earlier: None, outcomes };
    let mut open = consent("open");
    open["answers"].as_object_mut().unwrap().remove("Findings");
    vec![
        case("a sound consent", consent("sound"), [STORED; 3]),
        case("an unusable id", consent("in\u{200b}visible"), ["id_unusable", "id_unusable", "document_unfit"]),
        case(
            "an unsigned yes",
            changed(consent("unsigned"), "/signatures", json!([])),
            ["signature_missing", "signature_missing", STORED],
        ),
        case(
            "a minor's yes without a guardian",
            changed(consent("minor"), "/birthDate", json!("2020-01-01")),
            ["guardian_missing", "guardian_missing", STORED],
        ),
        case(
            "a yes that another answer rules out",
            changed(consent("contradiction"), "/answers/Samples", json!("DECLINED")),
            ["yes_without_parent", "yes_without_parent", STORED],
        ),
        case(
            "a yes of a future day",
            changed(consent("future"), "/signatures/1/signedAt", json!("2026-07-01")),
            ["date_in_future", "date_in_future", STORED],
        ),
        case("an open question", open, ["answer_missing", STORED, STORED]),
        case(
            "a withdrawal of nothing",
            changed(withdrawal("nothing"), "/answers/Withdraw samples", json!("NOT_CHOSEN")),
            ["nothing_withdrawn", STORED, STORED],
        ),
        Case {
            name: "a yes that joins two people",
            entry: consent("joining"),
            earlier: Some(changed(consent("joining"), "/ids/Pseudonym", json!("joined"))),
            outcomes: ["id_conflict", STORED, STORED],
        },
        Case {
            name: "a yes that was withdrawn before the physician signed",
            entry: consent("withdrawn"),
            earlier: Some(withdrawal("withdrawn")),
            outcomes: ["withdrawn_since", STORED, STORED],
        },
        Case {
            name: "a duplicate",
            entry: consent("twice"),
            earlier: Some(consent("twice")),
            outcomes: ["document_exists", "document_exists", STORED],
        },
        Case {
            name: "a no of a future day that joins two people",
            entry: changed(withdrawal("no"), "/signatures/0/signedAt", json!("2026-07-01")),
            earlier: Some(changed(consent("no"), "/ids/Pseudonym", json!("another"))),
            outcomes: [STORED; 3],
        },
    ]
}

/// A yes to every question, signed on paper on 1 March and countersigned on the 10th.
fn consent(person: &str) -> Value {
    let modules = ["Data use", "Data sharing", "Samples", "Genetic analysis", "Recontact", "Findings"];
    json!({
        "template": "Demo;Consent;1.0",
        "ids": {"Pseudonym": person, "Case number": format!("case {person}")},
        "birthDate": null,
        "answers": BTreeMap::from_iter(modules.map(|module| (module, "ACCEPTED"))),
        "signatures": [{"role": "participant", "signedAt": "2026-03-01"}, {"role": "physician", "signedAt": "2026-03-10"}],
    })
}

fn withdrawal(person: &str) -> Value {
    json!({
        "template": "Demo;Withdrawal;1.0",
        "ids": {"Pseudonym": person, "Case number": format!("case {person}")},
        "answers": {"Withdraw samples": "WITHDRAWN"},
        "signatures": [{"role": "participant", "signedAt": "2026-03-05"}],
    })
}

fn changed(mut entry: Value, pointer: &str, value: Value) -> Value {
    *entry.pointer_mut(pointer).unwrap() = value;
    entry
}

/// Tries every case on one desk. `way` is the position of its outcome.
fn assert_outcomes(way: usize, save: impl Fn(&Site, &Case) -> Result<()>) {
    let site = Site::with_demo_study();
    let stored = || site.ask("list_documents", json!({"query": {}, "skip": 0, "most": 1}))["total"].as_u64().unwrap();
    for case in cases() {
        let before = stored() + u64::from(case.earlier.is_some());
        let outcome = save(&site, &case).map_or_else(|error| error.codes()[0], |()| STORED);
        assert_eq!(outcome, case.outcomes[way], "{}", case.name);
        assert_eq!(stored() - before, u64::from(outcome == STORED), "{}", case.name);
    }
}

fn record_earlier(site: &Site, case: &Case) {
    if let Some(earlier) = &case.earlier {
        site.record(std::slice::from_ref(earlier)).unwrap();
    }
}

#[test]
fn the_bedside_refuses_what_can_still_be_put_right_and_never_a_no() {
    assert_outcomes(0, |site, case| {
        let entry = &case.entry;
        let start = json!({"template": entry["template"], "ids": entry["ids"], "medium": "paper"});
        let draft = site.upload("start_draft", start, &[])?["row"]["id"].take();
        let change = |change: Value| site.ask("change_draft", json!({"draft": draft, "change": change}));
        for (module, answer) in entry["answers"].as_object().unwrap() {
            change(json!({"kind": "answer", "modules": [module], "answer": answer}));
        }
        change(json!({"kind": "birthDate", "value": entry["birthDate"].as_str().unwrap_or_default()}));
        for given in entry["signatures"].as_array().unwrap() {
            let signature = json!({"name": "", "place": "", "day": given["signedAt"]});
            site.ask("note_paper_signature", json!({"draft": draft, "role": given["role"], "signature": signature}));
        }
        record_earlier(site, case);
        site.upload("finish_draft", json!({"draft": draft}), &[]).map(drop)
    });
}

#[test]
fn a_file_is_refused_only_by_the_rules_for_saving_and_for_a_duplicate() {
    assert_outcomes(1, |site, case| {
        record_earlier(site, case);
        site.record(std::slice::from_ref(&case.entry)).map(drop)
    });
}

#[test]
fn all_that_another_desk_has_saved_is_taken_if_it_fits_its_form() {
    let other = Site::with_demo_study();
    let id = other.record(&[consent("exported")]).unwrap().remove(0);
    let export = other.folder.path().join("export");
    other.ask("export_fhir", json!({"domain": "Demo", "mii": "2025", "folder": export}));

    assert_outcomes(2, |site, case| {
        record_earlier(site, case);
        replace_document(&export, &id, saved_without_rules(&case.entry));
        site.desk.receive(std::slice::from_ref(&export), &Default::default()).map(drop)
    });
}

/// The document as a desk with more lenient rules would have saved it.
fn saved_without_rules(entry: &Value) -> Value {
    let reading = cdesk_exchange::Reading { language: Language::german(), zone: Zone::of_device() };
    let study = cdesk_exchange::read_study(demo_package().to_string().as_bytes(), &reading).unwrap().study;
    let entry: Entry = serde_json::from_value(entry.clone()).unwrap();
    let circumstances = Circumstances {
        id: DocumentId::random(),
        now: "2026-06-01T10:00Z".parse().unwrap(),
        user: "nurse".to_owned(),
        site: String::new(),
        origin: Origin::File,
        scans: Vec::new(),
    };
    let (document, _) = saving::examine(&study.form(&entry.template).unwrap(), &entry, circumstances);
    json!(document)
}

fn replace_document(export: &Path, id: &str, document: Value) {
    let record_path = export.join(format!("{id}.record.cdesk"));
    let before = fs::read_to_string(&record_path).unwrap();
    let after = changed(serde_json::from_str(&before).unwrap(), "/document", document).to_string();
    fs::write(record_path, &after).unwrap();

    let manifest_path = export.join(Manifest::NAME);
    let manifest = fs::read_to_string(&manifest_path).unwrap();
    fs::write(manifest_path, manifest.replace(&Digest::of(&before).0, &Digest::of(&after).0)).unwrap();
}

#[test]
fn only_the_intake_stores_a_document_that_was_not_there() {
    let intake = [("records/intake/mod.rs", 2)];
    // Each of these writes back a document that it has read from the store.
    let later_changes = [
        ("jobs/capture/bedside/finishing.rs", 1),
        ("jobs/evidence/mentions.rs", 1),
        ("jobs/office/quality/check.rs", 1),
        ("jobs/site/transfer/guarding.rs", 1),
        ("records/clock.rs", 1),
        ("records/later_changes.rs", 1),
    ];
    let allowed = intake.into_iter().chain(later_changes).map(|(file, calls)| (file.to_owned(), calls));

    let mut found = BTreeMap::new();
    count_writes(&repository("crates/desk/src"), "", &mut found);
    assert_eq!(found, BTreeMap::from_iter(allowed), "a new document is stored by `records::intake::NewDocument`");
}

/// By file, the calls of the store's two methods that write a document.
fn count_writes(folder: &Path, prefix: &str, found: &mut BTreeMap<String, usize>) {
    for entry in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap()) {
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            count_writes(&entry.path(), &format!("{name}/"), found);
            continue;
        }
        let source = fs::read_to_string(entry.path()).unwrap();
        let calls = source.matches(".put_document(").count() + source.matches(".merge_document(").count();
        if calls > 0 {
            found.insert(name, calls);
        }
    }
}
