//! Studies, documents and their rules. No I/O and no clock: callers pass the time in.
//!
//! A [`Study`] is a [`Domain`] with its policies, modules and templates. A [`Form`] is one template with everything it
//! refers to. An [`Entry`] is what someone fills in, and [`saving`] turns it into a [`Document`] or into a [`Error`]
//! that lists every [`Problem`]. [`dates`] says from when and until when each answer holds. What a person's
//! documents permit together is for the crate `cdesk-permission` to say; [`status`] has gICS's rules for that.
//!
//! The folders are layers, and each uses only those before it: `basics`, `text`, `studies`, `documents`, `status`,
//! `authoring`.

#[macro_use]
mod basics;

mod authoring;
mod deprecated;
mod documents;
pub mod status;
mod studies;
mod text;

pub use authoring::{comparison, editing, finalization, merge};
pub use basics::attachment::{Attachment, Bytes, Digest, MediaType};
pub use basics::expiration::{Delay, Expiration, Period};
pub use basics::ids::{Id, Ids};
pub use basics::key::{ModuleKey, PolicyKey, TemplateKey};
pub use basics::language::{Language, Localized};
pub use basics::names::{DomainName, PolicyName};
pub use basics::problem::{Error, Fact, FaultCode, Place, Problem, Result, Term};
pub use basics::properties::Properties;
pub use basics::time::{Day, Moment, When, Zone};
pub use basics::version::{Version, VersionFormat};
pub use basics::{catalogue, fault};
#[allow(deprecated)]
pub use deprecated::*;
pub use documents::document::{Confirmation, CopyKind, Document, DocumentId, Handover, Scan, Signature};
pub use documents::entry::{Entry, SignatureEntry};
pub use documents::later::{Changed, LaterChange};
pub use documents::quality::{QcProblem, QcProblemKind, QcRecord};
pub use documents::strokes::Strokes;
pub use documents::{dates, draft, redaction, saving};
pub use studies::about::{About, Finalization, Item, ItemKind};
pub use studies::answer::{Answer, ConsentStatus};
pub use studies::domain::{Domain, IdType, QualityControl, Settings, VersionFormats};
pub use studies::field::{Choice, DatePattern, Field, FieldType, FieldValue};
pub use studies::form::{Form, Part};
pub use studies::module::{AssignedPolicy, Module, Policy, Question};
pub use studies::quality_result::QualityResult;
pub use studies::signer::{Role, Signer};
pub use studies::staff::{Right, Roles, StaffRole, User, UserId};
pub use studies::study::Study;
pub use studies::template::{AssignedModule, Template, TemplateType};
pub use studies::values::SiteValues;
pub use studies::wording::Worded;
pub use studies::{access, gaps, mii, translation};
pub use text::richtext;
pub use text::richtext::Html;
