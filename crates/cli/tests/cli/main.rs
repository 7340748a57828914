mod conformance;
mod main_job;
mod office;
mod status;
mod support;
