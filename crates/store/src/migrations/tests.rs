//! These tests bring a further migration of their own, so that they can make it fail or last.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs, thread};

use cdesk_model::Result;
use jiff::Timestamp;

use super::{ALL, version};
use crate::backup::Unpacked;
use crate::keys::{self, Key};
use crate::store::{DATABASE, unlock};
use crate::{Store, is_backup};

const PASSWORD: &str = "long enough";
const FILES: usize = 40;
const REWRITE: &str = "CREATE TABLE copy AS SELECT * FROM file; DELETE FROM file; INSERT INTO file SELECT * FROM copy;";

fn version_one(folder: &Path) -> Key {
    let fill = |tx: &crate::Transaction, _: &_| (0..FILES).try_for_each(|n| tx.put_file(&[n as u8; 20_000]).map(drop));
    Store::create(folder, "admin", &PASSWORD.into(), Timestamp::now(), fill).unwrap().0.key.clone()
}

fn migrate(folder: &Path, key: &Key, next: &str) -> Result<Store> {
    Store::connect_at(folder, DATABASE, key.clone(), &[ALL, &[next]].concat())
}

fn stored_version(folder: &Path, key: &Key) -> usize {
    version(&unlock(&folder.join(DATABASE), key, false).unwrap()).unwrap() as usize
}

fn backup(folder: &Path) -> std::path::PathBuf {
    folder.join(format!("backups/version-{}.cdesk-backup", ALL.len()))
}

#[test]
fn a_backup_precedes_a_migration_and_the_older_program_then_refuses_the_store_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, key) = (folder.path(), version_one(folder.path()));
    drop(migrate(folder, &key, "DELETE FROM file").unwrap());
    assert_eq!(Unpacked::from(&backup(folder), "admin", &PASSWORD.into(), folder).unwrap().verification.files, FILES);

    let before = fs::read(folder.join(DATABASE)).unwrap();
    assert_eq!(Store::open(folder, "admin", &PASSWORD.into()).err().unwrap().codes(), ["store_too_new"]);
    assert_eq!(fs::read(folder.join(DATABASE)).unwrap(), before);
}

#[test]
fn a_migration_that_fails_or_cannot_be_backed_up_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, key) = (folder.path(), version_one(folder.path()));
    fs::write(folder.join("backups"), "in the way").unwrap();
    assert_eq!(migrate(folder, &key, "DELETE FROM file").err().unwrap().codes(), ["cannot_write"]);
    fs::remove_file(folder.join("backups")).unwrap();
    assert_eq!(migrate(folder, &key, "DELETE FROM file; nonsense").err().unwrap().codes(), ["store_failed"]);
    let store = Store::connect(folder, DATABASE, key).unwrap();
    assert_eq!(store.read(|tx| tx.verify(&|| Ok(()))).unwrap().files, FILES);
}

/// Runs itself as the victim. `CDESK_KILLS` is the total of the soak run, of which a quarter falls to migrating.
#[test]
fn killed_while_migrating_a_store_is_wholly_old_or_wholly_new_with_its_backup() {
    if let (Ok(folder), Ok(key)) = (env::var("VICTIM_FOLDER"), env::var("VICTIM_KEY")) {
        println!("\nready");
        migrate(folder.as_ref(), &Key::new(hex::decode(key).unwrap().try_into().unwrap()), REWRITE).unwrap();
        return;
    }
    let kills = env::var("CDESK_KILLS").map_or(5, |total| total.parse::<u32>().unwrap() / 4);
    let original = tempfile::tempdir().unwrap();
    let key = version_one(original.path());
    let mut span = None;
    let mut killed = 0;
    let mut migrated = 0;
    while killed < kills {
        let folder = tempfile::tempdir().unwrap();
        let folder = folder.path();
        for name in [DATABASE, keys::FILE] {
            fs::copy(original.path().join(name), folder.join(name)).unwrap();
        }
        let mut victim = Command::new(env::current_exe().unwrap());
        victim.args(["killed_while_migrating", "--nocapture"]).stdout(Stdio::piped());
        let mut victim = victim.env("VICTIM_FOLDER", folder).env("VICTIM_KEY", hex::encode(*key)).spawn().unwrap();
        let mut lines = BufReader::new(victim.stdout.take().unwrap()).lines();
        assert!(lines.any(|line| line.unwrap() == "ready"));
        let started = Instant::now();
        // An undisturbed run tells how long there is to aim at.
        if let Some(span) = span.take() {
            thread::sleep(std::time::Duration::mul_f64(span, f64::from(keys::random::<1>().unwrap()[0]) / 255.0));
            victim.kill().unwrap();
            killed += u32::from(!victim.wait().unwrap().success());
        } else {
            assert!(victim.wait().unwrap().success());
            span = Some(started.elapsed());
            continue;
        }

        if stored_version(folder, &key) > ALL.len() {
            assert!(is_backup(&backup(folder)));
            migrated += 1;
        }
        // Creating its table again would fail if the migration had been half applied.
        let found = migrate(folder, &key, REWRITE).unwrap().read(|tx| tx.verify(&|| Ok(()))).unwrap();
        assert_eq!((found.files, found.problems), (FILES, vec![]));
    }
    println!("{killed} kills while migrating; {migrated} runs had got past the commit");
}
