//! A study as it is stored: its domain, policies, modules and templates, and who may work on it.

pub mod about;
pub mod access;
pub mod answer;
pub mod composition;
pub mod domain;
pub mod field;
pub mod form;
pub mod gaps;
pub mod mii;
pub mod module;
pub mod quality_result;
pub mod signer;
pub mod staff;
pub mod study;
pub mod template;
pub mod translation;
pub mod values;
pub mod wording;
