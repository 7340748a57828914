//! The PAdES seal of a signed form: baseline B-B, SHA-256, with no time stamp, since there may be no network.
//!
//! `key` makes and uses keys, `pkcs12` reads a site's own, `signature` is the CMS structure, `pdf` its place in a PDF.

mod key;
mod pdf;
mod pkcs12;
mod signature;

use cdesk_model::{Bytes, Digest, Moment, Result};
use der::{Decode, Encode};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use x509_cert::Certificate;
use x509_cert::name::Name;

use crate::fault;

/// A private key with its certificates, its own first.
#[derive(Clone, Serialize, Deserialize)]
pub struct Seal {
    /// PKCS #8.
    key: Bytes,
    chain: Vec<Bytes>,
}

/// What a certificate says. Anyone can make one with any name: only the fingerprint tells whose it is.
#[derive(Clone, Debug, PartialEq)]
pub struct Holder {
    pub name: String,
    /// Nothing if the certificate is self-signed.
    pub issuer: Option<String>,
    /// SHA-256 of the certificate.
    pub fingerprint: Digest,
    pub valid_from: Timestamp,
    pub valid_until: Timestamp,
}

impl Seal {
    /// A new P-256 key with a self-signed certificate that does not expire.
    pub fn generate(name: &str) -> Result<Self> {
        Ok(key::generate(name).ok_or_else(|| fault::seal_failed("key"))?)
    }

    /// From a `.p12` or `.pfx` file.
    pub fn import(file: &[u8], password: &str) -> Result<Self> {
        let (key, mut chain) = pkcs12::read(file, password)?;
        let signer = key::Signer::read(&key).ok_or_else(fault::certificate_key_unsupported)?;
        let own = chain.iter().position(|certificate| signer.belongs_to(certificate));
        let own = own.ok_or_else(fault::certificate_incomplete)?;
        // The key's own certificate goes first, and the others keep their order.
        chain[..=own].rotate_right(1);
        if !chain.first().is_some_and(key::may_sign) {
            return Err(fault::certificate_not_for_signing().into());
        }
        let chain = chain.iter().map(|certificate| certificate.to_der().map(Bytes)).collect::<der::Result<_>>();
        Ok(Self { key: Bytes(key), chain: chain.map_err(|_| fault::certificate_unreadable())? })
    }

    pub fn holder(&self) -> Result<Holder> {
        let certificate = Certificate::from_der(self.certificate()).ok();
        Ok(certificate.as_ref().and_then(Holder::of).ok_or_else(fault::certificate_unreadable)?)
    }

    /// In DER, for others to trust.
    pub fn certificate(&self) -> &[u8] {
        self.chain.first().map_or(&[], |own| &own.0)
    }

    /// Appends the seal. Every byte of the PDF stays as it is.
    pub(crate) fn append_to(&self, pdf: Vec<u8>, at: Moment) -> Result<Vec<u8>> {
        // Beside the certificates: the signature, the attributes, and the issuer's name once more.
        let room = self.chain.iter().map(|certificate| certificate.0.len()).sum::<usize>() + 2048;
        pdf::sign(pdf, at, room, |covered| signature::make(self, covered))
    }
}

/// Whose seal the PDF bears. Refuses if it has none, or if any byte was changed or added since.
pub fn check(pdf: &[u8]) -> Result<Holder> {
    let (covered, signature) = pdf::signed_parts(pdf)?;
    let certificate = signature::check(&signature, covered).ok_or_else(fault::seal_broken)?;
    Ok(Holder::of(&certificate).ok_or_else(fault::seal_broken)?)
}

impl Holder {
    fn of(certificate: &Certificate) -> Option<Self> {
        let fields = &certificate.tbs_certificate;
        let time = |time: x509_cert::time::Time| {
            Timestamp::from_second(time.to_unix_duration().as_secs() as i64).unwrap_or(Timestamp::MAX)
        };
        Some(Self {
            name: common_name(&fields.subject),
            issuer: (fields.issuer != fields.subject).then(|| common_name(&fields.issuer)),
            fingerprint: Digest::of(certificate.to_der().ok()?),
            valid_from: time(fields.validity.not_before),
            valid_until: time(fields.validity.not_after),
        })
    }

    pub fn is_valid_at(&self, time: Timestamp) -> bool {
        (self.valid_from..=self.valid_until).contains(&time)
    }
}

fn common_name(name: &Name) -> String {
    let common = name.0.iter().flat_map(|part| part.0.iter()).find(|attribute| attribute.oid == key::COMMON_NAME);
    let text = common.and_then(|attribute| match attribute.value.decode_as::<der::asn1::BmpString>() {
        Ok(wide) => Some(wide.to_string()),
        Err(_) => String::from_utf8(attribute.value.value().to_vec()).ok(),
    });
    text.unwrap_or_else(|| name.to_string())
}
