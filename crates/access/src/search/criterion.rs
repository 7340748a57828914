//! The search parameters, and when a Consent meets each.

use cdesk_model::{Problem, Zone};
use serde_json::Value;

use super::Candidate;
use super::values::{Date, Token, split, unescaped};
use crate::fault;
use crate::tree::{codings, extensions, items, local_part, subject_of, text, unversioned};

const DOMAIN_REFERENCE: &str = "http://fhir.de/ConsentManagement/StructureDefinition/DomainReference";
const STATES: &str = "http://hl7.org/fhir/consent-state-codes";
const PROVISION_TYPES: &str = "http://hl7.org/fhir/consent-provision-type";

/// One value of one parameter.
#[derive(Debug)]
pub enum Criterion {
    Category(Token),
    PolicyUri(String),
    /// One and the same nested provision must have all that is given.
    Provision {
        code: Option<Token>,
        kind: Option<Token>,
        period: Option<Date>,
    },
    Domain(String),
    DomainIdentifier(Token),
    Patient(String),
    PatientIdentifier(Token),
    Status(Token),
    Date(Date),
    Period(Date),
    Id(String),
    Identifier(Token),
}

type Read = fn(&str) -> Result<Criterion, Problem>;

pub const PARAMETERS: [(&str, Read); 18] = [
    ("category", |value| Token::parse(value).map(Criterion::Category)),
    ("mii-policy-uri", |value| Ok(Criterion::PolicyUri(unescaped(value).replace(' ', "+")))),
    ("mii-provision-provision-code", |value| provision(Some(value), None, None)),
    ("mii-provision-provision-type", |value| provision(None, Some(value), None)),
    ("mii-provision-provision-period", |value| provision(None, None, Some(value))),
    ("mii-provision-provision-code-type", code_and_type),
    ("mii-provision-provision-code-period", code_and_period),
    ("domain", |value| Ok(Criterion::Domain(unescaped(value)))),
    ("domain:identifier", |value| Token::parse(value).map(Criterion::DomainIdentifier)),
    ("domain.identifier", |value| Token::parse(value).map(Criterion::DomainIdentifier)),
    ("patient", |value| Ok(Criterion::Patient(unescaped(value)))),
    ("patient:identifier", |value| Token::parse(value).map(Criterion::PatientIdentifier)),
    ("patient.identifier", |value| Token::parse(value).map(Criterion::PatientIdentifier)),
    ("status", |value| Token::parse(value).map(Criterion::Status)),
    ("date", |value| Date::parse(value).map(Criterion::Date)),
    ("period", |value| Date::parse(value).map(Criterion::Period)),
    ("_id", |value| Ok(Criterion::Id(unescaped(value)))),
    ("identifier", |value| Token::parse(value).map(Criterion::Identifier)),
];

/// The two parts of a composite value, `a$b`.
fn pair(value: &str) -> Result<[&str; 2], Problem> {
    split(value, '$').try_into().map_err(|_| fault::composite_malformed(value))
}

fn code_and_type(value: &str) -> Result<Criterion, Problem> {
    let [code, kind] = pair(value)?;
    provision(Some(code), Some(kind), None)
}

fn code_and_period(value: &str) -> Result<Criterion, Problem> {
    let [code, period] = pair(value)?;
    provision(Some(code), None, Some(period))
}

fn provision(code: Option<&str>, kind: Option<&str>, period: Option<&str>) -> Result<Criterion, Problem> {
    Ok(Criterion::Provision {
        code: code.map(Token::parse).transpose()?,
        kind: kind.map(Token::parse).transpose()?,
        period: period.map(Date::parse).transpose()?,
    })
}

impl Criterion {
    /// Whether it asks only what a Consent says, and not whose it is, which it is, or when it was given or holds.
    pub fn is_about_content(&self) -> bool {
        match self {
            Self::Category(_) | Self::PolicyUri(_) | Self::Status(_) => true,
            Self::Domain(_) | Self::DomainIdentifier(_) => true,
            Self::Provision { period, .. } => period.is_none(),
            Self::Patient(_) | Self::PatientIdentifier(_) => false,
            Self::Id(_) | Self::Identifier(_) => false,
            Self::Date(_) | Self::Period(_) => false,
        }
    }

    pub fn is_met_by(&self, candidate: &Candidate, zone: &Zone) -> bool {
        let Candidate { consent, patient_identifiers, domain_identifiers } = candidate;
        let patient = subject_of(consent);
        let outer = || items(&consent["provision"]).iter();
        let known_domains = || domains(consent).map(|domain| &domain["identifier"]).chain(domain_identifiers);
        match self {
            Self::Category(token) => codings(&consent["category"]).any(|coding| token.matches_coding(coding)),
            Self::PolicyUri(uri) => items(&consent["policy"]).iter().any(|policy| policy["uri"] == *uri),
            Self::Provision { code, kind, period } => {
                outer().flat_map(|outer| items(&outer["provision"])).any(|nested| {
                    code.as_ref().is_none_or(|code| codings(&nested["code"]).any(|coding| code.matches_coding(coding)))
                        && kind.as_ref().is_none_or(|kind| kind.matches(PROVISION_TYPES, text(&nested["type"])))
                        && period.as_ref().is_none_or(|date| date.matches_period(&nested["period"], zone))
                })
            }
            Self::Domain(name) => {
                domains(consent).any(|domain| refers_to(domain, name)) || known_domains().any(|id| id["value"] == *name)
            }
            Self::DomainIdentifier(token) => known_domains().any(|id| token.matches_identifier(id)),
            Self::Patient(name) => refers_to(patient, name),
            Self::PatientIdentifier(token) => {
                patient_identifiers.iter().chain([&patient["identifier"]]).any(|id| token.matches_identifier(id))
            }
            Self::Status(token) => token.matches(STATES, text(&consent["status"])),
            Self::Date(date) => date.matches_date(consent.get("dateTime").unwrap_or(&consent["date"]), zone),
            Self::Period(date) => outer().chain([consent]).any(|part| date.matches_period(&part["period"], zone)),
            Self::Id(id) => consent["id"] == *id,
            Self::Identifier(token) => items(&consent["identifier"]).iter().any(|id| token.matches_identifier(id)),
        }
    }
}

/// The Consent's references to its domains.
pub fn domains(consent: &Value) -> impl Iterator<Item = &Value> {
    extensions(consent, DOMAIN_REFERENCE)
        .flat_map(|outer| extensions(outer, "domain"))
        .map(|part| &part["valueReference"])
}

/// `name` is an id, `Type/id` or a whole address.
fn refers_to(reference: &Value, name: &str) -> bool {
    let address = unversioned(text(&reference["reference"]));
    let id = address.rsplit('/').next().unwrap_or_default().trim_start_matches("urn:uuid:");
    [address, local_part(address), id].contains(&name)
}
