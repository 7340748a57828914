//! Backups by hand and daily.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use cdesk_model::fault::cannot_write;
use cdesk_model::{Localized, Moment, Result, Right, Zone};
use cdesk_store::backup::{Backup, EXTENSION};
use cdesk_store::{Action, Event, Transaction};
use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{BackUp, ChooseBackupFolder, ShowBackups, ShowDailyBackup, backup_retention, on_device};
use crate::Desk;
use crate::kernel::operation::{Needs, Scope};
use crate::kernel::work::Work;

const SETTING: &str = "backups";
const DAILY: &str = "consent-desk-daily-";
const BETWEEN_LOOKS: Duration = Duration::from_secs(5);
const AFTER_A_FAILURE: SignedDuration = SignedDuration::from_mins(15);

#[derive(Default, Serialize, Deserialize)]
struct Plan {
    folder: Option<PathBuf>,
    last: Option<Timestamp>,
    /// Of the last daily attempt.
    failure: Option<(Timestamp, Localized<String>)>,
}

#[derive(Debug, Serialize, TS)]
pub struct Backups {
    /// Where the daily ones go.
    pub folder: Option<PathBuf>,
    /// Why the last daily one failed.
    pub failure: Option<Localized<String>>,
    /// The latest first.
    pub backups: Vec<BackupRow>,
    /// The folders of the stores that a restore has set aside.
    pub replaced: Vec<PathBuf>,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct BackupRow {
    pub file: PathBuf,
    pub created: Moment,
    #[ts(type = "number")]
    pub entries: i64,
    /// The hash of its last audit entry.
    pub head: String,
    /// False if it was moved or deleted, or its drive is not plugged in.
    pub found: bool,
    /// It holds someone who has been erased since.
    pub holds_erased: bool,
}

#[derive(Debug, Serialize, TS)]
pub struct DailyBackup {
    pub planned: bool,
    /// Why the last one failed.
    pub failure: Option<Localized<String>>,
}

impl BackupRow {
    fn of(tx: &Transaction, Backup { path, created, head }: Backup) -> Result<Self> {
        let found = path.exists();
        let holds_erased = tx.erased_since(&head)?;
        Ok(Self { file: path, created: on_device(created), entries: head.number, head: head.hash, found, holds_erased })
    }
}

pub fn known(tx: &Transaction) -> Result<Vec<BackupRow>> {
    let plan: Plan = tx.setting(SETTING)?;
    tx.backups(plan.folder.as_deref())?.into_iter().map(|backup| BackupRow::of(tx, backup)).collect()
}

pub fn show_backups(work: &Work, _: ShowBackups) -> Result<Backups> {
    let (Plan { folder, failure, .. }, backups) = work.read(|tx| Ok((tx.setting(SETTING)?, known(tx)?)))?;
    Ok(Backups { folder, failure: failure.map(|(_, why)| why), backups, replaced: work.store()?.replaced_stores() })
}

pub fn show_daily_backup(work: &Work, _: ShowDailyBackup) -> Result<DailyBackup> {
    let Plan { folder, failure, .. } = work.read(|tx| tx.setting(SETTING))?;
    Ok(DailyBackup { planned: folder.is_some(), failure: failure.map(|(_, why)| why) })
}

pub fn back_up(work: &Work, BackUp { to }: BackUp) -> Result<BackupRow> {
    let file = if to.is_dir() { named_for(&to, "consent-desk-", work.now) } else { to };
    let backup = work.store()?.back_up(&file, work.actor()?)?;
    work.read(|tx| BackupRow::of(tx, backup))
}

/// The random part keeps apart the devices that share a folder.
fn named_for(folder: &Path, prefix: &str, now: Timestamp) -> PathBuf {
    let time = Zone::of_device().0.to_datetime(now).strftime("%Y-%m-%d-%H%M");
    folder.join(format!("{prefix}{time}-{:.6}.{EXTENSION}", uuid::Uuid::new_v4().to_string()))
}

pub fn choose_backup_folder(work: &Work, ChooseBackupFolder { folder }: ChooseBackupFolder) -> Result<Backups> {
    let whole = |folder: PathBuf| fs::canonicalize(&folder).map_err(|error| cannot_write(&*folder, error.to_string()));
    let folder = folder.map(whole).transpose()?;
    if let Some(folder) = &folder {
        daily(work, folder)?;
    }
    let event = Event::on_device(Action::BackupPlanned { folder: folder.clone() });
    let plan = Plan { folder, last: Some(work.now), failure: None };
    work.act(|tx| tx.put_setting(SETTING, &plan).and_then(|()| tx.audit(event)))?;
    show_backups(work, ShowBackups {})
}

fn daily(work: &Work, folder: &Path) -> Result<Backup> {
    let store = work.store()?;
    let made = store.back_up(&named_for(folder, DAILY, work.now), work.actor()?)?;
    let mut ours = Vec::new();
    for backup in store.backups_in(folder) {
        let is_daily = backup.path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(DAILY));
        // After a restore, a later backup is the only copy of what came later. It is not on this chain, and stays.
        if is_daily && work.read(|tx| tx.check_head(&backup.head, ""))?.is_none() {
            ours.push(backup);
        }
    }
    // By the trail and not by the clock, which may have been wrong.
    ours.sort_by_key(|backup| std::cmp::Reverse(backup.head.number));
    let days = Vec::from_iter(ours.iter().map(|backup| Zone::of_device().0.to_datetime(backup.created).date()));
    for (backup, _) in ours.iter().zip(backup_retention::kept(&days)).filter(|(_, is_kept)| !is_kept) {
        if backup.path != made.path && fs::remove_file(&backup.path).is_ok() {
            work.audit(Event::about(backup.head.number, Action::BackupThinned { file: backup.path.clone() }))?;
        }
    }
    Ok(made)
}

/// Nothing if no folder is chosen, or today's is made.
fn daily_if_due(work: &Work, rest: SignedDuration) -> Result<Option<BackupRow>> {
    let plan: Plan = work.read(|tx| tx.setting(SETTING))?;
    let day = |time| Zone::of_device().0.to_datetime(time).date();
    let is_resting = plan.failure.is_some_and(|(at, _)| work.now.duration_since(at).abs() < rest);
    let Some(folder) = plan.folder.filter(|_| plan.last.map(day) != Some(day(work.now)) && !is_resting) else {
        return Ok(None);
    };
    let made = daily(work, &folder);
    work.store()?.write_unaudited(work.actor()?, |tx| {
        let mut plan: Plan = tx.setting(SETTING)?;
        plan.last = made.is_ok().then_some(work.now).or(plan.last);
        let problem = made.as_ref().err().and_then(|error| error.problems.first());
        plan.failure = problem.map(|problem| (work.now, problem.text.clone()));
        tx.put_setting(SETTING, &plan)
    })?;
    work.read(|tx| BackupRow::of(tx, made?).map(Some))
}

impl Desk {
    /// For a thread of its own. It works whoever is logged in, and rests while the store is locked.
    pub fn back_up_daily(&self) -> ! {
        loop {
            std::thread::sleep(BETWEEN_LOOKS);
            // A failure is kept and shown. Neither that nor a bug may end the backups for good.
            let look = || self.unattended_work().map(|work| daily_if_due(&work, AFTER_A_FAILURE));
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(look)).ok();
        }
    }

    /// The same once, for a scheduled command.
    pub fn back_up_if_due(&self) -> Result<Option<BackupRow>> {
        let due = |work: &Work| daily_if_due(work, SignedDuration::ZERO);
        self.work(Needs::Right(Right::Administer), Scope::Device, Vec::new(), due)
    }
}
