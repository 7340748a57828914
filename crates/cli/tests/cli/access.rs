//! `cdesk search`, `access` and `release`.

use std::collections::BTreeSet;
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::support::{Terminal, repository};

const RESEARCHER: &str = "actor/Group/research purp/v3/HRESCH";

const DATA: &str = r#"{"resourceType":"Patient","id":"1","identifier":[{"system":"urn:hospital","value":"a"}]}
{"resourceType":"Patient","id":"2","identifier":[{"system":"urn:hospital","value":"b"}]}
{"resourceType":"Observation","id":"1","subject":{"reference":"Patient/1"},"focus":[{"reference":"Medication/1"}],"valueQuantity":{"value":1.50}}
{"resourceType":"Observation","id":"2","subject":{"reference":"Patient/2"}}
{"resourceType":"Observation","id":"cut","subject":{"reference":"Patient/1"}
{"resourceType":"Medication","id":"1"}
"#;

fn words(line: &str) -> Vec<&str> {
    line.split(' ').map(|word| if word == "SCOPE" { RESEARCHER } else { word }).collect()
}

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn decisions(text: &str) -> String {
    Vec::from_iter(lines(text).iter().map(|line| line["decision"].as_str().unwrap().to_owned())).join(" ")
}

fn data_lines(numbers: &[usize]) -> String {
    numbers.iter().map(|number| format!("{}\n", DATA.lines().nth(number - 1).unwrap())).collect()
}

/// `a` and `b` consented, and `b` withdrew. "Use data" lets researchers read.
fn terminal() -> Terminal {
    terminal_with(json!({}))
}

fn terminal_with(data_dates: Value) -> Terminal {
    let terminal = Terminal::new();
    let mut package: Value = serde_json::from_slice(&fs::read(repository("assets/demo/study.json")).unwrap()).unwrap();
    package["study"]["policies"][1]["access"] = json!([{"actors": ["Group/research"], "purpose": "HRESCH"}]);
    package["study"]["domain"]["dataDates"] = data_dates;
    terminal.write("study.json", package.to_string());
    terminal.run(&["import", "study.json"]);
    let consent = |name| {
        let signatures = json!([{"role": "participant", "signedAt": "2024-03-02T10:15"}]);
        json!({"template": "Demo;Consent;1.0", "ids": {"Pseudonym": name}, "answers": {"Data use": "ACCEPTED"}, "signatures": signatures})
    };
    let withdrawal = json!({
        "template": "Demo;Withdrawal;1.0", "ids": {"Pseudonym": "b"}, "answers": {"Withdraw data use": "WITHDRAWN"}, "consentDate": "2024-04-02",
    });
    terminal.write("documents.jsonl", format!("{}\n{}\n{withdrawal}", consent("a"), consent("b")));
    terminal.run(&["record", "documents.jsonl"]);
    terminal.write("data.ndjson", DATA);
    terminal
}

fn search(terminal: &Terminal, arguments: &[&str]) -> Value {
    serde_json::from_str(&terminal.run(&[&["search"], arguments].concat())).unwrap()
}

#[test]
fn with_files_of_consents_neither_access_nor_search_needs_a_store() {
    let terminal = Terminal::without_store();
    let provision =
        json!({"type": "permit", "actor": [{"reference": {"reference": "Group/research"}}], "period": {"end": "2030"}});
    let consent = json!({"resourceType": "Consent", "id": "c", "status": "active", "patient": {"reference": "Patient/1"}, "provision": provision});
    terminal.write("consent.json", format!("{consent:#}"));
    terminal.write("data.ndjson", DATA);
    let access = |more: &str| terminal.run(&words(&format!("access --scope SCOPE --consents consent.json {more}")));

    let answer = access("--at 2030-12-31 --keep kept.ndjson data.ndjson");
    assert_eq!(decisions(&answer), "permit deny permit deny deny");
    let line = &lines(&answer)[2];
    assert_eq!(line["resource"], "Observation/1");
    assert!(line["because"].as_str().unwrap().ends_with("Consent/c: permit actor/Group/research."), "{line}");
    assert_eq!(fs::read_to_string(terminal.path("kept.ndjson")).unwrap(), data_lines(&[1, 3]));
    assert_eq!(decisions(&access("--at 2031-01-01 --read Observation/1 data.ndjson")), "deny");
    assert_eq!(decisions(&access("--opt-out data.ndjson")), "permit permit permit permit permit");
    assert_eq!(decisions(&access("--opt-out --read Observation/9 data.ndjson")), "not-found");

    let scope = "actor/Practitioner/7 btg";
    let emergency = lines(&terminal.run(&[
        "access",
        "--scope",
        scope,
        "--consents",
        "consent.json",
        "--read",
        "Patient/2",
        "data.ndjson",
    ]));
    assert_eq!([&emergency[0]["decision"], &emergency[1]["resourceType"]], ["permit", "AuditEvent"]);

    assert!(terminal.refused(&words("access --scope btg --consents consent.json data.ndjson")).contains("no actor"));
    let onto_itself =
        terminal.refused(&words("access --scope SCOPE --consents consent.json --keep data.ndjson data.ndjson"));
    assert!(onto_itself.contains("would be overwritten"), "{onto_itself}");
    assert_eq!(search(&terminal, &["patient=1", "--in", "consent.json"])["entry"][0]["resource"], consent);
    assert!(terminal.refused(&words("search colour=red --in consent.json")).contains("colour"));
    assert!(!terminal.path("store").exists());
}

#[test]
fn a_release_keeps_the_same_by_policy_by_stored_rules_and_by_exported_consents() {
    let terminal = terminal();
    let by_policy = [&words("release --domain Demo --system Pseudonym=urn:hospital --also Medication -o policy --withheld withheld.ndjson data.ndjson --json")[..], &["--policy", "Use data"]].concat();
    let output = terminal.command(&by_policy).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("data.ndjson, line 5"), "{output:?}");
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!([&report["kept"], &report["withheld"], &report["broken"]], [3, 2, 1]);
    assert_eq!(report["reasons"][0]["reason"], "declined");
    let read = |name| fs::read_to_string(terminal.path(name)).unwrap();
    assert_eq!(read("policy/data.ndjson"), data_lines(&[1, 3, 6]));
    assert_eq!(decisions(&read("withheld.ndjson")), "deny deny");
    assert_eq!(read("withheld.ndjson").matches("Use data DECLINED.").count(), 2);
    assert!(terminal.refused(&by_policy).contains("is not empty"));

    terminal.run(&words("release --scope SCOPE --system Pseudonym=urn:hospital -o rules data.ndjson"));
    assert_eq!(read("rules/data.ndjson"), data_lines(&[1, 3]));

    terminal.run(&words("export --domain Demo --format access-consents -o consents"));
    let ours = |text: &str| text.replace("urn:hospital", "https://ths-greifswald.de/fhir/gics/identifiers/Pseudonym");
    terminal.write("ours.ndjson", ours(DATA));
    terminal.run(&words("release --scope SCOPE --consents consents -o files ours.ndjson"));
    assert_eq!(read("files/ours.ndjson"), ours(&data_lines(&[1, 3])));

    let permits = "mii-provision-provision-code-type=Use%20data$permit";
    assert_eq!(["document", "policy"].map(|by| search(&terminal, &[permits, "--by", by])["total"].clone()), [2, 1]);
}

