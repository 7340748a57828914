//! Follow-ups under the rules of gICS.

use std::collections::BTreeSet;

use crate::status::follow_up::{FollowUp, ModuleOutcome};
use crate::status::{Aliases, GicsTimeline, Options, Record, Signed};
use crate::{Answer, ConsentStatus, Document, Form, Id, Part, TemplateType, dates};

impl FollowUp {
    /// One for each document. All of them are taken as one person's, whatever their ids.
    #[deprecated(note = "it follows the rules of gICS; use `cdesk_permission::Participant::outlook`")]
    pub fn of_each(documents: &[(&Form, &Document)]) -> Vec<Self> {
        let Some((Form { domain, .. }, _)) = documents.first() else { return Vec::new() };
        let records = Vec::from_iter(documents.iter().map(|(form, document)| Record::of(form, document)));
        let ids = BTreeSet::from_iter(records.iter().flat_map(|record| Id::all(&record.ids)));
        let main = BTreeSet::from_iter(ids.first().cloned());
        let aliases = Aliases::from_iter(main.iter().flat_map(|main| ids.iter().map(|id| (main.clone(), id.clone()))));
        let options = Options::default();
        let standing = (records.len() > 1).then(|| GicsTimeline::new(domain, &records, &aliases, &main, &options));

        // A withdrawal that still waits for its check is reason enough to leave someone in peace.
        let quality = &domain.settings.quality_control;
        let mut history = Vec::from_iter(documents.iter().map(|(form, _)| *form).zip(&records));
        history.retain(|(_, record)| !quality.rejects(&record.qc));
        history.sort_by_key(|(_, record)| order(record));

        let follow_ups = documents.iter().zip(&records).map(|((form, document), record)| {
            let since = &history[history.partition_point(|(_, other)| order(other) <= order(record))..];
            let replaced = since.iter().any(|(other, _)| other.template.key.name == form.template.key.name);
            let unchecked = quality.is_unchecked(&record.qc);
            if replaced || !record.kind.is_consent() || !quality.counts(&record.qc) {
                return Self { unchecked, ..Self::default() };
            }
            Self { unchecked, ..Consent { form, document, record, since, standing: standing.as_ref() }.follow_up() }
        });
        follow_ups.collect()
    }
}

fn order(record: &Record) -> impl Ord {
    (record.legal_date, record.stored_at, record.document)
}

/// A consent that counts, among the person's other documents.
struct Consent<'a> {
    form: &'a Form,
    document: &'a Document,
    record: &'a Record,
    /// The later documents, oldest first.
    since: &'a [(&'a Form, &'a Record)],
    /// Absent if there are no others, as for most persons.
    standing: Option<&'a GicsTimeline<'a>>,
}

impl Consent<'_> {
    fn follow_up(&self) -> FollowUp {
        let is_last_word = |Signed { policy, status, .. }: &&Signed| {
            status.is_yes() && self.later_answers(policy).next().is_none() && !self.was_void(policy)
        };
        let ends = BTreeSet::from_iter(self.record.policies.iter().filter(is_last_word).map(|signed| signed.end));
        FollowUp {
            unchecked: false,
            of_age: dates::coming_of_age(self.form, self.document).filter(|birthday| ends.contains(&Some(*birthday))),
            stances: self.form.parts.iter().map(|part| self.outcome(part)).collect(),
            ends,
        }
    }

    /// Whoever was asked again has answered, even with a refusal or a blank. Only on a withdrawal a blank says nothing.
    fn later_answers(&self, policy: &str) -> impl Iterator<Item = Answer> {
        self.since.iter().filter_map(move |(_, record)| {
            let status = record.policies.iter().find(|signed| signed.policy == policy)?.status;
            let takes_away = matches!(record.kind, TemplateType::Revocation | TemplateType::Objection);
            (!(takes_away && status.is_blank())).then_some(status)
        })
    }

    /// An earlier no can outweigh a yes from its start: one of the same day, or a permanent one.
    fn was_void(&self, policy: &str) -> bool {
        self.standing
            .is_some_and(|standing| standing.verdict(policy, self.record.legal_date).status == ConsentStatus::Declined)
    }

    fn outcome(&self, part: &Part) -> ModuleOutcome {
        let is_overruled = |policy: &str| {
            let last = self.later_answers(policy).filter(|status| status.is_yes() || status.is_no()).last();
            last.map_or_else(|| self.was_void(policy), Answer::is_no)
        };
        match self.document.answer(part).status() {
            ConsentStatus::Accepted if part.policies.iter().any(|policy| is_overruled(&policy.key.name)) => {
                ModuleOutcome::Withdrawn
            }
            ConsentStatus::Accepted => ModuleOutcome::Yes,
            ConsentStatus::Declined => ModuleOutcome::No,
            ConsentStatus::Unknown => ModuleOutcome::Blank,
        }
    }
}
