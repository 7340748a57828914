mod conformance;
mod drafting;
mod gaps;
mod released;
mod values;

use cdesk_model::editing::{self, Usage};
use cdesk_model::{Finalization, Html, Language, Module, Study};
use serde_json::{Value, json};

use crate::build::*;

/// The study as it would be stored, or the codes of the refusal.
fn try_edit(stored: &Study, change: impl FnOnce(&mut Study)) -> Result<Study, Vec<&'static str>> {
    let mut edited = stored.clone();
    change(&mut edited);
    editing::accept(stored, &mut edited, &Usage::default(), at(NOW)).map(|_| edited).map_err(|refusal| refusal.codes())
}

#[track_caller]
fn edit(stored: &Study, change: impl FnOnce(&mut Study)) -> Study {
    try_edit(stored, change).unwrap()
}

#[track_caller]
fn step(stored: &Study, step: Value) -> Study {
    edit(stored, |study| drop(study.take(from(step)).unwrap()))
}

fn drafts() -> Study {
    demo().duplicate("Demo")
}

fn released(mut study: Study) -> Study {
    let release: Finalization = from(json!({"at": at("2027"), "by": "author"}));
    for key in Vec::from_iter(study.templates.iter().map(|template| template.key.clone())) {
        study.finalize(&key, &release).unwrap();
    }
    study
}

fn write(module: &mut Module, language: &str, html: &str) {
    module.text.0.insert(language.parse().unwrap(), Html(html.into()));
}

/// The English text of a module, as that template shows it.
fn shown(study: &Study, template: &str, module: &str) -> String {
    let form = study.form(&format!("Demo;{template}").parse().unwrap()).unwrap();
    form.part(module).unwrap().module.text.get(&Language::english()).unwrap().0.clone()
}
