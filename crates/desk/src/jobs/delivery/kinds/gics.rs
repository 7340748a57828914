//! The FHIR gateway of gICS. It takes only consents, stores every request anew, and changes nothing afterwards.

use std::collections::BTreeSet;

use cdesk_exchange::delivery::gics::{self, Lookalike, Templates};
use cdesk_exchange::delivery::{Client, Credentials, Outcome, Target, fault as sending};
use cdesk_exchange::fhir::held::Held;
use cdesk_exchange::fhir::{self, gateway};
use cdesk_model::{Digest, Domain, Form, Id, Item, PolicyName, Problem, Result, Study, TemplateType};
use cdesk_permission::{Check, Meaning, Participant, Record};
use jiff::Timestamp;
use serde_json::{Value, json};

use super::{ConfirmedTemplates, Connection, Kind, Part, Receipt, TargetAbilities, request};
use crate::File;
use crate::jobs::delivery::submission::Submission;
use crate::jobs::delivery::{TargetTest, fault};
use crate::kernel::work::Work;
use crate::records::outbox_notes::SentSoFar;

pub struct Gics;

impl Kind for Gics {
    fn summary(&self) -> &'static str {
        "The FHIR gateway of gICS, at …/ttp-fhir/fhir/gics"
    }

    fn abilities(&self) -> TargetAbilities {
        TargetAbilities { takes_http_settings: true, can_be_asked: true, ..TargetAbilities::default() }
    }

    fn settings_problems(&self, target: &Target, credentials: &Credentials) -> Vec<Problem> {
        target.http_problems(credentials)
    }

    /// Warns of each final consent template that gICS lacks.
    fn test(&self, work: &Work, target: &Target, credentials: &Credentials) -> Result<TargetTest> {
        let client = Client::new(target, credentials)?;
        let software = client.check_fhir_version(4)?;
        let there = Templates::of(&client, &target.domain)?;
        let study = work.read(|tx| work.study(tx, &target.domain))?;
        let mut warnings = Vec::new();
        for template in study.templates.iter().filter(|template| template.is_final() && template.kind.is_consent()) {
            if let Err(failure) = there.check(&study.form(&template.key)?) {
                warnings.push(*failure.problem);
            }
        }
        Ok(TargetTest { software, warnings })
    }

    fn connect(&self, target: &Target, credentials: &Credentials) -> Result<Box<dyn Connection>> {
        Ok(Box::new(GatewayConnection { client: Client::new(target, credentials)?, templates: None }))
    }

    fn fingerprint(&self, submission: &Submission, _: &Target) -> Digest {
        let document = &submission.document;
        let outgoing = submission.outgoing();
        let mut content = vec![json!(document.ids), json!(document.scans), json!(outgoing.is_rejected())];
        // Only where they apply, so that what version 1 has delivered stays delivered.
        if outgoing.has_idle_yes() {
            content.push(json!("idle yes"));
        }
        content.extend(other_ids_with_a_yes(submission).iter().map(|id| json!(id)));
        Digest::of(Value::from(content).to_string())
    }

    fn reason_for_hand_over(&self, submission: &Submission, _: &Target) -> Option<Problem> {
        let is_opt_out = submission.document.kind(submission.form) == TemplateType::ConsentOptOut;
        if is_opt_out && submission.participant.records.iter().any(Record::denies) {
            return Some(sending::gics_opt_out_answered());
        }
        let outgoing = submission.outgoing();
        // gICS looks for a no only under the id that it is asked about, and further ids would spread a yes.
        let unreached = Vec::from_iter(other_ids_with_a_yes(submission).iter().map(Id::written));
        if unreached.is_empty() || outgoing.has_idle_yes() || outgoing.has_unchecked_yes() {
            return outgoing.gics_obstacle();
        }
        Some(fault::no_under_other_ids(unreached))
    }

    fn takes_changes(&self) -> bool {
        false
    }

    /// gICS is sent every id.
    fn ids_to_ask_about(&self, _: &Domain, participant: &Participant) -> Vec<Id> {
        participant.ids.iter().cloned().collect()
    }
}

struct GatewayConnection {
    client: Client,
    /// Those of the target's domain, once they are fetched.
    templates: Option<Templates>,
}

impl GatewayConnection {
    fn templates(&mut self, domain: &str) -> Outcome<&Templates> {
        let templates = match self.templates.take() {
            Some(known) => known,
            None => Templates::of(&self.client, domain)?,
        };
        Ok(self.templates.insert(templates))
    }
}

impl Connection for GatewayConnection {
    /// The gateway takes no templates, so this only looks.
    fn ensure_template(&mut self, form: &Form, _: &mut ConfirmedTemplates) -> Outcome<()> {
        self.templates(&form.domain.name)?.check(form)
    }

    fn find_lookalikes(&mut self, submission: &Submission) -> Outcome<Vec<Lookalike>> {
        gics::look_for(&self.client, submission.form, &submission.document)
    }

    fn prepare(
        &mut self,
        submission: &Submission,
        evidence: &fhir::Files,
        _: &mut SentSoFar,
        _: Timestamp,
    ) -> Outcome<Vec<Part>> {
        Ok(vec![request(gateway::request(submission.form, &submission.document, evidence)?)])
    }

    fn send(&mut self, form: &Form, (_, bytes): &Part) -> Outcome<Receipt> {
        gics::add(&self.client, form, bytes).map(Receipt::Stored)
    }

    fn consents_of(&mut self, study: &Study, id: &Id) -> Outcome<Vec<Held>> {
        // An unknown domain must fail here, or it would look like an unknown person.
        self.templates(&study.domain.name)?;
        gics::held(&self.client, study, id)
    }
}

/// The request as a file of an export, named after the operation that takes it.
pub fn document_file(submission: &Submission, evidence: &fhir::Files) -> Result<File> {
    let Submission { form, document, .. } = submission;
    let name = format!("{} {}", gateway::operation(form), document.id);
    Ok(File::new(&name, "json", gateway::request(form, document, evidence)?))
}

/// The ids that the document lacks, and under which another says yes to something that this one denies.
fn other_ids_with_a_yes(submission: &Submission) -> BTreeSet<Id> {
    let participant = &submission.participant;
    let Some(own) = participant.record(submission.document.id).filter(|own| own.denies()) else {
        return BTreeSet::new();
    };
    let is_denied = |policy: &PolicyName| own.answer(policy).is_some_and(|answer| answer.meaning == Meaning::No);
    let contradicts = |other: &&Record| {
        other.check != Check::Rejected
            && other.answers.iter().any(|answer| answer.meaning.is_yes() && is_denied(&answer.policy))
    };
    let contradicting = participant.records.iter().filter(contradicts);
    contradicting.flat_map(|other| other.ids.difference(&own.ids)).cloned().collect()
}
