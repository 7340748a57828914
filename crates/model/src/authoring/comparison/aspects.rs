//! Changes that are not wording: answers, policies, periods, fields and signers.

use super::{Note, PHRASES, say};
use crate::{
    Answer, Day, Digest, Expiration, Fact, Field, FieldType, Form, Item, Localized, Part, Period, Signer, catalogue,
};

/// The key of a phrase, and the value if there is one.
type Aspect = (&'static str, Option<Note>);

fn said(fact: impl Fact) -> Option<Note> {
    Some(Localized::said(fact))
}

fn yes_or_no(is: bool) -> Option<Note> {
    Some(say(if is { "yes" } else { "no" }, &[]))
}

fn listed(facts: Vec<impl Fact>) -> Option<Note> {
    (!facts.is_empty()).then(|| Localized::said(facts))
}

/// A note for each aspect that differs. Of something added or removed, all its aspects.
fn differences<T>(old: Option<&T>, new: Option<&T>, aspects: impl Fn(&T) -> Vec<Aspect>) -> Vec<Note> {
    let or_none = |value: Option<Note>| value.unwrap_or_else(|| say("none", &[]));
    match (old.map(&aspects), new.map(&aspects)) {
        (Some(old), Some(new)) => {
            let changed = old.into_iter().zip(new).filter(|(old, new)| old != new);
            let note = |((key, old), (_, new)): (Aspect, Aspect)| {
                say("changed", &[("aspect", &say(key, &[])), ("old", &or_none(old)), ("new", &or_none(new))])
            };
            changed.map(note).collect()
        }
        (old, new) => {
            let note = |(key, value): Aspect| Some(say("stated", &[("aspect", &say(key, &[])), ("value", &value?)]));
            old.or(new).into_iter().flatten().filter_map(note).collect()
        }
    }
}

/// Notes on the members of a list, told apart by `key`. `name` gives the words for one.
fn members<T, K: PartialEq>(
    [old, new]: [&[T]; 2],
    key: impl Fn(&T) -> K,
    name: impl Fn(&T) -> Note,
    aspects: impl Fn(&T) -> Vec<Aspect>,
) -> Vec<Note> {
    let place = |list: &[T], item: &T| list.iter().position(|other| key(other) == key(item));
    let whole = |phrase, item: &T| {
        let details = differences(None, Some(item), &aspects);
        let note = say(phrase, &[("name", &name(item))]);
        if details.is_empty() { note } else { say("detailed", &[("note", &note), ("details", &details)]) }
    };
    let mut notes =
        Vec::from_iter(old.iter().filter(|item| place(new, item).is_none()).map(|item| whole("removed", item)));
    for item in new {
        let Some(earlier) = place(old, item) else {
            notes.push(whole("added", item));
            continue;
        };
        let changes = differences(Some(&old[earlier]), Some(item), &aspects);
        notes.extend(changes.iter().map(|note| say("about", &[("name", &name(item)), ("note", note)])));
    }
    notes
}

fn reordered<T, K: PartialEq>([old, new]: [&[T]; 2], key: impl Fn(&T) -> K) -> Option<Note> {
    let earlier = new.iter().filter_map(|item| old.iter().position(|other| key(other) == key(item)));
    (!earlier.is_sorted()).then(|| say("reordered", &[]))
}

/// "5 years, 6 months".
fn period(period: Period) -> Note {
    let written = period.to_string();
    let parts = written[1..].split_inclusive(char::is_alphabetic).map(|part| {
        let (count, unit) = part.split_at(part.len() - 1);
        say(&format!("period.{unit}{}", if count == "1" { ".one" } else { "" }), &[("count", &count)])
    });
    Localized::said(Vec::from_iter(parts))
}

/// `both` is the phrase for a period together with a date.
fn bound(length: Option<Period>, date: Option<Day>, both: &str) -> Option<Note> {
    let after = length.map(|length| say("after", &[("period", &period(length))]));
    match (after, date.map(|date| say("on", &[("date", &date)]))) {
        (Some(after), Some(on)) => Some(say(both, &[("after", &after), ("on", &on)])),
        (after, on) => after.or(on),
    }
}

fn expiry(expiration: &Expiration) -> Aspect {
    ("expiry", bound(expiration.period, expiration.date, "earlier"))
}

fn answer(status: Answer) -> Note {
    catalogue::TERMS.text(&format!("answer.{status}"), &[])
}

pub fn of_form(old: &Form, new: &Form) -> Vec<Note> {
    let mut notes = differences(Some(old), Some(new), |form| {
        let template = &form.template;
        let attachment = template.attachment.as_ref().map(|file| {
            let fingerprint = String::from_iter(Digest::of(&file.data.0).to_string().chars().take(8));
            format!("{} (SHA-256 {fingerprint}…)", file.name)
        });
        vec![
            ("label", said(template.label())),
            ("type", said(template.kind)),
            ("languages", listed(template.languages())),
            expiry(&template.expiration),
            ("validFrom", bound(template.valid_from.period, template.valid_from.date, "later")),
            ("endsAtAge", form.ends_at_age().and_then(|age| said(usize::from(age)))),
            ("wetInk", yes_or_no(template.wet_ink)),
            ("attachment", attachment.and_then(said)),
        ]
    });
    let is_amendment = old.template.key != new.template.key;
    notes.extend((is_amendment && new.template.consent_again).then(|| say("consentAgain", &[])));
    notes
}

pub fn of_part(old: Option<&Part>, new: Option<&Part>) -> Vec<Note> {
    let mut notes = differences(old, new, |part| {
        vec![
            ("answers", listed(Vec::from_iter(part.choices().into_iter().map(answer)))),
            ("preset", part.preset().map(answer)),
            ("mandatory", yes_or_no(part.assigned.mandatory).filter(|_| part.asks() || old.and(new).is_some())),
            ("parent", part.assigned.parent.as_ref().and_then(said)),
            expiry(&part.assigned.expiration),
        ]
    });
    let [old, new] = [old, new]
        .map(|part| Vec::from_iter(part.into_iter().flat_map(|part| part.policies.iter().zip(&part.module.policies))));
    notes.extend(members(
        [&old, &new],
        |(policy, _)| policy.key.name.clone(),
        |(policy, _)| say("policy", &[("name", &policy.label())]),
        |(policy, assigned)| vec![("version", said(policy.key.version)), expiry(&assigned.expiration)],
    ));
    notes
}

pub fn of_fields(old: &[Field], new: &[Field]) -> Vec<Note> {
    let key = |field: &Field| field.name.clone();
    let aspects = |field: &Field| {
        vec![
            ("type", Some(PHRASES.text(&format!("field.{:?}", field.kind), &[]))),
            ("required", yes_or_no(field.required)),
            ("pattern", said(field.pattern().to_string()).filter(|_| field.kind == FieldType::Date)),
            ("choices", listed(Vec::from_iter(field.choices.iter().map(|choice| &choice.value)))),
        ]
    };
    let mut notes = members([old, new], key, |field| say("field", &[("name", &field.label())]), aspects);
    notes.extend(reordered([old, new], key));
    notes
}

pub fn of_signers(old: &[Signer], new: &[Signer]) -> Vec<Note> {
    let key = |signer: &Signer| signer.role.clone();
    let name = |signer: &Signer| say("signer", &[("name", &signer.role.label())]);
    let mut notes = members([old, new], key, name, |signer| vec![("required", yes_or_no(signer.required))]);
    notes.extend(reordered([old, new], key));
    notes
}
