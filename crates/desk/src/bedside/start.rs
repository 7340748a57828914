//! From an id to a draft.

use std::collections::BTreeMap;

use cdesk_model::draft::{Draft, Medium};
use cdesk_model::fault::{ids_missing, template_is_draft};
use cdesk_model::standing::Id;
use cdesk_model::{
    Document, Domain, Entry, Ids, Item, Problem, Refusal, Result, Right, Study, TemplateKey, TemplateType, saving,
};
use cdesk_store::{Event, Transaction};
use serde::Serialize;
use ts_rs::TS;

use super::likeness::Folded;
use super::review::unprintable;
use super::{DraftRow, DraftView, ListDrafts, PrepareStart, SearchIds, StartDraft, fault, signing};
use crate::documents::DocumentRow;
use crate::status::Archive;
use crate::studies::{TemplateRow, template_rows};
use crate::work::{Forms, Work};

const MOST_FOUND: u32 = 5;
const MOST_SIMILAR: usize = 3;

#[derive(Serialize, TS)]
pub struct KnownParticipant {
    pub domain: String,
    pub ids: Ids,
    /// One of the ids is just what was typed.
    pub exact: bool,
}

#[derive(Serialize, TS)]
pub struct StartView {
    /// What is wrong with the ids.
    pub problems: Vec<Problem>,
    /// Filed under any of the ids, the latest first.
    pub documents: Vec<DocumentRow>,
    pub drafts: Vec<DraftRow>,
    /// Others who may be meant.
    pub similar: Vec<Ids>,
    /// Current released templates, the likeliest first.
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
    let (search, mut found) = (search.trim(), Vec::new());
    work.read(|tx| {
        for domain in work.domains(tx, Right::Read, None)?.into_iter().filter(|_| !search.is_empty()) {
            for ids in tx.persons_containing(&domain, search, MOST_FOUND)? {
                let exact = ids.0.values().any(|value| value == search);
                found.push(KnownParticipant { domain: domain.clone(), ids, exact });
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
    let (mut ids, mut problems) = (Ids::default(), Vec::new());
    for (kind, value) in typed.iter().filter(|(_, value)| !value.trim().is_empty()) {
        match saving::read_id(domain, kind, value) {
            Ok(value) => ids.0.extend([(kind.clone(), value)]),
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
        let typed = Vec::from_iter(ids.0.iter().map(|(kind, value)| Id::new(kind, value)));
        let mut documents =
            if typed.is_empty() { Vec::new() } else { Archive::new(tx, &study).dossier(&typed)?.documents };
        documents.sort_by_key(|document| std::cmp::Reverse((document.consent_date, document.id)));
        let row = |document: &Document| Ok(DocumentRow::of(&study.form(&document.template)?, document));

        let mut drafts = tx.drafts(std::slice::from_ref(&domain))?;
        drafts.retain(|draft| ids.0.iter().any(|(kind, value)| draft.entry.ids.get(kind) == Some(value)));
        Ok(StartView {
            problems,
            drafts: rows(work, tx, &drafts)?,
            similar: similar(tx, &domain, &ids, &documents)?,
            offers: offers(&study, &documents),
            documents: documents.iter().map(row).collect::<Result<_>>()?,
        })
    })
}

/// For a new participant, those with a like id. For a known one, those who share one id and differ in another.
fn similar(tx: &Transaction, domain: &str, ids: &Ids, documents: &[Document]) -> Result<Vec<Ids>> {
    let contradicts = |other: &&Ids| {
        let agrees = Vec::from_iter(ids.0.iter().filter_map(|(kind, value)| Some(other.0.get(kind)? == value)));
        agrees.contains(&true) && agrees.contains(&false)
    };
    let mut persons = Vec::from_iter(documents.iter().map(|document| &document.ids).filter(contradicts).cloned());
    if documents.is_empty() && !ids.0.is_empty() {
        let typed = Vec::from_iter(ids.0.values().map(|id| Folded::of(id)));
        let closest = |known: &str| {
            let known = Folded::of(known);
            typed.iter().filter_map(|typed| typed.likeness(&known)).min()
        };
        let mut alike = std::collections::BTreeSet::new();
        tx.each_id_value(domain, |id| alike.extend(closest(id).map(|likeness| (likeness, id.to_owned()))))?;
        for (_, value) in alike.iter().take(MOST_SIMILAR) {
            persons.extend(tx.persons_with_value(domain, value)?);
        }
    }
    let firsts = persons.iter().enumerate().filter(|(index, person)| !persons[..*index].contains(person));
    Ok(firsts.map(|(_, person)| person.clone()).take(MOST_SIMILAR).collect())
}

fn offers(study: &Study, documents: &[Document]) -> Vec<FormOffer> {
    let links =
        |from: &TemplateKey, to: &TemplateKey| study.template(from).is_some_and(|from| from.linked.contains(to));
    let offer = |template: TemplateRow| FormOffer {
        linked: documents.iter().any(|had| links(&had.template, &template.key) || links(&template.key, &had.template)),
        paper_only: needs_paper(study, &template.key),
        template,
    };
    let mut offers = Vec::from_iter(template_rows(study).into_iter().filter(|row| row.current).map(offer));
    let has_said_yes = documents.iter().any(|document| document.answers.values().any(|answer| answer.is_yes()));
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
        let (ids, mut problems) = read_ids(&form.domain, &ids);
        if medium == Medium::Screen {
            problems.extend(ids.0.iter().filter_map(|(kind, value)| unprintable(kind, value)));
        }
        if !form.template.is_released() {
            problems.push(template_is_draft(&template));
        } else if !study.is_current(&form.template) && medium == Medium::Screen {
            // Paper may well have been signed before the newer version came out.
            problems.push(fault::template_superseded(form.template.label()));
        }
        Refusal::if_any(problems)?;

        let language = form.language(language.as_ref()).unwrap_or_else(|_| form.template.language.clone());
        let entry = Entry { language: Some(language), ..Entry::new(template.clone(), ids.0) };
        let mut draft = Draft::new(medium, entry, &work.user()?.name, form.domain.time_zone.at(work.now));
        signing::choose(&form, &mut draft, signers.unwrap_or_default())?;
        tx.put_draft(&draft)?;
        tx.audit(Event::new("draft.started", draft.id).note(template.to_string()))?;
        DraftView::of(work, tx, &form, &draft)
    })
}

pub fn list_drafts(work: &Work, ListDrafts { domain }: ListDrafts) -> Result<Vec<DraftRow>> {
    work.read(|tx| rows(work, tx, &tx.drafts(&work.domains(tx, Right::Read, domain.as_deref())?)?))
}

pub fn rows(work: &Work, tx: &Transaction, drafts: &[Draft]) -> Result<Vec<DraftRow>> {
    let mut forms = Forms::default();
    let row = |draft: &Draft| {
        let form = forms.get(work, tx, &draft.entry.template)?;
        Ok(DraftRow::of(form, draft, &super::review::Review::of(work, tx, form, draft)?))
    };
    drafts.iter().map(row).collect()
}
