//! What stands on a form, blank or filled, as the data of `form.typ`.

use cdesk_model::{
    Answer, Document, Fact, Field, FieldType, FieldValue, Form, Html, Ids, Item, Language, Localized, Moment, Part,
    Result, Role, Term,
};
use serde_json::{Value, json};
use typst_layout::PagedDocument;

use crate::evidence::Evidence;
use crate::marks::{self, Mark, Target};
use crate::passage::{Passages, Text};
use crate::prose::{FORM_TITLE, MODULE_TITLE};
use crate::seal::Holder;
use crate::stamp::Stamp;
use crate::{Layout, PHRASES, Printed, Printout, copy_name, picture, signature, typeset, words};

pub struct Sheet<'a> {
    form: &'a Form,
    language: &'a Language,
    ids: &'a Ids,
    /// Absent for a blank form.
    document: Option<&'a Document>,
    /// A form that will be sealed ends with an evidence page.
    seal: Option<&'a Holder>,
    passages: Passages<'a>,
    /// What each box is for. The layout knows them by their index.
    targets: Vec<Target>,
}

impl<'a> Sheet<'a> {
    pub fn new(form: &'a Form, language: &'a Language, ids: &'a Ids, document: Option<&'a Document>) -> Self {
        Self { form, language, ids, document, seal: None, passages: Passages::new(language), targets: Vec::new() }
    }

    pub fn sealed_by(self, seal: &'a Holder) -> Self {
        Self { seal: Some(seal), ..self }
    }

    pub fn print(self, printout: Printout, created: Moment, response: Option<&[u8]>) -> Result<Printed> {
        let (document, marks) = self.lay_out(printout, response)?;
        let layout = Layout { document, created };
        Ok(Printed { pdf: layout.write()?, marks, layout: Some(layout) })
    }

    pub fn lay_out(mut self, printout: Printout, response: Option<&[u8]>) -> Result<(PagedDocument, Vec<Mark>)> {
        let Form { domain, template, parts } = self.form;
        let label = template.label().word(self.language);
        let version = self.say("version", &[("version", template.printed_version())]);
        let title = template.title.get(self.language).filter(|title| !title.plain_text().is_empty());
        let title = title.map_or(Text::PlainTitle(&label, FORM_TITLE), |html| Text::Title(html, FORM_TITLE));
        let logo = domain.logo.as_ref().and_then(|logo| picture::for_print(&logo.0));
        let contact = template.contact.word(self.language);
        // In reading order, which the outline and the marks follow.
        let data = json!({
            "locale": typeset::locale(self.language),
            "paper": printout.paper,
            "copy": (printout.copy != 0).then(|| self.say("copy", &[("copy", copy_name(printout.copy))])),
            "name": self.text(&format!("{label} · {version}")),
            "pageNumber": typeset::page_number(self.language),
            "logo": logo.map(|logo| json!({ "file": self.passages.job.file(logo.bytes), "alt": self.say("logo", &[]) })),
            "organization": self.text(&domain.organization),
            "study": self.text(&domain.label().word(self.language)),
            "notice": self.notice(printout),
            "title": self.passages.add(title),
            "version": version,
            "ids": self.ids(),
            "person": Vec::from_iter(self.birth_date()),
            "header": self.body(&template.header),
            "modules": Vec::from_iter(parts.iter().map(|part| self.module(part))),
            "fields": Vec::from_iter(template.fields.iter().map(|field| self.field(field))),
            "footer": self.body(&template.footer),
            "contact": (!contact.trim().is_empty()).then(|| self.row(&self.phrase("contact"), Some(&contact))),
            "signatures": Vec::from_iter(self.roles().iter().map(|role| self.signature(role))),
            "record": self.seal.is_none().then(|| self.evidence().map(|mut evidence| evidence.record())),
            "evidence": self.seal.and_then(|seal| Some(self.evidence()?.page(seal))),
            "response": response.map(|json| {
                json!({ "file": self.passages.job.file(json.to_vec()), "description": self.phrase("response") })
            }),
        });
        self.passages.job.json("own.json", &json!({ "ids": data["ids"], "copy": data["copy"] }));
        let stamp = Stamp { form: self.form, language: self.language, ids: self.ids, printout };
        let kind = format!("{} {} {} {}", template.key, self.language, self.document.is_some(), self.seal.is_some());
        let pages = self.passages.job.run("form.typ", &kind, &data)?;
        let marks = marks::read(&pages, &self.targets)?;
        let pages = if self.document.is_none() { stamp.add_to(&pages, &marks)? } else { pages };
        Ok((pages, marks))
    }

