//! What a page says, in the terms of its form.

use std::collections::BTreeMap;

use cdesk_forms::Target;
use cdesk_forms::code::{self, Row, layout};
use cdesk_model::draft::{Doubt, Finding, PageReading, PrintedCopy};
use cdesk_model::{Answer, Form, Problem};

use crate::boxes::BoxRow;
use crate::signature::Field;
use crate::{Page, fault};

/// Rows of boxes that are closer than this, in millimetres, belong to one question.
const NEIGHBOURING: f32 = 14.0;

/// Whether a camera's picture is worth keeping.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quality {
    Good,
    CutOff,
    Blurred,
}

/// For each box or signature field of a row, whether it is marked.
type Marks = Finding<Vec<bool>>;

impl Page<'_> {
    /// `form` is the one that the code names.
    pub fn read(&self, form: &Form) -> Result<PageReading, Problem> {
        let code = &self.code;
        let differs = || fault::form_differs(&form.template.key);
        if code.draft {
            return Err(fault::printed_as_draft());
        }
        if !code.names(&form.template.key) || code.targets != code::fingerprint_of_targets(form) {
            return Err(differs());
        }
        let mut targets = code::targets(form).into_iter().skip(code.before.into());
        let mut answers = BTreeMap::new();
        let mut signatures = BTreeMap::new();
        for (row, Finding { read, area }) in code.rows.iter().zip(self.marks()) {
            for column in 0..usize::from(row.boxes.max(1)) {
                let read = read.as_ref().map(|marks| marks[column]).map_err(|doubt| *doubt);
                match targets.next().ok_or_else(differs)? {
                    Target::Signature { role } if row.boxes == 0 => {
                        signatures.insert(role, Finding { read, area });
                    }
                    Target::Answer { module, answer } if row.boxes > 0 => {
                        let so_far = answers.entry(module).or_insert(Finding { read: Ok(None), area });
                        add_box(so_far, Finding { read: read.map(|is_marked| is_marked.then_some(answer)), area });
                    }
                    _ => return Err(differs()),
                }
            }
        }
        let copy = PrintedCopy { number: code.copy, for_participant: code.participants_copy, pages: code.pages.into() };
        Ok(PageReading {
            copy,
            page: code.page.into(),
            ids: code.ids_in(&form.domain),
            size: code.paper.size(),
            answers,
            signatures,
        })
    }

    pub fn quality(&self) -> Quality {
        let doubts = Vec::from_iter(self.marks().into_iter().filter_map(|marks| marks.read.err()));
        if !self.is_whole() || doubts.contains(&Doubt::Hidden) {
            Quality::CutOff
        } else if doubts.contains(&Doubt::Blurred) {
            Quality::Blurred
        } else {
            Quality::Good
        }
    }

    fn marks(&self) -> Vec<Marks> {
        let mut rows = Vec::from_iter(self.code.rows.iter().map(|row| self.marks_in(row)));
        // Three corners place the sheet less surely: only finding everything proves that no row was taken for another.
        if !self.is_whole() && rows.iter().any(|row| row.read == Err(Doubt::Hidden)) {
            rows.iter_mut().for_each(|row| row.read = Err(Doubt::Hidden));
        }
        rows
    }

    fn marks_in(&self, row: &Row) -> Marks {
        let Some(placement) = self.placement else { return Finding { read: Err(Doubt::Hidden), area: None } };
        let picture = self.picture;
        let projection = &placement.projection;
        if row.boxes == 0 {
            let field = Field::find(picture, projection, row.y);
            let top = row.y + field.as_ref().map_or(0.0, |field| field.offset.y);
            let read = field.ok_or(Doubt::Hidden).and_then(|field| field.is_signed(picture));
            // With the name, place and date that are written beside it.
            let area = [layout::CARD - 3.0, top - 4.0, 173.0, layout::SIGNATURE[1] + 14.0];
            return Finding { read: read.map(|is_signed| vec![is_signed]), area: Some(area) };
        }
        let has_row =
            |sign: f32| self.code.rows.iter().any(|other| (1.0..NEIGHBOURING).contains(&(sign * (other.y - row.y))));
        let captions = &self.code.captions[..row.boxes.into()];
        let boxes = BoxRow {
            y: row.y + layout::BOX / 2.0,
            captions,
            has_row_above: has_row(-1.0),
            has_row_below: has_row(1.0),
        };
        let found = boxes.find(picture, projection);
        let middle = boxes.y + found.as_ref().map_or(0.0, |found| found.offsets[0].y);
        Finding {
            read: found.ok_or(Doubt::Hidden).and_then(|found| boxes.read(picture, projection, &found)),
            area: Some([15.0, middle - 9.0, boxes.right().max(layout::COLUMNS[2]) - 15.0, 18.0]),
        }
    }
}

/// Adds what one more box says to its question, whose area grows down to that box.
fn add_box(question: &mut Finding<Option<Answer>>, next: Finding<Option<Answer>>) {
    question.read = match (question.read, next.read) {
        (Err(doubt), _) | (_, Err(doubt)) => Err(doubt),
        (Ok(Some(_)), Ok(Some(_))) => Err(Doubt::SeveralMarks),
        (Ok(one), Ok(other)) => Ok(one.or(other)),
    };
    if let (Some([_, top, _, height]), Some([_, next_top, _, next_height])) = (&mut question.area, next.area) {
        *height = next_top + next_height - *top;
    }
}
