//! The study office: checks, worklists, the dashboard and the list of participants.

pub mod dashboard;
pub mod participants;
pub mod quality;
pub mod worklist;
