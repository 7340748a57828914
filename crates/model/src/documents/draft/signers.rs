//! Who signs a draft, and in which order.

use std::collections::BTreeSet;

use super::Draft;
use crate::{Document, Form, Role};

impl Draft {
    /// Those whom the template requires, those chosen by staff, and the template's physician.
    pub fn signers(&self, form: &Form) -> Vec<Role> {
        let listed = &form.template.signers;
        let chosen = &self.chosen_signers;
        let always = listed.iter().filter(|signer| signer.required || signer.role == Role::Physician);
        let mut roles = BTreeSet::from_iter(always.map(|signer| signer.role.clone()));
        // A guardian signs in the participant's place, unless the form asks for both.
        if chosen.contains(&Role::Guardian) && !roles.contains(&Role::Guardian) {
            roles.remove(&Role::Participant);
        }
        roles.extend(chosen.iter().cloned());
        if roles.contains(&Role::SecondGuardian) {
            roles.insert(Role::Guardian);
        }
        if !roles.iter().any(Role::decides) {
            roles.insert(Role::Participant);
        }

        // The template's order. Whom it does not name signs with those who decide, or after them.
        let place = |role: &Role| match listed.iter().position(|signer| signer.role == *role) {
            Some(place) => place,
            None if role.decides() || *role == Role::Assent => {
                listed.iter().rposition(|signer| signer.role.decides()).unwrap_or(0)
            }
            None if *role == Role::Physician => listed.len(),
            None => listed.iter().rposition(|signer| signer.role != Role::Physician).unwrap_or(0),
        };
        let mut roles = Vec::from_iter(roles);
        roles.sort_by_key(place);
        roles
    }

    /// Whether a yes needs the signature of one of [`Self::signers`].
    pub fn expects(&self, form: &Form, role: &Role) -> bool {
        let is_required = || form.template.signers.iter().any(|signer| signer.role == *role && signer.required);
        *role != Role::Physician || self.chosen_signers.contains(role) || is_required()
    }

    /// Those whose signature a yes in this draft's document needs and lacks, in the order of signing.
    pub fn awaited_signers(&self, form: &Form, document: &Document) -> Vec<Role> {
        let mut awaited = self.signers(form);
        awaited.retain(|role| self.expects(form, role) && document.signature(role).is_none());
        awaited
    }

    /// Whether anyone has signed on the screen, or anything is noted of a signature on paper.
    pub fn is_signed(&self) -> bool {
        self.is_frozen() || !self.on_paper.is_empty()
    }

    /// The chosen signers once a guardian is added.
    pub fn chosen_signers_with_guardian(&self) -> BTreeSet<Role> {
        let mut chosen = self.chosen_signers.clone();
        chosen.insert(Role::Guardian);
        // The guardian would take the child's place, and with it a signature that is given already.
        let on_screen = self.entry.signatures.iter().any(|signature| signature.role == Role::Participant);
        if on_screen || self.on_paper.contains_key(&Role::Participant) {
            chosen.insert(Role::Participant);
        }
        chosen
    }
}
