use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::PathBuf;

use cdesk_desk::Desk;
use cdesk_desk::access::{
    Basis, DateCheck, Decision, Found, IdSystem, Regime, Request, ScopeTerms, Sink, Source, Staged, Wording, Writer,
};
use cdesk_model::fault::cannot_write;
use cdesk_model::{Problem, Result, When};

use crate::shell::{self, Shell};

/// Decide which FHIR resources someone may read
///
/// Prints a line of JSON for each resource: {resource, decision, because, reason, directives}, where decision is permit,
/// deny or not-found. With btg or bypass, a last line holds the AuditEvent. The exit status is 0 for every decision.
#[derive(clap::Args)]
pub struct Access {
    /// Who asks, such as 'actor/Practitioner/7 purp/v3/HRESCH env/App/ward', also with btg or bypass
    #[arg(long)]
    scope: String,
    #[command(flatten)]
    rules: Rules,
    /// Decide on this resource alone, which need not exist
    #[arg(long, value_name = "TYPE/ID", value_parser = resource_name)]
    read: Option<String>,
    /// Write the permitted resources to this file
    #[arg(long, value_name = "F.ndjson")]
    keep: Option<PathBuf>,
    /// NDJSON or Bundles, plain or gzip, or folders of them
    #[arg(required_unless_present = "read")]
    data: Vec<PathBuf>,
}

/// What a scope is judged by.
#[derive(clap::Args)]
pub struct Rules {
    /// A file or folder of Consents to decide by; may be repeated; needs no store
    #[arg(long, value_name = "FILE", conflicts_with_all = ["domain", "system"])]
    consents: Vec<PathBuf>,
    /// The domain of the store to decide by [default with a scope: the only one with access rules]
    #[arg(long)]
    pub domain: Option<String>,
    /// Take the data's identifiers of this system for ids of this type; may be repeated
    #[arg(long, value_name = "TYPE=URL", value_parser = shell::typed_id)]
    system: Vec<(String, String)>,
    /// The time of the request; with the store, data is handed out only of those who also permit now [default: now]
    #[arg(long, value_name = "WHEN")]
    at: Option<String>,
    /// Permit unless the patient has objected, as under UZ Core
    #[arg(long)]
    opt_out: bool,
    /// Do not check that the data was collected while that was permitted; the audit trail says so
    #[arg(long, conflicts_with = "consents")]
    any_date: bool,
    /// Count a consent from the start of the finished Encounter during which it was signed
    #[arg(long, conflicts_with = "consents")]
    from_encounter_start: bool,
}

impl Rules {
    pub fn systems(&self) -> Vec<IdSystem> {
        self.system.iter().cloned().map(|(id_type, system)| IdSystem { id_type, system }).collect()
    }

    pub fn at(&self) -> Result<Option<When>> {
        Ok(self.at.as_deref().map(str::parse).transpose()?)
    }

    pub fn dates(&self) -> DateCheck {
        match (self.any_date, self.from_encounter_start) {
            (true, _) => DateCheck::AnyDate,
            (false, true) => DateCheck::FromEncounterStart,
            (false, false) => DateCheck::FromConsent,
        }
    }

    /// `is_question` says that no data is handed out.
    pub fn basis(&self, scope: &str, is_question: bool) -> Result<Basis> {
        let scope = scope.parse()?;
        let at = self.at()?;
        let regime = if self.opt_out { Regime::OptOut } else { Regime::OptIn };
        Ok(match &self.consents[..] {
            [] => Basis::Scope(ScopeTerms {
                domain: self.domain.clone(),
                systems: self.systems(),
                scope,
                regime,
                at,
                dates: self.dates(),
                is_question,
            }),
            files => Basis::Files { consents: Source::at(files)?, scope, regime, at },
        })
    }
}

/// Logs in only if the request needs the store.
pub fn desk_for<'a>(shell: &'a Shell, request: &Request) -> Result<&'a Desk> {
    if let Basis::Files { .. } = request.basis { Ok(&shell.desk) } else { shell.log_in() }
}

pub fn inputs(request: &Request) -> Vec<&Source> {
    let consents = if let Basis::Files { consents, .. } = &request.basis { &consents[..] } else { &[] };
    request.data.iter().chain(consents).collect()
}

fn resource_name(text: &str) -> Result<String, &'static str> {
    match Vec::from_iter(text.split('/'))[..] {
        [kind, id] if !kind.is_empty() && !id.is_empty() => Ok(text.to_owned()),
        _ => Err("write it as TYPE/ID, like Observation/7"),
    }
}

impl Access {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let request = Request {
            basis: self.rules.basis(&self.scope, self.keep.is_none())?,
            data: Source::at(&self.data)?,
            read: self.read,
            is_trial: false,
        };
        let keep = self.keep.map(|path| Staged::begin(&path, &inputs(&request))).transpose()?;
        let mut lines = Lines {
            shell,
            out: BufWriter::with_capacity(64 << 10, io::stdout().lock()),
            wording: Wording::new(shell.language.clone()),
            only: request.read.as_deref(),
            is_found: false,
            keep: keep.map(|(file, out)| (file, Writer::new(out, false))),
        };
        desk_for(shell, &request)?.prepare_release(&request, |prepared| {
            shell.tell("warning", &prepared.warnings);
            let sifted = prepared.filter_resources(&mut lines);
            if let Some((kind, id)) =
                lines.only.filter(|_| sifted.is_ok() && !lines.is_found).and_then(|name| name.split_once('/'))
            {
                lines.print(&format!("{kind}/{id}"), &prepared.judge.decide_missing(kind, id))?;
            }
            // Also after a failure: something may have been permitted before it.
            if let Some(event) = &prepared.audit_event {
                printed(writeln!(lines.out, "{event}"))?;
            }
            printed(lines.out.flush()).and(sifted)
        })?;
        lines.keep.map_or(Ok(()), |(file, writer)| file.finish(writer.finish()))
    }
}

struct Lines<'a> {
    shell: &'a Shell,
    out: BufWriter<io::StdoutLock<'static>>,
    wording: Wording,
    only: Option<&'a str>,
    is_found: bool,
    keep: Option<(Staged, Writer)>,
}

impl Lines<'_> {
    fn print(&mut self, name: &str, decision: &Decision) -> Result<()> {
        printed(self.wording.write(&mut self.out, name, decision))
    }
}

fn printed(result: io::Result<()>) -> Result<()> {
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(cannot_write("stdout", error.to_string()).into()),
        _ => Ok(()),
    }
}

impl Sink for Lines<'_> {
    fn decided(&mut self, found: &Found, decision: &Decision) -> Result<()> {
        let name = found.resource.name();
        if self.only.is_some_and(|only| only != name) {
            return Ok(());
        }
        self.is_found = true;
        if let Some((file, writer)) = self.keep.as_mut().filter(|_| decision.permits()) {
            writer.add(found).map_err(|error| file.failure(error))?;
        }
        self.print(&name, decision)
    }

    fn broken(&mut self, problem: &Problem) {
        self.shell.tell("warning", std::slice::from_ref(problem));
    }
}
