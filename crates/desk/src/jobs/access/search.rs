//! FHIR search over the store: by document, or by where each person stands.

use std::collections::BTreeSet;

use cdesk_access::search::{Candidate, Matches, Query};
use cdesk_exchange::fhir::state::{self, PolicyState, RESULT_TYPES};
use cdesk_exchange::fhir::{MiiEdition, Outgoing};
use cdesk_model::{ConsentStatus, Document, DocumentId, Id, PolicyName, Result, Right, Study, dates};
use cdesk_permission::{Individual, Inquiry, Participant, connects};
use cdesk_store::{Action, Event};
use serde::Deserialize;
use serde_json::{Value, json};
use strum::IntoStaticStr;
use ts_rs::TS;

use super::SearchConsents;
use super::person::{FoundParticipant, StudyParticipants};
use super::prefilter::SearchPrefilter;
use crate::File;
use crate::kernel::work::Work;

/// What one Consent stands for.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, TS, IntoStaticStr)]
#[serde(rename_all = "camelCase")]
#[strum(serialize_all = "lowercase")]
pub enum ResultType {
    Document,
    /// One policy of one person, with withdrawals applied.
    Policy,
    /// All policies of one person, likewise.
    #[strum(to_string = "consent-status")]
    Person,
}

impl ResultType {
    /// Its code in [`RESULT_TYPES`].
    pub(super) fn code(self) -> &'static str {
        self.into()
    }
}

pub fn search_consents(work: &Work, SearchConsents { query, domain, by, at, mii }: SearchConsents) -> Result<File> {
    let parsed: Query = query.parse()?;
    let mii = mii.unwrap_or_default();
    let by = by.unwrap_or_else(|| result_type_named_in(&parsed));
    if by == ResultType::Document && at.is_some() {
        return Err(super::fault::documents_have_no_moment().into());
    }
    let mut matches = Matches::new(&parsed);
    let prefilter = SearchPrefilter::new(&parsed);
    // Matches that lie past the page are only counted.
    let mut counted = 0;
    for domain in work.read(|tx| work.domains(tx, Right::Export, domain.as_deref()))? {
        let before = matches.total() + counted;
        work.read(|tx| {
            let study = work.study(tx, &domain)?;
            let zone = &study.domain.time_zone;
            let people = StudyParticipants::new(work, tx, &study, at.map(|when| when.moment(zone)));
            if by != ResultType::Document {
                return people.each(work, |people, person| {
                    for participant in &person.participants {
                        for individual in participant.individuals() {
                            for candidate in summaries(people, &person, participant, &individual, by, mii)? {
                                matches.offer(candidate, zone);
                            }
                        }
                    }
                    Ok(())
                });
            }
            let mut read = |filed| {
                let document = tx.filed_document(filed)?;
                let form = people.form(&document)?;
                let consent = Outgoing::new(&form, &document).withholding(tx.withheld(document.id)?).consent(mii);
                Ok(candidate(consent, &Id::all(&document.ids), &domain))
            };
            let candidates = prefilter.candidates(tx, &domain, zone, &mut read)?;
            let still_needed = prefilter.still_needed(&matches).min(candidates.len());
            let (needed, others) = candidates.split_at(still_needed);
            counted += others.len();
            let running = work.start_job(needed.len());
            for filed in needed {
                matches.offer(read(*filed)?, zone);
                running.advance(1)?;
            }
            Ok(())
        })?;
        let found = matches.total() + counted - before;
        if found > 0 {
            let query = parsed.impersonal.join("&");
            work.audit(Event::in_domain(&domain, Action::ConsentsSearched { consents: found, query }))?;
        }
    }
    let total = matches.total() + counted;
    let mut bundle = matches.into_bundle();
    bundle["total"] = total.into();
    Ok(File::new("Consents", "json", format!("{bundle:#}\n").into_bytes()))
}

fn result_type_named_in(query: &Query) -> ResultType {
    let is_named = |by: &ResultType| query.asks_for_category(RESULT_TYPES, by.code());
    [ResultType::Policy, ResultType::Person].into_iter().find(is_named).unwrap_or(ResultType::Document)
}

