//! What a trust center has reported.
//!
//! The reading is lopsided on purpose. A no counts however untidily it is written; a yes counts only if it is
//! plainly for this domain, this policy and this time.

use std::collections::BTreeSet;

use cdesk_model::status::{self, Signed, Source};
use cdesk_model::{
    Answer, Document, DocumentId, Id, Ids, Moment, Policy, PolicyName, QualityControl, Study, TemplateType, When, Zone,
    mii,
};
use serde::{Deserialize, Serialize};

use crate::record::takes_away;
use crate::{Check, Contents, Meaning, Origin, PolicyAnswer, Record};

/// The code system in which a policy's code is its name.
const POLICY_NAMES: &str = "https://ths-greifswald.de/fhir/CodeSystem/gics/Policy";

/// What one target held under one id when it was last asked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub fetched: Moment,
    pub consents: Vec<ReportedConsent>,
    /// The noes and struck-out consents that it no longer names, each with the time when it last did.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub kept: Vec<(Moment, ReportedConsent)>,
}

#[derive(Clone, Debug)]
pub struct TargetReport {
    pub target: String,
    pub id: Id,
    pub report: Report,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReportedConsent {
    /// The document's own id if a Consent Desk sent it, else one derived from the server's.
    pub document: DocumentId,
    pub active: bool,
    /// It once counted, or might have, and the center says that it does not.
    pub is_struck_out: bool,
    pub signed: Option<When>,
    pub kind: TemplateType,
    /// Known to belong to the domain asked about. An MII code alone could be another study's.
    pub certain: bool,
    pub rules: Vec<Provision>,
    /// Rule 12: the yeses that its noes beat whatever their dates, as the desk that took it has noted.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub outranks: Vec<DocumentId>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Provision {
    pub permits: bool,
    /// System and code. With none, it is about every policy.
    pub codes: Vec<(String, String)>,
    pub start: Option<When>,
    pub end: Option<When>,
}

impl Report {
    /// Rule 10: the new answer, with whatever of the `previous` one would otherwise let a yes return.
    pub fn after(previous: Option<Self>, fetched: Moment, consents: Vec<ReportedConsent>) -> Self {
        let mut kept: Vec<(Moment, ReportedConsent)> = Vec::new();
        for (reported, consent) in previous.iter().flat_map(Self::all) {
            let rest = consent.unanswered_by(&consents);
            let is_new = |rest: &ReportedConsent| kept.iter().all(|(_, known)| known != rest);
            kept.extend(rest.filter(is_new).map(|rest| (reported, rest)));
        }
        Self { fetched, consents, kept }
    }

    pub fn is_empty(&self) -> bool {
        self.consents.is_empty() && self.kept.is_empty()
    }

    /// Each with the time when it was last reported.
    pub fn all(&self) -> impl Iterator<Item = (Moment, &ReportedConsent)> {
        let present = self.consents.iter().map(|consent| (self.fetched, consent));
        present.chain(self.kept.iter().map(|(reported, consent)| (*reported, consent)))
    }
}

impl ReportedConsent {
    /// What must be kept of it, given what the center says now.
    fn unanswered_by(&self, present: &[Self]) -> Option<Self> {
        let again = present.iter().find(|other| other.document == self.document);
        if self.is_struck_out {
            return again.is_none().then(|| Self { rules: Vec::new(), ..self.clone() });
        }
        if !self.active || again.is_some_and(|again| again.is_struck_out) {
            return None;
        }
        // A server may give a summary of the person a new id each time.
        let successors = present.iter().filter(|other| other.document == self.document || !self.is_from_a_desk());
        let present_rules = Vec::from_iter(successors.filter(|other| other.active).flat_map(|other| &other.rules));
        let is_answered = |rule: &Provision| {
            // Without a date, only the order of the reports shows that the yes is the later one.
            let is_undated = rule.start.is_none() && self.signed.is_none();
            let is_now_permitted = present_rules.iter().any(|other| other.permits && other.codes == rule.codes);
            present_rules.contains(&rule) || (is_undated && is_now_permitted)
        };
        let rules = Vec::from_iter(self.rules.iter().filter(|rule| !rule.permits && !is_answered(rule)).cloned());
        (!rules.is_empty()).then(|| Self { rules, ..self.clone() })
    }

    /// Our documents have random ids, and those derived from a server's have none.
    fn is_from_a_desk(&self) -> bool {
        self.document.0.get_version_num() == 4
    }

    /// What it says about the study's policies, as gICS's rules read it. `id` is the one it was found under.
    pub fn records(&self, study: &Study, id: &Id, fetched: Moment) -> Vec<status::Record> {
        let zone = &study.domain.time_zone;
        let mut records = Vec::new();
        for rule in self.rules.iter().filter(|_| self.active) {
            let start = rule.start.or(self.signed).map(|when| when.moment(zone));
            let end = rule.end.filter(|_| self.kind.is_consent()).map(|end| match end {
                When::Day(day) => zone.end_of(day),
                other => other.moment(zone),
            });
            for policy in study.policies.iter().filter(|policy| self.covers(rule, policy, study)) {
                // A Consent does not say which version was signed.
                let is_only_version =
                    || study.policies.iter().filter(|other| other.key.name == policy.key.name).count() == 1;
                if rule.permits && !(self.certain && start.is_some() && is_only_version()) {
                    continue;
                }
                let name = policy.key.name.clone();
                let version = policy.key.version;
                records.push(status::Record {
                    document: self.document,
                    ids: Ids::from_iter([id.clone()]),
                    kind: self.kind,
                    // A no without a date is as late as it can be.
                    legal_date: start.unwrap_or(fetched),
                    stored_at: fetched,
                    qc: QualityControl::AUTOMATIC.to_owned(),
                    policies: vec![Signed { policy: name, version, status: self.status(rule), end }],
                    source: None,
                });
            }
        }
        records
    }

