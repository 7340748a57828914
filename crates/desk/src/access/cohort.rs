//! The people who permit a set of policies.

use cdesk_access::search::escaped;
use cdesk_exchange::fhir::state::{RESULT_TYPES, policy_system};
use cdesk_exchange::table::{self, Separator};
use cdesk_model::standing::{Id, Options};
use cdesk_model::{Day, Moment, Result, Study, When, mii};
use cdesk_store::Event;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::person::People;
use super::search::{search_consents, state_of};
use super::{ResultType, SaveCohort, SearchConsents, ShowCohort, fault};
use crate::File;
use crate::work::Work;

/// More than anyone pages through. The saved files hold everyone.
const MOST_SHOWN: usize = 1000;

#[derive(Debug, Serialize, TS)]
pub struct Cohort {
    pub day: Day,
    pub count: usize,
    /// Everyone with a document in the study.
    pub of: usize,
    pub members: Vec<Member>,
    /// The FHIR search that finds the same people.
    pub query: String,
}

#[derive(Debug, Serialize, TS)]
#[ts(rename = "CohortMember")]
pub struct Member {
    pub ids: Vec<Id>,
    /// The last day on which all the policies hold.
    pub until: Option<Day>,
}

#[derive(Clone, Copy, Debug, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum CohortFormat {
    Csv,
    Bundle,
}

struct Question {
    study: Study,
    policies: Vec<String>,
    day: Day,
    /// The end of the day. Absent for today, which means now.
    at: Option<Moment>,
}

impl Question {
    fn new(work: &Work, domain: &str, policies: Vec<String>, day: Option<Day>) -> Result<Self> {
        let study = work.read(|tx| work.study(tx, domain))?;
        if policies.is_empty() {
            return Err(fault::policies_not_chosen().into());
        }
        policies.iter().try_for_each(|name| Options::default().policies(&study, Some(name)).map(drop))?;
        let zone = &study.domain.time_zone;
        let today = zone.day_of(zone.at(work.now));
        let day = day.unwrap_or(today);
        Ok(Self { at: (day != today).then(|| zone.end_of(day)), study, policies, day })
    }

    fn answer(&self, work: &Work) -> Result<Cohort> {
        let Self { study, policies, day, at } = self;
        let (mut members, mut of) = (Vec::new(), 0);
        work.read(|tx| {
            People::new(work, tx, study, *at).each(work, [], |_, person| {
                let end = |name: &String| {
                    let (state, _) = state_of(study, &person, name)?;
                    (state.permits && state.end.is_none_or(|end| end >= *day)).then_some(state.end)
                };
                if let Some(ends) = policies.iter().map(end).collect::<Option<Vec<_>>>() {
                    let mut ids = Vec::from_iter(person.main_ids.iter().cloned());
                    ids.sort_by_key(|id| study.domain.id_types.iter().position(|kind| kind.name == id.kind));
                    members.push(Member { ids, until: ends.into_iter().flatten().min() });
                }
                of += 1;
                Ok(())
            })
        })?;
        members.sort_by(|a, b| a.ids.cmp(&b.ids));
        Ok(Cohort { day: *day, count: members.len(), of, members, query: self.query() })
    }

    fn query(&self) -> String {
        let Self { study, policies, day, .. } = self;
        let mut parameters = vec![
            format!("domain:identifier={}", escaped(&study.domain.name)),
            format!("category={RESULT_TYPES}%7C{}", ResultType::Person.code()),
        ];
        for name in policies {
            let code = self.code(name);
            parameters.push(format!("mii-provision-provision-code-type={code}$permit"));
            parameters
                .extend(["le", "ge"].map(|prefix| format!("mii-provision-provision-code-period={code}${prefix}{day}")));
        }
        format!("Consent?{}", parameters.join("&"))
    }

    /// The MII's code if it means this policy in every version and no other, else the name.
    fn code(&self, name: &str) -> String {
        let policies = &self.study.policies;
        let code = policies.iter().find(|policy| policy.key.name == name).and_then(mii::policy_code);
        let is_exact = |code: &String| {
            policies.iter().all(|policy| (policy.key.name == name) == (mii::policy_code(policy).as_ref() == Some(code)))
        };
        match code.filter(is_exact) {
            Some(code) => format!("urn:oid:{}%7C{code}", mii::POLICY_SYSTEM),
            None => {
                let code = Vec::from_iter(name.split_whitespace()).join(" ");
                format!("{}%7C{}", escaped(&policy_system(&self.study.domain.name)), escaped(&code))
            }
        }
    }
}

pub fn show_cohort(work: &Work, ShowCohort { domain, policies, day }: ShowCohort) -> Result<Cohort> {
    let mut cohort = Question::new(work, &domain, policies, day)?.answer(work)?;
    cohort.members.truncate(MOST_SHOWN);
    Ok(cohort)
}

pub fn save_cohort(work: &Work, SaveCohort { domain, policies, day, format, language }: SaveCohort) -> Result<File> {
    let question = Question::new(work, &domain, policies, day)?;
    let name = format!("Cohort {domain} {}", question.day);
    if let CohortFormat::Bundle = format {
        let (query, at) = (question.query(), question.at.map(When::Moment));
        let found = search_consents(work, SearchConsents { query, domain: Some(domain), by: None, at, mii: None })?;
        return Ok(File::new(&name, "json", found.bytes));
    }
    let (cohort, kinds) = (question.answer(work)?, question.study.domain.id_type_names());
    let row = |Member { ids, until }: &Member| {
        let values = |kind: &&str| {
            Vec::from_iter(ids.iter().filter(|id| id.kind == *kind).map(|id| id.value.as_str())).join(" | ")
        };
        Vec::from_iter(kinds.iter().map(values).chain([until.map(|day| day.to_string()).unwrap_or_default()]))
    };
    let header = Vec::from_iter(kinds.iter().chain(&["until"]).map(ToString::to_string));
    let bytes =
        table::write_with(Separator::of_excel(&language), [header].into_iter().chain(cohort.members.iter().map(row)));
    let note = format!("{} persons: {}", cohort.count, cohort.query);
    work.audit(Event::new("export.cohort", format!("domain {domain}")).note(note))?;
    Ok(File::new(&name, "csv", bytes))
}
