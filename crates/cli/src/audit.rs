use std::path::PathBuf;

use cdesk_desk::evidence::{SaveTrail, Topic, TrailFormat, TrailQuery};
use cdesk_desk::files;
use cdesk_model::{Day, Result};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;

use crate::shell::Shell;

const TOPICS: [&str; 7] = ["documents", "views", "exports", "erasures", "studies", "logins", "device"];

/// Export the audit trail, oldest entry first
#[derive(clap::Args)]
pub struct Audit {
    /// CSV for Excel, or a Bundle of FHIR AuditEvents [default: csv, with --json fhir]
    #[arg(long, value_parser = PossibleValuesParser::new(["csv", "fhir"]).try_map(|name| serde_json::from_value::<TrailFormat>(name.into())))]
    format: Option<TrailFormat>,
    /// [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[arg(long, value_name = "NAME")]
    user: Option<String>,
    #[arg(long, value_parser = PossibleValuesParser::new(TOPICS).try_map(|name| serde_json::from_value::<Topic>(name.into())))]
    topic: Option<Topic>,
    /// A participant's whole id, or part of a subject or note
    #[arg(long, value_name = "TEXT")]
    search: Option<String>,
    #[arg(long, value_name = "DAY")]
    from: Option<Day>,
    /// Included
    #[arg(long, value_name = "DAY")]
    to: Option<Day>,
}

impl Audit {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let Self { format, output, user, topic, search, from, to } = self;
        let format = format.unwrap_or(if shell.json { TrailFormat::Fhir } else { TrailFormat::Csv });
        let query = TrailQuery { user, topic, search, from, to };
        let file = shell.log_in()?.run(SaveTrail { query, format, language: shell.language.clone() })?;
        let Some(output) = output else { return shell.write(&file.bytes) };
        files::write(&output, &file.bytes)?;
        shell.answer(json!({"file": output.display().to_string()}), [])
    }
}
