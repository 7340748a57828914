//! Writing an action's facts as a note, and reading them back, also from the trails of version 1.
//!
//! A note has values and no words of ours, so it can be searched and shown in any language. Scripts read it and the
//! chain covers it, so the form of an action's note never changes.

use std::path::PathBuf;
use std::str::FromStr;

use cdesk_model::{CopyKind, Role};
use serde_json::json;

use super::values::{
    AFTER_TARGET, BEFORE_TIME, BETWEEN_FACTS, list, pair, quoted, take, take_list, take_pair, take_quoted,
};
use super::{Action, ActionKind, AliasLink, DataRelease, DateException};
use crate::{AuditEntry, Head};

impl Action {
    /// Empty if there is nothing to note.
    pub(crate) fn note(&self) -> String {
        match self {
            Self::StoreCreated
            | Self::StoreRebuilt
            | Self::StatusChangesAcknowledged
            | Self::ClockConfirmed
            | Self::TransferKeyCreated
            | Self::SealRemoved
            | Self::LoginSucceeded
            | Self::LoginEnded
            | Self::PasswordSet
            | Self::UserRecovered
            | Self::UserRemoved
            | Self::ItemCreated
            | Self::ItemEdited
            | Self::ItemEditedAfterRelease
            | Self::ItemImported
            | Self::ItemReleased
            | Self::ItemDeleted
            | Self::PageRemoved
            | Self::DocumentRecorded
            | Self::DocumentReceived
            | Self::DocumentViewed
            | Self::DocumentCopied
            | Self::DocumentOutranks
            | Self::ParticipantViewed
            | Self::MentionErased
            | Self::NotesErased
            | Self::StudyExported
            | Self::FiguresExported => String::new(),

            Self::DraftDiscarded { reason }
            | Self::IdAdded { reason }
            | Self::IdRemoved { reason }
            | Self::ScanAdded { reason }
            | Self::ScanRemoved { reason }
            | Self::NoForgotten { reason }
            | Self::ParticipantErased { reason } => reason.clone(),

            Self::PagesAdded { pages: count }
            | Self::DocumentsExported { documents: count }
            | Self::AccessConsentsExported { consents: count }
            | Self::StatusExported { participants: count }
            | Self::TrailExported { entries: count }
            | Self::ListExported { rows: count, worklist: None } => count.to_string(),

            Self::CohortExported { participants: count, query: text }
            | Self::ConsentsSearched { consents: count, query: text }
            | Self::ListExported { rows: count, worklist: Some(text) }
            | Self::TargetRemoved { undelivered: count, target: text }
            | Self::RestoreGuardPassed { participants: count, reason: text } => format!("{count}; {text}"),

            Self::DeviceSaved { idle_minutes, site } => format!("{idle_minutes}; {site}"),
            Self::ClockSetBack { from, to } => format!("{from:.0} → {to:.0}"),
            Self::SealCreated { holder } | Self::SealImported { holder } => holder.clone(),
            Self::LoginFailed { attempts, first, last } => format!("{attempts} × ({first} – {last})"),
            // Not through `json!`, which may sort the keys.
            Self::UserSaved { roles } => serde_json::to_string(roles).unwrap_or_default(),
            Self::StudyPublished { target } => target.clone(),
            Self::DraftStarted { template } => template.to_string(),
            Self::DraftSigned { role } => role.to_string(),
            Self::SignaturesDropped { roles } => list(roles),
            Self::QuestionsAnswered { user, pages } => pair(user, BETWEEN_FACTS, &list(pages)),
            Self::ComprehensionNoted { attempts } => json!(attempts).to_string(),
            Self::PagesChecked { by_hand, answers } => format!("{by_hand}; {answers}"),
            Self::DocumentChecked { from, to, reason } => write_check(from, to, reason),
            Self::CopyHandedOver { copy } => copy.name().to_owned(),
            Self::HandedToTarget { target, receipt } | Self::DocumentDelivered { target, receipt } => {
                pair(target, AFTER_TARGET, receipt)
            }
            Self::AliasAdded { link } | Self::AliasRemoved { link } => link.0.clone(),
            Self::GuardPassed { policies, reason } => format!("{}; {reason}", list(policies)),
            Self::GuardNoted { policies } | Self::GuardReceived { policies } => format!("{}; ", list(policies)),
            Self::DocumentErased { rejected_as } => rejected_as.clone().unwrap_or_default(),
            Self::DataReleased { release } | Self::DataReleasedUnchecked { release } => write_release(release),
            Self::ExportReceived { added, updated, head, site } => {
                format!("{added}; {updated}; {}; {}", head.number, pair(&head.hash, BETWEEN_FACTS, site))
            }
            Self::TargetSaved { target, address } => pair(target, AFTER_TARGET, address),
            Self::BackupMade { file } | Self::BackupThinned { file } | Self::BackupRestored { file } => {
                file.display().to_string()
            }
            Self::BackupPlanned { folder } => folder.clone().unwrap_or_default().display().to_string(),
        }
    }

