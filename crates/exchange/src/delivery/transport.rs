//! The connection to a target: TLS, proxy and timeouts.

use std::sync::{Arc, LazyLock};
use std::time::Duration;

use cdesk_model::Problem;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use ureq::tls::{Certificate, ClientCert, PrivateKey, RootCerts, TlsConfig};
use ureq::{Agent, Proxy, ProxyProtocol};

use super::target::{given, web_address};
use super::{Credentials, Target, fault};

/// Enough for a large scan on a slow line.
const LONGEST_REQUEST: Duration = Duration::from_mins(15);

static SYSTEM_ROOTS: LazyLock<RootCerts> =
    LazyLock::new(|| RootCerts::new_with_certs(&converted(&rustls_native_certs::load_native_certs().certs)));

pub fn agent(target: &Target, credentials: &Credentials) -> Result<Agent, Problem> {
    let tls = TlsConfig::builder()
        .unversioned_rustls_crypto_provider(Arc::new(cryptography()))
        .root_certs(roots(target)?)
        .client_cert(given(&credentials.certificate).map(client_certificate).transpose()?);
    let timeout = Some(Duration::from_secs(target.timeout_seconds.into()));
    let config = Agent::config_builder()
        .tls_config(tls.build())
        // Never the environment's: where consents travel is the administrator's decision.
        .proxy(proxy(target, credentials)?)
        .max_redirects(0)
        .max_redirects_will_error(false)
        .http_status_as_error(false)
        .user_agent(concat!("ConsentDesk/", env!("CARGO_PKG_VERSION")))
        .timeout_resolve(timeout)
        .timeout_connect(timeout)
        .timeout_per_read(timeout)
        .timeout_per_write(timeout)
        .timeout_global(Some(LONGEST_REQUEST));
    Ok(config.build().new_agent())
}

#[expect(deprecated, reason = "it lacks post-quantum key exchange, but builds everywhere with a C compiler alone")]
fn cryptography() -> rustls::crypto::CryptoProvider {
    rustls::crypto::ring::default_provider()
}

fn roots(target: &Target) -> Result<RootCerts, Problem> {
    if target.authority.trim().is_empty() {
        return Ok(SYSTEM_ROOTS.clone());
    }
    let found = certificates(&target.authority);
    let (usable, _) = rustls::RootCertStore::empty().add_parsable_certificates(found.iter().cloned());
    if usable == 0 { Err(fault::authority_unusable()) } else { Ok(RootCerts::new_with_certs(&converted(&found))) }
}

fn client_certificate(pem: &str) -> Result<ClientCert, Problem> {
    let read = || {
        let chain = certificates(pem);
        let key = PrivateKeyDer::from_pem_slice(pem.as_bytes()).ok()?;
        // Tried here, because ureq panics on a key that is not the certificate's.
        rustls::sign::CertifiedKey::from_der(chain.clone(), key, &cryptography()).ok()?;
        Some(ClientCert::new_with_certs(&converted(&chain), PrivateKey::from_pem(pem.as_bytes()).ok()?))
    };
    read().ok_or_else(fault::certificate_unusable)
}

fn certificates(pem: &str) -> Vec<CertificateDer<'static>> {
    CertificateDer::pem_slice_iter(pem.as_bytes()).flatten().collect()
}

fn converted(certificates: &[CertificateDer]) -> Vec<Certificate<'static>> {
    certificates.iter().map(|der| Certificate::from_der(der).to_owned()).collect()
}

fn proxy(target: &Target, credentials: &Credentials) -> Result<Option<Proxy>, Problem> {
    if target.proxy.is_empty() {
        return Ok(None);
    }
    let url = web_address(&target.proxy)?;
    let mut proxy = Proxy::builder(if url.scheme() == "https" { ProxyProtocol::Https } else { ProxyProtocol::Http })
        .host(url.host_str().unwrap_or_default())
        .port(url.port_or_known_default().unwrap_or_default());
    if !target.proxy_user.is_empty() {
        proxy = proxy.username(&target.proxy_user).password(given(&credentials.proxy_password).unwrap_or_default());
    }
    proxy.build().map(Some).map_err(|_| fault::address_unusable(&target.proxy))
}
