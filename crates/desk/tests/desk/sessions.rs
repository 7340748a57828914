use jiff::SignedDuration;
use serde_json::json;

use crate::support::{PASSWORD, Site, consent};

#[test]
fn a_wrong_password_is_refused_and_changes_nothing() {
    let site = Site::empty();
    site.ask("log_out", json!({}));
    let before = site.trail();
    assert_eq!(site.refused("log_in", json!({"name": "admin", "password": "not this one"})), ["login_wrong"]);
    assert_eq!(site.refused("list_studies", json!({})), ["login_needed"]);
    assert_eq!(site.trail(), before);
}

#[test]
fn the_desk_locks_after_the_idle_time_and_remembers_only_the_name() {
    let site = Site::with_demo_study();
    let id = site.record(&[consent("p-1")]).unwrap().remove(0);
    let ticket = site.ask("open_pdf", json!({"id": id}))["ticket"].clone();
    site.ask("change_device", json!({"device": {"idleMinutes": 5}}));

    site.wait(SignedDuration::from_mins(4));
    site.ask("stay_active", json!({}));
    site.wait(SignedDuration::from_mins(4));
    assert!(site.ask("show_session", json!({}))["login"].is_object());
    site.wait(SignedDuration::from_mins(2));
    assert_eq!(site.refused("list_studies", json!({})), ["login_needed"]);
    assert_eq!(site.ask("show_session", json!({}))["locked"], "admin");

    site.log_in("admin");
    assert_eq!(site.refused("download_pdf", json!({"ticket": ticket})), ["pages_gone"]);
}

#[test]
fn a_password_is_changed_only_with_the_old_one() {
    let site = Site::empty();
    assert_eq!(site.refused("change_password", json!({"old": "a guess", "new": "brand new one"})), ["login_wrong"]);
    assert_eq!(site.refused("change_password", json!({"old": PASSWORD, "new": "short"})), ["password_too_short"]);
    site.ask("change_password", json!({"old": PASSWORD, "new": "brand new one"}));
    assert_eq!(site.refused("log_in", json!({"name": "admin", "password": PASSWORD})), ["login_wrong"]);
    site.ask("log_in", json!({"name": "admin", "password": "brand new one"}));
}

#[test]
fn an_administrator_resets_a_forgotten_password() {
    let site = Site::empty();
    site.add_user("nurse", json!({"everywhere": ["nurse"]}));
    site.ask("reset_password", json!({"name": "nurse", "password": "brand new one"}));
    let session = site.ask("log_in", json!({"name": "nurse", "password": "brand new one"}));
    assert_eq!(session["login"]["rights"], json!(["browse", "read", "record", "export"]));
}

#[test]
fn the_last_administrator_stays() {
    let site = Site::empty();
    assert_eq!(site.refused("remove_user", json!({"name": "admin"})), ["last_administrator"]);
    let demoted = json!({"name": "admin", "fullName": "", "roles": {"everywhere": ["nurse"]}});
    assert_eq!(site.refused("change_user", demoted.clone()), ["last_administrator"]);

    site.add_user("second", json!({"everywhere": ["administrator"]}));
    site.ask("change_user", demoted);
    assert_eq!(site.refused("list_users", json!({})), ["forbidden"], "a lost role counts at once");
}
