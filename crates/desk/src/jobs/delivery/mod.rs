//! Getting every document to the trust center exactly once, and hearing back from there.
//!
//! The store queues each change. The `sender` classifies the queue without the network, and makes an `attempt` with
//! each `submission`. What a target cannot take waits in the `outbox` for a hand-over. Only `kinds` knows how one kind
//! of target differs from another.

mod attempt;
mod back_off;
mod background;
mod bundles;
pub(crate) mod center;
pub mod export;
mod kinds;
pub(crate) mod outbox;
pub(crate) mod sender;
pub(crate) mod study;
pub(crate) mod submission;
mod targets;

pub use cdesk_exchange::delivery::{Credentials, Target, TargetKind, TargetLogin};
use cdesk_model::{DocumentId, Id, Result};
pub use cdesk_store::DeliveryState;
pub use center::CenterAnswer;
pub use kinds::{TargetAbilities, TargetKindRow, target_kinds};
pub use outbox::{Backlog, DeliveryFilter, DeliveryList, DeliveryRow};
pub use targets::{TargetRow, TargetTest};

use self::center::{ask_about_everyone, ask_center};
use self::outbox::{list_deliveries, record_hand_over, save_for_hand_over, show_backlog, show_deliveries};
use self::study::{fetch_study, publish_study};
pub(crate) use self::targets::{delete_target, lock_target};
use self::targets::{list_targets, remove_target, save_target, test_target};
use crate::File;
#[allow(deprecated)]
pub use crate::deprecated::DeliveryShelf;
use crate::kernel::operation::Scope;
use crate::kernel::work::Work;
pub use crate::records::faults::delivery as fault;
pub use crate::records::packages::FetchedStudy;

// An operation that names a target checks its right again in that target's domain.
operations! {
    /// The kinds that a target can be of, and what each can do.
    list_target_kinds(ListTargetKinds {}) -> Vec<TargetKindRow> where Browse;
    list_targets(ListTargets {}) -> Vec<TargetRow> where Browse;
    /// A new target queues the domain's documents, and so does a new address. If the domain is not on this device,
    /// its study is fetched from the target.
    save_target(SaveTarget { target: Target, credentials: Credentials, is_new: bool }) -> TargetRow
        where Administer in Scope::domain(&target.domain);
    /// Tries the settings, saved or not, and sends no document.
    test_target(TestTarget { target: Target, credentials: Credentials }) -> TargetTest
        where Administer in Scope::domain(&target.domain);
    /// Refused while documents are open, unless `force` is given. Also if a no that it has reported would go; see `pass_guard`.
    remove_target(RemoveTarget { name: String, force: bool }) -> () where Administer;
    /// Tries every open document once, whatever the back-off.
    send_now(SendNow { name: String }) -> TargetRow where Export;
    list_deliveries(ListDeliveries { name: String, shelf: DeliveryFilter, skip: u32, most: u32 }) -> DeliveryList where Read;
    /// How far a document is, for each target of its domain.
    show_deliveries(ShowDeliveries { id: DocumentId }) -> Vec<DeliveryRow> where Read in Scope::Document(*id);
    save_for_hand_over(SaveForHandOver { id: DocumentId }) -> File where Export in Scope::Document(*id);
    /// `note` says to whom and how.
    record_hand_over(RecordHandOver { name: String, id: DocumentId, note: String }) -> ()
        where Export in Scope::Document(*id);
    /// Empty without a login. Asking is no activity, so it does not put off the lock.
    show_backlog(ShowBacklog {}) -> Backlog where Anyone;
    /// Puts the final part of the target's study on its server.
    publish_study(PublishStudy { name: String }) -> TargetRow where Design;
    /// From then on the study is also kept up to date in the background.
    fetch_study(FetchStudy { name: String }) -> FetchedStudy where Browse;
    /// Asks each of the domain's targets what it holds on the person. Their status then includes it.
    ask_center(AskCenter { domain: String, ids: Vec<Id> }) -> Vec<CenterAnswer> where Read in Scope::domain(domain);
    /// The same for everyone known here, from one target. Gives their number.
    ask_about_everyone(AskAboutEveryone { name: String }) -> usize where Read;
}

fn list_target_kinds(_: &Work, _: ListTargetKinds) -> Result<Vec<TargetKindRow>> {
    Ok(target_kinds())
}

fn send_now(work: &Work, SendNow { name }: SendNow) -> Result<TargetRow> {
    let (_lock, stored_target) = targets::lock_target(work, &name, cdesk_model::Right::Export)?;
    sender::Sender::new(work, stored_target).send_all()?;
    targets::row(work, &name)
}
