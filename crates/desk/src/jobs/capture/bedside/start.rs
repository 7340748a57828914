//! From an id to a draft.

use std::collections::BTreeMap;

use cdesk_model::draft::{Draft, Medium};
use cdesk_model::fault::{ids_missing, template_is_draft};
use cdesk_model::{
    Document, Domain, Entry, Error, Id, Ids, Item, Problem, Result, Right, Study, TemplateKey, TemplateType, saving,
};
use cdesk_permission::{Participant, connects};
use cdesk_store::{Action, Event, Transaction};
use serde::Serialize;
use ts_rs::TS;

use super::similar_ids::Folded;
use super::{DraftRow, DraftView, ListDrafts, PrepareStart, SearchIds, StartDraft, fault, signing};
use crate::records::documents::DocumentRow;
use crate::records::drafts::review::{refuse_conflict, unprintable};
use crate::records::drafts::rows;

use crate::kernel::work::Work;
use crate::records::studies::{TemplateRow, template_rows};

const MOST_FOUND: u32 = 5;
const MOST_SIMILAR: usize = 3;

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct KnownParticipant {
    pub domain: String,
    /// All of them. Of several of one type, the one that was typed comes first.
    pub ids: Ids,
    /// The one that a new form is given. Absent in a conflict.
    pub main_id: Option<Id>,
    /// Two people are mixed up here.
    pub conflict: bool,
    /// One of the ids is just what was typed.
    pub exact: bool,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct StartView {
    /// What is wrong with the ids.
    pub problems: Vec<Problem>,
    /// The main id that the form will be given, if none was typed and the participant is known.
    pub main_id: Option<Id>,
    /// The ids lead to people who are mixed up already.
    pub conflict: bool,
    /// Those of the participant, the latest first.
    pub documents: Vec<DocumentRow>,
    pub drafts: Vec<DraftRow>,
    /// Others who may be meant.
    pub similar: Vec<Ids>,
    /// Current final templates, the likeliest first.
    pub offers: Vec<FormOffer>,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct FormOffer {
    pub template: TemplateRow,
    /// Linked to the template of one of the participant's documents.
    pub linked: bool,
    pub paper_only: bool,
}

pub fn search_ids(work: &Work, SearchIds { search }: SearchIds) -> Result<Vec<KnownParticipant>> {
    let search = search.trim();
    let mut found = Vec::new();
    work.read(|tx| {
        for domain in work.domains(tx, Right::Read, None)?.into_iter().filter(|_| !search.is_empty()) {
            for id in tx.find_participants(cdesk_model::DomainName(&domain), search, 0, MOST_FOUND)? {
                let participant = tx.participant(&domain, &id)?;
                let mut ids = participant.ids_in_order();
                ids.sort_by_key(|id| (id.value != search, !id.value.to_lowercase().contains(&search.to_lowercase())));
                let exact = ids.iter().any(|id| id.value == search);
                found.push(KnownParticipant {
                    domain: domain.clone(),
                    ids: Ids::from_iter(ids),
                    main_id: participant.main_id(),
                    conflict: participant.is_in_conflict(),
                    exact,
                });
            }
        }
        Ok(())
    })?;
    found.sort_by_key(|participant| !participant.exact);
    found.truncate(MOST_FOUND as usize);
    Ok(found)
}

/// Types left empty are left out.
fn read_ids(domain: &Domain, typed: &BTreeMap<String, String>) -> (Ids, Vec<Problem>) {
    let mut ids = Ids::default();
    let mut problems = Vec::new();
    for (kind, value) in typed.iter().filter(|(_, value)| !value.trim().is_empty()) {
        match saving::read_id(domain, kind, value) {
            Ok(value) => ids.insert(Id::new(kind, value)),
            Err(problem) => problems.push(problem),
        }
    }
    if ids.0.is_empty() && problems.is_empty() {
        problems.push(ids_missing(Vec::from_iter(domain.id_types.iter().map(|kind| kind.label()))));
    }
    (ids, problems)
}

pub fn prepare_start(work: &Work, PrepareStart { domain, ids }: PrepareStart) -> Result<StartView> {
    work.read(|tx| {
        let study = work.study(tx, &domain)?;
        let (ids, problems) = read_ids(&study.domain, &ids);
        let participants = tx.participants(&domain, ids.iter())?;
        let mut documents = Vec::from_iter(participants.iter().flat_map(|each| each.documents.values().cloned()));
        documents.sort_by_key(|document| std::cmp::Reverse((document.consent_date, document.id)));
        let row = |document: &Document| Ok(DocumentRow::of(&study.form(&document.template)?, document));
        let mut drafts = Vec::from_iter(participants.iter().flat_map(|each| each.drafts.values().cloned()));
        drafts.sort_by_key(|draft| std::cmp::Reverse(draft.touched_at));
        let is_known = !documents.is_empty() || !drafts.is_empty();
        Ok(StartView {
            problems,
            main_id: missing_main_id(&study.domain, &ids, &participants),
            conflict: participants.iter().any(Participant::is_in_conflict),
            drafts: rows(work, tx, &drafts)?,
            similar: if is_known {
                contradicting(&study.domain, &ids, &participants)
            } else {
                alike(tx, &study.domain, &ids)?
            },
            offers: offers(&study, &documents, &drafts),
            documents: documents.iter().map(row).collect::<Result<_>>()?,
        })
    })
}

/// Nothing if the ids lead to several people.
fn missing_main_id(domain: &Domain, ids: &Ids, participants: &[Participant]) -> Option<Id> {
    let is_clear = ids.of_type(domain.main_type()).is_empty() && !participants.iter().any(Participant::is_in_conflict);
    let mut known = Vec::from_iter(participants.iter().filter_map(Participant::main_id));
    known.pop().filter(|_| is_clear && known.is_empty())
}

/// Those who have one of the ids, and another main id than the one that was typed.
fn contradicting(domain: &Domain, ids: &Ids, participants: &[Participant]) -> Vec<Ids> {
    let typed = ids.iter().find(|id| id.kind == domain.main_type());
    let is_another = |participant: &&Participant| {
        let has_main_id = participant.ids.iter().any(|id| id.kind == domain.main_type());
        has_main_id && typed.as_ref().is_some_and(|typed| !participant.ids.contains(typed))
    };
    participants.iter().filter(is_another).map(|participant| Ids::from_iter(participant.ids_in_order())).collect()
}

/// Those with a like id, of whatever type.
fn alike(tx: &Transaction, domain: &Domain, ids: &Ids) -> Result<Vec<Ids>> {
    if ids.is_empty() {
        return Ok(Vec::new());
    }
    let typed = Vec::from_iter(ids.iter().map(|id| Folded::of(&id.value)));
    let closest = |known: &str| {
        let known = Folded::of(known);
        typed.iter().filter_map(|typed| typed.likeness(&known)).min()
    };
    let mut values = std::collections::BTreeSet::new();
    tx.each_id_value(&domain.name, |id| values.extend(closest(id).map(|likeness| (likeness, id.to_owned()))))?;
    let mut found = Vec::new();
    for (_, value) in values.iter().take(MOST_SIMILAR) {
        for id in domain.id_types.iter().map(|id_type| Id::new(&id_type.name, value)) {
            if tx.participant_number(&domain.name, &id)?.is_some() && !found.iter().any(|ids| id.is_in(ids)) {
                found.push(Ids::from_iter(tx.participant(&domain.name, &id)?.ids_in_order()));
            }
        }
    }
    found.truncate(MOST_SIMILAR);
    Ok(found)
}

fn offers(study: &Study, documents: &[Document], drafts: &[Draft]) -> Vec<FormOffer> {
    let links =
        |from: &TemplateKey, to: &TemplateKey| study.template(from).is_some_and(|from| from.linked.contains(to));
    let offer = |template: TemplateRow| FormOffer {
        linked: documents
            .iter()
            .filter(|had| connects(&study.domain, had))
            .any(|had| links(&had.template, &template.key) || links(&template.key, &had.template)),
        paper_only: needs_paper(study, &template.key),
        template,
    };
    let mut offers = Vec::from_iter(template_rows(study).into_iter().filter(|row| row.current).map(offer));
    let is_signed_consent = |draft: &Draft| {
        draft.is_frozen() && study.template(&draft.entry.template).is_some_and(|template| template.kind.is_consent())
    };
    let has_said_yes = documents.iter().any(|document| document.answers.values().any(|answer| answer.is_yes()))
        || drafts.iter().any(is_signed_consent);
    offers.sort_by_key(|offer| match offer.template.kind {
        TemplateType::Revocation | TemplateType::Objection if has_said_yes => u8::from(!offer.linked),
        TemplateType::Consent | TemplateType::ConsentOptOut => 2,
        TemplateType::Refusal => 3,
        TemplateType::Revocation | TemplateType::Objection => 4,
    });
    offers
}

/// Wet ink is demanded of a yes alone.
fn needs_paper(study: &Study, key: &TemplateKey) -> bool {
    study.template(key).is_some_and(|template| template.wet_ink && template.kind == TemplateType::Consent)
}

pub fn start_draft(
    work: &Work,
    StartDraft { template, ids, medium, signers, language }: StartDraft,
) -> Result<DraftView> {
    work.act(|tx| {
        let study = work.study(tx, &template.domain)?;
        let form = study.form(&template)?;
        let medium = if needs_paper(&study, &template) { Medium::Paper } else { medium };
        let (mut ids, mut problems) = read_ids(&form.domain, &ids);
        if let Some(main) = missing_main_id(&form.domain, &ids, &tx.participants(&template.domain, ids.iter())?) {
            ids.insert(main);
        }
        if medium == Medium::Screen {
            problems.extend(ids.iter().filter_map(|id| unprintable(&id.kind, &id.value)));
        }
        if !form.template.is_final() {
            problems.push(template_is_draft(&template));
        } else if !study.is_current(&form.template) && medium == Medium::Screen {
            // Paper may well have been signed before the newer version came out.
            problems.push(fault::template_superseded(form.template.label()));
        }
        Error::if_any(problems)?;

        let language = form.language(language.as_ref()).unwrap_or_else(|_| form.template.language.clone());
        let entry = Entry { ids: ids.0, language: Some(language), ..Entry::new(template.clone(), BTreeMap::new()) };
        let mut draft = Draft::new(medium, entry, &work.user()?.name, form.domain.time_zone.at(work.now));
        signing::choose(&form, &mut draft, signers.unwrap_or_default())?;
        tx.put_draft(&draft)?;
        refuse_conflict(tx, &form, &draft)?;
        tx.audit(Event::about(draft.id, Action::DraftStarted { template: template.clone() }))?;
        DraftView::of(work, tx, &form, &draft)
    })
}

pub fn list_drafts(work: &Work, ListDrafts { domain }: ListDrafts) -> Result<Vec<DraftRow>> {
    work.read(|tx| rows(work, tx, &tx.drafts(&work.domains(tx, Right::Read, domain.as_deref())?)?))
}
