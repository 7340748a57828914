//! Studies: a row for each domain, policy, module and template.

use cdesk_model::editing::Usage;
use cdesk_model::{Domain, Item, ItemKind, Result, Study, TemplateKey};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::transaction::to_json;
use crate::{Action, ActionKind, Event, Transaction};

/// Why an item of a study is saved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ItemChange {
    Created,
    Edited,
    EditedAfterRelease,
    Imported,
    Released,
}

impl ItemChange {
    fn action(self) -> ActionKind {
        match self {
            Self::Created => ActionKind::ItemCreated,
            Self::Edited => ActionKind::ItemEdited,
            Self::EditedAfterRelease => ActionKind::ItemEditedAfterRelease,
            Self::Imported => ActionKind::ItemImported,
            Self::Released => ActionKind::ItemReleased,
        }
    }
}

impl Transaction<'_> {
    pub fn domains(&self) -> Result<Vec<Domain>> {
        self.bodies("SELECT body FROM item WHERE kind = 'domain' ORDER BY key", [])
    }

    pub fn domain_names(&self) -> Result<Vec<String>> {
        self.values("SELECT key FROM item WHERE kind = 'domain' ORDER BY key", [])
    }

    /// Items come in the order in which they were added.
    pub fn study(&self, name: &str) -> Result<Option<Study>> {
        let Some(domain) = self.items(name)?.pop() else { return Ok(None) };
        Ok(Some(Study {
            domain,
            policies: self.items(name)?,
            modules: self.items(name)?,
            templates: self.items(name)?,
        }))
    }

    fn items<T: Item + DeserializeOwned>(&self, domain: &str) -> Result<Vec<T>> {
        self.bodies("SELECT body FROM item WHERE domain = ? AND kind = ? ORDER BY number", [domain, T::KIND.name()])
    }

    /// Adds or replaces each item of the study that differs from the stored one, and audits it.
    pub fn save_study(&self, study: &Study, change: ItemChange) -> Result<()> {
        self.write_study(study, change.action().name())
    }

    pub fn save_item<T: Item + Serialize>(&self, domain: &str, item: &T, change: ItemChange) -> Result<()> {
        self.keeping_derived(domain, || self.write_item(domain, item, change.action().name()))
    }

    pub(crate) fn write_study(&self, study: &Study, action: &'static str) -> Result<()> {
        let domain = &study.domain.name;
        self.keeping_derived(domain, || {
            self.write_item(domain, &study.domain, action)?;
            study.policies.iter().try_for_each(|policy| self.write_item(domain, policy, action))?;
            study.modules.iter().try_for_each(|module| self.write_item(domain, module, action))?;
            study.templates.iter().try_for_each(|template| self.write_item(domain, template, action))
        })
    }

    pub(crate) fn write_item<T: Item + Serialize>(&self, domain: &str, item: &T, action: &'static str) -> Result<()> {
        let kind = T::KIND.name();
        let key = item.key_text();
        let body = to_json(item)?;
        let changed = self.execute(
            "INSERT INTO item (domain, kind, key, body) VALUES (?, ?, ?, ?)
             ON CONFLICT (kind, key) DO UPDATE SET body = excluded.body WHERE body <> excluded.body",
            [domain, kind, &key, &body],
        )?;
        if changed == 0 { Ok(()) } else { self.audit(Event::named(action, format!("{kind} {key}")).content(body)) }
    }

    /// A form that is still being filled in counts as a document.
    pub fn usage(&self, domain: &str) -> Result<Usage> {
        let counts = self.rows(
            "SELECT key, (SELECT ifnull(sum(count), 0) FROM document_tally WHERE template = item.number)
                       + (SELECT count(*) FROM draft WHERE body ->> '$.entry.template' = item.key) AS documents
             FROM item WHERE domain = ? AND kind = 'template' AND documents > 0",
            [domain],
            |row| Ok((row.get::<_, String>(0)?, row.get::<_, u32>(1)?)),
        )?;
        let sql = "SELECT main_type FROM alias WHERE domain = ?1 UNION SELECT alias_type FROM alias WHERE domain = ?1
                   UNION SELECT type FROM draft_id WHERE domain = ?1";
        let id_types = [self.id_types_in_use(domain)?, self.values(sql, [domain])?].concat();
        let documents = counts.into_iter().map(|(key, count)| Ok((key.parse()?, count as usize)));
        Ok(Usage { documents: documents.collect::<Result<_>>()?, id_types: id_types.into_iter().collect() })
    }

    /// Whether anything still uses the item is for the caller to check.
    pub fn delete_item(&self, kind: ItemKind, key: &str) -> Result<()> {
        let domain: Option<String> =
            self.value("SELECT domain FROM item WHERE kind = ? AND key = ?", [kind.name(), key])?;
        let delete = || self.execute("DELETE FROM item WHERE kind = ? AND key = ?", [kind.name(), key]).map(drop);
        domain.map_or(Ok(()), |domain| self.keeping_derived(&domain, delete))?;
        self.audit(Event::about(format!("{} {key}", kind.name()), Action::ItemDeleted))
    }

    pub(crate) fn template_number(&self, key: &TemplateKey) -> Result<i64> {
        let number = self.value("SELECT number FROM item WHERE kind = 'template' AND key = ?", [key.to_string()])?;
        Ok(number.ok_or_else(|| cdesk_model::fault::template_unknown(key))?)
    }
}
