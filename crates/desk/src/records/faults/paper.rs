//! Why pages are not taken, or not saved yet.

cdesk_model::faults! {
    "paper";

    // Printing
    forms_too_many(count, most);

    // Taking pages
    no_page_found();
    code_illegible();
    code_newer();
    form_unknown();
    gics_form_unknown(template);
    page_of_other_form(form, version);
    page_of_other_participant(ids);
    page_of_other_copy(its, ours);
    page_of_participants_copy();
    sheet_gone();

    // Saving
    pages_missing(pages);
    pages_repeated(pages);
    reading_open(module);
    pages_unchecked();
}
