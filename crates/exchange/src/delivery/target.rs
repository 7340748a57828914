//! Where documents go, and the rules for what may be entered there.

use cdesk_model::{Error, Problem, Result};
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use url::{Host, Url};

use super::{fault, transport};
use crate::fhir::MiiEdition;

const LONGEST_NAME: usize = 80;
const LONGEST_WAIT: u16 = 600;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum TargetKind {
    #[default]
    Fhir,
    Gics,
    Uz,
    Folder,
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

    /// Everything that can be known to be wrong without the network.
    pub fn check(&self, credentials: &Credentials) -> Result<()> {
        let is_bad_name =
            self.name.is_empty() || self.name.chars().count() > LONGEST_NAME || self.name.contains(char::is_control);
        let mut problems = Vec::from_iter(is_bad_name.then(|| fault::name_unusable(LONGEST_NAME)));
        if self.kind == TargetKind::Folder {
            problems.extend((!std::path::Path::new(&self.address).is_absolute()).then(fault::folder_not_absolute));
            return Error::if_any(problems);
        }
        problems.extend(self.url(&self.address).err());
        problems.extend((self.login == TargetLogin::Oauth).then(|| self.url(&self.token_address).err()).flatten());
        let secret = given(&credentials.secret);
        let certificate = given(&credentials.certificate);
        problems.extend(match self.login {
            TargetLogin::Basic | TargetLogin::Oauth if self.user.is_empty() => Some(fault::user_missing()),
            TargetLogin::Basic | TargetLogin::Bearer | TargetLogin::Oauth if secret.is_none() => {
                Some(fault::secret_missing())
            }
            TargetLogin::Bearer if !secret.is_some_and(is_token) => Some(fault::token_unusable()),
            TargetLogin::Certificate if certificate.is_none() => Some(fault::certificate_unusable()),
            _ => None,
        });
        let is_odd_wait = !(1..=LONGEST_WAIT).contains(&self.timeout_seconds);
        problems.extend(is_odd_wait.then(|| fault::timeout_unusable(usize::from(LONGEST_WAIT))));
        problems.extend(transport::agent(self, credentials).err());
        Error::if_any(problems)
    }

    /// Fills in what was not entered again, unless that would show it to another host than it was given for.
    pub fn credentials(&self, entered: Credentials, before: &Self, stored: Credentials) -> Credentials {
        let same = |a: &str, b: &str| {
            a == b || Url::parse(a).is_ok_and(|a| Url::parse(b).is_ok_and(|b| a.origin() == b.origin()))
        };
        let same_hosts = same(&self.address, &before.address) && same(&self.token_address, &before.token_address);
        Credentials {
            secret: entered.secret.or(stored.secret.filter(|_| same_hosts && self.login == before.login)),
            certificate: entered.certificate.or(stored.certificate),
            proxy_password: entered.proxy_password.or(stored.proxy_password.filter(|_| self.proxy == before.proxy)),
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
