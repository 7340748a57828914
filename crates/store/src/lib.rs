//! The encrypted store: a folder with `store.db` (SQLCipher) and `keys.json` (its key, wrapped for each login).
//!
//! [`Store::create`] and [`Store::open`] give a [`Store`]. All reading and writing happens in a [`Transaction`], whose
//! methods stand in one file for each table. [`Store::act`] commits only together with an audit entry, which
//! records an [`Action`].

mod action;
mod aliases;
mod audit;
mod audit_read;
pub mod backup;
mod coverages;
mod deprecated;
mod derived;
mod documents;
mod drafts;
mod erased_noes;
mod erasure;
mod failed_logins;
pub mod fault;
mod files;
mod follow_ups;
mod keys;
mod lookup;
mod mentions;
mod migrations;
mod outbox;
mod participants;
mod settings;
mod shapes;
mod status_changes;
mod store;
mod studies;
mod targets;
mod timelines;
mod trail;
mod transaction;
mod users;
mod verify;
mod withheld;

pub use action::{Action, ActionKind, AliasLink, DataRelease, DateException};
pub use aliases::AliasState;
pub use audit::{AuditEntry, Event, Head};
pub use backup::is_backup;
pub use coverages::ParticipantCoverage;
#[allow(deprecated)]
pub use deprecated::*;
pub use documents::DocumentFilter;
pub use erasure::Traces;
pub use follow_ups::{DocumentTally, Due, FollowUpFilter, FollowUpReason, ModuleOutcomeTally};
pub use keys::{RecoveryKey, Secret};
pub use outbox::{Delivery, DeliveryCount, DeliveryState};
pub use timelines::StatusTimeline;

pub use shapes::Filed;
pub use store::Store;
pub use studies::ItemChange;
pub use targets::TargetLock;
pub use trail::TrailFilter;
pub use transaction::{Actor, Transaction};
pub use verify::Verification;