    fn text(&mut self, text: &str) -> String {
        self.passages.job.text(text)
    }

    fn phrase(&self, key: &str) -> String {
        PHRASES.say(self.language, key, &[])
    }

    fn say(&mut self, key: &str, facts: &[(&str, String)]) -> String {
        self.text(&PHRASES.say(self.language, key, facts))
    }

    /// A label with its value, or with a line to write on.
    fn row(&mut self, label: &str, value: Option<&str>) -> Value {
        let value = value.map(|value| if words::printable(value).trim().is_empty() { "–" } else { value });
        json!({ "label": self.text(label), "value": value.map(|value| self.text(value)) })
    }

    fn target(&mut self, target: Target) -> usize {
        self.targets.push(target);
        self.targets.len() - 1
    }

    /// Text is never replaced by another language's, but its absence is shown.
    fn body(&mut self, text: &Localized<Html>) -> Option<String> {
        match text.get(self.language) {
            Some(html) => self.passages.add(Text::Body(html)),
            None if text.0.values().all(|html| html.plain_text().is_empty()) => None,
            None => self.passages.add(Text::Body(&Html(self.phrase("untranslated")))),
        }
    }

    /// Says on every page that this is not a form to sign, or not the one that was signed.
    fn notice(&mut self, printout: Printout) -> Option<Value> {
        let key = match self.document {
            None if !self.form.template.is_final() => "draft",
            None if printout.for_participant => "keep",
            None => return None,
            Some(document) if document.is_drawn() => return None,
            Some(document) if document.signatures.is_empty() && document.scans.is_empty() => "unsigned",
            Some(_) => "transcript",
        };
        Some(json!({ "title": self.say(key, &[]), "text": self.say(&format!("{key}.text"), &[]) }))
    }

    fn ids(&mut self) -> Vec<Value> {
        let domain = &self.form.domain;
        let ids = self.ids;
        let known =
            domain.id_types.iter().map(|id_type| (id_type.label().word(self.language), ids.written(&id_type.name)));
        let other = ids.types().filter(|name| domain.id_type(name).is_none());
        let mut rows = Vec::from_iter(known.chain(other.map(|name| (name.clone(), ids.written(name)))));
        rows.retain(|(_, value)| value.is_some() || self.document.is_none());
        rows.into_iter().map(|(label, value)| self.row(&label, value.as_deref())).collect()
    }

    fn birth_date(&mut self) -> Option<Value> {
        let value = match self.document {
            Some(document) => Some(document.birth_date?.written(self.language)),
            None if self.form.ends_at_age().is_some() => None,
            None => return None,
        };
        Some(self.row(&Term("date.birth").word(self.language), value.as_deref()))
    }

    fn module(&mut self, part: &Part) -> Value {
        let title = part.module.title.get(self.language);
        let title = title.and_then(|html| self.passages.add(Text::Title(html, MODULE_TITLE)));
        let text = self.body(&part.module.text);
        let answer = self.document.map(|document| document.answer(part));
        let boxes = Vec::from_iter(part.choices().into_iter().map(|choice| {
            json!({
                "caption": self.text(&choice.word(self.language)),
                "ticked": answer == Some(choice),
                "target": self.target(Target::Answer { module: part.name().to_owned(), answer: choice }),
            })
        }));
        // Boxes with no words of their own would seem to belong to the module above.
        let unworded = part.asks() && title.is_none() && text.is_none();
        let label = unworded.then(|| self.text(&part.module.label().word(self.language)));
        let answer = answer.and_then(|answer| self.answer(part, answer));
        let hint = self.hint(part);
        json!({ "title": title, "text": text, "label": label, "boxes": boxes, "answer": answer, "hint": hint })
    }

