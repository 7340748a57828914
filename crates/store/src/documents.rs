//! Documents, and the sets of ids that they are filed under.

use cdesk_model::{Document, DocumentId, Form, Id, Ids, Moment, Result, TemplateKey, TemplateType, dates};
use rusqlite::types::Value;
use rusqlite::{params, params_from_iter};

use crate::transaction::{from_json, text, to_json};
use crate::{Event, Transaction, fault};

/// Every part that is given must match.
#[derive(Clone, Debug, Default)]
pub struct DocumentFilter {
    /// Only these are searched; none finds nothing.
    pub domains: Vec<String>,
    pub template: Option<TemplateKey>,
    pub kind: Option<TemplateType>,
    pub qc: Option<String>,
    /// Part of a participant's id in any letter case, or a document's whole id.
    pub search: Option<String>,
    /// The earliest day of decision, and the first that is too late.
    pub from: Option<Moment>,
    pub before: Option<Moment>,
}

impl DocumentFilter {
    fn text(&self) -> Option<&str> {
        self.search.as_deref().map(str::trim).filter(|text| !text.is_empty())
    }

    /// What follows `FROM`. Only fixed text goes into the SQL; what users typed stays in the values.
    fn conditions(&self) -> Result<(String, Vec<Value>)> {
        let millis = |moment: Moment| Value::from(moment.timestamp().as_millisecond());
        let id = self.text().and_then(|text| text.parse::<DocumentId>().ok());
        let found =
            "SELECT number FROM document WHERE person IN (SELECT person FROM person_id WHERE value LIKE ? ESCAPE '!')";
        // The id is parsed, so it is no longer the user's text. The plus keeps SQLite to the index.
        let found = format!(
            "+number IN ({found}{})",
            String::from_iter(id.map(|id| format!(" UNION ALL SELECT number FROM document WHERE id = '{id}'")))
        );
        let parts = [
            ("domain IN (SELECT value FROM json_each(?))", Some(to_json(&self.domains)?.into())),
            (
                "template = (SELECT number FROM item WHERE kind = 'template' AND key = ?)",
                self.template.as_ref().map(|key| key.to_string().into()),
            ),
            ("kind = ?", self.kind.map(kind_name).transpose()?.map(Value::from)),
            ("qc = ?", self.qc.clone().map(Value::from)),
            ("decided >= ?", self.from.map(millis)),
            ("decided < ?", self.before.map(millis)),
            (&found, self.text().map(|text| crate::lookup::containing(text).into())),
        ];
        let (conditions, values): (Vec<&str>, _) =
            parts.into_iter().filter_map(|(sql, value)| Some((sql, value?))).unzip();
        Ok((format!("document INDEXED BY document_by_date WHERE {}", conditions.join(" AND ")), values))
    }
}

fn kind_name(kind: TemplateType) -> Result<String> {
    Ok(to_json(&kind)?.trim_matches('"').to_owned())
}

