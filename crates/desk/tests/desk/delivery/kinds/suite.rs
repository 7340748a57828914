//! What holds for every kind of target. A test that `run_suite!` does not list is reported as unused.

use cdesk_desk::delivery::{TargetKind, TargetKindRow};
use cdesk_store::{Actor, Delivery, DeliveryState, Store};
use jiff::{SignedDuration, Timestamp};
use serde_json::{Value, json};

use super::{Held, Receiver};
use crate::delivery::center::{check, open, pseudonym, record, rows, send, send_all, text, withdrawal};
use crate::support::{PASSWORD, Site, consent};

macro_rules! run_suite {
    ($receiver:ty, $kind:expr) => {
        run_suite! { $receiver, $kind,
            it_is_offered_under_its_name_and_has_its_words,
            an_unusable_address_is_refused,
            the_connection_test_sends_no_document_and_notices_a_target_that_is_down,
            a_document_is_delivered_exactly_once,
            a_document_that_was_lost_on_the_way_stays_open_and_is_sent_again,
            a_document_whose_arrival_was_not_noted_is_not_stored_twice,
            the_background_waits_for_a_target_that_is_down,
            a_withdrawal_arrives_or_is_listed_for_a_hand_over,
            an_invalidation_follows_or_is_listed_for_a_hand_over,
            a_new_address_gets_everything_again,
            it_can_be_asked_and_holds_studies_exactly_if_it_says_so,
        }
    };
    ($receiver:ty, $kind:expr, $($test:ident,)+) => {
        $(
            #[test]
            fn $test() {
                use crate::delivery::kinds::suite;
                suite::$test(&suite::Setup::<$receiver>::new($kind));
            }
        )+
    };
}

/// A site with the target `center`, which leads to the receiver.
pub struct Setup<R> {
    kind: TargetKind,
    receiver: R,
    site: Site,
}

impl<R: Receiver> Setup<R> {
    pub fn new(kind: TargetKind) -> Self {
        let receiver = R::start();
        let site = R::site();
        let target = target(kind, &receiver.address());
        site.ask("save_target", json!({"target": target, "credentials": {}, "isNew": true}));
        Self { kind, receiver, site }
    }
}

fn target(kind: TargetKind, address: &str) -> Value {
    json!({"name": "center", "domain": "Demo", "kind": kind, "address": address})
}

fn states(site: &Site, filter: &str) -> Vec<String> {
    rows(site, filter).iter().map(|row| text(&row["state"]).to_owned()).collect()
}

fn deliver_a_consent(site: &Site) -> String {
    let id = record(site, consent("p-1"));
    send_all(site);
    id
}

/// The document is the one that is open, and stays so until its hand-over is recorded.
fn hand_over(site: &Site, id: &str) {
    assert_eq!(states(site, "open"), ["byHand"]);
    assert_eq!(rows(site, "open")[0]["document"]["id"], id);
    assert_eq!(site.ask("show_backlog", json!({}))["stuck"], 1);
    site.ask("record_hand_over", json!({"name": "center", "id": id, "note": "by post"}));
}

/// Changes the one row of the outbox, as no operation can.
fn change_delivery(site: &Site, id: &str, change: impl FnOnce(&mut Delivery<Value>)) {
    let (store, user) = Store::open(&site.store(), "admin", &PASSWORD.into()).unwrap();
    let actor = Actor { user: user.id, now: Timestamp::UNIX_EPOCH };
    let mut delivery = store.read(|tx| tx.deliveries_of(id.parse()?)).unwrap().remove(0);
    change(&mut delivery);
    store.write_unaudited(actor, |tx| tx.put_delivery(&delivery)).unwrap();
}

pub fn it_is_offered_under_its_name_and_has_its_words<R: Receiver>(Setup { kind, site, .. }: &Setup<R>) {
    let name = kind.name();
    assert_eq!(json!(kind), name);
    let offered = site.ask("list_target_kinds", json!({}));
    assert_eq!(offered.as_array().unwrap().iter().filter(|row| row["kind"] == name).count(), 1);

    let words = std::fs::read(crate::support::repository("assets/translations/en/ui/delivery.json")).unwrap();
    let words: Value = serde_json::from_slice(&words).unwrap();
    for key in [format!("kind.{name}"), format!("form.address.{name}")] {
        assert!(words[&key].is_string(), "{key}");
    }
}

pub fn an_unusable_address_is_refused<R: Receiver>(Setup { kind, receiver, site }: &Setup<R>) {
    site.refused("save_target", json!({"target": target(*kind, ""), "credentials": {}, "isNew": false}));
    assert_eq!(site.ask("list_targets", json!({}))[0]["address"], receiver.address());
}

pub fn the_connection_test_sends_no_document_and_notices_a_target_that_is_down<R: Receiver>(
    Setup { kind, receiver, site }: &Setup<R>,
) {
    record(site, consent("p-1"));
    let before = receiver.activity();
    let input = json!({"target": target(*kind, &receiver.address()), "credentials": {}});
    assert_eq!(site.ask("test_target", input.clone())["warnings"], json!([]));
    assert_eq!(receiver.activity(), before);
    assert_eq!(receiver.documents(), []);

    receiver.set_down(true);
    site.refused("test_target", input);
}

