//! Why an export cannot be made or taken in. The wording is in `assets/translations/*/problems/transfer.json`.

cdesk_model::faults! {
    "transfer";
    holds_an_export(path);
    records_missing();
    mixed_with_studies();
    document_differs(id);
    document_unfit(id);
    result_unknown(id, result);
    earlier_export_missing(count);
    erased_left_out(count);
    erased_back(count);
    removal_undone(id, who);
    yes_has_returned(who, policies);
    rejection_restored(id);
    erased_yes_back(who, policies);
}
