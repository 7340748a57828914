//! A program written against release dd8276a. It must go on compiling and working as it stands: never edit it to
//! follow a new name.
#![allow(deprecated)]

use std::collections::BTreeMap;
use std::path::Path;

use cdesk_desk::documents::ShowDocument;
use cdesk_desk::door::{self, Reply};
use cdesk_desk::export::{ExportFhir, MiiRelease};
use cdesk_desk::import::ImportOptions;
use cdesk_desk::session::CreateStore;
use cdesk_desk::status::{ShowStatus, StatusQuestion};
use cdesk_desk::{Desk, File, Options};
use cdesk_model::standing::{Id, Reason};
use cdesk_model::{Class, Entry, Item, Language, Refusal, Status, TemplateKey};
use serde_json::json;

fn set_up(folder: &Path) -> Result<Desk, Refusal> {
    let desk = Desk::new(Options::at(Some(folder.join("store"))));
    desk.run(CreateStore { name: "admin".into(), password: "correct horse battery".into(), site: None })?;
    let study =
        File { name: "study.json".into(), bytes: include_bytes!("../../../../assets/demo/study.json").to_vec() };
    desk.import(&[study], &ImportOptions { language: Language::english(), release: true, preview: false })?;
    Ok(desk)
}

fn withdrawal(template: TemplateKey) -> Entry {
    let mut entry = Entry::new(template, BTreeMap::from([("Pseudonym".to_owned(), "p-1".to_owned())]));
    entry.ids.insert("Case number".to_owned(), "7".to_owned());
    entry.answers.insert("Withdraw data use".to_owned(), Status::Withdrawn.to_string());
    entry
}

#[test]
fn a_program_of_the_first_release_records_asks_and_exports() -> Result<(), Refusal> {
    let folder = tempfile::tempdir().unwrap();
    let desk = set_up(folder.path())?;
    let study = desk.studies(Some("Demo"))?.remove(0);
    let template = study.templates.iter().find(|template| template.key.name == "Withdrawal").unwrap();
    assert!(template.is_released());

    let entry = serde_json::to_vec(&withdrawal(template.key.clone())).unwrap();
    let id = desk.record(&entry, folder.path())?[0];
    let document = desk.run(ShowDocument { id })?;
    let case_number: &String = &document.row.ids.0["Case number"];
    assert_eq!(case_number, "7");
    assert_eq!(document.row.answers["Withdraw data use"].class(), Class::Declined);

    let question = StatusQuestion { policy: Some("Use data".into()), at: None, options: None };
    let rows = desk.run(ShowStatus { domain: "Demo".into(), ids: vec![Id::new("Pseudonym", "p-1")], question })?;
    assert_eq!((rows[0].verdict.status, rows[0].verdict.reason), (Class::Declined, Reason::Withdrawn));

    let export = folder.path().join("export");
    let order = ExportFhir {
        domain: "Demo".into(),
        mii: MiiRelease::default(),
        folder: export,
        subfolder: None,
        options: None,
    };
    assert_eq!(desk.run(order)?.documents, 1);

    assert!(door::names().contains(&"list_studies"));
    let reply = desk.call("list_studies", json!({}), Vec::new())?;
    assert!(matches!(reply, Reply::Json(studies) if studies[0]["name"] == "Demo"));
    let refused: Refusal = desk.studies(Some("Other")).unwrap_err();
    assert_eq!(refused.codes(), ["domain_unknown"]);
    Ok(())
}
