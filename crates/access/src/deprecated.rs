//! Names of earlier releases, for programs that use them. Nothing in Consent Desk does.
#![allow(deprecated)]

use cdesk_model::Result;

use crate::release::{Report, Sink, filter_resources};
use crate::{Judge, PatientIndex, Source, Watch};

#[deprecated(note = "use `PatientIndex`")]
pub type Roster = PatientIndex;

#[deprecated(note = "use `filter_resources`")]
pub fn sift(sources: &[Source], judge: &dyn Judge, sink: &mut dyn Sink, watch: Watch) -> Result<Report> {
    filter_resources(sources, judge, sink, watch)
}
