//! The date of the data, several policies and a day, from the documents to the released files.

use std::fs;

use cdesk_desk::access::{Basis, DateCheck, Regime, Request, ScopeTerms, Source};
use serde_json::{Value, json};

use super::{PSEUDONYMS, list, set_in_domain};
use crate::support::Site;

const CASES: &str = "urn:cases";
const YEARS: [&str; 7] = ["2010", "2016", "2018", "2020", "2022", "2024", "2026-01"];

/// Each policy has a module of its own, and the MII's code. Collecting lasts five years and using thirty.
fn site() -> Site {
    let policies = [
        ("Collect", 6, "P5Y"),
        ("Use", 8, "P30Y"),
        ("Retro", 45, "P30Y"),
        ("Old retro", 46, "P30Y"),
        ("Contact", 27, "P4Y"),
    ];
    let policy = |(name, code, _)| {
        let external = format!("fhirPolicyCode=2.16.840.1.113883.3.1937.777.24.5.3.{code}");
        let access = if name == "Use" { json!([{"actors": ["Group/research"]}]) } else { json!([]) };
        json!({"key": format!("Demo;{name};1.0"), "about": {"external": external}, "access": access})
    };
    let module = |(name, _, period)| {
        let key = format!("Demo;{name};1.0");
        json!({"key": key, "language": "en", "text": {"en": name}, "policies": [{"policy": key, "expiration": {"period": period}}]})
    };
    let template = |name, kind, offered: &[&str]| {
        let modules = policies.map(|(name, ..)| json!({"module": format!("Demo;{name};1.0"), "offered": offered}));
        let signers = json!([{"role": "participant", "required": true}]);
        json!({"key": format!("Demo;{name};1.0"), "type": kind, "language": "en", "title": {"en": name}, "modules": modules, "signers": signers})
    };
    let id_types = json!([{"name": "Pseudonym"}, {"name": "Case number"}]);
    let study = json!({
        "domain": {"name": "Demo", "timeZone": "Europe/Berlin", "idTypes": id_types, "settings": {"evidenceRequired": false}},
        "policies": policies.map(policy),
        "modules": policies.map(module),
        "templates": [
            template("Consent", "CONSENT", &["ACCEPTED", "DECLINED"]),
            template("Withdrawal", "REVOCATION", &["WITHDRAWN"]),
        ],
    });
    let site = Site::empty();
    site.import(&json!({"format": "consent-desk-study", "version": 1, "study": study})).unwrap();
    site
}

fn document(template: &str, answer: &str, person: &str, day: &str, modules: &[&str]) -> Value {
    json!({
        "template": format!("Demo;{template};1.0"),
        "ids": {"Pseudonym": person},
        "answers": Value::from_iter(modules.iter().map(|module| (*module, answer))),
        "signatures": [{"role": "participant", "signedAt": format!("{day}T10:00")}],
    })
}

fn yes(person: &str, day: &str, modules: &[&str]) -> Value {
    document("Consent", "ACCEPTED", person, day, modules)
}

fn no(person: &str, day: &str, modules: &[&str]) -> Value {
    document("Withdrawal", "WITHDRAWN", person, day, modules)
}

fn patient(name: &str) -> Value {
    json!({"resourceType": "Patient", "id": name, "identifier": [{"system": PSEUDONYMS, "value": name}]})
}

/// Its id is its date.
fn observation(patient: &str, date: &str) -> Value {
    json!({"resourceType": "Observation", "id": date, "subject": {"reference": format!("Patient/{patient}")}, "effectiveDateTime": date})
}

fn history(name: &str) -> Vec<Value> {
    [patient(name)].into_iter().chain(YEARS.map(|year| observation(name, year))).collect()
}

fn by_policies(policies: &[&str], day: Option<&str>, dates: &str) -> Value {
    json!({"by": "policies", "policies": policies, "day": day, "dates": dates, "sharedTypes": []})
}

fn by_scope(dates: &str) -> Value {
    json!({"by": "rules", "scope": "actor/Group/research", "dates": dates})
}

