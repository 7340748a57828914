//! gICS's exchange format. JSON and XML have the same names and nesting, so both pass through one JSON tree.

mod contact;
mod expiry;
mod losses;
mod read;
mod record;
mod settings;
mod write;
pub(crate) mod xml;

use cdesk_model::VersionFormat;

pub(crate) use read::read;
pub use write::{Written, write};

pub(crate) const ROOT: &str = "ExchangeFormatDefinition";

const CONVERTER_PACKAGE: &str = "org.emau.icmvc.ganimed.ttp.cm2.version.";
const CONVERTERS: [(VersionFormat, &str); 4] = [
    (VersionFormat::Major, "SimpleVersionConverter"),
    (VersionFormat::MajorMinor, "MajorMinorVersionConverter"),
    (VersionFormat::MajorMinorMaintenance, "MajorMinorMaintenanceVersionConverter"),
    (VersionFormat::MajorMinorChar, "MajorMinorCharVersionConverter"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "UPPERCASE")]
pub enum Syntax {
    Json,
    Xml,
}
