//! Every action that the audit trail records, with its facts.
//!
//! An entry stores the action's name and, as its note, the facts in one line. `note` alone knows how that is written.

mod note;
#[cfg(test)]
mod tests;
mod values;

use std::path::PathBuf;

use cdesk_model::draft::Attempt;
use cdesk_model::{CopyKind, Id, Role, Roles, TemplateKey, When};
use jiff::Timestamp;
use rusqlite::ToSql;
use rusqlite::types::ToSqlOutput;

use crate::Head;

/// Declares [`Action`] and [`ActionKind`] from one table: the variant, its facts, its stored name, its [`Mentions`].
macro_rules! actions {
    ($($(#[$doc:meta])* $variant:ident $({ $($fact:ident: $type:ty),* })? = $name:literal, $mentions:ident;)*) => {
        /// What was done.
        #[derive(Clone, Debug, PartialEq)]
        pub enum Action {
            $($(#[$doc])* $variant $({ $($fact: $type),* })?,)*
        }

        /// An [`Action`] without its facts. It is still known when the note has been erased.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum ActionKind {
            $($variant,)*
        }

        impl Action {
            pub fn kind(&self) -> ActionKind {
                match self {
                    $(Self::$variant { .. } => ActionKind::$variant,)*
                }
            }
        }

        impl ActionKind {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// As it is stored, hashed and exported. It never changes.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub(crate) fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub(crate) fn mentions(self) -> Mentions {
                match self {
                    $(Self::$variant => Mentions::$mentions,)*
                }
            }
        }
    };
}

/// Which participants an action's note can name. It tells an erasure where to look.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mentions {
    /// At most the one whose document or draft is the entry's subject.
    Subject,
    /// Those with the ids of an [`AliasLink`].
    Linked,
    /// Someone has typed a part of it.
    Anyone,
}

actions! {
    StoreCreated = "store.created", Subject;
    StoreRebuilt = "store.rebuilt", Subject;
    StatusChangesAcknowledged = "store.changes_acknowledged", Subject;
    DeviceSaved { idle_minutes: u16, site: String } = "device.saved", Subject;
    ClockSetBack { from: Timestamp, to: Timestamp } = "clock.set_back", Subject;
    ClockConfirmed = "clock.confirmed", Subject;
    TransferKeyCreated = "key.created", Subject;
    SealCreated { holder: String } = "seal.created", Subject;
    SealImported { holder: String } = "seal.imported", Subject;
    SealRemoved = "seal.removed", Subject;

    LoginSucceeded = "login.succeeded", Subject;
    /// Entered by whoever logs in next.
    LoginFailed { attempts: usize, first: Timestamp, last: Timestamp } = "login.failed", Subject;
    LoginEnded = "login.ended", Subject;
    UserSaved { roles: Roles } = "user.saved", Subject;
    PasswordSet = "user.password_set", Subject;
    UserRecovered = "user.recovered", Subject;
    UserRemoved = "user.removed", Subject;

    ItemCreated = "item.created", Subject;
    ItemEdited = "item.edited", Subject;
    ItemEditedAfterRelease = "item.editedAfterRelease", Subject;
    ItemImported = "item.imported", Subject;
    ItemReleased = "item.released", Subject;
    ItemDeleted = "item.deleted", Subject;
    StudyPublished { target: String } = "study.published", Subject;

    DraftStarted { template: TemplateKey } = "draft.started", Subject;
    DraftSigned { role: Role } = "draft.signed", Subject;
    SignaturesDropped { roles: Vec<Role> } = "draft.signatures_dropped", Subject;
    /// `user` has answered the questions that the participant had on those pages.
    QuestionsAnswered { user: String, pages: Vec<String> } = "draft.questions_answered", Subject;
    ComprehensionNoted { attempts: Vec<Attempt> } = "draft.comprehension", Subject;
    DraftDiscarded { reason: String } = "draft.discarded", Anyone;
    PagesAdded { pages: usize } = "draft.pages_added", Subject;
    PageRemoved = "draft.page_removed", Subject;
    /// `by_hand` of the `answers` were corrected, or could not be read for certain.
    PagesChecked { by_hand: usize, answers: usize } = "draft.pages_checked", Subject;

    DocumentRecorded = "document.recorded", Subject;
    DocumentReceived = "document.received", Subject;
    DocumentViewed = "document.viewed", Subject;
    /// Its PDF was saved.
    DocumentCopied = "document.copied", Subject;
    /// `from` and `to` name quality results.
    DocumentChecked { from: String, to: String, reason: String } = "document.checked", Anyone;
    /// A no was ranked above a consent that is dated in the future.
    DocumentOutranks = "document.outranks", Subject;
    /// The participant was offered their copy. Version 1 also used this name for `HandedToTarget`.
    CopyHandedOver { copy: CopyKind } = "document.handed_over", Anyone;
    /// Someone took the document to the target, and has typed how.
    HandedToTarget { target: String, receipt: String } = "document.handed_to_target", Anyone;
    DocumentDelivered { target: String, receipt: String } = "document.delivered", Subject;
    IdAdded { reason: String } = "document.id_added", Anyone;
    IdRemoved { reason: String } = "document.id_removed", Anyone;
    ScanAdded { reason: String } = "document.scan_added", Anyone;
    ScanRemoved { reason: String } = "document.scan_removed", Anyone;
    ParticipantViewed = "participant.viewed", Subject;
    AliasAdded { link: AliasLink } = "alias.added", Linked;
    AliasRemoved { link: AliasLink } = "alias.removed", Linked;

    /// A no to these policies was given up.
    GuardPassed { policies: Vec<String>, reason: String } = "guard.passed", Anyone;
    /// Joining ids has ended a no.
    GuardNoted { policies: Vec<String> } = "guard.noted", Subject;
    /// A no was given up on another desk.
    GuardReceived { policies: Vec<String> } = "guard.received", Subject;
    /// The no of someone who was erased was given up.
    NoForgotten { reason: String } = "guard.no_forgotten", Anyone;

    ParticipantErased { reason: String } = "participant.erased", Anyone;
    /// `rejected_as` is its quality result, if a check had rejected it.
    DocumentErased { rejected_as: Option<String> } = "document.erased", Subject;
    MentionErased = "document.mention_erased", Subject;
    /// The subject lists the numbers of the entries.
    NotesErased = "notes.erased", Subject;

    DocumentsExported { documents: usize } = "export.fhir", Subject;
    StudyExported = "export.study", Subject;
    AccessConsentsExported { consents: usize } = "export.access", Subject;
    CohortExported { participants: usize, query: String } = "export.cohort", Subject;
    /// The query is without the values that could name someone.
    ConsentsSearched { consents: usize, query: String } = "export.search", Subject;
    DataReleased { release: DataRelease } = "export.data", Subject;
    /// Under a scope that is exempt from the check of consents.
    DataReleasedUnchecked { release: DataRelease } = "export.unchecked", Subject;
    /// Without a worklist, it is the list of documents.
    ListExported { rows: usize, worklist: Option<String> } = "export.list", Subject;
    StatusExported { participants: usize } = "export.status", Subject;
    FiguresExported = "export.figures", Subject;
    TrailExported { entries: usize } = "export.trail", Subject;
    /// `head` is where the trail of the other `site` ended.
    ExportReceived { added: usize, updated: usize, head: Head, site: String } = "export.received", Subject;

    TargetSaved { target: String, address: String } = "target.saved", Subject;
    TargetRemoved { target: String, undelivered: usize } = "target.removed", Subject;

    BackupMade { file: PathBuf } = "backup.made", Subject;
    /// Without a folder, daily backups were switched off.
    BackupPlanned { folder: Option<PathBuf> } = "backup.planned", Subject;
    BackupThinned { file: PathBuf } = "backup.thinned", Subject;
    BackupRestored { file: PathBuf } = "backup.restored", Subject;
    /// A restore has given up the later decisions of that many participants.
    RestoreGuardPassed { participants: usize, reason: String } = "backup.guard_passed", Anyone;
}

impl ToSql for ActionKind {
    fn to_sql(&self) -> rusqlite::Result<ToSqlOutput<'_>> {
        Ok(self.name().into())
    }
}

