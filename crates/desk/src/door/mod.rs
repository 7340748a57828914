//! The one door: operations, each with a name, typed input and output, and the right that it needs.

mod typescript;

use cdesk_model::fault::unexpected;
use cdesk_model::{DocumentId, Result, Right};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use ts_rs::TS;
pub use typescript::typescript;

use crate::work::Work;
use crate::{Desk, File, fault};

/// Declares a job's operations, and lists them in its `OPERATIONS`:
///
/// `function(Input { field: Type }) -> Output where Right in scope;`
///
/// `function(&Work, Input)` does the work. In place of a [`Right`] may stand `Anyone` or `Login`. The [`Scope`] sees
/// the fields by reference, and is `Scope::Anywhere` if left out.
macro_rules! operations {
    ($(
        $(#[$doc:meta])*
        $name:ident($input:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty),* $(,)? }) -> $output:ty
            where $needs:ident $(in $scope:expr)?;
    )*) => {
        $(
            $(#[$doc])*
            #[derive(serde::Deserialize, ts_rs::TS)]
            #[serde(rename_all = "camelCase", deny_unknown_fields)]
            #[ts(optional_fields = nullable)]
            pub struct $input { $($(#[$field_doc])* pub $field: $type),* }

            impl $crate::Operation for $input {
                const NAME: &str = stringify!($name);
                const NEEDS: $crate::door::Needs = operations!(@needs $needs);
                type Output = $output;

                #[allow(unused_variables)]
                fn scope(&self) -> $crate::door::Scope {
                    let Self { $($field),* } = self;
                    operations!(@scope $($scope)?)
                }

                fn perform(self, work: &$crate::work::Work) -> cdesk_model::Result<$output> {
                    $name(work, self)
                }
            }
        )*

        pub(crate) const OPERATIONS: &[$crate::door::Listed] = &[$($crate::door::Listed::of::<$input>()),*];
    };
    (@needs Anyone) => { $crate::door::Needs::Nothing };
    (@needs Login) => { $crate::door::Needs::Login };
    (@needs $right:ident) => { $crate::door::Needs::Right(cdesk_model::Right::$right) };
    (@scope) => { $crate::door::Scope::Anywhere };
    (@scope $scope:expr) => { $scope };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Needs {
    Nothing,
    Login,
    Right(Right),
}

/// Where the user must hold the right.
#[derive(Clone, Debug, PartialEq)]
pub enum Scope {
    /// In at least one domain. The operation itself keeps to the domains that the user may see.
    Anywhere,
    /// In all domains, also future ones.
    Device,
    Domain(String),
    /// In the domain of this document.
    Document(DocumentId),
    /// In the domain of this draft, or of the document that it has become.
    Draft(DocumentId),
    /// Like `Draft`, and it also answers while the participant has this draft before them.
    Participant(DocumentId),
    /// Reveals nothing of anyone, and so answers in participant mode too.
    Session,
}

impl Scope {
    pub fn domain(name: &str) -> Self {
        Self::Domain(name.to_owned())
    }
}

pub trait Operation: DeserializeOwned + TS + 'static {
    const NAME: &str;
    const NEEDS: Needs;
    type Output: Replying + TS + 'static;

    fn scope(&self) -> Scope;
    /// Only [`Desk::run`] can make a `Work`, so nothing is performed unchecked.
    fn perform(self, work: &Work) -> Result<Self::Output>;
}

pub enum Reply {
    Json(Value),
    /// Crosses to the window raw.
    File(File),
}

pub trait Replying {
    fn reply(self) -> Result<Reply>;
}

impl<T: Serialize> Replying for T {
    fn reply(self) -> Result<Reply> {
        Ok(Reply::Json(serde_json::to_value(self).map_err(|error| unexpected(error.to_string()))?))
    }
}

impl Replying for File {
    fn reply(self) -> Result<Reply> {
        Ok(Reply::File(self))
    }
}

/// An operation with its types erased.
pub(crate) struct Listed {
    name: &'static str,
    call: fn(&Desk, Value, Vec<u8>) -> Result<Reply>,
    declare: fn(&mut typescript::Declarations),
}

impl Listed {
    pub const fn of<O: Operation>() -> Self {
        Self { name: O::NAME, call: call::<O>, declare: typescript::Declarations::operation::<O> }
    }
}

fn call<O: Operation>(desk: &Desk, input: Value, upload: Vec<u8>) -> Result<Reply> {
    let operation: O = serde_json::from_value(input).map_err(|error| fault::input_unusable(error.to_string()))?;
    desk.run_with(operation, upload)?.reply()
}

fn listed() -> impl Iterator<Item = &'static Listed> {
    crate::JOBS.iter().copied().flatten()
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
