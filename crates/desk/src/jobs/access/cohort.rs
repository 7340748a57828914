//! The people who permit a set of policies.

use std::collections::BTreeSet;

use cdesk_access::search::escaped;
use cdesk_exchange::fhir::state::{RESULT_TYPES, policy_system};
use cdesk_exchange::table::{self, Separator};
use cdesk_model::status::Options;
use cdesk_model::{ConsentStatus, Day, Id, Moment, PolicyName, Result, Study, When, dates, mii};
use cdesk_permission::Individual;
use cdesk_store::{Action, Event};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::person::{FoundParticipant, StudyParticipants};
use super::search::{search_consents, state_of, undeclined};
use super::{ResultType, SaveCohort, SearchConsents, ShowCohort, fault};
use crate::File;
use crate::kernel::work::Work;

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

    /// Counts everyone, and lists at most so many.
    fn answer(&self, work: &Work, most: usize) -> Result<Cohort> {
        let Self { study, policies, day, at } = self;
        let zone = &study.domain.time_zone;
        let [now, day_end] = [work.now, zone.end_of(*day).timestamp()].map(Timestamp::as_millisecond);
        let then = if at.is_some() { day_end } else { now };
        let last_day =
            |change: i64| Some(dates::last_whole_day(zone.at(Timestamp::from_millisecond(change - 1).ok()?), zone));
        let mut members = Vec::new();
        let mut count = 0;
        let mut of = 0;
        let names = Vec::from_iter(policies.iter().map(String::as_str));
        work.read(|tx| {
            let people = StudyParticipants::new(work, tx, study, *at);
            let mut unsettled = Vec::new();
            tx.each_timeline(&study.domain.name, &names.iter().copied().collect(), |timeline| {
                of += 1;
                let has_said_no = || then < now && matches!(timeline.at(now), Some((ConsentStatus::Declined, _)));
                match timeline.at(then) {
                    _ if !timeline.is_settled(work.now) => unsettled.push(timeline.main_ids()?),
                    Some((ConsentStatus::Accepted, end)) if end.is_none_or(|end| end > day_end) && !has_said_no() => {
                        count += 1;
                        if members.len() < most {
                            let ids = timeline.main_ids()?;
                            let ids = if timeline.is_uniform()? {
                                ids
                            } else {
                                undeclined(&people.find(&ids)?, &ids, &names)
                            };
                            members.push(self.member(ids, end.and_then(last_day)));
                        }
                    }
                    _ => {}
                }
                Ok(())
            })?;
            let running = work.start_job(unsettled.len());
            for ids in unsettled {
                let person = people.find(&ids)?;
                if let Some(until) = self.permitted_until(&person, &ids) {
                    count += 1;
                    members.push(self.member(undeclined(&person, &ids, &names), until));
                }
                running.advance(1)?;
            }
            Ok(())
        })?;
        members.sort_by(|a, b| a.ids.cmp(&b.ids));
        members.truncate(most);
        Ok(Cohort { day: *day, count, of, members, query: self.query() })
    }

    /// Nothing unless all the policies hold for the day. Else the last day, if there is one.
    fn permitted_until(&self, person: &FoundParticipant, ids: &BTreeSet<Id>) -> Option<Option<Day>> {
        let inquiry = person.participants.first()?.about(&Individual { ids: ids.clone() }, Some(person.now));
        let end = |name: &String| {
            let (state, _) = state_of(&self.study, person, &inquiry, &PolicyName::new(name))?;
            (state.permits && state.end.is_none_or(|end| end >= self.day)).then_some(state.end)
        };
        let ends: Vec<_> = self.policies.iter().map(end).collect::<Option<_>>()?;
        Some(ends.into_iter().flatten().min())
    }

    fn member(&self, ids: BTreeSet<Id>, until: Option<Day>) -> Member {
        let mut ids = Vec::from_iter(ids);
        ids.sort_by_key(|id| self.study.domain.id_types.iter().position(|kind| kind.name == id.kind));
        Member { ids, until }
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
    Question::new(work, &domain, policies, day)?.answer(work, MOST_SHOWN)
}

pub fn save_cohort(work: &Work, SaveCohort { domain, policies, day, format, language }: SaveCohort) -> Result<File> {
    let question = Question::new(work, &domain, policies, day)?;
    let name = format!("Cohort {domain} {}", question.day);
    if let CohortFormat::Bundle = format {
        let query = question.query();
        let at = question.at.map(When::Moment);
        let found = search_consents(work, SearchConsents { query, domain: Some(domain), by: None, at, mii: None })?;
        return Ok(File::new(&name, "json", found.bytes));
    }
    let cohort = question.answer(work, usize::MAX)?;
    let kinds = question.study.domain.id_type_names();
    let row = |Member { ids, until }: &Member| {
        let values = |kind: &&str| {
            Vec::from_iter(ids.iter().filter(|id| id.kind == *kind).map(|id| id.value.as_str())).join(" | ")
        };
        Vec::from_iter(kinds.iter().map(values).chain([until.map(|day| day.to_string()).unwrap_or_default()]))
    };
    let header = Vec::from_iter(kinds.iter().chain(&["until"]).map(ToString::to_string));
    let bytes =
        table::write_with(Separator::of_excel(&language), [header].into_iter().chain(cohort.members.iter().map(row)));
    let exported = Action::CohortExported { participants: cohort.count, query: cohort.query };
    work.audit(Event::in_domain(&domain, exported))?;
    Ok(File::new(&name, "csv", bytes))
}
