//! What all commands share: the desk, the login, and the two output streams.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::Duration;

use cdesk_desk::progress::ShowProgress;
use cdesk_desk::session::{LogIn, ShowSession};
use cdesk_desk::{Desk, Options, Secret};
use cdesk_model::fault::{cannot_read, cannot_write};
use cdesk_model::{Fact, Language, Problem, Result};
use serde_json::Value;

pub mod fault {
    cdesk_model::faults! {
        "cli";

        login_not_given(variable);
        passwords_differ();
    }
}

pub struct Shell {
    /// Nobody is logged in to it before [`Self::log_in`].
    pub desk: Desk,
    pub json: bool,
    pub language: Language,
}

impl Shell {
    pub fn new(store: Option<PathBuf>, json: bool) -> Self {
        let locale = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(variable).unwrap_or_default();
        let language = if locale.starts_with("de") { Language::german() } else { Language::english() };
        Self { desk: Desk::new(Options::at(store)), json, language }
    }

    pub fn log_in(&self) -> Result<&Desk> {
        // Without a store there is nothing to ask for: the desk says that it is missing.
        let (name, password) =
            if self.desk.run(ShowSession {})?.store_exists { login()? } else { (String::new(), "".into()) };
        self.desk.run(LogIn { name, password }).map(|_| &self.desk)
    }

    /// Runs a long job, and shows a person at the terminal how far it is. Ending the program at any time is safe.
    pub fn watch<T>(&self, job: impl FnOnce(&Desk) -> Result<T>) -> Result<T> {
        if !io::stderr().is_terminal() {
            return job(&self.desk);
        }
        let (running, ended) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                while ended.recv_timeout(Duration::from_millis(300)) == Err(mpsc::RecvTimeoutError::Timeout) {
                    if let Ok(Some(progress)) = self.desk.run(ShowProgress {}) {
                        write!(io::stderr(), "\r{} / {}", progress.done, progress.total).ok();
                    }
                }
                write!(io::stderr(), "\r{:24}\r", "").ok();
            });
            let _until_the_end = running;
            job(&self.desk)
        })
    }

    /// Prints the result: `json` for programs, else the lines.
    pub fn answer(&self, json: Value, lines: impl IntoIterator<Item = String>) -> Result<()> {
        let text: String = match self.json {
            true => format!("{json:#}\n"),
            false => lines.into_iter().map(|line| harmless(&line) + "\n").collect(),
        };
        self.write(text.as_bytes())
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        let mut out = io::stdout().lock();
        match out.write_all(bytes).and_then(|()| out.flush()) {
            // The reader has seen enough, as `head` does.
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(cannot_write("stdout", error.to_string()).into())
            }
            _ => Ok(()),
        }
    }

    /// To standard error, each problem on a line that opens with `label`.
    pub fn tell(&self, label: &str, problems: &[Problem]) {
        for problem in problems {
            self.remark(&format!("{label}: {}", problem.text.word(&self.language)));
        }
    }

    pub fn remark(&self, line: &str) {
        writeln!(io::stderr(), "{}", harmless(line)).ok();
    }

    pub fn problems_as_json(&self, problems: &[Problem]) -> Value {
        let one =
            |problem: &Problem| serde_json::json!({"code": problem.code, "message": problem.text.word(&self.language)});
        problems.iter().map(one).collect()
    }
}

/// Users' text may not steer the terminal.
fn harmless(line: &str) -> String {
    line.replace(|c: char| c.is_control() && c != '\t', " ")
}

pub fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok().filter(|value| !value.is_empty())
}

fn require_terminal(instead_of: &str) -> Result<()> {
    if io::stdin().is_terminal() { Ok(()) } else { Err(fault::login_not_given(instead_of).into()) }
}

pub fn login() -> Result<(String, Secret)> {
    Ok((user_name()?, password("CDESK_PASSWORD", "Password")?.as_str().into()))
}

pub fn user_name() -> Result<String> {
    if let Some(name) = variable("CDESK_USER") {
        return Ok(name);
    }
    require_terminal("CDESK_USER")?;
    write!(io::stderr(), "User: ").ok();
    let mut name = String::new();
    io::stdin().read_line(&mut name).map_err(|error| cannot_read("stdin", error.to_string()))?;
    Ok(name.trim().to_owned())
}

/// From the variable, else asked for without an echo.
pub fn password(from: &str, prompt: &str) -> Result<String> {
    if let Some(password) = variable(from) {
        return Ok(password);
    }
    require_terminal(from)?;
    Ok(rpassword::prompt_password(format!("{prompt}: ")).map_err(|error| cannot_read("stdin", error.to_string()))?)
}

/// Asked for twice, since a typing error would lock the user out.
pub fn new_password(from: &str) -> Result<Secret> {
    let first = password(from, "New password")?;
    if first == password(from, "Again")? { Ok(first.as_str().into()) } else { Err(fault::passwords_differ().into()) }
}

/// Reads `TYPE=VALUE`. The value may hold further `=`.
pub fn typed_id(text: &str) -> Result<(String, String), String> {
    let (id_type, value) = text.split_once('=').ok_or("write it as TYPE=VALUE, like Pseudonym=p-17")?;
    Ok((id_type.trim().to_owned(), value.to_owned()))
}

/// Rows as lines with aligned columns.
pub fn columns(rows: Vec<Vec<String>>) -> Vec<String> {
    let width = |column: usize| rows.iter().filter_map(|row| Some(row.get(column)?.chars().count())).max().unwrap_or(0);
    let widths = Vec::from_iter((0..rows.first().map_or(0, Vec::len)).map(width));
    let line =
        |row: &Vec<String>| String::from_iter(row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  ")));
    rows.iter().map(|row| line(row).trim_end().to_owned()).collect()
}
