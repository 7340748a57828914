//! What a job is handed once login and right are checked.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::rc::Rc;
use std::sync::Arc;

use cdesk_model::fault::document_unknown;
use cdesk_model::{Document, DocumentId, Form, Result, Right, Study, TemplateKey, User};
use cdesk_permission::StudyForms;
use cdesk_store::{Action, Actor, Event, Store, Transaction};
use jiff::Timestamp;

use crate::Desk;
use crate::kernel::fault;
use crate::kernel::operation::Scope;

pub struct Work<'a> {
    pub(crate) desk: &'a Desk,
    login: Option<(Arc<Store>, User)>,
    pub(crate) now: Timestamp,
    /// The file that came with the operation.
    pub(crate) upload: Vec<u8>,
}

impl<'a> Work<'a> {
    pub(crate) fn new(desk: &'a Desk, login: Option<(Arc<Store>, User)>, now: Timestamp, upload: Vec<u8>) -> Self {
        Self { desk, login, now, upload }
    }

    pub(crate) fn user(&self) -> Result<&User> {
        Ok(&self.login.as_ref().ok_or_else(fault::login_needed)?.1)
    }

    pub(crate) fn store(&self) -> Result<&Store> {
        Ok(&self.login.as_ref().ok_or_else(fault::login_needed)?.0)
    }

    pub(crate) fn actor(&self) -> Result<Actor> {
        Ok(Actor { user: self.user()?.id, now: self.now })
    }

    /// One consistent state, for however long it takes. It holds up nobody.
    pub(crate) fn read<T>(&self, read: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        self.store()?.read(read)
    }

    /// One action: all of it with its audit entry, or nothing.
    pub(crate) fn act<T>(&self, action: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        self.store()?.act(self.actor()?, |tx| tx.note_clock((self.desk.options.clock)()).and_then(|()| action(tx)))
    }

    /// For a long job, in which `now` stays the time of its start.
    pub(crate) fn present(&self) -> Timestamp {
        (self.desk.options.clock)()
    }

    /// A step of a long job, which needs no audit entry.
    pub(crate) fn step<T>(&self, step: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        let actor = Actor { now: self.present(), ..self.actor()? };
        self.store()?.write_unaudited(actor, |tx| tx.note_clock(self.present()).and_then(|()| step(tx)))
    }

    /// False once the store was locked, although this work still has it open.
    pub(crate) fn is_still_open(&self) -> bool {
        let state = self.desk.state();
        state.login.as_ref().zip(self.login.as_ref()).is_some_and(|(now, (then, _))| Arc::ptr_eq(&now.store, then))
    }

    /// For an action that changes nothing in the store, such as an export.
    pub(crate) fn audit(&self, event: Event) -> Result<()> {
        self.act(|tx| tx.audit(event))
    }

    /// Audits that the user has looked at the document, or at the participant whose it is.
    pub(crate) fn note_view(&self, action: Action, document: DocumentId) -> Result<()> {
        self.store()?.audit_view(self.actor()?, Event::about(document, action))
    }

    /// Only the scope of a document or a draft opens a transaction.
    pub(crate) fn require(&self, right: Right, scope: &Scope) -> Result<()> {
        let roles = &self.user()?.roles;
        let allowed = roles.allow_somewhere(right)
            && match scope {
                Scope::Anywhere | Scope::Session => true,
                Scope::Device => roles.allow_everywhere(right),
                Scope::Domain(domain) => roles.allow_in(domain, right),
                Scope::Draft(id) | Scope::Participant(id) => {
                    let domain = self.read(|tx| Ok(tx.domain_of_draft(*id)?.or(tx.domain_of_document(*id)?)))?;
                    roles.allow_in(&domain.ok_or_else(fault::draft_gone)?, right)
                }
                Scope::Document(id) => {
                    let domain = self.read(|tx| tx.domain_of_document(*id))?;
                    roles.allow_in(&domain.ok_or_else(|| document_unknown(id))?, right)
                }
            };
        if allowed { Ok(()) } else { Err(fault::forbidden(right).into()) }
    }

    /// The stored domains in which the user has the right: the one named, or all.
    pub(crate) fn domains(&self, tx: &Transaction, right: Right, named: Option<&str>) -> Result<Vec<String>> {
        let roles = &self.user()?.roles;
        let mut domains = tx.domain_names()?;
        domains.retain(|domain| roles.allow_in(domain, right));
        let Some(named) = named else { return Ok(domains) };
        self.require(right, &Scope::domain(named))?;
        if domains.iter().any(|domain| domain == named) {
            Ok(vec![named.to_owned()])
        } else {
            Err(fault::domain_unknown(named, domains).into())
        }
    }

    pub(crate) fn study(&self, tx: &Transaction, domain: &str) -> Result<Study> {
        match tx.study(domain)? {
            Some(study) => Ok(study),
            None => Err(fault::domain_unknown(domain, self.domains(tx, Right::Browse, None)?).into()),
        }
    }

    /// The same as the loader of participants reads it, which is once for each transaction.
    pub(crate) fn study_forms(&self, tx: &Transaction, domain: &str) -> Result<Rc<StudyForms>> {
        tx.study_forms(domain).or_else(|error| self.study(tx, domain).and(Err(error)))
    }

    pub(crate) fn form(&self, tx: &Transaction, key: &TemplateKey) -> Result<Form> {
        self.study(tx, &key.domain)?.form(key)
    }

    pub(crate) fn document(&self, tx: &Transaction, id: DocumentId) -> Result<(Form, Document)> {
        let document = tx.document(id)?.ok_or_else(|| document_unknown(id))?;
        Ok((self.form(tx, &document.template)?, document))
    }
}

/// Reads each form once, for a job that goes through many documents.
#[derive(Default)]
pub(crate) struct Forms(BTreeMap<TemplateKey, Form>);

impl Forms {
    pub fn document(&mut self, work: &Work, tx: &Transaction, id: DocumentId) -> Result<(&Form, Document)> {
        let document = tx.document(id)?.ok_or_else(|| document_unknown(id))?;
        Ok((self.get(work, tx, &document.template)?, document))
    }

    pub fn get(&mut self, work: &Work, tx: &Transaction, key: &TemplateKey) -> Result<&Form> {
        Ok(match self.0.entry(key.clone()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(work.form(tx, key)?),
        })
    }
}
