//! Evidence that holds: the audit trail, checking the store and sealed PDFs, the seal's key, backups and erasure.

mod backup_retention;
mod backups;
mod checking;
mod erasure;
pub mod fault;
mod mentions;
mod notes;
mod restore_guard;
mod restoring;
pub(crate) mod seal;
mod trail;

use std::path::PathBuf;

pub use backups::{BackupRow, Backups, DailyBackup};
use cdesk_model::catalogue::Catalogue;
use cdesk_model::{Id, Language, Moment, Zone};
use cdesk_store::Secret;
pub use cdesk_store::is_backup;
pub use checking::{SealReport, StoreReport};
pub(crate) use erasure::forget_erased_no;
pub use erasure::{Erasure, SavedFile};
pub use mentions::{Mention, MentionPlace};
pub use restoring::{FoundBackup, Restored};
pub use seal::{SealHolder, Seals};
pub use trail::{Topic, TrailFormat, TrailPage, TrailQuery, TrailRow};

use self::backups::{back_up, choose_backup_folder, show_backups, show_daily_backup};
use self::checking::{check_seal, rebuild_store, verify_store};
use self::erasure::{erase_and_forget_no, erase_participant, preview_erasure};
use self::restoring::{find_backups, restore_backup, restore_past_guard};
use self::seal::{import_certificate, remove_certificate, save_certificate, show_seals};
use self::trail::{list_trail, save_trail};
use crate::File;
use crate::kernel::operation::Scope;

static PHRASES: Catalogue = cdesk_model::catalogue!("evidence");

operations! {
    /// The latest first, at most 1000 at a time.
    list_trail(ListTrail { query: TrailQuery, skip: u32, most: u32 }) -> TrailPage where Check in Scope::Device;
    /// All that match, oldest first.
    save_trail(SaveTrail { query: TrailQuery, format: TrailFormat, language: Language }) -> File
        where Check in Scope::Device;
    /// Also that the trail leads through the head in each backup, manifest or export, or in all that a folder holds.
    verify_store(VerifyStore { against: Vec<PathBuf> }) -> StoreReport where Check in Scope::Device;
    /// Works out anew what lists, cohorts and counts read. The documents are not touched.
    rebuild_store(RebuildStore {}) -> () where Check in Scope::Device;
    /// Of the uploaded PDF. With a login it also says whether the seal is this device's.
    check_seal(CheckSeal {}) -> SealReport where Anyone;

    show_seals(ShowSeals {}) -> Seals where Login;
    /// The certificate that seals now, as PEM and without its key.
    save_certificate(SaveCertificate {}) -> File where Login;
    /// The upload is a PKCS #12 file with the site's key.
    import_certificate(ImportCertificate { password: String }) -> Seals where Administer in Scope::Device;
    remove_certificate(RemoveCertificate {}) -> Seals where Administer in Scope::Device;

    show_backups(ShowBackups {}) -> Backups where Administer in Scope::Device;
    /// For everyone, since the administrator may not log in for months.
    show_daily_backup(ShowDailyBackup {}) -> DailyBackup where Login;
    /// To that file, or under a name of its own into that folder.
    back_up(BackUp { to: PathBuf }) -> BackupRow where Administer in Scope::Device;
    /// Where the daily backups go; nothing stops them. The first is made at once.
    choose_backup_folder(ChooseBackupFolder { folder: Option<PathBuf> }) -> Backups where Administer in Scope::Device;
    /// The backup files in a folder, the last written first.
    find_backups(FindBackups { folder: PathBuf }) -> Vec<FoundBackup> where Anyone;
    /// Only the device's administrator, logged in, can replace a store that is intact. It ends the login.
    /// If anyone would gain a yes or lose a no, it refuses with `restore_needs_guard` and a problem for each of them.
    restore_backup(RestoreBackup { file: PathBuf, name: String, password: Secret }) -> Restored where Anyone;
    /// The same in spite of those. The named user needs the right to check documents.
    restore_past_guard(RestorePastGuard { file: PathBuf, name: String, password: Secret, reason: String }) -> Restored
        where Anyone;

    /// What an erasure would take, and where copies would stay.
    preview_erasure(PreviewErasure { domain: String, ids: Vec<Id> }) -> Erasure
        where Administer in Scope::domain(domain);
    erase_participant(EraseParticipant {
        domain: String,
        ids: Vec<Id>,
        reason: String,
        /// As many as the preview showed, so that nothing goes unseen.
        documents: usize,
        /// Even if a withdrawal would then never reach those who hold the consent.
        despite_warnings: Option<bool>,
    }) -> Erasure where Administer in Scope::domain(domain);
    /// The same, and not even their no is kept. That passes the guard, and so needs the right to check documents too.
    erase_and_forget_no(EraseAndForgetNo {
        domain: String,
        ids: Vec<Id>,
        reason: String,
        documents: usize,
        despite_warnings: Option<bool>,
    }) -> Erasure where Administer in Scope::domain(domain);
}

/// The trail and the backups belong to no domain, so their times are the device's.
fn on_device(time: jiff::Timestamp) -> Moment {
    Zone::of_device().at(time)
}

#[test]
fn german_and_english_have_the_same_phrases() {
    assert_eq!(PHRASES.placeholders(&Language::german()), PHRASES.placeholders(&Language::english()));
}
