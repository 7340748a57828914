//! A document with all that a receiver needs to know of its person.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_exchange::delivery::{Target, TargetKind, fault as sending};
use cdesk_exchange::fhir::{self, Addressee, MiiEdition, Outgoing, Whereabouts};
use cdesk_model::{Digest, Document, DocumentId, Domain, Form, Id, Item, Problem, Result, TemplateType};
use cdesk_permission::{Check, Meaning, Participant, Record, Withheld};
use cdesk_store::Transaction;
use jiff::Timestamp;
use serde_json::{Value, json};

use super::fault;
use crate::File;

/// A request or a file, under its name.
pub type Part = (String, Vec<u8>);

pub struct Submission<'a> {
    pub form: &'a Form,
    pub document: Document,
    pub participant: Participant,
    /// The id that it is sent under.
    pub own: Id,
    /// The person's other ids, which its denials must reach too: with true in any case, else where a server knows them.
    pub others: BTreeMap<Id, bool>,
    withheld: Withheld,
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

impl<'a> Submission<'a> {
    pub fn pack(tx: &Transaction, form: &'a Form, document: Document) -> Result<Self> {
        let participant = tx.saved_owner_of(&document)?;
        let own = fhir::exported_id(&form.domain, &document.ids);
        let mut others =
            if fhir::denies(form, &document) { ids_abroad(&form.domain, &participant) } else { BTreeMap::new() };
        others.remove(&own);
        let withheld = tx.withheld(document.id)?;
        Ok(Self { form, document, participant, own, others, withheld })
    }

