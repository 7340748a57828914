//! Keys and certificates: RSA from 2048 bits, P-256 and P-384.

use cdesk_model::Bytes;
use der::asn1::{BitString, ObjectIdentifier, OctetString, SetOfVec, UtcTime, Utf8StringRef};
use der::oid::AssociatedOid;
use der::oid::db::{rfc4519, rfc5912};
use der::{Any, DateTime, Encode};
use ring::rand::{SecureRandom, SystemRandom};
use ring::signature::{self as scheme, EcdsaKeyPair, KeyPair, RsaKeyPair, UnparsedPublicKey, VerificationAlgorithm};
use x509_cert::attr::AttributeTypeAndValue;
use x509_cert::ext::Extension;
use x509_cert::ext::pkix::{KeyUsage, KeyUsages};
use x509_cert::name::{RdnSequence, RelativeDistinguishedName};
use x509_cert::serial_number::SerialNumber;
use x509_cert::spki::{AlgorithmIdentifierOwned, SubjectPublicKeyInfoOwned};
use x509_cert::time::{Time, Validity};
use x509_cert::{Certificate, TbsCertificate, Version};

use super::Seal;

pub const COMMON_NAME: ObjectIdentifier = rfc4519::CN;
/// What X.509 allows a common name.
const LONGEST_NAME: usize = 64;

pub enum Signer {
    Rsa(RsaKeyPair),
    P256(EcdsaKeyPair),
    P384(EcdsaKeyPair),
}

impl Signer {
    pub fn read(pkcs8: &[u8]) -> Option<Self> {
        let curve = |curve| EcdsaKeyPair::from_pkcs8(curve, pkcs8, &SystemRandom::new()).ok();
        (curve(&scheme::ECDSA_P256_SHA256_ASN1_SIGNING).map(Self::P256))
            .or_else(|| curve(&scheme::ECDSA_P384_SHA384_ASN1_SIGNING).map(Self::P384))
            .or_else(|| RsaKeyPair::from_pkcs8(pkcs8).ok().map(Self::Rsa))
    }

    pub fn algorithm(&self) -> AlgorithmIdentifierOwned {
        let (oid, parameters) = match self {
            Self::Rsa(_) => (rfc5912::SHA_256_WITH_RSA_ENCRYPTION, Some(Any::null())),
            Self::P256(_) => (rfc5912::ECDSA_WITH_SHA_256, None),
            Self::P384(_) => (rfc5912::ECDSA_WITH_SHA_384, None),
        };
        AlgorithmIdentifierOwned { oid, parameters }
    }

    pub fn sign(&self, message: &[u8]) -> Option<Vec<u8>> {
        let random = SystemRandom::new();
        match self {
            Self::P256(key) | Self::P384(key) => Some(key.sign(&random, message).ok()?.as_ref().to_vec()),
            Self::Rsa(key) => {
                let mut signature = vec![0; key.public().modulus_len()];
                key.sign(&scheme::RSA_PKCS1_SHA256, &random, message, &mut signature).ok().map(|()| signature)
            }
        }
    }

    fn public_key(&self) -> &[u8] {
        match self {
            Self::Rsa(key) => key.public_key().as_ref(),
            Self::P256(key) | Self::P384(key) => key.public_key().as_ref(),
        }
    }

    pub fn belongs_to(&self, certificate: &Certificate) -> bool {
        self.public_key() == public_key(certificate)
    }
}

fn public_key(certificate: &Certificate) -> &[u8] {
    certificate.tbs_certificate.subject_public_key_info.subject_public_key.raw_bytes()
}

pub fn is_signed_by(certificate: &Certificate, algorithm: ObjectIdentifier, message: &[u8], signature: &[u8]) -> bool {
    let algorithm: &dyn VerificationAlgorithm = match algorithm {
        rfc5912::SHA_256_WITH_RSA_ENCRYPTION => &scheme::RSA_PKCS1_2048_8192_SHA256,
        rfc5912::ECDSA_WITH_SHA_256 => &scheme::ECDSA_P256_SHA256_ASN1,
        rfc5912::ECDSA_WITH_SHA_384 => &scheme::ECDSA_P384_SHA384_ASN1,
        _ => return false,
    };
    UnparsedPublicKey::new(algorithm, public_key(certificate)).verify(message, signature).is_ok()
}

pub fn may_sign(certificate: &Certificate) -> bool {
    let usage = certificate.tbs_certificate.get::<KeyUsage>();
    usage.is_ok_and(|usage| usage.is_none_or(|(_, usage)| usage.digital_signature() || usage.non_repudiation()))
}

pub fn generate(name: &str) -> Option<Seal> {
    let random = SystemRandom::new();
    let key = EcdsaKeyPair::generate_pkcs8(&scheme::ECDSA_P256_SHA256_ASN1_SIGNING, &random).ok()?.as_ref().to_vec();
    let signer = Signer::read(&key)?;
    let mut serial = [0; 16];
    random.fill(&mut serial).ok()?;
    let fields = self_issued(&String::from_iter(name.chars().take(LONGEST_NAME)), &serial, &signer).ok()?;
    let signature = BitString::from_bytes(&signer.sign(&fields.to_der().ok()?)?).ok()?;
    let certificate = Certificate { tbs_certificate: fields, signature_algorithm: signer.algorithm(), signature };
    Some(Seal { key: Bytes(key), chain: vec![Bytes(certificate.to_der().ok()?)] })
}

fn self_issued(name: &str, serial: &[u8], signer: &Signer) -> der::Result<TbsCertificate> {
    let name = AttributeTypeAndValue { oid: COMMON_NAME, value: Utf8StringRef::new(name)?.into() };
    let name = RdnSequence(vec![RelativeDistinguishedName(SetOfVec::try_from([name])?)]);
    let usage = OctetString::new(KeyUsage(KeyUsages::DigitalSignature | KeyUsages::NonRepudiation).to_der()?)?;
    let curve = Some(Any::encode_from(&rfc5912::SECP_256_R_1)?);
    // Not from today: a wrong clock at set-up would spoil every later seal.
    let not_before = Time::UtcTime(UtcTime::from_date_time(DateTime::new(2000, 1, 1, 0, 0, 0)?)?);
    Ok(TbsCertificate {
        version: Version::V3,
        serial_number: SerialNumber::new(serial)?,
        signature: signer.algorithm(),
        issuer: name.clone(),
        validity: Validity { not_before, not_after: Time::INFINITY },
        subject: name,
        subject_public_key_info: SubjectPublicKeyInfoOwned {
            algorithm: AlgorithmIdentifierOwned { oid: rfc5912::ID_EC_PUBLIC_KEY, parameters: curve },
            subject_public_key: BitString::from_bytes(signer.public_key())?,
        },
        issuer_unique_id: None,
        subject_unique_id: None,
        extensions: Some(vec![Extension { extn_id: KeyUsage::OID, critical: true, extn_value: usage }]),
    })
}
