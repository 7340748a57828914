//! What a Consent permits and denies: an outer deny, and inside it one provision for each answered policy.

use cdesk_model::dates::{self, SignedPolicy};
use cdesk_model::{Day, Document, Form, Moment, Policy, Status, mii};
use serde_json::{Value, json};

use super::MiiRelease;
use super::state::policy_system;
use super::terms::{self, coding};
use crate::json::with;

/// The end of a period that has none, as gICS writes it. TORCH skips a provision without an end, and so would ignore
/// every withdrawal.
pub const NEVER: Day = Day(jiff::civil::date(3000, 1, 1));

struct Rule {
    permits: bool,
    codings: Vec<Value>,
    /// The last day; none if it holds for good.
    end: Option<Day>,
}

/// The days of one document.
struct Days<'a> {
    form: &'a Form,
    start: Day,
    /// A withdrawal that ended would bring the withdrawn consent back.
    denies_for_good: bool,
}

impl Days<'_> {
    fn last(&self, end: Option<Moment>) -> Option<Day> {
        end.map(|end| dates::last_whole_day(end, &self.form.domain.time_zone))
    }

    /// A period may not end before it starts, and a no must not vanish for that.
    fn last_of_deny(&self, end: Option<Moment>) -> Option<Day> {
        self.last(end).filter(|_| !self.denies_for_good).map(|day| day.max(self.start))
    }
}

/// `mii` is the release of the MII profile, if the Consent claims it.
pub fn outer(form: &Form, document: &Document, mii: Option<MiiRelease>) -> Value {
    let start = form.domain.time_zone.day_of(dates::legal_date(form, document));
    let days = Days { form, start, denies_for_good: !document.kind(form).is_consent() };
    let policies = dates::signed_policies(form, document);
    let rules = Vec::from_iter(policies.iter().filter_map(|policy| rule(policy, &days, mii.is_some())));

    // A policy can outlast its form, and the outer period encloses all.
    let form_end = days.last_of_deny(dates::document_end(form, document));
    let end = rules.iter().fold(form_end, |end, rule| Some(end?.max(rule.end?)));

    let open_end = mii.map(|_| NEVER);
    let period = |end: Option<Day>| json!({ "start": start, "end": end.or(open_end) });
    let nested = rules.into_iter().map(|rule| {
        let kind = if rule.permits { "permit" } else { "deny" };
        let code = vec![with(json!({}), "coding", rule.codings)];
        with(with(json!({ "type": kind }), "period", period(rule.end)), "code", code)
    });
    with(json!({ "type": "deny", "period": period(end) }), "provision", Value::from_iter(nested))
}

fn rule(signed: &SignedPolicy<'_>, days: &Days<'_>, is_mii: bool) -> Option<Rule> {
    let codings = if is_mii { vec![mii_coding(signed.policy)?] } else { own_codings(days.form, signed.policy) };
    if signed.status.is_yes() {
        let end = days.last(signed.end);
        return end.is_none_or(|end| end >= days.start).then_some(Rule { permits: true, codings, end });
    }
    let denies = signed.status.is_no() || (signed.status == Status::Refused && days.denies_for_good);
    denies.then(|| Rule { permits: false, codings, end: days.last_of_deny(signed.end) })
}

fn mii_coding(policy: &Policy) -> Option<Value> {
    Some(coding(&format!("urn:oid:{}", mii::POLICY_SYSTEM), &mii::policy_code(policy)?))
}

/// The policy's name, and beside it the code that the study gave it in a system of its own.
fn own_codings(form: &Form, policy: &Policy) -> Vec<Value> {
    let name = coding(&policy_system(&form.domain.name), &policy.key.name);
    let system = form.template.about.external.get("fhirPolicyValueSet").and_then(terms::uri);
    let code = policy.about.external.get("fhirPolicyCode").filter(|code| !code.contains(mii::POLICY_SYSTEM));
    std::iter::once(name).chain(system.zip(code).map(|(system, code)| coding(&system, code))).collect()
}
