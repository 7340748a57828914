//! Studies and documents as other systems see them. Bytes in, bytes out, and no clock.
//!
//! [`read_study`] takes a gICS export or a study package; [`gics`] and [`package`] write them. Every text file comes
//! in through [`text::decode`]. [`fhir`] turns forms and documents into transaction Bundles.
//! [`delivery`] alone uses the network, and [`transfer`] packs exports for where there is none.

pub mod delivery;
mod deprecated;
pub mod fault;
pub mod fhir;
pub mod gics;
mod import;
pub mod json;
pub mod package;
pub mod prose;
pub mod table;
pub mod text;
pub mod transfer;

pub use import::{Imported, LARGEST_FILE, Reading, read_study};
