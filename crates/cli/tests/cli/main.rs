mod conformance;
mod main_job;
mod support;
