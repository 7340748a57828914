//! A desk on a real store, driven by the names of operations, as the app drives it.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex};

use cdesk_desk::{Desk, File, Options, Reply};
use cdesk_model::Result;
use jiff::{SignedDuration, Timestamp};
use serde_json::{Value, json};
use tempfile::TempDir;

pub const PASSWORD: &str = "long enough";

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

pub struct Site {
    pub desk: Desk,
    pub folder: TempDir,
    now: Arc<Mutex<Timestamp>>,
}

impl Site {
    /// No store yet. The clock stands at noon on 1 June 2026 in Berlin until it is moved.
    pub fn untouched() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let now = Arc::new(Mutex::new("2026-06-01T10:00Z".parse().unwrap()));
        let clock = now.clone();
        let options = Options { folder: folder.path().join("store"), clock: Arc::new(move || *clock.lock().unwrap()) };
        Self { desk: Desk::new(options), folder, now }
    }

    /// An empty store, with `admin` logged in and no idle lock.
    pub fn empty() -> Self {
        let site = Self::untouched();
        site.ask("create_store", json!({"name": "admin", "password": PASSWORD}));
        site.ask("change_device", json!({"device": {"site": "Testklinik", "idleMinutes": 0}}));
        site
    }

    /// With the demo's templates, and no documents.
    pub fn with_demo_study() -> Self {
        // Releasing prints every template on trial, so the store is made once and copied.
        static FILES: LazyLock<[(&str, Vec<u8>); 2]> = LazyLock::new(|| {
            let site = Site::empty();
            site.import(&demo_package()).unwrap();
            site.ask("log_out", json!({}));
            ["store.db", "keys.json"].map(|name| (name, fs::read(site.store().join(name)).unwrap()))
        });
        let site = Self::untouched();
        fs::create_dir(site.store()).unwrap();
        FILES.iter().for_each(|(name, bytes)| fs::write(site.store().join(name), bytes).unwrap());
        site.log_in("admin");
        site
    }

    /// Another program on the same store and clock, with nobody logged in.
    pub fn second_program(&self) -> Self {
        let clock = self.now.clone();
        let options = Options { folder: self.store(), clock: Arc::new(move || *clock.lock().unwrap()) };
        Self { desk: Desk::new(options), folder: tempfile::tempdir().unwrap(), now: self.now.clone() }
    }

    pub fn store(&self) -> PathBuf {
        self.folder.path().join("store")
    }

    pub fn set_clock(&self, now: Timestamp) {
        *self.now.lock().unwrap() = now;
    }

    pub fn wait(&self, time: SignedDuration) {
        *self.now.lock().unwrap() += time;
    }

    pub fn upload(&self, operation: &str, input: Value, file: &[u8]) -> Result<Value> {
        Ok(match self.desk.call(operation, input, file.to_vec())? {
            Reply::Json(value) => value,
            Reply::File(file) => String::from_utf8_lossy(&file.bytes).into(),
        })
    }

    #[track_caller]
    pub fn ask(&self, operation: &str, input: Value) -> Value {
        self.upload(operation, input, &[]).map_err(|refusal| refusal.to_string()).expect(operation)
    }

    #[track_caller]
    pub fn file(&self, operation: &str, input: Value) -> File {
        match self.desk.call(operation, input, Vec::new()).unwrap() {
            Reply::File(file) => Some(file),
            Reply::Json(_) => None,
        }
        .expect("a file")
    }

    /// The codes of the problems.
    #[track_caller]
    pub fn refused(&self, operation: &str, input: Value) -> Vec<&'static str> {
        self.upload(operation, input, &[]).expect_err(operation).codes()
    }

    /// Imports and releases.
    pub fn import(&self, study: &Value) -> Result<Value> {
        let input = json!({"fileName": "study.json", "options": {"language": "de", "release": true, "preview": false}});
        self.upload("import_study", input, study.to_string().as_bytes())
    }

    pub fn record(&self, entries: &[Value]) -> Result<Vec<String>> {
        let lines = String::from_iter(entries.iter().map(|entry| format!("{entry}\n")));
        Ok(self.desk.record(lines.as_bytes(), self.folder.path())?.iter().map(ToString::to_string).collect())
    }

    pub fn add_user(&self, name: &str, roles: Value) {
        self.ask("add_user", json!({"name": name, "fullName": "", "roles": roles, "password": PASSWORD}));
    }

    pub fn log_in(&self, name: &str) {
        self.ask("log_in", json!({"name": name, "password": PASSWORD}));
    }

    /// The actions of the audit trail. Every change adds one, so equal trails mean an unchanged store.
    pub fn trail(&self) -> Vec<String> {
        let (store, _) = cdesk_store::Store::open(&self.store(), "admin", &PASSWORD.into()).unwrap();
        store.read(|tx| tx.audit_trail(0, u32::MAX)).unwrap().into_iter().map(|entry| entry.action).collect()
    }

    /// The trail without the views.
    pub fn changes(&self) -> Vec<String> {
        self.trail().into_iter().filter(|action| !action.ends_with(".viewed")).collect()
    }
}

pub fn demo_package() -> Value {
    serde_json::from_slice(&fs::read(repository("assets/demo/study.json")).unwrap()).unwrap()
}

/// A consent to the demo study, signed on paper on 2 March 2026.
pub fn consent(pseudonym: &str) -> Value {
    json!({
        "template": "Demo;Consent;1.0",
        "ids": {"Pseudonym": pseudonym},
        "consentDate": "2026-03-02T10:20:00+01:00",
        "answers": {"Data use": "ACCEPTED", "Recontact": "DECLINED"},
        "signatures": [
            {"role": "participant", "name": "Erika Beispiel", "signedAt": "2026-03-02T10:15:00+01:00"},
            {"role": "physician", "name": "Dr. Demo", "signedAt": "2026-03-02T10:18:00+01:00"},
        ],
    })
}

/// The same, signed on the screen.
pub fn drawn_consent(pseudonym: &str) -> Value {
    let mut entry = consent(pseudonym);
    for signature in entry["signatures"].as_array_mut().unwrap() {
        signature["strokes"] = json!([[[10, 40], [32, 8], [55, 42]]]);
    }
    entry
}
