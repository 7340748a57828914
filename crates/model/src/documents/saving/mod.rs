//! The rules for saving a document. Every problem is listed, each pointing at its place.

mod answers;
mod signatures;

use std::collections::{BTreeMap, BTreeSet};

use jiff::{SignedDuration, Timestamp, civil};
use unicode_normalization::UnicodeNormalization;

use crate::{
    Document, DocumentId, Domain, Entry, Error, Fact, Form, Id, Ids, Item, Moment, Place, Problem, Properties,
    QcRecord, Result, Scan, TemplateType, Term, Zone, dates, fault,
};

pub use self::signatures::LONGEST_CAPTION;

/// How an entry came to be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    /// From a script or another system: gICS's rules for its service.
    File,
    /// Entered in the app, where someone can still be asked: every question needs an answer and every signer a name.
    Bedside,
}

/// What the caller knows and an entry does not.
#[derive(Clone, Debug)]
pub struct Circumstances {
    pub id: DocumentId,
    pub now: Timestamp,
    pub user: String,
    /// The device's site; may be empty.
    pub site: String,
    pub origin: Origin,
    pub scans: Vec<Scan>,
}

const LONGEST_ID: usize = 255;
const LONGEST_FIELD: usize = 10_000;
/// Clocks of two devices may differ by this much before a time counts as in the future.
const CLOCK_TOLERANCE: SignedDuration = SignedDuration::from_mins(5);
const EARLIEST_DAY: civil::Date = civil::date(1970, 1, 2);

/// The document that the entry makes. Whether an equal one is stored already is for the store to say.
pub fn document(form: &Form, entry: &Entry, circumstances: Circumstances) -> Result<Document> {
    let (document, problems) = examine(form, entry, circumstances);
    Error::if_any(problems).map(|()| document)
}

/// The document as far as the entry makes one, and all that stands in the way of saving it.
pub fn examine(form: &Form, entry: &Entry, circumstances: Circumstances) -> (Document, Vec<Problem>) {
    let Circumstances { id, now, user, site, origin, scans } = circumstances;
    let domain = &form.domain;
    let zone = &form.domain.time_zone;
    let stored_at = zone.at(now);
    let mut problems = Vec::new();

    problems.extend((!form.template.is_final()).then(|| fault::template_is_draft(&form.template.key)));
    let language = form.language(entry.language.as_ref()).unwrap_or_else(|problem| {
        problems.push(problem.at(property("language")));
        form.template.language.clone()
    });
    let ids = checked_ids(domain, &entry.ids(), &mut problems);
    problems.extend(entry.ids.is_empty().then(|| fault::ids_missing(domain.id_type_names()).at(property("ids"))));
    let answers = answers::read(form, entry, origin, &mut problems);
    let fields = read_fields(form, entry, &mut problems);
    let content = form.content_hash(&language, &ids, &answers, &fields);
    let qc = &domain.settings.quality_control;
    let organizations =
        [trimmed(&entry.organization), site, domain.organization.clone(), domain.label().word(&language)];

    let document = Document {
        id,
        template: form.template.key.clone(),
        ids,
        consent_date: entry.consent_date.map_or(stored_at, |when| when.moment(zone)),
        language,
        answers,
        fields,
        signatures: signatures::read(form, entry, &content, origin, now, &mut problems),
        content,
        scans,
        pdf: None,
        bound_scans: None,
        copy: None,
        earlier_copies: Vec::new(),
        outranks: Vec::new(),
        valid_from: entry.valid_from.map(|when| when.settled(zone)),
        expiration: entry.expiration.clone().unwrap_or_default(),
        birth_date: entry.birth_date,
        qc: QcRecord::new(entry.qc.clone().unwrap_or_else(|| qc.initial().into()), user.clone(), stored_at),
        qc_history: Vec::new(),
        later: Vec::new(),
        organization: organizations.into_iter().find(|name| !name.is_empty()).unwrap_or_default(),
        comment: trimmed(&entry.comment),
        external: Properties(entry.extern_properties.clone().unwrap_or_default()),
        stored_at,
        recorded_by: user,
    };

    problems.extend(answers::check(form, &document));
    let has_yes = document.has_yes(form);
    if has_yes && form.template.kind != TemplateType::ConsentOptOut {
        problems.extend(signatures::check_for_yes(form, entry, &document));
    }
    problems.extend(check_dates(form, &document, has_yes));
    if !has_yes && (document.has_no(form) || document.kind(form) == TemplateType::Refusal) {
        // It may be this clock that is wrong, and a clock never voids a no.
        problems.retain(|problem| !problem.is(fault::code::date_in_future));
    }
    if !qc.knows(&document.qc.kind) {
        let known = Vec::from_iter(qc.valid.union(&qc.invalid));
        problems.push(fault::qc_unknown(&document.qc.kind, known).at(property("qc")));
    }
    problems.extend(document.scans.iter().filter_map(|scan| check_scan_size(form, &scan.file_name, scan.size)));
    (document, problems)
}

