//! What a release may hand out of one patient: whether using the data is permitted, and from which time it may be.

use cdesk_model::access::CollectionRule;
use cdesk_model::{Day, DocumentId, Version};

use crate::coverage::{Coverage, Decider, State, Step};

/// What holds under all the ids that a patient has in the data. Moments are milliseconds since 1970.
#[derive(Clone, Copy)]
pub struct Covered<'a>(pub &'a [&'a Coverage]);

/// It lasts until the next one starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stage {
    pub from: i64,
    pub state: State,
    pub decider: Option<Decider>,
    /// The version of the policy that was answered.
    pub version: Option<Version>,
}

/// A time in which collecting was permitted, up to but not including `end`. An open side has the extreme value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CollectionSpan {
    pub start: i64,
    pub end: i64,
    /// The day of signing, if the span starts with a consent.
    pub signed: Option<Day>,
    /// When the latest no before the span began, to using or to collecting.
    pub last_no: Option<i64>,
}

/// Why someone's data is withheld where silence would permit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Objection {
    /// Absent for the no that an erasure has kept.
    pub document: Option<DocumentId>,
}

impl Covered<'_> {
    pub fn at(self, policy: &str, moment: i64) -> Stage {
        stage_at(&self.stages(policy), moment)
    }

    /// An opt-out is all or nothing, so a no to any policy is one, and so is a refusal.
    pub fn objection(self, moment: i64) -> Option<Objection> {
        let policies = self.0.iter().flat_map(|coverage| coverage.shape.0.keys());
        let no = policies.map(|policy| self.at(policy, moment)).find(|stage| stage.state == State::Declined);
        if let Some(no) = no {
            return Some(Objection { document: no.decider.and_then(|decider| decider.document) });
        }
        let mut refusals = self.0.iter().flat_map(|coverage| &coverage.facts.refusals);
        let refusal = refusals.find(|refusal| refusal.ended.is_none_or(|ended| moment < ended))?;
        Some(Objection { document: Some(refusal.document) })
    }

    /// The times from which data may be used under the rule's policy, provided that this is permitted `now`.
    pub fn collection_spans(self, rule: &CollectionRule, now: i64) -> Vec<CollectionSpan> {
        let using = self.stages(&rule.policy);
        let collecting = self.stages_of_any(&rule.collection);
        let retrospective = self.stages_of_any(&rule.retrospective);
        let retrospective = permitted_without_break(&retrospective, now);
        let first_day = first_day_after_no(&using, now);

        let mut spans = Vec::new();
        for (position, stage) in collecting.iter().enumerate() {
            let Some(decider) = stage.decider.filter(|_| stage.state == State::Permitted) else { continue };
            // A no to the use ends all earlier spans for good.
            if first_day.is_some_and(|day| decider.decided < day) {
                continue;
            }
            let is_same_consent = |other: &Stage| other.decider == stage.decider;
            // Of two consents that start at one moment, a timeline cites only one.
            let reaches_back = retrospective.iter().any(|other| is_same_consent(other) || other.from == stage.from);
            let resumes = collecting[..position].iter().any(|it| it.state == State::Permitted && is_same_consent(it));
            spans.push(CollectionSpan {
                start: if reaches_back { i64::MIN } else { stage.from },
                end: collecting.get(position + 1).map_or(i64::MAX, |next| next.from),
                signed: (!resumes).then_some(decider.decided),
                last_no: last_no_before(&using, stage.from).max(last_no_before(&collecting, stage.from)),
            });
        }
        spans
    }

    /// Under several ids a no outweighs a yes.
    fn stages(self, policy: &str) -> Vec<Stage> {
        let each = self.0.iter().map(|coverage| coverage.stages(policy));
        merged(each.collect(), |stage| (stage.state, stage.decider.map(|decider| decider.decided)))
    }

    /// Of policies that stand for each other, as a code and its retired twin do, the latest answer holds.
    fn stages_of_any(self, policies: &[String]) -> Vec<Stage> {
        let each = policies.iter().map(|policy| self.stages(policy));
        merged(each.collect(), |stage| {
            let decides = matches!(stage.state, State::Permitted | State::Declined);
            (decides, stage.decider.map(|decider| decider.decided), stage.state == State::Permitted)
        })
    }
}

impl Coverage {
    fn stages(&self, policy: &str) -> Vec<Stage> {
        let facts = &self.facts;
        let stage = |step: &Step| Stage {
            from: step.change.and_then(|change| facts.changes.get(change)).copied().unwrap_or(i64::MIN),
            state: step.state,
            decider: step.decider.and_then(|decider| facts.deciders.get(decider)).copied(),
            version: step.version,
        };
        match self.shape.0.get(policy) {
            Some(steps) => steps.iter().map(stage).collect(),
            None => vec![unanswered(if facts.is_known { State::Open } else { State::NoDocument })],
        }
    }
}

fn unanswered(state: State) -> Stage {
    Stage { from: i64::MIN, state, decider: None, version: None }
}

fn until(stages: &[Stage], moment: i64) -> &[Stage] {
    &stages[..stages.partition_point(|stage| stage.from <= moment)]
}

fn stage_at(stages: &[Stage], moment: i64) -> Stage {
    until(stages, moment).last().copied().unwrap_or(unanswered(State::NoDocument))
}

/// At each moment the stage that weighs most.
fn merged<W: Ord>(mut each: Vec<Vec<Stage>>, weight: impl Fn(&Stage) -> W) -> Vec<Stage> {
    if each.len() <= 1 {
        return each.pop().unwrap_or_default();
    }
    let mut changes = Vec::from_iter(each.iter().flatten().map(|stage| stage.from));
    changes.sort_unstable();
    let mut stages: Vec<Stage> = Vec::new();
    for from in changes {
        let heaviest = each.iter().map(|stages| stage_at(stages, from)).max_by_key(&weight);
        let is_new = |stage: &Stage| stages.last().is_none_or(|last| *last != Stage { from: last.from, ..*stage });
        stages.extend(heaviest.filter(is_new).map(|stage| Stage { from, ..stage }));
    }
    stages
}

/// The stages that have permitted from some time until now. None if it is not permitted now.
fn permitted_without_break(stages: &[Stage], now: i64) -> &[Stage] {
    let past = until(stages, now);
    let first = past.iter().rposition(|stage| stage.state != State::Permitted).map_or(0, |last| last + 1);
    &past[first..]
}

fn last_no_before(stages: &[Stage], moment: i64) -> Option<i64> {
    stages.iter().rfind(|stage| stage.state == State::Declined && stage.from < moment).map(|stage| stage.from)
}

/// The earliest day of decision that is later than every no so far. Nothing if there was no no.
fn first_day_after_no(stages: &[Stage], now: i64) -> Option<Day> {
    let past = until(stages, now);
    let last_no = past.iter().rposition(|stage| stage.state == State::Declined)?;
    let day = |stage: &Stage| stage.decider.map(|decider| decider.decided);
    let declined = past.iter().filter(|stage| stage.state == State::Declined).filter_map(day).max()?;
    let next_day = Day(declined.0.tomorrow().unwrap_or(declined.0));
    // The no of an erasure can be ended on its own day.
    let ended = past[last_no..].iter().filter(|stage| stage.state == State::Permitted).find_map(day);
    Some(ended.map_or(next_day, |ended| ended.min(next_day)))
}
