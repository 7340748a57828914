//! The flags that say where a target is and how to log in there.

use std::path::PathBuf;

use cdesk_desk::delivery::{Credentials, Target, TargetKindRow, TargetLogin};
use cdesk_desk::export::MiiEdition;
use cdesk_desk::files;
use cdesk_model::Result;
use cdesk_model::fault::cannot_read;

use crate::shell;

const SECRET: &str = "CDESK_TARGET_SECRET";

#[derive(clap::Args)]
pub struct Settings {
    /// The server's base address, or the folder
    #[arg(long)]
    pub url: Option<String>,
    /// The MII release that the receiver validates with [default: 2025]
    #[arg(long, value_name = "2025|2026")]
    mii: Option<MiiEdition>,
    /// The password, token or client secret is read from CDESK_TARGET_SECRET, else asked for [default: none]
    #[arg(long)]
    login: Option<Login>,
    /// The user name, or the OAuth2 client's id
    #[arg(long)]
    user: Option<String>,
    /// The OAuth2 token endpoint
    #[arg(long, value_name = "URL")]
    token_url: Option<String>,
    /// The OAuth2 scope
    #[arg(long)]
    scope: Option<String>,
    /// PEM with the client certificate and its key; give it twice if they are in two files
    #[arg(long, value_name = "FILE")]
    certificate: Vec<PathBuf>,
    /// PEM with the certificate authorities to trust in place of the system's
    #[arg(long, value_name = "FILE")]
    ca: Option<PathBuf>,
    /// An HTTP proxy. None is taken from the environment
    #[arg(long, value_name = "URL")]
    proxy: Option<String>,
    /// Its password is read from CDESK_PROXY_PASSWORD, else asked for
    #[arg(long, value_name = "USER")]
    proxy_user: Option<String>,
    /// Allow unencrypted HTTP to other machines
    #[arg(long, value_name = "true|false", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    allow_http: Option<bool>,
    /// How long the server may be silent [default: 30]
    #[arg(long, value_name = "SECONDS")]
    timeout: Option<u16>,
    /// The identifier system under which a UZ Core server knows the patients
    #[arg(long, value_name = "URI")]
    id_system: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Login {
    None,
    Basic,
    Bearer,
    /// OAuth2 client credentials, as with Keycloak
    Oauth,
    Certificate,
}

impl Settings {
    /// The target with every flag that was given, and the secrets that go with those.
    pub fn applied_to(self, mut target: Target) -> Result<(Target, Credentials)> {
        let text = |path: &PathBuf| Ok(files::read_text(path)? + "\n");
        let certificate =
            (!self.certificate.is_empty()).then(|| self.certificate.iter().map(text).collect::<Result<_>>());
        let proxy_user = self.proxy_user.as_ref().filter(|user| !user.is_empty());
        let credentials = Credentials {
            secret: match self.login {
                Some(Login::Basic | Login::Bearer | Login::Oauth) => Some(shell::password(SECRET, "Target's secret")?),
                _ => shell::variable(SECRET),
            },
            certificate: certificate.transpose()?,
            proxy_password: proxy_user
                .map(|_| shell::password("CDESK_PROXY_PASSWORD", "Proxy password"))
                .transpose()?,
        };
        let takes_folder = TargetKindRow::of(target.kind).abilities.takes_folder;
        let address = match self.url {
            Some(path) if takes_folder => Some(absolute(&path)?),
            other => other,
        };
        let texts = [
            (&mut target.address, address),
            (&mut target.user, self.user),
            (&mut target.token_address, self.token_url),
            (&mut target.scope, self.scope),
            (&mut target.authority, self.ca.as_ref().map(text).transpose()?),
            (&mut target.proxy, self.proxy),
            (&mut target.proxy_user, self.proxy_user),
            (&mut target.id_system, self.id_system),
        ];
        for (setting, given) in texts {
            if let Some(given) = given {
                *setting = given;
            }
        }
        target.mii = self.mii.unwrap_or(target.mii);
        target.allow_plain_http = self.allow_http.unwrap_or(target.allow_plain_http);
        target.timeout_seconds = self.timeout.unwrap_or(target.timeout_seconds);
        target.login = self.login.map_or(target.login, |login| match login {
            Login::None => TargetLogin::None,
            Login::Basic => TargetLogin::Basic,
            Login::Bearer => TargetLogin::Bearer,
            Login::Oauth => TargetLogin::Oauth,
            Login::Certificate => TargetLogin::Certificate,
        });
        Ok((target, credentials))
    }
}

fn absolute(path: &str) -> Result<String> {
    let absolute = std::path::absolute(path).map_err(|error| cannot_read(path, error.to_string()))?;
    Ok(absolute.display().to_string())
}