/// A release of data. It has no names of files or resources: they can hold an id, which would outlast an erasure.
#[derive(Clone, Debug, PartialEq)]
pub struct DataRelease {
    pub files: usize,
    pub bytes: usize,
    /// The policies or the scope that it went by.
    pub basis: String,
    /// The time that it asked about, besides the present.
    pub at: Option<When>,
    pub dates: Option<DateException>,
}

/// How a release departed from the usual check of the date of the data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DateException {
    AnyDate,
    FromEncounterStart,
}

impl DateException {
    /// The flag of `cdesk release` that asks for it.
    pub fn flag(self) -> &'static str {
        match self {
            Self::AnyDate => "--any-date",
            Self::FromEncounterStart => "--from-encounter-start",
        }
    }
}

/// A main id and its alias. An id can hold any text, so a link is compared with ids and never taken apart.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct AliasLink(String);

impl AliasLink {
    pub fn new(main: &Id, alias: &Id) -> Self {
        Self(format!("{} → {}", main.written(), alias.written()))
    }

    pub fn joins(&self, id: &Id) -> bool {
        let id = id.written();
        self.0.starts_with(&format!("{id} → ")) || self.0.ends_with(&format!(" → {id}"))
    }
}

/// Ids stay out of logs.
impl std::fmt::Debug for AliasLink {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("<link between two ids>")
    }
}
