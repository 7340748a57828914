//! The participant's page.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use cdesk_model::standing::{Id, Record};
use cdesk_model::{Day, Document, Form, Localized, Moment, Result, Study, TemplateKey, Zone};
use cdesk_store::Transaction;
use serde::Serialize;
use ts_rs::TS;

use super::dossier::{Archive, Dossier};
use super::{ModuleStatus, PolicyStatus, ShowParticipant};
use crate::documents::{DocumentRow, GivenAnswer};
use crate::work::Work;

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ParticipantPage {
    /// Whether any document counts as this person's.
    pub known: bool,
    /// The moment that the statuses are for, and its day.
    pub at: Moment,
    pub day: Day,
    pub at_label: Localized<String>,
    /// The ids asked for, then the others that the person's documents carry.
    pub ids: Vec<Id>,
    /// The links that lead on from the ids asked for, and those that lead to them.
    pub aliases: Vec<AliasLink>,
    /// The modules of the person's consent forms, the latest form first, or else of the current ones.
    pub modules: Vec<ModuleStatus>,
    /// The policies that none of these modules holds.
    pub other_policies: Vec<PolicyStatus>,
    /// The latest legal date first.
    pub timeline: Vec<TimelineEntry>,
    /// Documents that do not count here but may be this person's, such as a withdrawal under the case number alone.
    pub elsewhere: Vec<TimelineEntry>,
}

#[derive(Debug, Serialize, TS)]
pub struct AliasLink {
    pub main: Id,
    pub alias: Id,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct TimelineEntry {
    pub document: DocumentRow,
    pub legal_date: Moment,
    /// The day of the legal date.
    pub valid_from: Localized<String>,
    /// Its legal date is after the moment shown.
    pub later: bool,
    /// It decides at least one policy at the moment shown.
    pub decides: bool,
    /// For the modules that hold policies.
    pub answers: Vec<GivenAnswer>,
}

pub fn show_participant(work: &Work, input: ShowParticipant) -> Result<ParticipantPage> {
    let ShowParticipant { domain, ids, day, options } = input;
    let page = work.read(|tx| {
        let (study, options) = (work.study(tx, &domain)?, options.unwrap_or_default());
        let zone = &study.domain.time_zone;
        let at = moment_shown(day, zone.at(work.now), zone);
        let mut archive = Archive::new(tx, &study);
        let dossier = archive.dossier(&ids)?;
        let standing = dossier.standing(&study.domain, &options);

        let mut ids = Vec::from_iter(dossier.ids.iter().cloned());
        let carried = dossier.records.iter().filter(|record| standing.owns(record.document));
        ids.extend(&BTreeSet::from_iter(carried.flat_map(|record| Id::all(&record.ids))) - &dossier.ids);
        let aliases = links(tx, &domain, &dossier)?;
        let mains = aliases.iter().map(|link| link.main.clone());
        let surroundings = archive.dossier(&Vec::from_iter(ids.iter().cloned().chain(mains)))?;

        let policies = options.policies(&study, None)?.into_iter();
        let mut policies = Vec::from_iter(policies.map(|policy| PolicyStatus::of(&study, &standing, policy, at)));
        let (mut timeline, mut elsewhere) = (Vec::new(), Vec::new());
        for (document, record) in surroundings.documents.iter().zip(&surroundings.records) {
            let entry = TimelineEntry::of(archive.form(&document.template)?, document, record, at, &policies);
            if standing.owns(document.id) { timeline.push(entry) } else { elsewhere.push(entry) }
        }
        for entries in [&mut timeline, &mut elsewhere] {
            entries.sort_by_key(|entry| Reverse((entry.legal_date, entry.document.consent_date)));
        }
        let mut modules = Vec::new();
        for key in consent_forms(&study, &timeline) {
            modules.extend(take_modules(archive.form(key)?, &mut policies));
        }
        Ok(ParticipantPage {
            known: standing.is_known(),
            at,
            day: zone.day_of(at),
            at_label: Localized::worded(|language| zone.written(at, language)),
            ids,
            aliases,
            modules,
            other_policies: policies,
            timeline,
            elsewhere,
        })
    })?;
    // The trail holds no ids, so one of their documents stands for the participant.
    let shown = page.timeline.last().or(page.elsewhere.last());
    shown.map_or(Ok(()), |entry| work.note_view("participant.viewed", entry.document.id)).map(|()| page)
}

/// The end of the day, so that what was signed or withdrawn on it shows.
fn moment_shown(day: Option<Day>, now: Moment, zone: &Zone) -> Moment {
    day.filter(|day| *day != zone.day_of(now)).map_or(now, |day| zone.end_of(day))
}

fn links(tx: &Transaction, domain: &str, dossier: &Dossier) -> Result<Vec<AliasLink>> {
    let mut links = dossier.links.clone();
    for id in &dossier.ids {
        links.extend(tx.mains_of(domain, id)?.into_iter().map(|main| (main, id.clone())));
    }
    Ok(links.into_iter().map(|(main, alias)| AliasLink { main, alias }).collect())
}

/// The templates whose modules the page is arranged by.
fn consent_forms<'a>(study: &'a Study, timeline: &'a [TimelineEntry]) -> Vec<&'a TemplateKey> {
    let signed = timeline.iter().map(|entry| &entry.document).filter(|document| document.kind.is_consent());
    let signed = Vec::from_iter(signed.map(|document| &document.template));
    let current = study.templates.iter().filter(|template| template.kind.is_consent() && study.is_current(template));
    if signed.is_empty() { current.map(|template| &template.key).collect() } else { signed }
}

/// Moves the form's policies out of `policies` and under their modules, so that each is shown once.
fn take_modules(form: &Form, policies: &mut Vec<PolicyStatus>) -> Vec<ModuleStatus> {
    let modules = form.parts.iter().map(|part| {
        let is_held = |row: &mut PolicyStatus| part.policies.iter().any(|policy| policy.key.name == row.policy.name);
        ModuleStatus::of(part, policies.extract_if(.., is_held).collect())
    });
    modules.filter(|module| !module.policies.is_empty()).collect()
}

impl TimelineEntry {
    fn of(form: &Form, document: &Document, record: &Record, at: Moment, policies: &[PolicyStatus]) -> Self {
        let parts = form.parts.iter().filter(|part| part.holds_policies());
        let day = form.domain.time_zone.day_of(record.legal_date);
        Self {
            document: DocumentRow::of(form, document),
            legal_date: record.legal_date,
            valid_from: Localized::worded(|language| day.written(language)),
            later: record.legal_date > at,
            decides: policies.iter().any(|policy| policy.verdict.document == Some(document.id)),
            answers: parts.map(|part| GivenAnswer::of(part, document.answer(part))).collect(),
        }
    }
}
