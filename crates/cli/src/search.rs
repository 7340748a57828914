use std::path::PathBuf;

use cdesk_desk::access::{Query, ResultType, SearchConsents, Source, in_files};
use cdesk_desk::export::MiiEdition;
use cdesk_model::{Result, Zone};

use crate::shell::Shell;

/// Search FHIR Consents, in the store or in files
///
/// Prints a searchset Bundle with `total`. Parameters: category, mii-policy-uri, mii-provision-provision-code, -type,
/// -period, -code-type and -code-period, domain, patient, status, date, period, identifier, _id, _count, _offset and
/// _summary=count. Any other is an error.
#[derive(clap::Args)]
pub struct Search {
    /// The parameters or a whole URL, in single quotes: 'mii-provision-provision-code-type=CODE$permit'
    query: String,
    /// Search these JSON or NDJSON files or folders; needs no store
    #[arg(long = "in", value_name = "FILE", num_args = 1.., conflicts_with_all = ["domain", "by", "at", "mii"])]
    files: Vec<PathBuf>,
    /// Only this domain
    #[arg(long)]
    domain: Option<String>,
    /// What one Consent stands for [default: the result type that the query names as a category, else document]
    #[arg(long)]
    by: Option<By>,
    /// By policy or person: the moment whose state is searched; a no given since still counts [default: now]
    #[arg(long, value_name = "WHEN")]
    at: Option<String>,
    /// The MII release whose category the Consents carry [default: 2025]
    #[arg(long, value_name = "2025|2026")]
    mii: Option<MiiEdition>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum By {
    /// One document as it is exported; a withdrawal is a Consent of its own
    Document,
    /// One policy of one person, with withdrawals applied
    Policy,
    /// All policies of one person, with withdrawals applied
    Person,
}

impl Search {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let Self { query, files, domain, by, at, mii } = self;
        let parsed: Query = query.parse()?;
        if !files.is_empty() {
            let matches = in_files(&parsed, &Source::at(&files)?, &Zone::of_device())?;
            shell.tell("warning", &matches.warnings);
            let bundle = matches.into_bundle();
            return shell.write(format!("{bundle:#}\n").as_bytes());
        }
        let by = by.map(|by| match by {
            By::Document => ResultType::Document,
            By::Policy => ResultType::Policy,
            By::Person => ResultType::Person,
        });
        let at = at.as_deref().map(str::parse).transpose()?;
        shell.write(&shell.log_in()?.run(SearchConsents { query, domain, by, at, mii })?.bytes)
    }
}
