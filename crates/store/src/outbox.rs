//! A row for each document and each target of its domain. Whatever changes a document queues it again, in the same
//! transaction, so that no change can be missed.

use std::collections::BTreeSet;

use cdesk_model::{Answer, Document, DocumentId, Form, Id, Result, TemplateKey};
use cdesk_permission::connects;
use jiff::Timestamp;
use rusqlite::{Params, params};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Transaction;
use crate::transaction::{from_json, to_json};

const IS_WITHDRAWAL: &str = "kind IN ('REVOCATION', 'OBJECTION')";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum DeliveryState {
    /// New or changed, and not yet looked at by the sender.
    Queued,
    Waiting,
    Rejected,
    /// The target cannot take it, so someone must pass it on.
    ByHand,
    Delivered,
    HandedOver,
    /// The target keeps only a person's latest decision, and has a later one.
    Superseded,
}

impl DeliveryState {
    pub const OPEN: [Self; 4] = [Self::Queued, Self::Waiting, Self::Rejected, Self::ByHand];
    pub const CLOSED: [Self; 3] = [Self::Delivered, Self::HandedOver, Self::Superseded];
}

pub struct Delivery<T> {
    pub target: String,
    pub document: DocumentId,
    pub is_withdrawal: bool,
    pub state: DeliveryState,
    /// No attempt in the background before this.
    pub due: Timestamp,
    pub notes: T,
    /// How often the document had been queued when this was read.
    turn: i64,
}

#[derive(Clone, Debug)]
pub struct DeliveryCount {
    pub target: String,
    pub state: DeliveryState,
    pub all: u32,
    pub withdrawals: u32,
}

