//! What is refused or dropped when text comes in. The wording is in `assets/translations/*/problems/prose.json`.

cdesk_model::faults! {
    "prose";

    text_empty();
    text_too_large(megabytes);
    text_encrypted();
    text_other_format(extension);
    text_unknown_format();
    docx_damaged(cause);
    picture_unusable();
    picture_too_large(megabytes);

    // Notes on a text that was read
    pictures_not_embedded();
    changes_accepted();
    comments_dropped();
    hidden_text_dropped();
    margins_dropped();
    objects_dropped();
    footnotes_moved();
    text_boxes_moved();
    symbols_unknown();
}
