//! The lists of saved documents.

use cdesk_model::status::follow_up::ModuleOutcome;
use cdesk_model::{Day, Form, Item, Localized, Moment, Result, Study, Template, dates};
use cdesk_store::{Due, FollowUpFilter, FollowUpReason};
use jiff::SignedDuration;

use super::{PHRASES, Search, USUAL_DAYS_AHEAD, WorklistRow};
use crate::kernel::work::Forms;

/// Someone who has come of age stays listed so long, unless they answer.
const DAYS_OVERDUE: i64 = 365;

/// The latest released version of the template that asks everyone to consent again, if this one is older.
fn amendment<'a>(study: &'a Study, signed: &Template) -> Option<&'a Template> {
    let newer = study.templates.iter().filter(|other| {
        other.key.name == signed.key.name && other.key.version > signed.key.version && other.is_final()
    });
    newer.filter(|other| other.consent_again).max_by_key(|other| other.key.version)
}

impl Search<'_> {
    pub(super) fn filter(&self, reason: FollowUpReason) -> FollowUpFilter {
        let now = self.work.now;
        let in_days = |days: i64| now.checked_add(SignedDuration::from_hours(days * 24)).ok();
        let horizon = in_days(self.query.days_ahead.unwrap_or(USUAL_DAYS_AHEAD).into());
        let (from, until) = match reason {
            FollowUpReason::Check => (None, None),
            FollowUpReason::Expiry => (Some(now), horizon),
            FollowUpReason::LastEnd => (Some(now), None),
            FollowUpReason::OfAge => (in_days(-DAYS_OVERDUE), horizon),
        };
        let templates = self.studies.iter().flat_map(|study| {
            study
                .templates
                .iter()
                .filter(move |signed| reason != FollowUpReason::LastEnd || amendment(study, signed).is_some())
        });
        let templates = templates.map(|template| template.key.clone()).collect();
        FollowUpFilter { reason, templates, from, until, search: self.query.search.clone() }
    }

    pub(super) fn document_rows(&self, reason: FollowUpReason, skip: u32, most: u32) -> Result<Vec<WorklistRow>> {
        let mut forms = Forms::default();
        let entries = self.tx.follow_ups(&self.filter(reason), skip, most)?.into_iter();
        entries.map(|due| Ok(self.row(reason, forms.get(self.work, self.tx, &due.document.template)?, due))).collect()
    }

    fn row(&self, reason: FollowUpReason, form: &Form, due: Due) -> WorklistRow {
        let zone = &form.domain.time_zone;
        let document = &due.document;
        let at = zone.at(due.at.unwrap_or(self.work.now));
        let (day, note): (Day, _) = match reason {
            FollowUpReason::Check => (zone.day_of(at), Localized::said(document.kind(form))),
            FollowUpReason::Expiry => (dates::last_whole_day(at, zone), ending(form, &due, at)),
            FollowUpReason::LastEnd => (zone.day_of(dates::decision_date(form, document)), self.new_version(form)),
            FollowUpReason::OfAge => {
                let age = usize::from(form.ends_at_age().unwrap_or_default());
                (zone.day_of(at), PHRASES.text("age", &[("age", &age)]))
            }
        };
        let warnings = [
            ("withdrawn", reason != FollowUpReason::Check && due.stances.contains(&ModuleOutcome::Withdrawn)),
            ("lapsed", reason == FollowUpReason::OfAge && at.timestamp() < self.work.now),
            ("void", !crate::records::documents::counts(form, document)),
        ];
        WorklistRow {
            id: document.id,
            domain: form.domain.name.clone(),
            ids: document.ids.clone(),
            template: document.template.clone(),
            label: form.template.label(),
            version: form.template.printed_version(),
            day,
            day_label: Localized::worded(|language| day.written(language)),
            note,
            warnings: warnings.iter().filter(|(_, applies)| *applies).map(|(key, _)| PHRASES.text(key, &[])).collect(),
        }
    }

    fn new_version(&self, form: &Form) -> Localized<String> {
        let study = self.studies.iter().find(|study| study.domain.name == form.domain.name);
        let version = study.and_then(|study| amendment(study, &form.template)).map(Template::printed_version);
        PHRASES.text("amended", &[("version", &version.unwrap_or_default())])
    }
}

/// The policies that end at that moment, those of withdrawn modules aside.
fn ending(form: &Form, due: &Due, at: Moment) -> Localized<String> {
    let stances =
        form.parts.iter().zip(&due.stances).flat_map(|(part, outcome)| part.policies.iter().map(move |_| *outcome));
    let signed = dates::signed_policies(form, &due.document).into_iter().zip(stances);
    let (ending, staying): (Vec<_>, Vec<_>) =
        signed.filter(|(_, outcome)| *outcome == ModuleOutcome::Yes).partition(|(signed, _)| signed.end == Some(at));
    if staying.iter().all(|(signed, _)| signed.end.is_some_and(|end| end < at)) {
        return PHRASES.text("whole", &[]);
    }
    Localized::said(Vec::from_iter(ending.iter().map(|(signed, _)| signed.policy.label())))
}
