//! What the store derives can be checked and rebuilt.

use serde_json::json;

use super::{database, findings};
use crate::delivery::center::withdrawal;
use crate::support::{Site, consent};

fn site() -> Site {
    let site = Site::with_demo_study();
    site.record(&[consent("p-1"), consent("p-2"), withdrawal(json!({"Pseudonym": "p-2"}))]).unwrap();
    site.ask("start_draft", json!({"template": "Demo;Consent;1.0", "ids": {"Pseudonym": "p-3"}, "medium": "screen"}));
    site
}

const WRONG_YES: &str = "UPDATE course SET (shape, changes) = (SELECT shape, changes FROM course WHERE value = 'p-1')";

#[test]
fn every_derived_table_is_compared_with_the_documents_and_a_rebuild_puts_it_right() {
    let site = site();
    let database = database(&site);
    for (sql, expected) in [
        (WRONG_YES, "derived_wrong"),
        ("UPDATE course_shape SET stages = replace(stages, 'n', 'y')", "derived_wrong"),
        (
            "INSERT INTO course SELECT domain, type, 'p-9', shape, changes, others, last_no, is_uniform FROM course LIMIT 1",
            "derived_wrong",
        ),
        ("DELETE FROM participant_id WHERE value = 'p-2'", "derived_wrong"),
        ("UPDATE participant SET in_conflict = 1", "derived_wrong"),
        ("DELETE FROM draft_id", "derived_wrong"),
        ("DELETE FROM follow_up", "derived_wrong"),
        ("UPDATE document SET decided = 0", "derived_wrong"),
        ("UPDATE stance_tally SET count = count + 1", "tallies_wrong"),
        ("DELETE FROM document_tally", "tallies_wrong"),
    ] {
        database.execute_batch(sql).unwrap();
        assert_eq!(findings(&site), [expected], "{sql}");
        site.ask("rebuild_store", json!({}));
        assert_eq!(findings(&site), [""; 0], "{sql}");
    }
}

#[test]
fn a_store_that_was_written_under_other_rules_is_rebuilt_when_it_is_opened() {
    let site = site();
    let permitting = || site.ask("show_cohort", json!({"domain": "Demo", "policies": ["Use data"]}))["count"].take();
    database(&site).execute_batch(WRONG_YES).unwrap();
    site.log_in("admin");
    assert_eq!(permitting(), 2);
    database(&site).execute_batch("UPDATE setting SET body = '99' WHERE name = 'rules version'").unwrap();
    site.log_in("admin");
    assert_eq!(permitting(), 1);
}
