//! A domain's documents as files, in the form that one kind of target would be sent.

use std::collections::BTreeSet;

use cdesk_exchange::delivery::{Target, TargetKind};
use cdesk_exchange::fhir::gateway;
use cdesk_exchange::transfer::{AuditHead, Heading, Recipient};
use cdesk_exchange::{package, table};
use cdesk_model::fault::unexpected;
use cdesk_model::{Digest, Fact, Item, Language, Problem, Result, Study};
use cdesk_store::{Action, Event, Transaction};
use jiff::Timestamp;
use serde::Serialize;
use serde_json::Value;

use super::destination::Destination;
use super::{ExportFhir, ExportFormat, ExportOptions, Exported};
use crate::File;
use crate::jobs::delivery::outbox::hand_over_pdf;
use crate::jobs::delivery::submission::{self, Submission, evidence};
use crate::kernel::files::safe_name;
use crate::kernel::session::Device;
use crate::kernel::work::{Forms, Work};
use crate::records::exports::{self, ExportedDocument, LastExport, Links};
use crate::records::packages::released;

pub fn export_fhir(work: &Work, input: ExportFhir) -> Result<Exported> {
    let ExportFhir { domain, mii, folder: mut path, subfolder, options } = input;
    let options = options.unwrap_or_default();
    let recipient: Option<Recipient> = options.public_key.as_deref().map(str::parse).transpose()?;
    let (study, heading, ids, links) = work.read(|tx| {
        let study = work.study(tx, &domain)?;
        let heading = heading(work, tx, &study, &options)?;
        let links = Links::of(tx, &domain)?;
        Ok((study, heading.clone(), tx.changed_after(&domain, heading.after)?, links))
    })?;
    let is_archive = options.zip || recipient.is_some();
    if subfolder == Some(true) {
        let time = study.domain.time_zone.local(heading.created).strftime("%Y-%m-%d %H%M%S");
        // The whole domain may replace its earlier export; anything else is to be carried somewhere, beside others.
        let is_whole = options.format == ExportFormat::Fhir && !is_archive && !options.only_new;
        let name =
            safe_name(&if is_whole { format!("{domain} FHIR") } else { format!("{time} {domain} {}", heading.site) });
        path.push(
            name + if recipient.is_some() {
                ".zip.age"
            } else if is_archive {
                ".zip"
            } else {
                ""
            },
        );
    }
    let last = LastExport {
        entry: heading.audit_head.number,
        at: heading.created,
        public_key: options.public_key.clone().unwrap_or_default(),
    };
    let mut out = if is_archive {
        Destination::archive(&path, heading, recipient.as_ref())
    } else {
        work.read(|tx| Destination::folder(&path, heading, tx))
    }?;
    let mut done = Exported { folder: path.display().to_string(), templates: 0, documents: 0, by_hand: Vec::new() };
    let running = work.start_job(ids.len());

    let has_records = options.format == ExportFormat::Fhir && !options.without_records;
    for template in
        study.templates.iter().filter(|template| template.is_final() && options.format == ExportFormat::Fhir)
    {
        submission::template_files(&study.form(&template.key)?).iter().try_for_each(|file| out.add(file))?;
        done.templates += 1;
    }
    let kind = match options.format {
        ExportFormat::Fhir => TargetKind::Folder,
        ExportFormat::GicsAddConsent => TargetKind::Gics,
        ExportFormat::UzCore => TargetKind::Uz,
    };
    let target = Target { kind, mii, ..Target::default() };
    let mut forms = Forms::default();
    let mut by_hand = Vec::new();
    for id in ids {
        let (form, document) = work.read(|tx| forms.document(work, tx, id))?;
        let submission = work.read(|tx| Submission::pack(tx, form, document))?;
        let files = if let Some(obstacle) = submission.obstacle(&target) {
            let file = hand_over_pdf(work, form, &submission.document)?;
            by_hand.push((file.name.clone(), obstacle));
            vec![file]
        } else {
            done.documents += 1;
            work.read(|tx| files(tx, &submission, &target, has_records, work.now))?
        };
        files.iter().try_for_each(|file| out.add(file))?;
        running.advance(1)?;
    }
    if !by_hand.is_empty() {
        out.add(&by_hand_list(&by_hand))?;
    }
    if has_records {
        out.add(&File { name: exports::STUDY.to_owned(), bytes: package::write(&released(study)) })?;
        out.add(&File { name: exports::LINKS.to_owned(), bytes: written(&links)? })?;
    }

    let exported = Action::DocumentsExported { documents: done.documents + by_hand.len() };
    let event = Event::in_domain(&domain, exported);
    out.finish(|manifest| work.audit(event.content_hash(manifest)))?;
    // Only now: after a failure, the same documents must still be new.
    if options.only_new {
        work.step(|tx| last.save(tx, &domain))?;
    }
    done.by_hand = by_hand.into_iter().map(|(name, obstacle)| obstacle.within(name)).collect();
    Ok(done)
}

