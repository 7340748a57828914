//! Read only looks at the screen, and takes no participant's data away.

use serde_json::json;

use crate::support::{Site, consent, demo_package};

#[test]
fn read_only_sees_a_document_and_saves_only_blank_forms() {
    let site = Site::with_demo_study();
    let id = site.record(&[consent("p-1")]).unwrap().remove(0);
    assert_eq!(site.ask("open_pdf", json!({"id": id}))["maySave"], true);
    site.add_user("monitor", json!({"everywhere": ["readOnly"]}));
    site.log_in("monitor");

    let pages = site.ask("open_pdf", json!({"id": id}));
    assert_eq!(pages["maySave"], false);
    let picture = site.file("page_image", json!({"ticket": pages["ticket"], "page": 0, "width": 100}));
    assert!(picture.bytes.starts_with(b"\x89PNG"));
    assert_eq!(site.refused("download_pdf", json!({"ticket": pages["ticket"]})), ["forbidden"]);

    let blank = site.ask("print_blank", json!({"template": "Demo;Refusal;1.0"}));
    assert_eq!(blank["maySave"], true);
    assert!(site.file("download_pdf", json!({"ticket": blank["ticket"]})).bytes.starts_with(b"%PDF"));
}

#[test]
fn a_nurse_of_one_study_saves_nothing_of_a_study_that_she_may_only_read() {
    let site = Site::with_demo_study();
    let in_other = |text: String| serde_json::from_str(&text.replace("\"Demo", "\"Other")).unwrap();
    site.import(&in_other(demo_package().to_string())).unwrap();
    let ids = site.record(&[consent("watched"), in_other(consent("nursed").to_string())]).unwrap();
    site.add_user("kim", json!({"domains": {"Demo": ["readOnly"], "Other": ["nurse"]}}));
    site.log_in("kim");

    assert_eq!(site.ask("list_documents", json!({"query": {}, "skip": 0, "most": 10}))["total"], 2);
    let files = [
        ("save_documents", json!({"query": {}, "language": "en"})),
        ("save_worklist", json!({"list": "expiring", "query": {"daysAhead": 9999}, "language": "en"})),
        ("search_consents", json!({"query": "status=active"})),
        ("search_consents", json!({"query": "status=active", "by": "person"})),
    ];
    for (operation, input) in files {
        let saved = site.ask(operation, input).to_string();
        assert!(saved.contains("nursed") && !saved.contains("watched"), "{operation}: {saved}");
    }
    let pages = site.ask("open_pdf", json!({"id": ids[0]}));
    assert_eq!(site.refused("download_pdf", json!({"ticket": pages["ticket"]})), ["forbidden"]);
}
