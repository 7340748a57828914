//! Reads the key and certificates of a PKCS #12 file that is encrypted with AES, as OpenSSL 3 and Windows write it.
//!
//! Not through `p12-keystore`, which refuses a file whose checksum is of the newer kind, PBMAC1.

use cdesk_model::{Problem, Result};
use cms::content_info::ContentInfo;
use cms::encrypted_data::EncryptedData;
use der::asn1::OctetString;
use der::oid::db::rfc5911;
use der::{Any, Decode, Encode};
use pkcs5::pbes2;
use pkcs12::cert_type::CertBag;
use pkcs12::pbe_params::EncryptedPrivateKeyInfo;
use pkcs12::pfx::Pfx;
use pkcs12::safe_bag::SafeContents;
use x509_cert::Certificate;
use x509_cert::spki::AlgorithmIdentifierOwned;

use crate::fault;

const LARGEST_FILE: usize = 64 << 10;
/// Their PDF string must stay within what PDF/A allows.
const LARGEST_CHAIN: usize = 24 << 10;
const MOST_ROUNDS: u32 = 1_000_000;

fn unreadable(_: der::Error) -> Problem {
    fault::certificate_unreadable()
}

/// The key as PKCS #8, and the certificates in any order.
pub fn read(file: &[u8], password: &str) -> Result<(Vec<u8>, Vec<Certificate>), Problem> {
    if file.len() > LARGEST_FILE {
        return Err(fault::certificate_unreadable());
    }
    let pfx = Pfx::from_der(file).map_err(unreadable)?;
    let content = pfx.auth_safe.content.decode_as::<OctetString>().map_err(unreadable)?;
    let safes = Vec::<ContentInfo>::from_der(content.as_bytes()).map_err(unreadable)?;
    let mut key = None;
    let mut chain = Vec::new();
    let mut chain_size = 0;
    for safe in safes {
        for bag in bags(&safe, password)? {
            let value = Any::from_der(&bag.bag_value).map_err(unreadable)?;
            match bag.bag_id {
                pkcs12::PKCS_12_KEY_BAG_OID => key = Some(value.value().to_vec()),
                pkcs12::PKCS_12_PKCS8_KEY_BAG_OID => {
                    let info = EncryptedPrivateKeyInfo::from_der(value.value()).map_err(unreadable)?;
                    key = Some(decrypt(&info.encryption_algorithm, &info.encrypted_data, password)?);
                }
                pkcs12::PKCS_12_CERT_BAG_OID => {
                    let der = CertBag::from_der(value.value()).map_err(unreadable)?.cert_value;
                    let certificate = Certificate::from_der(der.as_bytes()).map_err(unreadable)?;
                    if !chain.contains(&certificate) {
                        chain_size += der.as_bytes().len();
                        chain.push(certificate);
                    }
                }
                _ => {}
            }
        }
    }
    if chain_size > LARGEST_CHAIN {
        return Err(fault::certificate_unreadable());
    }
    Ok((key.ok_or_else(fault::certificate_incomplete)?, chain))
}

fn bags(safe: &ContentInfo, password: &str) -> Result<SafeContents, Problem> {
    let plain = if safe.content_type == rfc5911::ID_ENCRYPTED_DATA {
        let info = safe.content.decode_as::<EncryptedData>().map_err(unreadable)?.enc_content_info;
        let encrypted = info.encrypted_content.ok_or_else(fault::certificate_unreadable)?;
        decrypt(&info.content_enc_alg, &encrypted, password)?
    } else {
        safe.content.decode_as::<OctetString>().map_err(unreadable)?.into_bytes()
    };
    SafeContents::from_der(&plain).map_err(unreadable)
}

fn decrypt(algorithm: &AlgorithmIdentifierOwned, data: &OctetString, password: &str) -> Result<Vec<u8>, Problem> {
    let parameters = algorithm.parameters.to_der().map_err(unreadable)?;
    let scheme = pbes2::Parameters::from_der(&parameters).map_err(|_| fault::certificate_cipher_unsupported())?;
    let has_usable_rounds = scheme.kdf.pbkdf2().is_some_and(|kdf| kdf.iteration_count <= MOST_ROUNDS);
    if algorithm.oid != pbes2::PBES2_OID || !has_usable_rounds {
        return Err(fault::certificate_cipher_unsupported());
    }
    let plain = scheme.decrypt(password, data.as_bytes()).ok();
    // One wrong password in 256 yields a valid padding, but no DER.
    plain.filter(|plain| Any::from_der(plain).is_ok()).ok_or_else(fault::certificate_password_wrong)
}