impl Transaction<'_> {
    /// Those in one of the states, but for those that fall due while `resting`. Withdrawals first, then those not yet
    /// tried, then the oldest.
    pub fn deliveries<T: DeserializeOwned>(
        &self,
        target: &str,
        states: &[DeliveryState],
        resting: Option<(Timestamp, Timestamp)>,
        (skip, most): (u32, u32),
    ) -> Result<Vec<Delivery<T>>> {
        let conditions =
            "target = ? AND state IN (SELECT json_quote(value) FROM json_each(?)) AND (due <= ? OR due > ?)
             ORDER BY is_withdrawal DESC, due, document LIMIT ? OFFSET ?";
        let (from, until) = resting.unwrap_or_default();
        let values = params![target, to_json(&states)?, from.as_millisecond(), until.as_millisecond(), most, skip];
        self.read_deliveries(conditions, values)
    }

    /// One for each target of its domain.
    pub fn deliveries_of<T: DeserializeOwned>(&self, document: DocumentId) -> Result<Vec<Delivery<T>>> {
        self.read_deliveries("id = ? ORDER BY target", [document.to_string()])
    }

    fn read_deliveries<T: DeserializeOwned>(&self, conditions: &str, values: impl Params) -> Result<Vec<Delivery<T>>> {
        let sql = format!(
            "SELECT target, id, is_withdrawal, state, due, outbox.body, turn
             FROM outbox JOIN document ON number = document WHERE {conditions}"
        );
        let rows: Vec<(String, String, bool, String, i64, String, i64)> =
            self.rows(&sql, values, |row| row.try_into())?;
        let deliveries = rows.into_iter().map(|(target, id, is_withdrawal, state, due, body, turn)| {
            let state = from_json(&state)?;
            let due = Timestamp::from_millisecond(due).unwrap_or_default();
            Ok(Delivery { target, document: id.parse()?, is_withdrawal, state, due, notes: from_json(&body)?, turn })
        });
        deliveries.collect()
    }

    pub fn count_deliveries(&self, states: &[DeliveryState]) -> Result<Vec<DeliveryCount>> {
        let sql = "SELECT target, state, sum(count), sum(count * is_withdrawal) FROM outbox_tally
                   WHERE count > 0 AND state IN (SELECT json_quote(value) FROM json_each(?)) GROUP BY target, state";
        let rows: Vec<(String, String, u32, u32)> = self.rows(sql, [to_json(&states)?], |row| row.try_into())?;
        let counts = rows.into_iter();
        counts
            .map(|(target, state, all, withdrawals)| {
                Ok(DeliveryCount { target, state: from_json(&state)?, all, withdrawals })
            })
            .collect()
    }

    /// Keeps the notes in any case. If the document has changed since the row was read, it stays queued.
    pub fn put_delivery(&self, delivery: &Delivery<impl Serialize>) -> Result<()> {
        let Delivery { target, document, state, due, notes, turn, .. } = delivery;
        self.execute(
            "UPDATE outbox SET body = ?1, state = iif(turn = ?2, ?3, state), due = iif(turn = ?2, ?4, due)
             WHERE target = ?5 AND document = (SELECT number FROM document WHERE id = ?6)",
            params![to_json(notes)?, turn, to_json(state)?, due.as_millisecond(), target, document.to_string()],
        )
        .map(drop)
    }

    /// The requests as they were first sent, in order.
    pub fn frozen(&self, target: &str, document: DocumentId) -> Result<Vec<(String, Vec<u8>)>> {
        let sql = "SELECT name, bytes FROM frozen
                   WHERE target = ? AND document = (SELECT number FROM document WHERE id = ?) ORDER BY rowid";
        self.rows(sql, [target, &document.to_string()], |row| row.try_into())
    }

    /// Replaces them; none removes them.
    pub fn freeze(&self, target: &str, document: DocumentId, requests: &[(String, Vec<u8>)]) -> Result<()> {
        let number: Option<i64> = self.value("SELECT number FROM document WHERE id = ?", [document.to_string()])?;
        self.execute("DELETE FROM frozen WHERE target = ? AND document = ?", params![target, number])?;
        let sql = "INSERT INTO frozen (target, document, name, bytes) VALUES (?, ?, ?, ?)";
        requests.iter().try_for_each(|(name, bytes)| self.execute(sql, params![target, number, name, bytes]).map(drop))
    }

    /// For a target that is new or now somewhere else: all of its domain's documents.
    pub fn queue_all(&self, target: &str) -> Result<()> {
        self.queue("target.name = ?1", [target])
    }

    /// The documents that were added or changed after that entry of the audit trail, in the order of storing.
    pub fn changed_after(&self, domain: &str, entry: i64) -> Result<Vec<DocumentId>> {
        self.bodies(
            "SELECT json_quote(id) FROM document WHERE domain = ? AND changed > ? ORDER BY number",
            params![domain, entry],
        )
    }

    pub fn count_changed_after(&self, domain: &str, entry: i64) -> Result<u32> {
        let sql = "SELECT count(*) FROM document WHERE domain = ? AND changed > ?";
        Ok(self.value(sql, params![domain, entry])?.unwrap_or_default())
    }

    pub fn count_withdrawals_changed_after(&self, domain: &str, entry: i64) -> Result<u32> {
        let sql = format!("SELECT count(*) FROM document WHERE domain = ? AND changed > ? AND {IS_WITHDRAWAL}");
        Ok(self.value(&sql, params![domain, entry])?.unwrap_or_default())
    }

    /// Call it before the change's audit entry is written.
    pub(crate) fn note_document(&self, form: &Form, before: Option<&Document>, document: &Document) -> Result<()> {
        let counts = |document: &Document| form.domain.settings.quality_control.counts(&document.qc.kind);
        // A check that a document passes changes nothing for a receiver.
        let looks_the_same = before.is_some_and(|before| {
            (&before.ids, &before.scans, &before.outranks) == (&document.ids, &document.scans, &document.outranks)
                && counts(before)
                && counts(document)
        });
        if looks_the_same {
            return self.stamp("id = ?1", &document.id.to_string());
        }
        self.note("id = ?1", &document.id.to_string())?;
        let connection = |document: &Document| (document.ids.clone(), connects(&form.domain, document));
        if before.is_some_and(|before| connection(before) == connection(document)) {
            return Ok(());
        }
        let ids = before.into_iter().chain([document]).flat_map(|document| Id::all(&document.ids));
        self.note_denials(&form.domain.name, ids, |other| before.is_some() || other.ids != document.ids)
    }

    /// A no goes to every id of the person, so it must go again when those change.
    pub(crate) fn note_denials(
        &self,
        domain: &str,
        ids: impl IntoIterator<Item = Id>,
        is_concerned: impl Fn(&Document) -> bool,
    ) -> Result<()> {
        let denies =
            |document: &Document| document.answers.values().any(|answer| answer.is_no() || *answer == Answer::Refused);
        let mut open = BTreeSet::from_iter(ids);
        while let Some(id) = open.pop_first() {
            let participant = self.saved_participant(domain, &id)?;
            open.retain(|id| !participant.ids.contains(id));
            for document in participant.documents.values().filter(|document| denies(document) && is_concerned(document))
            {
                self.note_changed(document.id)?;
            }
        }
        Ok(())
    }

    /// It must be sent and exported again.
    pub(crate) fn note_changed(&self, document: DocumentId) -> Result<()> {
        self.note("id = ?1", &document.to_string())
    }

    /// Its rules have changed, and with them what its documents mean.
    pub(crate) fn note_template(&self, key: &TemplateKey) -> Result<()> {
        self.note("template = (SELECT number FROM item WHERE kind = 'template' AND key = ?1)", &key.to_string())
    }

    fn note(&self, documents: &str, value: &str) -> Result<()> {
        self.stamp(documents, value)?;
        self.queue(documents, [value])
    }

    fn stamp(&self, documents: &str, value: &str) -> Result<()> {
        let sql = format!("UPDATE document SET changed = (SELECT max(number) + 1 FROM audit) WHERE {documents}");
        self.execute(&sql, [value]).map(drop)
    }

    fn queue(&self, condition: &str, values: impl Params) -> Result<()> {
        let sql = format!(
            r#"INSERT INTO outbox (target, document, state, is_withdrawal) SELECT name, number, '"queued"', {IS_WITHDRAWAL}
               FROM document JOIN target USING (domain) WHERE {condition}
               ON CONFLICT DO UPDATE SET state = excluded.state, due = 0, turn = turn + 1"#
        );
        self.execute(&sql, values).map(drop)
    }
}
