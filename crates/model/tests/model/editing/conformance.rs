use cdesk_model::mii;
use serde_json::{Value, json};

#[test]
#[ignore = "needs ../shared"]
fn the_list_of_mii_policies_has_the_codes_and_periods_of_the_code_system() {
    let path = "/../../../shared/fhir/mii-consent-2026.0.0/CodeSystem-MiiConsentPolicyCodeSystem.json";
    let system: Value =
        serde_json::from_slice(&std::fs::read(env!("CARGO_MANIFEST_DIR").to_owned() + path).unwrap()).unwrap();
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let official = list(&system["concept"]).into_iter().flat_map(|group| list(&group["concept"])).map(|policy| {
        let period = list(&policy["property"]).into_iter().find(|property| property["code"] == "period-of-validity");
        json!([policy["code"], period.map(|period| period["valueString"].clone())])
    });
    assert_eq!(Vec::from_iter(mii::POLICIES.iter().map(|it| json!([it.code, it.period]))), Vec::from_iter(official));
}
