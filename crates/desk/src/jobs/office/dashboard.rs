//! A study in figures, from the tallies that the store keeps.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_exchange::table::{self, Separator};
use cdesk_model::status::follow_up::ModuleOutcome;
use cdesk_model::{Day, Fact, Item, Language, Localized, QualityControl, Result, Study, TemplateType};
use cdesk_store::{Action, DocumentTally, Event, ModuleOutcomeTally};
use jiff::ToSpan;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::File;
use crate::kernel::PHRASES;
use crate::kernel::operation::Scope;
use crate::kernel::work::Work;
use crate::records::labels::{Labelled, qc_type};

const MONTHS_SHOWN: i32 = 12;

operations! {
    show_dashboard(ShowDashboard { domain: String, by: TimeStep }) -> Dashboard where Read in Scope::domain(domain);
    /// The same figures as CSV, one a line.
    save_dashboard(SaveDashboard { domain: String, by: TimeStep, language: Language }) -> File
        where Read in Scope::domain(domain);
}

#[derive(Clone, Copy, Debug, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum TimeStep {
    /// The last twelve.
    Month,
    /// Since the first document.
    Year,
}

/// Counts of documents include those that have expired or do not count.
#[derive(Debug, Serialize, TS)]
pub struct Dashboard {
    /// Of all time, for the types that occur.
    pub kinds: Vec<KindCount>,
    pub periods: Vec<PeriodCount>,
    pub forms: Vec<FormAcceptance>,
    pub quality: Vec<QcCount>,
}

#[derive(Debug, Serialize, TS)]
pub struct KindCount {
    pub kind: TemplateType,
    pub count: u32,
}

#[derive(Debug, Serialize, TS)]
pub struct PeriodCount {
    /// Of the day of signing: `2026-03` or `2026`.
    pub period: String,
    /// In the order of `kinds`.
    pub counts: Vec<u32>,
}

/// All versions of a consent form. Each person counts once, with their latest document that counts.
#[derive(Debug, Serialize, TS)]
pub struct FormAcceptance {
    pub label: Localized<String>,
    pub persons: u32,
    pub modules: Vec<ModuleAcceptance>,
}

#[derive(Debug, Serialize, TS)]
pub struct ModuleAcceptance {
    pub module: Labelled,
    pub yes: u32,
    pub withdrawn: u32,
    pub no: u32,
    pub blank: u32,
}

#[derive(Debug, Serialize, TS)]
pub struct QcCount {
    pub result: Labelled,
    /// Whether documents with this result count.
    pub counts: bool,
    pub unchecked: bool,
    pub count: u32,
}

fn show_dashboard(work: &Work, ShowDashboard { domain, by }: ShowDashboard) -> Result<Dashboard> {
    let (study, documents, stances) =
        work.read(|tx| Ok((work.study(tx, &domain)?, tx.document_tallies(&domain)?, tx.outcome_tallies(&domain)?)))?;
    let zone = &study.domain.time_zone;
    let kinds = BTreeSet::from_iter(documents.iter().map(|tally| tally.kind));
    let periods = periods(by, &documents, zone.day_of(zone.at(work.now))).into_iter().map(|period| {
        let count =
            |kind: &TemplateType| sum(&documents, |tally| tally.kind == *kind && tally.month.starts_with(&period));
        PeriodCount { counts: kinds.iter().map(count).collect(), period }
    });
    Ok(Dashboard {
        periods: periods.collect(),
        kinds: kinds
            .iter()
            .map(|&kind| KindCount { kind, count: sum(&documents, |tally| tally.kind == kind) })
            .collect(),
        forms: acceptance(&study, stances)?,
        quality: quality(&study.domain.settings.quality_control, &documents),
    })
}

fn sum(tallies: &[DocumentTally], belongs: impl Fn(&DocumentTally) -> bool) -> u32 {
    tallies.iter().filter(|tally| belongs(tally)).map(|tally| tally.count).sum()
}

