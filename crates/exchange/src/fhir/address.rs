//! Where a resource lives. Servers hold these ids, so the way they are derived must never change.

use cdesk_model::{Document, Domain, Language};
use serde_json::{Value, json};
use uuid::Uuid;

use crate::json::with;

const NAMESPACE: Uuid = uuid::uuid!("6f1d3c0a-52b7-4e89-9c41-7a0e8d25b3f6");

/// How one resource refers to another.
#[derive(Clone, Copy)]
pub enum Links {
    /// `urn:uuid:…`, which the server resolves.
    InBundle,
    /// `Type/id`.
    ById,
}

#[derive(Clone, Copy)]
pub struct Address {
    /// The resource's type.
    kind: &'static str,
    pub id: Uuid,
}

impl Address {
    fn new(kind: &'static str, name: impl std::fmt::Display) -> Self {
        Self { kind, id: Uuid::new_v5(&NAMESPACE, format!("{kind};{name}").as_bytes()) }
    }

    pub fn study(domain: &Domain) -> Self {
        Self::new("ResearchStudy", &domain.name)
    }

    pub fn questionnaire(component: &str, key: &str, language: &Language) -> Self {
        Self::new("Questionnaire", format_args!("{component};{key};{language}"))
    }

    pub fn patient(id_type: &str, id: &str) -> Self {
        Self::new("Patient", format_args!("{id_type};{id}"))
    }

    pub fn response(document: &Document) -> Self {
        Self::new("QuestionnaireResponse", document.id)
    }

    pub fn consent(document: &Document) -> Self {
        Self::new("Consent", document.id)
    }

    /// `patient` is the id of the Patient that the copy is for.
    pub fn copy(document: &Document, patient: &str) -> Self {
        Self::new("Consent", format_args!("{};{patient}", document.id))
    }

    pub fn publication(domain: &str) -> Self {
        Self::new("DocumentReference", format_args!("study;{domain}"))
    }

    pub fn provenance(document: &Document) -> Self {
        Self::new("Provenance", document.id)
    }

    /// A Consent that is no document.
    pub fn derived_consent(name: &str) -> Self {
        Self::new("Consent", name)
    }

    pub fn pdf(document: &Document, number: usize) -> Self {
        Self::new("DocumentReference", format_args!("{};{number}", document.id))
    }

    pub fn link(self, links: Links) -> String {
        match links {
            Links::InBundle => self.id.urn().to_string(),
            Links::ById => format!("{}/{}", self.kind, self.id),
        }
    }

    pub fn reference(self, links: Links) -> Value {
        json!({ "reference": self.link(links) })
    }

    /// The transaction entry that stores the resource here.
    pub fn put(self, resource: Value) -> Value {
        let request = json!({ "method": "PUT", "url": self.link(Links::ById) });
        let entry = json!({ "fullUrl": self.link(Links::InBundle) });
        let entry = with(entry, "resource", resource);
        with(entry, "request", request)
    }
}
