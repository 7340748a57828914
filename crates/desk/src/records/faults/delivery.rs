//! Why a target cannot be used so, or a document needs a person. The wording is in
//! `assets/translations/*/problems/delivery.json`.

cdesk_model::faults! {
    "delivery";
    target_unknown(name, known);
    target_exists(name);
    target_kind_fixed();
    target_has_open(count);
    not_all_confirmed(name, count);
    changed_since();
    struck_out_there();
    might_miss(id_type);
    no_under_other_ids(ids);
    not_yet_valid();
    read_back_differs(path);
    hand_over_unexplained();
    nothing_to_hand_over(name);
    needs_fhir_server();
    cannot_be_asked();
    nothing_released();
    study_not_published(domain);
    study_not_fetched(domain);
    study_differs(found, wanted);
}
