//! What an imported study does to the stored one: each item is added, kept, replaced or refused.

use serde::Serialize;
use ts_rs::TS;

use crate::editing::released::{self, Editable};
use crate::richtext::Block;
use crate::{
    About, Domain, Html, Item, ItemKind, Language, Localized, Module, Policy, Problem, SiteValues, Study, Template,
    Term, Zone, composition, fault,
};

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
    /// A stored draft gives way to the file's content, or a released item takes over a later edit that is allowed.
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

/// The study as it would be stored.
pub fn merge(stored: Option<Study>, incoming: Study, fidelity: Fidelity) -> (Study, Report) {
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
    merge_items(&mut study.policies, policies, &study.domain, fidelity, &mut report);
    merge_items(&mut study.modules, modules, &study.domain, fidelity, &mut report);
    merge_items(&mut study.templates, templates, &study.domain, fidelity, &mut report);
    report.problems.extend(study.problems());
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
    edited.is_some_and(|edited| released::check(old, new, zone.day_of(edited)).is_none())
}

fn merge_items<T: Comparable>(
    stored: &mut Vec<T>,
    incoming: Vec<T>,
    domain: &Domain,
    fidelity: Fidelity,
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
        if (old.is_released() || substance.is_empty()) && is_later_edit(old, &new, &domain.time_zone) {
            report.record(&new, Outcome::Replaced);
            *old = new;
        } else if substance.is_empty() {
            report.record(old, Outcome::Kept);
            report.keep(old, [about_differs(old.about(), new.about()), seen.detail_differs(&new, fidelity)].concat());
            if !old.is_released() {
                old.about_mut().release = new.about_mut().release.take();
            }
        } else if old.is_released() {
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
    (new.about.created, new.about.release) = (old.about.created, old.about.release.clone().or(new.about.release));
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
        ("aspect.timeZone", lossless && old.time_zone != new.time_zone),
    ]);
    report.keep(old, [about_differs(&old.about, &new.about), own].concat());
}

fn frozen_differs(old: &About, new: &About) -> Vec<Term> {
    let both = old.release.as_ref().zip(new.release.as_ref());
    aspects([("aspect.values", both.is_some_and(|(old, new)| old.values != new.values))])
}

fn aspects<const N: usize>(tests: [(&'static str, bool); N]) -> Vec<Term> {
    tests.into_iter().filter(|(_, differs)| *differs).map(|(aspect, _)| Term(aspect)).collect()
}

/// A label that the file does not have is no difference.
fn label_differs(old: &Localized<String>, new: &Localized<String>) -> bool {
    new.0.values().any(|label| !old.0.values().any(|stored| stored == label))
}

fn about_differs(old: &About, new: &About) -> Vec<Term> {
    aspects([
        ("aspect.label", label_differs(&old.label, &new.label)),
        ("aspect.comment", old.comment != new.comment),
        ("aspect.external", old.external != new.external),
    ])
}

/// Compares what is read, not how the HTML is spelt. Each side is a text and its main language.
fn wording_differs(old: (&Localized<Html>, &Language), new: (&Localized<Html>, &Language), fidelity: Fidelity) -> bool {
    let read =
        |text: &Localized<Html>, language| -> Vec<Block> { text.get(language).map(Html::blocks).unwrap_or_default() };
    match fidelity {
        Fidelity::Gics => read(old.0, old.1) != read(new.0, new.1),
        Fidelity::Lossless => old.0.0.keys().chain(new.0.0.keys()).any(|l| read(old.0, l) != read(new.0, l)),
    }
}

/// Whether the lists differ in what `view` sees of their entries.
fn lists_differ<'a, T, V: PartialEq>(old: &'a [T], new: &'a [T], view: impl Fn(&'a T) -> V) -> bool {
    !old.iter().map(&view).eq(new.iter().map(&view))
}

trait Comparable: Editable {
    fn filled(&self, _: &SiteValues) -> Self {
        self.clone()
    }

    /// Differences in what someone signs, or in what the signature means.
    fn substance_differs(&self, _new: &Self, _: Fidelity) -> Vec<Term> {
        Vec::new()
    }

    /// Differences in what stays editable after release, beyond those of every item.
    fn detail_differs(&self, _new: &Self, _: Fidelity) -> Vec<Term> {
        Vec::new()
    }
}

impl Comparable for Policy {}

