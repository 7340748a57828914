//! Statuses as screens show them. Dates are worded here, in the domain's zone.

use cdesk_model::status::Verdict;
use cdesk_model::{ConsentStatus, Item, Localized, Moment, Part, Study, Zone, dates};
use serde::Serialize;
use ts_rs::TS;

use crate::records::labels::{Labelled, policy_label};

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct PolicyStatus {
    pub policy: Labelled,
    #[serde(flatten)]
    pub verdict: Verdict,
    /// The reason, in a sentence or two.
    pub why: Localized<String>,
    /// `until` as its last whole day, or with the time if it ends on the day asked about.
    pub until_label: Option<Localized<String>>,
}

#[derive(Debug, Serialize, TS)]
pub struct ModuleStatus {
    pub module: Labelled,
    /// Absent if its policies differ, as when one of them has expired.
    pub status: Option<ConsentStatus>,
    pub policies: Vec<PolicyStatus>,
}

impl PolicyStatus {
    pub(super) fn of(study: &Study, name: &str, verdict: Verdict, at: Moment) -> Self {
        Self {
            policy: Labelled { name: name.to_owned(), label: policy_label(study, name) },
            why: Localized::said(&verdict),
            until_label: verdict.until.map(|until| until_label(until, at, &study.domain.time_zone)),
            verdict,
        }
    }
}

fn until_label(until: Moment, at: Moment, zone: &Zone) -> Localized<String> {
    let last = dates::last_whole_day(until, zone);
    Localized::worded(
        |language| if last < zone.day_of(at) { zone.written(until, language) } else { last.written(language) },
    )
}

impl ModuleStatus {
    pub(super) fn of(part: &Part, policies: Vec<PolicyStatus>) -> Self {
        let statuses = || policies.iter().map(|policy| policy.verdict.status);
        let status = statuses().next().filter(|first| statuses().all(|status| status == *first));
        Self { module: Labelled { name: part.name().to_owned(), label: part.module.label() }, status, policies }
    }
}
