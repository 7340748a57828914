//! Someone who is erased, in the documents and drafts of other people: what can be taken out, and what must stay.

use std::collections::BTreeMap;

use cdesk_model::draft::Draft;
use cdesk_model::{Changed, Document, DocumentId, Id, Ids, LaterChange, Result, Role};
use cdesk_store::{Action, Event, Traces, Transaction};
use serde::Serialize;
use ts_rs::TS;

use crate::kernel::work::Work;
use crate::records::outbox_notes::Notes;

/// One that an erasure leaves, since it is part of what someone else has signed or filled in.
#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Mention {
    pub document: DocumentId,
    pub is_draft: bool,
    /// Those of the person whose document it is.
    pub ids: Vec<Id>,
    pub place: MentionPlace,
}

#[derive(Clone, Copy, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum MentionPlace {
    /// Of an invalidated document, or printed on a page of a draft.
    Ids,
    Field,
    /// As a representative or witness, for one.
    Signature,
}

#[derive(Default)]
pub struct Mentions {
    /// As they will be afterwards.
    documents: Vec<Document>,
    drafts: Vec<Draft>,
    pub staying: Vec<Mention>,
}

impl Mentions {
    pub fn of(work: &Work, tx: &Transaction, traces: &Traces) -> Result<Self> {
        let mut mentions = Self::default();
        let names_them = |text: &str| traces.are_named_in(text);
        tx.each_document_near(traces, |before| {
            let mut document = before.clone();
            take_back_added_ids(work, tx, traces, &mut document)?;
            document.erase_mentions(&traces.ids, names_them);
            // A participant of the same name is someone else.
            let mut signers = document.signatures.iter().filter(|signature| signature.role != Role::Participant);
            let place = place(traces, [&document.ids], &document.fields)
                .or(signers.any(|signature| names_them(&signature.name)).then_some(MentionPlace::Signature));
            mentions.note_staying(traces, document.id, false, &document.ids, place);
            mentions.documents.extend((document != before).then_some(document));
            Ok(())
        })?;
        for mut draft in tx.drafts_of_others(traces)? {
            let printed = draft.sheets.iter().filter_map(|sheet| Some(&sheet.reading.as_ref()?.ids));
            let place = place(traces, printed, &draft.entry.fields);
            mentions.note_staying(traces, draft.id, true, &draft.entry.ids(), place);
            if draft.erase_mentions(names_them) {
                mentions.drafts.push(draft);
            }
        }
        Ok(mentions)
    }

    /// How many documents and drafts lose something.
    pub fn erasable(&self) -> usize {
        self.documents.len() + self.drafts.len()
    }

    fn note_staying(
        &mut self,
        traces: &Traces,
        document: DocumentId,
        is_draft: bool,
        ids: &Ids,
        place: Option<MentionPlace>,
    ) {
        let ids = ids.iter().filter(|id| !traces.ids.contains(id)).collect();
        self.staying.extend(place.map(|place| Mention { document, is_draft, ids, place }));
    }

    /// Each changed document is audited with its new hash, and so the store still verifies.
    pub fn erase(&self, work: &Work, tx: &Transaction, traces: &Traces) -> Result<()> {
        for document in &self.documents {
            let form = work.form(tx, &document.template)?;
            tx.merge_document(&form, document, Event::about(document.id, Action::MentionErased))?;
            for delivery in tx.deliveries_of::<Notes>(document.id)? {
                tx.freeze(&delivery.target, document.id, &[])?;
            }
        }
        self.drafts.iter().try_for_each(|draft| tx.put_draft(draft))?;
        for document in tx.deliveries_near(traces)? {
            for mut delivery in tx.deliveries_of::<Notes>(document)? {
                if delivery.notes.erase_mentions(traces) {
                    tx.put_delivery(&delivery)?;
                    tx.freeze(&delivery.target, document, &[])?;
                }
            }
        }
        Ok(())
    }
}

/// Only an invalidated document can have their id and still be someone else's.
fn take_back_added_ids(work: &Work, tx: &Transaction, traces: &Traces, document: &mut Document) -> Result<()> {
    let is_added = |id: &Id| traces.ids.contains(id) && document.got_later(&Changed::IdAdded(id.clone()));
    for id in Vec::from_iter(document.ids.iter().filter(is_added)) {
        let now = work.form(tx, &document.template)?.domain.time_zone.at(work.now);
        document.ids.remove(&id);
        document.later.push(LaterChange {
            what: Changed::IdRemoved(id),
            by: work.user()?.name.clone(),
            at: now.after(document.later.last().map(|change| change.at)),
            reason: String::new(),
            replaced: None,
            guarded: false,
        });
    }
    Ok(())
}

fn place<'a>(
    traces: &Traces,
    ids: impl IntoIterator<Item = &'a Ids>,
    fields: &BTreeMap<String, String>,
) -> Option<MentionPlace> {
    if ids.into_iter().flat_map(Ids::iter).any(|id| traces.ids.contains(&id)) {
        return Some(MentionPlace::Ids);
    }
    fields.values().any(|value| traces.are_named_in(value)).then_some(MentionPlace::Field)
}
