use super::*;

#[test]
fn a_known_person_is_found_by_any_id_and_offered_the_withdrawal_first_and_a_near_duplicate_is_named() {
    let site = site();
    let ids = json!({"Case": "4711", "Pseudonym": "HZ-0172"});
    let order = json!({"template": CONSENT, "ids": {"Pseudonym": " HZ-0172\t", "Case": "4711"}, "medium": "screen"});
    let draft = DraftSession { site: &site, id: site.ask("start_draft", order)["row"]["id"].clone() };
    let prepare = |ids: Value| site.ask("prepare_start", json!({"domain": "Test", "ids": ids}));
    assert_eq!(prepare(json!({"Case": "4711"}))["drafts"][0]["id"], draft.id);
    draft.answer(&["Data", "Samples", "Genes"], "ACCEPTED").unwrap();
    for role in ["participant", "physician"] {
        draft.sign(role).unwrap();
    }
    draft.finish().unwrap();

    let main_id = json!({"type": "Pseudonym", "value": "HZ-0172"});
    assert_eq!(
        site.ask("search_ids", json!({"search": "4711 "})),
        json!([{"domain": "Test", "ids": ids, "mainId": main_id, "conflict": false, "exact": true}])
    );
    assert_eq!(site.ask("search_ids", json!({"search": "hz-"}))[0]["exact"], false);
    assert_eq!(site.ask("search_ids", json!({"search": "%"})), json!([]));

    let known = prepare(json!({"Pseudonym": "HZ-0172", "Case": ""}));
    assert_eq!(
        (&known["offers"][0]["template"]["key"], &known["offers"][0]["linked"]),
        (&json!(WITHDRAWAL), &json!(true))
    );
    assert_eq!(known["similar"], json!([]));
    let new = prepare(json!({"Pseudonym": "hz-0127"}));
    assert_eq!((&new["offers"][0]["template"]["key"], &new["similar"]), (&json!(CONSENT), &json!([ids])));
    assert_eq!(prepare(json!({"Pseudonym": "Other", "Case": "4711"}))["similar"], json!([ids]));
    assert_eq!(codes(&prepare(json!({"Pseudonym": " "}))["problems"]), ["ids_missing"]);

    let id = |value| json!({"type": "Pseudonym", "value": value});
    site.ask("add_alias", json!({"domain": "Test", "main": id("Renamed"), "alias": id("HZ-0172")}));
    let by_alias = prepare(json!({"Pseudonym": "Renamed"}));
    assert_eq!((&by_alias["offers"], &by_alias["similar"]), (&known["offers"], &json!([])));
}

#[test]
fn only_the_current_version_is_offered_and_signed_on_the_screen() {
    let site = site_with(|study| {
        let mut newer = study["templates"][0].clone();
        newer["key"] = "Test;Consent;2.0".into();
        study["templates"].as_array_mut().unwrap().push(newer);
    });
    let offers = site.ask("prepare_start", json!({"domain": "Test", "ids": {}}))["offers"].clone();
    let keys = Vec::from_iter(offers.as_array().unwrap().iter().map(|offer| &offer["template"]["key"]));
    assert_eq!(keys, ["Test;Consent;2.0", WITHDRAWAL]);
    let order = json!({"template": CONSENT, "ids": {"Pseudonym": "p-1"}, "medium": "screen"});
    assert_eq!(site.refused("start_draft", order), ["template_superseded"]);
}
