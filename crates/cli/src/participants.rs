//! The rows of `cdesk list participants` and `cdesk list status-changes`.

use cdesk_desk::Desk;
use cdesk_desk::participants::{
    ChangedParticipant, ChangedStatus, ListParticipants, ListStatusChanges, ParticipantRow,
};
use cdesk_model::{Fact, Id, Ids, Language, Result};
use serde_json::json;

use crate::list::Row;

const PAGE: u32 = 1000;

fn all_pages<T>(page: impl Fn(u32) -> Result<Vec<T>>) -> Result<Vec<T>> {
    let mut all = Vec::new();
    loop {
        let rows = page(all.len() as u32)?;
        if rows.is_empty() {
            return Ok(all);
        }
        all.extend(rows);
    }
}

pub fn everyone(desk: &Desk, domain: Option<&str>) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for study in desk.studies(domain)? {
        let domain = study.domain.name;
        let page = |skip| desk.run(ListParticipants { domain: domain.clone(), search: None, skip, most: PAGE });
        for ParticipantRow { ids, conflict, documents, drafts, .. } in all_pages(|skip| Ok(page(skip)?.rows))? {
            let written = Vec::from_iter(ids.iter().map(Id::written)).join(", ");
            let ids = Ids::from_iter(ids);
            let json =
                json!({"domain": domain, "ids": ids, "conflict": conflict, "documents": documents, "drafts": drafts});
            rows.push((json, vec![domain.clone(), written, if conflict { "conflict" } else { "" }.to_owned()]));
        }
    }
    Ok(rows)
}

pub fn status_changes(desk: &Desk, domain: Option<&str>, language: &Language) -> Result<Vec<Row>> {
    let page = |skip| desk.run(ListStatusChanges { domain: domain.map(str::to_owned), skip, most: PAGE });
    let mut rows = Vec::new();
    for ChangedParticipant { domain, changes, .. } in all_pages(|skip| Ok(page(skip)?.rows))? {
        for ChangedStatus { id, policies, before, after, from } in changes {
            let policies = Vec::from_iter(policies.iter().map(|label| label.word(language)));
            let from = from.map(|day| day.word(language));
            let json = json!({"domain": domain, "id": id, "policies": policies, "before": before, "after": after, "from": from});
            let change = format!("{before} → {after}{}", from.map(|day| format!(" from {day}")).unwrap_or_default());
            rows.push((json, vec![domain.clone(), id.written(), change, policies.join(", ")]));
        }
    }
    Ok(rows)
}
