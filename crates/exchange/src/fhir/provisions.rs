//! What a Consent permits and denies: an outer deny, and inside it one provision for each decided policy.

use cdesk_model::{Day, Form, Moment, Policy, dates, mii};
use serde_json::{Value, json};

use super::outgoing::Decision;
use super::state::policy_system;
use super::terms::{self, coding};
use super::{MiiEdition, Outgoing};
use crate::json::with;

/// The end of a period that has none, as gICS writes it. TORCH skips a provision without an end, and so would ignore
/// every withdrawal.
pub const NEVER: Day = Day(jiff::civil::date(3000, 1, 1));

struct Rule {
    permits: bool,
    codings: Vec<Value>,
    start: Day,
    /// The last day; none if it holds for good.
    end: Option<Day>,
}

/// `mii` is the edition of the MII profile, if the Consent claims it.
pub fn outer(outgoing: &Outgoing, mii: Option<MiiEdition>) -> Value {
    let Outgoing { form, document, .. } = outgoing;
    let rules = Vec::from_iter(outgoing.decisions().iter().filter_map(|decision| rule(form, decision, mii.is_some())));

    // A policy can outlast its form, and the outer period encloses all.
    let legal_day = form.domain.time_zone.day_of(outgoing.record.yes_from);
    let start = rules.iter().map(|rule| rule.start).min().unwrap_or(legal_day);
    let form_end = dates::document_end(form, document).filter(|_| outgoing.record.kind.is_consent());
    let form_end = last_day(form, form_end).map(|day| day.max(start));
    // The latest end, or none if any has none.
    let end = rules.iter().fold(form_end, |end, rule| Some(end?.max(rule.end?)));

    let open_end = mii.map(|_| NEVER);
    let period = |start: Day, end: Option<Day>| json!({ "start": start, "end": end.or(open_end) });
    let nested = rules.into_iter().map(|rule| {
        let kind = if rule.permits { "permit" } else { "deny" };
        let code = vec![with(json!({}), "coding", rule.codings)];
        let provision = with(json!({ "type": kind }), "period", period(rule.start, rule.end));
        with(provision, "code", code)
    });
    let outer = json!({ "type": "deny", "period": period(start, end) });
    with(outer, "provision", Value::from_iter(nested))
}

/// Nothing for a yes that has no whole day.
fn rule(form: &Form, decision: &Decision, is_mii: bool) -> Option<Rule> {
    let codings = if is_mii { vec![mii_coding(decision.policy)?] } else { own_codings(form, decision.policy) };
    let start = form.domain.time_zone.day_of(decision.start);
    let end = last_day(form, decision.end);
    end.is_none_or(|end| end >= start).then_some(Rule { permits: decision.permits, codings, start, end })
}

fn last_day(form: &Form, end: Option<Moment>) -> Option<Day> {
    end.map(|end| dates::last_whole_day(end, &form.domain.time_zone))
}

fn mii_coding(policy: &Policy) -> Option<Value> {
    Some(coding(&format!("urn:oid:{}", mii::POLICY_SYSTEM), &mii::policy_code(policy)?))
}

/// The policy's name, and beside it the code that the study gave it in a system of its own.
fn own_codings(form: &Form, policy: &Policy) -> Vec<Value> {
    let name = coding(&policy_system(&form.domain.name), &policy.key.name);
    let system = form.template.about.external.get("fhirPolicyValueSet").and_then(terms::uri);
    let code = policy.about.external.get("fhirPolicyCode").filter(|code| !code.contains(mii::POLICY_SYSTEM));
    match (system, code) {
        (Some(system), Some(code)) => vec![name, coding(&system, code)],
        _ => vec![name],
    }
}
