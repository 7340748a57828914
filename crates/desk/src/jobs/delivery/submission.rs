//! A document with all that a receiver needs to know of its person.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_exchange::fhir::{self, Outgoing};
use cdesk_model::{Document, Domain, Form, Id, Problem, Result, TemplateType};
use cdesk_permission::{Participant, Withheld};
use cdesk_store::Transaction;
use jiff::Timestamp;

use super::fault;

pub struct Submission<'a> {
    pub form: &'a Form,
    pub document: Document,
    pub participant: Participant,
    /// The id that it is sent under.
    pub own_id: Id,
    /// The person's other ids, which its denials must reach too. With true the id is exported, and gets a copy in any
    /// case. With false it gets one only where a server knows it. Empty if the document denies nothing.
    pub other_ids: BTreeMap<Id, bool>,
    withheld: Withheld,
}

/// A document's denials, under another id of its person.
pub struct DenialCopy {
    pub id: Id,
    /// False takes an earlier copy back, since the id is no longer the person's.
    pub holds: bool,
}

/// The ids under which a receiver may know the person, each with whether documents are exported under it.
pub fn ids_at_receivers(domain: &Domain, participant: &Participant) -> BTreeMap<Id, bool> {
    let mut used = BTreeSet::new();
    for document in participant.documents.values() {
        used.insert(fhir::exported_id(domain, &document.ids));
        used.insert(fhir::exported_id(domain, &document.signed_ids()));
    }
    // Where one type is marked as safe, no other is even mentioned without need.
    let all_are_safe = domain.about.external.get("fhirSafeSignerIdType").is_none();
    let mut ids = BTreeMap::new();
    for id in &participant.ids {
        let is_exported = used.contains(id) || id.kind == fhir::preferred_id_type(domain);
        if is_exported || all_are_safe {
            ids.insert(id.clone(), is_exported);
        }
    }
    ids
}

impl<'a> Submission<'a> {
    pub fn load(tx: &Transaction, form: &'a Form, document: Document) -> Result<Self> {
        let participant = tx.saved_owner_of(&document)?;
        let own_id = fhir::exported_id(&form.domain, &document.ids);
        let mut other_ids = BTreeMap::new();
        if fhir::denies(form, &document) {
            other_ids = ids_at_receivers(&form.domain, &participant);
            other_ids.remove(&own_id);
        }
        let withheld = tx.withheld(document.id)?;
        Ok(Self { form, document, participant, own_id, other_ids, withheld })
    }

    pub fn outgoing(&self) -> Outgoing<'_> {
        Outgoing::new(self.form, &self.document).withholding(self.withheld.clone())
    }

    /// For what really leaves. A fingerprint must not depend on the time.
    pub fn outgoing_at(&self, now: Timestamp) -> Outgoing<'_> {
        self.outgoing().sent_at(self.form.domain.time_zone.at(now))
    }

    /// A withdrawal under a lesser id, with no consent in sight: the center may know the person by another.
    pub fn might_miss_the_person(&self) -> Option<Problem> {
        let domain = &self.form.domain;
        let usual_type = domain.id_type(fhir::preferred_id_type(domain))?;
        let is_withdrawal = matches!(self.document.kind(self.form), TemplateType::Revocation | TemplateType::Objection);
        let has_usual_id = self.participant.ids.iter().any(|id| id.kind == usual_type.name);
        let mut answers = self.participant.documents.values().flat_map(|document| document.answers.values());
        let has_yes = answers.any(|answer| answer.is_yes());
        (is_withdrawal && !has_usual_id && !has_yes).then(|| fault::might_miss(usual_type.label()))
    }

    /// One for each other id of the person, and for each that got a copy before.
    pub fn copies(&self, copied_before: &BTreeSet<Id>) -> Vec<DenialCopy> {
        let ids = BTreeSet::from_iter(self.other_ids.keys().chain(copied_before));
        ids.into_iter().map(|id| DenialCopy { id: id.clone(), holds: self.other_ids.contains_key(id) }).collect()
    }
}

/// The signatures as pictures, the signed form and the scans.
pub fn evidence(tx: &Transaction, document: &Document) -> Result<fhir::Files> {
    let signed = document.pdf.iter().filter(|_| document.is_drawn());
    let mut pdfs = Vec::from_iter(signed.map(|pdf| ("signed-form.pdf".to_owned(), pdf)));
    if pdfs.len() + document.scans.len() <= fhir::MOST_PDFS {
        pdfs.extend(document.scans.iter().map(|scan| (scan.file_name.clone(), &scan.pdf)));
    } else {
        pdfs.extend(document.bound_scans.iter().map(|pdf| ("scans.pdf".to_owned(), pdf)));
    }
    let drawn = document.signatures.iter().filter_map(|signature| Some((&signature.role, signature.strokes.as_ref()?)));
    let signatures = drawn.map(|(role, strokes)| Ok((role.clone(), cdesk_forms::signature_png(strokes)?)));
    Ok(fhir::Files {
        signatures: signatures.collect::<Result<_>>()?,
        pdfs: pdfs.into_iter().map(|(name, pdf)| Ok((name, tx.file(pdf)?))).collect::<Result<_>>()?,
    })
}
