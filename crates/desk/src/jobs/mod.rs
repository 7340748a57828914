//! One folder for each job. No job uses another.

pub mod access;
pub mod authoring;
pub mod capture;
pub mod delivery;
pub mod evidence;
pub mod office;
pub mod site;
