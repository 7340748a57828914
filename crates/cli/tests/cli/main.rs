mod conformance;
mod main_job;
mod status;
mod support;
