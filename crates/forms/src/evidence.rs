//! What ties a printout to the stored document: a few rows on a transcript, and a page of its own on a sealed form.

use std::collections::BTreeMap;

use cdesk_model::{Confirmation, Document, Fact, Form, Ids, Signature, dates};
use serde_json::{Value, json};

use crate::PHRASES;
use crate::seal::Holder;
use crate::typeset::Job;

pub struct Evidence<'a> {
    pub form: &'a Form,
    pub document: &'a Document,
    pub job: &'a mut Job,
}

impl Evidence<'_> {
    pub fn page(&mut self, seal: &Holder) -> Value {
        let signatures = self.document.signatures.iter().map(|signature| self.signature(signature));
        let signatures = Value::from_iter(signatures);
        let seal = self.rows([
            ("evidence.holder", Some(seal.name.clone())),
            ("evidence.issuer", seal.issuer.clone()),
            ("evidence.fingerprint", Some(seal.fingerprint.to_string())),
        ]);
        let sections = [("document", self.record()), ("signatures", signatures), ("seal", seal)];
        let sections =
            sections.map(|(name, rows)| json!({ "title": self.say(&format!("evidence.{name}")), "rows": rows }));
        json!({ "title": self.say("evidence"), "sections": sections, "text": self.say("evidence.text") })
    }

    pub fn record(&mut self) -> Value {
        let Self { form, document, .. } = *self;
        let zone = &form.domain.time_zone;
        let language = &document.language;
        let end = document.expiration.end(dates::legal_date(form, document), zone);
        let wording = form.content_hash(language, &Ids::default(), &BTreeMap::new(), &BTreeMap::new());
        self.rows([
            ("record.id", Some(document.id.to_string())),
            ("record.template", Some(document.template.to_string())),
            ("record.wording", Some(wording.to_string())),
            ("record.language", Some(language.to_string())),
            ("record.organization", Some(document.organization.clone())),
            ("record.stored", Some(format!("{}, {zone}", zone.written(document.stored_at, language)))),
            ("record.by", Some(document.recorded_by.clone())),
            ("record.validFrom", document.valid_from.map(|when| when.written(zone, language))),
            ("record.validUntil", end.map(|end| zone.written(end, language))),
            ("record.content", Some(document.content.to_string())),
        ])
    }

    fn signature(&mut self, signature: &Signature) -> Value {
        let language = &self.document.language;
        let (manner, user) = match (&signature.strokes, &signature.confirmation) {
            (None, _) => ("signature.paper", None),
            (_, None) => ("signature.drawn", None),
            (_, Some(Confirmation::Password(user))) => ("signature.password", Some(user)),
            (_, Some(Confirmation::Vouched(user))) => ("signature.vouched", Some(user)),
        };
        let manner = self.say(manner) + &user.map(|user| format!(" ({user})")).unwrap_or_default();
        let at = signature.signed_at.written(&self.form.domain.time_zone, language);
        let label = self.form.signer_label(&signature.role).word(language);
        let lines = format!("{}\n{at}\n{manner}", signature.name);
        json!({ "label": self.job.text(&label), "value": self.job.text(lines.trim_start()) })
    }

    fn say(&mut self, key: &str) -> String {
        self.job.text(&PHRASES.say(&self.document.language, key, &[]))
    }

    /// Those that have a value.
    fn rows<const N: usize>(&mut self, rows: [(&str, Option<String>); N]) -> Value {
        let given = rows.into_iter().filter_map(|(key, value)| Some((key, value.filter(|value| !value.is_empty())?)));
        given.map(|(key, value)| json!({ "label": self.say(key), "value": self.job.text(&value) })).collect()
    }
}
