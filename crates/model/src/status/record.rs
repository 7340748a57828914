//! All that a status needs to know of a document.

use crate::{Answer, Document, DocumentId, Form, Ids, Moment, TemplateType, Version, dates};

/// A document without its texts, signatures and scans. It changes only with the document's quality result, or when a
/// fixed expiry date of its study is moved.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub document: DocumentId,
    pub ids: Ids,
    pub kind: TemplateType,
    pub legal_date: Moment,
    /// The document is known since the later of this and its legal date.
    pub stored_at: Moment,
    /// The present result of quality control.
    pub qc: String,
    pub policies: Vec<Signed>,
    /// Absent if this store's own document is all there is to it.
    pub source: Option<Source>,
}

/// The trust center that something is known from, and when it was last asked.
#[derive(Clone, Debug, PartialEq, serde::Serialize, ts_rs::TS)]
#[ts(rename = "StatusSource")]
pub struct Source {
    pub name: String,
    pub fetched: Moment,
}

/// One policy with the answer of its module.
#[derive(Clone, Debug, PartialEq)]
pub struct Signed {
    pub policy: String,
    pub version: Version,
    pub status: Answer,
    /// The last moment at which it counts.
    pub end: Option<Moment>,
}

impl Record {
    pub fn of(form: &Form, document: &Document) -> Self {
        let signed = |signed: dates::SignedPolicy| Signed {
            policy: signed.policy.key.name.clone(),
            version: signed.policy.key.version,
            status: signed.status,
            end: signed.end,
        };
        Self {
            document: document.id,
            ids: document.ids.clone(),
            kind: document.kind(form),
            legal_date: dates::legal_date(form, document),
            stored_at: document.stored_at,
            qc: document.qc.kind.clone(),
            policies: dates::signed_policies(form, document).into_iter().map(signed).collect(),
            source: None,
        }
    }
}
