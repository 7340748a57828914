//! A participant: all that shared documents, drafts and aliases connect within one domain.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Deref;
use std::rc::Rc;

use cdesk_model::draft::Draft;
use cdesk_model::status::Aliases;
use cdesk_model::{Answer, Document, DocumentId, Domain, Id, Moment, PolicyName, QualityResult, Result, TemplateType};
use jiff::Timestamp;

use crate::{
    Check, Meaning, Origin, PolicyAnswer, Record, Span, StudyForms, TargetReport, conflict, implied, reported,
};

/// What the store holds of one participant.
#[derive(Clone, Default)]
pub struct Contents {
    pub ids: BTreeSet<Id>,
    /// Main id and alias.
    pub links: BTreeSet<(Id, Id)>,
    /// An invalidated one belongs to whoever has its main id, or else its first.
    pub documents: BTreeMap<DocumentId, Document>,
    /// Invalidated documents that carry one of the ids, but belong to someone else.
    pub invalidated_elsewhere: BTreeMap<DocumentId, Document>,
    pub drafts: BTreeMap<DocumentId, Draft>,
    pub reports: Vec<TargetReport>,
    /// The reported documents that are stored here under other people's ids.
    pub stored_for_others: BTreeSet<DocumentId>,
    /// When someone with one of the ids was erased who had said no.
    pub erased_no: Option<Moment>,
}

pub struct Participant {
    contents: Contents,
    pub forms: Rc<StudyForms>,
    pub records: Vec<Record>,
    pub(crate) aliases: Aliases,
    /// In a conflict, the main ids of each of the people who are mixed up. Else empty.
    pub conflict: Vec<BTreeSet<Id>>,
}

/// Whom a list gives one row: the participant, or in a conflict each of the people who are mixed up.
#[derive(Clone, Debug)]
pub struct Individual {
    /// Those that are not merely another's alias. In a conflict, main ids alone.
    pub ids: BTreeSet<Id>,
}

impl Contents {
    /// Adds a document that carries one of the ids. Call it once the ids are complete.
    pub fn add_document(&mut self, domain: &Domain, document: Document) {
        let is_own = owning_id(domain, &document).is_some_and(|id| self.ids.contains(&id));
        let documents = if is_own { &mut self.documents } else { &mut self.invalidated_elsewhere };
        documents.insert(document.id, document);
    }

    /// Every document that carries one of the ids.
    pub fn all_documents(&self) -> impl Iterator<Item = &Document> {
        self.documents.values().chain(self.invalidated_elsewhere.values())
    }
}

impl Deref for Participant {
    type Target = Contents;

    fn deref(&self) -> &Contents {
        &self.contents
    }
}

impl Participant {
    pub fn new(forms: Rc<StudyForms>, contents: Contents) -> Result<Self> {
        let mut records = Vec::new();
        for document in contents.all_documents() {
            records.push(Record::of(&*forms.form(&document.template)?, document));
        }
        reported::add_reports(&forms.study, &contents, &mut records);
        for (position, document) in contents.all_documents().enumerate() {
            let ruled_out = implied::ruled_out(&*forms.form(&document.template)?, document);
            implied::imply_noes(&mut records, position, &ruled_out);
        }
        for draft in contents.drafts.values() {
            let record = Record::of_draft(&*forms.form(&draft.entry.template)?, draft);
            records.extend(record.map(|record| without_idle_noes(record, &records)));
        }
        records.extend(contents.erased_no.map(|erased| kept_no(&forms, erased)));
        let aliases = Aliases::from_iter(contents.links.iter().cloned());
        let conflict = conflict::people_mixed_up(&forms.study.domain, &contents);
        Ok(Self { contents, forms, records, aliases, conflict })
    }

    pub fn into_contents(self) -> Contents {
        self.contents
    }

    pub fn domain(&self) -> &Domain {
        &self.forms.study.domain
    }

    pub fn is_in_conflict(&self) -> bool {
        !self.conflict.is_empty()
    }

    /// The ids in the order of the domain's types, with the main type first and aliases last.
    pub fn ids_in_order(&self) -> Vec<Id> {
        let domain = self.domain();
        let leading = main_ids(&self.ids, &self.aliases);
        let position = |id: &Id| domain.id_types.iter().position(|id_type| id_type.name == id.kind);
        let mut ids = Vec::from_iter(self.ids.iter().cloned());
        ids.sort_by_key(|id| (!leading.contains(id), id.kind != domain.main_type(), position(id)));
        ids
    }

    /// The id of the main type that a new form is given. In a conflict nobody can tell.
    pub fn main_id(&self) -> Option<Id> {
        let of_main_type = self.ids_in_order().into_iter().find(|id| id.kind == self.domain().main_type());
        of_main_type.filter(|_| !self.is_in_conflict())
    }

    pub fn individuals(&self) -> Vec<Individual> {
        let everyone = if self.is_in_conflict() { self.conflict.as_slice() } else { std::slice::from_ref(&self.ids) };
        everyone.iter().map(|ids| Individual { ids: main_ids(ids, &self.aliases) }).collect()
    }

    /// The record of a stored document or signed draft.
    pub fn record(&self, document: DocumentId) -> Option<&Record> {
        self.records.iter().find(|record| record.document == document && record.origin != Origin::TrustCenter)
    }

