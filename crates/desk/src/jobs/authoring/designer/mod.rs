//! Designing a study. The screens hold the whole study and send back the items that changed.

pub mod fault;
mod saving;

use std::collections::BTreeMap;

use cdesk_model::access::{CollectionRule, DatedType, standard_types};
use cdesk_model::editing::{self, ItemRef, Step, StudyItem};
use cdesk_model::fault::value_unset;
use cdesk_model::gaps::{self, Gap};
use cdesk_model::mii::{self, MiiForm, MiiPolicy};
use cdesk_model::translation::{self, Untranslated};
use cdesk_model::{Digest, Domain, Error, IdType, Item, Localized, Result, Study, TemplateKey, Zone};
use cdesk_store::ItemChange;
pub use saving::{SavedItems, StoredItem};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::kernel::files::{File, safe_name};
use crate::kernel::operation::Scope;
use crate::kernel::work::Work;
use crate::records::studies;

operations! {
    create_study(CreateStudy { name: String, organization: String, id_type: String }) -> ()
        where Design in Scope::domain(name);
    /// Everything in it, as drafts, and no documents.
    duplicate_study(DuplicateStudy { domain: String, name: String }) -> () where Design in Scope::domain(domain);
    open_study(OpenStudy { domain: String }) -> OpenedStudy where Design in Scope::domain(domain);
    /// All or none.
    save_items(SaveItems { domain: String, edits: Vec<ItemEdit> }) -> SavedItems where Design in Scope::domain(domain);
    take_step(TakeStep { domain: String, step: Step }) -> SavedItems where Design in Scope::domain(domain);
    /// The domain, a policy, or a module with its policies. It cannot be undone.
    finalise_item(FinaliseItem { domain: String, item: ItemRef }) -> () where Design in Scope::domain(domain);
    delete_study(DeleteStudy { domain: String }) -> () where Design in Scope::domain(domain);
    review_template(ReviewTemplate { template: TemplateKey }) -> TemplateReview
        where Design in Scope::domain(&template.domain);
    review_values(ReviewValues { domain: String }) -> ValueReview where Design in Scope::domain(domain);
    save_attachment(SaveAttachment { template: TemplateKey }) -> File where Browse in Scope::domain(&template.domain);
    /// What holds for the date of the data before the author adds anything.
    show_date_presets(ShowDatePresets { domain: String }) -> DatePresets where Design in Scope::domain(domain);
    list_mii(ListMii {}) -> MiiLists where Design;
}