pub fn check_scan_size(form: &Form, name: &str, size: usize) -> Option<Problem> {
    let limit = form.domain.settings.scan_size_limit as usize;
    let problem = || fault::scan_too_large(name, size.div_ceil(1024), limit / 1024).at(Place::Scan(name.to_owned()));
    (size > limit).then(problem)
}

pub fn read_ids(form: &Form, given: &BTreeMap<String, String>, problems: &mut Vec<Problem>) -> Ids {
    checked_ids(&form.domain, &Ids::from_iter(given.clone()), problems)
}

/// Those that are usable, as a document is filed under them: several of one type in ascending order.
pub fn checked_ids(domain: &Domain, given: &Ids, problems: &mut Vec<Problem>) -> Ids {
    let mut ids = BTreeSet::new();
    for id in given.iter() {
        match id.checked(domain) {
            Ok(id) => ids.extend([id]),
            Err(problem) => problems.push(problem),
        }
    }
    Ids::from_iter(ids)
}

impl Id {
    /// The id as a document would be filed under it.
    pub fn checked(&self, domain: &Domain) -> Result<Self, Problem> {
        read_id(domain, &self.kind, &self.value).map(|value| Self::new(&self.kind, value))
    }
}

/// Ids are trimmed and their accents composed, because scanners and spreadsheets differ in ways that nobody sees.
pub fn read_id(domain: &Domain, name: &str, value: &str) -> Result<String, Problem> {
    let value = value.trim();
    let problem = match domain.id_type(name) {
        None => fault::id_type_unknown(name, domain.id_type_names()),
        Some(id_type) if value.is_empty() => fault::id_empty(id_type.label()),
        Some(id_type) if value.chars().count() > LONGEST_ID || value.contains(is_invisible) => {
            fault::id_unusable(id_type.label(), LONGEST_ID)
        }
        Some(_) => return Ok(value.nfc().collect()),
    };
    Err(problem.at(Place::Id(name.to_owned())))
}

/// Such a character would file a withdrawal under an id that only looks like the consent's.
fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}')
}

fn read_fields(form: &Form, entry: &Entry, problems: &mut Vec<Problem>) -> BTreeMap<String, String> {
    let fields = &form.template.fields;
    for name in entry.fields.keys().filter(|name| !fields.iter().any(|field| field.name == **name)) {
        let known = Vec::from_iter(fields.iter().map(|field| &field.name));
        problems.push(fault::field_unknown(name, known).at(Place::Field(name.clone())));
    }
    let mut values = BTreeMap::new();
    for field in fields {
        let text = entry.fields.get(&field.name).map_or("", |text| text.trim());
        let problem = if text.is_empty() {
            (field.required && !answers::is_shortcut_refusal(form, entry)).then(|| fault::field_required(field.label()))
        } else if text.chars().count() > LONGEST_FIELD {
            Some(fault::text_too_long(field.label(), LONGEST_FIELD))
        } else {
            values.insert(field.name.clone(), text.to_owned());
            field.read(text).err()
        };
        problems.extend(problem.map(|problem| problem.at(Place::Field(field.name.clone()))));
    }
    values
}

fn check_dates(form: &Form, document: &Document, has_yes: bool) -> Vec<Problem> {
    let zone = &form.domain.time_zone;
    let now = document.stored_at;
    let consent_date = check_time(Term("date.consent"), document.consent_date, now.timestamp(), zone);
    let consent_date = consent_date.filter(|problem| has_yes || !problem.is(fault::code::date_too_early));
    let mut problems = Vec::from_iter(consent_date.map(|problem| problem.at(property("consentDate"))));

    if let Some(age) = form.ends_at_age().filter(|_| has_yes) {
        let today = zone.day_of(now);
        let problem = match (document.birth_date, dates::coming_of_age(form, document)) {
            (Some(born), _) if born > today => Some(fault::date_in_future(Term("date.birth"))),
            (_, Some(end)) => {
                (end <= dates::legal_date(form, document)).then(|| fault::of_age_already(usize::from(age)))
            }
            (_, None) => Some(fault::birth_date_missing(usize::from(age))),
        };
        problems.extend(problem.map(|problem| problem.at(property("birthDate"))));
    }
    problems
}

fn check_time(what: impl Fact, moment: Moment, now: Timestamp, zone: &Zone) -> Option<Problem> {
    if moment.timestamp().duration_since(now) > CLOCK_TOLERANCE {
        Some(fault::date_in_future(what))
    } else {
        (zone.day_of(moment).0 < EARLIEST_DAY).then(|| fault::date_too_early(what))
    }
}

fn property(name: &str) -> Place {
    Place::Property(name.to_owned())
}

fn trimmed(text: &Option<String>) -> String {
    text.as_deref().unwrap_or_default().trim().to_owned()
}
