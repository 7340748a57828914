//! An export that travels without a network: files with a [`Manifest`], in a folder or in a zip archive that may be
//! encrypted with age.

mod archive;
pub mod fault;
mod manifest;

pub use archive::{ArchiveReader, ArchiveWriter, Container, KeyPair, Recipient};
pub use manifest::{AuditHead, Heading, Manifest, ManifestWriter};
