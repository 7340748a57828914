//! The demo: our own study with sample participants, in a store of its own whose password is no secret.

mod scribble;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::Path;

use cdesk_exchange::Reading;
use cdesk_model::draft::{Draft, Medium};
use cdesk_model::{
    Answer, Day, Entry, Expiration, Form, Language, Moment, Part, QcProblem, QcProblemKind, QcRecord, QualityControl,
    Result, Role, SignatureEntry, Study, TemplateType, User, When, Zone,
};
use cdesk_store::{ItemChange, Store, Transaction};
use jiff::{SignedDuration, Timestamp, ToSpan};

use self::scribble::scribble;
use crate::kernel::session::Device;
use crate::records::device;
use crate::records::intake::NewDocument;

const STUDY: &[u8] = include_bytes!("../../../../../../assets/demo/study.json");
const USER: &str = "demo";
pub const PASSWORD: &str = "demo-demo";
const SITE: &str = "Klinik Beispielstadt (Demo)";
const PARTICIPANTS: usize = 30;
/// So many consented before the form was amended.
const EARLY_PARTICIPANTS: usize = 5;
const CHECKED_PARTICIPANTS: usize = 24;
const NAMES: [&str; 6] =
    ["Erika Beispiel", "Max Muster", "Ayşe Örnek", "Jan Przykład", "Sam Sample", "Maria Mustermann"];

/// `beside` is the folder of the real store.
pub fn open(beside: &Path, now: Timestamp) -> Result<(Store, User)> {
    let folder = beside.join("demo");
    if Store::exists(&folder) {
        return Store::open(&folder, USER, &PASSWORD.into());
    }
    let (store, user, _) = Store::create(&folder, USER, &PASSWORD.into(), now, |tx, _| fill(tx, now))?;
    Ok((store, user))
}

fn fill(tx: &Transaction, now: Timestamp) -> Result<()> {
    let mut study =
        cdesk_exchange::read_study(STUDY, &Reading { language: Language::german(), zone: Zone::of_device() })?.study;
    add_earlier_version(&mut study)?;
    tx.save_study(&study, ItemChange::Imported)?;
    device::save(tx, Device { site: SITE.to_owned(), idle_minutes: 0 })?;
    let zone = &study.domain.time_zone;
    let sample = |number| Sample { tx, study: &study, number, today: zone.day_of(zone.at(now)) };
    for number in 1..=PARTICIPANTS {
        // Over the past year, and ever more often.
        let later_ones = (PARTICIPANTS - number) as i64;
        let days_ago = later_ones * later_ones / 4 + later_ones * 4 + 2;
        let kind = if number % 11 == 7 { TemplateType::Refusal } else { TemplateType::Consent };
        sample(number).record(kind, days_ago)?;
        if number % 9 == 4 {
            sample(number).record(TemplateType::Revocation, days_ago - 40)?;
        }
    }
    sample(101).leave_unfinished(now - SignedDuration::from_hours(2), false)?;
    sample(102).leave_unfinished(now - SignedDuration::from_hours(20), true)
}

/// Makes the study's consent form an amendment, so that someone has to consent again.
fn add_earlier_version(study: &mut Study) -> Result<()> {
    let Some(current) = study.templates.iter_mut().find(|template| template.kind.is_consent()) else { return Ok(()) };
    let mut earlier = current.clone();
    current.consent_again = true;
    earlier.key.version = "0.9".parse()?;
    earlier.modules.retain(|module| module.parent.is_none());
    earlier.linked.clear();
    study.templates.push(earlier);
    Ok(())
}

struct Sample<'a> {
    tx: &'a Transaction<'a>,
    study: &'a Study,
    number: usize,
    today: Day,
}

