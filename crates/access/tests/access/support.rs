//! Consents and data in memory, and the decisions on them.

use std::io::Cursor;

use cdesk_access::release::{Report, Sink, filter_resources};
use cdesk_access::{Consents, Decision, Found, Judge, PatientIndex, Reason, Regime, Source, for_scope};
use cdesk_model::access::{CONFIDENTIALITY, GOOGLE, PURPOSES, RESOURCE_TYPES};
use cdesk_model::{Result, Zone};
use serde_json::{Value, json};

pub const DOCTOR: &str = "actor/Practitioner/123";
pub const NOON: &str = "2026-06-01T10:00:00Z";

pub fn berlin() -> Zone {
    "Europe/Berlin".parse().unwrap()
}

pub fn file(name: &str, content: impl Into<Vec<u8>>) -> Source {
    let bytes = content.into();
    Source::new(name, Some(bytes.len()), move || Ok(Cursor::new(bytes.clone())))
}

pub fn ndjson(resources: &[Value]) -> [Source; 1] {
    [file("data.ndjson", String::from_iter(resources.iter().map(|resource| format!("{resource}\n"))))]
}

pub fn with(mut value: Value, members: Value) -> Value {
    value.as_object_mut().unwrap().extend(members.as_object().unwrap().clone());
    value
}

pub fn to(address: &str) -> Value {
    json!({"reference": address})
}

pub fn resource(name: &str, members: Value) -> Value {
    let (kind, id) = name.split_once('/').unwrap();
    with(json!({"resourceType": kind, "id": id}), members)
}

pub fn observation(patient: &str) -> Value {
    resource("Observation/o", json!({"subject": to(&format!("Patient/{patient}"))}))
}

pub fn actor(name: &str) -> Value {
    let role = json!({"coding": [{"system": "http://terminology.hl7.org/CodeSystem/v3-RoleCode", "code": "GRANTEE"}]});
    json!({"role": role, "reference": to(name)})
}

pub fn purpose(code: &str) -> Value {
    json!({"system": PURPOSES, "code": code})
}

pub fn google(name: &str, members: Value) -> Value {
    with(json!({"url": format!("{GOOGLE}{name}")}), members)
}

pub fn environment(system: &str, code: &str) -> Value {
    google("Environment", json!({"valueCodeableConcept": {"coding": [{"system": system, "code": code}]}}))
}

pub fn class(kind: &str) -> Value {
    json!({"class": [{"system": RESOURCE_TYPES, "code": kind}]})
}

pub fn instance(name: &str) -> Value {
    json!({"data": [{"meaning": "instance", "reference": to(name)}]})
}

pub fn level(code: &str) -> Value {
    json!({"system": CONFIDENTIALITY, "code": code})
}

/// `owner` is a patient's id, `admin` or `cascading`. The actor is [`DOCTOR`] unless `provision` names others.
pub fn consent(owner: &str, effect: &str, provision: Value) -> Value {
    let admin = google("ConsentAdminPolicy", json!({}));
    let whose = match owner {
        "admin" => json!({"extension": [admin], "patient": {}, "scope": {}}),
        "cascading" => json!({"extension": [admin, google("CascadingPolicy", json!({}))]}),
        patient => json!({"patient": to(&format!("Patient/{patient}"))}),
    };
    let provision = with(json!({"type": effect, "actor": [actor("Practitioner/123")]}), provision);
    resource(&format!("Consent/{owner}-{effect}"), with(whose, json!({"status": "active", "provision": provision})))
}

pub fn permit(owner: &str) -> Value {
    consent(owner, "permit", json!({}))
}

pub fn deny(owner: &str) -> Value {
    consent(owner, "deny", json!({}))
}

#[derive(Clone, Debug)]
pub struct Decided {
    pub reason: Reason,
    /// Each as `Consent/id: directive`.
    pub grounds: Vec<String>,
    pub permits: bool,
}

impl From<&Decision<'_>> for Decided {
    fn from(decision: &Decision) -> Self {
        let grounds = decision.grounds.iter().map(|ground| format!("{}: {}", ground.consent, ground.directive));
        Self { reason: decision.reason, grounds: grounds.collect(), permits: decision.permits() }
    }
}

struct All(Vec<Decided>);

impl Sink for All {
    fn decided(&mut self, _: &Found, decision: &Decision) -> Result<()> {
        self.0.push(decision.into());
        Ok(())
    }
}

pub fn patient_index(data: &[Source]) -> PatientIndex {
    PatientIndex::of(data, false, &|_| Ok(())).unwrap()
}

pub fn sifted(data: &[Source], judge: &dyn Judge) -> (Vec<Decided>, Report) {
    let mut all = All(Vec::new());
    let report = filter_resources(data, judge, &mut all, &|_| Ok(())).unwrap();
    (all.0, report)
}

pub fn read(consents: &[Value], regime: Regime) -> Consents {
    Consents::read(&ndjson(consents), regime, &berlin()).unwrap()
}

pub fn decide_all(scope: &str, at: &str, consents: &Consents, data: &[Source]) -> Vec<Decided> {
    let patient_index = PatientIndex::of(data, consents.need_encounters(), &|_| Ok(())).unwrap();
    sifted(data, &*for_scope(&scope.parse().unwrap(), at.parse().unwrap(), consents, &patient_index)).0
}

/// The decision on the first resource of the data.
pub fn decide(scope: &str, consents: &[Value], data: &[Value]) -> Decided {
    decide_all(scope, NOON, &read(consents, Regime::OptIn), &ndjson(data)).remove(0)
}

pub fn reason(consents: &[Value], data: &[Value]) -> Reason {
    decide(DOCTOR, consents, data).reason
}

pub fn missing(scope: &str, consents: &Consents, name: &str) -> Reason {
    let (kind, id) = name.split_once('/').unwrap();
    let nobody = PatientIndex::default();
    for_scope(&scope.parse().unwrap(), NOON.parse().unwrap(), consents, &nobody).decide_missing(kind, id).reason
}