    /// Nothing if the note does not have the form of that kind of action.
    pub fn from_note(kind: ActionKind, note: &str) -> Option<Self> {
        use ActionKind as Kind;

        let text = || note.to_owned();
        let text_if_any = || (!note.is_empty()).then(text);
        Some(match kind {
            Kind::StoreCreated => Self::StoreCreated,
            Kind::StoreRebuilt => Self::StoreRebuilt,
            Kind::StatusChangesAcknowledged => Self::StatusChangesAcknowledged,
            Kind::ClockConfirmed => Self::ClockConfirmed,
            Kind::TransferKeyCreated => Self::TransferKeyCreated,
            Kind::SealRemoved => Self::SealRemoved,
            Kind::LoginSucceeded => Self::LoginSucceeded,
            Kind::LoginEnded => Self::LoginEnded,
            Kind::PasswordSet => Self::PasswordSet,
            Kind::UserRecovered => Self::UserRecovered,
            Kind::UserRemoved => Self::UserRemoved,
            Kind::ItemCreated => Self::ItemCreated,
            Kind::ItemEdited => Self::ItemEdited,
            Kind::ItemEditedAfterRelease => Self::ItemEditedAfterRelease,
            Kind::ItemImported => Self::ItemImported,
            Kind::ItemReleased => Self::ItemReleased,
            Kind::ItemDeleted => Self::ItemDeleted,
            Kind::PageRemoved => Self::PageRemoved,
            Kind::DocumentRecorded => Self::DocumentRecorded,
            Kind::DocumentReceived => Self::DocumentReceived,
            Kind::DocumentViewed => Self::DocumentViewed,
            Kind::DocumentCopied => Self::DocumentCopied,
            Kind::DocumentOutranks => Self::DocumentOutranks,
            Kind::ParticipantViewed => Self::ParticipantViewed,
            Kind::MentionErased => Self::MentionErased,
            Kind::NotesErased => Self::NotesErased,
            Kind::StudyExported => Self::StudyExported,
            Kind::FiguresExported => Self::FiguresExported,

            Kind::DraftDiscarded => Self::DraftDiscarded { reason: text() },
            Kind::IdAdded => Self::IdAdded { reason: text() },
            Kind::IdRemoved => Self::IdRemoved { reason: text() },
            Kind::ScanAdded => Self::ScanAdded { reason: text() },
            Kind::ScanRemoved => Self::ScanRemoved { reason: text() },
            Kind::NoForgotten => Self::NoForgotten { reason: text() },
            Kind::ParticipantErased => Self::ParticipantErased { reason: text() },

            Kind::PagesAdded => Self::PagesAdded { pages: note.parse().ok()? },
            Kind::DocumentsExported => Self::DocumentsExported { documents: note.parse().ok()? },
            Kind::AccessConsentsExported => Self::AccessConsentsExported { consents: note.parse().ok()? },
            Kind::StatusExported => Self::StatusExported { participants: note.parse().ok()? },
            Kind::TrailExported => Self::TrailExported { entries: note.parse().ok()? },
            Kind::ListExported => match take_number(note) {
                Some((rows, worklist)) => Self::ListExported { rows, worklist: Some(worklist.to_owned()) },
                None => Self::ListExported { rows: note.parse().ok()?, worklist: None },
            },
            Kind::CohortExported => {
                let (participants, query) = take_number(note)?;
                Self::CohortExported { participants, query: query.to_owned() }
            }
            Kind::ConsentsSearched => {
                let (consents, query) = take_number(note)?;
                Self::ConsentsSearched { consents, query: query.to_owned() }
            }
            Kind::TargetRemoved => {
                let (undelivered, target) = take_number(note)?;
                Self::TargetRemoved { undelivered, target: target.to_owned() }
            }
            Kind::RestoreGuardPassed => {
                let (participants, reason) = take_number(note)?;
                Self::RestoreGuardPassed { participants, reason: reason.to_owned() }
            }

            Kind::DeviceSaved => {
                let (idle_minutes, site) = take_number(note)?;
                Self::DeviceSaved { idle_minutes, site: site.to_owned() }
            }
            Kind::ClockSetBack => {
                let (from, to) = note.split_once(" → ")?;
                Self::ClockSetBack { from: from.parse().ok()?, to: to.parse().ok()? }
            }
            Kind::SealCreated => Self::SealCreated { holder: text() },
            Kind::SealImported => Self::SealImported { holder: text() },
            Kind::LoginFailed => read_failed_logins(note)?,
            Kind::UserSaved => Self::UserSaved { roles: serde_json::from_str(note).ok()? },
            Kind::StudyPublished => Self::StudyPublished { target: text() },
            Kind::DraftStarted => Self::DraftStarted { template: note.parse().ok()? },
            Kind::DraftSigned => Self::DraftSigned { role: note.parse().ok()? },
            Kind::SignaturesDropped => {
                let roles = read_list(note)?.into_iter().flat_map(|role| role.parse::<Role>());
                Self::SignaturesDropped { roles: roles.collect() }
            }
            Kind::QuestionsAnswered => {
                let (user, pages) = take_pair(note, BETWEEN_FACTS)?;
                Self::QuestionsAnswered { user, pages: read_list(pages)? }
            }
            Kind::ComprehensionNoted => Self::ComprehensionNoted { attempts: serde_json::from_str(note).ok()? },
            Kind::PagesChecked => {
                let (by_hand, answers) = take_number(note)?;
                Self::PagesChecked { by_hand, answers: answers.parse().ok()? }
            }
            Kind::DocumentChecked => read_check(note)?,
            Kind::CopyHandedOver => match CopyKind::ALL.into_iter().find(|copy| copy.name() == note) {
                Some(copy) => Self::CopyHandedOver { copy },
                // Version 1 had one name for both.
                None => Self::from_note(Kind::HandedToTarget, note)?,
            },
            Kind::HandedToTarget => {
                let (target, receipt) = take_pair(note, AFTER_TARGET)?;
                Self::HandedToTarget { target, receipt: receipt.to_owned() }
            }
            Kind::DocumentDelivered => {
                let (target, receipt) = take_pair(note, AFTER_TARGET)?;
                Self::DocumentDelivered { target, receipt: receipt.to_owned() }
            }
            Kind::AliasAdded => Self::AliasAdded { link: AliasLink(text()) },
            Kind::AliasRemoved => Self::AliasRemoved { link: AliasLink(text()) },
            Kind::GuardPassed => {
                let (policies, rest) = take_list(note);
                Self::GuardPassed { policies, reason: rest.strip_prefix(BETWEEN_FACTS)?.to_owned() }
            }
            Kind::GuardNoted => Self::GuardNoted { policies: read_list(note.strip_suffix(BETWEEN_FACTS)?)? },
            Kind::GuardReceived => Self::GuardReceived { policies: read_list(note.strip_suffix(BETWEEN_FACTS)?)? },
            Kind::DocumentErased => Self::DocumentErased { rejected_as: text_if_any() },
            Kind::DataReleased => Self::DataReleased { release: read_release(note)? },
            Kind::DataReleasedUnchecked => Self::DataReleasedUnchecked { release: read_release(note)? },
            Kind::ExportReceived => read_received_export(note)?,
            Kind::TargetSaved => {
                let (target, address) = take_pair(note, AFTER_TARGET)?;
                Self::TargetSaved { target, address: address.to_owned() }
            }
            Kind::BackupMade => Self::BackupMade { file: note.into() },
            Kind::BackupThinned => Self::BackupThinned { file: note.into() },
            Kind::BackupRestored => Self::BackupRestored { file: note.into() },
            Kind::BackupPlanned => Self::BackupPlanned { folder: text_if_any().map(PathBuf::from) },
        })
    }
}

