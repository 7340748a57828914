//! One attempt with one document, for each kind of target.

use std::collections::BTreeMap;
use std::path::Path;

use cdesk_exchange::delivery::uz::Placed;
use cdesk_exchange::delivery::{Client, Failure, Outcome, Setback, TargetKind, gics, server, uz};
use cdesk_exchange::fhir::{self, Whereabouts, gateway};
use cdesk_model::{Digest, Error, Form, Result, TemplateKey};
use jiff::Timestamp;

use super::fault;
use super::submission::{self, Part, Submission};
use super::targets::StoredTarget;
use crate::kernel::files;
use crate::records::outbox_notes::Traces;

pub struct Courier {
    /// Absent for a folder.
    client: Option<Client>,
    gics_templates: Option<gics::Templates>,
    /// What came of each template in this run.
    templates: BTreeMap<TemplateKey, Outcome<()>>,
}

/// What the target says it holds.
pub enum Receipt {
    Stored(String),
    Superseded(String),
}

impl Courier {
    pub fn new(stored_target: &StoredTarget) -> Result<Self> {
        let client = (stored_target.target.kind != TargetKind::Folder).then(|| stored_target.client()).transpose()?;
        Ok(Self { client, gics_templates: None, templates: BTreeMap::new() })
    }

    /// Makes sure that the target has the template.
    pub fn introduce(&mut self, stored_target: &mut StoredTarget, form: &Form) -> Outcome<()> {
        if let Some(known) = self.templates.get(&form.template.key) {
            return known.clone();
        }
        let outcome = match (stored_target.target.kind, &self.client) {
            (TargetKind::Uz, _) => Ok(()),
            (TargetKind::Gics, Some(client)) => {
                let there =
                    self.gics_templates.take().map_or_else(|| gics::Templates::of(client, &form.domain.name), Ok)?;
                self.gics_templates.insert(there).check(form)
            }
            _ => self.send_template(stored_target, form),
        };
        if outcome.as_ref().err().is_none_or(|failure| failure.setback == Setback::Rejected) {
            self.templates.insert(form.template.key.clone(), outcome.clone());
        }
        outcome
    }

    fn send_template(&self, stored_target: &mut StoredTarget, form: &Form) -> Outcome<()> {
        let parts = Vec::from_iter(submission::template_files(form).into_iter().map(|file| (file.name, file.bytes)));
        let digest = Digest::of(Vec::from_iter(parts.iter().flat_map(|(_, bytes)| bytes).copied()));
        if stored_target.templates.get(&form.template.key) != Some(&digest) {
            self.carry(stored_target, form, &parts).map_err(|mut failure| {
                if failure.setback == Setback::Rejected {
                    *failure.problem = failure.problem.clone().within(&form.template.key);
                }
                failure
            })?;
            stored_target.templates.insert(form.template.key.clone(), digest);
        }
        Ok(())
    }

    /// What gICS has that could be the document. Other targets take it twice without harm.
    pub fn look_for(&self, stored_target: &StoredTarget, submission: &Submission) -> Outcome<Vec<gics::Lookalike>> {
        match (stored_target.target.kind, &self.client) {
            (TargetKind::Gics, Some(client)) => gics::look_for(client, submission.form, &submission.document),
            _ => Ok(Vec::new()),
        }
    }

