//! The studies in the store, and finalizing their templates.

use cdesk_model::finalization::{self, Findings};
use cdesk_model::{
    Error, Finalization, Ids, Item, Language, Localized, Result, Right, Study, TemplateKey, TemplateType,
};
use cdesk_store::ItemChange;
use serde::Serialize;
use ts_rs::TS;

use crate::Desk;
use crate::kernel::operation::{Needs, Scope};
use crate::kernel::work::Work;
pub use crate::records::labels::Labelled;
use crate::records::labels::qc_type;

operations! {
    list_studies(ListStudies {}) -> Vec<StudyRow> where Browse;
    check_release(CheckRelease { template: TemplateKey }) -> Findings where Design in Scope::domain(&template.domain);
    /// With its modules and their policies. It cannot be undone.
    release_template(ReleaseTemplate { template: TemplateKey, approval: Option<String> }) -> ()
        where Design in Scope::domain(&template.domain);
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct StudyRow {
    pub name: String,
    pub label: Localized<String>,
    pub archived: bool,
    /// What the user may do in it.
    pub rights: Vec<Right>,
    pub id_types: Vec<Labelled>,
    /// The name of the one that tells people apart.
    pub main_id_type: String,
    pub qc_types: Vec<Labelled>,
    /// Whether the MII edition matters for its FHIR.
    pub has_mii_codes: bool,
    pub policies: usize,
    /// Each name once.
    pub policy_names: Vec<Labelled>,
    pub modules: usize,
    /// By name, the highest version first.
    pub templates: Vec<TemplateRow>,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct TemplateRow {
    pub key: TemplateKey,
    pub label: Localized<String>,
    pub version: String,
    pub kind: TemplateType,
    pub kind_label: Localized<String>,
    pub languages: Vec<Language>,
    pub released: bool,
    pub archived: bool,
    /// The highest final version of its name, unless that is archived.
    pub current: bool,
}

impl Desk {
    /// Whole studies, for a program: the one named, or all that the user may see.
    pub fn studies(&self, domain: Option<&str>) -> Result<Vec<Study>> {
        self.work(Needs::Right(Right::Browse), Scope::Anywhere, Vec::new(), |work| studies(work, domain))
    }
}

fn studies(work: &Work, domain: Option<&str>) -> Result<Vec<Study>> {
    work.read(|tx| work.domains(tx, Right::Browse, domain)?.iter().map(|domain| work.study(tx, domain)).collect())
}

fn list_studies(work: &Work, _: ListStudies) -> Result<Vec<StudyRow>> {
    let roles = &work.user()?.roles;
    let row = |study: Study| {
        let domain = &study.domain;
        let qc = &study.domain.settings.quality_control;
        let id_types = domain.id_types.iter().map(|id| Labelled { name: id.name.clone(), label: id.label() });
        StudyRow {
            name: domain.name.clone(),
            label: domain.label(),
            archived: domain.about.archived,
            rights: Right::ALL.into_iter().filter(|right| roles.allow_in(&domain.name, *right)).collect(),
            id_types: id_types.collect(),
            main_id_type: domain.main_type().to_owned(),
            qc_types: qc.valid.union(&qc.invalid).map(|name| qc_type(name)).collect(),
            has_mii_codes: study.policies.iter().any(|policy| cdesk_model::mii::policy_code(policy).is_some()),
            policies: study.policies.len(),
            policy_names: policy_names(&study),
            modules: study.modules.len(),
            templates: template_rows(&study),
        }
    };
    Ok(studies(work, None)?.into_iter().map(row).collect())
}

fn policy_names(study: &Study) -> Vec<Labelled> {
    let mut seen = std::collections::BTreeSet::new();
    let distinct = study.policies.iter().filter(|policy| seen.insert(policy.name()));
    distinct.map(|policy| Labelled { name: policy.name().to_owned(), label: policy.label() }).collect()
}

pub(crate) fn template_rows(study: &Study) -> Vec<TemplateRow> {
    let mut templates = Vec::from_iter(&study.templates);
    templates.sort_by_key(|template| (template.kind, &template.key.name, std::cmp::Reverse(template.key.version)));
    let rows = templates.into_iter().map(|template| TemplateRow {
        key: template.key.clone(),
        label: template.label(),
        version: template.printed_version(),
        kind: template.kind,
        kind_label: Localized::said(template.kind),
        languages: template.languages(),
        released: template.is_final(),
        archived: study.is_archived(template),
        current: study.is_current(template),
    });
    rows.collect()
}

/// The model's check, and a trial print in each language: what is final must print.
pub(crate) fn findings(work: &Work, study: &Study, key: &TemplateKey) -> Result<Findings> {
    let form = study.form(key)?;
    let mut findings = finalization::check(study, &form);
    let passages = finalization::passages(&form);
    for language in form.template.languages() {
        let trial = cdesk_forms::blank(&form, &language, &Ids::default(), form.domain.time_zone.at(work.now));
        for problem in trial.err().into_iter().flat_map(|error| error.problems) {
            let is_to_blame = |passage: &&finalization::Passage| {
                problem.is(cdesk_forms::fault::code::characters_unprintable)
                    && passage.text.get(&language).is_some_and(|text| !cdesk_forms::unprintable(text).is_empty())
            };
            findings.error(match passages.iter().find(is_to_blame) {
                Some(passage) => problem.within(&passage.owner).at(passage.place.clone()),
                None => problem,
            });
        }
    }
    Ok(findings)
}

pub(crate) fn finalization_now(work: &Work, study: &Study, approval: &str) -> Result<Finalization> {
    let at = study.domain.time_zone.at(work.now);
    let by = work.user()?.name.clone();
    Ok(Finalization { at, by, approval: approval.trim().to_owned(), values: Default::default() })
}

fn check_release(work: &Work, CheckRelease { template }: CheckRelease) -> Result<Findings> {
    findings(work, &work.read(|tx| work.study(tx, &template.domain))?, &template)
}

fn release_template(work: &Work, ReleaseTemplate { template, approval }: ReleaseTemplate) -> Result<()> {
    work.act(|tx| {
        let mut study = work.study(tx, &template.domain)?;
        Error::if_any(findings(work, &study, &template)?.errors)?;
        study.finalize(&template, &finalization_now(work, &study, &approval.unwrap_or_default())?)?;
        tx.save_study(&study, ItemChange::Released)
    })
}
