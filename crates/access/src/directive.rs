//! What a Consent's provision says: to whom, and about which resources.

use cdesk_model::access::{CONFIDENTIALITY, GOOGLE, LABELS, LEVELS, PURPOSES, RESOURCE_TYPES};
use cdesk_model::{Problem, Zone};
use jiff::Timestamp;
use serde_json::Value;

use crate::resource::{Meta, Token};
use crate::span::Span;
use crate::tree::{codings, items, local_part, text, unversioned};
use crate::{Scope, fault};

/// The elements of a provision that are enforced, or that do not narrow it.
const ELEMENTS: [&str; 10] =
    ["id", "extension", "type", "period", "actor", "action", "securityLabel", "purpose", "class", "data"];
const EXTENSIONS: [&str; 3] = ["Environment", "DataSource", "DataTag"];

/// One directive for each actor.
#[derive(Debug)]
pub struct Provision {
    pub permits: bool,
    actors: Vec<String>,
    purpose: Option<String>,
    environment: Option<String>,
    period: Span,
    pub criteria: Criteria,
}

/// Each list that is not empty must be met by one of its members.
#[derive(Clone, Debug, Default)]
pub struct Criteria {
    types: Vec<String>,
    instances: Vec<String>,
    sources: Vec<String>,
    /// The tags of one member must all be present.
    tags: Vec<Vec<Token<'static>>>,
    labels: Vec<Label>,
}

#[derive(Clone, Debug)]
enum Label {
    Exactly(String),
    UpTo(usize),
    From(usize),
}

impl Provision {
    /// Fails on anything that it would have to ignore, since that would widen a permit.
    pub fn read(provision: &Value, zone: &Zone) -> Result<Self, Problem> {
        if !items(&provision["provision"]).is_empty() {
            return Err(fault::provisions_nested());
        }
        let actors = all(items(&provision["actor"]), "provision.actor", actor)?;
        if actors.is_empty() {
            return Err(fault::actor_missing());
        }
        let permits = match text(&provision["type"]) {
            "permit" => true,
            "deny" => false,
            _ => return Err(fault::element_unusable("provision.type")),
        };
        let actions = &provision["action"];
        let other_action = !items(actions).is_empty() && !codings(actions).any(|action| action["code"] == "access");
        let mut keys = provision.as_object().into_iter().flatten().map(|(key, _)| key.as_str());
        let unsupported =
            keys.find(|key| !ELEMENTS.contains(&key.trim_start_matches('_')) && !items(&provision[key]).is_empty());
        if let Some(key) = unsupported.or(other_action.then_some("action")) {
            return Err(fault::element_unusable(format!("provision.{key}")));
        }
        let mut urls = items(&provision["extension"]).iter().map(|extension| text(&extension["url"]));
        let is_known = |url: &str| url.strip_prefix(GOOGLE).is_some_and(|name| EXTENSIONS.contains(&name));
        if let Some(misspelt) = urls.find(|url| url.contains("//g.co/") && !is_known(url)) {
            return Err(fault::element_unusable(misspelt));
        }
        let environments = Vec::from_iter(google(provision, "Environment").flat_map(|extension| {
            let found = items(&extension["valueCodeableConcept"]["coding"]);
            if found.is_empty() { std::slice::from_ref(extension) } else { found }
        }));
        let environment = |coding| {
            token(coding)
                .filter(|token| !token.system.is_empty())
                .map(|token| format!("{}/{}", token.system, token.value))
        };
        Ok(Self {
            permits,
            actors,
            purpose: at_most_one(items(&provision["purpose"]), "provision.purpose", |coding| {
                code_in(PURPOSES, coding)
            })?,
            environment: at_most_one(environments, "Environment", environment)?,
            period: Span::of_period(&provision["period"], zone)
                .ok_or_else(|| fault::element_unusable("provision.period"))?,
            criteria: Criteria {
                types: all(items(&provision["class"]), "provision.class", |coding| code_in(RESOURCE_TYPES, coding))?,
                instances: all(items(&provision["data"]), "provision.data", |data| instance(data, permits))?,
                sources: all(google(provision, "DataSource"), "DataSource", |source| filled(&source["valueUri"]))?,
                tags: all(google(provision, "DataTag"), "DataTag", tags)?,
                labels: all(items(&provision["securityLabel"]), "provision.securityLabel", |coding| {
                    label(coding, permits)
                })?,
            },
        })
    }

    /// The directives that apply to the request, each written as a scope after its effect.
    pub fn directives_for(&self, scope: &Scope, at: Timestamp) -> Vec<String> {
        let applies = self.period.covers(at)
            && self.purpose.as_ref().is_none_or(|purpose| scope.purposes.contains(purpose))
            && self.environment.as_ref().is_none_or(|environment| scope.environments.contains(environment));
        let written = |actor| {
            let purpose = self.purpose.as_ref().map(|code| format!(" purp/v3/{code}")).unwrap_or_default();
            let environment = self.environment.as_ref().map(|name| format!(" env/{name}")).unwrap_or_default();
            format!("{} actor/{actor}{purpose}{environment}", if self.permits { "permit" } else { "deny" })
        };
        self.actors.iter().filter(|actor| applies && scope.actors.contains(*actor)).map(written).collect()
    }
}

