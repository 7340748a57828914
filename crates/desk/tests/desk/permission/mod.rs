//! One participant, one answer. Today is 1 June 2026.

mod centers;
mod desks;
mod effects;
mod guard;
mod participants;
mod rules;

use cdesk_model::Result;
use serde_json::{Value, json};

use crate::delivery::center::{text, with};
use crate::support::Site;

/// One policy, "Use", in two versions. Each form has one module, "M". `P` is the main id type, and `C` the case number.
fn study() -> Value {
    let released = json!({"release": {"at": "2020-01-01T00:00:00Z", "by": "admin", "approval": ""}});
    let versions = ["1.0", "2.0"];
    let module = |version| {
        let policies = json!([{"policy": format!("Test;Use;{version}")}]);
        json!({"key": format!("Test;M;{version}"), "about": released, "language": "en", "policies": policies})
    };
    let form = |name: &str, kind: &str, version: &str, offered: Value, more: Value| {
        let modules = json!([{"module": format!("Test;M;{version}"), "offered": offered}]);
        let signers =
            json!([{"role": "participant", "required": true}, {"role": "physician", "required": kind == "CONSENT"}]);
        let key = format!("Test;{name};1.0");
        with(
            json!({"key": key, "about": released, "type": kind, "language": "en", "modules": modules, "signers": signers}),
            more,
        )
    };
    let consent = |name, version, more| form(name, "CONSENT", version, json!(["ACCEPTED", "DECLINED"]), more);
    let withdrawal = |name, offered, more| form(name, "REVOCATION", "1.0", offered, more);
    json!({
        "domain": {
            "name": "Test", "timeZone": "Europe/Berlin", "idTypes": [{"name": "P"}, {"name": "C"}],
            "settings": {"evidenceRequired": false},
        },
        "policies": versions.map(|version| json!({"key": format!("Test;Use;{version}"), "about": released})),
        "modules": versions.map(module),
        "templates": [
            consent("Consent", "1.0", json!({})),
            consent("Second", "2.0", json!({})),
            consent("Delayed", "1.0", json!({"validFrom": {"period": "P28D"}})),
            consent("Short", "1.0", json!({"expiration": {"period": "P1M"}})),
            withdrawal("Withdrawal", json!(["WITHDRAWN"]), json!({})),
            withdrawal("Brief withdrawal", json!(["WITHDRAWN"]), json!({"expiration": {"period": "P1M"}})),
            withdrawal("Retyped", json!(["ACCEPTED", "DECLINED"]), json!({})),
            form("Opt-out", "CONSENT_OPT_OUT", "1.0", json!([]), json!({})),
        ],
    })
}

fn site_with(settings: Value) -> Site {
    let site = Site::empty();
    let mut study = study();
    study["domain"]["settings"] = with(study["domain"]["settings"].take(), settings);
    site.import(&json!({"format": "consent-desk-study", "version": 1, "study": study})).unwrap();
    site
}

fn site() -> Site {
    site_with(json!({}))
}

/// Ids are written as `P=a C=7`.
fn list(ids: &str) -> Value {
    let pairs = ids.split(' ').map(|id| id.split_once('=').unwrap());
    pairs.map(|(kind, value)| json!({"type": kind, "value": value})).collect()
}

fn map(ids: &str) -> Value {
    json!(cdesk_model::Ids::from_iter(ids.split(' ').map(|id| id.parse::<cdesk_model::Id>().unwrap())))
}

/// Signed by participant and physician on that day of 2026.
fn signed(form: &str, ids: &str, answer: &str, day: &str) -> Value {
    let signatures = ["participant", "physician"].map(|role| json!({"role": role, "signedAt": format!("2026-{day}")}));
    json!({"template": format!("Test;{form};1.0"), "ids": map(ids), "answers": {"M": answer}, "signatures": signatures})
}

fn yes(ids: &str, day: &str) -> Value {
    signed("Consent", ids, "ACCEPTED", day)
}

fn withdrawal(ids: &str, day: &str) -> Value {
    signed("Withdrawal", ids, "WITHDRAWN", day)
}

fn ask(site: &Site, operation: &str, ids: &str, question: Value) -> String {
    let row = &site.ask(operation, json!({"domain": "Test", "ids": list(ids), "question": question}))[0];
    format!("{} {}", text(&row["status"]), text(&row["reason"]))
}

/// The status with its reason.
fn status(site: &Site, ids: &str) -> String {
    ask(site, "show_status", ids, json!({}))
}

fn status_at(site: &Site, ids: &str, day: &str) -> String {
    ask(site, "show_status", ids, json!({"at": day}))
}

fn page(site: &Site, ids: &str) -> Value {
    site.ask("show_participant", json!({"domain": "Test", "ids": list(ids)}))
}

/// Each member's id values.
fn cohort(site: &Site) -> Vec<String> {
    let cohort = site.ask("show_cohort", json!({"domain": "Test", "policies": ["Use"]}));
    each(&cohort["members"]).map(|member| values(&member["ids"])).collect()
}

fn each(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

fn values(ids: &Value) -> String {
    Vec::from_iter(each(ids).map(|id| text(&id["value"]))).join(" ")
}

fn codes(problems: &Value) -> Vec<&str> {
    each(problems).map(|problem| text(&problem["code"])).collect()
}

fn link(main: &str, alias: &str) -> Value {
    json!({"domain": "Test", "main": list(main)[0], "alias": list(alias)[0]})
}

fn start(site: &Site, form: &str, ids: &str, medium: &str) -> Result<Value> {
    let order = json!({"template": format!("Test;{form};1.0"), "ids": map(ids), "medium": medium});
    Ok(site.upload("start_draft", order, &[])?["row"]["id"].take())
}

fn answered(site: &Site, form: &str, ids: &str, medium: &str, answer: &str) -> Value {
    let draft = start(site, form, ids, medium).unwrap();
    site.ask("change_draft", json!({"draft": draft, "change": {"kind": "answer", "modules": ["M"], "answer": answer}}));
    draft
}

fn sign(site: &Site, draft: &Value, role: &str) -> Result<Value> {
    let view = site.upload("take_pen", json!({"draft": draft, "role": role, "name": "Erika Beispiel"}), &[])?;
    let strokes = json!([[[100, 200], [320, 80], [550, 220]]]);
    site.upload("sign_draft", json!({"draft": draft, "content": view["content"], "strokes": strokes}), &[])
}

fn sign_on_paper(site: &Site, draft: &Value, role: &str, day: &str) -> Result<Value> {
    let signature = json!({"name": "", "place": "", "day": day});
    site.upload("note_paper_signature", json!({"draft": draft, "role": role, "signature": signature}), &[])
}

fn erase(site: &Site, ids: &str, documents: usize) -> Result<Value> {
    let order = json!({"domain": "Test", "ids": list(ids), "reason": "Request", "documents": documents, "despiteWarnings": true});
    site.upload("erase_participant", order, &[])
}

fn set_day(site: &Site, day: &str) {
    site.set_clock(format!("{day}T10:00Z").parse().unwrap());
}

#[track_caller]
fn assert_intact(site: &Site) {
    assert_eq!(site.ask("verify_store", json!({"against": []}))["problems"], json!([]));
}
