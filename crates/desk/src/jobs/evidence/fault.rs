//! The wording is in `assets/translations/*/problems/evidence.json`.

cdesk_model::faults! {
    "evidence";

    head_missing();
    certificate_not_valid_now(from, until);
    restore_over_intact_store(path);
    restore_in_demo();
    restore_needs_guard();
    restore_needs_check();
    restore_gives_yes(domain, ids, permitted);
    restore_loses_no(domain, ids, open);
    restore_gives_yes_and_loses_no(domain, ids, permitted, open);
    restore_concerns_more(count);
    restore_loses_erased_noes(count);
    restore_not_compared();
    nobody_to_erase();
    no_erased_no();
    erasure_would_forget_no(ids);
    erasure_reason_missing();
    erasure_reason_personal();
    erasure_outdated();
    erasure_unscrubbed();
    erasure_withdrawal_unsent(targets);
    erasure_withdrawal_unexported();
    erasure_warned();
    erasure_in_conflict(ids);
}
