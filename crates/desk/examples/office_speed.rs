//! `office_speed [COUNT]` records so many synthetic consents to the demo study, and times what the study office's
//! screens ask. Every document is unchecked and must be signed again, which makes the lists as long as they can be.

use std::error::Error;
use std::time::Instant;

use cdesk_desk::{Desk, Options};
use jiff::ToSpan;
use serde_json::{Value, json};

const STUDY: &str = include_str!("../../../assets/demo/study.json");
const BATCH: usize = 10_000;

fn main() -> Result<(), Box<dyn Error>> {
    let count = std::env::args().nth(1).map_or(Ok(500_000), |count| count.parse())?;
    let folder = tempfile::tempdir()?;
    let desk = Desk::new(Options::at(Some(folder.path().join("store"))));
    let ask = |name, input, upload: &str| desk.call(name, input, upload.into()).map_err(|refusal| refusal.to_string());
    let login = json!({"name": "admin", "password": "long enough"});
    ask("create_store", login.clone(), "")?;
    ask("change_device", json!({"device": {"idleMinutes": 0}}), "")?;
    let import = json!({"fileName": "study.json", "options": {"language": "de", "release": true, "preview": false}});
    ask("import_study", import, &amended_study()?.to_string())?;

    let start = Instant::now();
    for first in (0..count).step_by(BATCH) {
        let lines = String::from_iter((first..count.min(first + BATCH)).map(|number| format!("{}\n", consent(number))));
        desk.record(lines.as_bytes(), folder.path()).map_err(|refusal| refusal.to_string())?;
    }
    println!("{:>9.1?}  recording {count} documents", start.elapsed());

    // A new login starts with an empty page cache.
    ask("log_in", login, "")?;
    for (name, input) in [
        ("count_worklists", json!({"query": {}})),
        ("count_worklists", json!({"query": {}})),
        ("count_worklists", json!({"query": {"search": "4711"}})),
        ("show_worklist", json!({"list": "consentAgain", "query": {}, "skip": 0, "most": 25})),
        ("next_unchecked", json!({"query": {}})),
        ("show_dashboard", json!({"domain": "Demo", "by": "year"})),
    ] {
        let start = Instant::now();
        ask(name, input.clone(), "")?;
        println!("{:>9.1?}  {name} {input}", start.elapsed());
    }
    Ok(())
}

fn amended_study() -> Result<Value, Box<dyn Error>> {
    let mut package: Value = serde_json::from_str(STUDY)?;
    let templates = package["study"]["templates"].as_array_mut().ok_or("the demo has no templates")?;
    let mut amended = templates[0].clone();
    (amended["key"], amended["consentAgain"], amended["linked"]) = ("Demo;Consent;2.0".into(), true.into(), json!([]));
    templates.push(amended);
    Ok(package)
}

/// Signed on one of the last 2000 days.
fn consent(number: usize) -> Value {
    let today = jiff::tz::TimeZone::UTC.to_datetime(jiff::Timestamp::now()).date();
    let day = today.saturating_sub((2 + number as i64 % 2000).days()).to_string();
    json!({
        "template": "Demo;Consent;1.0",
        "ids": {"Pseudonym": format!("p-{number}")},
        "consentDate": day,
        "answers": {"Data use": "ACCEPTED", "Recontact": if number.is_multiple_of(3) { "DECLINED" } else { "ACCEPTED" }},
        "signatures": [{"role": "participant", "signedAt": day}],
    })
}
