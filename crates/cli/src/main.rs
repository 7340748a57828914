//! The `cdesk` command. It reads arguments and prints results; every rule is the desk's.
//!
//! Scripts depend on the names, flags and JSON here, so they only ever grow.

mod access;
mod alias;
mod audit;
mod backup;
mod erase;
mod export;
mod guard;
mod import;
mod init;
mod key;
mod list;
mod manual;
mod participants;
mod pdf;
mod print;
mod qc;
mod record;
mod release;
mod scan;
mod seal;
mod search;
mod send;
mod shell;
mod status;
mod target;
mod user;
mod verify;

use std::path::PathBuf;
use std::process::ExitCode;

use cdesk_model::Result;
use clap::{Parser, Subcommand};

use crate::shell::Shell;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const ABOUT_ALL_COMMANDS: &str = "\
The login is read from CDESK_USER and CDESK_PASSWORD, else asked for.
KEY is domain;name;version, in quotes. Messages are German if LANG says so.
Exit status: 0 done, 1 refused or failed, 2 wrong usage.";

/// Research consent, offline: templates in, signed forms and FHIR out
#[derive(Parser)]
#[command(name = "cdesk", version, after_help = ABOUT_ALL_COMMANDS)]
struct Arguments {
    /// The store's folder [default: CDESK_STORE, else the app's own]
    #[arg(long, global = true, value_name = "DIR", help_heading = "Common options")]
    store: Option<PathBuf>,
    /// Print the result as JSON, for programs
    #[arg(long, global = true, help_heading = "Common options")]
    json: bool,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Init(init::Init),
    Import(import::Import),
    List(list::List),
    Print(print::Print),
    Record(record::Record),
    Scan(scan::Scan),
    Pdf(pdf::Pdf),
    Status(status::Status),
    Alias(alias::Alias),
    Qc(qc::Qc),
    Attach(qc::Attach),
    Export(export::Export),
    Target(target::Target),
    Send(send::Send),
    Key(key::Key),
    Verify(verify::Verify),
    Audit(audit::Audit),
    Seal(seal::Seal),
    Backup(backup::Backup),
    Restore(backup::Restore),
    Erase(erase::Erase),
    Search(search::Search),
    Access(access::Access),
    Release(release::Release),
    User(user::User),
    Recover(user::Recover),
    Completions(manual::Completions),
    Manual(manual::Manual),
}

impl Command {
    fn run(self, shell: &Shell) -> Result<()> {
        match self {
            Self::Init(command) => command.run(shell),
            Self::Import(command) => command.run(shell),
            Self::List(command) => command.run(shell),
            Self::Print(command) => command.run(shell),
            Self::Record(command) => command.run(shell),
            Self::Scan(command) => command.run(shell),
            Self::Pdf(command) => command.run(shell),
            Self::Status(command) => command.run(shell),
            Self::Alias(command) => command.run(shell),
            Self::Qc(command) => command.run(shell),
            Self::Attach(command) => command.run(shell),
            Self::Export(command) => command.run(shell),
            Self::Target(command) => command.run(shell),
            Self::Send(command) => command.run(shell),
            Self::Key(command) => command.run(shell),
            Self::Verify(command) => command.run(shell),
            Self::Audit(command) => command.run(shell),
            Self::Seal(command) => command.run(shell),
            Self::Backup(command) => command.run(shell),
            Self::Restore(command) => command.run(shell),
            Self::Erase(command) => command.run(shell),
            Self::Search(command) => command.run(shell),
            Self::Access(command) => command.run(shell),
            Self::Release(command) => command.run(shell),
            Self::User(command) => command.run(shell),
            Self::Recover(command) => command.run(shell),
            Self::Completions(command) => command.run(shell),
            Self::Manual(command) => command.run(),
        }
    }
}

fn main() -> ExitCode {
    let Arguments { store, json, command } = Arguments::parse();
    let shell = Shell::new(store, json);
    match command.run(&shell) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            shell.tell("error", &error.problems);
            ExitCode::FAILURE
        }
    }
}
