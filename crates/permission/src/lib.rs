//! Who the participant is, and what is allowed. No I/O and no clock.
//!
//! The store's loader gathers the [`Contents`] that shared ids and aliases connect, and makes a [`Participant`] of
//! them. Each document, signed draft and report of a trust center becomes a [`Record`]. An [`Inquiry`] picks the
//! records that count under some ids, and gives the [`Timeline`] of a policy. All else is read from that: the
//! [`Effect`] of a save, the [`Gain`] that the guard shows, what the study office follows up, and the
//! [`Coverage`] by which data is released.
//!
//! The rules are numbered as in `docs/status.md`.

mod conflict;
mod contest;
mod coverage;
mod effect;
mod follow_up;
mod forms;
mod gain;
mod gics;
mod implied;
mod inquiry;
mod participant;
mod record;
mod release;
mod reported;
mod timeline;
mod withheld;

pub use coverage::{Coverage, CoverageFacts, CoverageShape, Decider, State};
pub use effect::{Change, Effect};
pub use forms::StudyForms;
pub use gain::{Gain, Permissions};
pub use gics::{GicsRules, StatusChange};
pub use inquiry::Inquiry;
pub use participant::{Contents, Individual, Participant, connects, draft_ids, main_ids, owning_id};
pub use record::{Check, Meaning, Origin, PolicyAnswer, Record};
pub use release::{CollectionSpan, Covered, Objection, Stage};
pub use reported::{Provision, Report, ReportedConsent, TargetReport};
pub use timeline::{Span, Timeline};
pub use withheld::Withheld;

/// Raise it whenever the same documents would give another answer. Stores then rebuild what they have derived.
pub const RULES_VERSION: u32 = 2;
