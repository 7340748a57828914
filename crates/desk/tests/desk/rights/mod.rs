//! Every operation and every public method of the desk with every role, with a role in another domain, and with no login.
//!
//! Each `.txt` file here has lines of `operation | who may | input`. For those who may, the operation must succeed, or
//! else be refused with exactly the codes that follow `=>` at the end of its line. Everyone else must get `forbidden`,
//! and change nothing. `$NAME` in an input stands for something that `Stage` has made in the domain `Demo` for this
//! line alone. The administrator of a domain may do all that its other roles may.

mod methods;
mod taking_away;

use std::cell::Cell;
use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};

use crate::support::{Site, consent, repository};

const ROLES: [&str; 5] = ["administrator", "author", "nurse", "quality", "readOnly"];
/// Every participant's id starts with this.
const PARTICIPANT: &str = "secret-";

struct Case {
    operation: String,
    /// Roles in `Demo`, or `device` (its administrator alone), `login` or `anyone`.
    who: Vec<String>,
    input: String,
    /// What those who may are refused with. Empty if they succeed.
    refusal: Vec<String>,
}

impl Case {
    fn read(line: &str) -> Self {
        let (line, refusal) = line.split_once(" => ").unwrap_or((line, ""));
        let [operation, who, input] = Vec::from_iter(line.splitn(3, '|').map(str::trim)).try_into().expect(line);
        let words = |text: &str| text.split_whitespace().map(String::from).collect();
        Self { operation: operation.into(), who: words(who), input: input.into(), refusal: words(refusal) }
    }

    fn is_for(&self, role: &str) -> bool {
        let is_granted = |who: &String| who == role || who == "login" || (role == "administrator" && who != "device");
        role == "device" || self.who.iter().any(is_granted)
    }
}

fn cases() -> Vec<Case> {
    let files = fs::read_dir(repository("crates/desk/tests/desk/rights")).unwrap().map(|file| file.unwrap().path());
    let tables = BTreeSet::from_iter(files.filter(|path| path.extension().unwrap() == "txt"));
    let text = String::from_iter(tables.iter().map(|path| fs::read_to_string(path).unwrap()));
    text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).map(Case::read).collect()
}

/// Those that anyone may use can end the login, and are tried in a test of their own.
fn guarded() -> impl Iterator<Item = Case> {
    cases().into_iter().filter(|case| case.who != ["anyone"])
}

/// Each operation with its input.
pub fn inputs() -> impl Iterator<Item = (String, String)> {
    let operations = cases().into_iter().filter(|case| !case.operation.starts_with(methods::PREFIX));
    operations.map(|case| (case.operation, case.input))
}

/// One store with two desks: the administrator's, which makes what a line needs, and the one on trial.
struct Stage {
    admin: Site,
    tried: Site,
    lines: Cell<u32>,
}

impl Stage {
    /// Nobody is logged in at the desk on trial.
    fn new() -> Self {
        let admin = Site::with_demo_study();
        Self { tried: admin.second_program(), admin, lines: Cell::new(0) }
    }

    fn log_in_with(&self, roles: Value) {
        self.admin.add_user("staff", roles);
        self.tried.log_in("staff");
    }

    fn input(&self, case: &Case) -> Value {
        let number = self.lines.replace(self.lines.get() + 1);
        let participant = format!("{PARTICIPANT}{number}");
        let folder = self.admin.folder.path().join(format!("out-{number}"));
        let mut input = case.input.clone();
        if input.contains("$TARGET") {
            let name = format!("target-{number}");
            fs::create_dir(&folder).unwrap();
            let target = json!({"name": name, "domain": "Demo", "kind": "folder", "address": folder});
            self.admin.ask("save_target", json!({"target": target, "credentials": {}, "isNew": true}));
            input = input.replace("$TARGET", &name);
        }
        if input.contains("$DOCUMENT") || input.contains("$PARTICIPANT") {
            let document = self.admin.record(&[consent(&participant)]).unwrap().remove(0);
            input = input.replace("$DOCUMENT", &document).replace("$PARTICIPANT", &participant);
        }
        if input.contains("$DRAFT") {
            // On paper, so that no line can start participant mode and shut out the others.
            let draft = json!({"template": "Demo;Consent;1.0", "ids": {"Pseudonym": participant}, "medium": "paper"});
            input = input.replace("$DRAFT", self.admin.ask("start_draft", draft)["row"]["id"].as_str().unwrap());
        }
        if input.contains("$EXPORT") {
            let exporter = Site::with_demo_study();
            exporter.record(&[consent(&participant)]).unwrap();
            exporter.ask("export_fhir", json!({"domain": "Demo", "mii": "2025", "folder": folder}));
            input = input.replace("$EXPORT", "$FOLDER");
        }
        let folder = json!(folder).to_string();
        serde_json::from_str(&input.replace("$FOLDER", folder.trim_matches('"'))).expect(&case.operation)
    }

