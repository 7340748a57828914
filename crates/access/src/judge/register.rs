//! Finds what each patient has laid down. A no counts wherever it may be theirs, a yes only where it surely is.

use std::collections::BTreeSet;

use smallvec::SmallVec;

use crate::consents::Subject;
use crate::patient_index::{Named, Patient};
use crate::tree::local_part;
use crate::{Consents, Identifier, PatientIndex, QuickMap};

pub struct Entry<'a, T> {
    pub subject: &'a Subject,
    pub permits: bool,
    pub content: T,
}

pub struct Register<'a, T> {
    entries: Vec<Entry<'a, T>>,
    by_name: QuickMap<String, Vec<usize>>,
    /// For each Patient of the data. Absent if they cannot be told from someone who has said no.
    by_patient: Vec<Option<SmallVec<[usize; 2]>>>,
    /// The systems in which a no is filed under an identifier.
    denying_systems: BTreeSet<&'a str>,
    /// The systems in which there are further noes, which are among the entries only for the Patients of the data.
    unlisted_systems: &'a [String],
    /// A no is filed under a Bundle's inner address that leads to no Patient, so it could be anyone's.
    has_stray_no: bool,
}

impl<'a, T> Register<'a, T> {
    pub fn new(entries: Vec<Entry<'a, T>>, consents: &'a Consents, patient_index: &PatientIndex) -> Self {
        let mut by_name = QuickMap::<_, Vec<_>>::with_capacity_and_hasher(entries.len(), Default::default());
        let mut denying_systems = BTreeSet::new();
        for (position, Entry { subject, permits, .. }) in entries.iter().enumerate() {
            if *permits && subject.is_ambiguous {
                continue;
            }
            let shortened = subject.addresses.iter().filter(|_| !permits).map(|address| local_part(address).to_owned());
            let names = subject.addresses.iter().cloned().chain(subject.identifiers.iter().map(Identifier::name));
            for name in names.chain(shortened) {
                by_name.entry(name).or_default().push(position);
            }
            if !permits && subject.needs_identifier {
                denying_systems.extend(subject.identifiers.iter().map(|identifier| identifier.system.as_str()));
            }
        }
        let has_stray_no = entries.iter().any(|Entry { subject, permits, .. }| {
            let leads_nowhere =
                |address: &String| address.starts_with("urn:") && patient_index.called(address).is_empty();
            !permits && subject.identifiers.is_empty() && subject.addresses.iter().all(leads_nowhere)
        });
        let unlisted_systems = &consents.unlisted_noes;
        let mut register =
            Self { entries, by_name, by_patient: Vec::new(), denying_systems, unlisted_systems, has_stray_no };
        register.by_patient =
            patient_index.patients.iter().map(|patient| register.find(patient).map(SmallVec::from_iter)).collect();
        register
    }

    fn under(&self, name: &str) -> impl Iterator<Item = usize> + use<'_, T> {
        self.by_name.get(name).into_iter().flatten().copied()
    }

    fn find(&self, Patient { addresses, identifiers, .. }: &Patient) -> Option<Vec<usize>> {
        let mut found = Vec::from_iter(addresses.iter().flat_map(|address| self.under(address)));
        // Two servers may each have a Patient/1.
        found.retain(|position| {
            let Entry { subject, permits, .. } = &self.entries[*position];
            !permits
                || !subject.identifiers.iter().any(|theirs| identifiers.iter().any(|ours| ours.system == theirs.system))
        });
        found.extend(identifiers.iter().flat_map(|identifier| self.under(&identifier.name())));
        found.sort_unstable();
        found.dedup();
        (!found.is_empty() || self.rules_out_a_no(identifiers)).then_some(found)
    }

    /// Whether a patient for whom nothing is found has surely laid down no no.
    fn rules_out_a_no(&self, identifiers: &[Identifier]) -> bool {
        let is_comparable = identifiers.iter().any(|id| self.denying_systems.contains(id.system.as_str()));
        let was_looked_up = identifiers.iter().any(|id| self.unlisted_systems.contains(&id.system));
        !self.has_stray_no
            && (is_comparable || self.denying_systems.is_empty())
            && (was_looked_up || self.unlisted_systems.is_empty())
    }

    /// What each patient among `named` has laid down, or nothing for one who cannot be established.
    pub fn of<'n>(&self, named: &'n [Named<'n>]) -> Vec<(&'n Named<'n>, Option<Vec<&Entry<'a, T>>>)> {
        let entries = |positions: &[usize]| Vec::from_iter(positions.iter().map(|position| &self.entries[*position]));
        let mut patients = Vec::with_capacity(named.len());
        for one in named {
            let found = match one {
                Named::Known(position) => self.by_patient[*position].as_deref().map(entries),
                Named::Absent(address) => {
                    let denies = self.under(local_part(address)).filter(|position| !self.entries[*position].permits);
                    let found = entries(&Vec::from_iter(self.under(address).chain(denies)));
                    (!found.is_empty() || self.rules_out_a_no(&[])).then_some(found)
                }
                Named::Vague(name) | Named::Perhaps(name) => self.by_name.get(&**name).map(|found| entries(found)),
            };
            if found.is_some() || !matches!(one, Named::Perhaps(_)) {
                patients.push((one, found));
            }
        }
        patients
    }
}
