//! The study that every history plays in: its ids, policies, forms and settings.

use std::collections::BTreeSet;
use std::fmt;

use serde_json::{Value, json};

use crate::time::{DAY, Time};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Id {
    /// The main id type.
    Pseudonym(u8),
    Case(u8),
}

pub type Ids = BTreeSet<Id>;

impl Id {
    pub fn is_main(self) -> bool {
        matches!(self, Self::Pseudonym(_))
    }

    pub fn kind(self) -> &'static str {
        if self.is_main() { "Pseudonym" } else { "Case" }
    }

    pub fn value(self) -> String {
        format!("{self:?}")
    }

    pub fn read(value: &str) -> Self {
        let (letter, number) = value.split_at(1);
        let number = number.parse().unwrap();
        if letter == "P" { Self::Pseudonym(number) } else { Self::Case(number) }
    }

    pub fn json(self) -> Value {
        json!({"type": self.kind(), "value": self.value()})
    }
}

impl fmt::Debug for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pseudonym(number) => write!(f, "P{number}"),
            Self::Case(number) => write!(f, "C{number}"),
        }
    }
}

/// As questions take them.
pub fn id_list(ids: &Ids) -> Value {
    ids.iter().map(|id| id.json()).collect()
}

/// As a document carries them: by type, and several of one type as a list.
pub fn ids_by_type(ids: &Ids) -> Value {
    let mut by_type = json!({});
    for id in ids {
        let values = Vec::from_iter(ids.iter().filter(|other| other.kind() == id.kind()).map(|other| other.value()));
        by_type[id.kind()] = if values.len() == 1 { json!(values[0]) } else { json!(values) };
    }
    by_type
}

/// From either of the two shapes.
pub fn read_ids(ids: &Value) -> Ids {
    match ids {
        Value::String(value) => Ids::from([Id::read(value)]),
        Value::Array(several) => several.iter().flat_map(read_ids).collect(),
        Value::Object(id) if id.contains_key("value") => read_ids(&id["value"]),
        Value::Object(by_type) => by_type.values().flat_map(read_ids).collect(),
        _ => Ids::new(),
    }
}

/// Each has a module of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Policy {
    /// In two versions.
    Use,
    Contact,
}

pub const POLICIES: [Policy; 2] = [Policy::Use, Policy::Contact];

