//! All operations by name, as the app calls them.

pub mod guarded_changes;

use cdesk_model::Result;
use cdesk_model::fault::unexpected;
use serde_json::Value;

use crate::kernel::operation::Listed;
pub use crate::kernel::operation::{Needs, Operation, Reply, Replying, Scope};
use crate::{Desk, jobs, kernel, records};

/// Every module with operations.
const OPERATIONS: &[&[Listed]] = &[
    guarded_changes::OPERATIONS,
    jobs::access::OPERATIONS,
    jobs::authoring::comparing::OPERATIONS,
    jobs::authoring::designer::OPERATIONS,
    jobs::authoring::printing::OPERATIONS,
    jobs::capture::bedside::OPERATIONS,
    jobs::capture::paper::OPERATIONS,
    jobs::capture::screen::OPERATIONS,
    jobs::delivery::OPERATIONS,
    jobs::delivery::export::OPERATIONS,
    jobs::evidence::OPERATIONS,
    jobs::office::dashboard::OPERATIONS,
    jobs::office::participants::OPERATIONS,
    jobs::office::quality::OPERATIONS,
    jobs::office::worklist::OPERATIONS,
    jobs::site::session::OPERATIONS,
    jobs::site::texts::OPERATIONS,
    jobs::site::transfer::OPERATIONS,
    jobs::site::users::OPERATIONS,
    kernel::pages::OPERATIONS,
    kernel::progress::OPERATIONS,
    records::clock::OPERATIONS,
    records::documents::OPERATIONS,
    records::import::OPERATIONS,
    records::status::OPERATIONS,
    records::studies::OPERATIONS,
];

/// The content of `ui/src/lib/api/types.ts`. Panics if two operations or types share a name.
pub fn typescript() -> String {
    kernel::typescript::declare(listed())
}

fn listed() -> impl Iterator<Item = &'static Listed> {
    OPERATIONS.iter().copied().flatten()
}

pub fn names() -> Vec<&'static str> {
    listed().map(|operation| operation.name).collect()
}

impl Desk {
    /// Runs an operation by name. `upload` is the file that it reads, if any.
    pub fn call(&self, name: &str, input: Value, upload: Vec<u8>) -> Result<Reply> {
        let operation = listed().find(|operation| operation.name == name);
        let call = operation.ok_or_else(|| unexpected(format!("no operation {name}")))?.call;
        // A bug must reach the user as a message and not as a button that never answers. Transactions roll back.
        let guarded = std::panic::AssertUnwindSafe(|| call(self, input, upload));
        std::panic::catch_unwind(guarded).unwrap_or_else(|_| Err(unexpected(name).into()))
    }
}
