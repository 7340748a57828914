use super::*;

pub fn link(main: &str, alias: &str) -> Value {
    json!({"domain": "Demo", "main": pseudonym(main), "alias": pseudonym(alias)})
}

#[test]
fn a_withdrawal_under_an_alias_counts_for_as_long_as_the_chain_stands() {
    let site = site().0;
    site.record(&[withdrawal(json!({"Pseudonym": "c"}), "Withdraw data use", "2026-04-01")]).unwrap();
    let asked = |options| status(&site, "p-17", json!({"policy": "Use data", "options": options}))[0]["status"].clone();
    for (main, alias) in [("p-17", "b"), ("b", "c"), ("c", "p-17")] {
        site.ask("add_alias", link(main, alias));
    }
    assert_eq!([asked(json!({})), asked(json!({"noAliases": true}))], ["DECLINED"; 2]);
    site.ask("remove_alias", link("b", "c"));
    assert_eq!(asked(json!({})), "DECLINED");
    let mut last = link("c", "p-17");
    last["kind"] = "removeAlias".into();
    site.ask("pass_guard", json!({"change": last, "reason": "Someone else"}));
    assert_eq!(asked(json!({})), "ACCEPTED");
}

#[test]
fn each_change_is_audited_and_nothing_else_is() {
    let site = site().0;
    let before = site.trail().len();
    assert_eq!([site.ask("add_alias", link("a", "b")), site.ask("add_alias", link("a", " b"))], [true, false]);
    assert_eq!(site.refused("add_alias", link("a", "a ")), ["alias_is_main"]);
    assert_eq!(site.refused("add_alias", link("a", "")), ["id_empty"]);
    assert_eq!(site.refused("remove_alias", link("b", "a")), ["alias_unknown"]);
    site.ask("remove_alias", link("a", "b"));
    assert_eq!(site.trail()[before..], ["alias.added", "alias.removed"]);
}
