//! Releasing data from the app. A dropped file has no path, so it arrives in pieces and waits in a temporary file.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use cdesk_access::{Regime, Source};
use cdesk_model::fault::cannot_write;
use cdesk_model::{Day, Result, When};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::export::ruling;
use super::prepared::{patient_index, prepare_release};
use super::systems::Systems;
use super::{
    AddData, Basis, ClearData, DateCheck, IdSystem, PolicyTerms, ReleaseData, Released, Request, ScopeTerms,
    SurveyData, fault,
};
use crate::kernel::files::safe_name;
use crate::kernel::work::Work;

/// More than a screen can ask about.
const MOST_SYSTEMS: usize = 20;

/// The files have no name on disk, so they vanish with the login or a crash.
#[derive(Default)]
pub struct PendingUploads(Vec<Dropped>);

struct Dropped {
    name: String,
    size: usize,
    file: Arc<Mutex<fs::File>>,
}

/// Has a position of its own, as all readers of a dropped file share one handle.
struct Reader(Arc<Mutex<fs::File>>, u64);

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(self.1))?;
        file.read(buffer).inspect(|count| self.1 += *count as u64)
    }
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "DataSurvey")]
pub struct Survey {
    pub files: Vec<String>,
    pub patients: usize,
    /// The most frequent first.
    pub systems: Vec<SystemInUse>,
    /// The policies under which the date of the data is checked.
    pub dated_policies: BTreeSet<String>,
    /// Whether one of those has access rules.
    pub has_dated_rules: bool,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SystemInUse {
    pub system: String,
    pub patients: usize,
    pub example: String,
    /// Present if the system is one of our own.
    pub id_type: Option<String>,
}

#[derive(Debug, Deserialize, TS)]
#[serde(tag = "by", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum ReleaseBasis {
    Policy {
        policy: String,
        shared_types: Vec<String>,
    },
    Scope {
        scope: String,
    },
    /// With a day, only those who also permit them at its end, as in a cohort.
    Policies {
        policies: Vec<String>,
        day: Option<Day>,
        dates: DateCheck,
        shared_types: Vec<String>,
    },
    /// A scope, with a say in how dates are checked.
    Rules {
        scope: String,
        dates: DateCheck,
    },
}

impl ReleaseBasis {
    fn into_basis(self, domain: String, systems: Vec<IdSystem>) -> Result<Basis> {
        let regime = Regime::OptIn;
        Ok(match self {
            Self::Policy { policy, shared_types } => {
                Basis::Policy { domain, systems, policy, shared_types, cites_noes: false }
            }
            Self::Scope { scope } => {
                Basis::Rules { domain: Some(domain), systems, scope: scope.parse()?, regime, at: None }
            }
            Self::Policies { policies, day, dates, shared_types } => {
                Basis::Policies(PolicyTerms { domain, systems, policies, at: day.map(When::Day), dates, shared_types })
            }
            Self::Rules { scope, dates } => {
                let scope = scope.parse()?;
                Basis::Scope(ScopeTerms {
                    domain: Some(domain),
                    systems,
                    scope,
                    regime,
                    at: None,
                    dates,
                    is_question: false,
                })
            }
        })
    }
}

fn with_uploads<T>(work: &Work, change: impl FnOnce(&mut Vec<Dropped>) -> Result<T>) -> Result<T> {
    let mut state = work.desk.state();
    let login = state.login.as_mut().ok_or_else(crate::kernel::fault::login_needed)?;
    login.job_states.with(|PendingUploads(files)| change(files))
}

pub fn add_data(work: &Work, AddData { name, offset }: AddData) -> Result<()> {
    let unwritable = |error: io::Error| cannot_write(&name, error.to_string());
    with_uploads(work, |uploads| {
        if offset == 0 {
            // Beside the store, since the temporary folder may be held in memory.
            let file = tempfile::tempfile_in(&work.desk.options.folder).or_else(|_| tempfile::tempfile());
            uploads.push(Dropped {
                name: name.clone(),
                size: 0,
                file: Arc::new(Mutex::new(file.map_err(unwritable)?)),
            });
        }
        let dropped =
            uploads.last_mut().filter(|last| last.name == name && last.size == offset).ok_or_else(fault::data_gone)?;
        let mut file = dropped.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(offset as u64)).and_then(|_| file.write_all(&work.upload)).map_err(unwritable)?;
        dropped.size += work.upload.len();
        Ok(())
    })
}

pub fn clear_data(work: &Work, _: ClearData) -> Result<()> {
    with_uploads(work, |uploads| Ok(std::mem::take(uploads))).map(drop)
}

fn sources(work: &Work, folder: Option<PathBuf>) -> Result<Vec<Source>> {
    if let Some(folder) = folder {
        return Source::at(&[folder]);
    }
    let source = |Dropped { name, size, file }: &Dropped| {
        let file = file.clone();
        Source::new(name, Some(*size), move || Ok(Reader(file.clone(), 0)))
    };
    with_uploads(work, |uploads| {
        if uploads.is_empty() { Err(fault::data_gone().into()) } else { Ok(uploads.iter().map(source).collect()) }
    })
}

pub fn survey_data(work: &Work, SurveyData { domain, folder }: SurveyData) -> Result<Survey> {
    let study = work.read(|tx| work.study(tx, &domain))?;
    let data = sources(work, folder)?;
    let own = Systems::new(&study.domain, &[])?;
    let patient_index = patient_index(work, &data, false)?;
    let mut counts = Vec::from_iter(patient_index.systems());
    counts.sort_by_key(|(_, patients)| std::cmp::Reverse(*patients));
    let in_use = |(system, patients): (&str, usize)| SystemInUse {
        system: system.to_owned(),
        patients,
        example: patient_index
            .identifiers()
            .flatten()
            .find(|id| id.system == system)
            .map(|id| id.value.clone())
            .unwrap_or_default(),
        id_type: own.known.iter().find(|known| known.system == system).map(|known| known.id_type.clone()),
    };
    let file_name = |source: &Source| source.name.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
    let names = study.policies.iter().map(|policy| &policy.key.name);
    let dated_policies = BTreeSet::from_iter(names.filter(|name| study.collection_rule(name).is_some()).cloned());
    Ok(Survey {
        has_dated_rules: ruling(&study).any(|policy| dated_policies.contains(&policy.key.name)),
        dated_policies,
        files: data.iter().map(file_name).collect(),
        patients: patient_index.identifiers().len(),
        systems: counts.into_iter().take(MOST_SYSTEMS).map(in_use).collect(),
    })
}

pub fn release_data(
    work: &Work,
    ReleaseData { domain, folder, basis, systems, output }: ReleaseData,
) -> Result<Released> {
    let zone = work.read(|tx| work.study(tx, &domain))?.domain.time_zone;
    let time = zone.local(zone.at(work.now)).strftime("%Y-%m-%d %H%M%S");
    let output = output.map(|output| output.join(safe_name(&format!("Release {domain} {time}"))));
    let basis = basis.into_basis(domain, systems)?;
    let request = Request { data: sources(work, folder)?, basis, read: None, is_trial: output.is_none() };
    prepare_release(work, &request, |prepared| {
        output.map_or_else(|| prepared.try_out(), |output| prepared.release_into(&output, None))
    })
}
