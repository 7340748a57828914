//! The evidence for a document: its PDFs and its signatures.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use cdesk_model::{Fact, Role, Signature, mii};
use serde_json::{Value, json};

use super::address::Address;
use super::terms::{concept, definition, meta, signature_type};
use super::{Files, MiiEdition, Signed, patient, response};

pub fn document_reference(signed: Signed<'_>, number: usize, name: &str, pdf: &[u8]) -> Value {
    json!({
        "resourceType": "DocumentReference",
        "id": Address::pdf(signed.document, number).id,
        "meta": meta("DocumentReference", mii::carries_codes(signed.form).then_some("documentreference")),
        "status": "current",
        "subject": patient::reference(signed),
        "description": name,
        "content": [{ "attachment": { "contentType": "application/pdf", "data": BASE64_STANDARD.encode(pdf) } }],
    })
}

pub fn resource(signed: Signed<'_>, files: &Files, edition: MiiEdition) -> Value {
    let Signed { form, document, links, .. } = signed;
    let mii = mii::carries_codes(form).then_some(edition);
    let response = response::fits_profile(signed).then(|| Address::response(document).reference(links));
    let sources = (0..files.pdfs.len())
        .map(|number| json!({ "role": "source", "what": Address::pdf(document, number).reference(links) }));
    let signatures = document.signatures.iter().map(|each| signature(signed, each, files, mii));
    json!({
        "resourceType": "Provenance",
        "id": Address::provenance(document).id,
        "meta": meta("Provenance", mii.map(|_| "provenance")),
        "target": [response, Address::consent(document).reference(links)],
        "recorded": document.stored_at,
        "agent": [{
            "type": concept("http://terminology.hl7.org/CodeSystem/provenance-participant-type", "assembler"),
            // Without a version, so that an update does not change what was exported.
            "who": { "display": "Consent Desk" },
        }],
        "entity": Value::from_iter(sources),
        "signature": Value::from_iter(signatures),
    })
}

/// Signers appear by role; their names are only in the PDF.
fn signature(signed: Signed<'_>, signature: &Signature, files: &Files, mii: Option<MiiEdition>) -> Value {
    let form = signed.form;
    let role = &signature.role;
    let who = match role {
        Role::Participant => patient::reference(signed),
        _ => json!({ "display": form.signer_label(role).word(&signed.document.language) }),
    };
    let place = (!signature.place.trim().is_empty())
        .then(|| json!({ "url": definition("SignatureLocation"), "valueString": signature.place }));
    let picture = files.signatures.get(role);
    json!({
        "extension": [place],
        "type": [signature_type(role, mii)],
        "when": signature.signed_at.moment(&form.domain.time_zone),
        "who": who,
        "onBehalfOf": role.is_guardian().then(|| patient::reference(signed)),
        "sigFormat": picture.map(|_| "image/png"),
        "data": picture.map(|png| BASE64_STANDARD.encode(png)),
    })
}
