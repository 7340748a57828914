//! What users do, in four layers. Each uses only those before it.
//!
//! 1. `kernel`: the login, the check of rights, the transaction. It knows no job.
//! 2. `records`: studies, documents and participants, as every job reads and writes them.
//! 3. `jobs`: one folder for each. No job uses another; what two need is in `records`.
//! 4. [`api`]: all operations by name, and the changes that pass the guard.
//!
//! A module declares its operations with `operations!`: input, output and the right that it needs. [`Desk::run`] checks
//! login and right, then hands the operation a `Work`, through which it opens its transaction. The app reaches the same
//! operations through [`Desk::call`], whose TypeScript types [`api::typescript`] writes.
//!
//! Programs see the modules side by side, so that one can move between layers without breaking them.

#[macro_use]
mod kernel;

pub mod api;
mod deprecated;
mod jobs;
mod records;

pub use api::guarded_changes;
pub use cdesk_store::Secret;
#[allow(deprecated)]
pub use deprecated::door;
pub use jobs::authoring::{comparing, designer, printing};
pub use jobs::capture::{bedside, paper, recording, screen};
pub use jobs::delivery::export;
pub use jobs::office::{dashboard, participants, quality, worklist};
pub use jobs::site::{session, texts, transfer, users};
pub use jobs::{access, delivery, evidence};
pub use kernel::desk::{Desk, Options};
pub use kernel::files::File;
pub use kernel::operation::{Operation, Reply};
pub use kernel::{fault, files, pages, progress};
pub use records::{clock, documents, import, status, studies};
