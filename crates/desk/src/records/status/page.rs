//! The participant's page.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use cdesk_model::{
    ConsentStatus, Day, Document, Form, Id, Localized, Moment, PolicyName, Result, Study, TemplateKey, Zone,
};
use cdesk_permission::{Inquiry, Participant, Record};
use cdesk_store::Action;
use serde::Serialize;
use ts_rs::TS;

use super::{Asked, ModuleStatus, PolicyStatus, ShowParticipant};
use crate::kernel::work::Work;
use crate::records::documents::{DocumentRow, GivenAnswer};
use crate::records::drafts::{self, DraftRow};

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ParticipantPage {
    /// Whether any document counts as this person's.
    pub known: bool,
    /// The moment that the statuses are for, and its day.
    pub at: Moment,
    pub day: Day,
    pub at_label: Localized<String>,
    /// The ids asked for, then the participant's others.
    pub ids: Vec<Id>,
    /// The one that a new form is given, and that an alias is best linked to.
    pub main_id: Option<Id>,
    pub aliases: Vec<AliasLink>,
    /// If people are mixed up here, the main ids of each. The page then answers only under the ids asked for.
    pub conflict: Vec<Vec<Id>>,
    /// What is permitted for the person, but not under one of their ids alone.
    pub exceptions: Vec<IdException>,
    pub drafts: Vec<DraftRow>,
    /// The modules of the person's consent forms, the latest form first, or else of the current ones.
    pub modules: Vec<ModuleStatus>,
    /// The policies that none of these modules holds.
    pub other_policies: Vec<PolicyStatus>,
    /// The latest decision first.
    pub timeline: Vec<TimelineEntry>,
    /// Someone else's documents that carry one of the ids: invalidated ones, and in a conflict the other person's.
    pub elsewhere: Vec<TimelineEntry>,
}

#[derive(Debug, Serialize, TS)]
pub struct IdException {
    pub id: Id,
    pub policies: Vec<Localized<String>>,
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
    /// When participant or representative signed.
    pub decided: Moment,
    /// When it starts to count.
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
        let forms = work.study_forms(tx, &domain)?;
        let options = options.unwrap_or_default();
        let study = &forms.study;
        let zone = &forms.study.domain.time_zone;
        let now = zone.at(work.now);
        let at = moment_shown(day, now, zone);
        let asked = Asked::load(tx, &study.domain, &ids)?;
        let inquiry = asked.about(&options, now);
        let participants = &asked.participants;

        let names = options.policies(study, None)?.into_iter();
        let mut policies = Vec::from_iter(
            names.map(|name| PolicyStatus::of(study, name, inquiry.verdict(&PolicyName::new(name), at), at)),
        );
        let exceptions =
            participants.iter().flat_map(|participant| exceptions(participant, &policies, at, now)).collect();
        let (timeline, elsewhere) = entries(participants, &inquiry, &policies, at)?;
        let mut modules = Vec::new();
        for key in consent_forms(study, &timeline) {
            modules.extend(take_modules(&*forms.form(key)?, &mut policies));
        }
        let mut ids = Vec::from_iter(participants.iter().flat_map(Participant::ids_in_order));
        ids.sort_by_key(|id| !asked.ids.contains(id));
        let links = participants.iter().flat_map(|participant| participant.links.iter().cloned());
        let drafts = Vec::from_iter(participants.iter().flat_map(|participant| participant.drafts.values().cloned()));
        let people = participants.iter().flat_map(|participant| &participant.conflict);
        Ok(ParticipantPage {
            known: inquiry.is_known() || !timeline.is_empty(),
            at,
            day: zone.day_of(at),
            at_label: Localized::worded(|language| zone.written(at, language)),
            ids,
            main_id: participants.iter().find_map(Participant::main_id),
            aliases: links.map(|(main, alias)| AliasLink { main, alias }).collect(),
            conflict: people.map(|ids| ids.iter().cloned().collect()).collect(),
            exceptions,
            modules,
            other_policies: policies,
            drafts: drafts::rows(work, tx, &drafts)?,
            timeline,
            elsewhere,
        })
    })?;
    // The trail holds no ids, so one of their documents stands for the participant.
    let shown = page.timeline.last().or(page.elsewhere.last());
    shown.map_or(Ok(()), |entry| work.note_view(Action::ParticipantViewed, entry.document.id)).map(|()| page)
}

/// The end of the day, so that what was signed or withdrawn on it shows.
fn moment_shown(day: Option<Day>, now: Moment, zone: &Zone) -> Moment {
    day.filter(|day| *day != zone.day_of(now)).map_or(now, |day| zone.end_of(day))
}

/// The person's own documents, and those that only carry one of their ids.
fn entries(
    participants: &[Participant],
    inquiry: &Inquiry,
    policies: &[PolicyStatus],
    at: Moment,
) -> Result<(Vec<TimelineEntry>, Vec<TimelineEntry>)> {
    let mut timeline = Vec::new();
    let mut elsewhere = Vec::new();
    for participant in participants {
        let documents =
            participant.all_documents().filter_map(|document| Some((document, participant.record(document.id)?)));
        for (document, record) in documents {
            let entry =
                TimelineEntry::of(&*participant.forms.form(&document.template)?, document, record, at, policies);
            let has_a_say = inquiry.owns(document.id) || entry.decides;
            let is_own = has_a_say && participant.documents.contains_key(&document.id);
            if is_own { timeline.push(entry) } else { elsewhere.push(entry) }
        }
    }
    for entries in [&mut timeline, &mut elsewhere] {
        entries.sort_by_key(|entry| Reverse((entry.decided, entry.document.consent_date)));
    }
    Ok((timeline, elsewhere))
}

fn exceptions(participant: &Participant, policies: &[PolicyStatus], at: Moment, now: Moment) -> Vec<IdException> {
    let permitted = Vec::from_iter(policies.iter().filter(|row| row.verdict.status == ConsentStatus::Accepted));
    let exception = |id: Id| {
        let inquiry = participant.under(&BTreeSet::from([id.clone()]), Some(now));
        let missing = permitted
            .iter()
            .filter(|row| inquiry.verdict(&PolicyName::new(&row.policy.name), at).status != ConsentStatus::Accepted);
        IdException { id, policies: missing.map(|row| row.policy.label.clone()).collect() }
    };
    let exceptions = participant.ids_in_order().into_iter().map(exception);
    exceptions.filter(|exception| !exception.policies.is_empty()).collect()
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
        let legal_date = if record.has_yes() { record.yes_from } else { record.start_of_no(None) };
        let day = form.domain.time_zone.day_of(legal_date);
        let decides = policies.iter().any(|policy| policy.verdict.document == Some(document.id));
        Self {
            document: DocumentRow::of(form, document),
            decided: record.decided,
            legal_date,
            valid_from: Localized::worded(|language| day.written(language)),
            later: legal_date > at && !decides,
            decides,
            answers: parts.map(|part| GivenAnswer::of(part, document.answer(part))).collect(),
        }
    }
}
