//! In which aspects a file's item differs from the stored one.

use super::Fidelity;
use crate::editing::final_items::Editable;
use crate::richtext::Block;
use crate::{About, Html, Language, Localized, Module, Policy, SiteValues, Template, Term};

pub(super) fn frozen_differs(old: &About, new: &About) -> Vec<Term> {
    let both = old.release.as_ref().zip(new.release.as_ref());
    aspects([("aspect.values", both.is_some_and(|(old, new)| old.values != new.values))])
}

pub(super) fn aspects<const N: usize>(tests: [(&'static str, bool); N]) -> Vec<Term> {
    tests.into_iter().filter(|(_, differs)| *differs).map(|(aspect, _)| Term(aspect)).collect()
}

/// A label that the file does not have is no difference.
fn label_differs(old: &Localized<String>, new: &Localized<String>) -> bool {
    new.0.values().any(|label| !old.0.values().any(|stored| stored == label))
}

pub(super) fn about_differs(old: &About, new: &About) -> Vec<Term> {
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

pub(super) trait Comparable: Editable {
    fn filled(&self, _: &SiteValues) -> Self {
        self.clone()
    }

    /// Differences in what someone signs, or in what the signature means.
    fn substance_differs(&self, _new: &Self, _: Fidelity) -> Vec<Term> {
        Vec::new()
    }

    /// Differences in what stays editable once it is final, beyond those of every item.
    fn detail_differs(&self, _new: &Self, _: Fidelity) -> Vec<Term> {
        Vec::new()
    }
}

impl Comparable for Policy {
    fn substance_differs(&self, new: &Self, fidelity: Fidelity) -> Vec<Term> {
        aspects([("aspect.access", fidelity == Fidelity::Lossless && self.access != new.access)])
    }
}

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
        let held = self.sorted_policies();
        let wanted = new.sorted_policies();
        let policies = lists_differ(&held, &wanted, |held| &held.policy);
        aspects([
            ("aspect.wording", differs(&self.title, &new.title) || differs(&self.text, &new.text)),
            ("aspect.policies", policies),
            ("aspect.questions", fidelity == Fidelity::Lossless && self.questions != new.questions),
            ("aspect.expiry", !policies && lists_differ(&held, &wanted, |held| &held.expiration)),
        ])
    }

    fn detail_differs(&self, new: &Self, _: Fidelity) -> Vec<Term> {
        let held = self.sorted_policies();
        let wanted = new.sorted_policies();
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
        let had = &self.modules;
        let has = &new.modules;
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
