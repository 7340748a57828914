//! What an imported study does to the stored one: each item is added, kept, replaced or refused.

mod differences;

use differences::{Comparable, about_differs, aspects, frozen_differs};
use serde::Serialize;
use ts_rs::TS;

use crate::access::fault::dated_policy_missing;
use crate::editing::final_items::{self, Editable};
use crate::studies::composition;
use crate::{Domain, Item, ItemKind, Localized, Problem, Study, Term, Zone, fault};

/// How much of an item a file can hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fidelity {
    Lossless,
    /// No translations, parents, signers or links, so their absence is no difference.
    Gics,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Outcome {
    Added,
    Kept,
    /// A stored draft gives way to the file's content, or a final item takes over a later edit that is allowed.
    Replaced,
    Refused,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Change {
    pub kind: ItemKind,
    pub key: String,
    pub label: Localized<String>,
    pub outcome: Outcome,
}

#[derive(Debug, Default)]
pub struct Report {
    pub changes: Vec<Change>,
    pub notes: Vec<Problem>,
    /// With any of these, nothing may be stored.
    pub problems: Vec<Problem>,
}

/// When a final item's end dates may differ from the stored ones, which then stay, without refusing the file.
#[derive(Clone, Copy, PartialEq)]
enum OtherEndDates {
    /// The file is from before they were changed here.
    IfOlder,
    Always,
}

/// The study as it would be stored.
pub fn merge(stored: Option<Study>, incoming: Study, fidelity: Fidelity) -> (Study, Report) {
    merge_allowing(stored, incoming, fidelity, OtherEndDates::IfOlder)
}

/// The same for what another desk has exported or published. Each desk may have missed an edit of an end date, and
/// refusing the study for that would refuse the withdrawals that come with it.
pub fn merge_from_desk(stored: Option<Study>, incoming: Study) -> (Study, Report) {
    merge_allowing(stored, incoming, Fidelity::Lossless, OtherEndDates::Always)
}

fn merge_allowing(stored: Option<Study>, incoming: Study, fidelity: Fidelity, dates: OtherEndDates) -> (Study, Report) {
    let mut report = Report::default();
    let Study { domain, policies, modules, templates } = incoming;

    let mut study = match stored {
        Some(mut study) => {
            merge_domain(&mut study.domain, domain, fidelity, &mut report);
            study
        }
        None => {
            report.record(&domain, Outcome::Added);
            Study::new(domain)
        }
    };
    merge_items(&mut study.policies, policies, &study.domain, fidelity, dates, &mut report);
    merge_items(&mut study.modules, modules, &study.domain, fidelity, dates, &mut report);
    merge_items(&mut study.templates, templates, &study.domain, fidelity, dates, &mut report);
    report.problems.extend(study.problems());
    report.notes.extend(study.missing_dated_policies().into_iter().map(dated_policy_missing));
    (study, report)
}

impl Report {
    fn record<T: Item>(&mut self, item: &T, outcome: Outcome) {
        self.changes.push(Change { kind: T::KIND, key: item.key_text(), label: item.label(), outcome });
    }

    fn keep(&mut self, item: &impl Item, aspects: Vec<Term>) {
        self.notes.extend((!aspects.is_empty()).then(|| fault::stored_kept(aspects).within(item.mention())));
    }
}

/// Whether the author has edited the item since it was stored here, in ways that were allowed on that day.
fn is_later_edit<T: Editable>(old: &T, new: &T, zone: &Zone) -> bool {
    let edited = new.about().updated.filter(|edited| Some(*edited) > old.about().updated);
    edited.is_some_and(|edited| final_items::check(old, new, zone.day_of(edited)).is_none())
}

/// Whether nothing of substance differs but end dates, which an author may move, and that is allowed.
fn is_excused<T: Comparable>(old: &T, new: &T, fidelity: Fidelity, dates: OtherEndDates) -> bool {
    let is_older = new.about().updated < old.about().updated;
    let mut stored = old.clone();
    let mut aligned = new.clone();
    for (theirs, ours) in aligned.expirations().into_iter().zip(stored.expirations()) {
        theirs.date = ours.date;
    }
    (is_older || dates == OtherEndDates::Always)
        && old.substance_differs(&aligned, fidelity).is_empty()
        && frozen_differs(old.about(), new.about()).is_empty()
}

fn merge_items<T: Comparable>(
    stored: &mut Vec<T>,
    incoming: Vec<T>,
    domain: &Domain,
    fidelity: Fidelity,
    dates: OtherEndDates,
    report: &mut Report,
) {
    for key in composition::repeated(incoming.iter().map(Item::key_text)) {
        report.problems.push(fault::name_repeated(key).within(T::KIND));
    }
    for mut new in incoming {
        let key = new.key_text();
        let Some(old) = stored.iter_mut().find(|old| old.key_text() == key) else {
            report.record(&new, Outcome::Added);
            stored.push(new);
            continue;
        };
        // A gICS file has the site values written out.
        let seen = if fidelity == Fidelity::Gics { old.filled(&domain.values) } else { old.clone() };
        let substance = [seen.substance_differs(&new, fidelity), frozen_differs(old.about(), new.about())].concat();
        if (old.is_final() || substance.is_empty()) && is_later_edit(old, &new, &domain.time_zone) {
            report.record(&new, Outcome::Replaced);
            *old = new;
        } else if substance.is_empty() {
            report.record(old, Outcome::Kept);
            report.keep(old, [about_differs(old.about(), new.about()), seen.detail_differs(&new, fidelity)].concat());
            if !old.is_final() {
                old.about_mut().release = new.about_mut().release.take();
            }
        } else if old.is_final() && is_excused(&seen, &new, fidelity, dates) {
            report.record(old, Outcome::Kept);
            report.keep(old, substance);
        } else if old.is_final() {
            report.record(old, Outcome::Refused);
            report.problems.push(fault::released_differs(substance).within(old.mention()));
        } else {
            report.record(&new, Outcome::Replaced);
            report.notes.push(fault::draft_replaced(substance).within(old.mention()));
            *old = new;
        }
    }
}

/// Id types and site values are only ever added: documents and drafts here may need those that the file lacks.
fn merge_domain(old: &mut Domain, mut new: Domain, fidelity: Fidelity, report: &mut Report) {
    for id_type in new.id_types.iter().filter(|id_type| old.id_type(&id_type.name).is_none()) {
        report.notes.push(fault::id_type_added(&id_type.name).within(old.mention()));
    }
    let complete = |domain: &mut Domain, from: &Domain| {
        let missing = Vec::from_iter(from.id_types.iter().filter(|id| domain.id_type(&id.name).is_none()).cloned());
        domain.id_types.extend(missing);
        for (name, value) in &from.values.0 {
            domain.values.0.entry(name.clone()).or_insert_with(|| value.clone());
        }
    };
    complete(old, &new);
    complete(&mut new, old);
    new.about.created = old.about.created;
    new.about.release = old.about.release.clone().or(new.about.release);
    if is_later_edit(old, &new, &old.time_zone) {
        report.record(&new, Outcome::Replaced);
        *old = new;
        return;
    }
    report.record(old, Outcome::Kept);
    let lossless = fidelity == Fidelity::Lossless;
    let own = aspects([
        ("aspect.settings", old.settings != new.settings || old.version_formats != new.version_formats),
        ("aspect.expiry", old.expiration != new.expiration),
        ("aspect.logo", new.logo.is_some() && old.logo != new.logo),
        ("aspect.organization", lossless && old.organization != new.organization),
        ("aspect.values", old.values != new.values),
        ("aspect.access", lossless && old.admin_policies != new.admin_policies),
        ("aspect.dataDates", lossless && old.data_dates != new.data_dates),
        ("aspect.timeZone", lossless && old.time_zone != new.time_zone),
    ]);
    report.keep(old, [about_differs(&old.about, &new.about), own].concat());
}
