//! The kinds of step. Each does something at a real desk, checks that it is refused exactly when the rules say so, and
//! writes the same into the oracle's ledger.
//!
//! To add a kind: implement [`Step`], roll it in `history::any_step`, and name what it counts in [`EFFECTS`].

mod center;
mod clock;
mod drafts;
mod erasure;
mod exchange;
mod guard;
mod ids;
mod office;
mod record;

pub use center::{CenterLosesAll, Fetch, RemoveTarget, Send};
pub use clock::{SetClock, Wait};
pub use drafts::{Countersign, Drop, Finish, Refuse, Start, Undo};
pub use erasure::Erase;
pub use exchange::{Import, exchange_everything};
pub use ids::{AddAlias, AddId, RemoveAlias, RemoveId};
pub use office::{Amend, CheckDocument, HandOverCopy};
pub use record::{Age, Record};

use crate::Checked;
use crate::oracle::Document;
use crate::study::Form;
use crate::world::World;

pub trait Step: std::marker::Send + Sync {
    /// Does nothing if there is nothing to do it to, so that any step can be left out of a history.
    fn take(&self, world: &mut World) -> Checked<Took>;

    /// The form that the study must have for it.
    fn form(&self) -> Option<Form> {
        None
    }
}

/// What a step was, as far as it bears on noes.
#[derive(Clone, Copy, PartialEq)]
pub enum Took {
    Nothing,
    /// No no may cease to count by it.
    Addition,
    /// A no may cease to count under some id, but no yes may return for that.
    Correction,
    /// Someone who may check documents has decided, with a reason: here, on another desk or at the center.
    Decision,
}

/// What must really happen in a run, so that it cannot pass by being refused. Those with an underscore are refusals.
pub const EFFECTS: &[&str] = &[
    "consent recorded",
    "opt-out recorded",
    "withdrawal recorded",
    "refusal recorded",
    "minor's consent recorded",
    "Yes box on a withdrawal",
    "no outranks a later yes",
    "conflict made",
    "signed on the screen",
    "signed on paper",
    "countersigned",
    "draft finished",
    "finished to a PDF",
    "draft dropped",
    "checked",
    "invalidated",
    "id added",
    "id removed",
    "alias added",
    "alias removed",
    "copy handed over",
    "amended",
    "erased",
    "imported",
    "removal undone",
    "sent",
    "fetched",
    "center lost a no",
    "clock set wrong",
    "clock confirmed",
    "guard passed",
    "yes_would_return",
    "no_would_vanish",
    "id_conflict",
    "guardian_missing",
    "clock_behind",
    "desks compared",
];

/// The newest of them, or one that many further back, around again if there are fewer.
fn pick<'a>(documents: impl DoubleEndedIterator<Item = &'a Document>, back: usize) -> Option<Document> {
    let newest_first = Vec::from_iter(documents.rev());
    newest_first.get(back % newest_first.len().max(1)).map(|document| (*document).clone())
}
