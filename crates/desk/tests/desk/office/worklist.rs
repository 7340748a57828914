//! The clock stands on 1 June 2026. In the demo study the collection of data ends after five years.

use cdesk_model::Study;
use serde_json::{Value, json};

use super::{WITHDRAWABLE, consent_on, each, signed_on, with, withdrawal_on};
use crate::support::Site;

impl Site {
    fn worklist(&self, list: &str, query: Value) -> Value {
        let rows = self.ask("show_worklist", json!({"list": list, "query": query, "skip": 0, "most": 100}));
        let counts = self.ask("count_worklists", json!({"query": query}));
        let counted = counts.as_array().unwrap().iter().find(|count| count["list"] == list).unwrap();
        assert_eq!(counted["count"], rows.as_array().unwrap().len());
        rows
    }

    fn listed(&self, list: &str) -> Value {
        each(&self.worklist(list, json!({})), "/ids/Pseudonym")
    }
}

fn add_consent_form(study: &mut Study, key: &str, change: impl FnOnce(&mut cdesk_model::Template)) {
    let mut template = study.templates[0].clone();
    template.key = key.parse().unwrap();
    change(&mut template);
    study.templates.push(template);
}

#[test]
fn a_yes_is_listed_once_in_the_days_before_it_ends() {
    let site = Site::with_demo_study();
    site.saves([
        consent_on("2021-05-31", "over"),
        consent_on("2021-08-01", "august"),
        with(consent_on("2021-07-01", "july"), json!({"expiration": {"date": "2026-07-15"}})),
        consent_on("2021-12-01", "winter"),
    ]);
    let rows = site.worklist("expiring", json!({}));
    assert_eq!(
        (each(&rows, "/ids/Pseudonym"), each(&rows, "/day")),
        (json!(["july", "august"]), json!(["2026-06-30", "2026-07-31"]))
    );
    assert_eq!(site.worklist("expiring", json!({"daysAhead": 365})).as_array().unwrap().len(), 3);
    assert_eq!(each(&site.worklist("expiring", json!({"search": "AUG"})), "/ids/Pseudonym"), json!(["august"]));

    site.set_clock("2026-07-05T10:00Z".parse().unwrap());
    assert_eq!(site.worklist("expiring", json!({}))[0]["note"]["en"], "The whole consent");
}

#[test]
fn nobody_who_has_withdrawn_refused_or_consented_anew_is_listed_in_whatever_order_it_was_entered() {
    let mut entries =
        Vec::from(["stays", "withdrew", "anew", "refused", "same day"].map(|who| consent_on("2021-07-01", who)));
    entries.extend([
        withdrawal_on("2023-01-01", "withdrew", &WITHDRAWABLE),
        withdrawal_on("2021-07-01", "same day", &WITHDRAWABLE),
        consent_on("2026-01-01", "anew"),
        signed_on("2026-05-01", json!({"template": "Demo;Refusal;1.0", "ids": {"Pseudonym": "refused"}, "answers": {"Participation": "REFUSED"}})),
    ]);
    for _ in 0..2 {
        let site = Site::with_demo_study();
        site.record(&entries).unwrap();
        assert_eq!(site.listed("expiring"), json!(["stays"]));
        entries.reverse();
    }
}

#[test]
fn the_list_follows_aliases_added_ids_checks_and_the_rules_of_the_study() {
    let site = Site::with_demo_study();
    let by_case = with(withdrawal_on("2023-01-01", "", &WITHDRAWABLE), json!({"ids": {"Case number": "7"}}));
    let [consent, withdrawal, _] =
        site.saves([consent_on("2021-07-01", "p"), by_case, consent_on("2026-01-01", "young")]);
    let case = json!({"type": "Case number", "value": "7"});
    let link = json!({"domain": "Demo", "main": case, "alias": {"type": "Pseudonym", "value": "p"}});
    let guarded = |kind, change| json!({"change": with(change, json!({"kind": kind})), "reason": "Unsure"});
    for (operation, input, listed) in [
        ("add_alias", link.clone(), json!([])),
        ("pass_guard", guarded("removeAlias", link), json!(["p"])),
        ("add_id", json!({"id": consent, "participant": case}), json!([])),
        ("pass_guard", guarded("removeId", json!({"id": consent, "participant": case})), json!(["p"])),
        ("add_id", json!({"id": consent, "participant": case}), json!([])),
    ] {
        site.ask(operation, input);
        assert_eq!(site.listed("expiring"), listed, "{operation}");
    }
    site.invalidate(&withdrawal);
    assert_eq!(site.listed("expiring"), json!(["p"]));
    site.change_study(|study| study.domain.expiration.date = Some("2026-08-01".parse().unwrap()));
    assert_eq!(site.listed("expiring"), json!(["p", "young"]));
    site.invalidate(&consent);
    assert_eq!(site.listed("expiring"), json!(["young"]));
}

