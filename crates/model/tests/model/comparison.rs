//! The demo's consent form against amended copies of itself.

use cdesk_model::comparison::{Comparison, Edit, Fate, Passage, compare};
use cdesk_model::{Answer, Fact, Form, Html, Language, Role, Study};

fn consent() -> Form {
    let package: serde_json::Value = serde_json::from_str(include_str!("../../../../assets/demo/study.json")).unwrap();
    let study: Study = serde_json::from_value(package["study"].clone()).unwrap();
    study.form(&"Demo;Consent;1.0".parse().unwrap()).unwrap()
}

fn changes(comparison: Comparison) -> Vec<Passage> {
    comparison.passages.into_iter().filter(|passage| passage.fate != Fate::Same).collect()
}

fn amended(amend: impl FnOnce(&mut Form)) -> Vec<Passage> {
    let mut new = consent();
    amend(&mut new);
    changes(compare(&consent(), &new, Some(&Language::english())).unwrap())
}

fn notes(passages: &[Passage]) -> Vec<String> {
    passages.iter().flat_map(|passage| &passage.notes).map(|note| note.word(&Language::english())).collect()
}

/// The runs as `kept [-removed-]{+added+}`, and the notes.
fn reworded(old: &str, new: &str) -> (String, Vec<String>) {
    let [old, new] = [old, new].map(|html| {
        let mut form = consent();
        form.template.header.0.insert(Language::german(), Html(html.to_owned()));
        form
    });
    let passages = changes(compare(&old, &new, None).unwrap());
    let runs = passages.iter().flat_map(|passage| &passage.runs).map(|run| match run.edit {
        Edit::Kept => run.text.clone(),
        Edit::Added => format!("{{+{}+}}", run.text),
        Edit::Removed => format!("[-{}-]", run.text),
    });
    (runs.collect(), notes(&passages))
}

#[test]
fn a_form_does_not_differ_from_itself() {
    assert_eq!(amended(|_| {}), []);
}

#[test]
fn whole_words_are_compared_and_a_rewritten_phrase_stays_together() {
    assert_eq!(reworded("Keep for 5 years.", "Keep for 15 years.").0, "Keep for [-5-]{+15+} years.");
    assert_eq!(reworded("We keep your data.", "We sell all data.").0, "We [-keep your-]{+sell all+} data.");
    assert_eq!(reworded("I agree.", "I do not agree.").0, "I {+do not +}agree.");
}

#[test]
fn other_html_for_the_same_text_is_no_change() {
    assert_eq!(
        reworded("<div><b>One</b>&nbsp;two</div><div><br></div>", "<p><strong>One</strong> two</p>"),
        (String::new(), vec![])
    );
}

#[test]
fn lists_and_tables_keep_their_numbers_and_cells() {
    let text = |start, cell| format!("<ol type=a start={start}><li>x</ol><table><tr><td>Blood<td>{cell} ml</table>");
    assert_eq!(reworded(&text(1, 10), &text(2, 20)).0, "[-a-]{+b+}. x\nBlood | [-10-]{+20+} ml");
}

#[test]
fn what_words_cannot_show_is_noted() {
    assert_eq!(reworded("I do not agree", "I do <s>not</s> agree now").1, ["The formatting has changed"]);
    assert_eq!(
        reworded("<a href='https://a.example'>Here</a>", "<a href='https://b.example'>Here</a>").1,
        ["The link to https://a.example is removed", "New link to https://b.example"]
    );
    let picture = |data| format!("<img src='data:image/gif;base64,R0lGODlh{data}'>");
    assert_eq!(reworded(&picture("AQAB"), &picture("AgAC")).1, ["Pictures were added, removed or replaced"]);
}

#[test]
fn a_change_in_another_language_is_not_missed() {
    let passages = amended(|form| drop(form.parts[1].module.text.0.insert(Language::german(), Html("Neu".to_owned()))));
    assert_eq!(notes(&passages), ["Other languages in which this text has changed: de"]);
}

#[test]
fn modules_are_added_removed_and_moved() {
    let passages = amended(|form| {
        form.parts[2].module.key.name = "Other".to_owned();
        form.parts.rotate_right(1);
    });
    assert_eq!(
        Vec::from_iter(passages.iter().map(|passage| passage.fate)),
        [Fate::Changed, Fate::Removed, Fate::Added]
    );
    assert_eq!(notes(&passages[..1]), ["Moved to another place in the form"]);
    assert!(passages[1].runs.iter().all(|run| run.edit == Edit::Removed));
    assert!(notes(&passages[2..]).contains(&"Answers: Yes, No".to_owned()));
}

#[test]
fn answers_policies_and_periods_are_noted() {
    let passages = amended(|form| {
        form.template.expiration.period = Some("P1Y6M".parse().unwrap());
        let part = &mut form.parts[1];
        part.assigned.mandatory = false;
        part.assigned.offered.remove(&Answer::Declined);
        part.module.policies[0].expiration.period = None;
        part.policies.pop();
    });
    let [collect, using] = [0, 1].map(|at| consent().parts[1].policies[at].about.label.word(&Language::english()));
    assert_eq!(
        notes(&passages),
        [
            "Expiry: was “after 30 years”, now “after 1 year, 6 months”",
            "Answers: was “Yes, No”, now “Yes”",
            "Must be answered: was “yes”, now “no”",
            &format!("Policy “{using}” is removed (Version: 1.0)"),
            &format!("Policy “{collect}” – Expiry: was “after 5 years”, now “none”"),
        ]
    );
}

#[test]
fn fields_and_signers_are_noted() {
    let passages = amended(|form| {
        form.template.fields[0].required = true;
        form.template.signers.reverse();
        form.template.signers.push(cdesk_model::Signer { role: Role::Witness, ..form.template.signers[1].clone() });
    });
    assert_eq!(
        notes(&passages),
        [
            "Field “Ward” – Required: was “no”, now “yes”",
            "Signature “Witness” is new (Required: yes)",
            "The order has changed",
            "Other languages in which this text has changed: de",
        ]
    );
}

#[test]
fn a_language_that_neither_version_has_is_refused() {
    let refusal = compare(&consent(), &consent(), Some(&"fr".parse().unwrap())).unwrap_err();
    assert_eq!(refusal.codes(), ["language_not_offered"]);
}
