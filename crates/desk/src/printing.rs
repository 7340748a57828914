//! Blank forms, to be filled in on paper.

use std::collections::BTreeMap;

use cdesk_forms::Printed;
use cdesk_model::{Language, Refusal, Result, TemplateKey, saving};

use crate::door::Scope;
use crate::pages::Pages;
use crate::work::Work;
use crate::{Desk, File, Operation};

operations! {
    /// In the main language unless another is named, and with the participant's ids if they are given.
    print_blank(PrintBlank {
        template: TemplateKey,
        language: Option<Language>,
        ids: Option<BTreeMap<String, String>>,
    }) -> Pages where Browse in Scope::domain(&template.domain);
}

impl Desk {
    /// The PDF itself with the positions of its boxes, for a program.
    pub fn print(&self, order: &PrintBlank) -> Result<Printed> {
        self.work(PrintBlank::NEEDS, order.scope(), Vec::new(), |work| print(work, order))
    }
}

fn print_blank(work: &Work, order: PrintBlank) -> Result<Pages> {
    work.show(File::new(&order.template.to_string(), "pdf", print(work, &order)?.pdf), None)
}

fn print(work: &Work, PrintBlank { template, language, ids }: &PrintBlank) -> Result<Printed> {
    let form = work.read(|tx| work.form(tx, template))?;
    let mut problems = Vec::new();
    let ids = saving::read_ids(&form, &ids.clone().unwrap_or_default(), &mut problems);
    Refusal::if_any(problems)?;
    cdesk_forms::blank(&form, &form.language(language.as_ref())?, &ids, form.domain.time_zone.at(work.now))
}
