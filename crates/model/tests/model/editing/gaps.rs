use super::*;

const RED: &str = "<span style=\"background-color: rgb(240, 102, 102);\">";

/// The text after its first gap is settled.
fn settled(html: &str, how: Value) -> String {
    let study = edit(&drafts(), |study| write(study.named_module("Samples"), "en", html));
    let words = cdesk_model::gaps::find(&study.named_form("Consent")).remove(0).words;
    let settle =
        json!({"step": "settleGap", "template": "Demo;Consent;1.0", "language": "en", "words": words, "how": how});
    shown(&step(&study, settle), "Consent;1.0", "Samples")
}

#[test]
fn a_filling_replaces_every_such_gap_and_its_highlight() {
    let html = format!("<p>Ask [{RED}the&nbsp;office</span>] or {RED}[the office]</span> [1].</p>");
    assert_eq!(
        settled(&html, json!({"kind": "fill", "text": "A & B"})),
        "<p>Ask A &amp; B or <span>A &amp; B</span> [1].</p>"
    );
}

#[test]
fn a_kept_passage_loses_its_brackets_and_its_condition() {
    let html = format!("<p>Data [{RED}if applicable</span>: and <em>samples</em>] are used.</p>");
    assert_eq!(settled(&html, json!({"kind": "keep"})), "<p>Data and <em>samples</em> are used.</p>");
    assert_eq!(settled("<p>Data [falls zutreffend:, blood]</p>", json!({"kind": "keep"})), "<p>Data, blood</p>");
}

#[test]
fn a_removed_passage_leaves_no_space_or_empty_paragraph_behind() {
    let html = "<p>Data <b>[optional: and</b> samples].</p><p>[optional: and samples]</p><p><br></p>";
    assert_eq!(settled(html, json!({"kind": "remove"})), "<p>Data.</p><p><br></p>");
}

#[test]
fn a_gap_in_a_released_module_is_filled_in_its_next_version_with_a_new_site_value() {
    let study = released(edit(&drafts(), |study| write(study.named_module("Samples"), "en", "<p>In [town]</p>")));
    let study = step(&study, json!({"step": "nextVersion", "item": {"kind": "template", "key": "Demo;Consent;1.0"}}));
    let how = json!({"kind": "fill", "text": "Ulm"});
    let study = step(
        &study,
        json!({"step": "settleGap", "template": "Demo;Consent;1.1", "language": "en", "words": "town", "how": how, "value": "Town"}),
    );
    assert_eq!(
        ["Consent;1.0", "Consent;1.1"].map(|key| shown(&study, key, "Samples")),
        ["<p>In [town]</p>", "<p>In Ulm</p>"]
    );
    assert_eq!(json!(study.value_uses()), json!({"Town": ["Demo;Consent;1.1"]}));
}
