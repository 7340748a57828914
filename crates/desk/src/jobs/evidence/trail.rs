//! Reading and exporting the audit trail.

use std::collections::BTreeMap;

use cdesk_exchange::fhir::{self, AuditEvent};
use cdesk_exchange::table::{self, Separator};
use cdesk_model::{Day, DocumentId, Fact, Language, Localized, Moment, Result, User, Zone};
use cdesk_store::{Action, ActionKind, AuditEntry, Event, TrailFilter, Transaction};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{ListTrail, PHRASES, SaveTrail, on_device};
use crate::File;
use crate::kernel::session::Device;
use crate::kernel::work::Work;

const LONGEST_PAGE: u32 = 1000;
const VIEWS: &[&str] =
    &[ActionKind::ParticipantViewed.name(), ActionKind::DocumentViewed.name(), ActionKind::DocumentCopied.name()];
const EXPORTS: &[&str] = &[
    "export.",
    ActionKind::DocumentCopied.name(),
    ActionKind::DocumentDelivered.name(),
    ActionKind::StudyPublished.name(),
    ActionKind::BackupMade.name(),
];
const ERASURES: &[&str] = &[
    ActionKind::ParticipantErased.name(),
    ActionKind::DocumentErased.name(),
    ActionKind::MentionErased.name(),
    ActionKind::NoForgotten.name(),
    ActionKind::NotesErased.name(),
];

/// Every part that is given must match.
#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(optional_fields = nullable)]
pub struct TrailQuery {
    /// A login name, also of someone who was removed.
    pub user: Option<String>,
    pub topic: Option<Topic>,
    /// Part of a subject or note, or a participant's whole id.
    pub search: Option<String>,
    /// Both days included.
    pub from: Option<Day>,
    pub to: Option<Day>,
}

#[derive(Clone, Copy, Debug, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "TrailTopic")]
pub enum Topic {
    Documents,
    Views,
    Exports,
    Erasures,
    Studies,
    Logins,
    Device,
}

impl Topic {
    /// How its actions begin.
    fn actions(self) -> &'static [&'static str] {
        match self {
            Self::Documents => &["document.", "draft.", "alias.", "guard."],
            Self::Views => VIEWS,
            Self::Exports => EXPORTS,
            Self::Erasures => ERASURES,
            Self::Studies => &["item.", "study."],
            Self::Logins => &["login.", "user."],
            Self::Device => &["store.", "device.", "clock.", "backup.", "seal.", "key.", "target."],
        }
    }
}

#[derive(Clone, Copy, Debug, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum TrailFormat {
    Csv,
    Fhir,
}

#[derive(Debug, Serialize, TS)]
pub struct TrailPage {
    pub total: u32,
    pub rows: Vec<TrailRow>,
    /// The login names to filter by.
    pub users: Vec<String>,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct TrailRow {
    #[ts(type = "number")]
    pub number: i64,
    /// Nothing only if the entry was tampered with.
    pub at: Option<Moment>,
    pub user: String,
    pub action: String,
    pub label: Localized<String>,
    pub subject: String,
    /// The user or the study's item that is the subject. Empty where that is an opaque key.
    pub about: String,
    pub hash: String,
    /// The ids of the document that is the subject, unless it has been erased.
    pub participant: Option<String>,
    pub note: String,
    pub note_label: Localized<String>,
    pub note_erased: bool,
}

struct Reader<'a> {
    tx: &'a Transaction<'a>,
    users: BTreeMap<String, User>,
}

impl<'a> Reader<'a> {
    fn new(tx: &'a Transaction<'a>) -> Result<Self> {
        Ok(Self { tx, users: tx.all_users()?.into_iter().map(|user| (user.id.to_string(), user)).collect() })
    }

    fn filter(&self, query: &TrailQuery) -> TrailFilter {
        let start = |day: Day| Zone::of_device().start_of(day).timestamp();
        // A name can have been given again after its first bearer was removed.
        let named = |name: &String| {
            let bearers = self.users.iter().filter(|(_, user)| user.name.to_lowercase() == name.trim().to_lowercase());
            bearers.map(|(id, _)| id.clone()).collect()
        };
        TrailFilter {
            users: query.user.as_ref().map(named),
            actions: query.topic.map(Topic::actions),
            search: query.search.clone(),
            from: query.from.map(start),
            before: query.to.and_then(|day| day.0.tomorrow().ok()).map(|day| start(Day(day))),
        }
    }