    pub fn outgoing(&self) -> Outgoing<'_> {
        Outgoing::new(self.form, &self.document).withholding(self.withheld.clone())
    }

    /// For what really leaves. The essence must not depend on the time.
    pub fn outgoing_at(&self, now: Timestamp) -> Outgoing<'_> {
        self.outgoing().sent_at(self.form.domain.time_zone.at(now))
    }

    /// Changes whenever the target must hear of the document again, and only then.
    pub fn fingerprint(&self, target: &Target) -> Digest {
        let Self { document, others, .. } = self;
        let outgoing = self.outgoing();
        let consent = outgoing.consent(target.mii);
        let scans = &document.scans;
        let content = match target.kind {
            TargetKind::Fhir | TargetKind::Folder => json!([consent, scans, Vec::from_iter(others)]),
            TargetKind::Gics => {
                let mut content = vec![json!(document.ids), json!(scans), json!(outgoing.is_rejected())];
                // Only where they apply, so that what version 1 has delivered stays delivered.
                content.extend(outgoing.has_idle_yes().then(|| json!("idle yes")));
                content.extend(self.ids_with_a_yes_beyond().iter().map(|id| json!(id)));
                content.into()
            }
            TargetKind::Uz => match self.uz_consents(outgoing, target) {
                Ok(consents) if consents.len() == 1 => consents[0].clone(),
                Ok(consents) => consents.into(),
                Err(problem) => json!([problem.code, consent["status"]]),
            },
        };
        Digest::of(content.to_string())
    }

    /// Why that kind of target cannot take it, if it cannot.
    pub fn obstacle(&self, target: &Target) -> Option<Problem> {
        match target.kind {
            TargetKind::Fhir | TargetKind::Folder => None,
            TargetKind::Uz => self.uz_consents(self.outgoing(), target).err(),
            TargetKind::Gics => self.gics_obstacle(),
        }
    }

    fn gics_obstacle(&self) -> Option<Problem> {
        let kind = self.document.kind(self.form);
        if kind == TemplateType::ConsentOptOut && self.participant.records.iter().any(Record::denies) {
            return Some(sending::gics_opt_out_answered());
        }
        let outgoing = self.outgoing();
        // gICS looks for a no only under the id that it is asked about, and further ids would spread a yes.
        let beyond = Vec::from_iter(self.ids_with_a_yes_beyond().iter().map(Id::written));
        if beyond.is_empty() || outgoing.has_idle_yes() || outgoing.has_unchecked_yes() {
            return outgoing.gics_obstacle();
        }
        Some(fault::no_under_other_ids(beyond))
    }

    /// The ids that the document lacks, and under which another says yes to something that this one denies.
    fn ids_with_a_yes_beyond(&self) -> BTreeSet<Id> {
        let Some(own) = self.participant.record(self.document.id).filter(|own| own.denies()) else {
            return BTreeSet::new();
        };
        let is_denied = |policy: &str| own.answer(policy).is_some_and(|answer| answer.meaning == Meaning::No);
        let is_concerned = |other: &&Record| {
            other.check != Check::Rejected
                && other.answers.iter().any(|answer| answer.meaning.is_yes() && is_denied(&answer.policy))
        };
        let concerned = self.participant.records.iter().filter(is_concerned);
        concerned.flat_map(|other| other.ids.difference(&own.ids)).cloned().collect()
    }

    /// A yes under its own id, and a no under each id of the person that the platform may know. Never none.
    pub fn uz_consents(&self, outgoing: Outgoing, target: &Target) -> Result<Vec<Value>, Problem> {
        let system = Some(target.id_system.trim()).filter(|system| !system.is_empty());
        let own = outgoing.uz_consent(&self.own, system)?;
        if own["decision"] != "deny" {
            return Ok(vec![own]);
        }
        // The platform would keep a yes that bears a later date, although it counts for nothing here.
        let is_overruled = |id: &DocumentId| !self.participant.withheld_of(*id).overruled.is_empty();
        let outgoing = outgoing.outranking(self.participant.documents.keys().copied().filter(is_overruled));
        // In the one system that is named, an id of another type could be someone else's.
        let usual = fhir::preferred_id_type(&self.form.domain);
        let others = self.others.keys().filter(|id| system.is_none() || id.kind == usual);
        std::iter::once(&self.own).chain(others).map(|id| outgoing.uz_consent(id, system)).collect()
    }

    /// A withdrawal under a lesser id, with no consent in sight: the center may know the person by another.
    pub fn might_miss(&self) -> Option<Problem> {
        let domain = &self.form.domain;
        let kind = self.document.kind(self.form);
        let usual = domain.id_type(fhir::preferred_id_type(domain))?;
        let has_yes =
            self.participant.documents.values().any(|other| other.answers.values().any(|answer| answer.is_yes()));
        let is_lost = !has_yes && self.participant.ids.iter().all(|id| id.kind != usual.name);
        (is_lost && matches!(kind, TemplateType::Revocation | TemplateType::Objection))
            .then(|| fault::might_miss(usual.label()))
    }

    /// Its Bundles where no server can be asked. Names sort in the order to send them in.
    pub fn files(
        &self,
        evidence: &fhir::Files,
        mii: MiiEdition,
        formerly: &BTreeSet<Id>,
        now: Timestamp,
    ) -> Result<Vec<File>> {
        let Self { form, document, .. } = self;
        let outgoing = self.outgoing_at(now);
        let mut files = vec![File::new(
            &format!("2 document {}", document.id),
            "json",
            outgoing.bundle(evidence, mii, &Addressee::of(form, document))?,
        )];
        for (id, holds) in self.copies(formerly).into_iter().filter(|(id, _)| self.others.get(id) != Some(&false)) {
            // Salted, so that the name gives no id away.
            let name =
                format!("3 copy {} {:.8}", document.id, Digest::of(format!("{}{}", document.content, id.written())).0);
            let to = Addressee { id, whereabouts: Whereabouts::Unknown };
            files.push(File::new(&name, "json", outgoing.copy_bundle(mii, &to, holds)));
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
    let bundles = if form.template.is_final() { fhir::template_bundles(form) } else { Vec::new() };
    let is_split = bundles.len() > 1;
    let file = |(number, bundle)| {
        let part = if is_split { format!("part {:03}", number + 1) } else { String::new() };
        File::new(&format!("1 template {:.8} {part} {} {}", hash.0, key.name, key.version), "json", bundle)
    };
    bundles.into_iter().enumerate().map(|part: (usize, Vec<u8>)| file(part)).collect()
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
