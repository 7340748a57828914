//! What an author may do to a study.
//!
//! An edit is made on a copy: whole items are [`put`](Study::put) or [`remove`](Study::remove)d, or a drafting [`Step`]
//! is taken. However the copy came about, [`accept`] holds it against the stored study and applies the rules.

mod counterparts;
mod drafting;
pub(crate) mod final_items;
mod items;
mod versions;

use std::collections::{BTreeMap, BTreeSet};

pub use drafting::{NewModule, Step};
use final_items::Editable;
pub use items::{ItemRef, StudyItem};

use crate::access::fault::dated_policy_missing;
use crate::text::markup;
use crate::{Day, Error, Item, Moment, Problem, Result, Study, TemplateKey, Worded, fault, translation};

/// What the stored documents rely on.
#[derive(Clone, Debug, Default)]
pub struct Usage {
    pub documents: BTreeMap<TemplateKey, usize>,
    pub id_types: BTreeSet<String>,
}

/// Makes `edited` ready to be stored, and says what was removed from its texts.
pub fn accept(stored: &Study, edited: &mut Study, usage: &Usage, now: Moment) -> Result<Vec<Problem>> {
    Error::if_any(check_removals(stored, edited, usage))?;
    mirror_links(stored, edited);
    keep_main_type(&stored.domain, &mut edited.domain);
    let notes = [tidy(&stored.modules, &mut edited.modules)?, tidy(&stored.templates, &mut edited.templates)?];
    let today = stored.domain.time_zone.day_of(now);
    let problems = [
        stamp(std::slice::from_ref(&stored.domain), std::slice::from_mut(&mut edited.domain), now, today),
        stamp(&stored.policies, &mut edited.policies, now, today),
        stamp(&stored.modules, &mut edited.modules, now, today),
        stamp(&stored.templates, &mut edited.templates, now, today),
        edited.problems(),
    ];
    Error::if_any(problems.concat()).map(|()| notes.concat())
}

/// The main id type says who is one person, so once a study runs it changes only when someone chooses another.
fn keep_main_type(stored: &crate::Domain, edited: &mut crate::Domain) {
    let is_by_order = stored.main_id_type.is_none() && edited.main_id_type.is_none();
    let has_moved = edited.main_type() != stored.main_type() && edited.id_type(stored.main_type()).is_some();
    if stored.about.release.is_some() && is_by_order && has_moved {
        edited.main_id_type = Some(stored.main_type().to_owned());
    }
}

/// A domain can go once it is empty.
pub fn check_domain_removal(study: &Study) -> Result<()> {
    let content = Vec::from_iter(study.items().iter().skip(1).map(StudyItem::caption));
    Error::if_any(Vec::from_iter(in_use(study.domain.label(), content)))
}

fn in_use(what: impl crate::Fact, users: Vec<impl crate::Fact>) -> Option<Problem> {
    (!users.is_empty()).then(|| fault::item_in_use(what, users))
}

/// Deleting depends on use, not on being final.
fn check_removals(stored: &Study, edited: &Study, usage: &Usage) -> Vec<Problem> {
    let mut problems = Vec::new();
    for policy in stored.policies.iter().filter(|policy| edited.policy(&policy.key).is_none()) {
        let users = edited.modules.iter().filter(|module| module.policies.iter().any(|held| held.policy == policy.key));
        problems
            .extend(in_use(policy.label(), users.map(|module| StudyItem::Module(module.clone()).caption()).collect()));
    }
    for module in stored.modules.iter().filter(|module| edited.module(&module.key).is_none()) {
        let users = edited.templates.iter().filter(|template| template.modules.iter().any(|a| a.module == module.key));
        problems
            .extend(in_use(module.label(), users.map(|user| StudyItem::Template(user.clone()).caption()).collect()));
    }
    for template in stored.templates.iter().filter(|template| edited.template(&template.key).is_none()) {
        problems
            .extend(usage.documents.get(&template.key).map(|count| fault::template_in_use(template.label(), count)));
    }
    let missing = edited.missing_dated_policies();
    problems.extend(missing.difference(&stored.missing_dated_policies()).copied().map(dated_policy_missing));
    let id_types = stored.domain.id_types.iter().filter(|id_type| edited.domain.id_type(&id_type.name).is_none());
    problems
        .extend(id_types.filter(|id| usage.id_types.contains(&id.name)).map(|id| fault::id_type_in_use(id.label())));
    problems
}

/// A link that is made or cut at one end is so at both.
fn mirror_links(stored: &Study, edited: &mut Study) {
    let links = |study: &Study| {
        let links = study.templates.iter().flat_map(|from| from.linked.iter().map(|to| (from.key.clone(), to.clone())));
        BTreeSet::from_iter(links)
    };
    let before = links(stored);
    let after = links(edited);
    let kept = BTreeSet::from_iter(edited.templates.iter().map(|template| template.key.clone()));
    for template in &mut edited.templates {
        let key = template.key.clone();
        template.linked.extend(after.difference(&before).filter(|(_, to)| *to == key).map(|(from, _)| from.clone()));
        let is_cut = |other: &TemplateKey| before.difference(&after).any(|(from, to)| from == other && *to == key);
        template.linked.retain(|other| *other != key && kept.contains(other) && !is_cut(other));
    }
}

/// The items that are new or differ, each with what is stored under its key.
fn changed<'a, T: Item + PartialEq>(
    stored: &'a [T],
    edited: &'a mut [T],
) -> impl Iterator<Item = (Option<&'a T>, &'a mut T)> {
    let paired = edited.iter_mut().map(|new| (stored.iter().find(|old| old.key_text() == new.key_text()), new));
    paired.filter(|(old, new)| *old != Some(&**new))
}

fn tidy<T: Worded + PartialEq>(stored: &[T], edited: &mut [T]) -> Result<Vec<Problem>> {
    let mut notes = Vec::new();
    for (old, new) in changed(stored, edited).filter(|(_, new)| !new.is_final()) {
        notes.extend(crate::studies::study::clean_texts(new)?);
        new.rich_mut().into_iter().for_each(|text| text.0.retain(|_, html| !markup::is_blank(html)));
        new.plain_mut().into_iter().for_each(|text| text.0.retain(|_, text| !text.trim().is_empty()));
        old.into_iter().for_each(|old| translation::track(old, new));
    }
    Ok(notes)
}

fn stamp<T: Editable>(stored: &[T], edited: &mut [T], now: Moment, today: Day) -> Vec<Problem> {
    let mut problems = Vec::new();
    for (old, new) in changed(stored, edited) {
        new.about_mut().updated = Some(now);
        match old {
            Some(old) => problems.extend(final_items::check(old, new, today)),
            None => new.about_mut().created = Some(now),
        }
    }
    problems
}