/// The answer, and the ids of the released resources.
fn release(site: &Site, basis: Value, data: &[Value]) -> (Value, String) {
    let [input, output] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    fs::write(input.path().join("data.ndjson"), String::from_iter(data.iter().map(|one| format!("{one}\n")))).unwrap();
    let systems = json!([{"idType": "Case number", "system": CASES}]);
    let released = site.ask(
        "release_data",
        json!({"domain": "Demo", "folder": input.path(), "basis": basis, "systems": systems, "output": output.path()}),
    );
    let kept = fs::read_to_string(format!("{}/data.ndjson", released["folder"].as_str().unwrap())).unwrap_or_default();
    let ids = kept.lines().map(|line| line.parse::<Value>().unwrap()["id"].as_str().unwrap().to_owned());
    (released, Vec::from_iter(ids).join(" "))
}

fn reasons(released: &Value) -> String {
    let one = |it: &Value| format!("{} {} of {}", it["count"], it["reason"].as_str().unwrap(), it["people"]);
    Vec::from_iter(list(&released["report"]["reasons"]).map(one)).join(", ")
}

#[test]
fn data_is_released_only_from_the_spans_in_which_collecting_was_permitted() {
    const BOTH: &[&str] = &["Collect", "Use"];
    const ALL: &[&str] = &["Collect", "Use", "Retro"];
    let first = |modules| yes("", "2015-03-02", modules);
    let cases = [
        ("plain", vec![first(BOTH)], "2016 2018"),
        ("use-alone", vec![first(&["Use"])], ""),
        ("renewed", vec![first(BOTH), yes("", "2019-06-01", BOTH)], "2016 2018 2020 2022"),
        ("gap", vec![first(BOTH), yes("", "2023-06-01", BOTH)], "2016 2018 2024 2026-01"),
        ("stopped", vec![first(BOTH), no("", "2017-06-01", &["Collect"])], "2016"),
        ("retro", vec![first(ALL)], "2010 2016 2018"),
        ("retired-code", vec![first(&["Collect", "Use", "Old retro"])], "2010 2016 2018"),
        ("retro-later", vec![first(BOTH), yes("", "2023-06-01", ALL)], "2010 2016 2018 2020 2022 2024 2026-01"),
        ("retro-withdrawn", vec![first(ALL), no("", "2025-06-01", &["Retro"])], "2016 2018"),
        ("twin-withdrawn", vec![first(ALL), no("", "2025-06-01", &["Old retro"])], "2016 2018"),
        ("retro-alone", vec![first(BOTH), yes("", "2017-06-01", &["Retro"])], "2016 2018"),
        // Neither the old span nor the old yes to the retrospective policy comes back.
        ("back", vec![first(ALL), no("", "2017-06-01", &["Use"]), yes("", "2019-06-01", BOTH)], "2020 2022"),
        ("back-to-use", vec![first(ALL), no("", "2017-06-01", &["Use"]), yes("", "2017-09-01", &["Use"])], ""),
        (
            "back-with-retro",
            vec![first(BOTH), no("", "2017-06-01", ALL), yes("", "2019-06-01", ALL)],
            "2010 2016 2018 2020 2022",
        ),
    ];
    let site = site();
    for (name, mut documents, years) in cases {
        documents.iter_mut().for_each(|document| document["ids"]["Pseudonym"] = name.into());
        site.record(&documents).unwrap();
        for basis in [by_policies(&["Use"], None, "fromConsent"), by_scope("fromConsent")] {
            assert_eq!(release(&site, basis.clone(), &history(name)).1, format!("{name} {years}").trim(), "{basis}");
        }
    }
    assert_eq!(site.ask("verify_store", json!({"against": []}))["problems"], json!([]));
}

