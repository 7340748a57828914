//! Gathering what the store holds on one person.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::fault::ids_missing;
use cdesk_model::standing::{Id, Options, Record, Standing};
use cdesk_model::{Document, Domain, Form, Result, Study, TemplateKey};
use cdesk_store::Transaction;

/// The documents of one study. Builds each form once, however many persons are looked up.
pub struct Archive<'a> {
    tx: &'a Transaction<'a>,
    study: &'a Study,
    forms: BTreeMap<TemplateKey, Form>,
}

/// Everything filed under some ids and their aliases.
pub struct Dossier {
    pub ids: BTreeSet<Id>,
    /// Main id and alias, for every link that leads on from `ids`.
    pub links: BTreeSet<(Id, Id)>,
    pub documents: Vec<Document>,
    /// One for each of `documents`, in the same order, and then what the trust center holds.
    pub records: Vec<Record>,
}

impl<'a> Archive<'a> {
    pub fn new(tx: &'a Transaction<'a>, study: &'a Study) -> Self {
        Self { tx, study, forms: BTreeMap::new() }
    }

    pub fn form(&mut self, key: &TemplateKey) -> Result<&Form> {
        if !self.forms.contains_key(key) {
            self.forms.insert(key.clone(), self.study.form(key)?);
        }
        Ok(&self.forms[key])
    }

    pub fn dossier(&mut self, ids: &[Id]) -> Result<Dossier> {
        let domain = &self.study.domain;
        if ids.is_empty() {
            return Err(ids_missing(domain.id_type_names()).into());
        }
        let ids: BTreeSet<_> = ids.iter().map(|id| id.checked(domain)).collect::<Result<_, _>>()?;
        let (mut links, mut documents, mut seen) = (BTreeSet::new(), BTreeMap::new(), ids.clone());
        let mut open = Vec::from_iter(ids.iter().cloned());
        while let Some(id) = open.pop() {
            let filed = self.tx.documents_under(&domain.name, &id.kind, &id.value)?;
            documents.extend(filed.into_iter().map(|document| (document.id, document)));
            for alias in self.tx.aliases_of(&domain.name, &id)? {
                open.extend(seen.insert(alias.clone()).then(|| alias.clone()));
                links.insert((id.clone(), alias));
            }
        }
        let documents = Vec::from_iter(documents.into_values());
        let records = documents.iter().map(|document| Ok(Record::of(self.form(&document.template)?, document)));
        let mut records = records.collect::<Result<_>>()?;
        crate::delivery::center::add_holdings(self.tx, self.study, &seen, &documents, &mut records)?;
        Ok(Dossier { ids, links, records, documents })
    }
}

impl Dossier {
    pub fn standing<'a>(&'a self, domain: &'a Domain, options: &'a Options) -> Standing<'a> {
        Standing::new(domain, &self.records, &self.links.iter().cloned().collect(), &self.ids, options)
    }
}
