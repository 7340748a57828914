use serde_json::{Value, json};

use super::*;

/// A yes to every question, countersigned nine days after the participant signed.
fn consent(pseudonym: &str) -> Value {
    let modules = ["Data use", "Data sharing", "Samples", "Genetic analysis", "Recontact", "Findings"];
    json!({
        "template": "Demo;Consent;1.0",
        "ids": {"Pseudonym": pseudonym, "Case number": format!("case of {pseudonym}")},
        "answers": BTreeMap::from_iter(modules.map(|module| (module, "ACCEPTED"))),
        "signatures": [{"role": "participant", "signedAt": "2026-03-01"}, {"role": "physician", "signedAt": "2026-03-10"}],
    })
}

#[test]
fn the_demo_is_refused_what_the_bedside_is() {
    let now: Timestamp = "2026-06-01T10:00Z".parse().unwrap();
    let try_all = |tx: &Transaction, _: &User| -> Result<()> {
        let reading = Reading { language: Language::german(), zone: Zone::of_device() };
        let study = cdesk_exchange::read_study(STUDY, &reading)?.study;
        tx.save_study(&study, cdesk_store::ItemChange::Imported)?;
        device::save(tx, Device { site: SITE.to_owned(), idle_minutes: 0 })?;
        let refusals = |entry: Value| {
            let entry: Entry = serde_json::from_value(entry).unwrap();
            let form = study.form(&entry.template).unwrap();
            let new_document = NewDocument::for_demo(tx, &form, &entry, USER, now, None).unwrap();
            new_document.store(tx, &form).err().map(|error| error.codes()).unwrap_or_default()
        };

        assert_eq!(refusals(consent("a")), [""; 0]);
        assert_eq!(refusals(consent("a")), ["document_exists"]);

        let mut of_minor = consent("b");
        of_minor["birthDate"] = "2020-01-01".into();
        assert_eq!(refusals(of_minor), ["guardian_missing"]);

        let mut with_open_question = consent("c");
        with_open_question["answers"].as_object_mut().unwrap().remove("Findings");
        assert_eq!(refusals(with_open_question), ["answer_missing"]);

        let mut joining_two = consent("d");
        joining_two["ids"]["Case number"] = "case of a".into();
        assert_eq!(refusals(joining_two), ["id_conflict"]);

        let withdrawal = json!({
            "template": "Demo;Withdrawal;1.0",
            "ids": {"Pseudonym": "e"},
            "answers": {"Withdraw samples": "WITHDRAWN"},
            "signatures": [{"role": "participant", "signedAt": "2026-03-05"}],
        });
        assert_eq!(refusals(withdrawal), [""; 0]);
        assert_eq!(refusals(consent("e")), ["withdrawn_since"]);
        Ok(())
    };
    let folder = tempfile::tempdir().unwrap();
    Store::create(&folder.path().join("demo"), USER, &PASSWORD.into(), now, try_all).unwrap();
}
