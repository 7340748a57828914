//! The detached CMS signature, with the attributes that PAdES asks for and no others.

use cms::cert::{CertificateChoices, IssuerAndSerialNumber};
use cms::content_info::{CmsVersion, ContentInfo};
use cms::signed_data::{
    CertificateSet, EncapsulatedContentInfo, SignedData, SignerIdentifier, SignerInfo, SignerInfos,
};
use der::asn1::{ObjectIdentifier, OctetString, SetOfVec};
use der::oid::db::{rfc5911, rfc5912};
use der::{Any, Decode, Encode, SliceReader};
use ring::digest::{self, Context};
use x509_cert::Certificate;
use x509_cert::attr::{Attribute, Attributes};
use x509_cert::spki::AlgorithmIdentifierOwned;

use super::Seal;
use super::key::{self, Signer};

/// The PDF before and after the signature.
pub type Covered<'a> = [&'a [u8]; 2];

pub fn make(seal: &Seal, covered: Covered) -> Option<Vec<u8>> {
    let chain: Vec<_> = seal.chain.iter().map(|der| Certificate::from_der(&der.0).ok()).collect::<Option<_>>()?;
    let signer = Signer::read(&seal.key.0)?;
    let own = chain.first()?;
    let attributes = attributes(own, &signer.algorithm(), covered).ok()?;
    let signature = signer.sign(&attributes.to_der().ok()?)?;
    envelope(&chain, own, signer.algorithm(), attributes, &signature).ok()
}

/// The signer's certificate. `padded` must be exactly what [`make`] writes, and then zeros.
pub fn check(padded: &[u8], covered: Covered) -> Option<Certificate> {
    let mut reader = SliceReader::new(padded).ok()?;
    let data: SignedData = ContentInfo::decode(&mut reader).ok()?.content.decode_as().ok()?;
    let signer = data.signer_infos.0.get(0)?;
    let chain = Vec::from_iter(data.certificates?.0.into_vec().into_iter().filter_map(|choice| match choice {
        CertificateChoices::Certificate(certificate) => Some(certificate),
        CertificateChoices::Other(_) => None,
    }));
    let own = chain.iter().find(|certificate| identifier(certificate) == signer.sid)?;
    let algorithm = &signer.signature_algorithm;
    let signature = signer.signature.as_bytes();
    let attributes = attributes(own, algorithm, covered).ok()?;
    let is_signed = key::is_signed_by(own, algorithm.oid, &attributes.to_der().ok()?, signature);
    let rebuilt = envelope(&chain, own, algorithm.clone(), attributes, signature).ok()?;
    let padding = padded.strip_prefix(rebuilt.as_slice())?;
    (is_signed && padding.iter().all(|byte| *byte == 0)).then(|| own.clone())
}

fn identifier(certificate: &Certificate) -> SignerIdentifier {
    let fields = &certificate.tbs_certificate;
    let issuer = fields.issuer.clone();
    let serial_number = fields.serial_number.clone();
    SignerIdentifier::IssuerAndSerialNumber(IssuerAndSerialNumber { issuer, serial_number })
}

fn hash_of(signature: &AlgorithmIdentifierOwned) -> (ObjectIdentifier, &'static digest::Algorithm) {
    match signature.oid {
        rfc5912::ECDSA_WITH_SHA_384 => (rfc5912::ID_SHA_384, &digest::SHA384),
        _ => (rfc5912::ID_SHA_256, &digest::SHA256),
    }
}

fn attributes(own: &Certificate, algorithm: &AlgorithmIdentifierOwned, covered: Covered) -> der::Result<Attributes> {
    let mut hash = Context::new(hash_of(algorithm).1);
    for part in covered {
        hash.update(part);
    }
    let certificate_hash = digest::digest(&digest::SHA256, &own.to_der()?);
    // SigningCertificateV2, with one ESSCertIDv2 that leaves the hash algorithm at its default.
    let certificate = vec![vec![vec![OctetString::new(certificate_hash.as_ref())?]]];
    let attribute = |oid, value: Any| Ok::<_, der::Error>(Attribute { oid, values: SetOfVec::try_from([value])? });
    SetOfVec::try_from([
        attribute(rfc5911::ID_CONTENT_TYPE, Any::encode_from(&rfc5911::ID_DATA)?)?,
        attribute(rfc5911::ID_MESSAGE_DIGEST, Any::encode_from(&OctetString::new(hash.finish().as_ref())?)?)?,
        attribute(rfc5911::ID_AA_SIGNING_CERTIFICATE_V_2, Any::encode_from(&certificate)?)?,
    ])
}

fn envelope(
    chain: &[Certificate],
    own: &Certificate,
    algorithm: AlgorithmIdentifierOwned,
    attributes: Attributes,
    signature: &[u8],
) -> der::Result<Vec<u8>> {
    let hash = AlgorithmIdentifierOwned { oid: hash_of(&algorithm).0, parameters: None };
    let signer = SignerInfo {
        version: CmsVersion::V1,
        sid: identifier(own),
        digest_alg: hash.clone(),
        signed_attrs: Some(attributes),
        signature_algorithm: algorithm,
        signature: OctetString::new(signature)?,
        unsigned_attrs: None,
    };
    let certificates = Vec::from_iter(chain.iter().cloned().map(CertificateChoices::Certificate));
    let data = SignedData {
        version: CmsVersion::V1,
        digest_algorithms: SetOfVec::try_from([hash])?,
        encap_content_info: EncapsulatedContentInfo { econtent_type: rfc5911::ID_DATA, econtent: None },
        certificates: Some(CertificateSet(SetOfVec::try_from(certificates)?)),
        crls: None,
        signer_infos: SignerInfos(SetOfVec::try_from([signer])?),
    };
    ContentInfo { content_type: rfc5911::ID_SIGNED_DATA, content: Any::encode_from(&data)? }.to_der()
}
