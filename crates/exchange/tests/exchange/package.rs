use cdesk_exchange::package;
use cdesk_model::merge::Fidelity;
use serde_json::{Value, json};

use crate::support::*;

fn package_with(edit: impl FnOnce(&mut Value)) -> String {
    let mut file: Value = serde_json::from_slice(&package::write(&full_study())).unwrap();
    edit(&mut file);
    format!("{file:#}")
}

#[test]
fn a_package_keeps_everything_including_who_released_it() {
    let study = full_study();
    let imported = read(package::write(&study));
    assert_eq!((imported.fidelity, imported.notes), (Fidelity::Lossless, vec![]));
    assert_eq!(imported.study, study);
    assert_eq!(imported.study.templates[0].about.release.as_ref().unwrap().by, "author");
}

#[test]
fn the_demo_study_is_a_sound_package() {
    let imported = read(include_bytes!("../../../../assets/demo/study.json"));
    assert_eq!([imported.notes, imported.study.problems()].concat(), []);
}

#[test]
fn a_newer_package_is_refused_as_newer_and_not_as_broken() {
    let file = package_with(|file| {
        file["version"] = json!(2);
        file["study"]["quizzes"] = json!([]);
    });
    assert_eq!(try_read(file).unwrap_err().codes(), ["package_too_new"]);
}

#[test]
fn every_broken_item_of_a_package_is_listed() {
    let file = package_with(|file| {
        file["study"]["domain"]["timeZone"] = json!("Europe/Nowhere");
        file["study"]["templates"][1]["modules"][0]["mandatroy"] = json!(true);
    });
    let message = try_read(file).unwrap_err().to_string();
    assert!(
        message.contains("study.domain.timeZone") && message.contains("study.templates[1].modules[0]"),
        "{message}"
    );
}

#[test]
fn the_html_of_a_package_is_cleaned_too() {
    let imported = read(package_with(|file| file["study"]["modules"][0]["text"]["en"] = json!("a<script>b</script>")));
    assert_eq!(json!(imported.study.modules[0].text)["en"], "a");
    assert_eq!(codes(&imported.notes), ["html_removed"]);
}

#[test]
fn the_example_in_the_manual_is_a_sound_package() {
    let manual = include_str!("../../../../docs/file-formats.md");
    let example = manual.split("```").find_map(|block| block.strip_prefix("json")).unwrap();
    assert_eq!(read(example).study.problems(), []);
}
