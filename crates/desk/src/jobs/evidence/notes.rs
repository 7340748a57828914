//! The facts of an audit entry in the reader's language.

use cdesk_model::catalogue::{Catalogue, TERMS};
use cdesk_model::draft::Attempt;
use cdesk_model::{Fact, Language, Localized, Roles, StaffRole};
use cdesk_store::{Action, DataRelease, DateException};

use super::PHRASES;
use crate::records::labels::qc_type;

/// The stored note is shown as it is if it needs no words, or if its facts could not be read.
pub fn worded(facts: Option<Action>, note: &str) -> Localized<String> {
    Localized::worded(|language| {
        facts.as_ref().and_then(|action| word(action, language)).unwrap_or_else(|| note.to_owned())
    })
}

fn word(action: &Action, language: &Language) -> Option<String> {
    let key = format!("note.{}", action.kind().name());
    let say = |facts: &[(&str, &dyn Fact)]| PHRASES.text(&key, facts).word(language);
    let result = |name: &str| qc_type(name).label.word(language);
    Some(match action {
        Action::DeviceSaved { idle_minutes, site } => say(&[("minutes", &idle_minutes.to_string()), ("site", site)]),
        Action::UserSaved { roles } => staff_roles(roles, language),
        Action::DraftStarted { template } => format!("{} · {} · {}", template.domain, template.name, template.version),
        Action::DraftSigned { role } => role.label().word(language),
        Action::SignaturesDropped { roles } => {
            Vec::from_iter(roles.iter().map(|role| role.label().word(language))).join(", ")
        }
        Action::ComprehensionNoted { attempts } => {
            Vec::from_iter(attempts.iter().map(|attempt| comprehension(attempt, language))).join("; ")
        }
        Action::PagesChecked { by_hand, answers } => say(&[("byHand", by_hand), ("answers", answers)]),
        Action::DocumentChecked { from, to, reason } => {
            let change = format!("{} → {}", result(from), result(to));
            if reason.is_empty() { change } else { format!("{change}: {reason}") }
        }
        Action::CopyHandedOver { copy } => term("copy", copy.name(), language),
        Action::DocumentErased { rejected_as } => result(rejected_as.as_ref()?),
        Action::GuardPassed { policies, reason } => say(&[("policies", &policies.join(", ")), ("reason", reason)]),
        Action::GuardNoted { policies } | Action::GuardReceived { policies } => {
            say(&[("policies", &policies.join(", "))])
        }
        Action::PagesAdded { pages: count }
        | Action::DocumentsExported { documents: count }
        | Action::AccessConsentsExported { consents: count }
        | Action::StatusExported { participants: count }
        | Action::TrailExported { entries: count }
        | Action::ListExported { rows: count, worklist: None } => say(&[("count", count)]),
        Action::ListExported { rows, worklist: Some(list) } => {
            format!("{}; {}", worklist_title(list)?.word(language), say(&[("count", rows)]))
        }
        Action::CohortExported { participants: count, query } | Action::ConsentsSearched { consents: count, query } => {
            say(&[("count", count), ("query", query)])
        }
        Action::DataReleased { release } => {
            let mut text = say(&[("basis", &basis(release)), ("files", &release.files), ("bytes", &release.bytes)]);
            text.extend(release.dates.map(|dates| format!("; {}", date_exception(dates, language))));
            text
        }
        Action::DataReleasedUnchecked { release } => {
            let mut basis = basis(release);
            basis.extend(release.dates.map(|dates| format!("; {}", dates.flag())));
            say(&[("basis", &basis), ("files", &release.files), ("bytes", &release.bytes)])
        }
        Action::ExportReceived { added, updated, head, site } => say(&[
            ("site", site),
            ("added", added),
            ("updated", updated),
            ("entry", &head.number.to_string()),
            ("hash", &head.hash),
        ]),
        Action::TargetRemoved { target, undelivered } => say(&[("target", target), ("count", undelivered)]),
        Action::RestoreGuardPassed { participants, reason } => say(&[("count", participants), ("reason", reason)]),
        _ => return None,
    })
}

fn term(kind: &str, name: &str, language: &Language) -> String {
    let key = format!("{kind}.{name}");
    if TERMS.has(&key) { TERMS.say(language, &key, &[]) } else { name.to_owned() }
}

fn staff_roles(Roles { everywhere, domains }: &Roles, language: &Language) -> String {
    let name = |role: &StaffRole| Some(term("staff", serde_json::to_value(role).ok()?.as_str()?, language));
    let all_studies = PHRASES.say(language, "note.everywhere", &[]);
    let mut lines = Vec::new();
    for (place, roles) in [(&all_studies, everywhere)].into_iter().chain(domains) {
        if !roles.is_empty() {
            lines.push(format!("{place}: {}", Vec::from_iter(roles.iter().filter_map(name)).join(", ")));
        }
    }
    lines.join("; ")
}

/// People count questions and choices from one.
fn comprehension(attempt: &Attempt, language: &Language) -> String {
    let question = attempt.question.saturating_add(1).to_string();
    let choice = attempt.choice.saturating_add(1).to_string();
    let facts = [("module", attempt.module.clone()), ("question", question), ("choice", choice)];
    PHRASES.say(language, "note.attempt", &facts)
}

fn basis(release: &DataRelease) -> String {
    match release.at {
        Some(at) => format!("{} @ {at}", release.basis),
        None => release.basis.clone(),
    }
}

fn date_exception(dates: DateException, language: &Language) -> String {
    let key = match dates {
        DateException::AnyDate => "note.any-date",
        DateException::FromEncounterStart => "note.from-encounter-start",
    };
    format!("{} ({})", PHRASES.say(language, key, &[]), dates.flag())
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
        ("document.checked", r#""own; first"; invalidated"#, "own; first → Für ungültig erklärt"),
        ("document.handed_over", "center: by post", "center: by post"),
        ("device.saved", "10; A; B", "A; B; Minuten bis zur Sperre: 10"),
        ("draft.pages_checked", "1; 4", "Von Hand gesetzte Antworten: 1 von 4"),
        ("export.unchecked", "1; 9; btg @ 2026-06-01", "btg @ 2026-06-01; Dateien: 1, Bytes: 9"),
        (
            "export.received",
            "1; 2; 3; ab; A",
            "Von A; neu: 1, geändert: 2; das dortige Protokoll endete mit Eintrag 3, ab",
        ),
        ("target.removed", "2; center", "center; nicht übermittelte Dokumente: 2"),
        ("backup.guard_passed", "2; why", "why (betroffene Personen: 2)"),
        ("guard.passed", "A, B; why", "why (Policies: A, B)"),
        ("guard.noted", "A, B; ", "Policies: A, B"),
    ] {
        let kind = cdesk_store::ActionKind::ALL.iter().find(|kind| kind.name() == action).unwrap();
        assert_eq!(worded(Action::from_note(*kind, note), note).word(&Language::german()), german);
    }
}