#[derive(Debug, Serialize, TS)]
pub struct OpenedStudy {
    pub items: Vec<StoredItem>,
    /// How many were recorded with each template.
    pub documents: BTreeMap<TemplateKey, usize>,
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct ItemEdit {
    pub target: ItemRef,
    /// The revision that was edited; absent for a new item.
    pub base: Option<Digest>,
    /// Absent to delete it.
    pub content: Option<StudyItem>,
}

/// What is left to do in a template's texts.
#[derive(Debug, Serialize, TS)]
pub struct TemplateReview {
    pub gaps: Vec<Gap>,
    pub untranslated: Vec<Untranslated>,
}

#[derive(Debug, Serialize, TS)]
pub struct ValueReview {
    /// Each name that a text uses, defined or not.
    pub uses: BTreeMap<String, Vec<TemplateKey>>,
    /// The templates that need a next version to show today's values.
    pub behind: Vec<TemplateKey>,
}

#[derive(Debug, Serialize, TS)]
pub struct MiiLists {
    pub policies: Vec<MiiPolicy>,
    pub forms: Vec<MiiForm>,
}

#[derive(Debug, Serialize, TS)]
pub struct DatePresets {
    pub policies: Vec<CollectionRule>,
    pub types: Vec<DatedType>,
}

fn create_study(work: &Work, CreateStudy { name, organization, id_type }: CreateStudy) -> Result<()> {
    let id_types = vec![IdType { name: id_type.trim().to_owned(), label: Localized::default() }];
    let domain = Domain { organization, ..Domain::new(name, id_types, Zone::of_device()) };
    saving::create(work, Study::new(domain))
}

fn duplicate_study(work: &Work, DuplicateStudy { domain, name }: DuplicateStudy) -> Result<()> {
    work.require(cdesk_model::Right::Design, &Scope::domain(&name))?;
    saving::create(work, work.read(|tx| work.study(tx, &domain))?.duplicate(&name))
}

fn open_study(work: &Work, OpenStudy { domain }: OpenStudy) -> Result<OpenedStudy> {
    let (study, usage) = work.read(|tx| Ok((work.study(tx, &domain)?, tx.usage(&domain)?)))?;
    Ok(OpenedStudy { items: study.items().into_iter().map(StoredItem::from).collect(), documents: usage.documents })
}

fn save_items(work: &Work, SaveItems { domain, edits }: SaveItems) -> Result<SavedItems> {
    saving::edit(work, &domain, |study| {
        for ItemEdit { target, base, content } in edits {
            if content.as_ref().is_some_and(|content| content.reference() != target) {
                return Err(fault::key_changed(target.kind_and_key().1).into());
            }
            let stored = study.item(&target);
            if stored.as_ref().map(StudyItem::revision) != base {
                let caption = stored.or(content).map(|item| item.caption());
                return Err(caption.map_or_else(|| target.gone(), fault::changed_elsewhere).into());
            }
            match content {
                Some(content) => study.put(content)?,
                None => study.remove(&target),
            }
        }
        Ok(None)
    })
}

fn take_step(work: &Work, TakeStep { domain, step }: TakeStep) -> Result<SavedItems> {
    saving::edit(work, &domain, |study| Ok(study.take(step)?))
}

fn finalise_item(work: &Work, FinaliseItem { domain, item }: FinaliseItem) -> Result<()> {
    work.act(|tx| {
        let mut study = work.study(tx, &domain)?;
        let release = studies::finalization_now(work, &study, "")?;
        match study.item(&item).ok_or_else(|| item.gone())? {
            StudyItem::Domain(_) => {}
            StudyItem::Policy(policy) => study.finalize_policy(&policy.key, &release),
            StudyItem::Module(module) => {
                let unset = study.domain.values.unset_in(&module);
                Error::if_any(unset.iter().map(|name| value_unset(module.label(), name)).collect())?;
                study.finalize_module(&module.key, &release)?;
            }
            StudyItem::Template(template) => return Err(fault::release_needs_check(template.label()).into()),
        }
        study.domain.about.release.get_or_insert(release);
        tx.save_study(&study, ItemChange::Released)
    })
}

fn delete_study(work: &Work, DeleteStudy { domain }: DeleteStudy) -> Result<()> {
    work.act(|tx| {
        editing::check_domain_removal(&work.study(tx, &domain)?)?;
        tx.delete_item(Domain::KIND, &domain)
    })
}

fn review_template(work: &Work, ReviewTemplate { template }: ReviewTemplate) -> Result<TemplateReview> {
    let study = work.read(|tx| work.study(tx, &template.domain))?;
    let form = study.form_as_written(&template)?;
    Ok(TemplateReview { gaps: gaps::find(&form), untranslated: translation::open_work(&form) })
}

fn review_values(work: &Work, ReviewValues { domain }: ReviewValues) -> Result<ValueReview> {
    let study = work.read(|tx| work.study(tx, &domain))?;
    Ok(ValueReview { uses: study.value_uses(), behind: study.behind_on_values() })
}

fn save_attachment(work: &Work, SaveAttachment { template }: SaveAttachment) -> Result<File> {
    let template = work.read(|tx| work.form(tx, &template))?.template;
    let attachment = template.attachment.as_ref().ok_or_else(|| fault::attachment_missing(template.label()))?;
    Ok(File { name: safe_name(&attachment.name), bytes: attachment.data.0.clone() })
}

fn show_date_presets(work: &Work, ShowDatePresets { domain }: ShowDatePresets) -> Result<DatePresets> {
    let study = work.read(|tx| work.study(tx, &domain))?;
    Ok(DatePresets { policies: study.preset_collection_rules(), types: standard_types().collect() })
}

fn list_mii(_: &Work, _: ListMii) -> Result<MiiLists> {
    Ok(MiiLists { policies: mii::POLICIES.clone(), forms: mii::forms() })
}