impl AuditEntry {
    /// Nothing if another program has made up the action's name.
    pub fn kind(&self) -> Option<ActionKind> {
        ActionKind::named(&self.action)
    }

    /// The action with its facts. Nothing if the note has been erased, or does not have the usual form.
    pub fn facts(&self) -> Option<Action> {
        if self.is_note_erased() {
            return None;
        }
        Action::from_note(self.kind()?, self.note.as_deref().unwrap_or_default())
    }

    /// The target that got the document, if the entry is of that.
    ///
    /// Version 1 did not mark where a name with `: ` in it ends. One of the `known` names is preferred if it fits.
    pub(crate) fn receiving_target(&self, known: &[String]) -> Option<String> {
        let (Action::DocumentDelivered { target, .. } | Action::HandedToTarget { target, .. }) = self.facts()? else {
            return None;
        };
        if self.kind() == Some(ActionKind::HandedToTarget) || known.contains(&target) {
            return Some(target);
        }
        let note = self.note.as_deref()?;
        let fitting = known.iter().find(|name| note.starts_with(&format!("{name}{AFTER_TARGET}")));
        Some(fitting.cloned().unwrap_or(target))
    }
}

/// A number, and the facts after it.
fn take_number<T: FromStr>(text: &str) -> Option<(T, &str)> {
    let (number, rest) = text.split_once(BETWEEN_FACTS)?;
    Some((number.parse().ok()?, rest))
}