impl Transaction<'_> {
    pub fn document(&self, id: DocumentId) -> Result<Option<Document>> {
        self.body("SELECT body FROM document WHERE id = ?", [id.to_string()])
    }

    pub fn domain_of_document(&self, id: DocumentId) -> Result<Option<String>> {
        self.value("SELECT domain FROM document WHERE id = ?", [id.to_string()])
    }

    /// Every document that carries this id, in the order in which they were stored.
    pub fn documents_under(&self, domain: &str, id_type: &str, value: &str) -> Result<Vec<Document>> {
        self.bodies(
            "SELECT body FROM person_id JOIN document USING (person)
             WHERE person_id.domain = ? AND type = ? AND value = ? ORDER BY number",
            [domain, id_type, value],
        )
    }

    /// The same without those that the caller has read already.
    pub(crate) fn documents_under_except(
        &self,
        domain: &str,
        id: &Id,
        is_read: impl Fn(DocumentId) -> bool,
    ) -> Result<Vec<Document>> {
        let sql = "SELECT id, body FROM person_id JOIN document USING (person)
                   WHERE person_id.domain = ? AND type = ? AND value = ?";
        let mut documents = Vec::new();
        self.each_row(sql, [domain, &id.kind, &id.value], |row| {
            if !is_read(text(row, 0)?.parse()?) {
                documents.push(from_json(text(row, 1)?)?);
            }
            Ok(())
        })?;
        Ok(documents)
    }

    /// At most so many of the domain's consents that were decided after that moment.
    pub fn consents_decided_after(&self, domain: &str, moment: Moment, most: u32) -> Result<Vec<DocumentId>> {
        let sql = "SELECT json_quote(id) FROM document INDEXED BY document_by_date
                   WHERE decided > ? AND domain = ? AND kind IN ('CONSENT', 'CONSENT_OPT_OUT') ORDER BY decided DESC LIMIT ?";
        self.bodies(sql, params![moment.timestamp().as_millisecond(), domain, most])
    }

    pub fn count_documents(&self, filter: &DocumentFilter) -> Result<u32> {
        let (conditions, values) = filter.conditions()?;
        let sql = format!("SELECT count(*) FROM {conditions}");
        Ok(self.value(&sql, params_from_iter(values))?.unwrap_or_default())
    }

    /// The latest decision first.
    pub fn documents(&self, filter: &DocumentFilter, skip: u32, most: u32) -> Result<Vec<Document>> {
        let (conditions, mut values) = filter.conditions()?;
        values.extend([most.into(), skip.into()]);
        // The inner query sorts numbers alone, so that only one page of bodies is ever read.
        let order = "ORDER BY decided DESC, number DESC";
        let page = format!("SELECT number FROM {conditions} {order} LIMIT ? OFFSET ?");
        self.bodies(&format!("SELECT body FROM document WHERE number IN ({page}) {order}"), params_from_iter(values))
    }

    /// The ids alone, in the order of storing, to work through any number of documents one by one.
    pub fn document_ids(&self, filter: &DocumentFilter) -> Result<Vec<DocumentId>> {
        let (conditions, values) = filter.conditions()?;
        let sql = format!(
            "SELECT json_quote(id) FROM document WHERE number IN (SELECT number FROM {conditions}) ORDER BY number"
        );
        self.bodies(&sql, params_from_iter(values))
    }

    /// Adds the document or replaces the one with its id, and audits it with the hash of what is stored.
    /// Refuses a second document with the same template, ids and consent date.
    pub fn put_document(&self, form: &Form, document: &Document, event: Event) -> Result<()> {
        let person = self.person(&form.domain.name, &document.ids)?;
        let template = self.template_number(&document.template)?;
        let date = document.consent_date.timestamp().as_millisecond();
        let alike = "SELECT id FROM document WHERE person = ? AND template = ? AND consent_date = ?";
        let alike = self.values::<String>(alike, params![person, template, date])?;
        match alike.first() {
            Some(twin) if !alike.contains(&document.id.to_string()) => Err(fault::document_exists(twin).into()),
            _ => self.merge_document(form, document, event),
        }
    }

    /// The same for a document from another desk, which is taken even if it has a twin here.
    pub fn merge_document(&self, form: &Form, document: &Document, event: Event) -> Result<()> {
        let id = document.id.to_string();
        let domain = &form.domain.name;
        let person = self.person(domain, &document.ids)?;
        let template = self.template_number(&document.template)?;
        let date = document.consent_date.timestamp().as_millisecond();
        let earlier = self.document(document.id)?;
        let before: Option<i64> = self.value("SELECT person FROM document WHERE id = ?", [&id])?;
        let decided = dates::decision_date(form, document).timestamp().as_millisecond();
        let body = to_json(document)?;
        self.execute(
            "INSERT INTO document (id, domain, template, person, consent_date, decided, kind, qc, body)
             VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)
             ON CONFLICT (id) DO UPDATE SET person = excluded.person, qc = excluded.qc, body = excluded.body",
            params![
                id,
                domain,
                template,
                person,
                date,
                decided,
                kind_name(document.kind(form))?,
                document.qc.kind,
                body
            ],
        )?;
        self.link_files(document)?;
        let mut ids = Id::all(&document.ids);
        if let Some(before) = before.filter(|before| *before != person) {
            let former: Option<Ids> = self.body("SELECT ids FROM person WHERE number = ?", [before])?;
            ids.extend(former.iter().flat_map(Id::all));
            let unused =
                "DELETE FROM person WHERE number = ?1 AND NOT EXISTS (SELECT 1 FROM document WHERE person = ?1)";
            self.execute(unused, [before])?;
        }
        self.renew(domain, ids)?;
        self.note_document(form, earlier.as_ref(), document)?;
        self.audit(event.content(body))
    }

    /// The number of the person with exactly these ids, who is added if new.
    fn person(&self, domain: &str, ids: &Ids) -> Result<i64> {
        let key = to_json(ids)?;
        if let Some(number) = self.value("SELECT number FROM person WHERE domain = ? AND ids = ?", [domain, &key])? {
            return Ok(number);
        }
        self.execute("INSERT INTO person (domain, ids) VALUES (?, ?)", [domain, &key])?;
        let number = self.last_row_number();
        for id in ids.iter() {
            let sql = "INSERT INTO person_id (domain, type, value, person) VALUES (?, ?, ?, ?)";
            self.execute(sql, params![domain, id.kind, id.value, number])?;
        }
        Ok(number)
    }
}
