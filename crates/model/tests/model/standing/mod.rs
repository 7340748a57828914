//! The status engine, on records of one policy `P`.

mod persons;
mod properties;
mod until;
mod verdicts;
mod versions;

use cdesk_model::status::{GicsTimeline, Options, Record, Signed, Verdict};
use cdesk_model::{Answer, ConsentStatus, DocumentId, Domain, Id, Ids, Moment, TemplateType};
use uuid::Uuid;

use crate::build::{at, demo};

/// Ids are single letters: `x` and `y` are case numbers, the rest pseudonyms.
fn id(letter: char) -> Id {
    Id::new(if "xy".contains(letter) { "Case number" } else { "Pseudonym" }, letter)
}

/// Filed under `a`, for version 1.0, stored when signed.
fn record(status: Answer, signed: &str) -> Record {
    Record {
        source: None,
        document: DocumentId(Uuid::new_v4()),
        ids: Ids::default(),
        kind: if status == Answer::Withdrawn { TemplateType::Revocation } else { TemplateType::Consent },
        legal_date: at(signed),
        stored_at: at(signed),
        qc: "not_checked".into(),
        policies: vec![Signed { policy: "P".into(), version: "1.0".parse().unwrap(), status, end: None }],
    }
    .under("a")
}

fn yes(signed: &str) -> Record {
    record(Answer::Accepted, signed)
}

fn withdrawal(signed: &str) -> Record {
    record(Answer::Withdrawn, signed)
}

trait Vary {
    fn under(self, ids: &str) -> Self;
    fn ending(self, end: &str) -> Self;
    fn version(self, version: &str) -> Self;
}

impl Vary for Record {
    fn under(self, ids: &str) -> Self {
        Self { ids: ids.chars().map(id).collect(), ..self }
    }

    fn ending(mut self, end: &str) -> Self {
        self.policies[0].end = Some(at(end));
        self
    }

    fn version(mut self, version: &str) -> Self {
        self.policies[0].version = version.parse().unwrap();
        self
    }
}

#[derive(Clone, Debug)]
struct Case {
    domain: Domain,
    records: Vec<Record>,
    aliases: Vec<(char, char)>,
    ids: &'static str,
    options: Options,
    at: Moment,
}

/// Asks about `a` on 1 January 2024, with default settings and options.
fn case(records: impl Into<Vec<Record>>) -> Case {
    static DOMAIN: std::sync::LazyLock<Domain> = std::sync::LazyLock::new(|| Domain { logo: None, ..demo().domain });
    let domain = DOMAIN.clone();
    let options = Options::default();
    Case { domain, records: records.into(), aliases: Vec::new(), ids: "a", options, at: at("2024") }
}

impl Case {
    fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    fn on(self, when: &str) -> Self {
        Self { at: at(when), ..self }
    }

    fn verdict(&self) -> Verdict {
        let aliases = self.aliases.iter().map(|(main, alias)| (id(*main), id(*alias))).collect();
        let ids = self.ids.chars().map(id).collect();
        GicsTimeline::new(&self.domain, &self.records, &aliases, &ids, &self.options).verdict("P", self.at)
    }

    fn status(&self) -> ConsentStatus {
        self.verdict().status
    }
}
