//! The engine against a plain reading of the rules, on small random worlds.

use cdesk_access::{Regime, Resource};
use cdesk_model::access::LEVELS;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use proptest::{collection, option, sample};
use serde_json::{Value, json};

use crate::support::*;

const SCOPE: &str = "actor/Group/1 actor/Group/2 purp/v3/TREAT env/App/a";
const PATIENTS: [&str; 3] = ["a", "b", "c"];

#[derive(Clone, Debug)]
struct Rule {
    owner: &'static str,
    permits: bool,
    active: bool,
    actor: &'static str,
    purpose: Option<&'static str>,
    environment: Option<&'static str>,
    kind: Option<&'static str>,
    instance: Option<&'static str>,
    level: Option<usize>,
}

#[derive(Clone, Debug)]
struct Thing {
    name: String,
    level: Option<usize>,
    /// The first is the subject.
    patients: Vec<&'static str>,
    encounter: Option<usize>,
}

fn rarely<T: Clone + std::fmt::Debug + 'static>(choices: &'static [T]) -> impl Strategy<Value = Option<T>> {
    option::weighted(0.3, sample::select(choices))
}

fn rule() -> impl Strategy<Value = Rule> {
    let who = (sample::select(&["Group/1", "Group/2", "Group/3"]), rarely(&["TREAT", "HRESCH"]), rarely(&["a", "b"]));
    let what = (
        rarely(&["Patient", "Encounter", "Observation"]),
        rarely(&["Patient/a", "Encounter/0", "Observation/1"]),
        rarely(&[1, 3, 4]),
    );
    let owner = sample::select(&["a", "a", "b", "b", "c", "admin", "cascading", "cascading"]);
    let rule = (owner, prop::bool::weighted(0.8), prop::bool::weighted(0.9), who, what).prop_map(
        |(owner, permits, active, (actor, purpose, environment), (kind, instance, level))| Rule {
            owner,
            permits,
            active,
            actor,
            purpose,
            environment,
            kind,
            instance,
            level,
        },
    );
    rule.prop_filter("enforceable", |rule| {
        let admits = |base: &&str| {
            rule.kind.is_none_or(|kind| kind == *base) && rule.instance.is_none_or(|name| name.starts_with(base))
        };
        rule.owner != "cascading" || ["Patient", "Encounter"].iter().any(admits)
    })
}

/// Three Patients, two Encounters, four Observations and an Organization.
fn world() -> impl Strategy<Value = Vec<Thing>> {
    let parts = (option::of(0..6_usize), collection::vec(sample::select(&PATIENTS), 0..3), option::of(0..2_usize));
    collection::vec(parts, 10).prop_map(|parts| {
        let thing = |(index, (level, patients, encounter)): (usize, (_, Vec<_>, _))| match index {
            0..3 => Thing {
                name: format!("Patient/{}", PATIENTS[index]),
                level,
                patients: vec![PATIENTS[index]],
                encounter: None,
            },
            3..5 => Thing {
                name: format!("Encounter/{}", index - 3),
                level,
                patients: patients.into_iter().take(1).collect(),
                encounter: Some(index - 3),
            },
            5..9 => Thing { name: format!("Observation/{}", index - 5), level, patients, encounter },
            _ => Thing { name: "Organization/0".into(), level, patients: vec![], encounter: None },
        };
        parts.into_iter().enumerate().map(thing).collect()
    })
}

fn plainly_permitted(rules: &[Rule], world: &[Thing], thing: &Thing) -> bool {
    let matches = |rule: &Rule, thing: &Thing| {
        rule.active
            && rule.actor != "Group/3"
            && rule.purpose != Some("HRESCH")
            && rule.environment != Some("b")
            && rule.kind.is_none_or(|kind| thing.name.starts_with(kind))
            && rule.instance.is_none_or(|name| thing.name == name)
            && rule
                .level
                .is_none_or(|own| thing.level.is_some_and(|its| if rule.permits { its <= own } else { its >= own }))
    };
    let says = |owner: &str, permits, thing: &Thing| {
        rules.iter().any(|rule| rule.owner == owner && rule.permits == permits && matches(rule, thing))
    };
    let find = |name: String| world.iter().find(|thing| thing.name == name).unwrap();
    let encounter = thing.encounter.map(|number| find(format!("Encounter/{number}")));
    let patient_says =
        |id: &str, permits| says(id, permits, thing) || says("cascading", permits, find(format!("Patient/{id}")));

    if thing.patients.iter().any(|id| patient_says(id, false))
        || says("admin", false, thing)
        || encounter.is_some_and(|encounter| says("cascading", false, encounter))
    {
        return false;
    }
    let by_encounter =
        |id| encounter.is_some_and(|encounter| encounter.patients.contains(id) && says("cascading", true, encounter));
    says("admin", true, thing)
        || (!thing.patients.is_empty() && thing.patients.iter().all(|id| patient_says(id, true) || by_encounter(id)))
}

