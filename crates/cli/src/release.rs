use std::io::{BufWriter, Write};
use std::path::PathBuf;

use cdesk_desk::access::{
    Basis, DatesChecked, Decision, Found, PolicyTerms, Released, Report, Request, Sink, Source, Staged, Wording,
};
use cdesk_model::{Fact, Problem, Result};
use serde_json::{Value, json};

use crate::access::{Rules, desk_for, inputs};
use crate::shell::Shell;

/// Copy only what may be released of a FHIR export
///
/// Decides by policies or by a scope, and reports what was withheld and why. Where a policy names a collection policy,
/// only data from the time in which that was permitted is kept. With --policy, a day after --at means its end, as in a
/// cohort. With --json: {folder, kept, withheld, broken, people: {kept, withheld}, dates, anyDate,
/// reasons: [{reason, explanation, count, people, types, examples}], auditEvent}.
#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("basis").required(true)))]
pub struct Release {
    /// Keep the data of those who permit this policy of --domain; if repeated, of those who permit all
    #[arg(long, value_name = "NAME", group = "basis", requires = "domain", conflicts_with_all = ["consents", "opt_out"])]
    policy: Vec<String>,
    /// Keep what this scope may read, as in `cdesk access`
    #[arg(long, group = "basis")]
    scope: Option<String>,
    #[command(flatten)]
    rules: Rules,
    /// With --policy, also keep resources of this type, such as Medication, that released data refers to; may be repeated
    #[arg(long, value_name = "TYPE", conflicts_with = "scope")]
    also: Vec<String>,
    /// A new or empty folder
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// List each withheld resource with its reason in this file, which is not for the recipient
    #[arg(long, value_name = "F.ndjson")]
    withheld: Option<PathBuf>,
    /// NDJSON or Bundles, plain or gzip, or folders of them
    #[arg(required = true)]
    data: Vec<PathBuf>,
}

impl Release {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let Self { policy, scope, rules, also, output, withheld, data } = self;
        let basis = match scope {
            Some(scope) => rules.basis(&scope, false)?,
            None => Basis::Policies(PolicyTerms {
                domain: rules.domain.clone().unwrap_or_default(),
                systems: rules.systems(),
                policies: policy,
                at: rules.at()?,
                dates: rules.dates(),
                shared_types: also,
            }),
        };
        let request = Request { data: Source::at(&data)?, basis, read: None, is_trial: false };
        let list = withheld.map(|path| Staged::begin(&path, &inputs(&request))).transpose()?;
        let list = list.map(|(file, out)| (file, BufWriter::new(out)));
        let mut withheld = Withheld { shell, wording: Wording::new(shell.language.clone()), list };
        let (released, event) = desk_for(shell, &request)?.prepare_release(&request, |prepared| {
            shell.tell("warning", &prepared.warnings);
            Ok((prepared.release_into(&output, Some(&mut withheld))?, prepared.audit_event.clone()))
        })?;
        withheld.list.map_or(Ok(()), |(file, mut out)| file.finish(out.flush()))?;
        answer(shell, released, event)
    }
}

fn answer(shell: &Shell, Released { folder, report, dates, .. }: Released, event: Option<Value>) -> Result<()> {
    let Report { kept, withheld, broken, people, reasons, .. } = report;
    let folder = folder.unwrap_or_default();
    let mut lines = vec![
        format!("Released to {folder}. Kept: {kept}, withheld: {withheld}, broken: {broken}"),
        format!("People with released data: {}, with none: {}", people.kept, people.withheld),
        about_dates(dates).to_owned(),
    ];
    let mut listed = Vec::new();
    for one in reasons {
        let why = one.why.word(&shell.language);
        lines.push(format!("{:>9}  {why}", one.count));
        listed.push(json!({"reason": one.reason, "explanation": why, "count": one.count, "people": one.people, "types": one.types, "examples": one.examples}));
    }
    lines.extend(event.iter().map(Value::to_string));
    let json = json!({
        "folder": folder, "kept": kept, "withheld": withheld, "broken": broken, "people": people,
        "dates": dates, "anyDate": dates == DatesChecked::Off, "reasons": listed, "auditEvent": event,
    });
    shell.answer(json, lines)
}

fn about_dates(dates: DatesChecked) -> &'static str {
    match dates {
        DatesChecked::FromConsent => "The date of the data was checked.",
        DatesChecked::FromEncounterStart => "The date of the data was checked, from the start of the stay of signing.",
        DatesChecked::Off => "The date of the data was not checked (--any-date).",
        DatesChecked::NoRule => "No collection policy applies, so the date of the data played no part.",
    }
}

struct Withheld<'a> {
    shell: &'a Shell,
    wording: Wording,
    list: Option<(Staged, BufWriter<Box<dyn Write>>)>,
}

impl Sink for Withheld<'_> {
    fn decided(&mut self, found: &Found, decision: &Decision) -> Result<()> {
        let Some((file, out)) = self.list.as_mut().filter(|_| !decision.permits()) else { return Ok(()) };
        self.wording.write(out, &found.resource.name(), decision).map_err(|error| file.failure(error))
    }

    fn broken(&mut self, problem: &Problem) {
        self.shell.tell("warning", std::slice::from_ref(problem));
    }
}
