use serde_json::{Value, json};

use super::{list, people, search, site};

fn members(cohort: &Value) -> Vec<&str> {
    list(&cohort["members"]).map(|member| member["ids"][0]["value"].as_str().unwrap()).collect()
}

#[test]
fn a_cohort_is_who_permits_every_policy_on_the_day_and_its_query_finds_the_same() {
    let site = site();
    for (policies, day, expected) in [
        (json!(["Use data"]), None, &["both", "yes"][..]),
        (json!(["Use data", "Recontact"]), None, &["both"]),
        (json!(["Use data"]), Some("2026-03-01"), &[]),
        // Two more permitted it then, but have withdrawn since.
        (json!(["Use data"]), Some("2026-03-02"), &["both", "expired", "yes"]),
        (json!(["Use data", "Collect data"]), Some("2031-03-01"), &["both", "yes"]),
        (json!(["Use data", "Collect data"]), Some("2031-03-02"), &[]),
    ] {
        let cohort = site.ask("show_cohort", json!({"domain": "Demo", "policies": policies, "day": day}));
        assert_eq!((members(&cohort), &cohort["of"]), (expected.to_vec(), &json!(5)), "{policies} {day:?}");
        let at = day.filter(|day| *day < "2026-06").map(|day| format!("{day}T23:59"));
        assert_eq!(people(&search(&site, json!({"query": cohort["query"], "at": at}))), expected, "{policies} {day:?}");
        let saving = json!({"domain": "Demo", "policies": policies, "day": day, "format": "bundle", "language": "en"});
        assert_eq!(people(&serde_json::from_slice(&site.file("save_cohort", saving).bytes).unwrap()), expected);
    }

    let saving =
        json!({"domain": "Demo", "policies": ["Collect data", "Recontact"], "format": "csv", "language": "de"});
    assert_eq!(site.ask("save_cohort", saving), "\u{feff}Pseudonym;Case number;until\r\nboth;;2031-03-01\r\n");
    assert_eq!(site.refused("show_cohort", json!({"domain": "Demo", "policies": []})), ["policies_not_chosen"]);
}

#[test]
fn a_no_under_an_alias_counts_whichever_way_the_link_leads() {
    let site = site();
    let id = |value| json!({"type": "Pseudonym", "value": value});
    site.ask("add_alias", json!({"domain": "Demo", "main": id("yes"), "alias": id("withdrawn")}));
    site.ask("add_alias", json!({"domain": "Demo", "main": id("twice"), "alias": id("both")}));
    assert_eq!(site.ask("show_cohort", json!({"domain": "Demo", "policies": ["Use data"]}))["count"], 0);
}
