//! Setting targets up, and how each is doing.

use std::time::Duration;

use cdesk_exchange::delivery::{Credentials, Target, TargetKind};
use cdesk_model::{Error, Item, Localized, Moment, Problem, Result, Right, Zone};
use cdesk_store::{Action, DeliveryCount, DeliveryState, Event, TargetLock, Transaction};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::kinds::{self, ConfirmedTemplates, Connection, Kind};
use super::{ListTargets, RemoveTarget, SaveTarget, TestTarget, fault, study};
use crate::kernel::operation::Scope;
use crate::kernel::work::Work;
use crate::records::guard::{Gains, GuardMode, GuardSnapshot, GuardedRisk};
use crate::records::outbox_notes::StoredProblem;
use crate::records::packages;

/// A target as it is stored. Change it only while holding its lock.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct StoredTarget {
    pub target: Target,
    pub credentials: Credentials,
    pub pause: Option<Pause>,
    pub templates: ConfirmedTemplates,
    pub last_delivery: Option<Timestamp>,
    /// When the study on the server was published, and when this device last fetched it.
    pub published: Option<Moment>,
    pub fetched: Option<Timestamp>,
    /// Why the study could not be fetched the last time.
    #[serde(rename = "fetch_trouble")]
    pub fetch_problem: Option<StoredProblem>,
    /// When the background next looks for news of the study and its participants.
    pub next_inquiry: Timestamp,
}

/// Why nothing gets through, and until when the background leaves the target alone.
#[derive(Clone, Serialize, Deserialize)]
pub struct Pause {
    #[serde(rename = "trouble")]
    pub problem: StoredProblem,
    pub until: Timestamp,
    /// The runs in a row that have ended in a pause.
    pub failures: u32,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct TargetRow {
    pub name: String,
    pub domain: String,
    pub study: Localized<String>,
    pub kind: TargetKind,
    pub address: String,
    /// The user's rights in its domain.
    pub rights: Vec<Right>,
    /// For an administrator.
    pub settings: Option<Target>,
    pub has_secret: bool,
    pub has_certificate: bool,
    pub waiting: u32,
    pub rejected: u32,
    pub by_hand: u32,
    pub done: u32,
    /// Among those that are not done.
    pub withdrawals: u32,
    /// Why nothing gets through.
    pub trouble: Option<StoredProblem>,
    pub next_attempt: Option<Moment>,
    pub last_delivery: Option<Moment>,
    pub published: Option<Moment>,
    pub fetched: Option<Moment>,
    pub fetch_trouble: Option<StoredProblem>,
}

#[derive(Debug, Serialize, TS)]
pub struct TargetTest {
    /// As the server names itself. May be empty.
    pub software: String,
    pub warnings: Vec<Problem>,
}

impl StoredTarget {
    pub fn all(tx: &Transaction) -> Result<Vec<Self>> {
        tx.targets()
    }

    pub fn find(tx: &Transaction, name: &str) -> Result<Option<Self>> {
        Ok(Self::all(tx)?.into_iter().find(|stored_target| stored_target.target.name == name))
    }

    /// The target of that name, if the user has the right in its domain.
    pub fn named(work: &Work, name: &str, right: Right) -> Result<Self> {
        let mut all = work.read(Self::all)?;
        let roles = &work.user()?.roles;
        let Some(at) = all.iter().position(|stored_target| stored_target.target.name == name) else {
            let known = all
                .iter()
                .map(|stored_target| &stored_target.target)
                .filter(|target| roles.allow_in(&target.domain, right));
            return Err(fault::target_unknown(name, Vec::from_iter(known.map(|target| &target.name))).into());
        };
        work.require(right, &Scope::domain(&all[at].target.domain))?;
        Ok(all.swap_remove(at))
    }

    pub fn save(&self, tx: &Transaction) -> Result<()> {
        tx.put_target(&self.target.name, &self.target.domain, self)
    }

