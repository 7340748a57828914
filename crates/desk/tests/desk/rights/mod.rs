//! Every operation with every role, with a role in another domain, and with no login.
//!
//! Each `.txt` file here has lines of `operation | who may | input`. `$NAME` in an input stands for something that
//! `stage` has made in the domain `Demo`. The administrator of a domain may do all that its other roles may.

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};

use crate::support::{Site, consent, repository};

const ROLES: [&str; 5] = ["administrator", "author", "nurse", "quality", "readOnly"];
const PARTICIPANT: &str = "secret-17";

struct Case {
    operation: String,
    /// Roles in `Demo`, or `device` (its administrator alone), `login` or `anyone`.
    who: Vec<String>,
    input: String,
}

fn cases() -> Vec<Case> {
    let files = fs::read_dir(repository("crates/desk/tests/desk/rights")).unwrap().map(|file| file.unwrap().path());
    let tables = BTreeSet::from_iter(files.filter(|path| path.extension().unwrap() == "txt"));
    let text = String::from_iter(tables.iter().map(|path| fs::read_to_string(path).unwrap()));
    let case = |line: &str| {
        let [operation, who, input] = Vec::from_iter(line.splitn(3, '|').map(str::trim)).try_into().expect(line);
        Case { operation: operation.into(), who: who.split(' ').map(String::from).collect(), input: input.into() }
    };
    text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).map(case).collect()
}

/// Each operation with its input.
pub fn inputs() -> impl Iterator<Item = (String, String)> {
    cases().into_iter().map(|case| (case.operation, case.input))
}

/// A store with something of every kind, and the values of the `$NAME`s.
fn stage() -> (Site, Vec<(&'static str, String)>) {
    let site = Site::with_demo_study();
    // On paper, so that no case can start participant mode and shut out the others.
    let draft = json!({"template": "Demo;Consent;1.0", "ids": {"Pseudonym": PARTICIPANT}, "medium": "paper"});
    let values = vec![
        ("$DRAFT", site.ask("start_draft", draft)["row"]["id"].as_str().unwrap().to_owned()),
        ("$DOCUMENT", site.record(&[consent(PARTICIPANT)]).unwrap().remove(0)),
        ("$FOLDER", site.folder.path().join("out").display().to_string()),
        ("$PARTICIPANT", PARTICIPANT.to_owned()),
    ];
    (site, values)
}

/// The reply, or the codes of the refusal.
fn attempt(site: &Site, values: &[(&str, String)], case: &Case) -> Result<Value, Vec<&'static str>> {
    let input = values.iter().fold(case.input.clone(), |input, (name, value)| input.replace(name, value));
    let result = site.upload(&case.operation, serde_json::from_str(&input).expect(&case.operation), &[]);
    result.map_err(|refusal| refusal.codes()).inspect_err(|codes| {
        assert!(!codes.contains(&"input_unusable") && !codes.contains(&"unexpected"), "{}: {codes:?}", case.operation);
    })
}

/// Those that anyone may use can end the login, and are tried in a test of their own.
fn guarded() -> impl Iterator<Item = Case> {
    cases().into_iter().filter(|case| case.who != ["anyone"])
}

#[test]
fn the_tables_name_every_operation() {
    let listed = BTreeSet::from_iter(cases().into_iter().map(|case| case.operation));
    let declared = BTreeSet::from_iter(cdesk_desk::door::names().into_iter().map(String::from));
    assert_eq!(Vec::from_iter(listed.symmetric_difference(&declared)), [] as [&str; 0]);
}

#[test]
fn with_no_login_only_what_anyone_may_do_answers() {
    let (site, values) = stage();
    for case in cases() {
        site.ask("log_out", json!({}));
        let is_refused = attempt(&site, &values, &case) == Err(vec!["login_needed"]);
        assert_eq!(is_refused, case.who != ["anyone"], "{}", case.operation);
    }
}

#[test]
fn each_role_may_do_what_the_tables_say_and_no_more() {
    for role in ROLES.into_iter().chain(["device"]) {
        let (site, values) = stage();
        if role != "device" {
            site.add_user("staff", json!({"domains": {"Demo": [role]}}));
            site.log_in("staff");
        }
        for case in guarded() {
            let is_granted =
                |who: &String| who == role || who == "login" || (role == "administrator" && who != "device");
            let may = role == "device" || case.who.iter().any(is_granted);
            let codes = attempt(&site, &values, &case).err().unwrap_or_default();
            assert!(!codes.contains(&"login_needed"), "{} ended the login", case.operation);
            assert_eq!(!codes.contains(&"forbidden"), may, "{} as {role}: {codes:?}", case.operation);
        }
    }
}

#[test]
fn every_role_in_another_domain_reaches_nothing_of_this_one() {
    let (site, values) = stage();
    let other = json!({"name": "Other", "timeZone": "UTC", "idTypes": [{"name": "Pseudonym"}]});
    site.import(&json!({"format": "consent-desk-study", "version": 1, "study": {"domain": other}})).unwrap();
    site.add_user("stranger", json!({"domains": {"Other": ROLES}}));
    site.log_in("stranger");

    for case in guarded() {
        let names_ours = ["\"Demo", "$DOCUMENT", "$DRAFT"].iter().any(|ours| case.input.contains(ours));
        match attempt(&site, &values, &case) {
            result if names_ours => assert_eq!(result, Err(vec!["forbidden"]), "{}", case.operation),
            Ok(reply) => {
                let shown = reply.to_string();
                assert!(!shown.contains(PARTICIPANT) && !shown.contains("Demo"), "{}: {shown}", case.operation);
            }
            Err(_) => {}
        }
    }
    assert_eq!(site.record(&[consent("p-2")]).unwrap_err().codes(), ["forbidden"]);
    assert_eq!(site.import(&crate::support::demo_package()).unwrap_err().codes(), ["forbidden"]);
}
