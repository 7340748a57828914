//! Which signatures a document has, and which a yes needs.

use jiff::Timestamp;

use super::{Origin, check_time, property, trimmed};
use crate::studies::composition;
use crate::{Digest, Document, Entry, Fact, Form, Place, Problem, Role, Signature, Strokes, dates, fault};

pub const LONGEST_CAPTION: usize = 255;

fn place(role: &Role) -> Place {
    Place::Signature(role.to_string())
}

pub fn read(
    form: &Form,
    entry: &Entry,
    content: &Digest,
    origin: Origin,
    now: Timestamp,
    problems: &mut Vec<Problem>,
) -> Vec<Signature> {
    let zone = &form.domain.time_zone;
    let mut roles = Vec::from(Role::STANDARD);
    roles.extend(
        form.template.signers.iter().map(|signer| signer.role.clone()).filter(|role| !Role::STANDARD.contains(role)),
    );
    for role in composition::repeated(entry.signatures.iter().map(|signature| &signature.role)) {
        problems.push(fault::signature_repeated(form.signer_label(role)).at(place(role)));
    }

    let mut signatures = Vec::new();
    for given in &entry.signatures {
        let signer = form.signer_label(&given.role);
        let name = trimmed(&given.name);
        let id = trimmed(&given.id);
        let location = trimmed(&given.place);
        let too_long = [&name, &id, &location].iter().any(|text| text.chars().count() > LONGEST_CAPTION);
        let found = [
            (!roles.contains(&given.role))
                .then(|| fault::role_unknown(&signer, Vec::from_iter(roles.iter().map(Role::to_string)))),
            given.strokes.as_ref().and_then(|strokes| check_strokes(&signer, strokes)),
            given.content.as_ref().filter(|signed| *signed != content).map(|_| fault::changed_after_signing(&signer)),
            (origin == Origin::Bedside && name.is_empty()).then(|| fault::signer_name_missing(&signer)),
            too_long.then(|| fault::text_too_long(&signer, LONGEST_CAPTION)),
            match given.signed_at {
                None => Some(fault::signature_date_missing(&signer)),
                Some(when) => check_time(&signer, when.moment(zone), now, zone),
            },
        ];
        problems.extend(found.into_iter().flatten().map(|problem| problem.at(place(&given.role))));
        signatures.extend(given.signed_at.map(|when| Signature {
            role: given.role.clone(),
            name,
            id,
            signed_at: when.settled(zone),
            place: location,
            strokes: given.strokes.clone(),
            confirmation: None,
        }));
    }
    signatures
}

fn check_strokes(signer: impl Fact, strokes: &Strokes) -> Option<Problem> {
    if !strokes.is_drawable() {
        return Some(fault::signature_unusable(signer, Strokes::MOST_POINTS));
    }
    strokes.is_blank().then(|| fault::signature_blank(signer))
}

/// A yes needs its signers, and evidence that they signed.
pub fn check_for_yes(form: &Form, entry: &Entry, document: &Document) -> Vec<Problem> {
    let mut needed = Vec::from_iter(form.template.signers.iter().filter(|s| s.required).map(|s| s.role.clone()));
    if !needed.iter().any(Role::decides) {
        needed.insert(0, Role::Participant);
    }
    // A guardian can sign in the participant's place, unless the form asks for both.
    let guardian_may_stand_in = !needed.contains(&Role::Guardian);
    let signed = |role: &Role| {
        let by = |role: &Role| entry.signatures.iter().find(|signature| signature.role == *role);
        by(role).or_else(|| by(&Role::Guardian).filter(|_| guardian_may_stand_in && *role == Role::Participant))
    };

    let missing = needed.iter().filter(|role| signed(role).is_none());
    let mut problems: Vec<_> =
        missing.map(|role| fault::signature_missing(form.signer_label(role)).at(place(role))).collect();
    if dates::lacks_guardian(form, document) && !needed.contains(&Role::Guardian) {
        problems.push(fault::guardian_missing().at(place(&Role::Guardian)));
    }
    let all_drawn = needed.iter().all(|role| signed(role).is_none_or(|signature| signature.strokes.is_some()));
    if form.template.wet_ink && (document.is_drawn() || document.scans.is_empty()) {
        problems.push(fault::wet_ink_required().at(property("scans")));
    } else if form.domain.settings.evidence_required && !all_drawn && document.scans.is_empty() {
        problems.push(fault::evidence_missing().at(property("scans")));
    }
    problems
}
