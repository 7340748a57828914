//! The status of everyone on a list.

use std::collections::BTreeMap;

use cdesk_exchange::table::{self, Column, Row, Separator, Table};
use cdesk_model::{Domain, Error, Fact, Id, Language, Localized, Problem, Result, catalogue};
use cdesk_store::{Action, Event};

use super::asked::{Asked, Rules};
use super::{AnswerGicsList, AnswerList, PHRASES, fault};
use crate::File;
use crate::kernel::work::Work;

/// After the id columns. Scripts read these, so they are the same in every language.
const COLUMNS: [&str; 5] = ["policy", "status", "until", "document", "reason"];
/// More than anyone reads before fixing the file.
const MOST_PROBLEMS: usize = 20;

pub fn answer_list(work: &Work, list: AnswerList) -> Result<File> {
    answer(work, list, Rules::Ours)
}

pub fn answer_gics_list(
    work: &Work,
    AnswerGicsList { domain, question, language, separator }: AnswerGicsList,
) -> Result<File> {
    answer(work, AnswerList { domain, question, language, separator }, Rules::Gics)
}

fn answer(work: &Work, AnswerList { domain, question, language, separator }: AnswerList, rules: Rules) -> Result<File> {
    let study = work.read(|tx| work.study(tx, &domain))?;
    let at = question.moment(work, &study.domain.time_zone);
    let options = question.options.unwrap_or_default();
    let policies = options.policies(&study, question.policy.as_deref())?;
    let list = table::read(&work.upload, &id_columns(&study.domain))?;
    let running = work.start_job(list.rows.len());

    let mut rows = vec![[list.columns.clone(), COLUMNS.map(String::from).into()].concat()];
    work.read(|tx| {
        let in_use = IdsInUse::new(tx.ids_in_use(&domain)?);
        let now = study.domain.time_zone.at(work.now);
        for (row, ids) in list.rows.iter().zip(persons(&list, &study.domain, &in_use)?) {
            let verdicts = Asked::load(tx, &study.domain, &ids)?.verdicts(rules, &options, &policies, at, now)?;
            // Also where another id of the row is known: the misspelt one may hold a withdrawal.
            let hint = in_use.hint(&ids, &language).unwrap_or_default();
            for (policy, verdict) in policies.iter().zip(verdicts) {
                let why = verdict.word(&language) + &hint;
                let until = text(verdict.until);
                let document = text(verdict.document);
                let answer = [policy.to_string(), verdict.status.to_string(), until, document, why];
                rows.push([row.cells.as_slice(), &answer].concat());
            }
            running.advance(1)?;
        }
        Ok(())
    })?;

    work.audit(Event::in_domain(&domain, Action::StatusExported { participants: list.rows.len() }))?;
    let title = if rules == Rules::Gics { "Status (gICS rules)" } else { "Status" };
    let name = format!("{title} {domain} {}", study.domain.time_zone.day_of(at));
    Ok(File::new(&name, "csv", table::write_with(separator.unwrap_or(Separator::of_excel(&language)), rows)))
}

fn text(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn id_columns(domain: &Domain) -> Vec<Column> {
    let id_types = domain.id_types.iter();
    id_types.map(|id| Column { name: id.name.clone(), labels: id.label.0.values().cloned().collect() }).collect()
}

/// The ids of each row. An answer that left rows out would pass for a complete one, so one bad row refuses the list.
fn persons(list: &Table, domain: &Domain, in_use: &IdsInUse) -> Result<Vec<Vec<Id>>> {
    let read = |row: &Row| {
        let given = list.columns.iter().zip(&row.cells).filter(|(_, value)| !value.is_empty());
        let ids: Vec<_> = given.map(|(kind, value)| Id::new(kind, value).checked(domain)).collect::<Result<_, _>>()?;
        match ids.iter().find(|id| is_rounded_number(&id.value) && !in_use.has(id)) {
            Some(id) => Err(fault::id_rounded(&id.value)),
            None if ids.is_empty() => Err(fault::row_without_id(&list.columns)),
            None => Ok(ids),
        }
    };
    let mut persons = Vec::new();
    let mut problems = Vec::<Problem>::new();
    for row in &list.rows {
        let line = || Localized::worded(|language| catalogue::say(language, "line", &[("line", row.line.to_string())]));
        match read(row) {
            Ok(ids) => persons.push(ids),
            Err(problem) if problems.len() < MOST_PROBLEMS => problems.push(problem.within(line())),
            Err(_) => break,
        }
    }
    problems.extend(list.rows.is_empty().then(fault::list_empty));
    Error::if_any(problems).map(|()| persons)
}

/// As a spreadsheet shows a long number: `1,23457E+11`.
pub(crate) fn is_rounded_number(value: &str) -> bool {
    value.contains('E') && value.contains(['.', ',', '+']) && value.replace(',', ".").parse::<f64>().is_ok()
}

/// The stored ids, by what a spreadsheet or a typist may leave of them.
struct IdsInUse(BTreeMap<Id, Vec<Id>>);

impl IdsInUse {
    fn new(ids: Vec<Id>) -> Self {
        let mut alike = BTreeMap::<_, Vec<_>>::new();
        for id in ids {
            alike.entry(Self::blurred(&id)).or_default().push(id);
        }
        Self(alike)
    }

    fn blurred(id: &Id) -> Id {
        Id::new(&id.kind, id.value.trim_start_matches('0').to_lowercase())
    }

    fn like(&self, id: &Id) -> &[Id] {
        self.0.get(&Self::blurred(id)).map_or(&[], Vec::as_slice)
    }

    fn has(&self, id: &Id) -> bool {
        self.like(id).contains(id)
    }

    /// A similar id is only pointed out. It may be somebody else's, so it never gives the answer.
    fn hint(&self, ids: &[Id], language: &Language) -> Option<String> {
        let similar = ids.iter().filter(|id| !self.has(id)).find_map(|id| self.like(id).first())?;
        Some(format!(" {}", PHRASES.say(language, "similarId", &[("id", similar.value.clone())])))
    }
}