impl Sample<'_> {
    fn form(&self, kind: TemplateType) -> Result<Option<Form>> {
        let mut templates = self.study.templates.iter().filter(|template| template.kind == kind);
        let template = if self.number <= EARLY_PARTICIPANTS { templates.next_back() } else { templates.next() };
        template.map(|template| self.study.form(&template.key)).transpose()
    }

    fn entry(&self, form: &Form) -> Entry {
        let ids = [("Pseudonym".to_owned(), format!("DEMO-{:03}", self.number))];
        Entry {
            answers: self.answers(form).into_iter().map(|(name, status)| (name, status.to_string())).collect(),
            language: self.number.is_multiple_of(4).then(Language::english),
            ..Entry::new(form.template.key.clone(), ids.into())
        }
    }

    fn record(&self, kind: TemplateType, days_ago: i64) -> Result<()> {
        let Some(form) = self.form(kind)? else { return Ok(()) };
        let number = self.number;
        let day = self.today.0.saturating_sub(days_ago.days());
        let hour = 9 + (number % 7) as i8;
        let minute = (number * 13 % 60) as i8;
        let at = form.domain.time_zone.resolve(day.at(hour, minute, 0, 0));
        let signatures = form.template.signers.iter().filter(|signer| signer.required || signer.role.decides());
        // A few have limited their consent to a day that is now near.
        let limit = [6, 8, 14].contains(&number).then(|| Day(self.today.0.saturating_add((number as i64 * 5).days())));
        let entry = Entry {
            signatures: signatures.map(|signer| self.signature(&signer.role, When::Moment(at))).collect(),
            expiration: limit.map(|day| Expiration { date: Some(day), ..Expiration::default() }),
            ..self.entry(&form)
        };
        let checked_at = form.domain.time_zone.at(at.timestamp() + SignedDuration::from_hours(26));
        let check = (number <= CHECKED_PARTICIPANTS).then(|| self.check(checked_at));
        let new_document = NewDocument::for_demo(self.tx, &form, &entry, USER, at.timestamp(), check)?;
        new_document.store(self.tx, &form).map(drop)
    }

    fn check(&self, at: Moment) -> QcRecord {
        let (result, problem) = match self.number {
            10 => (QualityControl::MAJOR_FAULTS, Some(QcProblemKind::Signature)),
            5 | 16 | 20 => (QualityControl::MINOR_FAULTS, Some(QcProblemKind::Date)),
            _ => (QualityControl::NO_FAULTS, None),
        };
        let problems = Vec::from_iter(problem.map(|kind| QcProblem { kind, note: String::new(), resolved: false }));
        QcRecord { problems, ..QcRecord::new(result.to_owned(), USER.to_owned(), at) }
    }

    /// With all answers given, and if `signed`, waiting only for the physician.
    fn leave_unfinished(&self, since: Timestamp, signed: bool) -> Result<()> {
        let Some(form) = self.form(TemplateType::Consent)? else { return Ok(()) };
        let since = form.domain.time_zone.at(since);
        let entry = Entry { language: Some(form.template.language.clone()), ..self.entry(&form) };
        let mut draft = Draft::new(Medium::Screen, entry, USER, since);
        if signed {
            draft.chosen_signers.insert(Role::Physician);
            draft.entry.signatures.push(self.signature(&Role::Participant, When::Moment(since)));
        }
        self.tx.put_draft(&draft)
    }

    fn answers(&self, form: &Form) -> BTreeMap<String, Answer> {
        let mut answers = BTreeMap::new();
        for (position, part) in form.parts.iter().filter(|part| part.asks()).enumerate() {
            let said_yes = |part: &Part| answers.get(part.name()).is_some_and(|status: &Answer| status.is_yes());
            let wanted = match form.template.kind {
                TemplateType::Consent => {
                    let agrees = part.assigned.mandatory || self.number * (position + 3) % 13 > position;
                    let yes = agrees && form.parent_of(part).is_none_or(said_yes);
                    part.choices().into_iter().find(|status| if yes { status.is_yes() } else { status.is_no() })
                }
                // Every other one withdraws from the later modules only.
                TemplateType::Revocation if self.number.is_multiple_of(2) && position < 3 => None,
                TemplateType::Revocation => part.choices().into_iter().find(|status| status.is_no()),
                _ => None,
            };
            answers.extend(wanted.map(|status| (part.name().to_owned(), status)));
        }
        answers
    }

    /// Every third form is signed on the screen, the others on paper.
    fn signature(&self, role: &Role, at: When) -> SignatureEntry {
        let name = if role.decides() { NAMES[self.number % NAMES.len()] } else { "Dr. Demo" };
        SignatureEntry {
            role: role.clone(),
            name: Some(name.to_owned()),
            id: None,
            signed_at: Some(at),
            place: Some("Beispielstadt".to_owned()),
            strokes: self.number.is_multiple_of(3).then(|| scribble(name)),
            content: None,
        }
    }
}
