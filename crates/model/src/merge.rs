//! What an imported study does to the stored one: each item is added, kept, replaced or refused.

use serde::Serialize;
use ts_rs::TS;

use crate::richtext::Block;
use crate::{
    About, Domain, Html, Item, ItemKind, Language, Localized, Module, Policy, Problem, Study, Template, Term,
    composition, fault,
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
    /// A stored draft gives way to the file's content.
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
    report.record(&domain, if stored.is_some() { Outcome::Kept } else { Outcome::Added });
    let mut study = match stored {
        Some(mut study) => {
            merge_domain(&mut study.domain, domain, fidelity, &mut report);
            study
        }
        None => Study { domain, policies: Vec::new(), modules: Vec::new(), templates: Vec::new() },
    };
    merge_items(&mut study.policies, policies, fidelity, &mut report);
    merge_items(&mut study.modules, modules, fidelity, &mut report);
    merge_items(&mut study.templates, templates, fidelity, &mut report);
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

fn merge_items<T: Comparable>(stored: &mut Vec<T>, incoming: Vec<T>, fidelity: Fidelity, report: &mut Report) {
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
        let substance = old.substance_differs(&new, fidelity);
        if substance.is_empty() {
            report.record(old, Outcome::Kept);
            report.keep(old, [about_differs(old.about(), new.about()), old.detail_differs(&new, fidelity)].concat());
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

fn merge_domain(old: &mut Domain, new: Domain, fidelity: Fidelity, report: &mut Report) {
    let lossless = fidelity == Fidelity::Lossless;
    let own = aspects([
        ("aspect.settings", old.settings != new.settings || old.version_formats != new.version_formats),
        ("aspect.expiry", old.expiration != new.expiration),
        ("aspect.logo", new.logo.is_some() && old.logo != new.logo),
        ("aspect.organization", lossless && old.organization != new.organization),
        ("aspect.timeZone", lossless && old.time_zone != new.time_zone),
    ]);
    report.keep(old, [about_differs(&old.about, &new.about), own].concat());
    for id_type in new.id_types {
        if old.id_type(&id_type.name).is_none() {
            report.notes.push(fault::id_type_added(&id_type.name).within(old.mention()));
            old.id_types.push(id_type);
        }
    }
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

trait Comparable: Item {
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
