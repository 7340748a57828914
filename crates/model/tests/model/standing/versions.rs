use cdesk_model::status::{Reason, Versions};

use super::*;

fn options(versions: &str) -> Options {
    Options { versions: versions.parse().unwrap(), ..Options::default() }
}

#[test]
fn a_square_bracket_includes_its_bound_and_a_round_one_excludes_it() {
    let cases = [
        ("[1.0,2.0)", [true, true, false]),
        ("(1.0,2.0]", [false, true, true]),
        ("[1.9,)", [false, true, true]),
        ("[2.0,2.0]", [false, false, true]),
        ("1.10", [false, true, false]),
        ("", [true, true, true]),
    ];
    for (text, expected) in cases {
        let versions: Versions = text.parse().unwrap();
        assert_eq!(
            ["1.0", "1.10", "2.0"].map(|version| versions.contains(version.parse().unwrap())),
            expected,
            "{text}"
        );
        assert_eq!(versions.to_string(), text);
    }
}

#[test]
fn malformed_and_empty_ranges_are_refused() {
    let code = |text| Versions::range(text).unwrap_err().code;
    assert_eq!(["1.0", "1.0,2.0", "[1.0,2.0", "[1,2.0]", ","].map(code), ["range_malformed"; 5]);
    assert_eq!(["[2.0,1.0]", "[1.0,1.0)"].map(code), ["range_empty"; 2]);
    assert_eq!(code("[1.0,x]"), "version_malformed");
}

#[test]
fn only_the_versions_asked_for_count() {
    let asking =
        |versions| case([yes("2020"), withdrawal("2021").version("2.0")]).with(|c| c.options = options(versions));
    assert_eq!(asking("[1.0,2.0]").status(), ConsentStatus::Declined);
    assert_eq!(asking("[1.0,2.0)").status(), ConsentStatus::Accepted);
    assert_eq!(asking("3.0").verdict().reason, Reason::OtherVersion);
}

#[test]
fn an_undefined_policy_or_version_is_an_error_except_in_a_range() {
    let study = demo();
    let asked = |versions, name| options(versions).policies(&study, name).map(|names| names.len()).map_err(|p| p.code);
    assert_eq!(asked("", None), Ok(study.policies.len()));
    assert_eq!(asked("1.0", Some("Recontact")), Ok(1));
    assert_eq!(asked("", Some("recontact")), Err("policy_unknown"));
    assert_eq!(asked("9.0", Some("Recontact")), Err("policy_version_unknown"));
    assert_eq!(asked("9.0", None), Err("versions_unused"));
    assert_eq!(asked("[1,2]", Some("Recontact")), Err("version_format_differs"));
    assert_eq!(asked("[8.0,9.0]", Some("Other")), Ok(1));
}
