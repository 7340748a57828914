//! The patient and encounter compartments of FHIR R4.

use std::sync::LazyLock;

use crate::QuickMap;

/// The elements through which a type of resource belongs to a compartment, each as its path of keys.
#[derive(Debug, Default)]
pub struct Membership {
    pub patient: Vec<Vec<&'static str>>,
    pub encounter: Vec<Vec<&'static str>>,
}

impl Membership {
    pub fn is_possible(&self) -> bool {
        !self.patient.is_empty() || !self.encounter.is_empty()
    }
}

/// Whether a resource of this type may be a patient's although it names none. R4 lists no element for the five here.
pub fn is_personal(kind: &str) -> bool {
    matches!(kind, "Binary" | "Contract" | "GuidanceResponse" | "Parameters" | "Task")
        || of(kind).is_none_or(Membership::is_possible)
}

/// Whether R4 or a later release could have this type. A misspelt `Patient` must not pass for something else.
pub fn is_type(kind: &str) -> bool {
    let is_misspelt = || cdesk_model::access::resource_types().any(|known| known.eq_ignore_ascii_case(kind));
    of(kind).is_some() || (kind.bytes().all(|byte| byte.is_ascii_alphabetic()) && !is_misspelt())
}

/// Nothing for a type that R4 does not have.
pub fn of(kind: &str) -> Option<&'static Membership> {
    static TABLE: LazyLock<QuickMap<&str, Membership>> = LazyLock::new(|| {
        let mut table =
            QuickMap::from_iter(cdesk_model::access::resource_types().map(|kind| (kind, Membership::default())));
        for line in include_str!("compartments.txt").lines().filter(|line| !line.starts_with('#')) {
            let mut columns = line.split('|');
            let kind = columns.next().unwrap_or_default().trim();
            let mut paths = || {
                columns.next().unwrap_or_default().split_whitespace().map(|path| path.split('.').collect()).collect()
            };
            table.insert(kind, Membership { patient: paths(), encounter: paths() });
        }
        table
    });
    TABLE.get(kind)
}
