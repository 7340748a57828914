//! Signing on the screen.

use std::collections::BTreeSet;

use cdesk_model::draft::{Draft, Medium, Pen};
use cdesk_model::fault::{changed_after_signing, role_unknown, signature_repeated, signer_name_missing, text_too_long};
use cdesk_model::saving::LONGEST_CAPTION;
use cdesk_model::{
    Confirmation, DocumentId, Error, Form, Problem, Result, Right, Role, SignatureEntry, Strokes, User, When,
};
use cdesk_store::{Action, Event, Transaction};
use serde_json::json;

use super::{ChooseSigners, DraftView, SignDraft, StartOver, TakePen, edit, fault, open, snapshot};
use crate::kernel::session::Device;
use crate::kernel::work::Work;
use crate::records::clock;
use crate::records::drafts::review::{Review, place_of, unprintable};
use crate::records::guard::{Gains, GuardMode};

pub fn choose_signers(work: &Work, ChooseSigners { draft, signers }: ChooseSigners) -> Result<DraftView> {
    edit(work, draft, |_, form, draft| choose(form, draft, signers))
}

/// The standard roles, and those that the template adds.
pub fn possible_signers(form: &Form) -> BTreeSet<Role> {
    Role::STANDARD.into_iter().chain(form.template.signers.iter().map(|signer| signer.role.clone())).collect()
}

/// The participant and those whom the template requires are not for staff to choose.
pub fn optional_signers(form: &Form) -> Vec<Role> {
    let is_optional = |role: &Role| *role != Role::Participant && !is_required(form, role);
    possible_signers(form).into_iter().filter(is_optional).collect()
}

pub fn is_required(form: &Form, role: &Role) -> bool {
    form.template.signers.iter().any(|signer| signer.role == *role && signer.required)
}

pub fn choose(form: &Form, draft: &mut Draft, chosen: BTreeSet<Role>) -> Result<()> {
    let possible = possible_signers(form);
    if let Some(unknown) = chosen.difference(&possible).next() {
        return Err(role_unknown(unknown.to_string(), Vec::from_iter(possible.iter().map(Role::label))).into());
    }
    draft.chosen_signers = chosen;
    let signers = draft.signers(form);
    draft.pen.take_if(|pen| !signers.contains(&pen.role));
    draft.on_paper.retain(|role, _| signers.contains(role));
    match draft.entry.signatures.iter().find(|signature| !signers.contains(&signature.role)) {
        Some(signature) => Err(fault::signer_has_signed(form.signer_label(&signature.role)).into()),
        None => Ok(()),
    }
}

pub fn take_pen(work: &Work, TakePen { draft, role, name }: TakePen) -> Result<DraftView> {
    edit(work, draft, |tx, form, draft| {
        let review = Review::of(work, tx, form, draft)?;
        check_turn(work, tx, form, draft, &review, &role)?;
        let signer = form.signer_label(&role);
        let name = name.trim().to_owned();
        let found = [
            name.is_empty().then(|| signer_name_missing(&signer)),
            (name.chars().count() > LONGEST_CAPTION).then(|| text_too_long(&signer, LONGEST_CAPTION)),
            unprintable(&signer, &name),
            unprintable(&review.document.organization, &review.document.organization),
        ];
        Error::if_any(found.into_iter().flatten().map(|problem| problem.at(place_of(&role))).collect())?;
        let strokes = match draft.pen.take() {
            Some(pen) if pen.role == role => pen.strokes,
            _ => Strokes(Vec::new()),
        };
        draft.pen = Some(Pen { role, name, strokes });
        Ok(())
    })
}

/// Whether the content is complete and it is this signer's turn.
fn check_turn(work: &Work, tx: &Transaction, form: &Form, draft: &Draft, review: &Review, role: &Role) -> Result<()> {
    Error::if_any(review.content.clone())?;
    if role.decides() && review.document.has_yes(form) {
        Error::if_any(Vec::from_iter(clock::problem(work, tx)?))?;
    }
    let signers = draft.signers(form);
    let mut earlier = signers.iter().take_while(|earlier| *earlier != role);
    let problem = match earlier.find(|earlier| review.awaited.contains(earlier)) {
        _ if draft.medium == Medium::Paper => fault::draft_on_paper(),
        _ if !signers.contains(role) => role_unknown(role.label(), Vec::from_iter(signers.iter().map(Role::label))),
        _ if review.document.signature(role).is_some() => signature_repeated(form.signer_label(role)),
        _ if *role == Role::Physician && work.desk.participant_mode().is_some() => fault::participant_mode(),
        Some(earlier) => fault::signs_earlier(form.signer_label(earlier)),
        None => return Ok(()),
    };
    Err(problem.into())
}

