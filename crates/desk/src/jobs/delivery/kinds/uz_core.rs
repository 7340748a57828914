//! A UZ Core server. It keeps one Consent for each patient, which each later decision replaces.

use cdesk_exchange::delivery::uz::{self, Placed};
use cdesk_exchange::delivery::{Client, Credentials, Failure, Outcome, Target};
use cdesk_exchange::fhir::{self, Outgoing};
use cdesk_model::dates::decision_date;
use cdesk_model::{Digest, DocumentId, Form, Problem, Result};
use jiff::Timestamp;
use serde_json::{Value, json};

use super::{Connection, Kind, Part, Receipt, TargetAbilities, request};
use crate::File;
use crate::jobs::delivery::submission::Submission;
use crate::jobs::delivery::{TargetTest, fault};
use crate::kernel::work::Work;
use crate::records::outbox_notes::SentSoFar;

pub struct UzCore;

impl Kind for UzCore {
    fn summary(&self) -> &'static str {
        "A UZ Core server (FHIR R5)"
    }

    fn abilities(&self) -> TargetAbilities {
        TargetAbilities { takes_http_settings: true, takes_id_system: true, ..TargetAbilities::default() }
    }

    fn settings_problems(&self, target: &Target, credentials: &Credentials) -> Vec<Problem> {
        target.http_problems(credentials)
    }

    fn test(&self, _: &Work, target: &Target, credentials: &Credentials) -> Result<TargetTest> {
        let client = Client::new(target, credentials)?;
        let software = client.check_fhir_version(5)?;
        client.check_login()?;
        Ok(TargetTest { software, warnings: Vec::new() })
    }

    fn connect(&self, target: &Target, credentials: &Credentials) -> Result<Box<dyn Connection>> {
        Ok(Box::new(PlatformConnection { client: Client::new(target, credentials)?, target: target.clone() }))
    }

    fn fingerprint(&self, submission: &Submission, target: &Target) -> Digest {
        let content = match consents(submission, submission.outgoing(), target) {
            Ok(mut consents) if consents.len() == 1 => consents.remove(0),
            Ok(consents) => Value::from(consents),
            Err(problem) => json!([problem.code, submission.outgoing().consent(target.mii)["status"]]),
        };
        Digest::of(content.to_string())
    }

    fn reason_for_hand_over(&self, submission: &Submission, target: &Target) -> Option<Problem> {
        consents(submission, submission.outgoing(), target).err()
    }

    fn takes_changes(&self) -> bool {
        true
    }

    /// Nothing arrives unless the platform knows the patient.
    fn doubt_after_delivery(&self, _: &Submission) -> Option<Problem> {
        None
    }
}

struct PlatformConnection {
    client: Client,
    target: Target,
}

impl Connection for PlatformConnection {
    fn prepare(
        &mut self,
        submission: &Submission,
        _: &fhir::Files,
        _: &mut SentSoFar,
        now: Timestamp,
    ) -> Outcome<Vec<Part>> {
        let outgoing = submission.outgoing_at(now);
        let mut consents = consents(submission, outgoing, &self.target).map_err(Failure::rejected)?;
        // It would replace the decision that holds until then.
        let start = fhir::uz::start(&consents[0], &submission.form.domain.time_zone);
        if start.is_some_and(|start| start.timestamp() > now) {
            return Err(Failure::rejected(fault::not_yet_valid()));
        }
        let requests = if is_no(&consents[0]) {
            uz::addressed_to_all(&self.client, &consents)?
        } else {
            vec![uz::addressed(&self.client, consents.remove(0))?]
        };
        Ok(requests.into_iter().map(request).collect())
    }

    fn send(&mut self, form: &Form, (_, consent): &Part) -> Outcome<Receipt> {
        Ok(match uz::place(&self.client, consent, &form.domain.time_zone)? {
            Placed::Stored(place) => Receipt::Stored(place),
            Placed::Superseded(place) => Receipt::Superseded(place),
        })
    }
}

/// For an export. Named by the time of the decision, because each replaces the one before it. On one day a no comes last.
pub fn document_files(submission: &Submission, target: &Target, now: Timestamp) -> Result<Vec<File>> {
    let Submission { form, document, .. } = submission;
    let decided = form.domain.time_zone.local(decision_date(form, document));
    let mut files = Vec::new();
    for (index, consent) in consents(submission, submission.outgoing_at(now), target)?.into_iter().enumerate() {
        let time = decided.strftime(if is_no(&consent) { "%Y%m%d no %H%M%S" } else { "%Y%m%d %H%M%S" });
        let further = if index == 0 { String::new() } else { format!(" id {}", index + 1) };
        let name = format!("consent {time} {}{further}", document.id);
        files.push(File::new(&name, "json", format!("{consent:#}\n").into_bytes()));
    }
    Ok(files)
}

/// A yes under its own id, and a no under each id of the person that the platform may know. Never none.
fn consents(submission: &Submission, outgoing: Outgoing, target: &Target) -> Result<Vec<Value>, Problem> {
    let Submission { form, participant, own_id, other_ids, .. } = submission;
    let system = Some(target.id_system.trim()).filter(|system| !system.is_empty());
    let own = outgoing.uz_consent(own_id, system)?;
    if !is_no(&own) {
        return Ok(vec![own]);
    }
    // The platform would keep a yes that bears a later date, although it counts for nothing here.
    let is_overruled = |id: &DocumentId| !participant.withheld_of(*id).overruled.is_empty();
    let outgoing = outgoing.outranking(participant.documents.keys().copied().filter(is_overruled));
    // In the one system that is named, an id of another type could be someone else's.
    let usual_type = fhir::preferred_id_type(&form.domain);
    let others = other_ids.keys().filter(|id| system.is_none() || id.kind == usual_type);
    std::iter::once(own_id).chain(others).map(|id| outgoing.uz_consent(id, system)).collect()
}

fn is_no(consent: &Value) -> bool {
    consent["decision"] == "deny"
}
