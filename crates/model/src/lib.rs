//! Studies, documents and their rules. No I/O and no clock: callers pass the time in.
//!
//! A [`Study`] is a [`Domain`] with its policies, modules and templates. A [`Form`] is one template with everything it
//! refers to. An [`Entry`] is what someone fills in, and [`saving`] turns it into a [`Document`] or into a [`Refusal`]
//! that lists every [`Problem`]. [`dates`] says from when and until when each answer holds. What a person's
//! documents permit together is for the crate `cdesk-permission` to say; [`standing`] has gICS's rules for that.

#[macro_use]
mod macros;

mod about;
pub mod access;
mod attachment;
pub mod catalogue;
pub mod comparison;
mod composition;
pub mod dates;
mod deprecated;
mod document;
mod domain;
pub mod draft;
pub mod editing;
mod entry;
mod expiration;
pub mod fault;
mod field;
mod form;
pub mod gaps;
mod ids;
mod key;
mod language;
mod later;
mod markup;
pub mod merge;
pub mod mii;
mod module;
pub mod outlook;
mod problem;
mod properties;
mod quality;
pub mod redaction;
pub mod release;
pub mod richtext;
pub mod saving;
mod signer;
mod staff;
pub mod standing;
mod status;
mod strokes;
mod study;
mod template;
mod time;
pub mod translation;
mod values;
mod version;
mod wording;

pub use about::{About, Item, ItemKind, Release};
pub use attachment::{Attachment, Bytes, Digest, MediaType};
pub use document::{Confirmation, CopyKind, Document, DocumentId, Handover, Scan, Signature};
pub use domain::{Domain, IdType, QualityControl, Settings, VersionFormats};
pub use entry::{Entry, SignatureEntry};
pub use expiration::{Delay, Expiration, Period};
pub use field::{Choice, DatePattern, Field, FieldType, FieldValue};
pub use form::{Form, Part};
pub use ids::Ids;
pub use key::{ModuleKey, PolicyKey, TemplateKey};
pub use language::{Language, Localized};
pub use later::{Changed, LaterChange};
pub use module::{AssignedPolicy, Module, Policy, Question};
pub use problem::{Fact, Place, Problem, Refusal, Result, Term};
pub use properties::Properties;
pub use quality::{QcProblem, QcProblemKind, QcRecord};
pub use richtext::Html;
pub use signer::{Role, Signer};
pub use staff::{Right, Roles, StaffRole, User, UserId};
pub use status::{Class, Status};
pub use strokes::Strokes;
pub use study::Study;
pub use template::{AssignedModule, Template, TemplateType};
pub use time::{Day, Moment, When, Zone};
pub use values::SiteValues;
pub use version::{Version, VersionFormat};
pub use wording::Worded;
