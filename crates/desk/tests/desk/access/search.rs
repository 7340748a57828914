use serde_json::json;

use super::{people, search, site};

const PERMITS_USE: &str = "mii-provision-provision-code-type=Use%20data$permit";

#[test]
fn by_document_a_withdrawn_yes_is_still_found_and_by_policy_it_is_not() {
    let site = site();
    let found = |query: &str, by| search(&site, json!({"query": query, "by": by}));
    assert_eq!(people(&found(PERMITS_USE, "document")), ["both", "expired", "twice", "withdrawn", "yes"]);
    assert_eq!(people(&found(PERMITS_USE, "policy")), ["both", "yes"]);
    assert_eq!(found(&PERMITS_USE.replace("permit", "deny"), "policy")["total"], 2);
    let named = search(&site, json!({"query": format!("category=policy&domain:identifier=Demo&{PERMITS_USE}")}));
    assert_eq!(people(&named), ["both", "yes"]);

    // Collect data, Use data and Recontact.
    let totals = ["document", "policy", "person"].map(|by| found("patient:identifier=both", by)["total"].clone());
    assert_eq!(totals, [1, 3, 1]);
    assert_eq!(found("domain=Other", "document")["total"], 0);
    assert_eq!(site.refused("search_consents", json!({"query": "colour=red"})), ["parameter_unknown"]);
}

#[test]
fn a_search_is_audited_without_the_id_that_was_asked_for() {
    let site = site();
    search(&site, json!({"query": "status=active&patient:identifier=both"}));
    let (store, _) = cdesk_store::Store::open(&site.store(), "admin", &crate::support::PASSWORD.into()).unwrap();
    let entry = store.read(|tx| tx.entries_of_kinds(&[cdesk_store::ActionKind::ConsentsSearched])).unwrap().remove(0);
    assert_eq!(entry.note.as_deref(), Some("1; status=active&patient:identifier"));
}