fn candidate<'a>(consent: Value, ids: impl IntoIterator<Item = &'a Id>, domain: &str) -> Candidate {
    let identifier = |id: &Id| json!({"system": state::id_system(&id.kind), "value": id.value});
    Candidate {
        consent,
        patient_identifiers: ids.into_iter().map(identifier).collect(),
        domain_identifiers: vec![state::key_identifier(domain)[0].take()],
    }
}

/// The yes or no that holds for the policy of that name, and the document that it comes from.
pub fn state_of<'a>(
    study: &'a Study,
    person: &FoundParticipant,
    inquiry: &Inquiry,
    name: &PolicyName,
) -> Option<(PolicyState<'a>, Option<DocumentId>)> {
    let verdict = person.answer(inquiry, name);
    if verdict.status == ConsentStatus::Unknown {
        return None;
    }
    let versions = || study.policies.iter().filter(|policy| policy.key.policy_name() == *name);
    let policy = versions().find(|policy| person.decided_on(&verdict, policy)).or_else(|| versions().next())?;
    let permits = verdict.status == ConsentStatus::Accepted;
    let start = verdict.day?;
    let end = verdict.until.map(|until| dates::last_whole_day(until, &study.domain.time_zone));
    // As in an exported document, a yes without one whole day is left out.
    let is_void = permits && end.is_some_and(|end| end < start);
    let state = PolicyState { policy, permits, start, end: end.map(|end| end.max(start)) };
    (!is_void).then_some((state, verdict.document))
}

/// Without those under which one of the policies is declined: a later yes that names other ids does not reach them.
pub fn undeclined<'a>(
    person: &FoundParticipant,
    ids: impl IntoIterator<Item = &'a Id>,
    policies: &[&str],
) -> BTreeSet<Id> {
    let is_declined = |id: &Id| {
        let alone = BTreeSet::from([id.clone()]);
        policies.iter().any(|policy| person.verdict(&alone, &PolicyName::new(policy)).status == ConsentStatus::Declined)
    };
    ids.into_iter().filter(|id| !is_declined(id)).cloned().collect()
}

/// The Consents that say where an individual stands: one for each policy, or one for all.
fn summaries(
    people: &StudyParticipants,
    person: &FoundParticipant,
    participant: &Participant,
    individual: &Individual,
    by: ResultType,
    mii: MiiEdition,
) -> Result<Vec<Candidate>> {
    let study = people.study;
    let inquiry = participant.about(individual, Some(person.now));
    let states =
        participant.forms.policy_names().into_iter().filter_map(|name| state_of(study, person, &inquiry, &name));
    let groups = match by {
        ResultType::Policy => Vec::from_iter(states.map(|state| vec![state])),
        _ => vec![states.collect()],
    };
    let mut candidates = Vec::new();
    for group in groups.into_iter().filter(|group| !group.is_empty()) {
        let weight = |document: &&Document| {
            let decided = group.iter().filter(|(_, deciding)| *deciding == Some(document.id));
            let permits = decided.map(|(state, _)| state.permits).max();
            (connects(&study.domain, document), permits, document.consent_date)
        };
        // The deciding document may be one that only the trust center holds, or in a conflict the other person's.
        let own = participant.documents.values().filter(|document| inquiry.owns(document.id));
        let Some(document) = own.max_by_key(weight) else { continue };
        let states = Vec::from_iter(group.into_iter().map(|(state, _)| state));
        let consent = state::consent(&*people.form(document)?, document, mii, by.code(), &states);

        let permitted =
            Vec::from_iter(states.iter().filter(|state| state.permits).map(|state| state.policy.key.name.as_str()));
        let ids = if participant.is_in_conflict() { &individual.ids } else { &participant.ids };
        let ids = if participant.is_uniform(individual) && *ids == individual.ids {
            ids.clone()
        } else {
            undeclined(person, ids, &permitted)
        };
        candidates.push(candidate(consent, &ids, &study.domain.name));
    }
    Ok(candidates)
}