    /// The same under our rules.
    fn record(&self, read: status::Record, zone: &Zone) -> Record {
        let start = read.legal_date;
        let signed = self.signed.map_or(start, |when| when.moment(zone));
        let answers = Vec::from_iter(read.policies.into_iter().map(|signed| self.answer(signed)));
        let is_no = answers.iter().all(|answer| !answer.status.is_yes());
        // Another program may have added a no to a Consent that it dated long before.
        let decided = match (is_no, self.is_from_a_desk()) {
            (true, false) => start,
            (true, true) => signed,
            (false, _) => signed.min(start),
        };
        let is_deferred = takes_away(self.kind) && zone.day_of(start) > zone.day_of(decided);
        Record {
            ids: Id::all(&read.ids),
            yes_from: start,
            no_from: decided.min(start),
            outranks: self.outranks.clone(),
            no_deferred_to: is_deferred.then_some(start),
            stored_at: read.stored_at,
            answers,
            ..Record::blank(self.document, Origin::TrustCenter, self.kind, decided)
        }
    }

    fn answer(&self, Signed { policy, version, status, end }: Signed) -> PolicyAnswer {
        let meaning = match Meaning::of(status) {
            Meaning::Yes if self.kind == TemplateType::ConsentOptOut => Meaning::PresumedYes,
            Meaning::Yes if !self.kind.is_consent() => Meaning::VoidYes(status::Reason::NotAConsentForm),
            other => other,
        };
        PolicyAnswer { policy: PolicyName(policy), version, status, meaning, end: end.filter(|_| status.is_yes()) }
    }

    fn status(&self, rule: &Provision) -> Answer {
        match self.kind {
            _ if rule.permits => Answer::Accepted,
            TemplateType::Revocation => Answer::Withdrawn,
            TemplateType::Objection => Answer::Objected,
            TemplateType::Refusal => Answer::Refused,
            TemplateType::Consent | TemplateType::ConsentOptOut => Answer::Declined,
        }
    }

    fn covers(&self, rule: &Provision, policy: &Policy, study: &Study) -> bool {
        let own = mii::policy_code(policy);
        let group = mii::group_code(policy).filter(|_| !rule.permits);
        if rule.codes.is_empty() {
            return self.certain || own.is_some();
        }
        let domain = &study.domain.name;
        let encoded = String::from_iter(form_urlencoded::byte_serialize(domain.as_bytes()));
        let systems =
            [format!("{POLICY_NAMES}/{encoded}"), format!("{POLICY_NAMES}/{domain}"), POLICY_NAMES.to_owned()];
        let name = Vec::from_iter(policy.key.name.split_whitespace()).join(" ");
        rule.codes.iter().any(|(system, code)| {
            let bare = Some(code.trim_start_matches("urn:oid:"));
            bare == own.as_deref()
                || bare == group.as_deref()
                || (*code == name && (self.certain || systems.contains(system)))
        })
    }

    /// gICS gives our documents new ids, and must not bring back a yes that was invalidated here.
    /// `may_be_it` picks the documents that it is compared with.
    pub(crate) fn is_echo(&self, contents: &Contents, zone: &Zone, may_be_it: impl Fn(&Document) -> bool) -> bool {
        let signed_on = |document: &Document, day| {
            let dates = document.signatures.iter().map(|signature| signature.signed_at.moment(zone));
            dates.chain([document.consent_date]).any(|moment| zone.day_of(moment) == day)
        };
        let day = self.signed.map(|signed| zone.day_of(signed.moment(zone)));
        contents.stored_for_others.contains(&self.document)
            || day.is_some_and(|day| {
                contents.all_documents().any(|document| may_be_it(document) && signed_on(document, day))
            })
    }
}

/// Adds to the records of the participant's documents what the trust centers hold.
pub(crate) fn add_reports(study: &Study, contents: &Contents, records: &mut Vec<Record>) {
    let zone = &study.domain.time_zone;
    for TargetReport { target, id, report } in &contents.reports {
        let struck_out = struck_out_at(target, &contents.reports);
        let kept = report.kept.iter().filter(|(_, consent)| !struck_out.contains(&consent.document));
        let present = report.consents.iter().map(|consent| (report.fetched, consent));
        for (fetched, consent) in present.chain(kept.map(|(reported, consent)| (*reported, consent))) {
            let source = Some(Source { name: target.clone(), fetched: zone.at(fetched.timestamp()) });
            let is_ours =
                |record: &&mut Record| record.origin == Origin::Document && record.document == consent.document;
            if let Some(own) = records.iter_mut().find(is_ours) {
                // Our own document says more than its echo, unless the center has struck its yeses out.
                if consent.is_struck_out && own.kind.is_consent() && own.check == Check::Counts {
                    own.check = Check::Pending;
                    own.source = source;
                }
                continue;
            }
            // A withdrawal of the same day is not that consent, and must be seen to end it.
            let has_yes = |document: &Document| document.answers.values().any(|answer| answer.is_yes());
            let is_echo = consent.is_echo(contents, zone, has_yes);
            let read = consent.records(study, id, fetched).into_iter().map(|read| consent.record(read, zone));
            let read = read.filter(|record| !(is_echo && record.has_yes()));
            records.extend(read.map(|record| Record { source: source.clone(), ..record }));
        }
    }
}

/// What the target now reports as struck out, under any of the participant's ids.
fn struck_out_at(target: &str, reports: &[TargetReport]) -> BTreeSet<DocumentId> {
    let consents = reports.iter().filter(|each| each.target == target).flat_map(|each| &each.report.consents);
    consents.filter(|consent| consent.is_struck_out).map(|consent| consent.document).collect()
}
