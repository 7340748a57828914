//! Keeps each document's [`Outlook`] in the tables `summary` and `follow_up`, and each person's course, whatever
//! changes them: another document of the person, an alias, or the study's rules.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use cdesk_model::fault::template_unknown;
use cdesk_model::outlook::{Outlook, Stance};
use cdesk_model::standing::{Id, Record};
use cdesk_model::{Digest, Document, DocumentId, Form, Ids, Moment, Result, TemplateKey};
use rusqlite::params;

use crate::Transaction;
use crate::follow_ups::FollowUp;

const LETTERS: [(Stance, char); 4] =
    [(Stance::Yes, 'y'), (Stance::Withdrawn, 'w'), (Stance::No, 'n'), (Stance::Blank, '-')];

fn write_stances(stances: &[Stance]) -> String {
    stances.iter().filter_map(|stance| LETTERS.iter().find(|(known, _)| known == stance)).map(|(_, c)| c).collect()
}

pub fn read_stances(letters: &str) -> Vec<Stance> {
    letters.chars().filter_map(|c| LETTERS.iter().find(|(_, known)| *known == c)).map(|(stance, _)| *stance).collect()
}

/// All that may be one person's: whatever shared ids and aliases connect, in either direction.
#[derive(Default)]
pub struct Circle {
    pub ids: BTreeSet<Id>,
    /// Main id and alias.
    pub links: BTreeSet<(Id, Id)>,
    pub documents: BTreeMap<DocumentId, Document>,
}

impl Transaction<'_> {
    pub fn circle(&self, domain: &str, ids: impl IntoIterator<Item = Id>) -> Result<Circle> {
        let (mut circle, mut open) = (Circle::default(), Vec::from_iter(ids));
        while let Some(id) = open.pop() {
            if !circle.ids.insert(id.clone()) {
                continue;
            }
            for document in self.documents_under(domain, &id.kind, &id.value)? {
                open.extend(Id::all(&document.ids));
                circle.documents.insert(document.id, document);
            }
            for alias in self.aliases_of(domain, &id)? {
                open.push(alias.clone());
                circle.links.insert((id.clone(), alias));
            }
            open.extend(self.mains_of(domain, &id)?);
        }
        Ok(circle)
    }

    /// For the persons who have these ids. To be called whenever a document or an alias comes, changes or goes.
    pub(crate) fn renew_outlooks(&self, domain: &str, ids: impl IntoIterator<Item = Id>) -> Result<()> {
        let mut done = BTreeSet::new();
        for id in ids {
            if done.contains(&id) {
                continue;
            }
            let circle = self.circle(domain, [id])?;
            let forms = circle.documents.values().map(|document| self.stored_form(&document.template));
            let forms: Vec<_> = forms.collect::<Result<_>>()?;
            let documents = Vec::from_iter(forms.iter().map(Rc::as_ref).zip(circle.documents.values()));
            let records = Vec::from_iter(documents.iter().map(|(form, document)| Record::of(form, document)));
            for (((form, document), record), outlook) in
                documents.iter().zip(&records).zip(Outlook::of_each(&documents))
            {
                self.put_outlook(form, document, self.document_shape(form, document, record)?, &outlook)?;
            }
            self.delete_courses(domain, &circle)?;
            if let Some(form) = forms.first() {
                self.put_course(&form.domain, &circle, &records)?;
            }
            done.extend(circle.ids);
        }
        Ok(())
    }

    /// Changes the study, and renews the outlooks of everyone with a document on a form whose rules are then different.
    pub(crate) fn keeping_outlooks(&self, domain: &str, change: impl FnOnce() -> Result<()>) -> Result<()> {
        let before = self.bases(domain)?;
        change()?;
        self.forms.take();
        let after = self.bases(domain)?;
        let mut ids = Vec::new();
        for (key, _) in after.iter().filter(|(key, basis)| before.get(key) != Some(basis)) {
            let sql = "SELECT ids FROM person WHERE number IN (SELECT person FROM document WHERE template = ?)";
            let persons: Vec<Ids> = self.bodies(sql, [self.template_number(key)?])?;
            self.note_template(key)?;
            ids.extend(persons.iter().filter_map(|ids| Id::all(ids).pop_first()));
        }
        self.renew_outlooks(domain, ids)
    }

    /// Of the templates that have documents.
    fn bases(&self, domain: &str) -> Result<BTreeMap<TemplateKey, Digest>> {
        let sql = "SELECT json_quote(key) FROM item WHERE domain = ? AND kind = 'template'
                   AND EXISTS (SELECT 1 FROM document WHERE template = item.number)";
        let keys = self.bodies::<TemplateKey>(sql, [domain])?.into_iter();
        keys.map(|key| self.stored_form(&key).map(|form| (key, Outlook::basis(&form)))).collect()
    }

    fn stored_form(&self, key: &TemplateKey) -> Result<Rc<Form>> {
        if let Some(form) = self.forms.borrow().get(key) {
            return Ok(form.clone());
        }
        let form = Rc::new(self.study(&key.domain)?.ok_or_else(|| template_unknown(key))?.form(key)?);
        self.forms.borrow_mut().insert(key.clone(), form.clone());
        Ok(form)
    }

    fn put_outlook(&self, form: &Form, document: &Document, shape: i64, outlook: &Outlook) -> Result<()> {
        let number: Option<i64> = self.value("SELECT number FROM document WHERE id = ?", [document.id.to_string()])?;
        let month = form.domain.time_zone.local(document.consent_date).strftime("%Y-%m").to_string();
        self.execute("DELETE FROM summary WHERE document = ?", [number])?;
        self.execute("DELETE FROM follow_up WHERE document = ?", [number])?;
        self.execute(
            "INSERT INTO summary (document, template, kind, qc, month, stances, shape)
             SELECT number, template, kind, qc, ?, ?, ? FROM document WHERE number = ?",
            params![month, write_stances(&outlook.stances), shape, number],
        )?;

        let template = self.template_number(&document.template)?;
        let millis = |moment: Moment| moment.timestamp().as_millisecond();
        let add = |reason: FollowUp, due: i64, previous: Option<i64>| {
            let sql = "INSERT INTO follow_up (reason, template, due, document, previous) VALUES (?, ?, ?, ?, ?)";
            self.execute(sql, params![reason as i64, template, due, number, previous]).map(drop)
        };
        if outlook.unchecked {
            add(FollowUp::Check, millis(document.stored_at), None)?;
        }
        if let Some(last) = outlook.ends.iter().map(|end| end.map_or(i64::MAX, millis)).max() {
            add(FollowUp::LastEnd, last, None)?;
        }
        if let Some(birthday) = outlook.of_age {
            add(FollowUp::OfAge, millis(birthday), None)?;
        }
        let mut previous = None;
        for end in outlook.ends.iter().flatten().filter(|end| Some(**end) != outlook.of_age) {
            add(FollowUp::Expiry, millis(*end), previous.replace(millis(*end)))?;
        }
        Ok(())
    }
}
