//! The notes of the audit trail in the reader's language. A stored note has no words of ours, only values with `; `
//! between them, and free text last.

use cdesk_model::catalogue::{Catalogue, TERMS};
use cdesk_model::draft::Attempt;
use cdesk_model::{Fact, Language, Localized, Roles, StaffRole};

use super::PHRASES;
use crate::records::labels::qc_type;

/// A note that is not what its action usually has is shown as it is.
pub fn worded(action: &str, note: &str) -> Localized<String> {
    Localized::worded(|language| word(action, note, language).unwrap_or_else(|| note.to_owned()))
}

fn word(action: &str, note: &str, language: &Language) -> Option<String> {
    let term = |kind, name: &str| {
        let key = format!("{kind}.{name}");
        if TERMS.has(&key) { TERMS.say(language, &key, &[]) } else { name.to_owned() }
    };
    match action {
        _ if note.is_empty() => None,
        "draft.signed" | "draft.signatures_dropped" => {
            Some(Vec::from_iter(note.split(", ").map(|role| term("role", role))).join(", "))
        }
        "draft.started" => Some(note.replace(';', " · ")),
        "document.handed_over" => Some(term("copy", note)),
        "document.erased" => Some(qc_type(note).label.word(language)),
        "document.checked" => {
            let mut values = note.splitn(3, "; ");
            let [from, to] = [values.next()?, values.next()?].map(|name| qc_type(name).label.word(language));
            Some(format!("{from} → {to}{}", values.next().map(|reason| format!(": {reason}")).unwrap_or_default()))
        }
        "export.list" if let Some((rows, list)) = note.split_once("; ") => {
            let title = worklist_title(list)?;
            Some(format!("{}; {}", title.word(language), word(action, rows, language)?))
        }
        "export.data"
            if let Some((rest, flag @ ("--any-date" | "--from-encounter-start"))) = note.rsplit_once("; ") =>
        {
            let remark = PHRASES.say(language, &format!("note.{}", flag.trim_start_matches('-')), &[]);
            Some(format!("{}; {remark} ({flag})", word(action, rest, language)?))
        }
        "user.saved" => {
            let Roles { everywhere, domains } = serde_json::from_str(note).ok()?;
            let name = |role: StaffRole| Some(term("staff", serde_json::to_value(role).ok()?.as_str()?));
            let places = [(PHRASES.say(language, "note.everywhere", &[]), everywhere)].into_iter().chain(domains);
            let lines = places.filter(|(_, roles)| !roles.is_empty()).map(|(place, roles)| {
                format!("{place}: {}", Vec::from_iter(roles.into_iter().filter_map(name)).join(", "))
            });
            Some(Vec::from_iter(lines).join("; "))
        }
        "draft.comprehension" => {
            let lines = serde_json::from_str::<Vec<Attempt>>(note).ok()?.into_iter().map(|attempt| {
                let [question, choice] = [attempt.question, attempt.choice].map(|index| (index + 1).to_string());
                let facts = [("module", attempt.module), ("question", question), ("choice", choice)];
                PHRASES.say(language, "note.attempt", &facts)
            });
            Some(Vec::from_iter(lines).join("; "))
        }
        _ => {
            let key = Some(format!("note.{action}")).filter(|key| PHRASES.has(key))?;
            let names = ["1", "2", "3", "4", "5"];
            let count = PHRASES.placeholders(language).get(key.as_str())?.len();
            let facts = Vec::from_iter(names.into_iter().zip(note.splitn(count, "; ").map(str::to_owned)));
            (facts.len() == count).then(|| PHRASES.say(language, &key, &facts))
        }
    }
}

/// The note names a list as JSON does, and its phrases start with a capital.
fn worklist_title(list: &str) -> Option<Localized<String>> {
    static WORKLISTS: Catalogue = cdesk_model::catalogue!("worklist");
    let (first, rest) = list.split_at_checked(1)?;
    let key = format!("{}{rest}.title", first.to_ascii_uppercase());
    WORKLISTS.has(&key).then(|| WORKLISTS.text(&key, &[]))
}

#[test]
fn notes_are_worded_and_unusual_ones_are_left_alone() {
    for (action, note, german) in [
        ("export.fhir", "1", "Dokumente: 1"),
        ("export.search", "2; a; b", "Consents: 2; a; b"),
        (
            "export.data",
            "1; 9; Use; --any-date",
            "Use; Dateien: 1, Bytes: 9; Datum der Daten nicht geprüft (--any-date)",
        ),
        ("draft.pages_checked", "3", "3"),
        ("draft.started", "Demo;Consent;1.0", "Demo · Consent · 1.0"),
        ("draft.signatures_dropped", "guardian2, Pate", "Zweite gesetzliche Vertretung, Pate"),
        ("document.handed_over", "notWanted", "Nicht gewünscht"),
        ("document.checked", "not_checked; own; a; b", "Nicht geprüft → own: a; b"),
        (
            "user.saved",
            r#"{"everywhere":["readOnly"],"domains":{"A":["nurse"]}}"#,
            "Alle Studien: Nur lesen; A: Erfassung",
        ),
        ("draft.comprehension", r#"[{"module":"M","question":0,"choice":1}]"#, "M, Frage 1: Antwort 2"),
        ("draft.discarded", "1; 2", "1; 2"),
    ] {
        assert_eq!(worded(action, note).word(&Language::german()), german);
    }
}