    pub fn kind(&self) -> &'static dyn Kind {
        kinds::of(self.target.kind)
    }

    pub fn connect(&self) -> Result<Box<dyn Connection>> {
        self.kind().connect(&self.target, &self.credentials)
    }
}

/// Waits until no other sender is busy with the target.
pub fn lock_target(work: &Work, name: &str, right: Right) -> Result<(TargetLock, StoredTarget)> {
    StoredTarget::named(work, name, right)?;
    let waiting = work.start_job(0);
    loop {
        if let Some(lock) = work.store()?.lock_target(name)? {
            return Ok((lock, StoredTarget::named(work, name, right)?));
        }
        waiting.advance(0)?;
        std::thread::sleep(Duration::from_millis(100));
    }
}

pub fn list_targets(work: &Work, _: ListTargets) -> Result<Vec<TargetRow>> {
    let roles = &work.user()?.roles;
    work.read(|tx| {
        let counts = tx.count_deliveries(&[&DeliveryState::OPEN[..], &DeliveryState::CLOSED].concat())?;
        let visible = StoredTarget::all(tx)?
            .into_iter()
            .filter(|stored_target| roles.allow_in(&stored_target.target.domain, Right::Browse));
        visible.map(|stored_target| TargetRow::of(work, tx, stored_target, &counts)).collect()
    })
}

pub fn row(work: &Work, name: &str) -> Result<TargetRow> {
    let found = list_targets(work, ListTargets {})?.into_iter().find(|row| row.name == name);
    Ok(found.ok_or_else(|| fault::target_unknown(name, Vec::<String>::new()))?)
}

impl TargetRow {
    fn of(work: &Work, tx: &Transaction, stored_target: StoredTarget, counts: &[DeliveryCount]) -> Result<Self> {
        let target = stored_target.target;
        let roles = &work.user()?.roles;
        let domain = tx.domains()?.into_iter().find(|domain| domain.name == target.domain);
        let rights = Vec::from_iter(Right::ALL.into_iter().filter(|right| roles.allow_in(&target.domain, *right)));
        let within = |states: &'static [DeliveryState]| {
            counts.iter().filter(|count| count.target == target.name && states.contains(&count.state))
        };
        let count = |states| within(states).map(|count| count.all).sum();
        let local = |time: Timestamp| Zone::of_device().at(time);
        let is_given = |secret: &Option<String>| secret.as_ref().is_some_and(|text| !text.is_empty());
        Ok(Self {
            waiting: count(&[DeliveryState::Queued, DeliveryState::Waiting]),
            rejected: count(&[DeliveryState::Rejected]),
            by_hand: count(&[DeliveryState::ByHand]),
            done: count(&DeliveryState::CLOSED),
            withdrawals: within(&DeliveryState::OPEN).map(|count| count.withdrawals).sum(),
            study: domain.map_or_else(|| Localized::said(&target.domain), |domain| domain.label()),
            settings: rights.contains(&Right::Administer).then(|| target.clone()),
            rights,
            has_secret: is_given(&stored_target.credentials.secret),
            has_certificate: is_given(&stored_target.credentials.certificate),
            next_attempt: stored_target.pause.as_ref().map(|pause| local(pause.until)),
            trouble: stored_target.pause.map(|pause| pause.problem),
            last_delivery: stored_target.last_delivery.map(local),
            published: stored_target.published.map(|published| local(published.timestamp())),
            fetched: stored_target.fetched.map(local),
            fetch_trouble: stored_target.fetch_problem,
            name: target.name,
            domain: target.domain,
            kind: target.kind,
            address: target.address,
        })
    }
}

