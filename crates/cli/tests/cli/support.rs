//! The real `cdesk`, in a folder of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub fn repository(path: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path).display().to_string()
}

pub struct Terminal {
    folder: TempDir,
}

impl Terminal {
    pub fn without_store() -> Self {
        Self { folder: tempfile::tempdir().unwrap() }
    }

    pub fn new() -> Self {
        let terminal = Self::without_store();
        terminal.run(&["init"]);
        terminal
    }

    pub fn with_demo_study() -> Self {
        let terminal = Self::new();
        terminal.run(&["import", &repository("assets/demo/study.json")]);
        terminal
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read_json(&self, name: &str) -> Value {
        serde_json::from_slice(&fs::read(self.path(name)).unwrap()).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cdesk"));
        command.args(arguments).current_dir(&self.folder).stdin(Stdio::null());
        command.envs([("CDESK_STORE", "store"), ("CDESK_USER", "admin"), ("CDESK_PASSWORD", "long enough")]);
        command.envs([("TZ", "Europe/Berlin"), ("LC_ALL", "C")]);
        command
    }

    /// Standard output of a command that must succeed.
    #[track_caller]
    pub fn run(&self, arguments: &[&str]) -> String {
        let output = self.command(arguments).output().unwrap();
        assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    pub fn json(&self, arguments: &[&str]) -> Value {
        serde_json::from_str(&self.run(&[arguments, &["--json"]].concat())).unwrap()
    }

    /// Standard error of a command that must be refused.
    #[track_caller]
    pub fn refused(&self, arguments: &[&str]) -> String {
        refusal(self.command(arguments).output().unwrap())
    }

    /// As poppler reads it, with single spaces between words.
    pub fn pdf_text(&self, name: &str) -> String {
        let output = Command::new("pdftotext").arg(self.path(name)).arg("-").output().unwrap();
        Vec::from_iter(String::from_utf8(output.stdout).unwrap().split_whitespace()).join(" ")
    }
}

#[track_caller]
pub fn refusal(output: Output) -> String {
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1), "{message}");
    message
}