    fn row(&self, entry: &AuditEntry) -> Result<TrailRow> {
        let document = entry.subject.parse::<DocumentId>().ok();
        let ids = document.map(|id| self.tx.ids_of_document(id)).transpose()?.flatten();
        Ok(TrailRow {
            number: entry.number,
            at: entry.at.parse().ok().map(on_device),
            // Failed logins are entered by whoever logs in next.
            user: if entry.kind() == Some(ActionKind::LoginFailed) { String::new() } else { self.name(&entry.user) },
            action: entry.action.clone(),
            label: label(&entry.action),
            subject: self.name(&entry.subject),
            about: match entry.subject.split_once(' ') {
                Some((kind, key)) if kind.chars().all(char::is_alphabetic) => key.to_owned(),
                _ => self.users.get(&entry.subject).map(|user| user.name.clone()).unwrap_or_default(),
            },
            hash: entry.hash.clone(),
            participant: ids.map(|ids| Vec::from_iter(ids.iter().map(|id| id.value)).join(", ")),
            note: entry.note.clone().unwrap_or_default(),
            note_label: super::notes::worded(entry.facts(), entry.note.as_deref().unwrap_or_default()),
            note_erased: entry.is_note_erased(),
        })
    }

    fn name(&self, id: &str) -> String {
        self.users.get(id).map_or(id, |user| &user.name).to_owned()
    }
}

pub fn label(action: &str) -> Localized<String> {
    let key = format!("action.{action}");
    if PHRASES.has(&key) { PHRASES.text(&key, &[]) } else { Localized::said(action) }
}

pub fn list_trail(work: &Work, ListTrail { query, skip, most }: ListTrail) -> Result<TrailPage> {
    work.read(|tx| {
        let reader = Reader::new(tx)?;
        let filter = reader.filter(&query);
        let entries = tx.entries(&filter, skip, most.min(LONGEST_PAGE))?;
        let rows = entries.iter().map(|entry| reader.row(entry)).collect::<Result<_>>()?;
        let users = std::collections::BTreeSet::from_iter(reader.users.into_values().map(|user| user.name));
        Ok(TrailPage { total: tx.count_entries(&filter)?, rows, users: users.into_iter().collect() })
    })
}

pub fn save_trail(work: &Work, SaveTrail { query, format, language }: SaveTrail) -> Result<File> {
    let (rows, site) = work.read(|tx| {
        let reader = Reader::new(tx)?;
        let entries = tx.entries(&reader.filter(&query), 0, u32::MAX)?.into_iter().rev();
        let rows = entries.map(|entry| Ok((reader.row(&entry)?, entry))).collect::<Result<Vec<_>>>()?;
        Ok((rows, Device::read(tx)?.site))
    })?;
    let name = PHRASES.say(&language, "file.trail", &[]);
    let file = match format {
        TrailFormat::Csv => File::new(&name, "csv", csv(&rows, &language)),
        TrailFormat::Fhir => File::new(&name, "json", fhir::audit_bundle(&site, rows.iter().map(audit_event))),
    };
    let event = Event::on_device(Action::TrailExported { entries: rows.len() }).content(&file.bytes);
    work.audit(event).map(|()| file)
}

/// First what people read, then what it takes to compute the chain again.
fn csv(rows: &[(TrailRow, AuditEntry)], language: &Language) -> Vec<u8> {
    let worded = ["number", "time", "user", "action", "participant", "note"];
    let worded = worded.map(|column| PHRASES.say(language, &format!("column.{column}"), &[]));
    let header =
        [&worded[..], &["at", "user_id", "action_code", "subject", "content", "note_hash", "hash"].map(String::from)];
    let line = |(row, entry): &(TrailRow, AuditEntry)| {
        let note =
            if row.note_erased { PHRASES.say(language, "note.erased", &[]) } else { row.note_label.word(language) };
        let at = row.at.map(|at| at.to_string());
        let participant = row.participant.clone();
        let read = [row.number.to_string(), at.unwrap_or_default(), row.user.clone(), row.label.word(language)];
        let AuditEntry { at, user, action, subject, content, note_hash, hash, .. } = entry.clone();
        [&read[..], &[participant.unwrap_or_default(), note, at, user, action, subject, content, note_hash, hash]]
            .concat()
    };
    table::write_with(Separator::of_excel(language), std::iter::once(header.concat()).chain(rows.iter().map(line)))
}

fn audit_event((row, entry): &(TrailRow, AuditEntry)) -> AuditEvent<'_> {
    let note = row.note_label.word(&Language::english());
    let details = [("content", &entry.content), ("note", &note), ("noteHash", &entry.note_hash), ("hash", &entry.hash)];
    let details = details.map(|(name, value)| (name, value.clone()));
    AuditEvent {
        at: &entry.at,
        user_id: &entry.user,
        user_name: &row.user,
        action: &entry.action,
        label: row.label.word(&Language::english()),
        subject: &entry.subject,
        hash: &entry.hash,
        details: [("number", entry.number.to_string())].into_iter().chain(details).collect(),
    }
}

#[test]
fn every_action_has_a_label() {
    for kind in ActionKind::ALL {
        assert!(PHRASES.has(&format!("action.{}", kind.name())), "{kind:?}");
    }
}
