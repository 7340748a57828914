use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{Held, Receiver};

pub struct Folder(TempDir);

impl Folder {
    fn path(&self) -> PathBuf {
        self.0.path().join("stick")
    }

    fn files(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.path()).into_iter().flatten();
        let mut files = Vec::from_iter(entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()));
        files.sort();
        files
    }
}

impl Receiver for Folder {
    const TAKES_WITHDRAWALS: bool = true;
    const TAKES_INVALIDATIONS: bool = true;

    fn start() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::create_dir(folder.path()).unwrap();
        folder
    }

    fn address(&self) -> String {
        self.path().display().to_string()
    }

    fn documents(&self) -> Vec<Held> {
        let mut held = Vec::new();
        for file in self.files() {
            let bundle: Value = serde_json::from_slice(&fs::read(file).unwrap()).unwrap();
            let resources = bundle["entry"].as_array().unwrap().iter().map(|entry| &entry["resource"]);
            held.extend(resources.filter(|resource| resource["resourceType"] == "Consent").map(Held::of_consent));
        }
        held
    }

    fn activity(&self) -> Value {
        self.files().iter().map(|file| json!([file, file.metadata().unwrap().modified().unwrap()])).collect()
    }

    fn set_down(&self, is_down: bool) {
        let pulled = self.0.path().join("pulled");
        let moved = if is_down { fs::rename(self.path(), pulled) } else { fs::rename(pulled, self.path()) };
        moved.unwrap();
    }

    /// A folder stands where the file would go.
    fn set_losing(&self, document: &str, is_losing: bool) {
        let path = self.path().join(format!("2-document-{document}.json"));
        let done = if is_losing { fs::create_dir(path) } else { fs::remove_dir(path) };
        done.unwrap();
    }
}
