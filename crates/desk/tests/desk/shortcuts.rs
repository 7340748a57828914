//! What the store keeps ready for speed must say what the documents say, whatever has happened to them.

use std::collections::BTreeSet;

use cdesk_model::Id;
use cdesk_store::{Actor, FollowUpFilter, FollowUpReason, Store};
use jiff::ToSpan;
use serde_json::{Value, json};

use crate::support::{PASSWORD, Site};

const PERSONS: u64 = 14;

struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) % limit
    }

    /// Few days, so that documents meet on one, and ends fall on the days asked about.
    fn day(&mut self) -> String {
        (jiff::civil::date(2021, 5, 31) + (self.below(3) as i64).days() + (self.below(5) as i64).years()).to_string()
    }

    fn id(&mut self) -> Value {
        json!({"type": "Pseudonym", "value": format!("p-{}", self.below(PERSONS))})
    }

    fn entry(&mut self) -> Value {
        let mut ids = json!({"Pseudonym": self.id()["value"]});
        if self.below(5) == 0 {
            ids["Case number"] = format!("c-{}", self.below(PERSONS)).into();
        }
        let signed = format!("{}T{:02}:00", self.day(), self.below(3) * 9);
        let mut entry =
            json!({"ids": ids, "consentDate": signed, "signatures": [{"role": "participant", "signedAt": signed}]});
        if self.below(5) == 0 {
            let module = ["Withdraw data use", "Withdraw recontact"][self.below(2) as usize];
            entry["template"] = "Demo;Withdrawal;1.0".into();
            entry["answers"] = json!({module: "WITHDRAWN"});
        } else {
            let [data, contact] = [8, 3].map(|odds| if self.below(odds) == 0 { "DECLINED" } else { "ACCEPTED" });
            entry["template"] = "Demo;Consent;1.0".into();
            entry["answers"] = json!({"Data use": data, "Recontact": contact});
            match self.below(8) {
                0 => entry["expiration"] = json!({"period": "P1Y"}),
                1 => entry["validFrom"] = "2026-09-01".into(),
                _ => {}
            }
        }
        entry
    }
}

/// Any of these may be refused, as a second link or a twin is.
fn stir(site: &Site, dice: &mut Dice, documents: &mut Vec<String>) {
    let link = json!({"domain": "Demo", "main": dice.id(), "alias": dice.id()});
    match dice.below(12) {
        0 | 1 if site.upload("add_alias", link.clone(), &[]).is_ok() && dice.below(2) == 0 => {
            site.upload("remove_alias", link, &[]).ok();
        }
        2 if !documents.is_empty() => {
            let id = &documents[dice.below(documents.len() as u64) as usize];
            let check = json!({"id": id, "result": "invalidated", "reason": "Wrong person", "allowYes": true});
            site.upload("check_document", check, &[]).ok();
        }
        _ => documents.extend(site.record(&[dice.entry()]).into_iter().flatten()),
    }
}

fn open(site: &Site) -> (Store, Actor) {
    let (store, user) = Store::open(&site.store(), "admin", &PASSWORD.into()).unwrap();
    (store, Actor { user: user.id, now: "2026-06-01T10:00Z".parse().unwrap() })
}

fn cohorts(site: &Site) -> Vec<Value> {
    let days = [
        "2021-05-31",
        "2022-06-01",
        "2024-06-02",
        "2026-05-31",
        "2026-06-01",
        "2026-10-01",
        "2027-06-01",
        "2033-06-01",
    ];
    let policies = [&["Collect data"][..], &["Recontact"], &["Use data", "Recontact"], &["Use data", "Analyse genes"]];
    let questions =
        days.iter().flat_map(|day| policies.map(|names| json!({"domain": "Demo", "policies": names, "day": day})));
    questions.map(|question| site.ask("show_cohort", question)).collect()
}

/// A row that claims a no in the future has the person judged from their documents.
fn cohorts_from_documents(site: &Site) -> Vec<Value> {
    let far_ahead = format!("UPDATE course SET last_no = {}, changes = x''", i64::MAX);
    crate::evidence::database(site).execute_batch(&far_ahead).unwrap();
    let cohorts = cohorts(site);
    site.ask("rebuild_store", json!({}));
    cohorts
}