#[test]
fn the_report_counts_people_and_it_and_the_audit_entry_say_when_the_check_was_off() {
    let site = site();
    let mut two_ids = yes("a", "2015-03-02", &["Collect", "Use"]);
    two_ids["ids"]["Case number"] = "7".into();
    site.record(&[two_ids]).unwrap();
    let about_a = |kind| json!({"resourceType": kind, "id": kind, "subject": {"reference": "Patient/a"}});
    let same_person = json!({"resourceType": "Patient", "id": "7", "identifier": [{"system": CASES, "value": "7"}]});
    let more = vec![same_person, observation("7", "2011"), about_a("Condition"), about_a("Goal")];
    let data = [history("a"), history("stranger"), more].concat();
    let last_note = || {
        let (store, _) = cdesk_store::Store::open(&site.store(), "admin", &crate::support::PASSWORD.into()).unwrap();
        store
            .read(|tx| tx.entries_of_kinds(&[cdesk_store::ActionKind::DataReleased]))
            .unwrap()
            .pop()
            .unwrap()
            .note
            .unwrap()
    };

    let (checked, kept) = release(&site, by_policies(&["Use"], None, "fromConsent"), &data);
    assert_eq!(kept, "a 2016 2018 7");
    assert_eq!(reasons(&checked), "8 noDocument of 1, 6 outsideCollection of 1, 1 undated of 1, 1 typeUndated of 1");
    assert_eq!(checked["report"]["people"], json!({"kept": 1, "withheld": 1}));
    assert_eq!(checked["dates"], "fromConsent");
    assert!(last_note().ends_with("; Use"));

    for basis in [by_policies(&["Use"], None, "anyDate"), by_scope("anyDate")] {
        let (unchecked, _) = release(&site, basis, &data);
        assert_eq!((&unchecked["report"]["kept"], &unchecked["dates"]), (&json!(12), &json!("off")));
        assert!(last_note().ends_with("; --any-date"));
    }

    set_in_domain(&site, "dataDates", json!({"types": [{"resourceType": "Goal"}]})).unwrap();
    // The operation's first form checks dates too.
    assert_eq!(
        release(&site, json!({"by": "policy", "policy": "Use", "sharedTypes": []}), &data).1,
        "a 2016 2018 7 Goal"
    );
    let (undated, _) = release(&site, by_policies(&["Collect"], None, "fromConsent"), &data);
    assert_eq!(undated["dates"], "noRule");
}

#[test]
fn the_authors_rule_takes_the_place_of_the_preset() {
    let site = site();
    site.record(&[yes("a", "2015-03-02", &["Use", "Retro"]), yes("a", "2021-03-02", &["Contact"])]).unwrap();
    set_in_domain(&site, "dataDates", json!({"policies": [{"policy": "Use", "collection": ["Contact"]}]})).unwrap();
    assert_eq!(release(&site, by_policies(&["Use"], None, "fromConsent"), &history("a")).1, "a 2022 2024");

    let exported = site.ask("export_access", json!({"domain": "Demo", "folder": site.folder.path().join("out")}));
    assert_eq!(exported["notes"][0]["code"], "dates_not_enforced");
}

#[test]
fn on_request_a_span_starts_with_the_stay_of_signing_unless_the_patient_said_no_during_it() {
    let site = site();
    let consent = |name| yes(name, "2020-03-02", &["Collect", "Use"]);
    site.record(&[consent("a"), no("b", "2020-02-28", &["Use"]), consent("b")]).unwrap();
    let data = |name: &str| {
        let stay = json!({
            "resourceType": "Encounter", "id": "stay", "status": "finished", "subject": {"reference": format!("Patient/{name}")},
            "period": {"start": "2020-02-25", "end": "2020-03-05"},
        });
        [observation(name, "2020-02-24"), observation(name, "2020-02-26"), stay, patient(name)]
    };
    for basis in [|dates| by_policies(&["Use"], None, dates), by_scope] {
        assert_eq!(release(&site, basis("fromConsent"), &data("a")).1, "a");
        assert_eq!(release(&site, basis("fromEncounterStart"), &data("a")).1, "2020-02-26 stay a");
        assert_eq!(release(&site, basis("fromEncounterStart"), &data("b")).1, "b");
    }
}