/// A list that nothing follows.
fn read_list(text: &str) -> Option<Vec<String>> {
    let (items, rest) = take_list(text);
    rest.is_empty().then_some(items)
}

fn read_failed_logins(note: &str) -> Option<Action> {
    let (attempts, times) = note.strip_suffix(')')?.split_once(" × (")?;
    let (first, last) = times.split_once(" – ")?;
    Some(Action::LoginFailed { attempts: attempts.parse().ok()?, first: first.parse().ok()?, last: last.parse().ok()? })
}

/// `from; to`, then `; reason` if there is one.
fn write_check(from: &str, to: &str, reason: &str) -> String {
    let results = pair(from, BETWEEN_FACTS, &quoted(to, &[BETWEEN_FACTS]));
    if reason.is_empty() { results } else { format!("{results}; {reason}") }
}

fn read_check(note: &str) -> Option<Action> {
    let (from, rest) = take_pair(note, BETWEEN_FACTS)?;
    let (to, rest) = take(rest, &[BETWEEN_FACTS]);
    let reason = rest.strip_prefix(BETWEEN_FACTS).unwrap_or_default().to_owned();
    Some(Action::DocumentChecked { from, to, reason })
}

fn read_received_export(note: &str) -> Option<Action> {
    let (added, rest) = take_number(note)?;
    let (updated, rest) = take_number(rest)?;
    let (number, rest) = take_number(rest)?;
    let (hash, site) = take_pair(rest, BETWEEN_FACTS)?;
    Some(Action::ExportReceived { added, updated, head: Head { number, hash }, site: site.to_owned() })
}

const AFTER_BASIS: &[&str] = &[BEFORE_TIME, BETWEEN_FACTS];

/// `files; bytes; basis`, then ` @ time` and `; flag` if there are any.
fn write_release(DataRelease { files, bytes, basis, at, dates }: &DataRelease) -> String {
    let mut note = format!("{files}; {bytes}; {}", quoted(basis, AFTER_BASIS));
    note.extend(at.map(|at| format!("{BEFORE_TIME}{at}")));
    note.extend(dates.map(|dates| format!("; {}", dates.flag())));
    note
}

/// From both ends, since the basis is not quoted in version 1.
fn read_release(note: &str) -> Option<DataRelease> {
    let (files, rest) = take_number(note)?;
    let (bytes, mut rest) = take_number(rest)?;

    let mut dates = None;
    if let Some((before, flag)) = rest.rsplit_once(BETWEEN_FACTS) {
        let exceptions = [DateException::AnyDate, DateException::FromEncounterStart];
        dates = exceptions.into_iter().find(|exception| exception.flag() == flag);
        if dates.is_some() {
            rest = before;
        }
    }
    let mut at = None;
    if let Some((before, time)) = rest.rsplit_once(BEFORE_TIME) {
        at = time.parse().ok();
        if at.is_some() {
            rest = before;
        }
    }
    let basis = match take_quoted(rest, AFTER_BASIS) {
        Some((basis, "")) => basis,
        _ => rest.to_owned(),
    };
    Some(DataRelease { files, bytes, basis, at, dates })
}
