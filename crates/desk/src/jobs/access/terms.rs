//! What a release over the store is asked to go by.

use cdesk_access::{CollectionPeriod, Dating, Regime, Scope, Signing};
use cdesk_model::access::CollectionRule;
use cdesk_model::{Problem, Study, When};
use cdesk_permission::{CollectionSpan, Covered};
use cdesk_store::DateException;
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{IdSystem, fault};

/// The data of those who permit all of some policies.
#[derive(Clone, Debug)]
pub struct PolicyTerms {
    pub domain: String,
    pub systems: Vec<IdSystem>,
    pub policies: Vec<String>,
    /// They must permit then as well as now. A day means its end, as in a cohort.
    pub at: Option<When>,
    pub dates: DateCheck,
    /// Resources of these types name no patient, and are released where released data refers to them.
    pub shared_types: Vec<String>,
}

/// What a scope may read under the access rules of a domain, by default of the only one that has any.
#[derive(Clone, Debug)]
pub struct ScopeTerms {
    pub domain: Option<String>,
    pub systems: Vec<IdSystem>,
    pub scope: Scope,
    pub regime: Regime,
    pub at: Option<When>,
    pub dates: DateCheck,
    /// No data is handed out, so a yes need hold only `at` that time. A no counts in any case.
    pub is_question: bool,
}

/// How the date of the data is checked under a policy that names a collection policy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum DateCheck {
    #[default]
    FromConsent,
    FromEncounterStart,
    AnyDate,
}

/// What became of that check.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum DatesChecked {
    FromConsent,
    FromEncounterStart,
    /// On request.
    Off,
    /// Nothing that decides names a collection policy.
    NoRule,
}

impl DateCheck {
    /// As the audit trail notes it.
    pub(super) fn exception(self) -> Option<DateException> {
        match self {
            Self::FromConsent => None,
            Self::FromEncounterStart => Some(DateException::FromEncounterStart),
            Self::AnyDate => Some(DateException::AnyDate),
        }
    }
}

/// The check of the date of the data, for the policies of one release.
pub(super) struct DateRules<'a> {
    study: &'a Study,
    check: DateCheck,
    /// Empty if the check is off.
    pub rules: Vec<CollectionRule>,
    now: Timestamp,
}

impl<'a> DateRules<'a> {
    pub fn new<'p>(
        study: &'a Study,
        policies: impl Iterator<Item = &'p String>,
        check: DateCheck,
        now: Timestamp,
    ) -> Self {
        let checked = policies.filter(|_| check != DateCheck::AnyDate);
        let mut rules = Vec::from_iter(checked.filter_map(|policy| study.collection_rule(policy)));
        rules.dedup();
        Self { study, check, rules, now }
    }

    pub fn outcome(&self) -> DatesChecked {
        match self.check {
            DateCheck::AnyDate => DatesChecked::Off,
            _ if self.rules.is_empty() => DatesChecked::NoRule,
            DateCheck::FromConsent => DatesChecked::FromConsent,
            DateCheck::FromEncounterStart => DatesChecked::FromEncounterStart,
        }
    }

    pub fn need_encounters(&self) -> bool {
        self.outcome() == DatesChecked::FromEncounterStart
    }

    /// Nothing if no date is checked.
    pub fn dating(&self) -> Option<Dating> {
        let domain = &self.study.domain;
        (!self.rules.is_empty()).then(|| Dating::new(domain.data_dates.table(), &domain.time_zone, self.now))
    }

    pub fn periods(&self, rule: &CollectionRule, patient: Covered) -> Vec<CollectionPeriod> {
        let period = |CollectionSpan { start, end, signed, last_no }| {
            let signing = signed.filter(|_| self.need_encounters()).map(|day| Signing { day, last_no });
            CollectionPeriod { start, end, signing }
        };
        patient.collection_spans(rule, self.now.as_millisecond()).into_iter().map(period).collect()
    }

    pub fn warnings(&self) -> impl Iterator<Item = Problem> {
        let exists = |name: &String| self.study.policies.iter().any(|policy| policy.key.name == *name);
        let lacking = self.rules.iter().filter(move |rule| !rule.collection.iter().any(exists));
        lacking.map(|rule| fault::collection_policy_absent(&rule.policy))
    }
}
