//! A plain FHIR R4 server. Every resource has a fixed id, so a Bundle can be sent twice without harm.

use cdesk_exchange::delivery::{Client, Credentials, Failure, Outcome, Target, server};
use cdesk_exchange::fhir::held::Held;
use cdesk_exchange::fhir::{self, MiiEdition, Outgoing, PatientLocation};
use cdesk_model::{Digest, Form, Id, Moment, Problem, Result, Study};
use jiff::Timestamp;

use super::{ConfirmedTemplates, Connection, Kind, Part, Receipt, TargetAbilities, request};
use crate::jobs::delivery::bundles::{self, TemplateSender};
use crate::jobs::delivery::submission::Submission;
use crate::jobs::delivery::{TargetTest, fault};
use crate::kernel::work::Work;
use crate::records::outbox_notes::SentSoFar;

pub struct FhirServer;

impl Kind for FhirServer {
    fn summary(&self) -> &'static str {
        "A FHIR R4 server"
    }

    fn abilities(&self) -> TargetAbilities {
        TargetAbilities {
            takes_http_settings: true,
            takes_mii_edition: true,
            holds_studies: true,
            can_be_asked: true,
            ..TargetAbilities::default()
        }
    }

    fn settings_problems(&self, target: &Target, credentials: &Credentials) -> Vec<Problem> {
        target.http_problems(credentials)
    }

    fn test(&self, _: &Work, target: &Target, credentials: &Credentials) -> Result<TargetTest> {
        let client = Client::new(target, credentials)?;
        let software = client.check_fhir_version(4)?;
        client.check_login()?;
        Ok(TargetTest { software, warnings: Vec::new() })
    }

    fn connect(&self, target: &Target, credentials: &Credentials) -> Result<Box<dyn Connection>> {
        let client = Client::new(target, credentials)?;
        Ok(Box::new(ServerConnection { client, mii: target.mii, templates: TemplateSender::default() }))
    }

    fn fingerprint(&self, submission: &Submission, target: &Target) -> Digest {
        bundles::fingerprint(submission, target.mii)
    }

    fn takes_changes(&self) -> bool {
        true
    }
}

struct ServerConnection {
    client: Client,
    mii: MiiEdition,
    templates: TemplateSender,
}

impl Connection for ServerConnection {
    fn ensure_template(&mut self, form: &Form, confirmed: &mut ConfirmedTemplates) -> Outcome<()> {
        self.templates.ensure(form, confirmed, |part| transact(&self.client, part))
    }

    fn prepare(
        &mut self,
        submission: &Submission,
        evidence: &fhir::Files,
        sent: &mut SentSoFar,
        now: Timestamp,
    ) -> Outcome<Vec<Part>> {
        let outgoing = submission.outgoing_at(now);
        let mut patients = server::addressees(&self.client, &submission.own_id)?;
        let patient = patients.remove(0);
        // If any are left, some other program has stored the person twice.
        let duplicates = patients;

        // The Bundle would overwrite the center's verdict, and so bring a yes back.
        let may_be_there = sent.anything || patient.whereabouts != PatientLocation::Missing;
        let has_yes = submission.document.answers.values().any(|answer| answer.is_yes());
        sent.invalidation |= outgoing.is_rejected();
        let could_undo_a_verdict = may_be_there && has_yes && !sent.invalidation;
        if could_undo_a_verdict && server::has_struck_out(&self.client, &outgoing.consent(self.mii))? {
            return Err(Failure::rejected(fault::struck_out_there()));
        }
        sent.anything = true;

        let mut bundles = vec![outgoing.bundle(evidence, self.mii, &patient)?];
        if outgoing.has_denial() {
            bundles.extend(duplicates.iter().map(|duplicate| outgoing.copy_bundle(self.mii, duplicate, true)));
        }
        bundles.extend(self.copies_for_other_ids(submission, &outgoing, sent)?);
        Ok(bundles.into_iter().map(request).collect())
    }

    fn send(&mut self, _: &Form, part: &Part) -> Outcome<Receipt> {
        transact(&self.client, part)
    }

    fn consents_of(&mut self, study: &Study, id: &Id) -> Outcome<Vec<Held>> {
        server::held(&self.client, study, id)
    }

    fn published_study(&mut self, domain: &str) -> Outcome<Option<(Vec<u8>, Moment)>> {
        server::published(&self.client, domain)
    }

    fn publish_study(&mut self, domain: &str, package: Vec<u8>, at: Moment) -> Outcome<()> {
        server::publish(&self.client, domain, package, at)
    }
}

impl ServerConnection {
    fn copies_for_other_ids(
        &self,
        submission: &Submission,
        outgoing: &Outgoing,
        sent: &mut SentSoFar,
    ) -> Outcome<Vec<Vec<u8>>> {
        let mut bundles = Vec::new();
        for copy in submission.copies(&sent.copied_to) {
            let mut patients = server::addressees(&self.client, &copy.id)?;
            let may_create_patient = submission.other_ids.get(&copy.id) == Some(&true);
            if !may_create_patient {
                patients.retain(|patient| patient.whereabouts != PatientLocation::Missing);
            }
            bundles.extend(patients.iter().map(|patient| outgoing.copy_bundle(self.mii, patient, copy.holds)));
            if !patients.is_empty() {
                sent.copied_to.insert(copy.id);
            }
        }
        Ok(bundles)
    }
}

fn transact(client: &Client, (_, bundle): &Part) -> Outcome<Receipt> {
    server::transact(client, bundle).map(Receipt::Stored)
}
