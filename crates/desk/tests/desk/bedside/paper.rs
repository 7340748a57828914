use std::sync::LazyLock;

use cdesk_model::{Digest, Strokes};

use super::*;

fn attach(draft: &DraftSession) -> Digest {
    static PDF: LazyLock<Vec<u8>> = LazyLock::new(|| {
        let png = cdesk_forms::signature_png(&Strokes(vec![vec![[0.0, 0.0], [9.0, 9.0]]])).unwrap();
        cdesk_forms::scan_to_pdf("page.png", &png).unwrap()
    });
    let view = draft.site.upload("attach_draft_scan", json!({"draft": draft.id, "fileName": "page.pdf"}), &PDF);
    Digest(view.unwrap()["scans"][0][0].as_str().unwrap().to_owned())
}

#[test]
fn wet_ink_goes_on_paper_and_needs_its_scan_and_real_past_dates() {
    let site = site_with(|study| study["templates"][0]["wetInk"] = true.into());
    let draft = DraftSession::agreeing(&site);
    assert_eq!(draft.refused("hand_to_participant", json!({})), ["draft_on_paper"]);
    let note = |role: &str, day: &str| {
        let order = json!({"role": role, "signature": {"name": "", "place": "", "day": day}});
        draft.run("note_paper_signature", order).unwrap()["signingProblems"].clone()
    };
    note("physician", "2026-03-03");
    assert_eq!(codes(&note("participant", "2.3.2026")), ["wet_ink_required"]);
    let order = json!({"draft": draft.id, "fileName": "notes.txt"});
    assert!(site.upload("attach_draft_scan", order, b"no scan").is_err());
    attach(&draft);

    assert_eq!(codes(&note("participant", "02.06.2026")), ["date_in_future"]);
    for mistyped in ["31.02.2026", "2.3.26", "03/02/2026", "..", "ü"] {
        assert_eq!(codes(&note("participant", mistyped)), ["day_mistyped"], "{mistyped}");
    }
    assert_eq!(draft.finish().unwrap_err().codes(), ["day_mistyped"]);
    note("participant", "2.3.2026");
    let document = draft.finish().unwrap();
    assert_eq!((&document["validFrom"]["de"], &document["scanNames"]), (&json!("03.03.2026"), &json!(["page.pdf"])));
}

#[test]
fn a_contradiction_on_paper_is_reported_and_not_smoothed_over() {
    let site = site();
    let draft = DraftSession::start(&site, CONSENT, "paper", "p-1");
    draft.answer(&["Samples"], "NOT_CHOSEN").unwrap();
    let view = draft.answer(&["Data", "Genes"], "ACCEPTED").unwrap();
    assert_eq!(codes(&view["contentProblems"]), ["yes_without_parent"]);
    assert_eq!(view["contradictions"], view["contentProblems"]);
}

#[test]
fn a_scan_is_removed_with_the_last_draft_that_holds_it_but_never_from_a_document() {
    let site = site();
    let (store, _) = cdesk_store::Store::open(&site.store(), "admin", &PASSWORD.into()).unwrap();
    let is_stored = |scan: &Digest| store.read(|tx| tx.file(scan)).is_ok();
    let [first, second, third, fourth] =
        ["a", "b", "c", "d"].map(|id| DraftSession::start(&site, WITHDRAWAL, "paper", id));
    let scan = attach(&first);
    attach(&second);
    first.run("discard_draft", json!({})).unwrap();
    assert!(is_stored(&scan));
    second.run("remove_draft_scan", json!({"scan": scan})).unwrap();
    assert!(!is_stored(&scan));

    attach(&third);
    attach(&fourth);
    third.answer(&["Data"], "WITHDRAWN").unwrap();
    third.finish().unwrap();
    fourth.run("discard_draft", json!({})).unwrap();
    assert!(is_stored(&scan));
    assert_eq!(fourth.refused("show_draft", json!({})), ["draft_gone"]);
}
