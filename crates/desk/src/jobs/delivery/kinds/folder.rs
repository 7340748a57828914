//! A folder that gets FHIR Bundles as files. A file has a fixed name, so it can be written twice without harm.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use cdesk_exchange::delivery::{Credentials, Failure, Outcome, Target};
use cdesk_exchange::fhir::{self, Addressee, MiiEdition, PatientLocation};
use cdesk_model::{Digest, Error, Form, Id, Problem, Result};
use jiff::Timestamp;

use super::{ConfirmedTemplates, Connection, Kind, Part, Receipt, TargetAbilities};
use crate::File;
use crate::jobs::delivery::bundles::{self, TemplateSender};
use crate::jobs::delivery::submission::Submission;
use crate::jobs::delivery::{TargetTest, fault};
use crate::kernel::files;
use crate::kernel::work::Work;
use crate::records::outbox_notes::SentSoFar;

pub struct Folder;

impl Kind for Folder {
    fn summary(&self) -> &'static str {
        "A folder, which gets FHIR Bundles as files"
    }

    fn abilities(&self) -> TargetAbilities {
        TargetAbilities { takes_folder: true, takes_mii_edition: true, ..TargetAbilities::default() }
    }

    fn settings_problems(&self, target: &Target, _: &Credentials) -> Vec<Problem> {
        target.folder_problems()
    }

    fn test(&self, _: &Work, target: &Target, _: &Credentials) -> Result<TargetTest> {
        files::check_writable(Path::new(&target.address))?;
        Ok(TargetTest { software: String::new(), warnings: Vec::new() })
    }

    fn connect(&self, target: &Target, _: &Credentials) -> Result<Box<dyn Connection>> {
        let path = PathBuf::from(&target.address);
        Ok(Box::new(FolderConnection { path, mii: target.mii, templates: TemplateSender::default() }))
    }

    fn fingerprint(&self, submission: &Submission, target: &Target) -> Digest {
        bundles::fingerprint(submission, target.mii)
    }

    fn takes_changes(&self) -> bool {
        true
    }
}

struct FolderConnection {
    path: PathBuf,
    mii: MiiEdition,
    templates: TemplateSender,
}

impl Connection for FolderConnection {
    fn ensure_template(&mut self, form: &Form, confirmed: &mut ConfirmedTemplates) -> Outcome<()> {
        self.templates.ensure(form, confirmed, |part| write_and_read_back(&self.path, part))
    }

    fn prepare(
        &mut self,
        submission: &Submission,
        evidence: &fhir::Files,
        sent: &mut SentSoFar,
        now: Timestamp,
    ) -> Outcome<Vec<Part>> {
        let files = document_files(submission, evidence, self.mii, &sent.copied_to, now)?;
        for (id, is_exported) in &submission.other_ids {
            if *is_exported {
                sent.copied_to.insert(id.clone());
            }
        }
        Ok(files.into_iter().map(|file| (file.name, file.bytes)).collect())
    }

    fn send(&mut self, _: &Form, part: &Part) -> Outcome<Receipt> {
        write_and_read_back(&self.path, part)
    }
}

/// The document's own Bundle, then its copies. Names sort in the order to send them in.
pub fn document_files(
    submission: &Submission,
    evidence: &fhir::Files,
    mii: MiiEdition,
    copied_before: &BTreeSet<Id>,
    now: Timestamp,
) -> Result<Vec<File>> {
    let Submission { form, document, .. } = submission;
    let outgoing = submission.outgoing_at(now);
    let bundle = outgoing.bundle(evidence, mii, &Addressee::of(form, document))?;
    let mut files = vec![File::new(&format!("2 document {}", document.id), "json", bundle)];
    for copy in submission.copies(copied_before) {
        // No server can be asked whether it knows such an id.
        let was_never_exported = submission.other_ids.get(&copy.id) == Some(&false);
        if was_never_exported {
            continue;
        }
        // Salted, so that the name gives no id away.
        let hash = Digest::of(format!("{}{}", document.content, copy.id.written()));
        let name = format!("3 copy {} {:.8}", document.id, hash.0);
        let patient = Addressee { id: copy.id, whereabouts: PatientLocation::Unknown };
        files.push(File::new(&name, "json", outgoing.copy_bundle(mii, &patient, copy.holds)));
    }
    Ok(files)
}

/// The folder is never made here: a drive that is not connected must not be replaced by a folder on this device.
fn write_and_read_back(folder: &Path, (name, bytes): &Part) -> Outcome<Receipt> {
    let path = &folder.join(name);
    let halted = |error: Error| Failure::halted(*Failure::from(error).problem);
    files::write(path, bytes).map_err(halted)?;
    if files::read(path).map_err(halted)? != *bytes {
        return Err(Failure::unconfirmed(fault::read_back_differs(path.as_path())));
    }
    Ok(Receipt::Stored(name.clone()))
}