impl Module {
    /// The order of a module's policies means nothing.
    fn sorted_policies(&self) -> Vec<crate::AssignedPolicy> {
        let mut policies = self.policies.clone();
        policies.sort_by(|a, b| a.policy.cmp(&b.policy));
        policies
    }
}

impl Comparable for Module {
    fn filled(&self, values: &SiteValues) -> Self {
        values.fill(self)
    }

    fn substance_differs(&self, new: &Self, fidelity: Fidelity) -> Vec<Term> {
        let differs = |old, text| wording_differs((old, &self.language), (text, &new.language), fidelity);
        let (held, wanted) = (self.sorted_policies(), new.sorted_policies());
        let policies = lists_differ(&held, &wanted, |held| &held.policy);
        aspects([
            ("aspect.wording", differs(&self.title, &new.title) || differs(&self.text, &new.text)),
            ("aspect.policies", policies),
            ("aspect.questions", fidelity == Fidelity::Lossless && self.questions != new.questions),
            ("aspect.expiry", !policies && lists_differ(&held, &wanted, |held| &held.expiration)),
        ])
    }

    fn detail_differs(&self, new: &Self, _: Fidelity) -> Vec<Term> {
        let (held, wanted) = (self.sorted_policies(), new.sorted_policies());
        aspects([
            ("aspect.shortText", label_differs(&self.short_text, &new.short_text)),
            ("aspect.notes", lists_differ(&held, &wanted, |held| (&held.comment, &held.external))),
        ])
    }
}

impl Template {
    /// The position of a field stays editable.
    fn sorted_fields(&self) -> Vec<crate::Field> {
        let mut fields = self.fields.clone();
        fields.sort_by(|a, b| a.name.cmp(&b.name));
        fields
    }
}

impl Comparable for Template {
    fn filled(&self, values: &SiteValues) -> Self {
        values.fill(self)
    }

    fn substance_differs(&self, new: &Self, fidelity: Fidelity) -> Vec<Term> {
        let lossless = fidelity == Fidelity::Lossless;
        let texts = [(&self.title, &new.title), (&self.header, &new.header), (&self.footer, &new.footer)];
        let wording =
            texts.iter().any(|(old, text)| wording_differs((old, &self.language), (text, &new.language), fidelity));
        let (had, has) = (&self.modules, &new.modules);
        let modules = lists_differ(had, has, |a| &a.module);
        let answers =
            lists_differ(had, has, |a| (a.mandatory, &a.offered, a.default, a.parent.as_ref().filter(|_| lossless)));
        let expiry = self.expiration != new.expiration
            || self.valid_from != new.valid_from
            || (lossless && self.ends_at_age != new.ends_at_age)
            || (!modules && lists_differ(had, has, |a| &a.expiration));
        let fields =
            lists_differ(&self.sorted_fields(), &new.sorted_fields(), |f| (&f.name, f.kind, f.required, f.pattern()));
        let choices = lists_differ(&self.sorted_fields(), &new.sorted_fields(), |field| &field.choices);
        aspects([
            ("aspect.type", self.kind != new.kind),
            ("aspect.wording", wording || (lossless && self.contact != new.contact)),
            ("aspect.languages", lossless && self.languages() != new.languages()),
            ("aspect.modules", modules),
            ("aspect.answers", !modules && answers),
            ("aspect.fields", fields || (lossless && choices)),
            ("aspect.signers", lossless && (self.signers != new.signers || self.wet_ink != new.wet_ink)),
            ("aspect.expiry", expiry),
            ("aspect.consentAgain", lossless && self.consent_again != new.consent_again),
        ])
    }

    fn detail_differs(&self, new: &Self, fidelity: Fidelity) -> Vec<Term> {
        let lossless = fidelity == Fidelity::Lossless;
        let field_labels = self.fields.iter().zip(&new.fields).any(|(old, new)| {
            old.name != new.name
                || label_differs(&old.label, &new.label)
                || old.comment != new.comment
                || old.external != new.external
        });
        aspects([
            ("aspect.versionLabel", self.version_label != new.version_label),
            ("aspect.fieldLabels", field_labels),
            ("aspect.notes", lists_differ(&self.modules, &new.modules, |a| (&a.comment, &a.external))),
            ("aspect.attachment", lossless && self.attachment != new.attachment),
            ("aspect.links", lossless && self.linked != new.linked),
        ])
    }
}
