use cdesk_desk::Desk;
use cdesk_desk::documents::{DocumentQuery, DocumentRow};
use cdesk_model::{Fact, Item, Language, Result, Study};
use serde_json::{Value, json};

use crate::participants;
use crate::shell::{self, Shell};

/// List what the store holds
///
/// With --json, an array of objects, each with its `key`; a document has its `id`.
#[derive(clap::Args)]
pub struct List {
    what: What,
    /// Only in this domain
    #[arg(long)]
    domain: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum What {
    Domains,
    Policies,
    Modules,
    Templates,
    Documents,
    Participants,
    /// Everyone whose status the upgrade of this store has changed
    StatusChanges,
}

/// One entry, for programs and for people.
pub type Row = (Value, Vec<String>);

impl List {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let desk = shell.log_in()?;
        let language = &shell.language;
        let rows = match self.what {
            What::Domains => self.of_studies(desk, |study| vec![domain(study, language)])?,
            What::Policies => self.of_studies(desk, |study| policies(study, language))?,
            What::Modules => self.of_studies(desk, |study| modules(study, language))?,
            What::Templates => self.of_studies(desk, |study| templates(study, language))?,
            What::Documents => {
                let query = DocumentQuery { domain: self.domain, ..DocumentQuery::default() };
                desk.all_documents(&query, |row| document(&row, language))?
            }
            What::Participants => participants::everyone(desk, self.domain.as_deref())?,
            What::StatusChanges => participants::status_changes(desk, self.domain.as_deref(), language)?,
        };
        let (json, cells): (Vec<_>, _) = rows.into_iter().unzip();
        shell.answer(json.into(), shell::columns(cells))
    }

    fn of_studies(&self, desk: &Desk, rows: impl Fn(&Study) -> Vec<Row>) -> Result<Vec<Row>> {
        Ok(desk.studies(self.domain.as_deref())?.iter().flat_map(rows).collect())
    }
}

fn item(item: &impl Item, language: &Language, more: Value) -> Row {
    let key = item.key_text();
    let label = item.label().word(language);
    let released = item.is_final();
    let mut json = json!({"key": key, "name": item.name(), "label": label, "released": released});
    for (name, value) in more.as_object().into_iter().flatten() {
        json[name] = value.clone();
    }
    (json, vec![key, if released { "released" } else { "draft" }.to_owned(), label])
}

fn domain(Study { domain, .. }: &Study, language: &Language) -> Row {
    let id_types = Vec::from_iter(domain.id_types.iter().map(|id_type| &id_type.name));
    item(domain, language, json!({"idTypes": id_types, "timeZone": domain.time_zone}))
}

fn policies(study: &Study, language: &Language) -> Vec<Row> {
    study.policies.iter().map(|policy| item(policy, language, json!({"version": policy.key.version}))).collect()
}

fn modules(study: &Study, language: &Language) -> Vec<Row> {
    let rows = study.modules.iter().map(|module| {
        let policies = Vec::from_iter(module.policies.iter().map(|held| &held.policy));
        item(module, language, json!({"version": module.key.version, "policies": policies}))
    });
    rows.collect()
}

fn templates(study: &Study, language: &Language) -> Vec<Row> {
    let rows = study.templates.iter().filter_map(|template| study.form(&template.key).ok()).map(|form| {
        let template = &form.template;
        let modules = form.parts.iter().map(|part| {
            json!({"key": part.module.key, "name": part.name(), "mandatory": part.assigned.mandatory, "answers": part.choices()})
        });
        let fields = template.fields.iter().map(|field| json!({"name": field.name, "type": field.kind, "required": field.required}));
        let signers = template.signers.iter().map(|signer| json!({"role": signer.role, "required": signer.required}));
        let more = json!({
            "version": template.key.version,
            "type": template.kind,
            "languages": template.languages(),
            "modules": Vec::from_iter(modules),
            "fields": Vec::from_iter(fields),
            "signers": Vec::from_iter(signers),
        });
        item(template, language, more)
    });
    rows.collect()
}

fn document(row: &DocumentRow, language: &Language) -> Row {
    let json = json!({
        "id": row.id,
        "template": row.template,
        "type": row.kind,
        "ids": row.ids,
        "consentDate": row.consent_date,
        "answers": row.answers,
        "qc": row.qc.name,
        "scans": row.scans,
    });
    let ids = Vec::from_iter(row.ids.iter().map(|id| id.written())).join(", ");
    (json, vec![row.id.to_string(), row.day.word(language), ids, row.template.to_string(), row.qc.name.clone()])
}
