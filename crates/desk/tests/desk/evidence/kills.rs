//! Kills at random moments. The victim is this test, run again: it works on a store, and says what it has saved.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs, thread};

use cdesk_desk::{Desk, Options, Reply};
use serde_json::{Value, json};
use uuid::Uuid;

use super::with_scan;
use crate::support::{PASSWORD, Site, consent, drawn_consent, repository};

const JOBS: [&str; 3] = ["record", "import", "backup"];
const KILLS_PER_STORE: usize = 15;

fn ask(desk: &Desk, operation: &str, input: Value, upload: Vec<u8>) -> Value {
    match desk.call(operation, input, upload).unwrap() {
        Reply::Json(value) => value,
        Reply::File(_) => Value::Null,
    }
}

/// Logs in after the last kill and checks the store. Returns the ids of its documents and the names of its studies.
fn survivors(folder: &Path) -> (Desk, BTreeSet<String>) {
    let desk = Desk::new(Options::at(Some(folder.join("store"))));
    ask(&desk, "log_in", json!({"name": "admin", "password": PASSWORD}), vec![]);
    let backup = Vec::from_iter(Some(folder.join("backup")).filter(|backup| backup.exists()));
    assert_eq!(ask(&desk, "verify_store", json!({"against": backup}), vec![])["problems"], json!([]));
    let mut saved = BTreeSet::from_iter(desk.all_documents(&Default::default(), |row| row.id.to_string()).unwrap());
    assert_eq!(saved.len() % 2, 0, "documents are recorded in pairs");
    for study in ask(&desk, "list_studies", json!({}), vec![]).as_array().unwrap() {
        assert!(study["name"] == "Demo" || study["templates"].as_array().unwrap().len() == 2, "{study}");
        saved.insert(study["name"].as_str().unwrap().to_owned());
    }
    (desk, saved)
}

/// Returns what is now acknowledged.
fn work(desk: &Desk, job: &str, folder: &Path) -> Vec<String> {
    let name = Uuid::new_v4().simple().to_string();
    match job {
        "record" => {
            // Laying out a PDF takes so long that most kills would fall there, and few among the writes.
            let first = if name.starts_with('0') { drawn_consent(&name) } else { consent(&name) };
            let lines = format!("{first}\n{}", with_scan(consent(&format!("{name}b"))));
            desk.record(lines.as_bytes(), folder).unwrap().iter().map(ToString::to_string).collect()
        }
        "import" => {
            let file = fs::read_to_string(repository("tests/fixtures/gics-2023.json")).unwrap();
            let file = file.replace("\"finalized\": true", "\"finalized\": false").replace("Herzregister", &name);
            let options = json!({"language": "de", "release": false, "preview": false});
            ask(desk, "import_study", json!({"fileName": "study", "options": options}), file.into_bytes());
            vec![name]
        }
        _ => {
            ask(desk, "back_up", json!({"to": folder.join("backup")}), vec![]);
            Vec::new()
        }
    }
}

fn be_the_victim(folder: &Path, job: &str) -> ! {
    let (desk, saved) = survivors(folder);
    println!("\nsaved {}", Vec::from_iter(saved).join(" "));
    loop {
        println!("saved {}", work(&desk, job, folder).join(" "));
    }
}

fn kill_once(folder: &Path, job: &str, acknowledged: &mut BTreeSet<String>) {
    let mut victim = Command::new(env::current_exe().unwrap());
    victim.args(["evidence::kills::", "--nocapture"]).stdout(Stdio::piped());
    let mut victim = victim.env("VICTIM_FOLDER", folder).env("VICTIM_JOB", job).spawn().unwrap();
    let lines = BufReader::new(victim.stdout.take().unwrap())
        .split(b'\n')
        .map(|line| String::from_utf8(line.unwrap()).unwrap());
    let mut reports = lines.filter_map(|line| {
        Some(BTreeSet::from_iter(line.strip_prefix("saved ")?.split_whitespace().map(String::from)))
    });
    let found = reports.next().expect("the store is whole after the last kill");
    assert!(found.is_superset(acknowledged), "lost: {:?}", acknowledged.difference(&found));
    // The first round tells how long the second is.
    let started = Instant::now();
    acknowledged.extend(reports.next().unwrap());
    thread::sleep(started.elapsed().mul_f64(f64::from(Uuid::new_v4().as_bytes()[0]) / 200.0));
    victim.kill().unwrap();
    assert_eq!(victim.wait().unwrap().code(), None, "the victim ended by itself");
    acknowledged.extend(reports.flatten());
}

/// `CDESK_KILLS` is the total of the soak run, of which a quarter falls to each job here and a quarter to migrating.
#[test]
fn kills_lose_nothing_that_was_acknowledged_and_leave_nothing_half_saved() {
    if let (Some(folder), Ok(job)) = (env::var_os("VICTIM_FOLDER"), env::var("VICTIM_JOB")) {
        be_the_victim(&PathBuf::from(folder), &job);
    }
    let kills = env::var("CDESK_KILLS").map_or(12, |total| total.parse::<usize>().unwrap()) / 4 * JOBS.len();
    let mut checked = 0;
    for jobs in Vec::from_iter(JOBS.into_iter().cycle().take(kills)).chunks(KILLS_PER_STORE) {
        let site = Site::with_demo_study();
        let mut acknowledged = BTreeSet::new();
        site.ask("log_out", json!({}));
        jobs.iter().for_each(|job| kill_once(site.folder.path(), job, &mut acknowledged));
        assert!(survivors(site.folder.path()).1.is_superset(&acknowledged));
        site.desk.check_backup(&site.folder.path().join("backup"), "admin", &PASSWORD.into()).unwrap();
        checked += acknowledged.len();
    }
    println!(
        "{kills} kills while recording, importing and backing up; {checked} acknowledged documents and studies kept"
    );
}