#[test]
fn a_release_takes_several_policies_and_a_time_and_checks_the_date_unless_told_not_to() {
    let terminal = terminal_with(json!({"policies": [{"policy": "Use data", "collection": ["Collect data"]}]}));
    let about = |members: &str| format!(r#"{{"subject":{{"reference":"Patient/1"}},{members}}}"#);
    let data = [
        data_lines(&[1, 2]),
        about(r#""resourceType":"Condition","recordedDate":"2024-04""#),
        about(r#""resourceType":"Condition","recordedDate":"2024-03-01""#),
        about(r#""resourceType":"Condition","recordedDate":"2023""#),
        about(r#""resourceType":"Encounter","status":"finished","period":{"start":"2024-02-28","end":"2024-03-05"}"#),
    ];
    terminal.write("dated.ndjson", data.join("\n"));
    let release = |more: &str| {
        let line = format!("release --domain Demo --system Pseudonym=urn:hospital dated.ndjson {more}");
        terminal.json(&[&words(&line)[..], &["--policy", "Use data", "--policy", "Collect data"]].concat())
    };

    let checked = release("-o checked --at 2024-03-02");
    assert_eq!((&checked["kept"], &checked["people"]), (&json!(2), &json!({"kept": 1, "withheld": 1})));
    assert_eq!((&checked["reasons"][0]["reason"], &checked["anyDate"]), (&json!("outsideCollection"), &json!(false)));
    assert_eq!(release("-o before --at 2024-03-02T10:00")["kept"], 0);
    assert_eq!(release("-o stay --from-encounter-start")["kept"], 4);
    let unchecked = release("-o all --any-date");
    assert_eq!(
        [&unchecked["kept"], &unchecked["dates"], &unchecked["anyDate"]],
        [&json!(5), &json!("off"), &json!(true)]
    );
    assert_eq!(terminal.run(&["audit"]).matches("--any-date").count(), 1);

    let ask =
        |more: &str| terminal.run(&words(&format!("access --scope SCOPE --system Pseudonym=urn:hospital {more}")));
    assert_eq!(decisions(&ask("dated.ndjson")), "permit deny permit deny deny deny");
    assert_eq!(decisions(&ask("--any-date dated.ndjson")), "permit deny permit permit permit permit");
}

/// Medplum, for as long as it lives.
struct Server(Child, String);

impl Server {
    fn start() -> Self {
        let mut command = Command::new(repository("../shared/tools/fhir-server"));
        let mut server = Self(command.arg("0").stdout(Stdio::piped()).spawn().unwrap(), String::new());
        let ready = BufReader::new(server.0.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        server.1 = ready.strip_prefix("listening ").unwrap().to_owned();
        server
    }

    fn ask(&self, path: &str, options: &[&str]) -> Value {
        let mut curl = Command::new("curl");
        let output = curl
            .args(["-sS", "--fail-with-body", "--noproxy", "*"])
            .args(options)
            .arg(format!("{}{path}", self.1))
            .output()
            .unwrap();
        assert!(output.status.success(), "{path}: {}", String::from_utf8_lossy(&output.stdout));
        serde_json::from_slice(&output.stdout).unwrap()
    }

    fn load(&self, terminal: &Terminal, folder: &str) {
        for file in BTreeSet::from_iter(fs::read_dir(terminal.path(folder)).unwrap().map(|file| file.unwrap().path())) {
            if file.extension().unwrap() == "json" {
                self.ask("", &["--data-binary", &format!("@{}", file.display())]);
            }
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

fn ids(bundle: &Value) -> BTreeSet<String> {
    bundle["entry"].as_array().into_iter().flatten().map(|entry| entry["resource"]["id"].to_string()).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn conformance_token_searches_find_what_medplum_finds_in_our_export() {
    let terminal = crate::conformance::mii_terminal();
    let server = Server::start();
    terminal.run(&words("export --domain MII --format fhir -o export"));
    server.load(&terminal, "export");

    let mut queries = BTreeSet::new();
    let items = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let mut add = |name: &str, concepts: &Value| {
        for coding in items(concepts).iter().flat_map(|concept| items(&concept["coding"])) {
            let [system, code] = ["system", "code"].map(|key| coding[key].as_str().unwrap().replace(' ', "%20"));
            queries.extend(
                [format!("{system}%7C{code}"), format!("urn:other%7C{code}"), code]
                    .map(|token| format!("{name}={token}")),
            );
        }
    };
    for entry in items(&server.ask("/Consent", &[])["entry"]) {
        add("category", &entry["resource"]["category"]);
        for nested in items(&entry["resource"]["provision"]["provision"]) {
            add("mii-provision-provision-code", &nested["code"]);
        }
    }
    let further = [
        "~type=permit",
        "~type=deny",
        "~type=permit,deny",
        "~type=permit&~type=deny",
        "category=WITHDRAWAL,CONSENT-OPT-IN&~type=deny",
        "category=WITHDRAWAL&~type=permit",
        "status=active",
        "status=inactive",
        "mii-policy-uri=urn:oid:2.16.840.1.113883.3.1937.777.24.2.1790",
    ];
    queries.extend(further.map(|query| query.replace('~', "mii-provision-provision-")));

    let mut sizes = BTreeSet::new();
    for (number, query) in queries.iter().enumerate() {
        let theirs = ids(&server.ask(&format!("/Consent?{query}"), &[]));
        assert_eq!(ids(&search(&terminal, &[query, "--in", "export"])), theirs, "{query}");
        // Each of these logs in, which is slow.
        if number % 4 == 0 {
            assert_eq!(ids(&search(&terminal, &[query])), theirs, "{query} in the store");
        }
        sizes.insert(theirs.len());
    }
    println!("{} queries", queries.len());
    assert_eq!(Vec::from_iter(sizes), [0, 1, 2, 3, 4]);
}

#[test]
#[ignore = "needs ../shared"]
fn conformance_access_consents_searchsets_and_audit_events_are_valid_fhir() {
    let terminal = terminal();
    terminal.run(&words("export --domain Demo --format access-consents -o out"));
    Server::start().load(&terminal, "out");
    for by in ["policy", "person"] {
        terminal.write(&format!("out/{by}.json"), terminal.run(&["search", "status=active", "--by", by]));
    }
    for (name, scope) in [("btg", "actor/Practitioner/7 btg"), ("bypass", "actor/Device/1 env/App/job bypass")] {
        let answer = terminal.run(&["access", "--scope", scope, "data.ndjson"]);
        terminal.write(&format!("out/{name}.json"), answer.lines().last().unwrap());
    }
    // The actors are on the server, not in the Bundle.
    let mut validator = Command::new(repository("../shared/tools/fhir-check"));
    let output = validator.arg("--open-refs").arg(terminal.path("out")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&[output.stdout, output.stderr].concat()));
}
