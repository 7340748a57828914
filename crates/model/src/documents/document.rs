//! A saved document: a consent, withdrawal, refusal or objection.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use uuid::Uuid;

use crate::{
    Answer, Day, Digest, Expiration, Fact, Form, Ids, Language, LaterChange, Moment, Part, Problem, Properties,
    QcRecord, Role, Strokes, TemplateKey, TemplateType, When, fault,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, TS)]
#[ts(type = "string")]
pub struct DocumentId(pub Uuid);

impl DocumentId {
    pub fn random() -> Self {
        Self(Uuid::new_v4())
    }
}

impl FromStr for DocumentId {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        text.trim().parse().map(Self).map_err(|_| fault::document_unknown(text))
    }
}

display_inner!(DocumentId);

impl Fact for DocumentId {
    fn word(&self, _: &Language) -> String {
        self.to_string()
    }
}
serde_as_text!(DocumentId);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Document {
    pub id: DocumentId,
    pub template: TemplateKey,
    /// With those added later; see [`Self::signed_ids`].
    pub ids: Ids,
    pub consent_date: Moment,
    /// The language that was shown.
    pub language: Language,
    /// One for every module of the template, by name.
    pub answers: BTreeMap<String, Answer>,
    pub fields: BTreeMap<String, String>,
    pub signatures: Vec<Signature>,
    /// See [`Form::content_hash`]. Every signature of the document stands for this content.
    pub content: Digest,
    pub scans: Vec<Scan>,
    /// The PDF made at completion: the signed form, or the scans of a paper one.
    pub pdf: Option<Digest>,
    /// All scans as one PDF.
    pub bound_scans: Option<Digest>,
    /// The latest.
    pub copy: Option<Handover>,
    /// Oldest first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub earlier_copies: Vec<Handover>,
    /// Consents that its noes beat although they bear a later day, since a clock was wrong: the device held them when
    /// this was taken, or an import found them dated in the future. Ascending, and it only ever grows.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub outranks: Vec<DocumentId>,
    pub valid_from: Option<When>,
    pub expiration: Expiration,
    pub birth_date: Option<Day>,
    /// The present result of quality control.
    pub qc: QcRecord,
    /// Earlier results, oldest first.
    pub qc_history: Vec<QcRecord>,
    /// Scans and ids that were added or taken back after completion, oldest first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub later: Vec<LaterChange>,
    pub organization: String,
    pub comment: String,
    pub external: Properties,
    pub stored_at: Moment,
    pub recorded_by: String,
}

impl Document {
    pub fn answer(&self, part: &Part) -> Answer {
        self.answers.get(part.name()).copied().unwrap_or(Answer::NotChosen)
    }

    pub fn signature(&self, role: &Role) -> Option<&Signature> {
        self.signatures.iter().find(|signature| signature.role == *role)
    }

    /// Whether it accepts a module that holds policies.
    pub fn has_yes(&self, form: &Form) -> bool {
        form.parts.iter().any(|part| part.holds_policies() && self.answer(part).is_yes())
    }

    pub fn has_no(&self, form: &Form) -> bool {
        form.parts.iter().any(|part| part.holds_policies() && self.answer(part).is_no())
    }

    pub fn is_drawn(&self) -> bool {
        self.signatures.iter().any(|signature| signature.strokes.is_some())
    }

    /// The template's type, except that any form with every module refused is a refusal.
    pub fn kind(&self, form: &Form) -> TemplateType {
        let mut answers =
            form.parts.iter().filter(|part| part.holds_policies()).map(|part| self.answer(part)).peekable();
        let refused = answers.peek().is_some() && answers.all(|answer| answer == Answer::Refused);
        if refused { TemplateType::Refusal } else { form.template.kind }
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Signature {
    pub role: Role,
    pub name: String,
    pub id: String,
    pub signed_at: When,
    pub place: String,
    /// Absent for a signature on paper.
    pub strokes: Option<Strokes>,
    pub confirmation: Option<Confirmation>,
}

/// Who stands for a staff member's signature on the screen, by login name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "kind", content = "user", rename_all = "camelCase")]
#[ts(rename = "SignatureConfirmation")]
pub enum Confirmation {
    /// The signer, with their own password.
    Password(String),
    /// The logged-in user, for a signer without an account.
    Vouched(String),
}

/// The participant was offered their copy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Handover {
    pub kind: CopyKind,
    pub at: Moment,
    pub by: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum CopyKind {
    Paper,
    File,
    NotWanted,
}

impl CopyKind {
    pub const ALL: [Self; 3] = [Self::Paper, Self::File, Self::NotWanted];

    pub fn name(self) -> &'static str {
        match self {
            Self::Paper => "paper",
            Self::File => "file",
            Self::NotWanted => "notWanted",
        }
    }
}

impl fmt::Debug for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<signature of the {}>", self.role)
    }
}

/// A scan is stored as a PDF; a photo or image is wrapped in one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Scan {
    pub file_name: String,
    /// The type and size of the file as it came.
    pub media_type: String,
    pub size: usize,
    pub pdf: Digest,
    pub added_at: Moment,
    /// Who compared the answers that were read from it with the paper.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub checked_by: Option<String>,
}
