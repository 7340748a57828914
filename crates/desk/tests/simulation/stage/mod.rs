//! What histories are played on. Logging in is slow by design, so many histories share it, each in a domain of its own.

mod center;
mod desk;

use std::cell::Cell;
use std::path::{Path, PathBuf};

pub use center::{Center, Consent};
pub use desk::{Answered, RealDesk};
use serde_json::json;
use tempfile::TempDir;

use crate::{Checked, list, text};

pub const DESKS: [&str; 3] = ["A", "B", "C"];

pub struct Stage {
    pub desks: [RealDesk; 3],
    pub center: Center,
    folder: TempDir,
    names_given: Cell<usize>,
}

impl Stage {
    pub fn new() -> Self {
        // In memory where that is possible, since every commit waits for the disk.
        let folder = tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir()).unwrap();
        let desks = DESKS.map(|name| RealDesk::create(&folder.path().join(name)));
        Self { desks, center: Center::start(), folder, names_given: Cell::new(0) }
    }

    pub fn new_name(&self) -> String {
        self.names_given.set(self.names_given.get() + 1);
        format!("S{}", self.names_given.get())
    }

    pub fn new_path(&self) -> PathBuf {
        Path::join(self.folder.path(), self.new_name())
    }

    /// Covers every history that was played here.
    pub fn verify(&self) -> Checked {
        for (name, desk) in DESKS.iter().zip(&self.desks) {
            let report = desk.call("verify_store", json!({"against": []})).map_err(|refusal| refusal.to_string())?;
            if let Some(problem) = list(&report["problems"]).next() {
                return Err(format!("verify_store on desk {name}: {}", text(&problem["text"]["en"])));
            }
        }
        Ok(())
    }
}
