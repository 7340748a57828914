//! What a store has delivered stays delivered, whatever becomes of the code.
//!
//! The store in `tests/fixtures/delivered` is never written anew. It has the targets `fhir`, `gics`, `uz` and `folder`.
//! Each got seven documents, by delivery or by hand: consents, one of them invalidated, and withdrawals under other ids
//! of the person. A fifth target, `paused`, is a folder that was not there. Nothing here sends.

use std::fs;

use cdesk_store::{Actor, DeliveryState, Store};
use jiff::Timestamp;
use serde_json::{Value, json};

use crate::support::{PASSWORD, Site, repository};

fn site() -> Site {
    let site = Site::untouched();
    fs::create_dir(site.store()).unwrap();
    for name in ["store.db", "keys.json"] {
        fs::copy(repository("tests/fixtures/delivered").join(name), site.store().join(name)).unwrap();
    }
    site.log_in("admin");
    site
}

#[test]
fn what_was_delivered_keeps_its_fingerprint_and_its_stored_notes() {
    let site = site();
    let (store, user) = Store::open(&site.store(), "admin", &PASSWORD.into()).unwrap();
    let actor = Actor { user: user.id, now: Timestamp::UNIX_EPOCH };
    for name in ["fhir", "gics", "uz", "folder"] {
        let closed = || {
            let rows = store.read(|tx| tx.deliveries::<Value>(name, &DeliveryState::CLOSED, None, (0, 99))).unwrap();
            Vec::from_iter(rows.into_iter().map(|row| (row.document, row.notes)))
        };
        let before = closed();
        assert_eq!(before.len(), 7);
        store.write_unaudited(actor, |tx| tx.queue_all(name)).unwrap();
        assert_eq!(closed(), []);

        // Listing classifies the queue, which compares each fingerprint and writes the notes anew.
        let open = site.ask("list_deliveries", json!({"name": name, "shelf": "open", "skip": 0, "most": 99}));
        assert_eq!(open["rows"], json!([]), "{name}");
        assert_eq!(closed(), before, "{name}");
    }
}

#[test]
fn a_stored_pause_keeps_its_reason() {
    let targets = site().ask("list_targets", json!({}));
    let paused = targets.as_array().unwrap().iter().find(|row| row["name"] == "paused").unwrap();
    assert_eq!(paused["trouble"]["code"], "cannot_write");
}
