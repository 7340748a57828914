//! The study office: quality control, later additions, the worklist and the dashboard.

mod additions;
mod checks;
mod dashboard;
mod worklist;

use serde_json::{Value, json};

use crate::support::{Site, consent};

const WITHDRAWABLE: [&str; 5] = ["data use", "data sharing", "samples", "recontact", "findings"];

fn signed_on(day: &str, mut entry: Value) -> Value {
    entry["consentDate"] = day.into();
    entry["signatures"] = json!([{"role": "participant", "signedAt": day}]);
    entry
}

/// Yes to the use of data and no to recontact.
fn consent_on(day: &str, pseudonym: &str) -> Value {
    signed_on(day, consent(pseudonym))
}

fn withdrawal_on(day: &str, pseudonym: &str, modules: &[&str]) -> Value {
    let answers = Value::from_iter(modules.iter().map(|module| (format!("Withdraw {module}"), "WITHDRAWN")));
    signed_on(day, json!({"template": "Demo;Withdrawal;1.0", "ids": {"Pseudonym": pseudonym}, "answers": answers}))
}

fn with(mut entry: Value, changes: Value) -> Value {
    entry.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    entry
}

fn each(array: &Value, pointer: &str) -> Value {
    array.as_array().unwrap().iter().map(|item| item.pointer(pointer).unwrap_or(&Value::Null).clone()).collect()
}

impl Site {
    fn saves<const N: usize>(&self, entries: [Value; N]) -> [String; N] {
        self.record(&entries).map_err(|refusal| refusal.to_string()).unwrap().try_into().unwrap()
    }

    fn may_use_data(&self, id_type: &str, value: &str) -> Value {
        let question =
            json!({"domain": "Demo", "ids": [{"type": id_type, "value": value}], "question": {"policy": "Use data"}});
        self.ask("show_status", question)[0]["status"].take()
    }

    fn invalidate(&self, id: &str) {
        self.ask(
            "check_document",
            json!({"id": id, "result": "invalidated", "reason": "Wrong person", "allowYes": true}),
        );
    }

    /// Changes the stored study directly, so that these tests do not depend on what an editor or an import allows.
    fn change_study(&self, change: impl FnOnce(&mut cdesk_model::Study)) {
        let (store, user) = cdesk_store::Store::open(&self.store(), "admin", &crate::support::PASSWORD.into()).unwrap();
        let actor = cdesk_store::Actor { user: user.id, now: jiff::Timestamp::UNIX_EPOCH };
        let mut study = store.read(|tx| tx.study("Demo")).unwrap().unwrap();
        change(&mut study);
        store.act(actor, |tx| tx.save_study(&study, cdesk_store::ItemChange::Edited)).unwrap();
    }
}
