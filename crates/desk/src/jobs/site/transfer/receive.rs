//! Storing the study, documents and aliases of exports, in one transaction.

use std::collections::BTreeMap;

use cdesk_exchange::transfer::fault::file_damaged;
use cdesk_exchange::{fhir, json};
use cdesk_model::{Changed, Digest, Document, Domain, Error, Form, Id, Item, Moment, Problem, Result, Right, saving};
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
    let (links, study): (Links, _) = (parsed(export, LINKS)?, work.study(tx, domain)?);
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
    received
        .warnings
        .extend((!gains.is_empty()).then(|| fault::erased_yes_back(gains.who(), gains.what(|row| &row.policies))));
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
    check(form, &theirs)?;
    let ours = tx.document(theirs.id)?;
    let mut document = ours.as_ref().map_or_else(|| Ok(theirs.clone()), |ours| merge::merged(ours, &theirs))?;
    let is_same = |ours: &Document| *ours == Document { bound_scans: ours.bound_scans.clone(), ..document.clone() };
    if ours.as_ref().is_some_and(is_same) {
        received.unchanged += 1;
        return Ok(());
    }

    let attached = fhir::attached_pdfs(&parsed(export, &bundle)?);
    let mut attached = BTreeMap::from_iter(attached.into_iter().map(|pdf| (Digest::of(&pdf), pdf)));
    for digest in std::collections::BTreeSet::from_iter(theirs.files()) {
        let name = format!("{digest}.pdf");
        if tx.put_file(&attached.remove(digest).map_or_else(|| export.file(&name), Ok)?)? != *digest {
            return Err(file_damaged(name).into());
        }
    }
    if document.bound_scans.is_none() {
        document.bound_scans = scans::bind_scans(tx, &document.scans)?;
    }
    match &ours {
        Some(ours) => received.warnings.extend(guarding::merge_document(work, tx, form, ours, &document)?),
        None => tx.merge_document(form, &document, Event::about(document.id, Action::DocumentReceived))?,
    }
    let replaced = ours.iter().chain([&theirs]).filter_map(|side| side.bound_scans.as_ref());
    replaced.filter(|pdf| document.files().all(|kept| kept != *pdf)).try_for_each(|pdf| tx.drop_unused_file(pdf))?;

    *(if ours.is_some() { &mut received.updated } else { &mut received.added }) += 1;
    let is_known = form.domain.settings.quality_control.knows(&document.qc.kind);
    received.warnings.extend((!is_known).then(|| fault::result_unknown(document.id, &document.qc.kind)));
    Ok(())
}

/// A record must fit the form that is stored here, and its answers must be those that were signed.
fn check(form: &Form, document: &Document) -> Result<()> {
    let mut problems = Vec::new();
    let ids = saving::checked_ids(&form.domain, &document.ids, &mut problems);
    let answers_fit = document.answers.keys().all(|module| form.part(module).is_some());
    let content = form.content_hash(&document.language, &document.signed_ids(), &document.answers, &document.fields);
    let fits = form.template.is_final()
        && Id::all(&ids) == Id::all(&document.ids)
        && !ids.0.is_empty()
        && answers_fit
        && content == document.content;
    problems.extend((!fits).then(|| fault::document_unfit(document.id)));
    Error::if_any(problems)
}