pub fn a_document_is_delivered_exactly_once<R: Receiver>(Setup { receiver, site, .. }: &Setup<R>) {
    let before = receiver.activity();
    let id = deliver_a_consent(site);
    let after = receiver.activity();
    assert_ne!(after, before);
    assert_eq!(receiver.documents(), [Held::Consent]);
    assert_eq!(states(site, "done"), ["delivered"]);
    assert_ne!(text(&rows(site, "done")[0]["receipt"]), "");

    // A passed check queues the document again, but is no news, however much later it comes.
    site.wait(SignedDuration::from_hours(48));
    check(site, &id, "checked_no_faults");
    send_all(site);
    assert_eq!(receiver.activity(), after);
    assert_eq!(site.trail().iter().filter(|action| *action == "document.delivered").count(), 1);
}

pub fn a_document_that_was_lost_on_the_way_stays_open_and_is_sent_again<R: Receiver>(
    Setup { receiver, site, .. }: &Setup<R>,
) {
    let id = record(site, consent("p-1"));
    receiver.set_losing(&id, true);
    send(site);
    assert_eq!(states(site, "open"), ["waiting"]);
    assert_eq!(receiver.documents(), []);
    change_delivery(site, &id, |delivery| assert_eq!(delivery.notes["attempted"][0], receiver.address()));

    receiver.set_losing(&id, false);
    send_all(site);
    assert_eq!(receiver.documents(), [Held::Consent]);
}

pub fn a_document_whose_arrival_was_not_noted_is_not_stored_twice<R: Receiver>(
    Setup { receiver, site, .. }: &Setup<R>,
) {
    let id = deliver_a_consent(site);
    // As if the answer was lost, or the app was killed before it could note it.
    change_delivery(site, &id, |delivery| {
        delivery.state = DeliveryState::Waiting;
        delivery.notes["settled"] = Value::Null;
    });
    assert_eq!(open(site), ["waiting"]);

    send_all(site);
    assert_eq!(receiver.documents(), [Held::Consent]);
    assert_eq!(states(site, "done"), ["delivered"]);
}

pub fn the_background_waits_for_a_target_that_is_down<R: Receiver>(Setup { receiver, site, .. }: &Setup<R>) {
    record(site, consent("p-1"));
    receiver.set_down(true);
    assert!(site.desk.deliver_due().unwrap());
    assert_eq!(open(site), ["waiting"]);
    assert_eq!(site.ask("show_backlog", json!({}))["paused"], 1);

    receiver.set_down(false);
    assert!(!site.desk.deliver_due().unwrap());
    site.wait(SignedDuration::from_secs(6));
    assert!(site.desk.deliver_due().unwrap());
    assert_eq!(receiver.documents(), [Held::Consent]);
    assert_eq!(open(site), [""; 0]);
    assert_eq!(site.ask("show_backlog", json!({}))["paused"], 0);
}

pub fn a_withdrawal_arrives_or_is_listed_for_a_hand_over<R: Receiver>(Setup { receiver, site, .. }: &Setup<R>) {
    let open_withdrawals = || site.ask("show_backlog", json!({}))["withdrawals"].take();
    deliver_a_consent(site);
    let id = record(site, withdrawal(json!({"Pseudonym": "p-1"})));
    assert_eq!(open_withdrawals(), json!([["center", 1]]));
    send(site);
    if R::TAKES_WITHDRAWALS {
        assert!(receiver.documents().contains(&Held::Withdrawal));
    } else {
        assert_eq!(receiver.documents(), [Held::Consent]);
        assert_eq!(open_withdrawals(), json!([["center", 1]]));
        hand_over(site, &id);
    }
    assert_eq!(open_withdrawals(), json!([]));
}

pub fn an_invalidation_follows_or_is_listed_for_a_hand_over<R: Receiver>(Setup { receiver, site, .. }: &Setup<R>) {
    let id = deliver_a_consent(site);
    check(site, &id, "invalidated");
    send(site);
    if R::TAKES_INVALIDATIONS {
        assert_eq!(receiver.documents(), [Held::Invalidated]);
    } else {
        assert_eq!(receiver.documents(), [Held::Consent]);
        hand_over(site, &id);
    }
    assert_eq!(open(site), [""; 0]);
}

pub fn a_new_address_gets_everything_again<R: Receiver>(Setup { kind, site, .. }: &Setup<R>) {
    deliver_a_consent(site);
    let second = R::start();
    site.ask("save_target", json!({"target": target(*kind, &second.address()), "credentials": {}, "isNew": false}));
    assert_eq!(open(site), ["waiting"]);
    send_all(site);
    assert_eq!(second.documents(), [Held::Consent]);
}

pub fn it_can_be_asked_and_holds_studies_exactly_if_it_says_so<R: Receiver>(Setup { kind, site, .. }: &Setup<R>) {
    let abilities = TargetKindRow::of(*kind).abilities;
    let name = || json!({"name": "center"});
    deliver_a_consent(site);

    let answers = site.ask("ask_center", json!({"domain": "Demo", "ids": [pseudonym("p-1")]}));
    if abilities.can_be_asked {
        assert_eq!(answers[0]["problem"], Value::Null);
        assert!(answers[0]["fetched"].is_string());
    } else {
        assert_eq!(answers, json!([]));
        assert_eq!(site.refused("ask_about_everyone", name()), ["cannot_be_asked"]);
    }

    if abilities.holds_studies {
        site.ask("publish_study", name());
        assert_eq!(site.ask("fetch_study", name())["added"], json!([]));
    } else {
        assert_eq!(site.refused("publish_study", name()), ["needs_fhir_server"]);
    }
}
