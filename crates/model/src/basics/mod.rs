//! Problems, languages, times, keys and ids: what all else is made of.

#[macro_use]
mod macros;

pub mod attachment;
pub mod catalogue;
pub mod expiration;
pub mod fault;
pub mod ids;
pub mod key;
pub mod language;
pub mod names;
pub mod problem;
pub mod properties;
pub mod time;
pub mod version;
