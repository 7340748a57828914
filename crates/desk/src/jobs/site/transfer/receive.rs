//! Storing the study, documents and aliases of exports, in one transaction.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_exchange::transfer::fault::file_damaged;
use cdesk_exchange::{fhir, json};
use cdesk_model::{Changed, Digest, Document, Domain, Error, Form, Moment, Problem, Result, Right};
use cdesk_permission::Origin;
use cdesk_store::{Action, AliasState, Event, Head, Transaction};
use serde::Serialize;
use serde::de::DeserializeOwned;
use ts_rs::TS;

use super::{erased, fault, guarding, merge};
use crate::kernel::operation::Scope;
use crate::kernel::progress::Running;
use crate::kernel::work::{Forms, Work};
use crate::records::clock;
use crate::records::exports::{Export, ExportedDocument, LINKS, Links, RECORD, STUDY};
use crate::records::guard::{GuardSnapshot, GuardedRisk};
use crate::records::intake::NewDocument;
use crate::records::packages;
use crate::records::scans;

#[derive(Default)]
pub struct ReceiveOptions {
    /// Save nothing.
    pub preview: bool,
    /// Further keys to decrypt with, as `age-keygen` writes them.
    pub secret_keys: String,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Received {
    pub domain: String,
    pub site: String,
    pub created: Moment,
    /// The keys of the policies, modules and templates that were new.
    pub items: Vec<String>,
    pub added: usize,
    pub updated: usize,
    pub unchanged: usize,
    pub aliases: usize,
    pub notes: Vec<Problem>,
    pub warnings: Vec<Problem>,
}

pub fn receive(work: &Work, mut exports: Vec<Export>, preview: bool) -> Result<Vec<Received>> {
    let running = work.start_job(exports.iter().map(|export| export.manifest.files.len()).sum());
    let receive_all = |tx: &Transaction| {
        let all =
            exports.iter_mut().map(|export| receive_one(work, tx, export, &running)).collect::<Result<Vec<_>>>()?;
        // Only now, as another of these exports may have brought what one lacks.
        let warn = |(mut received, links): (Received, Links)| {
            let mut missing = 0;
            for id in links.documents {
                missing += usize::from(tx.domain_of_document(id)?.is_none() && !tx.is_erased(id)?);
            }
            received.warnings.extend((missing > 0).then(|| fault::earlier_export_missing(missing)));
            Ok(received)
        };
        all.into_iter().map(warn).collect()
    };
    if preview { work.store()?.dry_run(work.actor()?, receive_all) } else { work.act(receive_all) }
}

fn parsed<T: DeserializeOwned>(export: &mut Export, name: &str) -> Result<T> {
    json::parse(&String::from_utf8_lossy(&export.file(name)?)).map_err(|error| error.within(name))
}

fn receive_one(work: &Work, tx: &Transaction, export: &mut Export, running: &Running) -> Result<(Received, Links)> {
    let heading = export.manifest.heading.clone();
    let names = Vec::from_iter(export.manifest.files.keys().cloned());
    let domain = &heading.domain;
    let scope = Scope::domain(&heading.domain);
    work.require(Right::Record, &scope)?;
    if !export.manifest.files.contains_key(LINKS) {
        return Err(fault::records_missing().into());
    }
    let adopted = packages::adopt(work, tx, domain, &export.file(STUDY)?)?;
    if !adopted.added.is_empty() {
        work.require(Right::Design, &scope)?;
    }
    let mut received = Received {
        domain: domain.clone(),
        site: heading.site.clone(),
        created: heading.created,
        items: adopted.added,
        added: 0,
        updated: 0,
        unchanged: 0,
        aliases: 0,
        notes: adopted.notes,
        warnings: Vec::new(),
    };

    let mut arrived = Vec::new();
    // Removals come last, so that they are judged beside all that came with them, whatever the order of the files.
    let mut with_removals = Vec::new();
    let conflicts_before = tx.conflicts(domain)?;
    let mut forms = Forms::default();
    let mut erased_here = Vec::new();
    for name in names {
        running.advance(1)?;
        if !name.ends_with(RECORD) {
            export.file(&name)?;
            continue;
        }
        let record: ExportedDocument = parsed(export, &name)?;
        if record.document.template.domain != *domain {
            return Err(file_damaged(name).into());
        }
        if tx.is_erased(record.document.id)? {
            erased_here.push(record);
            continue;
        }
        if tx.domain_of_document(record.document.id)?.is_none() {
            arrived.extend(record.document.ids.iter());
        } else if record.document.later.iter().any(|change| matches!(change.what, Changed::IdRemoved(_))) {
            with_removals.push(record);
            continue;
        }
        let form = forms.get(work, tx, &record.document.template)?;
        store(work, tx, export, form, record, &mut received).map_err(|error| error.within(&name))?;
    }
    let links: Links = parsed(export, LINKS)?;
    let study = work.study(tx, domain)?;
    let gone = erased::still_gone(tx, domain, &erased_here, &links)?;
    let mut left_out = 0;
    let mut back = Vec::new();
    for record in erased_here {
        if erased::stays_out(tx, forms.get(work, tx, &record.document.template)?, &record.document, &gone)? {
            left_out += 1;
        } else {
            back.push(record);
        }
    }
    received.notes.extend((left_out > 0).then(|| fault::erased_left_out(left_out)));
    received.warnings.extend((!back.is_empty()).then(|| fault::erased_back(back.len())));
    let snapshot = GuardSnapshot::begin(work, tx, domain, back.iter().flat_map(|record| record.document.ids.iter()))?;
    for record in back {
        store(work, tx, export, forms.get(work, tx, &record.document.template)?, record, &mut received)?;
    }
    let gains = snapshot.end(tx, GuardedRisk::YesReturns)?;
    if !gains.is_empty() {
        received.warnings.push(fault::erased_yes_back(gains.who(), gains.what(|row| &row.policies)));
    }
    let states = links.states().into_iter().filter(|state| !gone.contains(&state.main) && !gone.contains(&state.alias));
    let (holding, removed): (Vec<_>, Vec<_>) = states.partition(AliasState::holds);
    merge_aliases(work, tx, &study.domain, holding, &mut received)?;
    for record in with_removals {
        store(work, tx, export, forms.get(work, tx, &record.document.template)?, record, &mut received)?;
    }
    merge_aliases(work, tx, &study.domain, removed, &mut received)?;
    let origins = [Origin::Document, Origin::TrustCenter];
    received.warnings.extend(clock::outrank_future_yeses(work, tx, domain, arrived, &origins)?);
    let conflicts = tx.conflicts(domain)?.into_iter().filter(|id| !conflicts_before.contains(id));
    for participant in tx.participants(domain, conflicts)? {
        let people = Vec::from_iter(participant.conflict.iter().flatten().map(|id| &id.value));
        received.warnings.push(crate::records::status::fault::people_mixed_up(people));
    }
    let head = Head { number: heading.audit_head.number, hash: heading.audit_head.hash.clone() };
    let action =
        Action::ExportReceived { added: received.added, updated: received.updated, head, site: heading.site.clone() };
    tx.audit(Event::in_domain(domain, action).content_hash(export.manifest.digest.clone()))?;
    Ok((received, links))
}

fn merge_aliases(
    work: &Work,
    tx: &Transaction,
    domain: &Domain,
    states: Vec<AliasState>,
    received: &mut Received,
) -> Result<()> {
    for state in states {
        let state = AliasState { main: state.main.checked(domain)?, alias: state.alias.checked(domain)?, ..state };
        received.aliases += usize::from(guarding::merge_alias(work, tx, &domain.name, &state, &mut received.warnings)?);
    }
    Ok(())
}

fn store(
    work: &Work,
    tx: &Transaction,
    export: &mut Export,
    form: &Form,
    record: ExportedDocument,
    received: &mut Received,
) -> Result<()> {
    let ExportedDocument { document: theirs, bundle } = record;
    let new_document = NewDocument::from_other_desk(tx, form, theirs.clone())?;
    // Also for another copy of a document that is here, and before any file is read.
    Error::if_any(new_document.problems().to_vec())?;

    let quality_result = match tx.document(theirs.id)? {
        None => {
            store_files(tx, export, &bundle, &theirs)?;
            new_document.store(tx, form)?;
            received.added += 1;
            theirs.qc.kind
        }
        Some(ours) => {
            let merged = merge::merged(&ours, &theirs)?;
            if ours == (Document { bound_scans: ours.bound_scans.clone(), ..merged.clone() }) {
                received.unchanged += 1;
                return Ok(());
            }
            let quality_result = merged.qc.kind.clone();
            store_files(tx, export, &bundle, &theirs)?;
            received.warnings.extend(update(work, tx, form, &ours, &theirs, merged)?);
            received.updated += 1;
            quality_result
        }
    };
    if !form.domain.settings.quality_control.knows(&quality_result) {
        received.warnings.push(fault::result_unknown(theirs.id, &quality_result));
    }
    Ok(())
}

/// The document's PDFs. Most are in its Bundle, and each other one is a file named by its hash.
fn store_files(tx: &Transaction, export: &mut Export, bundle: &str, document: &Document) -> Result<()> {
    let attached = fhir::attached_pdfs(&parsed(export, bundle)?);
    let mut attached = BTreeMap::from_iter(attached.into_iter().map(|pdf| (Digest::of(&pdf), pdf)));
    for digest in BTreeSet::from_iter(document.files()) {
        let name = format!("{digest}.pdf");
        let pdf = match attached.remove(digest) {
            Some(pdf) => pdf,
            None => export.file(&name)?,
        };
        if tx.put_file(&pdf)? != *digest {
            return Err(file_damaged(name).into());
        }
    }
    Ok(())
}

/// Stores `merged` in the place of `ours`, and gives the warnings.
fn update(
    work: &Work,
    tx: &Transaction,
    form: &Form,
    ours: &Document,
    theirs: &Document,
    mut merged: Document,
) -> Result<Vec<Problem>> {
    if merged.bound_scans.is_none() {
        merged.bound_scans = scans::bind_scans(tx, &merged.scans)?;
    }
    let warnings = guarding::merge_document(work, tx, form, ours, &merged)?;
    for pdf in ours.bound_scans.iter().chain(&theirs.bound_scans) {
        if merged.files().all(|kept| kept != pdf) {
            tx.drop_unused_file(pdf)?;
        }
    }
    Ok(warnings)
}
