use cdesk_access::search::{Query, escaped, in_files};
use serde_json::{Value, json};

use crate::support::*;

fn provision(kind: &str, code: &str, start: &str, end: Option<&str>) -> Value {
    json!({"type": kind, "code": [{"coding": [{"system": "urn:policy", "code": code}]}], "period": {"start": start, "end": end}})
}

fn resources() -> [Value; 4] {
    let domain = json!([{
        "url": "http://fhir.de/ConsentManagement/StructureDefinition/DomainReference",
        "extension": [{"url": "domain", "valueReference": to("ResearchStudy/s")}],
    }]);
    let nested = [
        provision("permit", "use", "2026-03-02", Some("2031-03-01")),
        provision("deny", "share", "2020-01-01", Some("2020-12-31")),
    ];
    let mixed = json!({
        "status": "active", "extension": domain, "patient": to("Patient/p"), "dateTime": "2026-03-01T23:30:00Z",
        "category": [{"coding": [{"system": "http://loinc.org", "code": "57016-8"}]}], "policy": [{"uri": "urn:oid:1.2.3"}],
        "provision": {"type": "deny", "period": {"start": "2026-03-02", "end": "2056-03-01"}, "provision": nested},
    });
    let open = json!({
        "status": "inactive", "category": [{"coding": [{"code": "a,b|c$d\\ e+"}]}],
        "provision": {"type": "deny", "provision": [provision("permit", "share", "2027-01-01", None)]},
    });
    [
        resource("Consent/mixed", mixed),
        json!({"resourceType": "Parameters", "parameter": [{"resource": resource("Consent/open", open)}]}),
        resource("Patient/p", json!({"identifier": [{"system": "urn:case+number", "value": "17"}]})),
        resource("ResearchStudy/s", json!({"identifier": [{"value": "MII"}]})),
    ]
}

fn bundle(query: &str) -> Value {
    in_files(&query.parse().unwrap(), &ndjson(&resources()), &berlin()).unwrap().into_bundle()
}

#[track_caller]
fn finds(cases: &[(&str, &str)]) {
    for (query, expected) in cases {
        let bundle = bundle(&query.replace('~', "mii-provision-provision-"));
        let ids =
            bundle["entry"].as_array().into_iter().flatten().map(|entry| entry["resource"]["id"].as_str().unwrap());
        assert_eq!(Vec::from_iter(ids).join(" "), *expected, "{query}");
    }
}

#[test]
fn tokens_and_addresses_match_exactly() {
    finds(&[
        ("category=57016-8", "mixed"),
        ("category=http://loinc.org%7C57016-8", "mixed"),
        ("category=http://loinc.org|", "mixed"),
        ("category=|57016-8", ""),
        ("category=57016", ""),
        (&format!("category=|{}", escaped("a,b|c$d\\ e+")), "open"),
        ("mii-policy-uri=urn:oid:1.2.3", "mixed"),
        ("mii-policy-uri=1.2.3,urn:oid:1.2", ""),
        ("~code=share", "mixed open"),
        ("~type=deny", "mixed"),
        ("status=inactive", "open"),
        ("patient=p&patient=Patient/p&patient:identifier=urn:case+number|17", "mixed"),
        ("patient.identifier=18", ""),
        ("domain=ResearchStudy/s&domain=MII&domain:identifier=MII", "mixed"),
        ("domain:identifier=Other", ""),
    ]);
}

#[test]
fn a_composite_does_not_match_across_two_provisions() {
    finds(&[
        ("~code=share&~type=permit", "mixed open"),
        ("~code-type=urn:policy|share$permit", "open"),
        ("~code-type=share%24deny", "mixed"),
        ("~code=share&~period=le2026-06-01&~period=ge2026-06-01", "mixed"),
        ("~code-period=share$le2026-06-01&~code-period=share$ge2026-06-01", ""),
    ]);
}