    /// The reply, or the codes of the refusal.
    fn attempt(&self, case: &Case) -> Result<Value, Vec<&'static str>> {
        let input = self.input(case);
        let before = self.trail_length();
        let result = match case.operation.strip_prefix(methods::PREFIX) {
            Some(method) => methods::call(&self.tried, method, input),
            None => self.tried.upload(&case.operation, input, &[]),
        };
        result.map_err(|refusal| distinct(refusal.codes())).inspect_err(|codes| {
            let is_broken = codes.contains(&"input_unusable") || codes.contains(&"unexpected");
            assert!(!is_broken, "{}: {codes:?}", case.operation);
            if *codes == ["forbidden"] || *codes == ["login_needed"] {
                assert_eq!(self.trail_length(), before, "{} was refused, but changed the store", case.operation);
            }
        })
    }

    /// How the outcome differs from the expected codes, if it does.
    fn mismatch(&self, case: &Case, expected: &[String]) -> Option<String> {
        let codes = self.attempt(case).err().unwrap_or_default();
        (codes != expected).then(|| format!("{} {}: expected {expected:?}, got {codes:?}", case.operation, case.input))
    }

    fn trail_length(&self) -> u64 {
        self.admin.ask("list_trail", json!({"query": {}, "skip": 0, "most": 1}))["total"].as_u64().unwrap()
    }
}

fn distinct(mut codes: Vec<&'static str>) -> Vec<&'static str> {
    codes.dedup();
    codes
}

#[test]
fn the_tables_name_every_operation_and_every_public_method() {
    let listed = BTreeSet::from_iter(cases().into_iter().map(|case| case.operation));
    let mut declared = methods::declared();
    declared.extend(cdesk_desk::api::names().into_iter().map(String::from));
    assert_eq!(Vec::from_iter(listed.symmetric_difference(&declared)), [] as [&str; 0]);
}

#[test]
fn with_no_login_only_what_anyone_may_do_answers() {
    let stage = Stage::new();
    let mut mismatches = Vec::new();
    for case in cases() {
        stage.tried.ask("log_out", json!({}));
        let expected = if case.who == ["anyone"] { case.refusal.clone() } else { vec!["login_needed".into()] };
        mismatches.extend(stage.mismatch(&case, &expected));
    }
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
}

#[test]
fn each_role_may_do_what_the_tables_say_and_no_more() {
    let mut mismatches = Vec::new();
    for role in ROLES.into_iter().chain(["device"]) {
        let stage = Stage::new();
        match role {
            "device" => stage.log_in_with(json!({"everywhere": ["administrator"]})),
            _ => stage.log_in_with(json!({"domains": {"Demo": [role]}})),
        }
        for case in guarded() {
            let expected = if case.is_for(role) { case.refusal.clone() } else { vec!["forbidden".into()] };
            mismatches.extend(stage.mismatch(&case, &expected).map(|mismatch| format!("As {role}, {mismatch}")));
        }
    }
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
}

#[test]
fn every_role_in_another_domain_reaches_nothing_of_this_one() {
    let stage = Stage::new();
    let other = json!({"name": "Other", "timeZone": "UTC", "idTypes": [{"name": "Pseudonym"}]});
    stage.admin.import(&json!({"format": "consent-desk-study", "version": 1, "study": {"domain": other}})).unwrap();
    stage.admin.record(&[consent(&format!("{PARTICIPANT}first"))]).unwrap();
    stage.log_in_with(json!({"domains": {"Other": ROLES}}));

    for case in guarded() {
        let names_ours = ["\"Demo", "$DOCUMENT", "$DRAFT", "$TARGET"].iter().any(|ours| case.input.contains(ours));
        match stage.attempt(&case) {
            result if names_ours => assert_eq!(result, Err(vec!["forbidden"]), "{}", case.operation),
            Ok(reply) => {
                let shown = reply.to_string();
                assert!(!shown.contains(PARTICIPANT) && !shown.contains("Demo"), "{}: {shown}", case.operation);
            }
            Err(codes) => {
                let is_expected = codes == ["forbidden"] || codes == case.refusal;
                assert!(is_expected, "{}: {codes:?}", case.operation);
            }
        }
    }
}