    /// The answer in words, for screen readers and for answers that have no box.
    fn answer(&mut self, part: &Part, answer: Answer) -> Option<String> {
        let matters = part.asks() || (part.holds_policies() && !answer.is_blank());
        let key = if part.choices().contains(&answer) { "answer" } else { "answer.recorded" };
        matters.then(|| self.say(key, &[("answer", answer.word(self.language))]))
    }

    /// On paper nothing enforces the rules, so they are spelt out.
    fn hint(&mut self, part: &Part) -> Option<String> {
        if self.document.is_some() || !part.asks() || !part.holds_policies() {
            return None;
        }
        let parent = self.form.parent_of(part).filter(|_| part.choices().iter().any(|choice| choice.is_yes()));
        let parent =
            parent.map(|parent| self.say("hint.parent", &[("module", parent.module.label().word(self.language))]));
        let mandatory = part.assigned.mandatory.then(|| self.say("hint.mandatory", &[]));
        [mandatory, parent].into_iter().flatten().reduce(|first, second| format!("{first} {second}"))
    }

    fn field(&mut self, field: &Field) -> Value {
        let label = field.label().word(self.language);
        let Some(document) = self.document else {
            let format = match field.kind {
                FieldType::Date => Some(field.pattern().word(self.language)),
                FieldType::Boolean => Some(self.phrase("field.boolean")),
                FieldType::String | FieldType::Integer | FieldType::Double => None,
            };
            let hints = Vec::from_iter(format.into_iter().chain(field.required.then(|| self.phrase("field.required"))));
            let label = if hints.is_empty() { label } else { format!("{label} ({})", hints.join(", ")) };
            return self.row(&label, None);
        };
        let value = document.fields.get(&field.name).cloned().unwrap_or_default();
        let value = match field.read(&value) {
            Ok(FieldValue::Boolean(is_true)) => self.phrase(&format!("field.{is_true}")),
            _ => value,
        };
        self.row(&label, Some(&value))
    }

    /// The template's signers, then whoever else signed.
    fn roles(&self) -> Vec<Role> {
        let mut roles = Vec::from_iter(self.form.template.signers.iter().map(|signer| signer.role.clone()));
        for signature in self.document.iter().flat_map(|document| &document.signatures) {
            if !roles.contains(&signature.role) {
                roles.push(signature.role.clone());
            }
        }
        roles
    }

    fn signature(&mut self, role: &Role) -> Value {
        let label = self.form.signer_label(role).word(self.language);
        let signature = self.document.and_then(|document| document.signature(role));
        let rows = match signature {
            Some(signature) => {
                let date = signature.signed_at.written(&self.form.domain.time_zone, self.language);
                let mut rows = vec![("signer.name", &signature.name)];
                if !signature.id.is_empty() {
                    rows.push(("signer.id", &signature.id));
                }
                rows.push(("signer.place", &signature.place));
                rows.push(("signer.date", &date));
                rows.into_iter().map(|(key, value)| self.row(&self.phrase(key), Some(value))).collect()
            }
            None if self.document.is_some() => Vec::new(),
            None => ["signer.name", "signer.place", "signer.date"].map(|key| self.row(&self.phrase(key), None)).into(),
        };
        let strokes = signature.and_then(|signature| signature.strokes.as_ref());
        let caption = match (self.document, signature, strokes) {
            (None, ..) => "signature",
            (_, None, _) => "signature.missing",
            (_, _, None) => "signature.paper",
            (_, Some(signature), _) => match signature.confirmation {
                Some(cdesk_model::Confirmation::Password(_)) => "signature.password",
                Some(cdesk_model::Confirmation::Vouched(_)) => "signature.vouched",
                None => "signature.drawn",
            },
        };
        json!({
            "label": self.text(&label),
            "rows": rows,
            "strokes": strokes.map(signature::in_millimetres),
            "alt": self.say("signature.alt", &[("role", label.clone())]),
            "caption": self.say(caption, &[]),
            "open": self.document.is_none() || strokes.is_some(),
            "target": self.target(Target::Signature { role: role.clone() }),
        })
    }

    fn evidence(&mut self) -> Option<Evidence<'_>> {
        Some(Evidence { form: self.form, document: self.document?, job: &mut self.passages.job })
    }
}
