//! Operations, each with a name, typed input and output, and the right that it needs.

use cdesk_model::fault::unexpected;
use cdesk_model::{DocumentId, Result, Right};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use ts_rs::TS;

use crate::kernel::fault;
use crate::kernel::typescript;
use crate::kernel::work::Work;
use crate::{Desk, File};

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
                const NEEDS: $crate::kernel::operation::Needs = operations!(@needs $needs);
                type Output = $output;

                #[allow(unused_variables)]
                fn scope(&self) -> $crate::kernel::operation::Scope {
                    let Self { $($field),* } = self;
                    operations!(@scope $($scope)?)
                }

                fn perform(self, work: &$crate::kernel::work::Work) -> cdesk_model::Result<$output> {
                    $name(work, self)
                }
            }
        )*

        pub(crate) const OPERATIONS: &[$crate::kernel::operation::Listed] = &[$($crate::kernel::operation::Listed::of::<$input>()),*];
    };
    (@needs Anyone) => { $crate::kernel::operation::Needs::Nothing };
    (@needs Login) => { $crate::kernel::operation::Needs::Login };
    (@needs $right:ident) => { $crate::kernel::operation::Needs::Right(cdesk_model::Right::$right) };
    (@scope) => { $crate::kernel::operation::Scope::Anywhere };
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
    pub name: &'static str,
    pub call: fn(&Desk, Value, Vec<u8>) -> Result<Reply>,
    pub declare: fn(&mut typescript::Declarations),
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
