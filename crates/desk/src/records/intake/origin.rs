//! Where a new document comes from, and all that depends on it.

/// Where a new document comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    /// A draft in the app, on the screen or on paper. The participant is there, or can still be asked.
    Bedside,
    /// `cdesk record`: what was signed earlier and elsewhere. Scripts rely on what it takes.
    File,
    /// An export. What a desk of any release has validly saved must never be refused, or it would be lost.
    OtherDesk,
    /// The sample participants, who should show nothing that the bedside would refuse.
    Demo,
}

/// What is asked of a document from some origins, and not from others.
///
/// The rules for saving (`cdesk_model::saving`) are not among them: every document passes those once, on the desk that
/// makes it from an entry.
#[derive(Clone, Copy, Debug)]
pub enum Check {
    /// Its template is final, its ids are usable, and its answers are those that were signed.
    FitsForm,
    /// A consent answers every question, and a withdrawal withdraws something.
    EveryQuestionAnswered,
    /// Whoever records it with a result of quality control has the right to check documents.
    QualityResultAllowed,
    /// A yes does not join two people.
    NoIdConflict,
    /// The participant has not said no since they signed this yes.
    NotWithdrawnSince,
    /// No stored document has the same template, ids and consent date.
    NoDuplicate,
}

impl Origin {
    pub fn needs(self, check: Check) -> bool {
        use Origin::{Bedside, Demo, File, OtherDesk};

        match (check, self) {
            // The rules for saving ask this and more, and name the place.
            (Check::FitsForm, Bedside | File | Demo) => false,
            // Those rules are not applied again: they or the study's settings may have become stricter since.
            // The timeline still gives no yes that today's rules forbid, such as a minor's without a guardian.
            (Check::FitsForm, OtherDesk) => true,

            (Check::EveryQuestionAnswered, Bedside | Demo) => true,
            // Nobody can be asked any more, and an open question permits nothing.
            (Check::EveryQuestionAnswered, File | OtherDesk) => false,

            (Check::QualityResultAllowed, File) => true,
            // A draft has no result.
            (Check::QualityResultAllowed, Bedside) => false,
            // The right was asked where the check was made.
            (Check::QualityResultAllowed, OtherDesk) => false,
            // It is filled before anyone logs in.
            (Check::QualityResultAllowed, Demo) => false,

            // Most likely a typing error, which can still be put right.
            (Check::NoIdConflict, Bedside | Demo) => true,
            // It is stored with a warning and put on the worklist. Meanwhile a yes counts only under its own main id.
            (Check::NoIdConflict, File | OtherDesk) => false,

            // No physician should sign under a yes that has been taken back.
            (Check::NotWithdrawnSince, Bedside | Demo) => true,
            // History arrives in any order, and the timeline lets the later no win.
            (Check::NotWithdrawnSince, File | OtherDesk) => false,

            // The same paper was entered twice, or a script ran twice.
            (Check::NoDuplicate, Bedside | File | Demo) => true,
            // Two desks may each have entered the same paper, and each has checks and scans of its own.
            (Check::NoDuplicate, OtherDesk) => false,
        }
    }

    /// Whether the document has its PDF already. Every copy must hold the bytes that were sealed at completion.
    pub fn brings_pdf(self) -> bool {
        match self {
            Self::Bedside | Self::File | Self::Demo => false,
            Self::OtherDesk => true,
        }
    }
}
