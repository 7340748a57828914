//! A Consent that a trust center holds, whoever wrote it.
//!
//! The reading is lopsided on purpose. A no counts however untidily it is written; a yes counts only if it is
//! plainly for this domain, this policy and this time.

use cdesk_model::mii::MiiPurpose::{FullWithdrawal, PartialWithdrawal};
use cdesk_model::standing::{Id, Record, Signed};
use cdesk_model::{DocumentId, Ids, Moment, Policy, QualityControl, Status, Study, TemplateType, When, mii};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use uuid::Uuid;

use super::address::{Address, Links};
use super::terms::{COPIED_DOCUMENT_IDS, DOCUMENT_IDS, GICS, encoded};
use crate::json::items;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Held {
    /// The document's own id if a Consent Desk sent it, else one derived from the server's.
    pub document: DocumentId,
    active: bool,
    /// It once counted, or might have, and the center says that it does not.
    pub is_struck_out: bool,
    pub signed: Option<When>,
    kind: TemplateType,
    /// Known to belong to the domain asked about. An MII code alone could be another study's.
    certain: bool,
    rules: Vec<Rule>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Rule {
    permits: bool,
    /// System and code. With none, the rule is about every policy.
    codes: Vec<(String, String)>,
    start: Option<When>,
    end: Option<When>,
}

impl Held {
    /// Nothing if it is another domain's. `from_domain` says that the server was asked for this domain alone.
    pub fn read(consent: &Value, study: &Study, from_domain: bool) -> Option<Self> {
        let is_ours = |id: &&Value| id["system"] == DOCUMENT_IDS || id["system"] == COPIED_DOCUMENT_IDS;
        let own_id = items(&consent["identifier"]).find(is_ours).and_then(|id| id["value"].as_str()?.parse().ok());
        let link = Address::study(&study.domain).link(Links::ById);
        let mut domains = items(&consent["extension"]).flat_map(|extension| items(&extension["extension"]));
        let names_domain = domains.any(|part| text(&part["valueReference"]["reference"]).contains(&link));
        if own_id.is_some() && !names_domain {
            return None;
        }

        let uris =
            Vec::from_iter(items(&consent["policy"]).map(|policy| text(&policy["uri"]).trim_start_matches("urn:oid:")));
        let is_form = |purpose| {
            mii::forms()
                .iter()
                .any(|form| form.purpose == purpose && uris.contains(&form.uri.trim_start_matches("urn:oid:")))
        };
        let is_type = |code: &str| codes(&consent["category"]).iter().any(|(_, found)| found == code);
        let kind = if is_type("WITHDRAWAL") || is_form(FullWithdrawal) || is_form(PartialWithdrawal) {
            TemplateType::Revocation
        } else if is_type("OBJECTION") {
            TemplateType::Objection
        } else if is_type("REFUSAL") {
            TemplateType::Refusal
        } else {
            TemplateType::Consent
        };

        let mut rules = read_rules(&consent["provision"], &Value::Null);
        let names_nothing = kind == TemplateType::Revocation && rules.is_empty() && own_id.is_none();
        if names_nothing || (is_form(FullWithdrawal) && own_id.is_none()) {
            let start = when(&consent["provision"]["period"]["start"]);
            rules = vec![Rule { permits: false, codes: Vec::new(), start, end: None }];
        }
        Some(Self {
            document: own_id.unwrap_or(DocumentId(Uuid::new_v5(&Uuid::NAMESPACE_URL, text(&consent["id"]).as_bytes()))),
            active: consent["status"].as_str().is_none_or(|status| status == "active"),
            is_struck_out: is_struck_out(consent),
            signed: when(&consent["dateTime"]),
            kind,
            certain: from_domain || names_domain,
            rules,
        })
    }

    /// What it says about the study's policies, as the status engine reads it. `id` is the one it was found under.
    pub fn records(&self, study: &Study, id: &Id, fetched: Moment) -> Vec<Record> {
        let zone = &study.domain.time_zone;
        let mut records = Vec::new();
        for rule in self.rules.iter().filter(|_| self.active) {
            let start = rule.start.or(self.signed).map(|when| when.moment(zone));
            let end = rule.end.filter(|_| self.kind.is_consent()).map(|end| match end {
                When::Day(day) => zone.end_of(day),
                other => other.moment(zone),
            });
            for policy in study.policies.iter().filter(|policy| self.covers(rule, policy, study)) {
                // A Consent does not say which version was signed.
                let is_only_version =
                    || study.policies.iter().filter(|other| other.key.name == policy.key.name).count() == 1;
                if rule.permits && !(self.certain && start.is_some() && is_only_version()) {
                    continue;
                }
                let (name, version) = (policy.key.name.clone(), policy.key.version);
                records.push(Record {
                    document: self.document,
                    ids: Ids([(id.kind.clone(), id.value.clone())].into()),
                    kind: self.kind,
                    // A no without a date is as late as it can be.
                    legal_date: start.unwrap_or(fetched),
                    stored_at: fetched,
                    qc: QualityControl::AUTOMATIC.to_owned(),
                    policies: vec![Signed { policy: name, version, status: self.status(rule), end }],
                    source: None,
                });
            }
        }
        records
    }

    fn status(&self, rule: &Rule) -> Status {
        match self.kind {
            _ if rule.permits => Status::Accepted,
            TemplateType::Revocation => Status::Withdrawn,
            TemplateType::Objection => Status::Objected,
            TemplateType::Refusal => Status::Refused,
            TemplateType::Consent | TemplateType::ConsentOptOut => Status::Declined,
        }
    }

    fn covers(&self, rule: &Rule, policy: &Policy, study: &Study) -> bool {
        let (own, group) = (mii::policy_code(policy), mii::group_code(policy).filter(|_| !rule.permits));
        if rule.codes.is_empty() {
            return self.certain || own.is_some();
        }
        let names = format!("{GICS}/CodeSystem/gics/Policy");
        let systems =
            [format!("{names}/{}", encoded(&study.domain.name)), format!("{names}/{}", study.domain.name), names];
        let name = super::terms::one_line(&policy.key.name);
        rule.codes.iter().any(|(system, code)| {
            let bare = Some(code.trim_start_matches("urn:oid:"));
            bare == own.as_deref()
                || bare == group.as_deref()
                || (*code == name && (self.certain || systems.contains(system)))
        })
    }
}

pub fn is_struck_out(consent: &Value) -> bool {
    ["entered-in-error", "inactive", "rejected"].contains(&text(&consent["status"]))
}

/// Every provision that names a policy, at any depth. One without a period has that of the one around it.
fn read_rules(provision: &Value, around: &Value) -> Vec<Rule> {
    let period = if provision["period"].is_object() { &provision["period"] } else { around };
    let (codes, permits) = (codes(&provision["code"]), provision["type"] == "permit");
    let (start, end) = (when(&period["start"]), when(&period["end"]));
    let is_unreadable = (start.is_none() && !period["start"].is_null()) || (end.is_none() && !period["end"].is_null());
    let inner = Vec::from_iter(items(&provision["provision"]).flat_map(|inner| read_rules(inner, period)));
    // Around others, a deny only says "nothing but these", even where it repeats their code.
    let says =
        !codes.is_empty() && inner.is_empty() && if permits { !is_unreadable } else { provision["type"] == "deny" };
    if says { vec![Rule { permits, codes, start, end }] } else { inner }
}

fn codes(concepts: &Value) -> Vec<(String, String)> {
    let codings = items(concepts).flat_map(|concept| items(&concept["coding"]));
    codings.map(|coding| (text(&coding["system"]).to_owned(), text(&coding["code"]).to_owned())).collect()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default().trim()
}

fn when(value: &Value) -> Option<When> {
    value.as_str()?.parse().ok()
}
