//! Importing studies: all files or none, with a preview of what that would do.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use cdesk_exchange::Reading;
use cdesk_model::merge::{self, Change};
use cdesk_model::{Error, Item, Language, Problem, Result, Right, Study, Zone};
use cdesk_store::{ItemChange, Transaction};
use serde::Serialize;
use ts_rs::TS;

use crate::kernel::operation::Scope;
use crate::kernel::work::Work;
use crate::records::studies;
use crate::{Desk, File, Operation};

operations! {
    /// The upload is a gICS exchange file or a study package.
    import_study(ImportStudy { file_name: String, options: ImportOptions }) -> ImportReport where Design;
}

#[derive(Clone, Debug, serde::Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct ImportOptions {
    /// The language of a gICS file's texts, which the file does not say.
    pub language: Language,
    /// Finalize everything that the file holds.
    pub release: bool,
    /// Save nothing, and report problems in place of refusing.
    pub preview: bool,
}

#[derive(Debug, Default, Serialize, TS)]
pub struct ImportReport {
    pub files: Vec<ImportedFile>,
    pub changes: Vec<Change>,
    /// What was removed, not read, or kept as stored.
    pub notes: Vec<Problem>,
    /// Of the check before finalizing.
    pub warnings: Vec<Problem>,
    /// With any of these, the import is refused.
    pub problems: Vec<Problem>,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ImportedFile {
    pub name: String,
    pub format: String,
    pub domain: String,
    /// A study package names its languages; a gICS file does not.
    pub names_language: bool,
}

impl Desk {
    /// Several files as one import.
    pub fn import(&self, files: &[File], options: &ImportOptions) -> Result<ImportReport> {
        self.work(ImportStudy::NEEDS, Scope::Anywhere, Vec::new(), |work| import(work, files, options))
    }
}

fn import_study(work: &Work, ImportStudy { file_name, options }: ImportStudy) -> Result<ImportReport> {
    import(work, &[File { name: file_name, bytes: work.upload.clone() }], &options)
}

fn import(work: &Work, files: &[File], options: &ImportOptions) -> Result<ImportReport> {
    if options.preview {
        return work.read(|tx| Ok(plan(work, tx, files, options)?.1));
    }
    work.act(|tx| {
        let (studies, report) = plan(work, tx, files, options)?;
        Error::if_any(report.problems.clone())?;
        studies.iter().try_for_each(|study| tx.save_study(study, ItemChange::Imported)).map(|()| report)
    })
}

/// The studies as they would be stored.
fn plan(work: &Work, tx: &Transaction, files: &[File], options: &ImportOptions) -> Result<(Vec<Study>, ImportReport)> {
    let reading = Reading { language: options.language.clone(), zone: Zone::of_device() };
    let mut studies = BTreeMap::new();
    let mut report = ImportReport::default();
    for File { name, bytes } in files {
        let imported = cdesk_exchange::read_study(bytes, &reading).map_err(|error| error.within(name))?;
        let domain = imported.study.domain.name.clone();
        work.require(Right::Design, &Scope::domain(&domain))?;
        let stored = match studies.entry(domain.clone()) {
            Entry::Occupied(planned) => Some(planned.remove()),
            Entry::Vacant(_) => tx.study(&domain)?,
        };
        let (mut study, merged) = merge::merge(stored.clone(), imported.study.clone(), imported.fidelity);
        report.changes.extend(merged.changes);
        report.notes.extend(imported.notes.into_iter().chain(merged.notes));
        if merged.problems.is_empty() {
            finalise(work, &mut study, &imported.study, options.release)?;
            check_newly_final(work, &study, stored.as_ref(), &mut report)?;
        }
        report.problems.extend(merged.problems);
        let names_language = imported.fidelity == merge::Fidelity::Lossless;
        report.files.push(ImportedFile { name: name.clone(), format: imported.format, domain, names_language });
        studies.insert(study.domain.name.clone(), study);
    }
    Ok((studies.into_values().collect(), report))
}

/// A domain is final as soon as it holds anything. The file's items are finalized only on request.
fn finalise(work: &Work, study: &mut Study, from_file: &Study, release: bool) -> Result<()> {
    let now = studies::finalization_now(work, study, "")?;
    if release {
        from_file.policies.iter().for_each(|policy| study.finalize_policy(&policy.key, &now));
        from_file.modules.iter().try_for_each(|module| study.finalize_module(&module.key, &now))?;
        from_file.templates.iter().try_for_each(|template| study.finalize(&template.key, &now))?;
    }
    if release || !(study.policies.is_empty() && study.modules.is_empty() && study.templates.is_empty()) {
        study.domain.about.release.get_or_insert(now);
    }
    Ok(())
}

/// Also for a package's final templates: this device must be able to print them.
pub(crate) fn check_newly_final(
    work: &Work,
    study: &Study,
    before: Option<&Study>,
    report: &mut ImportReport,
) -> Result<()> {
    for template in study.templates.iter().filter(|template| template.is_final()) {
        if !before.and_then(|before| before.template(&template.key)).is_some_and(Item::is_final) {
            let findings = studies::findings(work, study, &template.key)?;
            report.problems.extend(findings.errors.into_iter().map(|problem| problem.within(template.mention())));
            report.warnings.extend(findings.warnings.into_iter().map(|problem| problem.within(template.mention())));
        }
    }
    Ok(())
}
