//! What a Questionnaire and its responses must agree on: link ids and answer codes.

use cdesk_model::{Answer, Field, Form, Part};
use serde_json::Value;

use super::terms::{GICS, coding, uri};

pub fn module_link(part: &Part) -> String {
    format!("{}|{}", part.name(), part.module.key.version)
}

/// The field's name. No name holds a `;`, so a prefix with one keeps it apart from a module's link.
pub fn field_link(form: &Form, field: &Field) -> String {
    let taken = form.parts.iter().any(|part| module_link(part) == field.name);
    if taken { format!("field;{}", field.name) } else { field.name.clone() }
}

/// `header` or `footer`, giving way to a field of that name.
pub fn text_link(form: &Form, name: &str) -> String {
    let taken = form.template.fields.iter().any(|field| field.name == name);
    if taken { format!("text;{name}") } else { name.to_owned() }
}

/// In the template's own answer system if that has a code for every box of the form, else in gICS's.
pub fn answer_coding(form: &Form, status: Answer) -> Value {
    let offered = std::collections::BTreeSet::from_iter(form.parts.iter().flat_map(Part::choices));
    let all_map = offered.into_iter().all(|offered| own_coding(form, offered).is_some());
    let own = own_coding(form, status).filter(|_| all_map);
    own.unwrap_or_else(|| coding(&format!("{GICS}/CodeSystem/gics/ConsentStatus"), &status.to_string()))
}

fn own_coding(form: &Form, status: Answer) -> Option<Value> {
    let key = match status {
        Answer::Accepted => "fhirAnswerCodeYes",
        Answer::Declined => "fhirAnswerCodeNo",
        Answer::Unknown => "fhirAnswerCodeUnknown",
        _ => return None,
    };
    let properties = &form.template.about.external;
    Some(coding(&uri(properties.get("fhirAnswerCodeSystem")?)?, properties.get(key)?))
}
