//! Why a page cannot be read. The wording is in `assets/translations/*/problems/reader.json`.

cdesk_model::faults! {
    "reader";
    kind_unreadable();
    tiff_unusual();
    printed_as_draft();
    form_differs(template);
    pages_too_large(pages, limit);
}