/// Without gaps, up to the present one.
fn periods(by: TimeStep, tallies: &[DocumentTally], Day(today): Day) -> Vec<String> {
    match by {
        TimeStep::Month => {
            let months = (0..MONTHS_SHOWN).rev().map(|ago| today.saturating_sub(ago.months()));
            months.map(|day| day.strftime("%Y-%m").to_string()).collect()
        }
        TimeStep::Year => {
            let first = tallies.iter().filter_map(|tally| tally.month.split_once('-')?.0.parse().ok()).min();
            (first.unwrap_or(today.year())..=today.year()).map(|year| year.to_string()).collect()
        }
    }
}

fn quality(rules: &QualityControl, tallies: &[DocumentTally]) -> Vec<QcCount> {
    let mut results = rules.results();
    results.extend(
        &BTreeSet::from_iter(tallies.iter().map(|tally| tally.qc.as_str())) - &results.iter().copied().collect(),
    );
    let counts = results.into_iter().map(|name| QcCount {
        result: qc_type(name),
        counts: rules.counts(name),
        unchecked: rules.is_unchecked(name),
        count: sum(tallies, |tally| tally.qc == name),
    });
    counts.collect()
}

fn acceptance(study: &Study, mut tallies: Vec<ModuleOutcomeTally>) -> Result<Vec<FormAcceptance>> {
    // The latest version first, since it gives the labels and their order.
    tallies.sort_by_key(|tally| std::cmp::Reverse(tally.template.clone()));
    let mut forms = BTreeMap::new();
    for tallies in tallies.chunk_by(|a, b| a.template == b.template) {
        let form = study.form(&tallies[0].template)?;
        let new = || FormAcceptance { label: form.template.label(), persons: 0, modules: Vec::new() };
        let total = forms.entry(form.template.key.name.clone()).or_insert_with(new);
        total.persons += tallies.iter().map(|tally| tally.count).sum::<u32>();
        for (position, part) in form.parts.iter().enumerate().filter(|(_, part)| part.holds_policies()) {
            let count = |outcome: ModuleOutcome| -> u32 {
                tallies
                    .iter()
                    .filter(|tally| tally.stances.get(position) == Some(&outcome))
                    .map(|tally| tally.count)
                    .sum()
            };
            let [yes, withdrawn, no, blank] =
                [ModuleOutcome::Yes, ModuleOutcome::Withdrawn, ModuleOutcome::No, ModuleOutcome::Blank].map(count);
            let module = Labelled { name: part.name().to_owned(), label: part.module.label() };
            total.add(ModuleAcceptance { module, yes, withdrawn, no, blank });
        }
    }
    Ok(forms.into_values().collect())
}

impl FormAcceptance {
    fn add(&mut self, more: ModuleAcceptance) {
        let Some(known) = self.modules.iter_mut().find(|known| known.module.name == more.module.name) else {
            return self.modules.push(more);
        };
        known.yes += more.yes;
        known.withdrawn += more.withdrawn;
        known.no += more.no;
        known.blank += more.blank;
    }
}

fn save_dashboard(work: &Work, SaveDashboard { domain, by, language }: SaveDashboard) -> Result<File> {
    let Dashboard { kinds, periods, forms, quality } =
        show_dashboard(work, ShowDashboard { domain: domain.clone(), by })?;
    let say = |key: &str| PHRASES.say(&language, &format!("figures.{key}"), &[]);
    let mut rows = vec![["chart", "group", "part", "count"].map(say)];
    for PeriodCount { period, counts } in &periods {
        let line = |(of, count): (&KindCount, &u32)| {
            [say("documents"), period.clone(), of.kind.word(&language), count.to_string()]
        };
        rows.extend(kinds.iter().zip(counts).map(line));
    }
    for form in &forms {
        for ModuleAcceptance { module, yes, withdrawn, no, blank } in &form.modules {
            let line = |(key, count): (&str, &u32)| {
                [form.label.word(&language), module.label.word(&language), say(key), count.to_string()]
            };
            rows.extend([("yes", yes), ("withdrawn", withdrawn), ("no", no), ("blank", blank)].map(line));
        }
    }
    rows.extend(
        quality.iter().map(|of| [say("quality"), of.result.label.word(&language), String::new(), of.count.to_string()]),
    );
    work.audit(Event::in_domain(&domain, Action::FiguresExported))?;
    Ok(File::new(&format!("{} {domain}", say("file")), "csv", table::write_with(Separator::of_excel(&language), rows)))
}
