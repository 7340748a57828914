//! A document with all that a receiver needs to know of its person.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_exchange::delivery::{Target, TargetKind, fault as sending};
use cdesk_exchange::fhir::{self, Addressee, MiiRelease, Whereabouts, gateway, uz};
use cdesk_model::standing::Id;
use cdesk_model::{Digest, Document, Domain, Form, Item, Problem, Result, TemplateType};
use cdesk_permission::Participant;
use cdesk_store::Transaction;
use serde_json::{Value, json};

use super::fault;
use crate::File;

/// A request or a file, under its name.
pub type Part = (String, Vec<u8>);

pub struct Parcel<'a> {
    pub form: &'a Form,
    pub document: Document,
    pub participant: Participant,
    /// The id that it is sent under.
    pub own: Id,
    /// The person's other ids, which its denials must reach too: with true in any case, else where a server knows them.
    pub others: BTreeMap<Id, bool>,
}

/// The ids under which a receiver may know the person. With true, documents leave under it.
pub fn ids_abroad(domain: &Domain, participant: &Participant) -> BTreeMap<Id, bool> {
    let documents = participant.documents.values().flat_map(|document| [document.ids.clone(), document.signed_ids()]);
    let exported = BTreeSet::from_iter(documents.map(|ids| fhir::exported_id(domain, &ids)));
    let leaves = |id: &Id| exported.contains(id) || id.kind == fhir::preferred_id_type(domain);
    // Where one type is marked as safe, no other is even mentioned without need.
    let all_are_safe = domain.about.external.get("fhirSafeSignerIdType").is_none();
    participant.ids.iter().filter(|id| all_are_safe || leaves(id)).map(|id| (id.clone(), leaves(id))).collect()
}

impl<'a> Parcel<'a> {
    pub fn pack(tx: &Transaction, form: &'a Form, document: Document) -> Result<Self> {
        let participant = tx.saved_owner_of(&document)?;
        let own = fhir::exported_id(&form.domain, &document.ids);
        let mut others =
            if fhir::denies(form, &document) { ids_abroad(&form.domain, &participant) } else { BTreeMap::new() };
        others.remove(&own);
        Ok(Self { form, document, participant, own, others })
    }

    /// Changes whenever the target must hear of the document again, and only then.
    pub fn essence(&self, target: &Target) -> Digest {
        let Self { form, document, others, .. } = self;
        let (consent, scans) = (fhir::consent(form, document, target.mii), &document.scans);
        let content = match target.kind {
            TargetKind::Fhir | TargetKind::Folder => json!([consent, scans, Vec::from_iter(others)]),
            TargetKind::Gics => json!([document.ids, scans, consent["status"] == "entered-in-error"]),
            TargetKind::Uz => {
                self.uz_consent(target).unwrap_or_else(|problem| json!([problem.code, consent["status"]]))
            }
        };
        Digest::of(content.to_string())
    }

    pub fn is_struck_out(&self, target: &Target) -> bool {
        fhir::held::is_struck_out(&fhir::consent(self.form, &self.document, target.mii))
    }

    /// Why that kind of target cannot take it, if it cannot.
    pub fn obstacle(&self, target: &Target) -> Option<Problem> {
        match target.kind {
            TargetKind::Fhir | TargetKind::Folder => None,
            TargetKind::Uz => self.uz_consent(target).err(),
            TargetKind::Gics => gateway::obstacle(self.form, &self.document).or_else(|| {
                let says_no = self
                    .participant
                    .documents
                    .values()
                    .any(|other| other.answers.values().any(|answer| answer.is_no()));
                (self.form.template.kind == TemplateType::ConsentOptOut && says_no).then(sending::gics_opt_out_answered)
            }),
        }
    }

    pub fn uz_consent(&self, target: &Target) -> Result<Value, Problem> {
        uz::consent(self.form, &self.document, Some(target.id_system.trim()).filter(|system| !system.is_empty()))
    }

    /// A withdrawal under a lesser id, with no consent in sight: the center may know the person by another.
    pub fn might_miss(&self) -> Option<Problem> {
        let (domain, kind) = (&self.form.domain, self.document.kind(self.form));
        let usual = domain.id_type(fhir::preferred_id_type(domain))?;
        let has_yes =
            self.participant.documents.values().any(|other| other.answers.values().any(|answer| answer.is_yes()));
        let is_lost = !has_yes && self.participant.ids.iter().all(|id| id.kind != usual.name);
        (is_lost && matches!(kind, TemplateType::Revocation | TemplateType::Objection))
            .then(|| fault::might_miss(usual.label()))
    }

    /// Its Bundles where no server can be asked. Names sort in the order to send them in.
    pub fn files(&self, evidence: &fhir::Files, mii: MiiRelease, formerly: &BTreeSet<Id>) -> Result<Vec<File>> {
        let Self { form, document, .. } = self;
        let mut files = vec![File::new(
            &format!("2 document {}", document.id),
            "json",
            fhir::document_bundle(form, document, evidence, mii)?,
        )];
        for (id, holds) in self.copies(formerly).into_iter().filter(|(id, _)| self.others.get(id) != Some(&false)) {
            // Salted, so that the name gives no id away.
            let name =
                format!("3 copy {} {:.8}", document.id, Digest::of(format!("{}{}", document.content, id.written())).0);
            let to = Addressee { id, whereabouts: Whereabouts::Unknown };
            files.push(File::new(&name, "json", fhir::copy_bundle(form, document, mii, &to, holds)));
        }
        Ok(files)
    }

    /// Each id that gets a copy, and whether that holds. One that it `formerly` went to is taken back.
    pub fn copies(&self, formerly: &BTreeSet<Id>) -> Vec<(Id, bool)> {
        let ids = BTreeSet::from_iter(self.others.keys().chain(formerly));
        ids.into_iter().map(|id| (id.clone(), self.others.contains_key(id))).collect()
    }
}

/// Nothing for a draft.
pub fn template_files(form: &Form) -> Vec<File> {
    let key = &form.template.key;
    // The hash tells apart names that differ only in what a file name cannot hold.
    let hash = Digest::of(key.to_string());
    let bundles = if form.template.is_released() { fhir::template_bundles(form) } else { Vec::new() };
    let is_split = bundles.len() > 1;
    let file = |(number, bundle)| {
        let part = if is_split { format!("part {:03}", number + 1) } else { String::new() };
        File::new(&format!("1 template {:.8} {part} {} {}", hash.0, key.name, key.version), "json", bundle)
    };
    bundles.into_iter().enumerate().map(|part: (usize, Vec<u8>)| file(part)).collect()
}
