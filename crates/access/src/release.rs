//! The second pass: keeping what is permitted, and counting what is not.

use std::collections::BTreeMap;
use std::io::{self, Write};

use cdesk_model::{Localized, Problem, Result};
use serde::Serialize;
use ts_rs::TS;

pub use crate::background_file::BackgroundFile;
#[allow(deprecated)]
pub use crate::deprecated::sift;
use crate::input::{Piece, Reading};
use crate::people::Tally;
use crate::{Decision, Found, Judge, PatientIndex, PatientsByPerson, PeopleCount, Reason, Source, Watch};

const MOST_EXAMPLES: usize = 5;
/// More than anyone reads. Each one still reaches the [`Sink`].
const MOST_BROKEN: usize = 100;

/// Is told of everything that is read, in order.
pub trait Sink {
    /// A file starts. `by_line` says that it is NDJSON.
    fn begin(&mut self, _source: &Source, _by_line: bool) -> Result<()> {
        Ok(())
    }

    fn decided(&mut self, found: &Found, decision: &Decision) -> Result<()>;

    fn broken(&mut self, _problem: &Problem) {}
}

#[derive(Debug, Default, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "ReleaseReport")]
pub struct Report {
    pub kept: usize,
    pub withheld: usize,
    pub people: PeopleCount,
    /// Lines and entries that could not be read, and the first of them.
    pub broken: usize,
    pub first_broken: Vec<Problem>,
    /// Why resources were withheld, the most frequent reason first.
    pub reasons: Vec<Withheld>,
}

#[derive(Debug, Serialize, TS)]
pub struct Withheld {
    pub reason: Reason,
    pub why: Localized<String>,
    pub count: usize,
    /// How many people those resources belong to.
    pub people: usize,
    /// The count for each type of resource.
    pub types: BTreeMap<String, usize>,
    /// The first few, as `Type/id`.
    pub examples: Vec<String>,
}

/// Has the judge decide on every resource. A broken line is counted and passed over; a broken file ends the work.
pub fn filter_resources(sources: &[Source], judge: &dyn Judge, sink: &mut dyn Sink, watch: Watch) -> Result<Report> {
    filter_and_count_people(sources, judge, &PatientsByPerson::new(&PatientIndex::default(), &[]), sink, watch)
}

/// The same, knowing who the Patients are. Without that, the report counts the addresses that resources refer to.
pub fn filter_and_count_people(
    sources: &[Source],
    judge: &dyn Judge,
    people: &PatientsByPerson,
    sink: &mut dyn Sink,
    watch: Watch,
) -> Result<Report> {
    let mut report = Report::default();
    let mut tally = Tally::new(people);
    for (file, source) in sources.iter().enumerate() {
        let reading = Reading::open(source, watch)?.numbered(file);
        sink.begin(source, reading.by_line)?;
        reading.run(&|_| true, &mut |piece| match piece {
            Piece::Resource(found) => {
                let decision = judge.decide(&found.resource);
                report.count(found, &decision);
                tally.add(&found.resource, decision.reason, decision.permits());
                sink.decided(found, &decision)
            }
            Piece::Foreign(_, problem) | Piece::Broken(problem) => {
                sink.broken(&problem);
                report.broken += 1;
                report.first_broken.extend((report.broken <= MOST_BROKEN).then_some(problem));
                Ok(())
            }
        })?;
    }
    report.people = tally.count();
    for withheld in &mut report.reasons {
        withheld.people = tally.count_with(withheld.reason);
    }
    report.reasons.sort_by_key(|withheld| (std::cmp::Reverse(withheld.count), withheld.reason));
    Ok(report)
}

impl Report {
    fn count(&mut self, Found { resource, .. }: &Found, decision: &Decision) {
        if decision.permits() {
            self.kept += 1;
            return;
        }
        self.withheld += 1;
        let reason = decision.reason;
        let position = self.reasons.iter().position(|withheld| withheld.reason == reason).unwrap_or_else(|| {
            let why = Localized::said(reason);
            self.reasons.push(Withheld {
                reason,
                why,
                count: 0,
                people: 0,
                types: BTreeMap::new(),
                examples: Vec::new(),
            });
            self.reasons.len() - 1
        });
        let Withheld { count, types, examples, .. } = &mut self.reasons[position];
        *count += 1;
        match types.get_mut(&*resource.kind) {
            Some(count) => *count += 1,
            None => types.extend([(resource.kind.to_string(), 1)]),
        }
        examples.extend((*count <= MOST_EXAMPLES).then(|| resource.name()));
    }
}

/// Writes resources as they were written, so that no decimal loses a digit.
pub struct Writer {
    out: io::BufWriter<Box<dyn Write>>,
    /// A collection Bundle keeps each `fullUrl`, which references may depend on. Otherwise it is NDJSON.
    as_bundle: bool,
    is_empty: bool,
}

impl Writer {
    pub fn new(out: Box<dyn Write>, as_bundle: bool) -> Self {
        Self { out: io::BufWriter::with_capacity(256 << 10, out), as_bundle, is_empty: true }
    }

    pub fn add(&mut self, Found { resource, json }: &Found) -> io::Result<()> {
        let is_first = std::mem::take(&mut self.is_empty);
        if self.as_bundle {
            if is_first {
                write!(self.out, "{BUNDLE},\"entry\":[\n{{")?
            } else {
                self.out.write_all(b",\n{")?
            }
            if let Some(address) = resource.full_url {
                write!(self.out, "\"fullUrl\":{},", serde_json::Value::from(address))?;
            }
            self.out.write_all(b"\"resource\":")?;
        }
        // No string of valid JSON holds a line break, so this takes out nothing but layout.
        if memchr::memchr2(b'\n', b'\r', json.as_bytes()).is_some() {
            json.split(['\n', '\r']).try_for_each(|line| self.out.write_all(line.trim_ascii().as_bytes()))?;
        } else {
            self.out.write_all(json.as_bytes())?;
        }
        self.out.write_all(if self.as_bundle { b"}" } else { b"\n" })
    }

    pub fn finish(mut self) -> io::Result<()> {
        match (self.as_bundle, self.is_empty) {
            (true, true) => writeln!(self.out, "{BUNDLE}}}")?,
            (true, false) => self.out.write_all(b"\n]}\n")?,
            (false, _) => {}
        }
        self.out.flush()
    }
}

const BUNDLE: &str = r#"{"resourceType":"Bundle","type":"collection""#;