#[test]
fn a_cohort_from_stored_courses_is_the_one_that_the_documents_give() {
    let site = Site::with_demo_study();
    let store = open(&site);
    let mut dice = Dice(7);
    let mut documents = Vec::new();
    let mut sizes = BTreeSet::new();
    for round in 0..5 {
        (0..14).for_each(|_| stir(&site, &mut dice, &mut documents));
        let mut study = store.0.read(|tx| tx.study("Demo")).unwrap().unwrap();
        match round {
            2 => study.domain.expiration.date = Some("2027-06-01".parse().unwrap()),
            3 => study.domain.settings.withdrawal_is_permanent = true,
            _ => {}
        }
        store.0.act(store.1, |tx| tx.save_study(&study, cdesk_store::ItemChange::Edited)).unwrap();
        let stored = cohorts(&site);
        assert_eq!(stored, cohorts_from_documents(&site), "round {round}");
        sizes.extend(stored.iter().map(|cohort| cohort["count"].as_u64()));
        // A search by person visits everyone with no help from the courses.
        for cohort in [&stored[4], &stored[18]] {
            let at =
                (cohort["day"] != "2026-06-01").then(|| format!("{}T23:59:59.999", cohort["day"].as_str().unwrap()));
            assert_eq!(search(&site, json!({"query": cohort["query"], "at": at}))["total"], cohort["count"]);
        }
    }
    assert!(sizes.len() > 4, "{sizes:?}");
}

#[test]
fn an_erased_participant_leaves_no_course_and_no_count() {
    let site = Site::with_demo_study();
    site.record(&["p-1", "p-2"].map(crate::support::consent)).unwrap();
    let (store, actor) = open(&site);
    store.erase(actor, "Asked", |tx| Ok(((), tx.traces("Demo", &[Id::new("Pseudonym", "p-1")])?.unwrap()))).unwrap();
    let cohort = site.ask("show_cohort", json!({"domain": "Demo", "policies": ["Use data"]}));
    assert_eq!((&cohort["of"], &cohort["members"][0]["ids"][0]["value"]), (&json!(1), &json!("p-2")));
    assert_eq!(search(&site, json!({"query": "status=active&_summary=count"}))["total"], 1);
}

fn search(site: &Site, input: Value) -> Value {
    serde_json::from_slice(&site.file("search_consents", input).bytes).unwrap()
}

#[test]
fn a_sifted_search_and_the_tallies_give_what_reading_every_document_gives() {
    let site = Site::with_demo_study();
    let mut dice = Dice(11);
    let mut documents = Vec::new();
    (0..60).for_each(|_| stir(&site, &mut dice, &mut documents));
    // Signed in the morning and over the next midnight but one, or the very next: only the first has a whole day.
    for (pseudonym, end) in [("long", "2026-03-04"), ("short", "2026-03-02")] {
        let mut entry = crate::support::consent(pseudonym);
        entry["expiration"] = json!({"date": end});
        site.record(&[entry]).ok();
    }
    let all = search(&site, json!({"query": "Consent"}))["entry"].take();
    let zone = "Europe/Berlin".parse().unwrap();
    for query in [
        "mii-provision-provision-code-type=Use%20data$permit",
        "mii-provision-provision-code-type=Recontact$deny,Use%20data$deny&status=active",
        "mii-provision-provision-code=Recontact&date=ge2024",
        "patient:identifier=p-3",
        "patient:identifier=p-3,p-4&mii-provision-provision-type=permit",
    ] {
        for paging in ["", "&_count=3", "&_count=4&_offset=2", "&_count=0", "&_count=500", "&_summary=count"] {
            let query = format!("{query}{paging}");
            let parsed = query.parse().unwrap();
            let mut plain = cdesk_access::search::Matches::new(&parsed);
            for entry in all.as_array().unwrap() {
                plain.offer(
                    cdesk_access::search::Candidate { consent: entry["resource"].clone(), ..Default::default() },
                    &zone,
                );
            }
            assert!(plain.total() > 0, "{query}");
            assert_eq!(search(&site, json!({"query": query})), plain.into_bundle(), "{query}");
        }
    }

    let (store, actor) = open(&site);
    let templates = Vec::from_iter(["Demo;Consent;1.0", "Demo;Withdrawal;1.0"].map(|key| key.parse().unwrap()));
    for (reason, from) in [(FollowUpReason::Check, None), (FollowUpReason::LastEnd, Some(actor.now))] {
        let filter = FollowUpFilter { reason, templates: templates.clone(), from, until: None, search: None };
        let (count, rows) =
            store.read(|tx| Ok((tx.count_follow_ups(&filter)?, tx.follow_ups(&filter, 0, 999)?))).unwrap();
        assert!(count > 0 && count as usize == rows.len(), "{reason:?}");
    }
}

#[test]
fn a_long_read_holds_up_neither_a_write_nor_another_read() {
    let site = Site::with_demo_study();
    let (store, actor) = open(&site);
    let seen = store.read(|long| {
        let before: bool = long.setting("mark")?;
        store.write_unaudited(actor, |tx| tx.put_setting("mark", &true))?;
        Ok([before, long.setting("mark")?, store.read(|tx| tx.setting("mark"))?])
    });
    assert_eq!(seen.unwrap(), [false, false, true]);
}
