//! What stands in the way at the bedside. The wording is in `assets/translations/*/problems/bedside.json`.

pub use crate::kernel::fault::{draft_gone, participant_mode};

cdesk_model::faults! {
    "bedside";

    // Drafts
    draft_finished();
    draft_frozen();
    draft_on_paper();
    draft_on_screen();
    template_superseded(template);
    discard_needs_reason();
    refusal_needs_consent();
    scan_gone();
    day_mistyped(what, text);
    withdrawn_since(day);

    // Participant mode
    question_open();
    comprehension_open(module);
    choice_unknown();

    // Signing
    pen_not_taken();
    cannot_be_printed(what, characters);
    signs_earlier(signer);
    signer_has_signed(signer);
    staff_cannot_decide(signer);
    not_in_study(user);
    vouching_forbidden();
    refusal_drops_no();
}
