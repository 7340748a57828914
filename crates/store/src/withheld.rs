//! For the few documents that have any, the yeses that receivers are not given. It is derived, and kept to notice when
//! a document must be sent again because of another.

use cdesk_model::{DocumentId, Result};
use cdesk_permission::Withheld;

use crate::Transaction;
use crate::transaction::to_json;

impl Transaction<'_> {
    pub fn withheld(&self, document: DocumentId) -> Result<Withheld> {
        let sql = "SELECT withheld.body FROM withheld JOIN document ON document = number WHERE id = ?";
        Ok(self.body(sql, [document.to_string()])?.unwrap_or_default())
    }

    pub(crate) fn put_withheld(&self, document: DocumentId, withheld: &Withheld) -> Result<()> {
        if self.withheld(document)? == *withheld {
            return Ok(());
        }
        let id = document.to_string();
        self.execute("DELETE FROM withheld WHERE document = (SELECT number FROM document WHERE id = ?)", [&id])?;
        if *withheld != Withheld::default() {
            self.execute("INSERT INTO withheld SELECT number, ? FROM document WHERE id = ?", [to_json(withheld)?, id])?;
        }
        self.note_changed(document)
    }
}
