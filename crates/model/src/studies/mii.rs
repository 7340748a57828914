//! Facts about the Broad Consent of the Medizininformatik-Initiative (MII).

use std::sync::LazyLock;

use serde::Serialize;
use ts_rs::TS;

use crate::{Form, Period, Policy, Template};

/// The code system of MII policies. Each code is this, a dot and a number.
pub const POLICY_SYSTEM: &str = "2.16.840.1.113883.3.1937.777.24.5.3";
/// The forms, and the category of all of them, are numbered under this.
pub const FORMS: &str = "2.16.840.1.113883.3.1937.777.24.2";

/// The external properties in which gICS keeps a policy's code and a template's form.
pub(crate) const CODE_PROPERTY: &str = "fhirPolicyCode";
pub(crate) const FORM_PROPERTY: &str = "fhirPolicyUri";

#[derive(Clone, Debug, Serialize, TS)]
pub struct MiiPolicy {
    pub code: String,
    /// In German, as is the group.
    pub name: &'static str,
    pub group: &'static str,
    /// Absent for what is done once.
    pub period: Option<Period>,
    pub retired: bool,
}

/// Without the codes of the groups, which a provision must not use.
pub static POLICIES: LazyLock<Vec<MiiPolicy>> = LazyLock::new(|| {
    let read = |line: &'static str| {
        let [number, years, retired, name, group] = Vec::from_iter(line.split('\t')).try_into().ok()?;
        let code = format!("{POLICY_SYSTEM}.{number}");
        let period = years.parse().ok().map(Period::years);
        Some(MiiPolicy { code, name, group, period, retired: retired == "yes" })
    };
    include_str!("../../../../assets/mii/policies.tsv")
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(read)
        .collect()
});

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum MiiPurpose {
    Consent,
    Refusal,
    FullWithdrawal,
    PartialWithdrawal,
    Parents,
    Children,
    Adolescents,
    AddOn,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct MiiForm {
    pub uri: String,
    /// The version of the Broad Consent, or the name of an add-on.
    pub edition: &'static str,
    pub purpose: MiiPurpose,
}

pub fn forms() -> Vec<MiiForm> {
    use MiiPurpose::*;
    let editions: [(_, &[_]); 7] = [
        ("1.6d", &[(Consent, 1790), (Refusal, 4053), (FullWithdrawal, 2718), (PartialWithdrawal, 2719)]),
        ("1.6f", &[(Consent, 1791), (FullWithdrawal, 2720), (PartialWithdrawal, 2721)]),
        (
            "1.7.2",
            &[
                (Consent, 2079),
                (Refusal, 4054),
                (FullWithdrawal, 2722),
                (PartialWithdrawal, 2723),
                (Parents, 3542),
                (Children, 3543),
                (Adolescents, 3544),
            ],
        ),
        ("ACRIBiS", &[(AddOn, 4031)]),
        ("Patientenbefragung", &[(AddOn, 4036)]),
        ("SNID", &[(AddOn, 4037)]),
        ("DZPG", &[(AddOn, 4048)]),
    ];
    let forms = editions.into_iter().flat_map(|(edition, forms)| {
        forms.iter().map(move |&(purpose, number)| MiiForm {
            uri: format!("urn:oid:{FORMS}.{number}"),
            edition,
            purpose,
        })
    });
    forms.collect()
}

fn listed(policy: &Policy) -> Option<&'static MiiPolicy> {
    let code = policy.about.external.get(CODE_PROPERTY)?.trim_start_matches("urn:oid:");
    POLICIES.iter().find(|listed| listed.code == code)
}

pub fn policy_code(policy: &Policy) -> Option<String> {
    listed(policy).map(|listed| listed.code.clone())
}

/// The code of the policy's group, which some sites write in place of its own.
pub fn group_code(policy: &Policy) -> Option<String> {
    let group = listed(policy)?.group;
    let members = POLICIES.iter().filter(|other| other.group == group);
    // Each group is numbered just before its first policy.
    let first: u8 = members.filter_map(|member| member.code.rsplit('.').next()?.parse().ok()).min()?;
    Some(format!("{POLICY_SYSTEM}.{}", first - 1))
}

/// How long the MII lets this policy run, where it says so.
pub fn usual_period(policy: &Policy) -> Option<Period> {
    listed(policy)?.period
}

pub fn carries_codes(form: &Form) -> bool {
    form.parts.iter().flat_map(|part| &part.policies).any(|policy| listed(policy).is_some())
}

fn form_of(template: &Template) -> Option<MiiForm> {
    let named = template.about.external.get(FORM_PROPERTY)?;
    forms().into_iter().find(|form| named.ends_with(form.uri.trim_start_matches("urn:oid:")))
}

pub fn is_for_minors(template: &Template) -> bool {
    use MiiPurpose::*;
    form_of(template).is_some_and(|form| matches!(form.purpose, Parents | Children | Adolescents))
}

/// The form for that purpose in the same edition as the template.
pub(crate) fn sibling(template: &Template, purpose: MiiPurpose) -> Option<MiiForm> {
    let edition = form_of(template)?.edition;
    forms().into_iter().find(|form| form.edition == edition && form.purpose == purpose)
}
