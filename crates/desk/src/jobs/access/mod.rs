//! Putting consent to work: finding Consents and cohorts, writing access Consents, and releasing data.

mod by_policy;
mod by_scope;
mod cohort;
mod earlier;
mod export;
pub mod fault;
mod output;
mod patients;
mod person;
mod prefilter;
mod prepared;
mod search;
mod systems;
mod terms;
mod uploads;

use std::path::PathBuf;

pub use cdesk_access::release::{Report, Sink, Writer};
pub use cdesk_access::search::{Query, in_files};
pub use cdesk_access::{Decision, Found, Regime, Source, Wording};
use cdesk_exchange::fhir::MiiEdition;
use cdesk_model::{Day, Language, When};
pub use cohort::{Cohort, CohortFormat, Member};
pub use export::ExportedAccess;
pub use output::{Released, Staged};
pub use prepared::{Basis, PreparedRelease, Request};
pub use search::ResultType;
pub use systems::IdSystem;
pub use terms::{DateCheck, DatesChecked, PolicyTerms, ScopeTerms};
pub use uploads::{ReleaseBasis, Survey};

use self::cohort::{save_cohort, show_cohort};
use self::export::export_access;
use self::search::search_consents;
use self::uploads::{add_data, clear_data, release_data, survey_data};
use crate::File;
#[allow(deprecated)]
pub use crate::deprecated::Hearing;
use crate::kernel::operation::Scope;

operations! {
    /// A FHIR search, answered with a searchset Bundle.
    search_consents(SearchConsents {
        query: String,
        /// By default all that the user may export.
        domain: Option<String>,
        /// By default the result type that the query names as a category, else documents.
        by: Option<ResultType>,
        /// The moment whose state is searched. By default now.
        at: Option<When>,
        mii: Option<MiiEdition>,
    }) -> File where Export in domain.as_deref().map_or(Scope::Anywhere, Scope::domain);
    /// Who permits all these policies for the whole day, by default today, and has not said no since.
    show_cohort(ShowCohort { domain: String, policies: Vec<String>, day: Option<Day> }) -> Cohort
        where Read in Scope::domain(domain);
    save_cohort(SaveCohort {
        domain: String,
        policies: Vec<String>,
        day: Option<Day>,
        format: CohortFormat,
        language: Language,
    }) -> File where Export in Scope::domain(domain);
    /// Each participant's present state, and the admin policies, as Consents for an enforcing FHIR store.
    export_access(ExportAccess {
        domain: String,
        folder: PathBuf,
        /// Makes a folder for the domain inside `folder`.
        subfolder: Option<bool>,
    }) -> ExportedAccess where Export in Scope::domain(domain);
    /// Takes the next piece of a dropped file. At `offset` 0 a new file starts.
    add_data(AddData { name: String, offset: usize }) -> () where Export;
    /// Forgets the dropped files.
    clear_data(ClearData {}) -> () where Export;
    /// Which identifiers the Patients have, in the files of `folder` or else in the dropped ones.
    survey_data(SurveyData { domain: String, folder: Option<PathBuf> }) -> Survey where Export in Scope::domain(domain);
    /// Writes what may be released of the same files into a new folder inside `output`, or without one only reports.
    release_data(ReleaseData {
        domain: String,
        folder: Option<PathBuf>,
        basis: ReleaseBasis,
        systems: Vec<IdSystem>,
        output: Option<PathBuf>,
    }) -> Released where Export in Scope::domain(domain);
}
