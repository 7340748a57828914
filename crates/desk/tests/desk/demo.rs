use serde_json::json;

use crate::support::Site;

#[test]
fn the_demo_opens_without_a_password_and_leaves_the_real_store_alone() {
    let site = Site::untouched();
    let session = site.ask("open_demo", json!({}));
    assert_eq!(session["storeExists"], false);
    assert!(session["login"]["demoPassword"].is_string());

    let list = site.ask("list_documents", json!({"query": {}, "skip": 0, "most": 100}));
    let rows = list["rows"].as_array().unwrap();
    let count = |kind: &str| rows.iter().filter(|row| row["kind"] == kind).count();
    assert_eq!([count("CONSENT"), count("REFUSAL"), count("REVOCATION")], [27, 3, 3]);
    assert!(rows.iter().all(|row| row["ids"]["Pseudonym"].as_str().unwrap().starts_with("DEMO-")));

    let counts = site.ask("count_worklists", json!({"query": {}}));
    assert_eq!(
        json!(Vec::from_iter(counts.as_array().unwrap().iter().map(|list| &list["count"]))),
        json!([1, 1, 6, 3, 5, 0, 0])
    );

    site.ask("create_store", json!({"name": "admin", "password": "long enough"}));
    assert_eq!(site.ask("list_studies", json!({})), json!([]));
    site.ask("open_demo", json!({}));
    assert_eq!(site.ask("list_documents", json!({"query": {}, "skip": 0, "most": 1}))["total"], 33);
}
