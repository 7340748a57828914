mod settings;

use cdesk_desk::delivery::{
    self, AskAboutEveryone, AskCenter, Credentials, DeliveryFilter, DeliveryRow, FetchStudy, ListDeliveries,
    ListTargets, PublishStudy, RecordHandOver, RemoveTarget, SaveTarget, TargetKind, TargetRow, TestTarget, fault,
};
use cdesk_desk::guarded_changes::{GuardedChange, PassGuard};
use cdesk_model::{Error, Fact, Id, Result, Right};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use serde_json::{Value, json};

use self::settings::Settings;
use crate::guard::Guard;
use crate::shell::{self, Shell};

/// Set up where a domain's documents are sent, and see how far they are
#[derive(clap::Args)]
pub struct Target {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Add a target and queue the domain's documents. A domain that is not here yet is fetched from a FHIR target
    #[command(mut_arg("url", |url| url.required(true)))]
    Add {
        name: String,
        #[arg(long, value_parser = kind_parser())]
        kind: TargetKind,
        #[arg(long)]
        domain: String,
        #[command(flatten)]
        settings: Settings,
    },
    /// Change the settings that are given. A new address or MII release queues all documents again
    Change {
        name: String,
        #[command(flatten)]
        settings: Settings,
    },
    /// List the targets, each with its counts
    List,
    /// List a target's open documents, and why each is open
    Show {
        name: String,
        /// Those that are done instead, with their receipts
        #[arg(long)]
        done: bool,
    },
    /// Try address and login without sending a document
    Test { name: String },
    /// Record that a document has reached the trust center some other way (`cdesk pdf` gives its PDF)
    HandOver {
        name: String,
        #[arg(value_name = "ID")]
        document: String,
        /// To whom, and how
        #[arg(long)]
        note: String,
    },
    /// Put the released part of the study on the FHIR server, for other devices to fetch
    Publish { name: String },
    /// Fetch the published study from the FHIR server
    FetchStudy { name: String },
    /// Fetch what the trust center holds on participants, so that `cdesk status` includes it
    Fetch {
        name: String,
        /// Only on this person, who need not be known here [default: everyone with a document here]
        #[arg(long, value_name = "TYPE=VALUE", num_args = 1..)]
        id: Vec<Id>,
    },
    /// Remove a target, with its receipts
    Remove {
        name: String,
        /// Even if documents have not reached it
        #[arg(long)]
        force: bool,
        #[command(flatten)]
        guard: Guard,
    },
}

/// Offers the kinds that the core has.
fn kind_parser() -> impl TypedValueParser<Value = TargetKind> {
    let offered = delivery::target_kinds().into_iter().map(|row| PossibleValue::new(row.kind.name()).help(row.summary));
    PossibleValuesParser::new(offered).try_map(|name| serde_json::from_value::<TargetKind>(Value::String(name)))
}

impl Target {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let desk = shell.log_in()?;
        match self.action {
            Action::Add { name, kind, domain, settings } => {
                let (target, credentials) =
                    settings.applied_to(delivery::Target { name, kind, domain, ..Default::default() })?;
                tell_of(shell, &desk.run(SaveTarget { target, credentials, is_new: true })?)
            }
            Action::Change { name, settings } => {
                let (target, credentials) = settings.applied_to(stored_settings(shell, &name)?)?;
                tell_of(shell, &desk.run(SaveTarget { target, credentials, is_new: false })?)
            }
            Action::List => {
                let (json, rows): (Vec<_>, _) = desk.run(ListTargets {})?.iter().map(|row| summary(row, shell)).unzip();
                shell.answer(json.into(), shell::columns(rows))
            }
            Action::Show { name, done } => {
                let rows = deliveries(shell, &name, if done { DeliveryFilter::Done } else { DeliveryFilter::Open })?;
                let (json, rows): (Vec<_>, _) = rows.iter().map(|row| delivery(row, shell)).unzip();
                shell.answer(json.into(), shell::columns(rows))
            }
            Action::Test { name } => {
                let test = desk
                    .run(TestTarget { target: stored_settings(shell, &name)?, credentials: Credentials::default() })?;
                shell.tell("warning", &test.warnings);
                let json = json!({"software": test.software, "warnings": shell.problems_as_json(&test.warnings)});
                shell.answer(json, [format!("The connection works. {}", test.software).trim_end().to_owned()])
            }
            Action::HandOver { name, document, note } => {
                desk.run(RecordHandOver { name: name.clone(), id: document.parse()?, note })?;
                tell_of(shell, &named(shell, &name)?)
            }
            Action::Publish { name } => tell_of(shell, &desk.run(PublishStudy { name })?),
            Action::FetchStudy { name } => {
                let fetched = desk.run(FetchStudy { name })?;
                shell.tell("note", &fetched.notes);
                shell.answer(
                    json!({"added": fetched.added, "notes": shell.problems_as_json(&fetched.notes)}),
                    fetched.added,
                )
            }
            Action::Fetch { name, id } => fetch(shell, name, id),
            Action::Remove { name, force, guard } => {
                // The guard does not ask about unsent documents, so the plain removal has its say first.
                let removed = desk.run(RemoveTarget { name: name.clone(), force });
                match (removed, guard.reason()) {
                    (Err(error), Some(reason))
                        if !error.is_only(cdesk_desk::delivery::fault::code::target_has_open) =>
                    {
                        desk.run(PassGuard { change: GuardedChange::RemoveTarget { name: name.clone() }, reason })
                    }
                    (removed, _) => removed,
                }?;
                shell.answer(json!({"removed": name}), [])
            }
        }
    }
}

