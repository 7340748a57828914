//! What can go wrong with printing and with scans. The wording is in `assets/translations/*/problems/forms.json`.

cdesk_model::faults! {
    "forms";

    // Printing
    characters_unprintable(characters);
    layout_failed(cause);
    signature_not_drawable();

    // Scans
    scan_empty();
    scan_is_heic();
    scan_kind_unsupported();
    image_damaged();
    image_too_large(megapixels);
    pdf_damaged();
    pdf_protected();
    page_missing(page, pages);
    nothing_to_join();
}
