//! What each of a person's documents leaves the study office to do, and how it counts in the statistics.
//!
//! Nothing here depends on the present time, so the store can keep the result and count in SQL.

use std::collections::BTreeSet;

use crate::standing::{Aliases, Id, Options, Record, Signed, Standing};
use crate::{Class, Digest, Document, Form, Moment, Part, Status, TemplateType, dates};

#[derive(Debug, Default, PartialEq)]
pub struct Outlook {
    pub unchecked: bool,
    /// When each yes ends that is still the person's last word; `None` for never.
    pub ends: BTreeSet<Option<Moment>>,
    /// The birthday, if that is one of the ends.
    pub of_age: Option<Moment>,
    /// One for each module of the form. Empty unless this is a consent that counts, and the person's latest on that form.
    pub stances: Vec<Stance>,
}

/// What has become of the answer to a module, expiry aside.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stance {
    Yes,
    /// A yes that a no has overruled.
    Withdrawn,
    No,
    Blank,
}

impl Outlook {
    /// One for each document. All of them are taken as one person's, whatever their ids.
    pub fn of_each(documents: &[(&Form, &Document)]) -> Vec<Self> {
        let Some((Form { domain, .. }, _)) = documents.first() else { return Vec::new() };
        let records = Vec::from_iter(documents.iter().map(|(form, document)| Record::of(form, document)));
        let ids = BTreeSet::from_iter(records.iter().flat_map(|record| Id::all(&record.ids)));
        let main = BTreeSet::from_iter(ids.first().cloned());
        let aliases = Aliases::from_iter(main.iter().flat_map(|main| ids.iter().map(|id| (main.clone(), id.clone()))));
        let options = Options::default();
        let standing = (records.len() > 1).then(|| Standing::new(domain, &records, &aliases, &main, &options));

        // A withdrawal that still waits for its check is reason enough to leave someone in peace.
        let quality = &domain.settings.quality_control;
        let mut history = Vec::from_iter(documents.iter().map(|(form, _)| *form).zip(&records));
        history.retain(|(_, record)| !quality.rejects(&record.qc));
        history.sort_by_key(|(_, record)| order(record));

        let outlooks = documents.iter().zip(&records).map(|((form, document), record)| {
            let since = &history[history.partition_point(|(_, other)| order(other) <= order(record))..];
            let replaced = since.iter().any(|(other, _)| other.template.key.name == form.template.key.name);
            let unchecked = quality.is_unchecked(&record.qc);
            if replaced || !record.kind.is_consent() || !quality.counts(&record.qc) {
                return Self { unchecked, ..Self::default() };
            }
            Self { unchecked, ..Consent { form, document, record, since, standing: standing.as_ref() }.outlook() }
        });
        outlooks.collect()
    }

    /// Stands for all that can change in a released form and bears on an outlook.
    pub fn basis(form: &Form) -> Digest {
        let (domain, settings) = (&form.domain, &form.domain.settings);
        let rules =
            [settings.withdrawal_is_permanent, settings.highest_version_wins, settings.most_specific_expiration_wins];
        let inner = form.parts.iter().flat_map(|part| {
            part.module.policies.iter().map(|held| &held.expiration).chain([&part.assigned.expiration])
        });
        let expirations = Vec::from_iter(inner.chain([&form.template.expiration, &domain.expiration]));
        let basis = (rules, &settings.quality_control, &domain.time_zone, expirations, form.ends_at_age());
        Digest::of(serde_json::json!(basis).to_string())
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
    standing: Option<&'a Standing<'a>>,
}

impl Consent<'_> {
    fn outlook(&self) -> Outlook {
        let is_last_word = |Signed { policy, status, .. }: &&Signed| {
            status.is_yes() && self.later_answers(policy).next().is_none() && !self.was_void(policy)
        };
        let ends = BTreeSet::from_iter(self.record.policies.iter().filter(is_last_word).map(|signed| signed.end));
        Outlook {
            unchecked: false,
            of_age: dates::coming_of_age(self.form, self.document).filter(|birthday| ends.contains(&Some(*birthday))),
            stances: self.form.parts.iter().map(|part| self.stance(part)).collect(),
            ends,
        }
    }

    /// Whoever was asked again has answered, even with a refusal or a blank. Only on a withdrawal a blank says nothing.
    fn later_answers(&self, policy: &str) -> impl Iterator<Item = Status> {
        self.since.iter().filter_map(move |(_, record)| {
            let status = record.policies.iter().find(|signed| signed.policy == policy)?.status;
            let takes_away = matches!(record.kind, TemplateType::Revocation | TemplateType::Objection);
            (!(takes_away && status.is_blank())).then_some(status)
        })
    }

    /// An earlier no can outweigh a yes from its start: one of the same day, or a permanent one.
    fn was_void(&self, policy: &str) -> bool {
        self.standing.is_some_and(|standing| standing.verdict(policy, self.record.legal_date).status == Class::Declined)
    }

    fn stance(&self, part: &Part) -> Stance {
        let is_overruled = |policy: &str| {
            let last = self.later_answers(policy).filter(|status| status.is_yes() || status.is_no()).last();
            last.map_or_else(|| self.was_void(policy), Status::is_no)
        };
        match self.document.answer(part).class() {
            Class::Accepted if part.policies.iter().any(|policy| is_overruled(&policy.key.name)) => Stance::Withdrawn,
            Class::Accepted => Stance::Yes,
            Class::Declined => Stance::No,
            Class::Unknown => Stance::Blank,
        }
    }
}
