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

    // The seal
    seal_failed(cause);
    seal_not_pdf();
    seal_missing();
    seal_broken();
    certificate_unreadable();
    certificate_password_wrong();
    certificate_cipher_unsupported();
    certificate_incomplete();
    certificate_key_unsupported();
    certificate_not_for_signing();

    // Limits of a PDF
    pdf_too_long(most);
    pdf_unpacks_too_far(megabytes);
}
