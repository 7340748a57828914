use std::path::{Path, PathBuf};

use cdesk_desk::files;
use cdesk_desk::status::{
    AnswerGicsList, AnswerList, PolicyStatus, Separator, ShowGicsStatus, ShowStatus, StatusQuestion,
};
use cdesk_model::status::{Matching, Options, Versions};
use cdesk_model::{Fact, Id, Language, Result, When};
use serde_json::{Value, json};

use crate::shell::{self, Shell};

/// Say what may be done with a person's data
///
/// A row for each policy, also for an unknown person: ACCEPTED, DECLINED or UNKNOWN, until when, and why.
/// The exit status is 0 for all three. With --json, an array of {policy, status, until, document, reason, explanation,
/// source}. What a trust center holds counts as far as `cdesk target fetch` or the app has fetched it.
#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("who").required(true)))]
pub struct Status {
    #[arg(long)]
    domain: String,
    /// An id of the person; may be repeated
    #[arg(long, value_name = "TYPE=VALUE", num_args = 1.., group = "who")]
    id: Vec<Id>,
    /// A CSV file or Excel workbook with a person on each row, under headings that are id types; writes CSV
    #[arg(long, value_name = "FILE", group = "who")]
    ids: Option<PathBuf>,
    /// Only this policy
    #[arg(long, value_name = "NAME")]
    policy: Option<String>,
    /// A day (its start) or a time, in the domain's zone unless it has an offset [default: now]
    #[arg(long, value_name = "WHEN")]
    at: Option<String>,
    /// Only this version of the policy counts [default: all]
    #[arg(long, value_name = "V", conflicts_with = "versions")]
    version: Option<String>,
    /// Only these versions count, such as '[1.0,2.0)'; a round bracket excludes its bound
    #[arg(long, value_name = "RANGE")]
    versions: Option<String>,
    /// Which documents can give a yes. A no counts under every id of the participant
    #[arg(long = "match", default_value = "any")]
    matching: Match,
    /// Count a refusal, a blank on a consent form, and having no answer as a no
    #[arg(long)]
    unknown_as_declined: bool,
    /// Leave out the yeses of aliases
    #[arg(long)]
    no_aliases: bool,
    /// See only the documents that were stored by the time asked about
    #[arg(long)]
    as_known_then: bool,
    /// Whose rules give the answer
    #[arg(long, default_value = "desk")]
    rules: Rules,
    /// Write CSV with semicolons, for a German Excel
    #[arg(long, conflicts_with = "id")]
    semicolons: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Match {
    /// Those under any of the ids; a no under one id outweighs a yes under another
    Any,
    /// Those that carry all the ids
    All,
    /// Those that carry these ids and no other
    Exact,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Rules {
    /// Ours, which everything else in Consent Desk follows
    Desk,
    /// For comparing with a gICS. They can answer yes for someone who has said no
    Gics,
}

impl Status {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let question = self.question()?;
        if let Some(path) = &self.ids {
            return self.answer_list(shell, path, question);
        }
        let desk = shell.log_in()?;
        let domain = self.domain;
        let ids = self.id;
        let rows = match self.rules {
            Rules::Desk => desk.run(ShowStatus { domain, ids, question }),
            Rules::Gics => desk.run(ShowGicsStatus { domain, ids, question }),
        }?;
        let (json, cells): (Vec<_>, _) = rows.iter().map(|status| row(status, &shell.language)).unzip();
        shell.answer(json.into(), shell::columns(cells))
    }

    fn question(&self) -> Result<StatusQuestion> {
        let options = Options {
            versions: match (&self.version, &self.versions) {
                (Some(version), _) => Versions::One(version.parse()?),
                (_, Some(range)) => Versions::range(range)?,
                _ => Versions::All,
            },
            matching: match self.matching {
                Match::Any => Matching::Any,
                Match::All => Matching::All,
                Match::Exact => Matching::Exact,
            },
            unknown_as_declined: self.unknown_as_declined,
            no_aliases: self.no_aliases,
            as_known_then: self.as_known_then,
        };
        let at = self.at.as_deref().map(str::parse::<When>).transpose()?;
        Ok(StatusQuestion { policy: self.policy.clone(), at, options: Some(options) })
    }

    fn answer_list(&self, shell: &Shell, path: &Path, question: StatusQuestion) -> Result<()> {
        let list = files::read(path)?;
        let separator = Some(if self.semicolons { Separator::Semicolon } else { Separator::Comma });
        let desk = shell.log_in()?;
        let domain = self.domain.clone();
        let language = shell.language.clone();
        let answer = match self.rules {
            Rules::Desk => desk.run_with(AnswerList { domain, question, language, separator }, list),
            Rules::Gics => desk.run_with(AnswerGicsList { domain, question, language, separator }, list),
        }?;
        shell.write(&answer.bytes)
    }
}

fn row(PolicyStatus { policy, verdict, why, until_label }: &PolicyStatus, language: &Language) -> (Value, Vec<String>) {
    let json = json!({
        "policy": policy.name,
        "status": verdict.status,
        "until": verdict.until,
        "document": verdict.document,
        "reason": verdict.reason,
        "source": verdict.source.as_ref().map(|source| json!({"target": source.name, "fetched": source.fetched})),
        "explanation": why.word(language),
    });
    let until = until_label.as_ref().map(|label| format!("until {}", label.word(language))).unwrap_or_default();
    (json, vec![policy.name.clone(), verdict.status.to_string(), until, why.word(language)])
}