    /// The bytes to send. `traces` gains what they will leave.
    pub fn prepare(
        &self,
        stored_target: &StoredTarget,
        submission: &Submission,
        evidence: &fhir::Files,
        traces: &mut Traces,
        now: Timestamp,
    ) -> Outcome<Vec<Part>> {
        let Submission { form, document, .. } = submission;
        let target = &stored_target.target;
        let copied = &mut traces.copied;
        let Some(client) = &self.client else {
            let files = submission.files(evidence, target.mii, copied, now)?;
            copied.extend(submission.others.iter().filter(|(_, always)| **always).map(|(id, _)| id.clone()));
            return Ok(files.into_iter().map(|file| (file.name, file.bytes)).collect());
        };
        let outgoing = submission.outgoing_at(now);
        let requests = match target.kind {
            TargetKind::Gics => vec![gateway::request(form, document, evidence)?],
            TargetKind::Uz => {
                let mut consents = submission.uz_consents(outgoing, target).map_err(Failure::rejected)?;
                // It would replace the decision that holds until then.
                if fhir::uz::start(&consents[0], &form.domain.time_zone).is_some_and(|start| start.timestamp() > now) {
                    return Err(Failure::rejected(fault::not_yet_valid()));
                }
                if consents[0]["decision"] == "deny" {
                    uz::addressed_to_all(client, &consents)?
                } else {
                    vec![uz::addressed(client, consents.remove(0))?]
                }
            }
            TargetKind::Fhir | TargetKind::Folder => {
                let mut own = server::addressees(client, &submission.own)?;
                // The Bundle would overwrite the center's verdict, and so bring a yes back.
                let consent = outgoing.consent(target.mii);
                let may_be_there = traces.any || own[0].whereabouts != Whereabouts::Missing;
                let has_yes = document.answers.values().any(|answer| answer.is_yes());
                traces.struck_out |= outgoing.is_rejected();
                if may_be_there && has_yes && !traces.struck_out && server::has_struck_out(client, &consent)? {
                    return Err(Failure::rejected(fault::struck_out_there()));
                }
                traces.any = true;
                let mut bundles = vec![outgoing.bundle(evidence, target.mii, &own.remove(0))?];
                // Some other program has stored the person twice.
                let doubles = own.iter().filter(|_| outgoing.has_denial());
                bundles.extend(doubles.map(|to| outgoing.copy_bundle(target.mii, to, true)));
                for (id, holds) in submission.copies(copied) {
                    let mut all = server::addressees(client, &id)?;
                    all.retain(|to| {
                        to.whereabouts != Whereabouts::Missing || submission.others.get(&id) == Some(&true)
                    });
                    bundles.extend(all.iter().map(|to| outgoing.copy_bundle(target.mii, to, holds)));
                    copied.extend((!all.is_empty()).then_some(id));
                }
                bundles
            }
        };
        Ok(requests.into_iter().map(|bytes| (String::new(), bytes)).collect())
    }

    /// Sends every part. The receipt is that of the first.
    pub fn carry(&self, stored_target: &StoredTarget, form: &Form, parts: &[Part]) -> Outcome<Receipt> {
        let carry = |(name, bytes): &Part| match (stored_target.target.kind, &self.client) {
            (_, None) => store_file(&Path::new(&stored_target.target.address).join(name), bytes)
                .map(|()| Receipt::Stored(name.clone())),
            (TargetKind::Gics, Some(client)) => gics::add(client, form, bytes).map(Receipt::Stored),
            (TargetKind::Uz, Some(client)) => {
                uz::place(client, bytes, &form.domain.time_zone).map(|placed| match placed {
                    Placed::Stored(place) => Receipt::Stored(place),
                    Placed::Superseded(place) => Receipt::Superseded(place),
                })
            }
            (_, Some(client)) => server::transact(client, bytes).map(Receipt::Stored),
        };
        let receipts: Vec<_> = parts.iter().map(carry).collect::<Outcome<_>>()?;
        receipts
            .into_iter()
            .next()
            .ok_or_else(|| Failure::unconfirmed(cdesk_exchange::delivery::fault::not_confirmed()))
    }
}

/// The folder is never made here: a drive that is not connected must not be replaced by a folder on this device.
fn store_file(path: &Path, bytes: &[u8]) -> Outcome<()> {
    let halted = |error: Error| Failure::halted(*Failure::from(error).problem);
    files::write(path, bytes).map_err(halted)?;
    if files::read(path).map_err(halted)? == bytes {
        Ok(())
    } else {
        Err(Failure::unconfirmed(fault::read_back_differs(path)))
    }
}
