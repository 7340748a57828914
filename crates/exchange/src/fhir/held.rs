//! Reading a Consent that a trust center holds, whoever wrote it.

use std::ops::Deref;

use cdesk_model::mii::MiiPurpose::{FullWithdrawal, PartialWithdrawal};
use cdesk_model::{DocumentId, Study, TemplateType, When, mii};
use cdesk_permission::{Provision, ReportedConsent};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use uuid::Uuid;

use super::address::{Address, Links};
use super::terms::{COPIED_DOCUMENT_IDS, DOCUMENT_IDS, OUTRANKED_DOCUMENT_IDS};
use crate::json::items;

/// A Consent as a trust center holds it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Held(pub ReportedConsent);

impl Deref for Held {
    type Target = ReportedConsent;

    fn deref(&self) -> &ReportedConsent {
        &self.0
    }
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
        } else if is_type("CONSENT-OPT-OUT") {
            TemplateType::ConsentOptOut
        } else {
            TemplateType::Consent
        };

        let mut rules = read_rules(&consent["provision"], &Value::Null);
        let names_nothing = kind == TemplateType::Revocation && rules.is_empty() && own_id.is_none();
        let withdraws_all = names_nothing || (is_form(FullWithdrawal) && own_id.is_none());
        if withdraws_all {
            let start = when(&consent["provision"]["period"]["start"]);
            rules = vec![Provision { permits: false, codes: Vec::new(), start, end: None }];
        }
        Some(Self(ReportedConsent {
            document: own_id.unwrap_or(DocumentId(Uuid::new_v5(&Uuid::NAMESPACE_URL, text(&consent["id"]).as_bytes()))),
            active: consent["status"].as_str().is_none_or(|status| status == "active"),
            is_struck_out: is_struck_out(consent),
            signed: when(&consent["dateTime"]),
            kind,
            certain: from_domain || names_domain,
            rules,
            outranks: outranked(consent),
        }))
    }
}

/// The documents whose yeses the Consent's noes beat whatever their dates.
pub(super) fn outranked(consent: &Value) -> Vec<DocumentId> {
    let tags = items(&consent["meta"]["tag"]).filter(|tag| tag["system"] == OUTRANKED_DOCUMENT_IDS);
    tags.filter_map(|tag| text(&tag["code"]).parse().ok()).collect()
}

pub fn is_struck_out(consent: &Value) -> bool {
    ["entered-in-error", "inactive", "rejected"].contains(&text(&consent["status"]))
}

/// Every provision that names a policy, at any depth. One without a period has that of the one around it.
fn read_rules(provision: &Value, around: &Value) -> Vec<Provision> {
    let period = if provision["period"].is_object() { &provision["period"] } else { around };
    let codes = codes(&provision["code"]);
    let permits = provision["type"] == "permit";
    let start = when(&period["start"]);
    let end = when(&period["end"]);
    let is_unreadable = (start.is_none() && !period["start"].is_null()) || (end.is_none() && !period["end"].is_null());
    let inner = Vec::from_iter(items(&provision["provision"]).flat_map(|inner| read_rules(inner, period)));
    let is_usable = if permits { !is_unreadable } else { provision["type"] == "deny" };
    // Around others, a deny only says "nothing but these", even where it repeats their code.
    let is_a_rule = is_usable && !codes.is_empty() && inner.is_empty();
    if is_a_rule { vec![Provision { permits, codes, start, end }] } else { inner }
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