#[test]
fn with_several_policies_and_a_day_it_releases_those_of_the_cohort_who_still_permit() {
    let site = site();
    let both = ["Use", "Contact"];
    site.record(&[
        yes("member", "2024-03-02", &both),
        yes("one-policy", "2024-03-02", &["Use"]),
        yes("later", "2024-03-03", &both),
        yes("expired", "2021-03-02", &both),
        yes("withdrawn", "2024-01-02", &both),
        no("withdrawn", "2025-01-02", &["Contact"]),
    ])
    .unwrap();
    let data = ["member", "one-policy", "later", "expired", "withdrawn"].map(patient);
    let on = |day| release(&site, by_policies(&both, day, "fromConsent"), &data);
    assert_eq!(on(None).1, "member later");
    let cohort = site.ask("show_cohort", json!({"domain": "Demo", "policies": both, "day": "2024-03-02"}));
    assert_eq!(
        Vec::from_iter(list(&cohort["members"]).map(|member| &member["ids"][0]["value"])),
        ["expired", "member"]
    );
    let (released, kept) = on(Some("2024-03-02"));
    assert_eq!(kept, "member");
    assert_eq!(reasons(&released), "1 declined of 1, 1 expired of 1, 1 notAccepted of 1, 1 notAcceptedThen of 1");
    assert_eq!(on(Some("2028-03-02")).1, "later");

    let input = json!({"domain": "Demo", "folder": site.folder.path(), "basis": by_policies(&[], None, "anyDate"), "systems": []});
    fs::write(site.folder.path().join("data.ndjson"), "").unwrap();
    assert_eq!(site.refused("release_data", input), ["policies_not_chosen"]);
}

#[test]
fn a_past_time_lets_a_scope_ask_about_an_expired_yes_but_not_release_under_it() {
    let site = site();
    let mut expired = yes("a", "2015-03-02", &["Collect", "Use"]);
    expired["expiration"] = json!({"date": "2020-01-01"});
    site.record(&[expired]).unwrap();
    let path = site.folder.path().join("data.ndjson");
    fs::write(&path, patient("a").to_string()).unwrap();
    let kept = |is_question| {
        let terms = ScopeTerms {
            domain: None,
            systems: Vec::new(),
            scope: "actor/Group/research".parse().unwrap(),
            regime: Regime::OptIn,
            at: Some("2016-01-01".parse().unwrap()),
            dates: DateCheck::FromConsent,
            is_question,
        };
        let data = Source::at(std::slice::from_ref(&path)).unwrap();
        let request = Request { data, basis: Basis::Scope(terms), read: None, is_trial: false };
        let output = tempfile::tempdir().unwrap();
        site.desk.prepare_release(&request, |prepared| prepared.release_into(output.path(), None)).unwrap().report.kept
    };
    assert_eq!([true, false].map(kept), [1, 0]);
}

#[test]
fn where_a_study_asks_anew_for_each_case_each_id_brings_its_own_spans() {
    let site = site();
    let for_case = |number: &str, day| {
        let mut consent = yes("a", day, &["Collect", "Use"]);
        consent["ids"]["Case number"] = number.into();
        consent
    };
    site.record(&[for_case("7", "2015-03-02"), for_case("9", "2023-03-02")]).unwrap();
    let under = |numbers: &[&str]| {
        let mut data = history("a");
        data[0]["identifier"] = numbers.iter().map(|number| json!({"system": CASES, "value": number})).collect();
        release(&site, by_policies(&["Use"], None, "fromConsent"), &data).1
    };
    assert_eq!(under(&["7"]), "a 2016 2018");
    assert_eq!(under(&["9", "unknown"]), "a 2024 2026-01");
    assert_eq!(under(&["7", "9"]), "a 2016 2018 2024 2026-01");
}

#[test]
fn a_no_that_is_dated_in_the_future_withholds_at_once() {
    let site = site();
    site.record(&[yes("a", "2024-03-02", &["Collect", "Use"]), no("a", "2026-05-01", &["Use"])]).unwrap();
    site.set_clock("2026-04-01T10:00Z".parse().unwrap());
    for basis in [by_policies(&["Use"], None, "fromConsent"), by_scope("fromConsent")] {
        assert_eq!(release(&site, basis, &history("a")).1, "");
    }
}
