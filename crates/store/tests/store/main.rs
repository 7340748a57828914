use std::fs;
use std::path::Path;

use cdesk_model::{Result, Roles, User, fault};
use cdesk_store::{Actor, Event, RecoveryKey, Store};
use jiff::Timestamp;

const PASSWORD: &str = "größer als acht";

fn create(folder: &Path) -> Result<(Store, User, RecoveryKey)> {
    Store::create(folder, "Admin", &PASSWORD.into(), Timestamp::now(), |_, _| Ok(()))
}

fn actor(user: &User) -> Actor {
    Actor { user: user.id, now: Timestamp::now() }
}

fn refused<T>(result: Result<T>) -> Vec<&'static str> {
    result.err().expect("a refusal").codes()
}

#[test]
fn a_login_ignores_the_case_of_the_name_and_how_letters_are_composed() {
    let folder = tempfile::tempdir().unwrap();
    create(folder.path()).unwrap();
    let (_, user) = Store::open(folder.path(), " admin", &"gro\u{308}ßer als acht".into()).unwrap();
    assert_eq!(user.name, "Admin");
}

#[test]
fn a_wrong_password_and_an_unknown_name_get_the_same_answer() {
    let folder = tempfile::tempdir().unwrap();
    let (_, _, recovery) = create(folder.path()).unwrap();
    assert_eq!(refused(Store::open(folder.path(), "Admin", &"something else".into())), ["login_wrong"]);
    assert_eq!(refused(Store::open(folder.path(), "Nobody", &PASSWORD.into())), ["login_wrong"]);
    let bare_key = recovery.written().replace('-', "");
    assert_eq!(refused(Store::open(folder.path(), "Nobody", &bare_key.as_str().into())), ["login_wrong"]);
}

#[test]
fn an_existing_store_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    create(folder.path()).unwrap();
    let keys = fs::read(folder.path().join("keys.json")).unwrap();
    assert_eq!(refused(create(folder.path())), ["store_exists"]);
    assert_eq!(fs::read(folder.path().join("keys.json")).unwrap(), keys);
}

#[test]
fn a_failed_creation_leaves_no_store_and_can_be_repeated() {
    let folder = tempfile::tempdir().unwrap();
    let broken = |_: &cdesk_store::Transaction, _: &User| Err(fault::unexpected("test").into());
    assert_eq!(refused(Store::create(folder.path(), "a", &PASSWORD.into(), Timestamp::now(), broken)), ["unexpected"]);
    assert_eq!(refused(Store::open(folder.path(), "a", &PASSWORD.into())), ["store_missing"]);
    create(folder.path()).unwrap();
}

#[test]
fn the_recovery_key_sets_a_new_password_however_it_was_copied_down() {
    let folder = tempfile::tempdir().unwrap();
    let (_, _, recovery) = create(folder.path()).unwrap();
    let recover =
        |key: &str| Store::recover(folder.path(), &key.into(), "admin", &"a new one".into(), Timestamp::now());
    assert_eq!(refused(recover("AAAA-BBBB")), ["recovery_key_wrong"]);

    recover(&recovery.written().to_lowercase().replace('0', "O").replace('-', " ")).unwrap();
    assert_eq!(refused(Store::open(folder.path(), "admin", &PASSWORD.into())), ["login_wrong"]);
    Store::open(folder.path(), "admin", &"a new one".into()).unwrap();
}

#[test]
fn a_removed_user_cannot_log_in_even_with_the_old_key_file() {
    let folder = tempfile::tempdir().unwrap();
    let (store, admin, _) = create(folder.path()).unwrap();
    let nurse = store.act(actor(&admin), |tx| tx.add_user("nurse", "", Roles::default(), &PASSWORD.into())).unwrap();
    Store::open(folder.path(), "nurse", &PASSWORD.into()).unwrap();
    let keys = fs::read(folder.path().join("keys.json")).unwrap();

    store.act(actor(&admin), |tx| tx.remove_user(&nurse)).unwrap();
    fs::write(folder.path().join("keys.json"), keys).unwrap();
    assert_eq!(refused(Store::open(folder.path(), "nurse", &PASSWORD.into())), ["login_wrong"]);
}

#[test]
fn a_change_without_an_audit_entry_is_rolled_back() {
    let folder = tempfile::tempdir().unwrap();
    let (store, admin, _) = create(folder.path()).unwrap();
    assert_eq!(refused(store.act(actor(&admin), |tx| tx.put_setting("site", &"Ward 3"))), ["unexpected"]);
    assert_eq!(store.read(|tx| tx.setting::<String>("site")).unwrap(), "");
}

#[test]
#[allow(deprecated)]
fn each_audit_entry_is_chained_to_the_one_before() {
    let folder = tempfile::tempdir().unwrap();
    let (store, admin, _) = create(folder.path()).unwrap();
    store.act(actor(&admin), |tx| tx.audit(Event::new("test", "subject").note("a reason"))).unwrap();

    let trail = store.read(|tx| tx.audit_trail(0, 100)).unwrap();
    assert_eq!(Vec::from_iter(trail.iter().map(|entry| &entry.action)), ["store.created", "user.saved", "test"]);
    assert_eq!(trail[0].hash, trail[0].hash_after(""));
    assert!(trail.windows(2).all(|pair| pair[1].hash == pair[1].hash_after(&pair[0].hash)));
    assert_ne!(trail[2].hash, trail[2].hash_after(&trail[0].hash));
}

#[test]
fn nothing_stored_can_be_read_from_the_files() {
    let folder = tempfile::tempdir().unwrap();
    let (store, admin, _) = create(folder.path()).unwrap();
    store.write_unaudited(actor(&admin), |tx| tx.put_file(b"Erika Beispiel")).unwrap();
    for file in fs::read_dir(folder.path()).unwrap() {
        let text = String::from_utf8_lossy(&fs::read(file.unwrap().path()).unwrap()).into_owned();
        assert!(!["Beispiel", "Admin", "SQLite format"].iter().any(|word| text.contains(word)));
    }
}

#[test]
fn a_damaged_or_emptied_file_is_named_and_not_taken_for_a_new_store() {
    for (file, content) in [("store.db", &[7; 8192][..]), ("store.db", &[]), ("keys.json", b"{")] {
        let folder = tempfile::tempdir().unwrap();
        create(folder.path()).unwrap();
        fs::write(folder.path().join(file), content).unwrap();
        let refusal = Store::open(folder.path(), "admin", &PASSWORD.into()).err().unwrap();
        assert_eq!(refusal.codes(), ["store_damaged"]);
        assert!(refusal.to_string().contains(file), "{refusal}");
    }
}