fn fetch(shell: &Shell, name: String, ids: Vec<Id>) -> Result<()> {
    let persons = if ids.is_empty() {
        shell.watch(|desk| desk.run(AskAboutEveryone { name }))?
    } else {
        let answers = shell.desk.run(AskCenter { domain: named(shell, &name)?.domain, ids })?;
        let answer = answers.into_iter().find(|answer| answer.target == name).ok_or_else(fault::cannot_be_asked)?;
        Error::if_any(Vec::from_iter(answer.problem))?;
        1
    };
    shell.answer(json!({"persons": persons}), [format!("Persons asked about: {persons}")])
}

fn named(shell: &Shell, name: &str) -> Result<TargetRow> {
    let mut rows = shell.desk.run(ListTargets {})?;
    match rows.iter().position(|row| row.name == name) {
        Some(index) => Ok(rows.swap_remove(index)),
        None => Err(fault::target_unknown(name, Vec::from_iter(rows.iter().map(|row| &row.name))).into()),
    }
}

fn stored_settings(shell: &Shell, name: &str) -> Result<delivery::Target> {
    Ok(named(shell, name)?.settings.ok_or_else(|| cdesk_desk::fault::forbidden(Right::Administer))?)
}

fn tell_of(shell: &Shell, row: &TargetRow) -> Result<()> {
    let (json, cells) = summary(row, shell);
    shell.answer(json, shell::columns(vec![cells]))
}

pub fn summary(row: &TargetRow, shell: &Shell) -> (Value, Vec<String>) {
    let TargetRow { name, domain, address, waiting, rejected, by_hand, done, withdrawals, .. } = row;
    let json = json!({
        "name": name, "kind": row.kind, "domain": domain, "url": address,
        "waiting": waiting, "rejected": rejected, "byHand": by_hand, "done": done, "openWithdrawals": withdrawals,
        "problem": row.trouble.as_ref().map(|trouble| json!({"code": trouble.code, "message": trouble.text.word(&shell.language)})),
        "lastDelivery": row.last_delivery, "studyPublished": row.published, "studyFetched": row.fetched,
    });
    let counts = format!("done: {done}, waiting: {waiting}, rejected: {rejected}, to hand over: {by_hand}");
    let alarm = if *withdrawals > 0 { format!("OPEN WITHDRAWALS: {withdrawals}") } else { String::new() };
    (json, vec![name.clone(), domain.clone(), address.clone(), counts, alarm])
}

pub fn deliveries(shell: &Shell, name: &str, shelf: DeliveryFilter) -> Result<Vec<DeliveryRow>> {
    let mut rows = Vec::new();
    loop {
        let page =
            shell.desk.run(ListDeliveries { name: name.to_owned(), shelf, skip: rows.len() as u32, most: u32::MAX })?;
        if page.rows.is_empty() {
            return Ok(rows);
        }
        rows.extend(page.rows);
    }
}

fn delivery(row: &DeliveryRow, shell: &Shell) -> (Value, Vec<String>) {
    let message = row.trouble.as_ref().map(|trouble| trouble.text.word(&shell.language));
    let json = json!({
        "id": row.document.id, "template": row.document.template, "type": row.document.kind, "state": row.state,
        "problem": row.trouble.as_ref().map(|trouble| json!({"code": trouble.code, "message": message})),
        "receipt": row.receipt, "by": row.settled_by, "at": row.settled_at,
    });
    let state = json["state"].as_str().unwrap_or_default().to_owned();
    let detail = message.or(row.receipt.clone());
    (
        json,
        vec![
            row.document.id.to_string(),
            row.document.kind_label.word(&shell.language),
            state,
            detail.unwrap_or_default(),
        ],
    )
}
