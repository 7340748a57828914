use cdesk_model::{CopyKind, Role};

use super::{Action, ActionKind, DataRelease, DateException};
use crate::{AuditEntry, Head};

fn entry(action: &str, note: &str) -> AuditEntry {
    AuditEntry {
        number: 1,
        at: String::new(),
        user: String::new(),
        action: action.to_owned(),
        subject: String::new(),
        content: String::new(),
        note: Some(note.to_owned()),
        salt: None,
        note_hash: "hash".to_owned(),
        hash: String::new(),
    }
}

#[test]
fn every_kind_of_action_is_read_and_written_as_stored_trails_have_it() {
    let notes = [
        ("device.saved", "10; Ward 3; left"),
        ("clock.set_back", "2026-06-01T10:00:00Z → 2026-06-01T09:00:00Z"),
        ("login.failed", "2 × (2026-06-01T09:00:00Z – 2026-06-01T10:00:00Z)"),
        ("user.saved", r#"{"everywhere":["readOnly"],"domains":{"A":["nurse"]}}"#),
        ("draft.started", "Demo;Consent;1.0"),
        ("draft.signed", "guardian2"),
        ("draft.signatures_dropped", "participant, Pate"),
        ("draft.questions_answered", "nurse; one, two"),
        ("draft.comprehension", "[]"),
        ("draft.discarded", "a; b: c"),
        ("draft.pages_added", "2"),
        ("draft.pages_checked", "1; 4"),
        ("document.checked", "not_checked; own; a; b"),
        ("document.handed_over", "notWanted"),
        ("document.handed_to_target", "center: by post: on Monday"),
        ("document.delivered", "center: Consent/1"),
        ("document.erased", "invalidated"),
        ("alias.added", "Pseudonym=a → Pseudonym=b"),
        ("guard.passed", "Store, Use; a; b"),
        ("guard.noted", "Store, Use; "),
        ("guard.received", "Use; "),
        ("export.fhir", "1"),
        ("export.access", "1"),
        ("export.cohort", "3; Consent?a=b"),
        ("export.search", "3; status=active"),
        ("export.data", "1; 9; Store + Use @ 2026-06-01; --any-date"),
        ("export.unchecked", "1; 9; btg actor/Practitioner/1"),
        ("export.list", "0; unchecked"),
        ("export.status", "1"),
        ("export.trail", "1"),
        ("export.received", "1; 2; 30; abc; Ward; left"),
        ("target.saved", "center: https://center.invalid/fhir"),
        ("target.removed", "2; center"),
        ("backup.made", "/backups/one"),
        ("backup.guard_passed", "2; a; b"),
    ];
    for kind in ActionKind::ALL {
        let note = notes.iter().find(|(name, _)| *name == kind.name()).map_or("", |(_, note)| note);
        let action = entry(kind.name(), note).facts().unwrap_or_else(|| panic!("{kind:?} is not read"));
        assert_eq!(action.kind(), *kind);
        assert_eq!(action.note(), note);
    }
}

#[test]
fn a_name_with_a_separator_or_a_quotation_mark_is_read_back_whole() {
    let names = ["a; b", "a: b", "a, b", "a;", "a:", "\"a\"", "\"", "a\"; \"b", "a; --any-date", "a @ 2026-06-01"];
    for name in names {
        let text = || name.to_owned();
        let release = |at, dates| DataRelease { files: 1, bytes: 2, basis: text(), at, dates };
        for action in [
            Action::DocumentChecked { from: text(), to: text(), reason: text() },
            Action::DocumentChecked { from: text(), to: text(), reason: String::new() },
            Action::DocumentDelivered { target: text(), receipt: text() },
            Action::HandedToTarget { target: text(), receipt: text() },
            Action::TargetSaved { target: text(), address: text() },
            Action::TargetRemoved { target: text(), undelivered: 1 },
            Action::SignaturesDropped { roles: vec![Role::Other(text()), Role::Witness] },
            Action::QuestionsAnswered { user: text(), pages: vec![text(), text()] },
            Action::GuardPassed { policies: vec![text(), text()], reason: text() },
            Action::GuardNoted { policies: vec![text()] },
            Action::ExportReceived { added: 1, updated: 2, head: Head { number: 3, hash: text() }, site: text() },
            Action::DataReleased { release: release(None, None) },
            Action::DataReleased { release: release("2026-06-02".parse().ok(), Some(DateException::AnyDate)) },
        ] {
            assert_eq!(Action::from_note(action.kind(), &action.note()), Some(action));
        }
    }
}

#[test]
fn the_two_hand_overs_of_version_one_are_told_apart() {
    let read = |note| entry("document.handed_over", note).facts();
    assert_eq!(read("paper"), Some(Action::CopyHandedOver { copy: CopyKind::Paper }));
    assert_eq!(read("paper: file"), Some(Action::HandedToTarget { target: "paper".into(), receipt: "file".into() }));
}

#[test]
fn a_target_of_version_one_keeps_its_quotation_marks_and_is_recognised_by_its_known_name() {
    let known = ["Ward: 3".to_owned()];
    let target = |action, note| entry(action, note).receiving_target(&known);
    assert_eq!(target("document.delivered", "\"North\": Consent/1").unwrap(), "\"North\"");
    assert_eq!(target("document.delivered", "Ward: 3: Consent/1").unwrap(), "Ward: 3");
    assert_eq!(target("document.handed_over", "Ward: 3: by post").unwrap(), "Ward: 3");
    assert_eq!(target("document.handed_to_target", "Ward: 3: by post").unwrap(), "Ward");
    assert_eq!(target("document.handed_over", "paper"), None);
}

#[test]
fn an_erased_note_has_no_facts_and_keeps_its_kind() {
    let erased = AuditEntry { note: None, ..entry("draft.discarded", "") };
    assert_eq!(erased.facts(), None);
    assert_eq!(erased.kind(), Some(ActionKind::DraftDiscarded));
}