fn as_consent((number, rule): (usize, &Rule)) -> Value {
    let mut provision = json!({
        "actor": [actor(rule.actor)],
        "purpose": Vec::from_iter(rule.purpose.map(purpose)),
        "extension": Vec::from_iter(rule.environment.map(|code| environment("App", code))),
        "securityLabel": Vec::from_iter(rule.level.map(|index| level(LEVELS[index]))),
    });
    provision = rule.kind.map(class).into_iter().chain(rule.instance.map(instance)).fold(provision, with);
    let consent = consent(rule.owner, if rule.permits { "permit" } else { "deny" }, provision);
    with(consent, json!({"id": number.to_string(), "status": if rule.active { "active" } else { "inactive" }}))
}

fn as_resource(thing: &Thing) -> Value {
    let mut value = resource(
        &thing.name,
        json!({"meta": {"security": Vec::from_iter(thing.level.map(|index| level(LEVELS[index])))}}),
    );
    for (element, id) in
        ["subject", "performer"].iter().zip(&thing.patients).filter(|_| !thing.name.starts_with("Patient"))
    {
        value[element] = to(&format!("Patient/{id}"));
    }
    if let Some(number) = thing.encounter.filter(|_| thing.name.starts_with("Observation")) {
        value["encounter"] = to(&format!("Encounter/{number}"));
    }
    value
}

fn permitted(rules: &[Rule], world: &[Thing], regime: Regime) -> Vec<bool> {
    let consents = read(&Vec::from_iter(rules.iter().enumerate().map(as_consent)), regime);
    let data = ndjson(&Vec::from_iter(world.iter().map(as_resource)));
    decide_all(SCOPE, NOON, &consents, &data).iter().map(|decided| decided.permits).collect()
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_engine_agrees_with_a_plain_reading(rules in collection::vec(rule(), 0..12), world in world()) {
        let plain = Vec::from_iter(world.iter().map(|thing| plainly_permitted(&rules, &world, thing)));
        prop_assert_eq!(permitted(&rules, &world, Regime::OptIn), plain);
    }

    #[test]
    fn adding_a_deny_never_permits_more(rules in collection::vec(rule(), 0..10), added in rule(), world in world()) {
        let more = [rules.clone(), vec![Rule { permits: false, ..added }]].concat();
        for regime in [Regime::OptIn, Regime::OptOut] {
            let before = permitted(&rules, &world, regime); let after = permitted(&more, &world, regime);
            prop_assert!(before.iter().zip(after).all(|(before, after)| *before || !after));
        }
    }

    #[test]
    fn the_scanner_takes_for_json_what_serde_json_does(place in any::<sample::Index>(), cut in 0..3_usize) {
        let value = r#"{"a":[-0.5e+3,10,true,null,{"b":"long enough for two words \"\u00e4\\\n ü"}],"c":{},"d":[[ ],false]}"#;
        let characters = Vec::from_iter(value.chars());
        let (before, after) = characters.split_at(place.index(characters.len()));
        for insert in ["", ",", ":", "\"", "\\", "0", "-", ".", "{", "}", "[", "]", " ", "\t", "\u{1}", "é"] {
            let changed = String::from_iter(before) + insert + &String::from_iter(after.iter().skip(cut));
            let json = format!(r#"{{"resourceType":"Basic","x":{changed}}}"#);
            prop_assert_eq!(Resource::read(&json, None).is_some(), serde_json::from_str::<Value>(&json).is_ok(), "{}", json);
        }
    }
}
