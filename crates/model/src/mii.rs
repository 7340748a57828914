//! Facts about the Broad Consent of the Medizininformatik-Initiative (MII).

use crate::{Form, Period, Policy, Template};

/// The code system of MII policies. Each code is this, a dot and a number.
pub const POLICY_SYSTEM: &str = "2.16.840.1.113883.3.1937.777.24.5.3";
/// The forms, and the category of all of them, are numbered under this.
pub const FORMS: &str = "2.16.840.1.113883.3.1937.777.24.2";

/// Numbers that stand for a group of policies, which a provision must not use.
const GROUPS: [u8; 29] = [
    1, 10, 14, 18, 24, 26, 30, 32, 35, 44, 48, 50, 54, 57, 59, 61, 63, 67, 78, 82, 85, 88, 91, 94, 96, 99, 102, 111,
    120,
];
const FIVE_YEARS: [u8; 20] = [6, 15, 19, 21, 25, 39, 58, 60, 62, 64, 71, 79, 80, 89, 90, 103, 107, 112, 116, 121];
const NO_PERIOD: [u8; 6] = [11, 33, 38, 40, 86, 87];
const HIGHEST: u8 = 124;

fn number(policy: &Policy) -> Option<u8> {
    let code = policy.about.external.get("fhirPolicyCode")?;
    let number = code.trim_start_matches("urn:oid:").strip_prefix(POLICY_SYSTEM)?.strip_prefix('.')?.parse().ok()?;
    ((1..=HIGHEST).contains(&number) && !GROUPS.contains(&number)).then_some(number)
}

pub fn policy_code(policy: &Policy) -> Option<String> {
    number(policy).map(|number| format!("{POLICY_SYSTEM}.{number}"))
}

/// How long the MII lets this policy run, where it says so.
pub fn usual_period(policy: &Policy) -> Option<Period> {
    let number = number(policy).filter(|number| !NO_PERIOD.contains(number))?;
    Some(Period::years(if FIVE_YEARS.contains(&number) { 5 } else { 30 }))
}

pub fn carries_codes(form: &Form) -> bool {
    form.parts.iter().flat_map(|part| &part.policies).any(|policy| number(policy).is_some())
}

pub fn is_for_minors(template: &Template) -> bool {
    let uri = template.about.external.get("fhirPolicyUri").unwrap_or_default();
    ["3542", "3543", "3544"].iter().any(|form| uri.ends_with(&format!("{FORMS}.{form}")))
}