#[test]
fn a_comma_means_or_and_a_repeated_parameter_and() {
    finds(&[
        ("status=active,inactive", "mixed open"),
        ("status=active&status=inactive", ""),
        ("~code-type=use$permit,share$permit", "mixed open"),
        ("~code-type=use$permit&~code-type=share$permit", ""),
    ]);
}

#[test]
fn each_prefix_turns_at_the_right_day() {
    for (meets, misses) in [
        ("ge2031-03-01", "ge2031-03-02"),
        ("gt2031-02-28", "gt2031-03-01"),
        ("le2026-03-02", "le2026-03-01"),
        ("lt2026-03-03", "lt2026-03-02"),
        ("sa2026-03-01", "sa2026-03-02"),
        ("eb2031-03-02", "eb2031-03-01"),
        ("ne2027", "eq2027"),
    ] {
        finds(&[(&format!("~code-period=use${meets}"), "mixed"), (&format!("~code-period=use${misses}"), "")]);
    }
    finds(&[
        ("~period=2020", "mixed"),
        ("~period=2020-06", ""),
        ("~code-period=share$ne2020", "open"),
        ("~period=gt9000", "open"),
        ("date=2026-03-02", "mixed"),
        ("date=2026-03-02T00:30+01:00&date=ge2026-03-02T00:30:00%2B01:00", "mixed"),
        ("date=2026-03-01", ""),
        ("period=ge2050", "mixed"),
    ]);
}

#[test]
fn a_pasted_address_is_taken_with_its_escapes_and_line_breaks() {
    finds(&[
        ("GET https://example.org/fhir/Consent?~code=urn%3Apolicy%7cuse&_format=json", "mixed"),
        ("GET [base] /Consent?~code-  \r\ntype=urn:policy  %7Cuse$permit\n", "mixed"),
        ("Consent", "mixed open"),
        ("", "mixed open"),
    ]);
}

#[test]
fn total_counts_every_match_whatever_the_page() {
    finds(&[
        ("_count=1", "mixed"),
        ("_count=1&_offset=1", "open"),
        ("_offset=9", ""),
        ("_count=0", ""),
        ("_summary=count", ""),
    ]);
    assert_eq!(["_count=1", "_offset=9", "_summary=count"].map(|query| bundle(query)["total"].clone()), [2, 2, 2]);
    assert_eq!(
        bundle("status=active,inactive&_count=1")["link"][1]["url"],
        "Consent?status=active,inactive&_count=1&_offset=1"
    );
}

#[test]
fn what_cannot_be_searched_in_a_file_is_pointed_out() {
    let query = Query::default();
    let warnings = |resources: &[Value]| {
        let found = in_files(&query, &ndjson(resources), &berlin()).unwrap();
        Vec::from_iter(found.warnings.iter().map(|problem| problem.code))
    };
    assert_eq!(warnings(&resources()), [""; 0]);
    assert_eq!(warnings(&[json!({"resourceType": "consent"})]), ["line_broken", "consents_missing"]);
    let nested = json!({"provision": {"provision": [provision("permit", "use", "02.03.2026", None)]}});
    assert_eq!(warnings(&[resource("Consent/c", nested)]), ["date_unreadable"]);
}

#[test]
fn nothing_in_a_query_is_ignored() {
    for (query, code) in [
        ("colour=red", "parameter_unknown"),
        ("status:not=active", "parameter_unknown"),
        ("_sort=date", "parameter_unknown"),
        ("status=", "value_missing"),
        ("status=active,", "value_missing"),
        ("category=a|b|c", "token_malformed"),
        ("date=ap2026", "date_malformed"),
        ("date=2026-02-30", "date_malformed"),
        ("date=ääx", "date_malformed"),
        ("mii-provision-provision-code-type=use", "composite_malformed"),
        ("_count=-1", "number_malformed"),
        ("_summary=true", "value_unsupported"),
        ("Patient?status=active", "not_a_consent_search"),
    ] {
        assert_eq!(query.parse::<Query>().unwrap_err().code, code, "{query}");
    }
}
