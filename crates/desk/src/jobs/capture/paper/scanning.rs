//! Reading pages without making a draft.

use std::path::PathBuf;

use cdesk_model::draft::PageReading;
use cdesk_model::{Form, Ids, Language, Problem, Refusal, Result, Right};

use super::adding::other_copy;
use super::fault;
use super::intake::{Arrival, Content, Intake};
use crate::Desk;
use crate::kernel::files;
use crate::kernel::operation::{Needs, Scope};

pub struct ScanReport {
    pub form: Form,
    pub language: Option<Language>,
    pub ids: Ids,
    /// None for a form that gICS printed.
    pub readings: Vec<PageReading>,
    /// Why other pages were not read.
    pub left_out: Vec<Problem>,
}

impl Desk {
    /// Reads the form that most of the pages are of.
    pub fn scan(&self, paths: &[PathBuf]) -> Result<ScanReport> {
        self.work(Needs::Right(Right::Browse), Scope::Anywhere, Vec::new(), |work| {
            let (intake, mut arrivals) = (Intake::to_report(work)?, Vec::new());
            for path in paths {
                arrivals.extend(intake.read(work, &path.display().to_string(), &files::read(path)?)?);
            }
            report(&intake, &arrivals)
        })
    }
}

fn report(intake: &Intake, arrivals: &[Arrival]) -> Result<ScanReport> {
    let copy = |arrival: &Arrival| arrival.reading().map(|reading| reading.copy);
    let pages_like =
        |this: &&Arrival| arrivals.iter().filter(|other| copy(other).is_some() && copy(other) == copy(this)).count();
    let leader = arrivals.iter().filter(|arrival| arrival.origin().is_some()).rev().max_by_key(pages_like);
    let (origin, ours) = (leader.and_then(Arrival::origin), leader.and_then(copy));

    let (mut readings, mut left_out) = (Vec::new(), Vec::new());
    for arrival in arrivals {
        let objection = match &arrival.content {
            Content::Unknown(_) if origin.is_some() && ours.is_none() => None,
            Content::Unknown(problem) | Content::Refused(problem) => Some(problem.clone()),
            Content::Read(its, _) | Content::Gics(its) => origin.and_then(|origin| {
                let other_person = || {
                    (its.ids != origin.ids)
                        .then(|| fault::page_of_other_participant(Vec::from_iter(its.ids.iter().map(|id| id.value))))
                };
                intake
                    .other_form(its, &origin.template)
                    .or_else(|| other_copy(copy(arrival)?, ours?))
                    .or_else(other_person)
            }),
        };
        match objection {
            Some(problem) => left_out.push(arrival.locate(problem)),
            None => readings.extend(arrival.reading().cloned()),
        }
    }
    let Some(origin) = origin.cloned() else { return Err(Refusal { problems: left_out }) };
    Ok(ScanReport {
        form: intake.form(&origin.template)?,
        language: origin.language,
        ids: origin.ids,
        readings,
        left_out,
    })
}
