//! A domain's documents as files, in the form that one kind of target would be sent.

use std::collections::BTreeSet;

use cdesk_exchange::delivery::{Target, TargetKind};
use cdesk_exchange::transfer::{AuditHead, Heading, Recipient};
use cdesk_exchange::{fhir, package, table};
use cdesk_model::fault::unexpected;
use cdesk_model::{Digest, Document, Fact, Item, Language, Problem, Result, Study};
use cdesk_store::{Action, Event, Transaction};
use jiff::Timestamp;
use serde::Serialize;

use super::destination::Destination;
use super::{ExportFhir, ExportFormat, ExportOptions, Exported};
use crate::File;
use crate::jobs::delivery::bundles;
use crate::jobs::delivery::kinds::{self, folder, gics, uz_core};
use crate::jobs::delivery::outbox::hand_over_pdf;
use crate::jobs::delivery::submission::{Submission, evidence};
use crate::kernel::files::safe_name;
use crate::kernel::session::Device;
use crate::kernel::work::{Forms, Work};
use crate::records::exports::{self, ExportedDocument, LastExport, Links};
use crate::records::packages::without_drafts;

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
        let extension = match (&recipient, is_archive) {
            (Some(_), _) => ".zip.age",
            (None, true) => ".zip",
            (None, false) => "",
        };
        path.push(name + extension);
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
    if options.format == ExportFormat::Fhir {
        for template in study.templates.iter().filter(|template| template.is_final()) {
            bundles::template_files(&study.form(&template.key)?).iter().try_for_each(|file| out.add(file))?;
            done.templates += 1;
        }
    }
    // A format cannot carry what this kind of target cannot take.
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
        let submission = work.read(|tx| Submission::load(tx, form, document))?;
        let files = if let Some(reason) = kinds::of(kind).reason_for_hand_over(&submission, &target) {
            let file = hand_over_pdf(work, form, &submission.document)?;
            by_hand.push((file.name.clone(), reason));
            vec![file]
        } else {
            done.documents += 1;
            work.read(|tx| document_files(tx, &submission, &target, &options, work.now))?
        };
        files.iter().try_for_each(|file| out.add(file))?;
        running.advance(1)?;
    }
    if !by_hand.is_empty() {
        out.add(&by_hand_list(&by_hand))?;
    }
    if has_records {
        out.add(&File { name: exports::STUDY.to_owned(), bytes: package::write(&without_drafts(study)) })?;
        out.add(&File { name: exports::LINKS.to_owned(), bytes: written(&links)? })?;
    }

    let exported = Action::DocumentsExported { documents: done.documents + by_hand.len() };
    let event = Event::in_domain(&domain, exported);
    out.finish(|manifest| work.audit(event.content_hash(manifest)))?;
    // Only now: after a failure, the same documents must still be new.
    if options.only_new {
        work.step(|tx| last.save(tx, &domain))?;
    }
    done.by_hand = by_hand.into_iter().map(|(name, reason)| reason.within(name)).collect();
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

fn document_files(
    tx: &Transaction,
    submission: &Submission,
    target: &Target,
    options: &ExportOptions,
    now: Timestamp,
) -> Result<Vec<File>> {
    let document = &submission.document;
    match options.format {
        ExportFormat::UzCore => uz_core::document_files(submission, target, now),
        ExportFormat::GicsAddConsent => Ok(vec![gics::document_file(submission, &evidence(tx, document)?)?]),
        ExportFormat::Fhir => {
            let evidence = evidence(tx, document)?;
            let mut files = folder::document_files(submission, &evidence, target.mii, &BTreeSet::new(), now)?;
            if !options.without_records {
                let bundle = files[0].name.clone();
                files.extend(record_files(tx, document, bundle, &evidence)?);
            }
            Ok(files)
        }
    }
}

/// What another Consent Desk needs besides the Bundle: the record, and the PDFs that the Bundle lacks.
fn record_files(tx: &Transaction, document: &Document, bundle: String, evidence: &fhir::Files) -> Result<Vec<File>> {
    let record = ExportedDocument { document: document.clone(), bundle };
    let mut files = vec![File::new(&document.id.to_string(), exports::RECORD, written(&record)?)];
    let attached = Vec::from_iter(evidence.pdfs.iter().map(|(_, pdf)| Digest::of(pdf)));
    for digest in document.files().filter(|digest| !attached.contains(digest)) {
        files.push(File::new(&digest.0, "pdf", tx.file(digest)?));
    }
    Ok(files)
}

fn by_hand_list(by_hand: &[(String, Problem)]) -> File {
    let german = Language::german();
    let english = Language::english();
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
