//! What someone with the database key could do, and how it shows.

use cdesk_model::Digest;
use jiff::Timestamp;

use crate::{Action, Actor, Event, Store};

fn store() -> (tempfile::TempDir, Store, Actor) {
    let folder = tempfile::tempdir().unwrap();
    let now = Timestamp::now();
    let fill = |tx: &crate::Transaction, _: &_| {
        (3..=5).try_for_each(|n| tx.audit(Event::about(n, Action::DraftDiscarded { reason: "why".into() })))
    };
    let (store, user, _) = Store::create(folder.path(), "admin", &"long enough".into(), now, fill).unwrap();
    (folder, store, Actor { user: user.id, now })
}

fn tamper(store: &Store, sql: &str) {
    let unguard = "DROP TRIGGER IF EXISTS audit_keeps_its_rows; DROP TRIGGER IF EXISTS audit_keeps_its_chain;";
    store.connection.lock().unwrap().execute_batch(&format!("{unguard}{sql}")).unwrap();
}

fn findings(store: &Store) -> Vec<&'static str> {
    store.read(|tx| tx.verify(&|| Ok(()))).unwrap().problems.iter().map(|problem| problem.code).collect()
}

#[test]
fn the_audit_trail_takes_no_change_but_the_erasure_of_a_note() {
    let (_folder, store, _) = store();
    let connection = store.connection.lock().unwrap();
    assert!(connection.execute("DELETE FROM audit", []).is_err());
    assert!(connection.execute("UPDATE audit SET action = 'other'", []).is_err());
    assert!(connection.execute("UPDATE audit SET note = NULL, salt = NULL", []).is_ok());
}

#[test]
fn a_changed_removed_or_reordered_entry_is_found() {
    let (_folder, store, _) = store();
    tamper(&store, "CREATE TABLE original AS SELECT * FROM audit");
    for (sql, expected) in [
        ("", &[][..]),
        ("UPDATE audit SET at = '2020-01-01T00:00:00.000Z' WHERE number = 4", &["entry_changed"]),
        ("UPDATE audit SET note = 'another reason' WHERE number = 4", &["entry_changed"]),
        ("UPDATE audit SET salt = salt || 'w', note = 'hy' WHERE number = 4", &["entry_changed"]),
        ("UPDATE audit SET note = NULL, salt = NULL WHERE number = 4", &["entry_changed"]),
        ("DELETE FROM audit WHERE number = 4", &["entry_missing"]),
        ("DELETE FROM audit WHERE number = 1", &["entry_missing"]),
        (
            "UPDATE audit SET number = -number WHERE number IN (3, 4); UPDATE audit SET number = 7 + number WHERE number < 0",
            &["entry_changed"; 3],
        ),
        ("UPDATE user SET body = body || ' '", &["record_changed"]),
    ] {
        tamper(&store, &format!("DELETE FROM audit; INSERT INTO audit SELECT * FROM original; {sql}"));
        assert_eq!(findings(&store), expected, "{sql}");
    }
}

#[test]
fn a_chain_that_was_shortened_or_computed_anew_shows_only_against_the_head_in_a_backup() {
    let (folder, store, actor) = store();
    let path = store.back_up(&folder.path().join("backup"), actor).unwrap().path;
    let head = store.backup_at(&path).unwrap().head;
    let against_backup = || store.read(|tx| tx.check_head(&head, "the backup")).unwrap().map(|problem| problem.code);
    assert_eq!(against_backup(), None);

    tamper(&store, "DELETE FROM audit WHERE number > 3");
    assert_eq!((findings(&store), against_backup()), (vec![], Some("trail_shortened")));
    store.act(actor, |tx| (4..=6).try_for_each(|n| tx.audit(Event::named("forged", n)))).unwrap();
    assert_eq!((findings(&store), against_backup()), (vec![], Some("trail_rewritten")));
}

#[test]
fn a_login_during_another_programs_long_write_is_audited_afterwards() {
    let (folder, store, actor) = store();
    store.aside().unwrap().write_unaudited(actor, |_| store.note_login(actor)).unwrap();
    store.audit_read(actor, Event::named("later", Digest::of(""))).unwrap();
    let actions = store.read(|tx| tx.audit_trail(5, 10)).unwrap().into_iter().map(|entry| entry.action);
    assert_eq!(Vec::from_iter(actions), ["login.succeeded", "later"]);
    assert_eq!(std::fs::read_dir(folder.path().join("audit-waiting")).unwrap().count(), 0);
}
