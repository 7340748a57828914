use cdesk_model::{DatePattern, Fact, Field, FieldValue, Language};
use serde_json::json;

use crate::build::from;

fn read(kind: &str, text: &str) -> Option<FieldValue> {
    from::<Field>(json!({"name": "F", "type": kind})).read(text).ok()
}

fn date(pattern: &str, text: &str) -> Option<FieldValue> {
    pattern.parse::<DatePattern>().unwrap().read(text)
}

#[test]
fn an_integer_has_32_bits() {
    assert_eq!(read("INTEGER", "-2147483648"), Some(FieldValue::Integer(i32::MIN)));
    assert_eq!(["2147483648", "1.0", "1 000"].map(|text| read("INTEGER", text)), [None, None, None]);
}

#[test]
fn a_decimal_has_a_point_and_is_finite() {
    assert_eq!(read("DOUBLE", "-1.5e2"), Some(FieldValue::Decimal(-150.0)));
    assert_eq!(["1,5", "NaN", "1e999"].map(|text| read("DOUBLE", text)), [None, None, None]);
}

#[test]
fn a_boolean_is_true_or_false_and_nothing_else() {
    assert_eq!(read("BOOLEAN", "TRUE"), Some(FieldValue::Boolean(true)));
    assert_eq!(read("BOOLEAN", "yes"), None);
}

#[test]
fn a_date_is_a_real_day_with_nothing_after_it() {
    assert_eq!(read("DATE", "29.02.2028"), Some(FieldValue::Date("2028-02-29".into())));
    assert_eq!(read("DATE", "2.3.2026"), Some(FieldValue::Date("2026-03-02".into())));
    for text in ["31.02.2026", "29.02.2026", "02.03.2026 x", "02.03.26", "2026-03-02"] {
        assert_eq!(read("DATE", text), None, "{text}");
    }
}

#[test]
fn a_date_is_as_precise_as_its_pattern() {
    assert_eq!(date("yyyyMMdd", "20260302"), Some(FieldValue::Date("2026-03-02".into())));
    assert_eq!(date("MM/yyyy", "03/2026"), Some(FieldValue::Date("2026-03".into())));
    assert_eq!(date("'day' yyyy '100%'", "day 2026 100%"), Some(FieldValue::Date("2026".into())));
    assert_eq!(date("HH:mm", "23:59"), Some(FieldValue::Text("23:59".into())));
    assert_eq!(date("HH:mm", "24:00"), None);
}

#[test]
fn a_pattern_that_cannot_be_checked_is_refused() {
    for pattern in ["", "dd MMM yyyy", "EEEE", "dd 'open", "'only text'", "%"] {
        assert!(pattern.parse::<DatePattern>().is_err(), "{pattern}");
    }
}

#[test]
fn a_pattern_is_shown_in_the_readers_letters() {
    assert_eq!(DatePattern::default().word(&Language::german()), "TT.MM.JJJJ");
}

#[test]
fn a_decimal_comma_and_a_german_or_iso_day_are_respelt_unless_that_is_a_guess() {
    let respelt = |kind: &str, pattern: &str, text: &str| {
        let field = serde_json::json!({"name": "x", "type": kind, "datePattern": pattern});
        serde_json::from_value::<cdesk_model::Field>(field).unwrap().respelt(text).map_err(|problem| problem.code)
    };
    for (text, clean) in [("1,5", "1.5"), ("-0,125", "-0.125"), ("1.234", "1.234"), ("1.234,5", "1.234,5")] {
        assert_eq!(respelt("DOUBLE", "yyyy", text).unwrap(), clean);
    }
    assert_eq!(respelt("DOUBLE", "yyyy", "1,234"), Err("number_ambiguous"));
    assert_eq!(respelt("DATE", "dd.MM.yyyy", "2026-03-02").unwrap(), "02.03.2026");
    assert_eq!(respelt("DATE", "yyyy-MM-dd", "2.3.2026").unwrap(), "2026-03-02");
    for pattern in ["MM.yyyy", "dd.MM.yyyy HH:mm", "dd.MM.yy"] {
        assert_eq!(respelt("DATE", pattern, "1926-03-02").unwrap(), "1926-03-02");
    }
}
