//! The one loader: a participant whole, with ids, documents, waiting drafts and what trust centers hold.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use cdesk_model::draft::Draft;
use cdesk_model::fault::unexpected;
use cdesk_model::{Document, DocumentId, Id, Result};
use cdesk_permission::{Contents, Participant, StudyForms, TargetReport, connects, draft_ids};

use crate::Transaction;

#[derive(Clone, Copy, PartialEq)]
enum Drafts {
    Connect,
    LeftOut,
}

impl Transaction<'_> {
    /// An id that the store has never heard of gives a participant who has nothing else.
    pub fn participant(&self, domain: &str, id: &Id) -> Result<Participant> {
        self.load(domain, [id.clone()], Drafts::Connect, None)
    }

    /// Everyone who has one of the ids, once each.
    pub fn participants(&self, domain: &str, ids: impl IntoIterator<Item = Id>) -> Result<Vec<Participant>> {
        let mut participants = Vec::new();
        self.each_participant(domain, ids, |participant| {
            participants.push(participant);
            Ok(())
        })?;
        Ok(participants)
    }

    /// The same, for more than should be held at once.
    pub fn each_participant(
        &self,
        domain: &str,
        ids: impl IntoIterator<Item = Id>,
        mut visit: impl FnMut(Participant) -> Result<()>,
    ) -> Result<()> {
        let mut open = BTreeSet::from_iter(ids);
        while let Some(id) = open.pop_first() {
            let participant = self.participant(domain, &id)?;
            for id in &participant.ids {
                open.remove(id);
            }
            visit(participant)?;
        }
        Ok(())
    }

    /// Every id that a document, a draft, an alias or a trust center's report carries.
    pub fn known_ids(&self, domain: &str) -> Result<Vec<Id>> {
        let sql = "SELECT type, value FROM person_id WHERE domain = ?1
                   UNION SELECT type, value FROM draft_id WHERE domain = ?1
                   UNION SELECT main_type, main_value FROM alias WHERE domain = ?1
                   UNION SELECT type, value FROM holding JOIN target ON target = name WHERE domain = ?1";
        self.ids(sql, [domain])
    }

    /// The participant whose stored document this is.
    pub fn owner_of(&self, document: &Document) -> Result<Participant> {
        self.load(&document.template.domain, self.owning_id(document)?, Drafts::Connect, None)
    }

    /// The participant without drafts, for what leaves the device: an id on a draft may still be mistyped.
    pub fn saved_participant(&self, domain: &str, id: &Id) -> Result<Participant> {
        self.load(domain, [id.clone()], Drafts::LeftOut, None)
    }

    pub fn saved_owner_of(&self, document: &Document) -> Result<Participant> {
        self.load(&document.template.domain, self.owning_id(document)?, Drafts::LeftOut, None)
    }

    /// The participant as they would be if the document were saved, in place of its draft.
    pub fn participant_with(&self, unsaved: &Document) -> Result<Participant> {
        self.load(&unsaved.template.domain, unsaved.ids.iter(), Drafts::Connect, Some(unsaved))
    }

    fn owning_id(&self, document: &Document) -> Result<Option<Id>> {
        let forms = self.study_forms(&document.template.domain)?;
        Ok(cdesk_permission::owning_id(&forms.study.domain, document))
    }

    /// Read once for each transaction.
    pub fn study_forms(&self, domain: &str) -> Result<Rc<StudyForms>> {
        if let Some(forms) = self.studies.borrow().get(domain) {
            return Ok(forms.clone());
        }
        let study = self.study(domain)?.ok_or_else(|| unexpected(format!("no study {domain}")))?;
        let forms = Rc::new(StudyForms::new(study));
        self.studies.borrow_mut().insert(domain.to_owned(), forms.clone());
        Ok(forms)
    }

    fn load(
        &self,
        name: &str,
        ids: impl IntoIterator<Item = Id>,
        drafts: Drafts,
        unsaved: Option<&Document>,
    ) -> Result<Participant> {
        let forms = self.study_forms(name)?;
        let domain = &forms.study.domain;
        let mut contents = Contents::default();
        let mut documents = BTreeMap::from_iter(unsaved.map(|document| (document.id, document.clone())));
        let mut open = Vec::from_iter(ids);
        while let Some(id) = open.pop() {
            if !contents.ids.insert(id.clone()) {
                continue;
            }
            for document in self.documents_under_except(name, &id, |id| documents.contains_key(&id))? {
                if connects(domain, &document) {
                    open.extend(document.ids.iter());
                }
                documents.insert(document.id, document);
            }
            let waiting: Vec<Draft> =
                if drafts == Drafts::Connect { self.drafts_under(name, &id)? } else { Vec::new() };
            for draft in waiting.into_iter().filter(|draft| unsaved.is_none_or(|document| document.id != draft.id)) {
                open.extend(draft_ids(domain, &draft));
                contents.drafts.insert(draft.id, draft);
            }
            for alias in self.aliases_of(name, &id)? {
                open.push(alias.clone());
                contents.links.insert((id.clone(), alias));
            }
            open.extend(self.mains_of(name, &id)?);
        }

        for id in &contents.ids {
            for (target, report) in self.remote_consents(name, id)? {
                contents.reports.push(TargetReport { target, id: id.clone(), report });
            }
        }
        contents.stored_for_others = self.stored_for_others(&contents.reports, &documents)?;
        contents.erased_no = self.erased_no(name, &contents.ids)?.map(|erased| domain.time_zone.at(erased));
        for document in documents.into_values() {
            contents.add_document(domain, document);
        }
        Participant::new(forms, contents)
    }

    fn stored_for_others(
        &self,
        reports: &[TargetReport],
        own: &BTreeMap<DocumentId, Document>,
    ) -> Result<BTreeSet<DocumentId>> {
        let mut stored = BTreeSet::new();
        for (_, consent) in reports.iter().flat_map(|each| each.report.all()) {
            if !own.contains_key(&consent.document) && self.domain_of_document(consent.document)?.is_some() {
                stored.insert(consent.document);
            }
        }
        Ok(stored)
    }
}
