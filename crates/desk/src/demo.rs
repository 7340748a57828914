//! The demo: our own study with sample participants, in a store of its own whose password is no secret.

use std::collections::BTreeMap;
use std::path::Path;

use cdesk_exchange::Reading;
use cdesk_model::saving::{self, Circumstances, Origin};
use cdesk_model::{
    DocumentId, Entry, Form, Language, Part, Result, Role, SignatureEntry, Status, Strokes, Study, TemplateType, User,
    When, Zone,
};
use cdesk_store::{Store, Transaction};
use jiff::{SignedDuration, Timestamp};

use crate::recording;
use crate::session::Device;

const STUDY: &[u8] = include_bytes!("../../../assets/demo/study.json");
const USER: &str = "demo";
pub const PASSWORD: &str = "demo-demo";
const SITE: &str = "Klinik Beispielstadt (Demo)";
const PARTICIPANTS: usize = 30;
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
    let study =
        cdesk_exchange::read_study(STUDY, &Reading { language: Language::german(), zone: Zone::of_device() })?.study;
    tx.put_study(&study, "item.imported")?;
    Device { site: SITE.to_owned(), idle_minutes: 0 }.write(tx)?;
    for number in 1..=PARTICIPANTS {
        // About every twelfth day of the past year, at some hour of the morning.
        let hours_ago = (PARTICIPANTS - number) * 12 * 24 + number * 37 % 5 * 24 + 48;
        let signed = now - SignedDuration::from_hours(hours_ago as i64);
        let sample = Sample { tx, study: &study, number };
        sample.record(if number % 11 == 7 { TemplateType::Refusal } else { TemplateType::Consent }, signed)?;
        if number % 9 == 4 {
            sample.record(TemplateType::Revocation, signed + SignedDuration::from_hours(40 * 24))?;
        }
    }
    Ok(())
}

struct Sample<'a> {
    tx: &'a Transaction<'a>,
    study: &'a Study,
    number: usize,
}

impl Sample<'_> {
    fn record(&self, kind: TemplateType, day: Timestamp) -> Result<()> {
        let Some(template) = self.study.templates.iter().find(|template| template.kind == kind) else { return Ok(()) };
        let (form, zone, number) = (self.study.form(&template.key)?, &self.study.domain.time_zone, self.number);
        let at = zone.resolve(zone.day_of(zone.at(day)).0.at(9 + (number % 7) as i8, (number * 13 % 60) as i8, 0, 0));
        let signatures = template.signers.iter().filter(|signer| signer.required || signer.role.decides());
        let entry = Entry {
            answers: self.answers(&form).into_iter().map(|(name, status)| (name, status.to_string())).collect(),
            signatures: signatures.map(|signer| self.signature(&signer.role, When::Moment(at))).collect(),
            language: number.is_multiple_of(4).then(Language::english),
            qc: match number {
                10 => Some("checked_major_faults".to_owned()),
                ..=24 => Some("checked_no_faults".to_owned()),
                _ => None,
            },
            ..Entry::new(template.key.clone(), [("Pseudonym".to_owned(), format!("DEMO-{number:03}"))].into())
        };
        let circumstances = Circumstances {
            id: DocumentId::random(),
            now: at.timestamp(),
            user: USER.to_owned(),
            site: SITE.to_owned(),
            origin: Origin::File,
            scans: Vec::new(),
        };
        recording::complete(self.tx, &form, saving::document(&form, &entry, circumstances)?).map(drop)
    }

    fn answers(&self, form: &Form) -> BTreeMap<String, Status> {
        let mut answers = BTreeMap::new();
        for (position, part) in form.parts.iter().filter(|part| part.asks()).enumerate() {
            let said_yes = |part: &Part| answers.get(part.name()).is_some_and(|status: &Status| status.is_yes());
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

/// A loop for each letter, its height taken from the letter.
fn scribble(name: &str) -> Strokes {
    let mut left = 0.0;
    let word = |word: &str| {
        let mut points = Vec::new();
        for letter in word.chars() {
            let height = if letter.is_uppercase() { 34.0 } else { 8.0 + f64::from(u32::from(letter) % 5) * 4.0 };
            for turn in (0..12).map(|step| f64::from(step) / 12.0) {
                let (angle, rise) =
                    (turn * std::f64::consts::TAU, height * (turn * std::f64::consts::PI).sin().powi(2));
                points.push([left + turn * 11.0 + angle.sin() * 5.0 + rise * 0.35, 50.0 - rise]);
            }
            left += 11.0;
        }
        left += 14.0;
        points
    };
    Strokes(name.split(' ').map(word).collect())
}