/// The checked target, with the stored secrets where none were entered.
fn checked_settings(target: Target, credentials: Credentials, before: Option<&StoredTarget>) -> Result<StoredTarget> {
    let target = target.tidied();
    let credentials = match before.filter(|before| before.target.domain == target.domain) {
        Some(before) => target.credentials(credentials, &before.target, before.credentials.clone()),
        None => credentials,
    };
    let mut problems = Vec::from_iter(target.name_problem());
    problems.extend(kinds::of(target.kind).settings_problems(&target, &credentials));
    Error::if_any(problems)?;
    Ok(StoredTarget { target, credentials, ..StoredTarget::default() })
}

pub fn save_target(work: &Work, SaveTarget { target, credentials, is_new }: SaveTarget) -> Result<TargetRow> {
    let name = target.name.trim().to_owned();
    let locked = if is_new { None } else { Some(lock_target(work, &name, Right::Administer)?) };
    let (_lock, before) = locked.unzip();
    let mut stored_target = checked_settings(target, credentials, before.as_ref())?;
    let Target { domain, kind, address, mii, id_system, .. } = stored_target.target.clone();
    let is_known = work.read(|tx| tx.domain_names())?.contains(&domain);
    let mut package = None;
    if !is_known && stored_target.kind().abilities().holds_studies {
        package = Some(study::download(&mut stored_target, work.now)?);
    }

    let mut starts_over = true;
    if let Some(before) = before {
        if before.target.kind != kind || before.target.domain != domain {
            return Err(fault::target_kind_fixed().into());
        }
        starts_over =
            before.target.address != address || before.target.mii != mii || before.target.id_system != id_system;
        let templates = if starts_over { ConfirmedTemplates::new() } else { before.templates };
        stored_target = StoredTarget {
            target: stored_target.target,
            credentials: stored_target.credentials,
            pause: None,
            templates,
            ..before
        };
    }
    work.act(|tx| {
        if is_new && StoredTarget::find(tx, &name)?.is_some() {
            return Err(fault::target_exists(&name).into());
        }
        if let Some(package) = &package {
            packages::adopt(work, tx, &domain, package)?;
        }
        work.study(tx, &domain)?;
        stored_target.save(tx)?;
        if starts_over {
            tx.queue_all(&name)?;
        }
        tx.audit(Event::in_domain(&domain, Action::TargetSaved { target: name.clone(), address: address.clone() }))
    })?;
    row(work, &name)
}

pub fn test_target(work: &Work, TestTarget { target, credentials }: TestTarget) -> Result<TargetTest> {
    let before = work.read(|tx| StoredTarget::find(tx, target.name.trim()))?;
    let stored_target = checked_settings(target, credentials, before.as_ref())?;
    stored_target.kind().test(work, &stored_target.target, &stored_target.credentials)
}

pub fn remove_target(work: &Work, RemoveTarget { name, force }: RemoveTarget) -> Result<()> {
    let _lock = lock_target(work, &name, Right::Administer)?;
    work.act(|tx| delete_target(work, tx, &name, force, &GuardMode::Closed).map(drop))
}

/// The caller holds its lock.
pub fn delete_target(work: &Work, tx: &Transaction, name: &str, force: bool, guard_mode: &GuardMode) -> Result<Gains> {
    let stored_target =
        StoredTarget::find(tx, name)?.ok_or_else(|| fault::target_unknown(name, Vec::<String>::new()))?;
    let counts = tx.count_deliveries(&DeliveryState::OPEN)?;
    let open = counts.iter().filter(|count| count.target == name).map(|count| count.all as usize).sum::<usize>();
    if open > 0 && !force {
        return Err(fault::target_has_open(open).into());
    }
    let snapshot = GuardSnapshot::begin(work, tx, &stored_target.target.domain, tx.reported_ids(name)?)?;
    tx.delete_target(name)?;
    let subject = Event::domain_subject(&stored_target.target.domain);
    tx.audit(Event::about(&subject, Action::TargetRemoved { target: name.to_owned(), undelivered: open }))?;
    let gains = snapshot.end(tx, GuardedRisk::NoVanishes)?;
    guard_mode.admit(work, tx, &gains, subject).map(|()| gains)
}
