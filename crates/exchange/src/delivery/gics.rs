//! gICS's FHIR gateway. It stores whatever it is sent, so it is asked before anything is.

use cdesk_model::{Document, Form, Id, Study};
use serde_json::Value;

use super::{Client, Failure, Outcome, fault};
use crate::fhir::held::Held;
use crate::fhir::{exported_id, gateway};
use crate::json;

/// The templates that gICS has in a domain.
pub struct Templates(Vec<Value>);

impl Templates {
    /// Fails if there are none, which is also how an unknown domain looks.
    pub fn of(client: &Client, domain: &str) -> Outcome<Self> {
        match client.search(&gateway::templates_query(domain), "Questionnaire") {
            Ok(found) if !found.is_empty() => Ok(Self(found)),
            Err(failure) if !failure.is_not_found() => Err(failure),
            _ => Err(Failure::halted(fault::gics_domain_missing(domain))),
        }
    }

    pub fn check(&self, form: &Form) -> Outcome<()> {
        let is_there = self.0.iter().any(|questionnaire| gateway::is_template(form, questionnaire));
        if is_there { Ok(()) } else { Err(Failure::rejected(fault::gics_template_missing(&form.template.key))) }
    }
}

/// A document in gICS with the same person, template, answers and day as one of ours.
pub struct Lookalike {
    pub receipt: String,
    pub has_same_time: bool,
}

pub fn look_for(client: &Client, form: &Form, document: &Document) -> Outcome<Vec<Lookalike>> {
    let all = ask(client, "$allConsentsForPerson", &form.domain.name, &exported_id(&form.domain, &document.ids))?;
    let responses = json::resources(&all, "QuestionnaireResponse").into_iter();
    let lookalike = |found: &Value| {
        let has_same_time = gateway::is_document(form, document, found, false);
        Some(Lookalike { receipt: gateway::receipt(found)?, has_same_time })
    };
    Ok(responses.filter(|found| gateway::is_document(form, document, found, true)).filter_map(lookalike).collect())
}

/// Gives the receipt.
pub fn add(client: &Client, form: &Form, request: &[u8]) -> Outcome<String> {
    let answer = client.post(gateway::operation(form), request)?.expect_type("Bundle")?;
    gateway::receipt(&answer.body).ok_or_else(|| Failure::unconfirmed(fault::not_confirmed()))
}

pub fn held(client: &Client, study: &Study, id: &Id) -> Outcome<Vec<Held>> {
    let states = ask(client, "$currentPolicyStatesForPerson", &study.domain.name, id)?;
    Ok(json::resources(&states, "Consent").into_iter().filter_map(|consent| Held::read(consent, study, true)).collect())
}

/// Null for a person whom gICS does not know. Check the domain first: an unknown one gives the same answer.
fn ask(client: &Client, operation: &str, domain: &str, id: &Id) -> Outcome<Value> {
    match client.post(operation, &gateway::person_request(domain, id)) {
        Err(failure) if failure.is_not_found() => Ok(Value::Null),
        other => Ok(other?.expect_type("Bundle")?.body),
    }
}