pub fn sign_draft(work: &Work, SignDraft { draft, content, strokes, staff }: SignDraft) -> Result<DraftView> {
    let account = staff.map(|staff| staff.user(work)).transpose()?;
    edit(work, draft, |tx, form, draft| {
        let Pen { role, name, .. } = draft.pen.take().ok_or_else(fault::pen_not_taken)?;
        let review = Review::of(work, tx, form, draft)?;
        check_turn(work, tx, form, draft, &review, &role)?;
        if content != review.document.content {
            return Err(changed_after_signing(form.signer_label(&role)).into());
        }
        let confirmation = confirm(work, form, &role, account.as_ref())?;
        // A password proves who signed, so the name is that account's.
        let proven = account.map(|user| user.full_name).filter(|name| !name.is_empty());
        let name = proven.unwrap_or(name);
        Error::if_any(Vec::from_iter(unprintable(form.signer_label(&role), &name)))?;
        let signature = SignatureEntry {
            role: role.clone(),
            name: Some(name),
            id: None,
            signed_at: Some(When::Moment(form.domain.time_zone.at(work.now))),
            place: Some(Device::read(tx)?.site.chars().take(LONGEST_CAPTION).collect()),
            strokes: Some(strokes),
            content: Some(content),
        };
        let event = Event::about(draft.id, Action::DraftSigned { role: role.clone() })
            .content(json!([signature, confirmation]).to_string());
        draft.entry.signatures.push(signature);
        if role.decides() {
            draft.outranks = clock::outranked(work, tx, form, &review.document)?;
        }
        draft.confirmations.extend(confirmation.map(|confirmation| (role.clone(), confirmation)));

        let is_ours = |problem: &Problem| problem.place == Some(place_of(&role));
        Error::if_any(Review::of(work, tx, form, draft)?.signing.into_iter().filter(is_ours).collect())?;
        tx.audit(event)
    })
}

fn confirm(work: &Work, form: &Form, role: &Role, account: Option<&User>) -> Result<Option<Confirmation>> {
    let problem = match account {
        Some(_) if role.decides() || *role == Role::Assent => fault::staff_cannot_decide(form.signer_label(role)),
        Some(user) if !user.roles.allow_in(&form.domain.name, Right::Browse) => fault::not_in_study(&user.name),
        Some(user) => return Ok(Some(Confirmation::Password(user.name.clone()))),
        None if *role != Role::Physician => return Ok(None),
        None if !form.domain.settings.vouching_allowed => fault::vouching_forbidden(),
        None => return Ok(Some(Confirmation::Vouched(work.user()?.name.clone()))),
    };
    Err(problem.into())
}

pub fn start_over(work: &Work, StartOver { draft }: StartOver) -> Result<DraftView> {
    work.act(|tx| {
        drop_signatures(work, tx, draft, &GuardMode::Closed)?;
        let (form, draft) = open(work, tx, draft)?;
        DraftView::of(work, tx, &form, &draft)
    })
}

pub fn drop_signatures(work: &Work, tx: &Transaction, id: DocumentId, guard_mode: &GuardMode) -> Result<Gains> {
    let (form, mut draft) = open(work, tx, id)?;
    let (snapshot, risk) = snapshot(work, tx, &form, &draft)?;
    let dropped = Vec::from_iter(draft.entry.signatures.drain(..).map(|signature| signature.role));
    draft.confirmations.clear();
    draft.outranks.clear();
    draft.pen = None;
    draft.page.clear();
    draft.touched_at = form.domain.time_zone.at(work.now);
    tx.put_draft(&draft)?;
    tx.audit(Event::about(id, Action::SignaturesDropped { roles: dropped }))?;
    let gains = snapshot.end(tx, risk)?;
    guard_mode.admit(work, tx, &gains, id).map(|()| gains)
}
