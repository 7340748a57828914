//! What an export holds for another Consent Desk, and finding and reading one.

mod source;

use cdesk_exchange::transfer::KeyPair;
use cdesk_model::{Document, DocumentId, Id, Moment, Result};
use cdesk_store::{AliasState, Transaction};
use serde::{Deserialize, Serialize};
pub use source::{Export, export_at};

/// The files beside the FHIR. Their names do not end in `.json`, so that a loader of Bundles passes them over.
pub const STUDY: &str = "study.cdesk";
pub const LINKS: &str = "links.cdesk";
pub const RECORD: &str = "record.cdesk";

/// A document with nothing left out.
#[derive(Serialize, Deserialize)]
pub struct ExportedDocument {
    pub document: Document,
    /// The Bundle that holds most of its PDFs. Each other one is a file named by its hash.
    pub bundle: String,
}

/// What concerns the whole domain, and is small enough to be in every export.
#[derive(Serialize, Deserialize)]
pub struct Links {
    /// Main id, alias, and how often the link was made or removed. It holds if that is odd.
    pub aliases: Vec<(Id, Id, u32)>,
    /// The same links, with when and how they were last changed. Version 1 did not write them.
    #[serde(default)]
    pub decisions: Vec<AliasState>,
    /// All of the exporting desk's, so that a receiver notices a lost export.
    pub documents: Vec<DocumentId>,
}

impl Links {
    pub fn of(tx: &Transaction, domain: &str) -> Result<Self> {
        Ok(Self {
            aliases: tx.alias_turns(domain)?,
            decisions: tx.alias_states(domain)?,
            documents: tx.changed_after(domain, 0)?,
        })
    }

    /// Links that are made come first, so that one that replaces another never looks like a removal.
    pub fn states(&self) -> Vec<AliasState> {
        let bare = |(main, alias, turns): (Id, Id, u32)| AliasState { main, alias, turns, at: None, guarded: false };
        let mut states = if self.decisions.is_empty() {
            self.aliases.iter().cloned().map(bare).collect()
        } else {
            self.decisions.clone()
        };
        states.sort_by_key(|state| !state.holds());
        states
    }
}

/// The last export of what was new.
#[derive(Clone, Serialize, Deserialize)]
pub struct LastExport {
    /// The end of the audit trail when it began.
    pub entry: i64,
    pub at: Moment,
    pub public_key: String,
}

impl LastExport {
    pub fn of(tx: &Transaction, domain: &str) -> Result<Option<Self>> {
        tx.setting(&format!("export {domain}"))
    }

    pub fn save(&self, tx: &Transaction, domain: &str) -> Result<()> {
        tx.put_setting(&format!("export {domain}"), self)
    }
}

pub fn own_keys(tx: &Transaction) -> Result<Vec<KeyPair>> {
    Ok(KeyPair::all_in(&tx.setting::<String>("receiving key")?))
}