impl Criteria {
    /// `meta` is absent for a resource that is not there. `unseen` is then the answer to all that depends on it.
    pub fn cover(&self, kind: &str, id: &str, meta: Option<&Meta>, unseen: bool) -> bool {
        self.admit(kind)
            && met(&self.instances, |instance| instance.split_once('/') == Some((kind, id)))
            && met(&self.sources, |source| meta.map_or(unseen, |meta| meta.source == *source))
            && met(&self.tags, |tags| meta.map_or(unseen, |meta| tags.iter().all(|tag| meta.tags.contains(tag))))
            && met(&self.labels, |label| meta.map_or(unseen, |meta| label.covers(&meta.security)))
    }

    /// Whether a resource of this type could be covered.
    pub fn admit(&self, kind: &str) -> bool {
        met(&self.types, |wanted| wanted == kind)
            && met(&self.instances, |instance| instance.split('/').next() == Some(kind))
    }
}

fn met<T>(wanted: &[T], test: impl Fn(&T) -> bool) -> bool {
    wanted.is_empty() || wanted.iter().any(test)
}

impl Label {
    /// Of several levels on one resource, the highest holds.
    fn covers(&self, labels: &[Token]) -> bool {
        let highest = || {
            let levels = labels.iter().filter(|label| label.system == CONFIDENTIALITY);
            levels.map(|label| level(&label.value).unwrap_or(LEVELS.len())).max()
        };
        match self {
            Self::Exactly(code) => labels.iter().any(|label| label.system == LABELS && label.value == *code),
            Self::UpTo(most) => highest().is_some_and(|level| level <= *most),
            Self::From(least) => highest().is_some_and(|level| level >= *least),
        }
    }
}

fn level(code: &str) -> Option<usize> {
    LEVELS.iter().position(|level| *level == code)
}

/// The extensions of Google's that have this name.
pub fn google<'a>(owner: &'a Value, name: &'a str) -> impl Iterator<Item = &'a Value> {
    items(&owner["extension"])
        .iter()
        .filter(move |extension| text(&extension["url"]).strip_prefix(GOOGLE) == Some(name))
}

fn all<'a, T>(
    values: impl IntoIterator<Item = &'a Value>,
    element: &str,
    read: impl Fn(&'a Value) -> Option<T>,
) -> Result<Vec<T>, Problem> {
    values.into_iter().map(|value| read(value).ok_or_else(|| fault::element_unusable(element))).collect()
}

fn at_most_one<'a, T>(
    values: impl IntoIterator<Item = &'a Value>,
    element: &str,
    read: impl Fn(&'a Value) -> Option<T>,
) -> Result<Option<T>, Problem> {
    let mut found = all(values, element, read)?;
    if found.len() > 1 { Err(fault::element_repeated(element)) } else { Ok(found.pop()) }
}

fn filled(value: &Value) -> Option<String> {
    value.as_str().filter(|text| !text.is_empty()).map(str::to_owned)
}

fn code_in(system: &str, coding: &Value) -> Option<String> {
    filled(&coding["code"]).filter(|_| coding["system"] == system)
}

fn token(coding: &Value) -> Option<Token<'static>> {
    Some(Token { system: text(&coding["system"]).to_owned().into(), value: filled(&coding["code"])?.into() })
}

fn actor(actor: &Value) -> Option<String> {
    let may_read = |role: &Value| matches!(text(&role["code"]), "GRANTEE" | "HPOWATT");
    let name = filled(&actor["reference"]["reference"]).filter(|name| name.split('/').count() == 2)?;
    (actor["role"].is_null() || codings(&actor["role"]).any(may_read)).then_some(name)
}

/// An address with a server or a version may mean another resource than ours, so it can only deny.
fn instance(data: &Value, permits: bool) -> Option<String> {
    let written = text(&data["reference"]["reference"]);
    let name = local_part(unversioned(written));
    (data["meaning"] == "instance" && name.contains('/') && (name == written || !permits)).then(|| name.to_owned())
}

fn tags(extension: &Value) -> Option<Vec<Token<'static>>> {
    let nested = Vec::from_iter(google(extension, "DataTag"));
    let members = if nested.is_empty() { vec![extension] } else { nested };
    members.into_iter().map(|member| token(&member["valueCoding"])).collect()
}

fn label(coding: &Value, permits: bool) -> Option<Label> {
    let ranked = code_in(CONFIDENTIALITY, coding).and_then(|code| level(&code));
    ranked.map(if permits { Label::UpTo } else { Label::From }).or_else(|| code_in(LABELS, coding).map(Label::Exactly))
}
