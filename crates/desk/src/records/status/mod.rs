//! What may be done with a person's data: for one person, for a list, and after a withdrawal.

mod aliases;
mod asked;
mod effect;
mod list;
mod page;
mod rows;
mod withdrawal;

use std::collections::BTreeMap;

pub use cdesk_exchange::table::Separator;
use cdesk_model::catalogue::Catalogue;
use cdesk_model::status::Options;
use cdesk_model::{Answer, Day, Id, Language, Moment, Result, TemplateKey, When, Zone};
use cdesk_store::Action;
pub use effect::{ExplainedPolicies, SaveEffect};
pub(crate) use list::is_rounded_number;
pub use page::{AliasLink, IdException, ParticipantPage, TimelineEntry};
pub use rows::{ModuleStatus, PolicyStatus};
use serde::Deserialize;
use ts_rs::TS;
pub use withdrawal::{ModuleChange, WithdrawalPreview};

use self::aliases::{add_alias, remove_alias};
pub(crate) use self::aliases::{link, unlink};
pub(crate) use self::asked::Asked;
use self::asked::Rules;
use self::list::{answer_gics_list, answer_list};
use self::page::show_participant;
pub(crate) use self::withdrawal::preview_of;
use self::withdrawal::preview_withdrawal;
use crate::File;
use crate::kernel::operation::Scope;
use crate::kernel::work::Work;
pub use crate::records::faults::status as fault;

static PHRASES: Catalogue = cdesk_model::catalogue!("status");

operations! {
    /// A row for each policy asked about, also for an unknown person.
    show_status(ShowStatus { domain: String, ids: Vec<Id>, question: StatusQuestion }) -> Vec<PolicyStatus>
        where Read in Scope::domain(domain);
    /// The same for each row of the uploaded CSV file or Excel workbook, as CSV.
    answer_list(AnswerList {
        domain: String,
        question: StatusQuestion,
        language: Language,
        /// By default what Excel expects in that language.
        separator: Option<Separator>,
    }) -> File where Export in Scope::domain(domain);
    /// `show_status` under gICS's rules, which can answer yes for someone who has said no. Only for comparing.
    show_gics_status(ShowGicsStatus { domain: String, ids: Vec<Id>, question: StatusQuestion }) -> Vec<PolicyStatus>
        where Read in Scope::domain(domain);
    /// `answer_list` likewise.
    answer_gics_list(AnswerGicsList {
        domain: String,
        question: StatusQuestion,
        language: Language,
        separator: Option<Separator>,
    }) -> File where Export in Scope::domain(domain);
    /// The person who has these ids, with all their others.
    show_participant(ShowParticipant {
        domain: String,
        ids: Vec<Id>,
        /// The page shows the end of this day. For today, or without a day, it shows the present moment.
        day: Option<Day>,
        options: Option<Options>,
    }) -> ParticipantPage where Read in Scope::domain(domain);
    /// What would be permitted if a document with these answers were saved now. Saves nothing.
    preview_withdrawal(PreviewWithdrawal {
        template: TemplateKey,
        ids: BTreeMap<String, String>,
        /// By module, as in an entry.
        answers: BTreeMap<String, Answer>,
    }) -> WithdrawalPreview where Read in Scope::domain(&template.domain);
    /// From now on the two are one participant. A no counts under both, and the alias's yes for the main id too.
    /// False if they were linked already. Ending a no that way takes the right to check; the app asks `preview_guard` first.
    add_alias(AddAlias { domain: String, main: Id, alias: Id }) -> bool where Record in Scope::domain(domain);
    /// Refused if a yes would return; see `pass_guard`.
    remove_alias(RemoveAlias { domain: String, main: Id, alias: Id }) -> () where Record in Scope::domain(domain);
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(optional_fields = nullable)]
pub struct StatusQuestion {
    /// By default every policy of the domain.
    pub policy: Option<String>,
    /// By default now. A day alone means its start.
    pub at: Option<When>,
    pub options: Option<Options>,
}

impl StatusQuestion {
    fn moment(&self, work: &Work, zone: &Zone) -> Moment {
        self.at.map_or_else(|| zone.at(work.now), |when| when.moment(zone))
    }
}

fn show_status(work: &Work, question: ShowStatus) -> Result<Vec<PolicyStatus>> {
    statuses(work, question, Rules::Ours)
}

fn show_gics_status(
    work: &Work,
    ShowGicsStatus { domain, ids, question }: ShowGicsStatus,
) -> Result<Vec<PolicyStatus>> {
    statuses(work, ShowStatus { domain, ids, question }, Rules::Gics)
}

fn statuses(work: &Work, ShowStatus { domain, ids, question }: ShowStatus, rules: Rules) -> Result<Vec<PolicyStatus>> {
    let (statuses, first) = work.read(|tx| {
        let study = &work.study_forms(tx, &domain)?.study;
        let zone = &study.domain.time_zone;
        let at = question.moment(work, zone);
        let options = question.options.unwrap_or_default();
        let asked = Asked::load(tx, &study.domain, &ids)?;
        let policies = options.policies(study, question.policy.as_deref())?;
        let verdicts = asked.verdicts(rules, &options, &policies, at, zone.at(work.now))?;
        let statuses =
            policies.iter().zip(verdicts).map(|(policy, verdict)| PolicyStatus::of(study, policy, verdict, at));
        let first = asked.documents().next().map(|document| document.id);
        Ok((statuses.collect(), first))
    })?;
    first.map_or(Ok(()), |document| work.note_view(Action::ParticipantViewed, document)).map(|()| statuses)
}

#[test]
fn german_and_english_have_the_same_phrases() {
    assert_eq!(PHRASES.placeholders(&Language::german()), PHRASES.placeholders(&Language::english()));
}
