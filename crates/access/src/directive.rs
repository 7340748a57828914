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
    /// Absent for any purpose.
    purpose: Option<String>,
    /// As `system/code`. Absent for any environment.
    environment: Option<String>,
    period: Span,
    pub criteria: Criteria,
}

/// Each list that is not empty must be met by one of its members.
#[derive(Clone, Debug, Default)]
pub struct Criteria {
    types: Vec<String>,
    /// Single resources, as `Type/id`.
    instances: Vec<String>,
    /// Values of `meta.source`.
    sources: Vec<String>,
    /// The tags of one member must all be present.
    tags: Vec<Vec<Token<'static>>>,
    labels: Vec<Label>,
}

#[derive(Clone, Debug)]
enum Label {
    Exactly(String),
    /// A permit reaches down from its level of confidentiality, given as a position in [`LEVELS`].
    UpTo(usize),
    /// A deny reaches up.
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
        check_all_is_enforced(provision)?;
        let purposes = items(&provision["purpose"]);
        let purpose = at_most_one(purposes, "provision.purpose", |coding| code_in(PURPOSES, coding))?;
        let environment = at_most_one(environment_codings(provision), "Environment", environment)?;
        let period = Span::of_period(&provision["period"], zone);
        let period = period.ok_or_else(|| fault::element_unusable("provision.period"))?;
        let criteria = Criteria::read(provision, permits)?;
        Ok(Self { permits, actors, purpose, environment, period, criteria })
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

fn check_all_is_enforced(provision: &Value) -> Result<(), Problem> {
    for (key, value) in provision.as_object().into_iter().flatten() {
        let is_known = ELEMENTS.contains(&key.trim_start_matches('_'));
        if !is_known && !items(value).is_empty() {
            return Err(fault::element_unusable(format!("provision.{key}")));
        }
    }
    let actions = &provision["action"];
    let is_about_access = items(actions).is_empty() || codings(actions).any(|action| action["code"] == "access");
    if !is_about_access {
        return Err(fault::element_unusable("provision.action"));
    }
    for extension in items(&provision["extension"]) {
        let url = text(&extension["url"]);
        let is_known = url.strip_prefix(GOOGLE).is_some_and(|name| EXTENSIONS.contains(&name));
        if url.contains("//g.co/") && !is_known {
            return Err(fault::element_unusable(url));
        }
    }
    Ok(())
}

/// An extension without a coding stands for itself, so that it is refused and not overlooked.
fn environment_codings(provision: &Value) -> impl Iterator<Item = &Value> {
    google(provision, "Environment").flat_map(|extension| {
        let found = items(&extension["valueCodeableConcept"]["coding"]);
        if found.is_empty() { std::slice::from_ref(extension) } else { found }
    })
}

fn environment(coding: &Value) -> Option<String> {
    let token = token(coding).filter(|token| !token.system.is_empty())?;
    Some(format!("{}/{}", token.system, token.value))
}

impl Criteria {
    fn read(provision: &Value, permits: bool) -> Result<Self, Problem> {
        let labels = items(&provision["securityLabel"]);
        Ok(Self {
            types: all(items(&provision["class"]), "provision.class", |coding| code_in(RESOURCE_TYPES, coding))?,
            instances: all(items(&provision["data"]), "provision.data", |data| instance(data, permits))?,
            sources: all(google(provision, "DataSource"), "DataSource", |source| filled(&source["valueUri"]))?,
            tags: all(google(provision, "DataTag"), "DataTag", tags)?,
            labels: all(labels, "provision.securityLabel", |coding| label(coding, permits))?,
        })
    }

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

/// Reads each value. One that cannot be read makes the whole `element` unusable.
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
    let names_one_resource = data["meaning"] == "instance" && name.contains('/');
    let is_surely_ours = name == written;
    (names_one_resource && (is_surely_ours || !permits)).then(|| name.to_owned())
}

fn tags(extension: &Value) -> Option<Vec<Token<'static>>> {
    let nested = Vec::from_iter(google(extension, "DataTag"));
    let members = if nested.is_empty() { vec![extension] } else { nested };
    members.into_iter().map(|member| token(&member["valueCoding"])).collect()
}

fn label(coding: &Value, permits: bool) -> Option<Label> {
    match code_in(CONFIDENTIALITY, coding).and_then(|code| level(&code)) {
        Some(level) if permits => Some(Label::UpTo(level)),
        Some(level) => Some(Label::From(level)),
        None => code_in(LABELS, coding).map(Label::Exactly),
    }
}
