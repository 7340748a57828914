use serde_json::{Value, json};

use super::{consent_on, each, with, withdrawal_on};
use crate::support::Site;

fn dashboard(site: &Site, by: &str) -> Value {
    site.ask("show_dashboard", json!({"domain": "Demo", "by": by}))
}

#[test]
fn documents_are_counted_by_type_in_the_months_of_the_domains_zone() {
    let site = Site::with_demo_study();
    assert_eq!(dashboard(&site, "year")["periods"], json!([{"period": "2026", "counts": []}]));
    site.saves([
        consent_on("2024-02-29", "a"),
        consent_on("2026-04-30T22:30:00Z", "b"),
        withdrawal_on("2026-04-30", "a", &["data use"]),
    ]);
    let months = dashboard(&site, "month");
    assert_eq!(months["kinds"], json!([{"kind": "CONSENT", "count": 2}, {"kind": "REVOCATION", "count": 1}]));
    assert_eq!(months["periods"][0]["period"], "2025-07");
    assert_eq!(
        each(&months["periods"], "/counts").as_array().unwrap()[9..],
        [json!([0, 1]), json!([1, 0]), json!([0, 0])]
    );
    assert_eq!(each(&dashboard(&site, "year")["periods"], "/counts"), json!([[1, 0], [0, 0], [1, 1]]));
}

#[test]
fn a_yes_after_a_permanent_no_counts_as_overruled() {
    let site = Site::with_demo_study();
    site.saves([withdrawal_on("2025-01-01", "p", &["data use"]), consent_on("2026-01-01", "p")]);
    let accepted = || dashboard(&site, "year")["forms"][0]["modules"][0]["yes"].take();
    assert_eq!(accepted(), 1);
    site.change_study(|study| study.domain.settings.withdrawal_is_permanent = true);
    assert_eq!(accepted(), 0);
}

#[test]
fn acceptance_counts_each_person_once_as_they_stand_now_and_quality_every_document() {
    let site = Site::with_demo_study();
    let [.., wrong] = site.saves([
        consent_on("2025-01-01", "twice"),
        with(consent_on("2026-01-01", "twice"), json!({"answers": {"Data use": "ACCEPTED", "Recontact": "ACCEPTED"}})),
        consent_on("2026-01-01", "withdrew"),
        withdrawal_on("2026-02-01", "withdrew", &["data use"]),
        consent_on("2026-01-01", "wrong"),
    ]);
    site.invalidate(&wrong);
    let shown = dashboard(&site, "month");
    let module =
        |position: usize| ["yes", "withdrawn", "no", "blank"].map(|part| &shown["forms"][0]["modules"][position][part]);
    assert_eq!(shown["forms"][0]["persons"], 2);
    assert_eq!(json!([module(0), module(1), module(4)]), json!([[1, 1, 0, 0], [0, 0, 0, 2], [1, 0, 1, 0]]));
    assert_eq!(each(&shown["quality"], "/count"), json!([0, 0, 0, 1, 4]));

    let csv = site.ask("save_dashboard", json!({"domain": "Demo", "by": "year", "language": "en"}));
    for line in ["Documents,2026,Consent,3", "Heart study consent (demo),Use of your treatment data,Withdrawn,1"] {
        assert!(csv.as_str().unwrap().lines().any(|found| found == line), "{line}");
    }
}