    /// The latest start that a no or refusal is dated with. Before then, answers depend on the present time.
    pub fn last_no(&self) -> Option<Moment> {
        self.records.iter().filter(|record| record.denies()).map(|record| record.no_from).max()
    }

    /// Rule 11: whether there is a no to keep if the participant is erased `now`, and from when a yes would end it.
    pub fn no_to_keep(&self, now: Moment) -> Option<Moment> {
        let denies = |id: &Id| {
            let inquiry = self.under(&BTreeSet::from([id.clone()]), Some(now));
            self.forms.policy_names().iter().any(|policy| inquiry.timeline(policy).from(now).iter().any(Span::denies))
        };
        let refused_outright = |record: &Record| {
            record.kind == TemplateType::Refusal && record.answers.is_empty() && record.check != Check::Rejected
        };
        // A clock that is behind must not let an erased consent pass for a later one when it is imported again.
        let latest = self.records.iter().map(|record| record.decided).fold(now, Moment::max);
        (self.ids.iter().any(denies) || self.records.iter().any(refused_outright)).then_some(latest)
    }

    /// The policies that any record answers, in groups of which all records say the same. A form has many such.
    pub fn alike_policies(&self) -> Vec<Vec<&PolicyName>> {
        let answers = self.records.iter().flat_map(|record| &record.answers);
        let mut groups: Vec<(Vec<_>, Vec<&PolicyName>)> = Vec::new();
        for policy in BTreeSet::from_iter(answers.map(|answer| &answer.policy)) {
            let said =
                self.records.iter().map(|record| record.answer(policy).map(|it| (it.version, it.meaning, it.end)));
            let said = Vec::from_iter(said);
            match groups.iter_mut().find(|(known, _)| *known == said) {
                Some((_, policies)) => policies.push(policy),
                None => groups.push((said, vec![policy])),
            }
        }
        groups.into_iter().map(|(_, policies)| policies).collect()
    }

    /// Whether each of the person's ids alone has the same timelines as all together.
    pub fn is_uniform(&self, individual: &Individual) -> bool {
        let together = self.about(individual, None);
        let yeses = self.records.iter().filter(|record| record.has_yes() && together.counts(record));
        let yeses = Vec::from_iter(yeses);
        individual.ids.iter().all(|id| {
            let alone = self.under(&BTreeSet::from([id.clone()]), None);
            yeses.iter().all(|record| alone.counts(record))
        })
    }

    /// Rule 12: the yeses, also those that wait as drafts, that bear a later day than a no taken `now`.
    pub fn yeses_dated_after(&self, now: Moment) -> BTreeSet<DocumentId> {
        let zone = &self.domain().time_zone;
        let is_later = |decided: Moment| zone.day_of(decided) > zone.day_of(now);
        let records = self.records.iter().filter(|record| record.has_yes() && is_later(record.decided));
        let drafts = self.drafts.values().filter(|draft| draft.decision_date(zone).is_some_and(is_later));
        records.map(|record| record.document).chain(drafts.map(|draft| draft.id)).collect()
    }
}

/// An invalidated document connects nothing, since a wrong id is the usual reason for invalidating it.
pub fn connects(domain: &Domain, document: &Document) -> bool {
    let result = document.qc.result();
    result != QualityResult::Invalidated || domain.settings.quality_control.counts(result.name())
}

/// Whoever has this id has the document, even once it is invalidated.
pub fn owning_id(domain: &Domain, document: &Document) -> Option<Id> {
    let main = document.ids.iter().find(|id| id.kind == domain.main_type());
    main.or_else(|| document.ids.iter().next())
}

/// A draft keeps what was typed, also if that is no id.
pub fn draft_ids(domain: &Domain, draft: &Draft) -> BTreeSet<Id> {
    draft.entry.ids().iter().filter_map(|id| id.checked(domain).ok()).collect()
}

/// Those of one person's ids that are not merely another's alias.
pub fn main_ids(ids: &BTreeSet<Id>, aliases: &Aliases) -> BTreeSet<Id> {
    let reaches = Vec::from_iter(ids.iter().map(|id| (id, aliases.reach(id))));
    let is_alias = |id, own: &BTreeSet<Id>| reaches.iter().any(|(other, its)| its.contains(id) && !own.contains(other));
    reaches.iter().filter(|(id, own)| !is_alias(*id, own)).map(|(id, _)| (*id).clone()).collect()
}

/// An unfinished consent has a say only where there is a yes to end, so that a first consent can be started over.
fn without_idle_noes(mut draft: Record, others: &[Record]) -> Record {
    let has_yes =
        |policy: &PolicyName| others.iter().filter_map(|other| other.answer(policy)).any(|it| it.meaning.is_yes());
    if draft.kind.is_consent() {
        draft.answers.retain(|answer| has_yes(&answer.policy));
    }
    draft
}

/// Rule 11. Nothing tells any more what the no was about, so it is about everything.
fn kept_no(forms: &StudyForms, erased: Moment) -> Record {
    let answers = forms.study.policies.iter().map(|policy| PolicyAnswer {
        policy: policy.key.policy_name(),
        version: policy.key.version,
        status: Answer::Withdrawn,
        meaning: Meaning::No,
        end: None,
    });
    let always = forms.study.domain.time_zone.at(Timestamp::UNIX_EPOCH);
    Record {
        no_from: always,
        stored_at: always,
        answers: answers.collect(),
        ..Record::blank(DocumentId(Default::default()), Origin::Erasure, TemplateType::Revocation, erased)
    }
}
