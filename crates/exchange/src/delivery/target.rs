//! Where documents go, and the rules for what may be entered there.

use std::path::Path;

use cdesk_model::{Problem, Result};
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use url::{Host, Url};

use super::{fault, transport};
use crate::fhir::MiiEdition;

const LONGEST_NAME: usize = 80;
const LONGEST_WAIT: u16 = 600;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum TargetKind {
    #[default]
    Fhir,
    Gics,
    Uz,
    Folder,
}

impl TargetKind {
    /// In the order in which they are offered.
    pub const ALL: &[Self] = &[Self::Fhir, Self::Gics, Self::Uz, Self::Folder];

    /// As in JSON and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fhir => "fhir",
            Self::Gics => "gics",
            Self::Uz => "uz",
            Self::Folder => "folder",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum TargetLogin {
    #[default]
    None,
    Basic,
    Bearer,
    /// OAuth2 with client credentials.
    Oauth,
    Certificate,
}

/// Everything about a target that is no secret. An empty text is a setting not made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Target {
    pub name: String,
    pub domain: String,
    pub kind: TargetKind,
    /// The server's base address, or the folder.
    pub address: String,
    pub mii: MiiEdition,
    pub login: TargetLogin,
    /// The user name, or the OAuth2 client's id.
    pub user: String,
    pub token_address: String,
    pub scope: String,
    /// In PEM, the authorities to trust in place of the system's.
    pub authority: String,
    pub proxy: String,
    pub proxy_user: String,
    pub allow_plain_http: bool,
    /// How long the server may be silent.
    pub timeout_seconds: u16,
    /// The identifier system under which a UZ Core server knows the patients.
    pub id_system: String,
}

impl Default for Target {
    fn default() -> Self {
        Self {
            name: String::new(),
            domain: String::new(),
            kind: TargetKind::default(),
            address: String::new(),
            mii: MiiEdition::default(),
            login: TargetLogin::default(),
            user: String::new(),
            token_address: String::new(),
            scope: String::new(),
            authority: String::new(),
            proxy: String::new(),
            proxy_user: String::new(),
            allow_plain_http: false,
            timeout_seconds: 30,
            id_system: String::new(),
        }
    }
}

/// These go into the store and never come out again. When a target is changed, one left out stays as it is.
#[derive(Clone, Default, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[ts(optional_fields = nullable)]
pub struct Credentials {
    /// The password, token or client secret.
    pub secret: Option<String>,
    /// In PEM, the client's certificate chain and its private key. Shown to the server whatever the login.
    pub certificate: Option<String>,
    pub proxy_password: Option<String>,
}

impl Target {
    pub fn tidied(mut self) -> Self {
        for text in [&mut self.name, &mut self.address, &mut self.user, &mut self.token_address, &mut self.proxy] {
            *text = text.trim().to_owned();
        }
        self
    }

    pub fn name_problem(&self) -> Option<Problem> {
        let is_too_long = self.name.chars().count() > LONGEST_NAME;
        let is_unusable = self.name.is_empty() || is_too_long || self.name.contains(char::is_control);
        is_unusable.then(|| fault::name_unusable(LONGEST_NAME))
    }

    /// What is wrong with the address, if it is to be a folder.
    pub fn folder_problems(&self) -> Vec<Problem> {
        if Path::new(&self.address).is_absolute() { Vec::new() } else { vec![fault::folder_not_absolute()] }
    }

    /// What is wrong with the address, login and network settings of an HTTP server, without asking it.
    pub fn http_problems(&self, credentials: &Credentials) -> Vec<Problem> {
        let mut problems = Vec::new();
        problems.extend(self.url(&self.address).err());
        if self.login == TargetLogin::Oauth {
            problems.extend(self.url(&self.token_address).err());
        }
        problems.extend(self.login_problem(credentials));
        if !(1..=LONGEST_WAIT).contains(&self.timeout_seconds) {
            problems.push(fault::timeout_unusable(usize::from(LONGEST_WAIT)));
        }
        problems.extend(transport::agent(self, credentials).err());
        problems
    }

    fn login_problem(&self, credentials: &Credentials) -> Option<Problem> {
        let secret = given(&credentials.secret);
        let certificate = given(&credentials.certificate);
        match self.login {
            TargetLogin::Basic | TargetLogin::Oauth if self.user.is_empty() => Some(fault::user_missing()),
            TargetLogin::Basic | TargetLogin::Bearer | TargetLogin::Oauth if secret.is_none() => {
                Some(fault::secret_missing())
            }
            TargetLogin::Bearer if !secret.is_some_and(is_token) => Some(fault::token_unusable()),
            TargetLogin::Certificate if certificate.is_none() => Some(fault::certificate_unusable()),
            _ => None,
        }
    }

    /// Fills in what was not entered again, unless that would show it to another host than it was given for.
    pub fn credentials(&self, entered: Credentials, before: &Self, stored: Credentials) -> Credentials {
        let keeps_secret = self.login == before.login
            && is_same_origin(&self.address, &before.address)
            && is_same_origin(&self.token_address, &before.token_address);
        let keeps_proxy_password = self.proxy == before.proxy;
        Credentials {
            secret: entered.secret.or(stored.secret.filter(|_| keeps_secret)),
            certificate: entered.certificate.or(stored.certificate),
            proxy_password: entered.proxy_password.or(stored.proxy_password.filter(|_| keeps_proxy_password)),
        }
    }

    /// An address that this target may speak to.
    pub(super) fn url(&self, text: &str) -> Result<Url, Problem> {
        let url = web_address(text)?;
        let stays_here = is_loopback(&url)
            && (self.proxy.is_empty() || web_address(&self.proxy).is_ok_and(|proxy| is_loopback(&proxy)));
        if url.scheme() == "https" || stays_here || self.allow_plain_http {
            Ok(url)
        } else {
            Err(fault::plain_http(text))
        }
    }
}

pub(super) fn web_address(text: &str) -> Result<Url, Problem> {
    match Url::parse(text) {
        Ok(url) if !url.username().is_empty() || url.password().is_some() => Err(fault::address_holds_login()),
        Ok(url) if ["http", "https"].contains(&url.scheme()) && url.query().is_none() && url.fragment().is_none() => {
            Ok(url)
        }
        _ => Err(fault::address_unusable(text)),
    }
}

fn is_same_origin(one: &str, other: &str) -> bool {
    match (Url::parse(one), Url::parse(other)) {
        _ if one == other => true,
        (Ok(one), Ok(other)) => one.origin() == other.origin(),
        _ => false,
    }
}

fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        host => host == Some(Host::Domain("localhost")),
    }
}

pub(super) fn given(secret: &Option<String>) -> Option<&str> {
    secret.as_deref().filter(|text| !text.is_empty())
}

/// Whether it can stand in a header.
pub(super) fn is_token(text: &str) -> bool {
    text.trim().bytes().all(|byte| byte.is_ascii_graphic())
}
