//! What a FHIR server, a folder and an export have in common: all get the same transaction Bundles.

use std::collections::BTreeMap;

use cdesk_exchange::delivery::{FailureKind, Outcome};
use cdesk_exchange::fhir::{self, MiiEdition};
use cdesk_model::{Digest, Form, Item, TemplateKey};
use serde_json::json;

use super::kinds::{ConfirmedTemplates, Part, Receipt, send_parts};
use super::submission::Submission;
use crate::File;

pub fn fingerprint(submission: &Submission, mii: MiiEdition) -> Digest {
    let consent = submission.outgoing().consent(mii);
    let other_ids = Vec::from_iter(&submission.other_ids);
    Digest::of(json!([consent, submission.document.scans, other_ids]).to_string())
}

/// Nothing for a draft.
pub fn template_files(form: &Form) -> Vec<File> {
    if !form.template.is_final() {
        return Vec::new();
    }
    let key = &form.template.key;
    // The hash tells apart names that differ only in what a file name cannot hold.
    let hash = Digest::of(key.to_string());
    let bundles = fhir::template_bundles(form);
    let is_split = bundles.len() > 1;
    let mut files = Vec::new();
    for (index, bundle) in bundles.into_iter().enumerate() {
        let part = if is_split { format!("part {:03}", index + 1) } else { String::new() };
        let name = format!("1 template {:.8} {part} {} {}", hash.0, key.name, key.version);
        files.push(File::new(&name, "json", bundle));
    }
    files
}

/// Sends the templates that a target lacks. It remembers for one run which have arrived and which were rejected.
#[derive(Default)]
pub struct TemplateSender {
    outcomes: BTreeMap<TemplateKey, Outcome<()>>,
}

impl TemplateSender {
    pub fn ensure(
        &mut self,
        form: &Form,
        confirmed: &mut ConfirmedTemplates,
        send: impl FnMut(&Part) -> Outcome<Receipt>,
    ) -> Outcome<()> {
        if let Some(known) = self.outcomes.get(&form.template.key) {
            return known.clone();
        }
        let outcome = send_unless_confirmed(form, confirmed, send);
        let is_certain = match &outcome {
            Ok(()) => true,
            Err(failure) => failure.setback == FailureKind::Rejected,
        };
        if is_certain {
            self.outcomes.insert(form.template.key.clone(), outcome.clone());
        }
        outcome
    }
}

fn send_unless_confirmed(
    form: &Form,
    confirmed: &mut ConfirmedTemplates,
    send: impl FnMut(&Part) -> Outcome<Receipt>,
) -> Outcome<()> {
    let key = &form.template.key;
    let parts = Vec::from_iter(template_files(form).into_iter().map(|file| (file.name, file.bytes)));
    let all_bytes = Vec::from_iter(parts.iter().flat_map(|(_, bytes)| bytes).copied());
    let digest = Digest::of(all_bytes);
    if confirmed.get(key) == Some(&digest) {
        return Ok(());
    }
    if let Err(mut failure) = send_parts(&parts, send) {
        if failure.setback == FailureKind::Rejected {
            *failure.problem = failure.problem.clone().within(key);
        }
        return Err(failure);
    }
    confirmed.insert(key.clone(), digest);
    Ok(())
}
