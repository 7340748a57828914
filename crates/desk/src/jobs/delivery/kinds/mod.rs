//! All that differs between the kinds of target. Each has one file here, with a [`Kind`] and a [`Connection`].
//!
//! A new kind needs a variant of [`TargetKind`], its file, a line in [`of`], its words in `ui/delivery.json`, and a
//! receiver for the shared tests in `tests/desk/delivery/kinds`. The app and the command line learn of it from
//! [`target_kinds`].

mod fhir_server;
pub mod folder;
pub mod gics;
pub mod uz_core;

use std::collections::BTreeMap;

use cdesk_exchange::delivery::gics::Lookalike;
use cdesk_exchange::delivery::{Credentials, Failure, Outcome, Target, TargetKind, fault as sending};
use cdesk_exchange::fhir;
use cdesk_exchange::fhir::held::Held;
use cdesk_model::{Digest, Domain, Form, Id, Moment, Problem, Result, Study, TemplateKey};
use cdesk_permission::Participant;
use jiff::Timestamp;
use serde::Serialize;
use ts_rs::TS;

use super::fault;
use super::submission::{Submission, ids_at_receivers};
use super::targets::TargetTest;
use crate::kernel::work::Work;
use crate::records::outbox_notes::SentSoFar;

pub fn of(kind: TargetKind) -> &'static dyn Kind {
    match kind {
        TargetKind::Fhir => &fhir_server::FhirServer,
        TargetKind::Gics => &gics::Gics,
        TargetKind::Uz => &uz_core::UzCore,
        TargetKind::Folder => &folder::Folder,
    }
}

/// Every kind, in the order in which they are offered.
pub fn target_kinds() -> Vec<TargetKindRow> {
    TargetKind::ALL.iter().copied().map(TargetKindRow::of).collect()
}

#[derive(Clone, Copy, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct TargetKindRow {
    pub kind: TargetKind,
    /// One line in English, for the command line's help.
    pub summary: &'static str,
    pub abilities: TargetAbilities,
}

impl TargetKindRow {
    pub fn of(kind: TargetKind) -> Self {
        Self { kind, summary: of(kind).summary(), abilities: of(kind).abilities() }
    }
}

/// Which settings a kind of target takes, and what it can do besides receiving documents.
#[derive(Clone, Copy, Debug, Default, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TargetAbilities {
    /// Its address is a folder.
    pub takes_folder: bool,
    /// A login, certificates, a proxy and a timeout.
    pub takes_http_settings: bool,
    pub takes_mii_edition: bool,
    pub takes_id_system: bool,
    /// A study can be published there, and fetched from there.
    pub holds_studies: bool,
    /// It says what it holds on a participant.
    pub can_be_asked: bool,
}

/// The rules of one kind of target. Only `test` and the [`Connection`] may reach the target.
pub trait Kind {
    fn summary(&self) -> &'static str;

    fn abilities(&self) -> TargetAbilities;

    /// What is wrong with the settings, apart from the name.
    fn settings_problems(&self, target: &Target, credentials: &Credentials) -> Vec<Problem>;

    /// Tries the settings, and leaves nothing at the target.
    fn test(&self, work: &Work, target: &Target, credentials: &Credentials) -> Result<TargetTest>;

    fn connect(&self, target: &Target, credentials: &Credentials) -> Result<Box<dyn Connection>>;

    /// Changes whenever the target must hear of the document again, and only then. It is stored with each delivery, so
    /// it must depend neither on the time nor on the release of Consent Desk.
    fn fingerprint(&self, submission: &Submission, target: &Target) -> Digest;

    /// Why the target cannot take the document, if it cannot.
    fn reason_for_hand_over(&self, _submission: &Submission, _target: &Target) -> Option<Problem> {
        None
    }

    /// Whether a document that has arrived can be replaced. If not, a later change is listed for a hand-over.
    fn takes_changes(&self) -> bool;

    /// Why a person must look at the document although it has arrived.
    fn doubt_after_delivery(&self, submission: &Submission) -> Option<Problem> {
        submission.might_miss_the_person()
    }

    /// The ids under which to ask about a participant, for a kind that `can_be_asked`.
    fn ids_to_ask_about(&self, domain: &Domain, participant: &Participant) -> Vec<Id> {
        ids_at_receivers(domain, participant).into_keys().collect()
    }
}

/// One run of requests to one target. For each document the sender calls the first four methods, in this order.
pub trait Connection {
    /// Makes sure that the target has the template, if it needs one.
    fn ensure_template(&mut self, _form: &Form, _confirmed: &mut ConfirmedTemplates) -> Outcome<()> {
        Ok(())
    }

    /// What the target holds that could be this document. Needed only where sending it twice would store it twice.
    fn find_lookalikes(&mut self, _submission: &Submission) -> Outcome<Vec<Lookalike>> {
        Ok(Vec::new())
    }

    /// Makes the bytes to send, and notes in `sent` what they will leave. It may read from the target, but not write.
    /// The bytes are stored, and after an unconfirmed attempt the same are sent again.
    fn prepare(
        &mut self,
        submission: &Submission,
        evidence: &fhir::Files,
        sent: &mut SentSoFar,
        now: Timestamp,
    ) -> Outcome<Vec<Part>>;

    /// Succeeds only if the target has confirmed that it holds the part.
    fn send(&mut self, form: &Form, part: &Part) -> Outcome<Receipt>;

    /// For a kind that `can_be_asked`.
    fn consents_of(&mut self, _study: &Study, _id: &Id) -> Outcome<Vec<Held>> {
        Err(Failure::halted(fault::cannot_be_asked()))
    }

    /// The study package and when it was published, for a kind that `holds_studies`.
    fn published_study(&mut self, _domain: &str) -> Outcome<Option<(Vec<u8>, Moment)>> {
        Err(Failure::halted(fault::needs_fhir_server()))
    }

    /// For a kind that `holds_studies`.
    fn publish_study(&mut self, _domain: &str, _package: Vec<u8>, _at: Moment) -> Outcome<()> {
        Err(Failure::halted(fault::needs_fhir_server()))
    }
}

/// A file with its name, or a request with an empty one.
pub type Part = (String, Vec<u8>);

/// The hash of each template as the target has confirmed it.
pub type ConfirmedTemplates = BTreeMap<TemplateKey, Digest>;

/// The target's own reference to what it holds.
pub enum Receipt {
    Stored(String),
    /// It holds a later decision, which stays.
    Superseded(String),
}

fn request(bytes: Vec<u8>) -> Part {
    (String::new(), bytes)
}

/// Stops at the first failure. The receipt is that of the first part.
pub fn send_parts(parts: &[Part], mut send: impl FnMut(&Part) -> Outcome<Receipt>) -> Outcome<Receipt> {
    let mut first = None;
    for part in parts {
        let receipt = send(part)?;
        first.get_or_insert(receipt);
    }
    first.ok_or_else(|| Failure::unconfirmed(sending::not_confirmed()))
}
