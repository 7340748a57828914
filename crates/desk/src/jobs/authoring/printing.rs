//! Blank forms, to be filled in on paper: plain, for one participant, or for each person of a list.

use std::collections::BTreeMap;

use cdesk_exchange::table::{self, Column};
use cdesk_forms::{Mark, Printed, Printout};
pub use cdesk_forms::{Paper, copy_name, warm_up};
use cdesk_model::{Error, Form, Ids, Language, Result, TemplateKey, catalogue, saving};

use crate::kernel::operation::Scope;
use crate::kernel::pages::Pages;
use crate::kernel::work::Work;
use crate::records::faults::paper as fault;
use crate::records::status::{fault as list_fault, is_rounded_number};
use crate::{Desk, Operation};

const MOST_FORMS: usize = 500;
const MOST_PROBLEMS: usize = 20;

operations! {
    /// In the main language unless another is named. Each form gets a number of its own, which keeps its pages together.
    print_blank(PrintBlank {
        template: TemplateKey,
        language: Option<Language>,
        ids: Option<BTreeMap<String, String>>,
        /// The name of the upload, a CSV or Excel file with a column for each id. In place of `ids`.
        list: Option<String>,
        /// How many forms for each person, or without ids.
        copies: Option<usize>,
        paper: Option<Paper>,
        /// Follows each form with one that the participant keeps.
        participants_copy: Option<bool>,
    }) -> Pages where Browse in Scope::domain(&template.domain);
    /// For an author who is editing it. It has no number.
    preview_blank(PreviewBlank { template: TemplateKey, language: Language }) -> Pages
        where Browse in Scope::domain(&template.domain);
}

impl Desk {
    /// The PDF itself with the positions of its boxes, for a program.
    pub fn print(&self, order: &PrintBlank, list: Vec<u8>) -> Result<Printed> {
        self.work(PrintBlank::NEEDS, order.scope(), list, |work| print(work, order))
    }
}

fn print_blank(work: &Work, order: PrintBlank) -> Result<Pages> {
    work.show_printed(&order.template.to_string(), print(work, &order)?, None)
}

fn preview_blank(work: &Work, PreviewBlank { template, language }: PreviewBlank) -> Result<Pages> {
    let form = work.read(|tx| work.form(tx, &template))?;
    work.show_layout(template.to_string(), cdesk_forms::preview(&form, &language, form.domain.time_zone.at(work.now))?)
}

fn print(work: &Work, order: &PrintBlank) -> Result<Printed> {
    let form = work.read(|tx| work.form(tx, &order.template))?;
    let language = form.language(order.language.as_ref())?;
    let now = form.domain.time_zone.at(work.now);
    let persons = match &order.list {
        Some(name) => listed(&form, &work.upload).map_err(|error| error.within(name))?,
        None => vec![checked(&form, &order.ids.clone().unwrap_or_default())?],
    };
    let copies = order.copies.unwrap_or(1);
    let count = persons.len().saturating_mul(copies);
    if !(1..=MOST_FORMS).contains(&count) {
        return Err(fault::forms_too_many(count, MOST_FORMS).into());
    }

    let running = (count > 1).then(|| work.start_job(count));
    let mut forms = Vec::new();
    for ids in persons.iter().flat_map(|ids| std::iter::repeat_n(ids, copies)) {
        let copy = uuid::Uuid::new_v4().as_fields().0.max(1);
        for for_participant in [false].into_iter().chain(order.participants_copy.filter(|is_wanted| *is_wanted)) {
            let printout = Printout { paper: order.paper.unwrap_or_default(), copy, for_participant };
            let printed = cdesk_forms::blank_on(printout, &form, &language, ids, now)?;
            // Hundreds of layouts would fill the memory, and only a single one is of use.
            forms.push(if forms.is_empty() { printed } else { Printed { layout: None, ..printed } });
        }
        running.iter().try_for_each(|running| running.advance(1))?;
    }
    <[_; 1]>::try_from(forms).map_or_else(|forms| stacked(&forms), |[only]| Ok(only))
}

fn checked(form: &Form, given: &BTreeMap<String, String>) -> Result<Ids> {
    let mut problems = Vec::new();
    let ids = saving::read_ids(form, given, &mut problems);
    Error::if_any(problems).map(|()| ids)
}

/// One bad row refuses the list, as nobody would notice one form missing from the pile.
fn listed(form: &Form, file: &[u8]) -> Result<Vec<Ids>> {
    let columns = form
        .domain
        .id_types
        .iter()
        .map(|id| Column { name: id.name.clone(), labels: id.label.0.values().cloned().collect() });
    let list = table::read(file, &Vec::from_iter(columns))?;
    let mut persons = Vec::new();
    let mut problems = Vec::from_iter(list.rows.is_empty().then(list_fault::list_empty));
    for row in &list.rows {
        let given = list.columns.iter().cloned().zip(row.cells.iter().cloned()).filter(|(_, value)| !value.is_empty());
        let given = BTreeMap::from_iter(given);
        let ids = match given.values().find(|value| is_rounded_number(value)) {
            Some(value) => Err(list_fault::id_rounded(value).into()),
            None if given.is_empty() => Err(list_fault::row_without_id(&list.columns).into()),
            None => checked(form, &given),
        };
        match ids {
            Ok(ids) => persons.push(ids),
            Err(error) => problems.extend(error.within(catalogue::TERMS.text("line", &[("line", &row.line)])).problems),
        }
    }
    problems.truncate(MOST_PROBLEMS);
    Error::if_any(problems).map(|()| persons)
}

fn stacked(forms: &[Printed]) -> Result<Printed> {
    let mut marks = Vec::new();
    let mut before = 0;
    for form in forms {
        marks.extend(form.marks.iter().map(|mark| Mark { page: before + mark.page, ..mark.clone() }));
        before += cdesk_forms::page_count(&form.pdf)?;
    }
    let pdf = cdesk_forms::join(&Vec::from_iter(forms.iter().map(|form| form.pdf.as_slice())))?;
    Ok(Printed { pdf, marks, layout: None })
}