fn heading(work: &Work, tx: &Transaction, study: &Study, options: &ExportOptions) -> Result<Heading> {
    let last = LastExport::of(tx, &study.domain.name)?.filter(|_| options.only_new);
    Ok(Heading {
        domain: study.domain.name.clone(),
        format: serde_json::json!(options.format).as_str().unwrap_or_default().to_owned(),
        site: Device::read(tx)?.site,
        created: study.domain.time_zone.at(work.now),
        audit_head: tx.audit_head()?.map(|head| AuditHead { number: head.number, hash: head.hash }).unwrap_or_default(),
        after: last.map_or(0, |last| last.entry),
    })
}

fn files(
    tx: &Transaction,
    submission: &Submission,
    target: &Target,
    has_records: bool,
    now: Timestamp,
) -> Result<Vec<File>> {
    let Submission { form, document, .. } = submission;
    let one = |name: &str, bytes| Ok(vec![File::new(&format!("{name} {}", document.id), "json", bytes)]);
    if target.kind == TargetKind::Uz {
        return uz_files(submission, target, now);
    }
    let evidence = evidence(tx, document)?;
    if target.kind == TargetKind::Gics {
        return one(gateway::operation(form), gateway::request(form, document, &evidence)?);
    }
    let mut files = submission.files(&evidence, target.mii, &BTreeSet::new(), now)?;
    if has_records {
        let record = ExportedDocument { document: document.clone(), bundle: files[0].name.clone() };
        files.push(File::new(&document.id.to_string(), exports::RECORD, written(&record)?));
        let attached = Vec::from_iter(evidence.pdfs.iter().map(|(_, pdf)| Digest::of(pdf)));
        for digest in document.files().filter(|digest| !attached.contains(digest)) {
            files.push(File::new(&digest.0, "pdf", tx.file(digest)?));
        }
    }
    Ok(files)
}

/// Named by the time of the decision, because each replaces the one before it. On one day a no comes last.
fn uz_files(submission: &Submission, target: &Target, now: Timestamp) -> Result<Vec<File>> {
    let Submission { form, document, .. } = submission;
    let decided = form.domain.time_zone.local(cdesk_model::dates::decision_date(form, document));
    let file = |(number, consent): (usize, Value)| {
        let time = decided.strftime(if consent["decision"] == "deny" { "%Y%m%d no %H%M%S" } else { "%Y%m%d %H%M%S" });
        let further = if number == 0 { String::new() } else { format!(" id {}", number + 1) };
        File::new(&format!("consent {time} {}{further}", document.id), "json", format!("{consent:#}\n").into_bytes())
    };
    Ok(submission.uz_consents(submission.outgoing_at(now), target)?.into_iter().enumerate().map(file).collect())
}

fn by_hand_list(by_hand: &[(String, Problem)]) -> File {
    let [german, english] = [Language::german(), Language::english()];
    let rows = by_hand
        .iter()
        .map(|(name, why)| [name.clone(), why.code.to_owned(), why.text.word(&english), why.text.word(&german)]);
    File::new(
        "by hand",
        "csv",
        table::write(std::iter::once(["file", "code", "reason", "Grund"].map(String::from)).chain(rows)),
    )
}

fn written(value: &impl Serialize) -> Result<Vec<u8>> {
    Ok(serde_json::to_vec(value).map_err(|error| unexpected(error.to_string()))?)
}
