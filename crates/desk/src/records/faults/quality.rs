//! Why a check, or a later change to a document, is refused.

cdesk_model::faults! {
    "quality";
    reason_missing();
    remark_too_long(longest);
    problems_open();
    problem_unexplained();
    too_many_problems(most);
    yes_would_return(policies);
    scan_attached_already(name);
    not_added_later();
    id_type_in_use(id_type, value);
    id_of_another(id, other);
    id_would_miss_no(id, policies);
    no_would_vanish(policies);
    no_ended_by_link(policies);
    no_cut_off(ids);
}
