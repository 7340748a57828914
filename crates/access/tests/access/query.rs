//! What a query tells of itself, so that a search can skip work.

use cdesk_access::search::Query;

fn query(text: &str) -> Query {
    text.parse().unwrap()
}

#[test]
fn a_patients_id_is_required_only_if_no_other_would_do() {
    assert_eq!(query("patient:identifier=urn:x|M%C3%BCller\\,7").required_patient_id(), Some("Müller,7"));
    for open in ["patient:identifier=p-1,p-2", "patient:identifier=urn:x|", "identifier=p-1", "patient=p-1"] {
        assert_eq!(query(open).required_patient_id(), None, "{open}");
    }
}

#[test]
fn a_patient_an_id_or_a_date_is_more_than_content() {
    assert!(query("status=active&mii-provision-provision-code-type=a$permit&_count=3").asks_only_for_content());
    for more in ["patient=1", "_id=1", "date=2026", "period=2026", "mii-provision-provision-code-period=a$2026"] {
        assert!(!query(&format!("status=active&{more}")).asks_only_for_content(), "{more}");
    }
}
