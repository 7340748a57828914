//! The problems that both the records and a job report. Each job offers its own under the name `fault`.

pub mod bedside;
pub mod delivery;
pub mod paper;
pub mod quality;
pub mod status;
pub mod transfer;
