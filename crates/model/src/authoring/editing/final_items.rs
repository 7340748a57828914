//! What may still change once it is final. Whatever is not named here is frozen, also a property that is added later.

use crate::studies::values;
use crate::{Day, Domain, Expiration, Item, Module, Policy, Problem, Settings, Template, Worded, fault};

pub(crate) trait Editable: Item + Clone + PartialEq {
    /// Copies what stays editable, beyond label, comment, external properties and fixed expiry dates.
    fn adopt(&mut self, _edited: &Self) {}

    fn expirations(&mut self) -> Vec<&mut Expiration> {
        Vec::new()
    }

    /// Whether it names a site value that its finalization did not freeze.
    fn lacks_values(&self) -> bool {
        false
    }
}

/// Why `new` cannot take the place of `old`.
pub(crate) fn check<T: Editable>(old: &T, new: &T, today: Day) -> Option<Problem> {
    if !old.is_final() {
        return None;
    }
    let mut allowed = old.clone();
    let mut wanted = new.clone();
    let about = allowed.about_mut();
    let edited = new.about().clone();
    about.label = edited.label;
    about.comment = edited.comment;
    about.external = edited.external;
    about.archived = edited.archived;
    about.updated = edited.updated;
    allowed.adopt(new);
    for (was, is) in allowed.expirations().into_iter().zip(wanted.expirations()).filter(|(was, is)| was.date != is.date)
    {
        // A consent that has ended must not come back, and none may end in the past.
        if is.date.is_none_or(|date| date <= today) || was.date.is_some_and(|date| date <= today) {
            return Some(fault::expiry_date_fixed(old.label()));
        }
        was.date = is.date;
    }
    (allowed != wanted || (new.lacks_values() && !old.lacks_values())).then(|| match T::KIND {
        crate::ItemKind::Domain => fault::domain_final(old.label()),
        _ => fault::released_unchangeable(old.label()),
    })
}

fn lacks_values(item: &impl Worded) -> bool {
    let is_frozen = |name: &String| item.about().release.iter().any(|release| release.values.0.contains_key(name));
    !values::names_in(item).iter().all(is_frozen)
}

impl Editable for Domain {
    fn adopt(&mut self, edited: &Self) {
        let Self { organization, logo, id_types, values, settings, .. } = edited.clone();
        self.organization = organization;
        self.logo = logo;
        self.id_types = id_types;
        self.values = values;
        self.main_id_type = edited.main_id_type.clone();
        // A domain has no next version, and a permit must be revocable.
        self.admin_policies = edited.admin_policies.clone();
        // They decide which data a yes covers, and no status.
        self.data_dates = edited.data_dates.clone();
        // These have no bearing on what a stored document permits.
        self.settings = Settings {
            vouching_allowed: settings.vouching_allowed,
            scan_size_limit: settings.scan_size_limit,
            send_notifications: settings.send_notifications,
            document_statistics: settings.document_statistics,
            policy_statistics: settings.policy_statistics,
            ..self.settings.clone()
        };
    }

    fn expirations(&mut self) -> Vec<&mut Expiration> {
        vec![&mut self.expiration]
    }
}

impl Editable for Policy {}

impl Editable for Module {
    fn adopt(&mut self, edited: &Self) {
        self.short_text = edited.short_text.clone();
        for (held, edited) in self.policies.iter_mut().zip(&edited.policies) {
            held.comment = edited.comment.clone();
            held.external = edited.external.clone();
        }
    }

    fn expirations(&mut self) -> Vec<&mut Expiration> {
        self.policies.iter_mut().map(|held| &mut held.expiration).collect()
    }

    fn lacks_values(&self) -> bool {
        lacks_values(self)
    }
}

impl Editable for Template {
    fn adopt(&mut self, edited: &Self) {
        let Self { version_label, attachment, linked, modules, fields, .. } = edited.clone();
        self.version_label = version_label;
        self.attachment = attachment;
        self.linked = linked;
        for (assigned, edited) in self.modules.iter_mut().zip(modules) {
            assigned.comment = edited.comment;
            assigned.external = edited.external;
        }
        self.fields.sort_by_key(|field| fields.iter().position(|edited| edited.name == field.name));
        for (field, edited) in self.fields.iter_mut().zip(fields) {
            field.label = edited.label;
            field.comment = edited.comment;
            field.external = edited.external;
        }
    }

    fn expirations(&mut self) -> Vec<&mut Expiration> {
        self.modules.iter_mut().map(|assigned| &mut assigned.expiration).chain([&mut self.expiration]).collect()
    }

    fn lacks_values(&self) -> bool {
        lacks_values(self)
    }
}
