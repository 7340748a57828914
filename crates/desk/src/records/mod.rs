//! Studies, documents and participants, as every job reads and writes them. No two of these modules use each other.

pub mod clock;
pub mod completion;
pub mod device;
pub mod documents;
pub mod drafts;
pub mod exports;
pub mod faults;
pub mod guard;
pub mod import;
pub mod intake;
pub mod labels;
pub mod later_changes;
pub mod outbox_notes;
pub mod packages;
pub mod scans;
pub mod seal_keys;
pub mod status;
pub mod studies;
