//! From when and until when the answers of a document hold. Both ends are inclusive; `None` is no end.

use jiff::SignedDuration;

use crate::{Answer, Day, Document, Expiration, Form, Moment, Period, Policy, Role, Zone};

const AGE_OF_MAJORITY: u8 = 18;

/// One policy with the answer of its module.
#[derive(Clone, Debug)]
pub struct SignedPolicy<'a> {
    pub policy: &'a Policy,
    pub status: Answer,
    pub end: Option<Moment>,
}

/// The latest of the deciding signatures, the physician's and valid-from; without any, the consent date.
/// A template's delayed start can only move it later.
pub fn legal_date(form: &Form, document: &Document) -> Moment {
    let zone = &form.domain.time_zone;
    let signatures = document.signatures.iter().filter(|s| s.role.decides() || s.role == Role::Physician);
    let dates = signatures.map(|signature| signature.signed_at).chain(document.valid_from);
    let date = dates.map(|when| when.moment(zone)).max().unwrap_or(document.consent_date);
    form.template.valid_from.start(document.stored_at, zone).map_or(date, |start| start.max(date))
}

/// When participant or representative signed last, else the consent date. It ranks the document among the others.
pub fn decision_date(form: &Form, document: &Document) -> Moment {
    let deciding = document.signatures.iter().filter(|signature| signature.role.decides());
    let dates = deciding.map(|signature| signature.signed_at.moment(&form.domain.time_zone));
    dates.max().unwrap_or(document.consent_date)
}

/// Whether the document is for a minor, as far as it knows a birth date, and no representative has signed it.
pub fn lacks_guardian(form: &Form, document: &Document) -> bool {
    let Some(birth) = document.birth_date else { return false };
    let zone = &form.domain.time_zone;
    let of_age = Period::years(form.ends_at_age().unwrap_or(AGE_OF_MAJORITY)).after(zone.start_of(birth), zone);
    let has_guardian = document.signatures.iter().any(|signature| signature.role.is_guardian());
    decision_date(form, document) < of_age && !has_guardian
}

/// From when the store knew that the document holds.
pub fn known_since(form: &Form, document: &Document) -> Moment {
    legal_date(form, document).max(document.stored_at)
}

/// The end of the document as a whole.
pub fn document_end(form: &Form, document: &Document) -> Option<Moment> {
    earliest([end(form, document, legal_date(form, document), &[]), coming_of_age(form, document)])
}

pub fn signed_policies<'a>(form: &'a Form, document: &Document) -> Vec<SignedPolicy<'a>> {
    let mut signed = Vec::new();
    let start = legal_date(form, document);
    let birthday = coming_of_age(form, document);
    for part in &form.parts {
        let status = document.answer(part);
        // Only a yes ends with childhood: a no that ended would let an older yes return.
        let of_age = birthday.filter(|_| status.is_yes());
        for (held, policy) in part.module.policies.iter().zip(&part.policies) {
            let end = end(form, document, start, &[&held.expiration, &part.assigned.expiration]);
            signed.push(SignedPolicy { policy, status, end: earliest([end, of_age]) });
        }
    }
    signed
}

/// The last day of which every moment is before or at `end`.
pub fn last_whole_day(end: Moment, zone: &Zone) -> Day {
    let after = end.timestamp().checked_add(SignedDuration::from_millis(1)).unwrap_or(end.timestamp());
    let day = zone.day_of(zone.at(after)).0;
    Day(day.yesterday().unwrap_or(day))
}

/// `inner` holds the levels below the template, innermost first.
fn end(form: &Form, document: &Document, start: Moment, inner: &[&Expiration]) -> Option<Moment> {
    let zone = &form.domain.time_zone;
    let levels = inner.iter().copied().chain([&form.template.expiration, &form.domain.expiration]);
    let mut ends = levels.filter_map(|expiration| expiration.end(start, zone));
    let end = if form.domain.settings.most_specific_expiration_wins { ends.next() } else { ends.min() };
    earliest([end, document.expiration.end(start, zone)])
}

/// The birthday on which a minor's yes ends.
pub fn coming_of_age(form: &Form, document: &Document) -> Option<Moment> {
    let birth = document.birth_date?;
    let zone = &form.domain.time_zone;
    Some(Period::years(form.ends_at_age()?).after(zone.start_of(birth), zone))
}

fn earliest(ends: [Option<Moment>; 2]) -> Option<Moment> {
    ends.into_iter().flatten().min()
}
