use cdesk_model::merge::{Fidelity, merge};

use super::*;

/// Two released consents that share a module with a site value in it.
fn with_phone(phone: &str) -> Study {
    let study = edit(&drafts(), |study| {
        study.domain.values = from(json!({"Phone": {"de": phone}}));
        write(study.named_module("Samples"), "en", "<p title=\"a>{{Phone}}\">Call {{Phone}}.</p>");
    });
    let consent = json!({"kind": "template", "key": "Demo;Consent;1.0"});
    released(step(&study, json!({"step": "duplicate", "item": consent, "label": "Second", "language": "en"})))
}

fn change_phone(study: &mut Study) {
    study.domain.values = from(json!({"Phone": {"de": "222"}}));
}

#[test]
fn a_value_is_shown_as_text_in_every_language() {
    assert_eq!(shown(&with_phone("<b>1 & 2"), "Consent;1.0", "Samples"), "<p>Call &lt;b&gt;1 &amp; 2.</p>");
}

#[test]
fn changing_a_value_leaves_what_is_released_and_drafts_next_versions_that_share_their_module() {
    let changed = edit(&with_phone("111"), change_phone);
    assert_eq!(json!(changed.behind_on_values()), json!(["Demo;Consent;1.0", "Demo;Second;1.0"]));

    let renewed = step(&changed, json!({"step": "renewValues"}));
    for (template, phone) in [("Consent;1.0", 111), ("Second;1.0", 111), ("Consent;1.1", 222), ("Second;1.1", 222)] {
        assert_eq!(shown(&renewed, template, "Samples"), format!("<p>Call {phone}.</p>"));
    }
    assert_eq!(renewed.modules.len(), changed.modules.len() + 1);
    assert_eq!(renewed.behind_on_values(), []);
}

#[test]
fn an_import_tells_frozen_values_apart_and_knows_them_when_they_are_written_out() {
    let stored = edit(&with_phone("111"), change_phone);
    assert_eq!(merge(Some(stored.clone()), stored.with_values_filled(), Fidelity::Gics).1.problems, []);
    assert_eq!(codes(&merge(Some(stored), with_phone("333"), Fidelity::Lossless).1.problems), ["released_differs"]);
}
