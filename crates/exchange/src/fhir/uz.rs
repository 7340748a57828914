//! A document as the one Consent that Uzbekistan's health platform keeps for a patient (FHIR R5, UZ Core).

use cdesk_model::{Answer, Day, Document, Form, Id, Moment, Part, Problem, TemplateType, When, Zone};
use serde_json::{Value, json};

use super::consent::outranking_tags;
use super::held::outranked;
use super::terms::{DOCUMENT_IDS, coding, concept, id_system};
use super::{Outgoing, carries, exported_id};
use crate::delivery::fault;
use crate::json;

/// The template's external property that names the module whose answer is the decision.
const DECIDING_MODULE: &str = "uzDecidingModule";

/// [`Outgoing::uz_consent`] of a document on its own, under the id that it is exported with.
pub fn consent(form: &Form, document: &Document, system: Option<&str>) -> Result<Value, Problem> {
    Outgoing::new(form, document).uz_consent(&exported_id(&form.domain, &document.ids), system)
}

impl Outgoing<'_> {
    /// The subject is named by identifier. `system` replaces the one that the id's type gives.
    pub fn uz_consent(&self, id: &Id, system: Option<&str>) -> Result<Value, Problem> {
        let Self { form, document, .. } = self;
        if self.is_rejected() {
            return Err(fault::document_void());
        }
        let (permits, parts) = decision(form, document)?;
        // Without a Consent the platform shares, so a no never ends.
        let (start, end) = if permits { self.period_of_yes(&parts)? } else { (self.start_of_no(), None) };
        let period = json!({ "start": start, "end": end });

        let system = system.map_or_else(|| id_system(&id.kind), String::from);
        let person = json!({ "type": "Patient", "identifier": { "system": system, "value": id.value } });
        let by_guardian = document.signatures.iter().any(|signature| signature.role.is_guardian());
        let grantor =
            if by_guardian { json!({ "type": "RelatedPerson", "display": "Guardian" }) } else { person.clone() };
        Ok(json::pruned(json!({
            "resourceType": "Consent",
            "meta": {
                "profile": ["https://dhp.uz/fhir/core/StructureDefinition/uz-core-consent"],
                "tag": (!permits).then(|| outranking_tags(self)),
            },
            "identifier": [{ "system": DOCUMENT_IDS, "value": document.id }],
            "status": "active",
            "subject": person,
            "date": form.domain.time_zone.day_of(self.record.decided),
            "period": period,
            "grantor": [grantor],
            "regulatoryBasis": [concept("https://terminology.dhp.uz/fhir/core/CodeSystem/consent-policy-cs", "uz-LRU-547")],
            "decision": if permits { "permit" } else { "deny" },
            "provision": [{
                "period": period,
                "action": [concept("http://terminology.hl7.org/CodeSystem/consentaction", "disclose")],
                "purpose": [coding("http://terminology.hl7.org/CodeSystem/v3-ActReason", "RECORDMGT")],
            }],
        })))
    }

    /// The one yes stands for every policy of these modules, so each of them must be permitted.
    fn period_of_yes(&self, parts: &[&Part]) -> Result<(Moment, Option<Moment>), Problem> {
        if self.has_unchecked_yes() {
            return Err(fault::yes_unchecked());
        }
        let decisions = self.decisions();
        let mut ends = Vec::new();
        for policy in parts.iter().flat_map(|part| &part.policies) {
            let permit = decisions.iter().find(|decision| decision.permits && decision.policy == policy);
            ends.extend(permit.ok_or_else(fault::yes_does_not_count)?.end);
        }
        let start = self.record.yes_from;
        Ok((start, ends.into_iter().min().map(|end| end.max(start))))
    }
}

/// Whether it permits, and the modules that say so: the one named, or else all if they agree.
fn decision<'a>(form: &'a Form, document: &Document) -> Result<(bool, Vec<&'a Part>), Problem> {
    let named = form.template.about.external.get(DECIDING_MODULE);
    let parts = match named {
        Some(name) => vec![form.part(name).ok_or_else(|| fault::uz_module_unknown(name, DECIDING_MODULE))?],
        None => form.parts.iter().filter(|part| part.holds_policies()).collect(),
    };
    let is_opt_in = document.kind(form) == TemplateType::Consent;
    let permits = |part: &&Part| match document.answer(part) {
        // A presumed yes must not replace a no that the patient gave in the platform's portal.
        Answer::Accepted if is_opt_in => Some(true),
        status => (status.is_no() || status == Answer::Refused).then_some(false),
    };
    let answers = Vec::from_iter(parts.iter().map(permits));
    match answers.first() {
        Some(Some(first)) if answers.iter().all(|answer| *answer == Some(*first)) => Ok((*first, parts)),
        _ if answers.iter().all(Option::is_none) => Err(fault::uz_undecided()),
        _ => Err(fault::uz_answers_mixed(DECIDING_MODULE)),
    }
}

/// Whether the platform's Consent is the one that we made.
pub fn is_same(ours: &Value, found: &Value) -> bool {
    let end = |consent: &Value| {
        when(&consent["period"]["end"]).map(|end| end.moment(&Zone(jiff::tz::TimeZone::UTC)).timestamp().as_second())
    };
    carries(found, DOCUMENT_IDS, ours["identifier"][0]["value"].as_str().unwrap_or_default())
        && ["status", "decision"].iter().all(|name| found[name] == ours[name])
        && end(found) == end(ours)
}

/// Whether the platform's Consent must stay: it is later, or it is a no that ours is not known to follow.
pub fn prevails(ours: &Value, found: &Value, zone: &Zone) -> bool {
    let day = |dates: &[&Value]| -> Option<Day> {
        dates.iter().filter_map(|date| when(date)).map(|when| zone.day_of(when.moment(zone))).max()
    };
    let decided = |consent: &Value| {
        // A countersignature or a delay moves the start of a yes, and not its rank.
        let signed = day(&[&consent["date"]]).filter(|_| consent["decision"] == "permit");
        signed.or_else(|| day(&[&consent["date"], &consent["period"]["start"]]))
    };
    if outranks(ours, found) && found["decision"] == "permit" {
        return false;
    }
    if outranks(found, ours) {
        return true;
    }
    if ours["decision"] == "deny" || found["decision"] != "deny" {
        return decided(found) > decided(ours);
    }
    // A portal may turn our yes into a no and leave its dates, so only the time of storing tells.
    let may_be_edited = found["meta"]["versionId"] != "1" || decided(found).is_none();
    let edited = if may_be_edited { day(&[&found["meta"]["lastUpdated"]]) } else { None };
    let latest = decided(found).max(edited);
    latest.is_none() || latest >= decided(ours)
}

/// When the Consent starts to hold.
pub fn start(consent: &Value, zone: &Zone) -> Option<Moment> {
    when(&consent["period"]["start"]).map(|start| start.moment(zone))
}

fn outranks(no: &Value, yes: &Value) -> bool {
    no["decision"] == "deny" && outranked(no).iter().any(|id| carries(yes, DOCUMENT_IDS, &id.to_string()))
}

fn when(value: &Value) -> Option<When> {
    value.as_str()?.parse().ok()
}
