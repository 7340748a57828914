//! Requests to one target, with its login. No request goes to any other host.

use std::cell::RefCell;

use cdesk_model::{Bytes, Result};
use serde_json::Value;
use ureq::Agent;
use ureq::http::{Method, Request};
use url::{Position, Url};

use super::target::{given, is_token};
use super::{Credentials, Failure, Outcome, Target, TargetLogin, fault, transport};
use crate::json::{self, items};

const FHIR_JSON: &str = "application/fhir+json";
const LARGEST_ANSWER: u64 = 256 << 20;
const MOST_REDIRECTS: usize = 5;
const MOST_PAGES: usize = 200;

pub struct Client {
    agent: Agent,
    pub(crate) target: Target,
    base: Url,
    secret: String,
    /// From the OAuth2 server; kept until the target refuses it.
    token: RefCell<Option<String>>,
}

pub(super) struct Response {
    status: u16,
    /// Null unless it is JSON.
    pub body: Value,
    pub etag: Option<String>,
    pub location: Option<String>,
    retry_after: Option<String>,
}

impl Client {
    pub fn new(target: &Target, credentials: &Credentials) -> Result<Self> {
        Ok(Self {
            agent: transport::agent(target, credentials)?,
            base: target.url(&target.address)?,
            secret: given(&credentials.secret).unwrap_or_default().to_owned(),
            target: target.clone(),
            token: RefCell::default(),
        })
    }

    /// Fails unless the server speaks this major version of FHIR. Gives the software's name, which may be empty.
    pub fn check_fhir_version(&self, major: u8) -> Outcome<String> {
        let about = self.get("metadata", "CapabilityStatement")?.body;
        if let Some(found) = about["fhirVersion"].as_str()
            && !found.starts_with(&format!("{major}."))
        {
            return Err(Failure::halted(fault::fhir_version_differs(found, format!("{major}.0"))));
        }
        let software = [&about["software"]["name"], &about["software"]["version"]];
        Ok(Vec::from_iter(software.into_iter().filter_map(Value::as_str)).join(" "))
    }

    /// Most servers show their metadata to anyone, so only a search proves the login.
    pub fn check_login(&self) -> Outcome<()> {
        self.get("Patient?identifier=urn%3Aconsent-desk%3Aconnection-test%7C0", "Bundle")?;
        Ok(())
    }

    /// The answer must be a resource of that type.
    pub(super) fn get(&self, path: &str, kind: &str) -> Outcome<Response> {
        self.request(Method::GET, self.url(path)?, &[], None)?.expect_type(kind)
    }

    pub(super) fn find(&self, path: &str, kind: &str) -> Outcome<Option<Value>> {
        match self.get(path, kind) {
            Err(failure) if failure.is_not_found() => Ok(None),
            other => other.map(|answer| Some(answer.body)),
        }
    }

    pub(super) fn post(&self, path: &str, body: &[u8]) -> Outcome<Response> {
        self.request(Method::POST, self.url(path)?, body, None)
    }

    pub(super) fn put(&self, path: &str, body: &[u8], if_match: Option<&str>) -> Outcome<Response> {
        self.request(Method::PUT, self.url(path)?, body, if_match)
    }

    /// The resources of that type on all pages. A part of them would pass for the whole, so that is a failure.
    pub(super) fn search(&self, query: &str, kind: &str) -> Outcome<Vec<Value>> {
        let mut found = Vec::new();
        let mut url = self.url(query)?;
        for _ in 0..MOST_PAGES {
            let page = self.request(Method::GET, url.clone(), &[], None)?.expect_type("Bundle")?.body;
            let before = found.len();
            found.extend(json::resources(&page, kind).into_iter().cloned());
            let next =
                items(&page["link"]).find(|link| link["relation"] == "next").and_then(|link| link["url"].as_str());
            let has_more =
                found.len() > before && page["total"].as_u64().is_some_and(|total| total > found.len() as u64);
            url = match next.map(|next| url.join(next)) {
                // Behind a reverse proxy, a server names itself by an inner address.
                Some(Ok(next)) => {
                    parsed(&format!("{}{}", &self.base[..Position::BeforePath], &next[Position::BeforePath..]))?
                }
                Some(Err(_)) => break,
                None if has_more => self.url(&format!("{query}&_offset={}", found.len()))?,
                None => return Ok(found),
            };
        }
        Err(Failure::rejected(fault::search_incomplete()))
    }

    fn url(&self, path: &str) -> Outcome<Url> {
        let base = self.base.as_str().trim_end_matches('/');
        parsed(&if path.is_empty() { base.to_owned() } else { format!("{base}/{path}") })
    }

