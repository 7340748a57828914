//! The wording is in `assets/translations/*/problems/evidence.json`.

cdesk_model::faults! {
    "evidence";

    head_missing();
    certificate_not_valid_now(from, until);
    restore_over_intact_store(path);
    restore_in_demo();
    nobody_to_erase();
    erasure_reason_missing();
    erasure_reason_personal();
    erasure_outdated();
    erasure_unscrubbed();
    erasure_withdrawal_unsent(targets);
    erasure_withdrawal_unexported();
    erasure_warned();
    erasure_in_conflict(ids);
}