#[test]
fn an_amendment_lists_those_whose_consent_to_an_earlier_version_still_holds() {
    let site = Site::with_demo_study();
    let both = json!({"answers": {"Data use": "ACCEPTED", "Recontact": "ACCEPTED"}});
    site.saves(["stays", "partly", "anew", "withdrew"].map(|who| with(consent_on("2025-01-01", who), both.clone())));
    site.saves([
        withdrawal_on("2025-06-01", "partly", &["recontact"]),
        withdrawal_on("2025-06-01", "withdrew", &WITHDRAWABLE),
        with(consent_on("2025-01-01", "declined"), json!({"answers": {"Data use": "DECLINED"}})),
        with(consent_on("2025-01-01", "expired"), json!({"expiration": {"period": "P1Y"}})),
    ]);
    site.change_study(|study| {
        add_consent_form(study, "Demo;Consent;1.1", |_| {});
        add_consent_form(study, "Demo;Consent;3.0", |draft| (draft.consent_again, draft.about.release) = (true, None));
    });
    assert_eq!(site.listed("consentAgain"), json!([]));

    site.change_study(|study| add_consent_form(study, "Demo;Consent;2.0", |amended| amended.consent_again = true));
    site.saves([with(
        consent_on("2026-05-01", "anew"),
        json!({"template": "Demo;Consent;2.0", "answers": {"Data use": "ACCEPTED"}}),
    )]);
    let rows = site.worklist("consentAgain", json!({}));
    assert_eq!(each(&rows, "/ids/Pseudonym"), json!(["stays", "partly"]));
    assert_eq!(each(&rows, "/warnings/0/en"), json!([null, "Partly withdrawn"]));
    assert_eq!(rows[0]["note"]["en"], "Amended in version 2.0");
}

#[test]
fn a_minor_is_listed_around_the_birthday_until_consenting_as_an_adult() {
    let site = Site::with_demo_study();
    site.change_study(|study| add_consent_form(study, "Demo;Minors;1.0", |form| form.ends_at_age = Some(18)));
    let minor = |(who, born)| {
        let mut entry = with(consent_on("2024-01-01", who), json!({"template": "Demo;Minors;1.0", "birthDate": born}));
        entry["signatures"][0]["role"] = "guardian".into();
        entry
    };
    site.saves(
        [("soon", "2008-07-01"), ("was", "2008-04-01"), ("adult", "2008-04-01"), ("child", "2015-01-01")].map(minor),
    );
    site.saves([consent_on("2026-05-01", "adult")]);
    let rows = site.worklist("comingOfAge", json!({}));
    assert_eq!(
        (each(&rows, "/ids/Pseudonym"), each(&rows, "/day")),
        (json!(["was", "soon"]), json!(["2026-04-01", "2026-07-01"]))
    );
    assert_eq!(each(&rows, "/warnings/0/en"), json!(["Has ended", null]));
    assert_eq!(site.listed("expiring"), json!([]));
}

#[test]
fn a_draft_is_listed_until_it_is_discarded() {
    let site = Site::with_demo_study();
    let start = json!({"template": "Demo;Withdrawal;1.0", "ids": {"Pseudonym": "Mü-1"}, "medium": "paper"});
    let draft = &site.ask("start_draft", start)["row"]["id"];
    let rows = site.worklist("drafts", json!({"search": "MÜ"}));
    assert_eq!((&rows[0]["id"], &rows[0]["warnings"][0]["en"]), (draft, &json!("Not yet in force")));
    assert_eq!(site.worklist("drafts", json!({"search": "x"})), json!([]));
    assert_eq!(site.listed("countersignature"), json!([]));
    site.ask("discard_draft", json!({"draft": draft}));
    assert_eq!(site.listed("drafts"), json!([]));
}

#[test]
fn a_list_is_paged_and_saved_in_full_with_ids_as_text() {
    let site = Site::with_demo_study();
    let [first, ..] = site.saves(["=1+1", "b", "c"].map(|who| consent_on("2026-03-02", who)));
    let page = site.ask("show_worklist", json!({"list": "unchecked", "query": {"search": ""}, "skip": 1, "most": 1}));
    assert_eq!(each(&page, "/ids/Pseudonym"), json!(["b"]));
    let csv = site.ask("save_worklist", json!({"list": "unchecked", "query": {}, "language": "de"}));
    let lines = Vec::from_iter(csv.as_str().unwrap().lines());
    assert_eq!((lines.len(), lines[0]), (4, "\u{feff}Pseudonym;Vorlage;Gespeichert;Betrifft;Hinweis;Dokument"));
    assert_eq!(lines[1], format!("'=1+1;\"Demo;Consent;1.0\";01.06.2026;Einwilligung;;{first}"));
}