    fn request(&self, method: Method, mut url: Url, body: &[u8], if_match: Option<&str>) -> Outcome<Response> {
        for _ in 0..=MOST_REDIRECTS {
            let has_old_token = self.token.borrow().is_some();
            let authorization = self.authorization()?;
            let headers = [
                ("Accept", Some(FHIR_JSON)),
                ("Content-Type", (method != Method::GET).then_some("application/fhir+json; charset=utf-8")),
                ("Authorization", authorization.as_deref()),
                ("If-Match", if_match),
                // HAPI would answer a repeated search from its cache.
                ("Cache-Control", Some("no-cache")),
            ];
            let answer = self.exchange(&method, &url, &headers, body)?;
            match answer.status {
                200..300 => return Ok(answer),
                401 if has_old_token => drop(self.token.take()),
                300..=399 => {
                    let next = answer.location.and_then(|location| url.join(&location).ok());
                    let keeps_method = method == Method::GET || matches!(answer.status, 307 | 308);
                    url = match next {
                        Some(next) if keeps_method && next.origin() == self.base.origin() => next,
                        other => {
                            let place = other.map(|next| next.origin().ascii_serialization() + next.path());
                            return Err(Failure::halted(fault::redirected(place.unwrap_or_default())));
                        }
                    };
                }
                status => return Err(Failure::of_status(status, &answer.body, answer.retry_after)),
            }
        }
        Err(Failure::halted(fault::redirected(url.origin().ascii_serialization())))
    }

    fn authorization(&self) -> Outcome<Option<String>> {
        Ok(match self.target.login {
            TargetLogin::None | TargetLogin::Certificate => None,
            TargetLogin::Basic => Some(basic(&self.target.user, &self.secret)),
            TargetLogin::Bearer => Some(format!("Bearer {}", self.secret.trim())),
            TargetLogin::Oauth => {
                let token = self.token.take().map_or_else(|| self.new_token(), Ok)?;
                self.token.replace(Some(token.clone()));
                Some(format!("Bearer {token}"))
            }
        })
    }

    fn new_token(&self) -> Outcome<String> {
        let Target { user, token_address, scope, .. } = &self.target;
        let encoded = |text: &str| String::from_iter(form_urlencoded::byte_serialize(text.as_bytes()));
        let scope = if scope.is_empty() { String::new() } else { format!("&scope={}", encoded(scope)) };
        let login = basic(&encoded(user), &encoded(&self.secret));
        let headers = [
            ("Accept", Some("application/json")),
            ("Content-Type", Some("application/x-www-form-urlencoded")),
            ("Authorization", Some(login.as_str())),
        ];
        let url = self.target.url(token_address).map_err(Failure::halted)?;
        let answer =
            self.exchange(&Method::POST, &url, &headers, format!("grant_type=client_credentials{scope}").as_bytes())?;
        let token = answer.body["access_token"].as_str().filter(|token| answer.status == 200 && is_token(token));
        token.map(String::from).ok_or_else(|| {
            let said = answer.body["error_description"].as_str().or(answer.body["error"].as_str()).unwrap_or("–");
            let problem = fault::token_refused(usize::from(answer.status), said);
            Failure { retry_after: answer.retry_after.clone(), ..Failure::halted(problem) }
        })
    }

    fn exchange(&self, method: &Method, url: &Url, headers: &[(&str, Option<&str>)], body: &[u8]) -> Outcome<Response> {
        let exchange = || {
            let headers = headers.iter().filter_map(|(name, value)| Some((*name, (*value)?)));
            let request = Request::builder().method(method).uri(url.as_str());
            let request = headers.fold(request, |request, (name, value)| request.header(name, value));
            let mut response = if method == Method::GET {
                self.agent.run(request.body(())?)
            } else {
                self.agent.run(request.body(body)?)
            }?;
            let bytes = response.body_mut().with_config().limit(LARGEST_ANSWER).read_to_vec()?;
            let header = |name| Some(response.headers().get(name)?.to_str().ok()?.to_owned());
            Ok(Response {
                status: response.status().as_u16(),
                body: serde_json::from_slice(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&bytes)).unwrap_or_default(),
                etag: header("ETag"),
                location: header("Location"),
                retry_after: header("Retry-After"),
            })
        };
        exchange().map_err(|error| Failure::of_transport(&error, &url[Position::BeforeHost..Position::AfterPort]))
    }
}

impl Response {
    /// A login page comes with status 200 too.
    pub fn expect_type(self, kind: &str) -> Outcome<Self> {
        match self.body["resourceType"].as_str() {
            Some(found) if found == kind => Ok(self),
            Some(_) => Err(Failure::unconfirmed(fault::not_confirmed())),
            None => Err(Failure::unconfirmed(fault::not_fhir(usize::from(self.status)))),
        }
    }
}

/// The id of a resource that a server sent, if it is safe in an address.
pub(super) fn id_of(resource: &Value) -> Option<&str> {
    let is_safe = |id: &&str| {
        id.contains(|c: char| c != '.') && id.chars().all(|c| c.is_ascii_alphanumeric() || "-._".contains(c))
    };
    resource["id"].as_str().filter(is_safe)
}

fn parsed(text: &str) -> Outcome<Url> {
    Url::parse(text).map_err(|error| Failure::halted(fault::address_unusable(error.to_string())))
}

fn basic(user: &str, password: &str) -> String {
    format!("Basic {}", Bytes(format!("{user}:{password}").into_bytes()))
}
