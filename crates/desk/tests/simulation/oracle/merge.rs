//! What an import and an erasure do to a ledger.

use super::participant::connected;
use super::{Check, Document, Ledger, Number, Oracle, Question, Status};
use crate::study::{Answer, Id, Ids, POLICIES};
use crate::time::{Time, day_of};

/// What another desk has taken away.
#[derive(Clone, Copy, Debug)]
pub enum Removal {
    Alias { main: Id, alias: Id },
    Id { document: Number, id: Id },
}

impl Oracle<'_> {
    pub fn after_erasure(&self, participant: &Ids) -> Ledger {
        let mut after = self.ledger.clone();
        for document in self.ledger.documents.values().filter(|document| participant.contains(&document.owner())) {
            after.documents.remove(&document.number);
            after.erased_documents.insert(document.number);
            let is_rejected = matches!(document.result(), Check::MajorFaults | Check::Invalidated);
            if is_rejected && document.says(Answer::Yes) {
                after.erased_for_good.insert(document.number);
            }
        }
        // Someone else's invalidated document loses those of their ids that it got later.
        for document in after.documents.values_mut() {
            for id in &(&document.ids() - &document.signed_ids) & participant {
                document.change_id(id, false, false, self.now);
            }
        }
        after.erased_ids.extend(participant);
        after.links.retain(|(main, alias), _| !participant.contains(main) && !participant.contains(alias));
        after.reports.retain(|report| !participant.contains(&report.under));
        if self.has_said_no(participant) {
            // A clock that is behind must not let an erased consent pass for a later one.
            let erased = self.last_decision(participant).max(self.now);
            after.erased_noes.extend(participant.iter().map(|id| (*id, erased)));
        }
        after
    }

    /// The ledger in which the stored noes of those with these ids outrank each reported yes that lies in the future.
    pub fn with_reported_future_yeses_outranked(&self, ids: &Ids) -> Ledger {
        let mut after = self.ledger.clone();
        for participant in self.ledger.participants().iter().filter(|theirs| !theirs.is_disjoint(ids)) {
            let mut yeses =
                Vec::from_iter(POLICIES.into_iter().flat_map(|policy| self.claims(participant, policy).yeses));
            yeses.retain(|yes| !self.ledger.documents.contains_key(&yes.number));
            for no in self.ledger.saved().filter(|no| participant.contains(&no.owner()) && no.says(Answer::No)) {
                let later = yeses.iter().filter(|yes| day_of(yes.decided) > day_of(no.decided().max(self.now)));
                after.document(no.number).outranks.extend(later.map(|yes| yes.number));
            }
        }
        after
    }

    fn last_decision(&self, participant: &Ids) -> Time {
        let saved = self.ledger.documents_of(participant).into_iter().filter(|document| document.draft.is_none());
        let claims = POLICIES.map(|policy| self.claims(participant, policy));
        let noes = claims.iter().flat_map(|claims| claims.noes.iter().chain(&claims.refusals)).map(|no| no.decided);
        let yeses = claims.iter().flat_map(|claims| &claims.yeses).map(|yes| yes.decided);
        saved.map(Document::decided).chain(noes).chain(yeses).max().unwrap_or(self.now)
    }

    fn has_said_no(&self, participant: &Ids) -> bool {
        POLICIES.into_iter().any(|policy| {
            let claims = self.claims(participant, policy);
            let mut moments = self.changes(participant, policy).into_iter().chain([self.now]);
            let denies = |at, id| match self.status_under(id, Question::new(policy, at)) {
                Status::Declined => true,
                Status::Unknown => !claims.refusals.is_empty(),
                Status::Accepted => false,
            };
            moments.any(|at| at >= self.now && participant.iter().any(|id| denies(at, *id)))
        })
    }
}

impl Ledger {
    /// Drafts, erasures and what a center reported stay on their desk.
    pub fn ids_with_local_matters(&self) -> Ids {
        let drafted = self.drafts().flat_map(Document::ids);
        drafted.chain(self.reports.iter().map(|report| report.under)).chain(self.erased_ids.clone()).collect()
    }

    /// Those between this ledger and the merged one that have not passed the guard.
    pub fn unguarded_removals(&self, merged: &Self) -> Vec<Removal> {
        let mut removals = Vec::new();
        for (main, alias) in self.aliases() {
            let link = merged.links[&(main, alias)];
            removals.extend((!link.holds() && !link.passed_guard).then_some(Removal::Alias { main, alias }));
        }
        for ours in self.saved() {
            let document = &merged.documents[&ours.number];
            for id in &ours.ids() - &document.ids() {
                let is_guarded =
                    document.id_events.iter().rfind(|event| event.id == id).is_some_and(|event| event.passed_guard);
                removals.extend((!is_guarded).then_some(Removal::Id { document: ours.number, id }));
            }
        }
        removals
    }

    pub fn undo(&mut self, removal: Removal, now: Time) {
        match removal {
            Removal::Alias { main, alias } => self.turn_link(main, alias, false, now),
            Removal::Id { document, id } => self.document(document).change_id(id, true, false, now),
        }
    }

    /// A consent that arrives dated in the future was signed under a wrong clock, and must not end a no when its day comes.
    pub fn outrank_future_yeses(&mut self, arrived: &Ids, now: Time) {
        for participant in self.participants().iter().filter(|ids| !ids.is_disjoint(arrived)) {
            let theirs =
                Vec::from_iter(self.saved().filter(|document| participant.contains(&document.owner())).cloned());
            for no in theirs.iter().filter(|document| document.says(Answer::No)) {
                let is_later = |yes: &&Document| day_of(yes.decided()) > day_of(no.decided().max(now));
                let yeses = theirs.iter().filter(|yes| yes.form.is_consent() && yes.says(Answer::Yes)).filter(is_later);
                self.document(no.number).outranks.extend(yeses.map(|yes| yes.number));
            }
        }
    }

    /// With all that the other desk has.
    pub fn merged(&self, theirs: &Self) -> Self {
        let mut merged = self.clone();
        let is_erased = |document: &&Document| self.erased_documents.contains(&document.number);
        let (erased, others): (Vec<_>, Vec<_>) = theirs.saved().partition(is_erased);
        others.into_iter().for_each(|document| merged.take_in(document));

        // Someone who was erased here stays out, unless they have a document here again.
        let groups = Vec::from_iter(erased.iter().map(|document| document.own_ids()).chain(theirs.by_aliases()));
        let mut gone = Ids::new();
        for document in &erased {
            let ids = connected(&document.own_ids(), &groups);
            let here = merged.participant(&ids);
            if !merged.saved().any(|document| here.contains(&document.owner())) {
                gone.extend(ids);
            }
        }
        let stays_out = |document: &Document| {
            document.own_ids().is_subset(&gone) || self.erased_for_good.contains(&document.number)
        };
        for document in erased.into_iter().filter(|document| !stays_out(document)) {
            merged.erased_documents.remove(&document.number);
            merged.take_in(document);
        }

        for (ids, link) in
            theirs.links.iter().filter(|((main, alias), _)| !gone.contains(main) && !gone.contains(alias))
        {
            let ours = merged.links.entry(*ids).or_insert(*link);
            if *link > *ours {
                *ours = *link;
            }
        }
        merged
    }

    fn take_in(&mut self, theirs: &Document) {
        let ours = self.documents.entry(theirs.number).or_insert_with(|| theirs.clone());
        ours.checks.extend(&theirs.checks);
        ours.id_events.extend(&theirs.id_events);
        ours.outranks.extend(&theirs.outranks);
        ours.copy_handed_over |= theirs.copy_handed_over;
    }
}
