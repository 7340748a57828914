//! Where someone who is to be erased comes up in what belongs to other people of the same domain.

use std::collections::BTreeSet;

use cdesk_model::draft::Draft;
use cdesk_model::{Document, DocumentId, Result};

use crate::transaction::to_json;
use crate::{Traces, Transaction};

/// Whether `body` holds one of the pieces in the second parameter.
const HOLDS_A_PIECE: &str = "EXISTS (SELECT 1 FROM json_each(?2) AS piece WHERE body LIKE '%' || piece.value || '%')";

/// The longest run that SQLite finds in any letter case, and that JSON writes as it is.
fn searchable_piece(word: &str) -> &str {
    word.split(|c: char| !c.is_ascii_alphanumeric()).max_by_key(|piece| piece.len()).unwrap_or_default()
}

impl Traces {
    fn pieces(&self) -> Result<String> {
        let words = self.ids.iter().map(|id| id.value.as_str()).chain(self.names());
        to_json(&BTreeSet::from_iter(words.map(searchable_piece)))
    }
}

impl Transaction<'_> {
    /// Visits other people's documents that may name them, and some that do not, in the order of storing.
    pub fn each_document_near(&self, traces: &Traces, mut visit: impl FnMut(Document) -> Result<()>) -> Result<()> {
        let sql = format!("SELECT json_quote(id) FROM document WHERE domain = ?1 AND {HOLDS_A_PIECE} ORDER BY number");
        let mut found: Vec<DocumentId> = self.bodies(&sql, [&traces.domain, &traces.pieces()?])?;
        found.retain(|id| traces.documents.iter().all(|own| own.id != *id));
        found.into_iter().try_for_each(|id| self.document(id)?.map_or(Ok(()), &mut visit))
    }

    /// An id that was added and taken back, for one, is in no audit entry.
    pub(crate) fn has_erasable_mention(&self, traces: &Traces) -> Result<bool> {
        let mut found = false;
        self.each_document_near(traces, |before| {
            let mut after = before.clone();
            after.erase_mentions(&traces.ids, |text| traces.are_named_in(text));
            found |= after != before;
            Ok(())
        })?;
        Ok(found)
    }

    pub fn drafts_of_others(&self, traces: &Traces) -> Result<Vec<Draft>> {
        let mut drafts = self.drafts(std::slice::from_ref(&traces.domain))?;
        drafts.retain(|draft| traces.drafts.iter().all(|own| own.id != draft.id));
        Ok(drafts)
    }

    /// The documents whose rows in the outbox may name them.
    pub fn deliveries_near(&self, traces: &Traces) -> Result<Vec<DocumentId>> {
        let sql = format!(
            "SELECT json_quote(id) FROM document
             WHERE domain = ?1 AND number IN (SELECT document FROM outbox WHERE {HOLDS_A_PIECE})"
        );
        self.bodies(&sql, [&traces.domain, &traces.pieces()?])
    }
}

#[test]
fn a_name_is_searched_by_its_longest_plain_piece() {
    assert_eq!(searchable_piece("Örsel Groß"), "rsel");
    assert_eq!(searchable_piece(r#"a"100%"#), "100");
    assert_eq!(searchable_piece("李"), "");
}