impl Policy {
    pub fn name(self) -> &'static str {
        match self {
            Self::Use => "Use",
            Self::Contact => "Contact",
        }
    }

    pub fn read(name: &str) -> Self {
        POLICIES.into_iter().find(|policy| policy.name() == name).unwrap()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Answer {
    Yes,
    No,
    Refused,
    Blank,
}

/// In the order of [`POLICIES`].
pub type Answers = [Answer; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// Needs the physician's signature.
    Consent,
    /// The next version of `Consent`, which asks everyone to consent again. One desk releases it during a history.
    Amended,
    /// Expires after some days, and holds the second version of `Use`.
    Short,
    /// Starts some days after it is stored.
    Delayed,
    /// A yes ends on the 18th birthday.
    Child,
    OptOut,
    /// Has a period, which no no may heed.
    Withdrawal,
    /// Has a delay, which no no may heed.
    Objection,
    /// A withdrawal that has kept the Yes boxes of the consent that it was made from.
    Retyped,
    Refusal,
}

impl Form {
    pub fn kind(self) -> &'static str {
        match self {
            Self::Consent | Self::Amended | Self::Short | Self::Delayed | Self::Child => "CONSENT",
            Self::OptOut => "CONSENT_OPT_OUT",
            Self::Withdrawal | Self::Retyped => "REVOCATION",
            Self::Objection => "OBJECTION",
            Self::Refusal => "REFUSAL",
        }
    }

    pub fn is_consent(self) -> bool {
        self.kind().starts_with("CONSENT")
    }

    pub fn takes_away(self) -> bool {
        matches!(self, Self::Withdrawal | Self::Retyped | Self::Objection)
    }

    pub fn needs_physician(self) -> bool {
        self == Self::Consent
    }

    pub fn period(self) -> Option<Time> {
        match self {
            Self::Short => Some(4 * DAY),
            Self::Withdrawal => Some(2 * DAY),
            _ => None,
        }
    }

    pub fn delay(self) -> Option<Time> {
        matches!(self, Self::Delayed | Self::Objection).then_some(3 * DAY)
    }

    pub fn version_of(self, policy: Policy) -> u8 {
        if policy == Policy::Use && matches!(self, Self::Amended | Self::Short) { 2 } else { 1 }
    }

    /// The same for all versions.
    pub fn name(self) -> String {
        format!("{:?}", if self == Self::Amended { Self::Consent } else { self })
    }

    pub fn key(self, domain: &str) -> String {
        format!("{domain};{};{}", self.name(), if self == Self::Amended { "2.0" } else { "1.0" })
    }

    /// The box that gives this answer on this form.
    pub fn status(self, answer: Answer) -> &'static str {
        match answer {
            Answer::Yes if self == Self::OptOut => "ACCEPTED_OPT_OUT",
            Answer::Yes => "ACCEPTED",
            Answer::No if self == Self::Objection => "OBJECTED",
            Answer::No if self.takes_away() => "WITHDRAWN",
            Answer::No => "DECLINED",
            Answer::Refused => "REFUSED",
            Answer::Blank => "NOT_CHOSEN",
        }
    }

    pub fn statuses(self, answers: Answers) -> Value {
        POLICIES.iter().zip(answers).map(|(policy, answer)| (policy.name(), self.status(answer))).collect()
    }

    fn boxes(self) -> &'static [Answer] {
        match self {
            Self::OptOut => &[],
            Self::Withdrawal | Self::Objection => &[Answer::No],
            Self::Refusal => &[Answer::Refused],
            _ => &[Answer::Yes, Answer::No],
        }
    }

    fn template(self, domain: &str) -> Value {
        let offered = Vec::from_iter(self.boxes().iter().map(|answer| self.status(*answer)));
        let modules = POLICIES.map(|policy| {
            json!({"module": format!("{domain};{};{}.0", policy.name(), self.version_of(policy)), "offered": offered})
        });
        let mut signers = vec![json!({"role": "participant", "required": self.kind() == "CONSENT"})];
        if self.needs_physician() {
            signers.push(json!({"role": "physician", "required": true}));
        }
        let days = |length: Option<Time>| json!({"period": length.map(|length| format!("P{}D", length / DAY))});
        json!({
            "key": self.key(domain),
            "type": self.kind(),
            "about": released(),
            "language": "en",
            "modules": modules,
            "signers": signers,
            "expiration": days(self.period()),
            "validFrom": days(self.delay()),
            "endsAtAge": (self == Self::Child).then_some(18),
            "consentAgain": self == Self::Amended,
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Settings {
    pub withdrawal_is_permanent: bool,
    pub highest_version_wins: bool,
    /// `not_checked` is an invalid result.
    pub check_required: bool,
}

fn released() -> Value {
    json!({"release": {"at": "2020-01-01T00:00:00Z", "by": "admin"}})
}

/// With these forms alone, since a desk reads the whole study for most operations.
pub fn study(domain: &str, settings: Settings, forms: &BTreeSet<Form>) -> Value {
    let keys = ["Use;1.0", "Use;2.0", "Contact;1.0"].map(|key| format!("{domain};{key}"));
    let module = |key: &String| json!({"key": key, "about": released(), "language": "en", "text": {"en": "May we?"}, "policies": [{"policy": key}]});
    let mut valid = vec!["checked_no_faults"];
    let mut invalid = vec!["checked_major_faults", "invalidated"];
    if settings.check_required { &mut invalid } else { &mut valid }.push("not_checked");
    json!({
        "domain": {
            "name": domain,
            "about": released(),
            "timeZone": "Europe/Berlin",
            "idTypes": [{"name": "Pseudonym"}, {"name": "Case"}],
            "settings": {
                "evidenceRequired": false,
                "withdrawalIsPermanent": settings.withdrawal_is_permanent,
                "highestVersionWins": settings.highest_version_wins,
                "qualityControl": {"valid": valid, "invalid": invalid, "default": "not_checked"},
            },
        },
        "policies": Vec::from_iter(keys.iter().map(|key| json!({"key": key, "about": released()}))),
        "modules": Vec::from_iter(keys.iter().map(module)),
        "templates": Vec::from_iter(forms.iter().map(|form| form.template(domain))),
    })
}
