//! The seal, as we and as others read it. OpenSSL makes the certificates of a site.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use cdesk_forms::seal::{self, Seal};
use serde_json::json;

use crate::poppler::{Pdf, assert_in_order};
use crate::sample;

pub static SEALED: LazyLock<(Seal, Vec<u8>)> = LazyLock::new(|| {
    let seal = Seal::generate("Klinik Süd").unwrap();
    (seal.clone(), sealed_with(&seal))
});

fn sealed_with(seal: &Seal) -> Vec<u8> {
    let form = sample::form();
    cdesk_forms::sealed(&form, &sample::document(&form, json!({})), Some(b"{}"), seal).unwrap()
}

pub fn with_a_byte_changed(pdf: &[u8], at: usize) -> Vec<u8> {
    let mut changed = pdf.to_vec();
    changed[at] ^= 1;
    changed
}

fn pdfsig(pdf: &[u8]) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, pdf).unwrap();
    String::from_utf8(Command::new("pdfsig").arg("-nocert").arg(file.path()).output().unwrap().stdout).unwrap()
}

fn openssl(folder: &Path, arguments: &str) {
    let output = Command::new("openssl").args(arguments.split(' ')).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// With the password `secret`, and the certificate of its authority.
fn pkcs12(key: &str, usage: &str, options: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let new = |arguments: String| openssl(folder.path(), &format!("req -x509 -nodes -newkey {arguments}"));
    new("ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=Authority -keyout ca.key -out ca".into());
    new(format!("{key} -subj /CN=Site -addext keyUsage={usage} -CA ca -CAkey ca.key -keyout key -out site"));
    openssl(
        folder.path(),
        &format!("pkcs12 -export -in site -inkey key -certfile ca -out p12 -passout pass:secret{options}"),
    );
    fs::read(folder.path().join("p12")).unwrap()
}

#[test]
fn a_sealed_form_ends_with_its_evidence_and_is_still_archival() {
    let (seal, bytes) = &*SEALED;
    let pdf = Pdf::named("sealed", bytes);
    assert!(pdf.is_archival_and_accessible());
    assert_eq!(pdf.attachment(), b"{}");
    let fingerprint = seal.holder().unwrap().fingerprint.0;
    let passages = ["Evidence page", "Template hash", "Language shown", "Recorded by", "Erika", "Klinik Süd"];
    assert_in_order(pdf.pages().last().unwrap(), passages.into_iter().chain([fingerprint.as_str()]));
}

#[test]
fn pdfsig_accepts_the_seal_and_rejects_it_after_one_byte_changes() {
    let pdf = &SEALED.1;
    assert_in_order(&pdfsig(pdf), ["Klinik Süd", "ETSI.CAdES.detached", "Total document signed", "Signature is Valid"]);
    assert!(pdfsig(&with_a_byte_changed(pdf, 11)).contains("Digest Mismatch"));
}

#[test]
fn no_byte_can_change_unnoticed_not_even_in_the_seal_itself() {
    let (seal, pdf) = &*SEALED;
    assert_eq!(seal::check(pdf).unwrap(), seal.holder().unwrap());
    let appended = pdf.len() - 6000;
    for at in (0..appended).step_by(997).chain((appended..pdf.len()).step_by(23)) {
        assert!(seal::check(&with_a_byte_changed(pdf, at)).is_err(), "byte {at}");
    }
    assert_eq!(seal::check(&[pdf.as_slice(), b"\n"].concat()).unwrap_err().codes(), ["seal_broken"]);
    assert_eq!(seal::check(&pdf[..pdf.len() / 2]).unwrap_err().codes(), ["seal_missing"]);
    assert_eq!(seal::check(b"text").unwrap_err().codes(), ["seal_not_pdf"]);
}

#[test]
fn a_site_seals_with_its_own_certificate() {
    for key in ["rsa:2048", "ec -pkeyopt ec_paramgen_curve:P-384"] {
        let pdf = sealed_with(&Seal::import(&pkcs12(key, "nonRepudiation", ""), "secret").unwrap());
        let holder = seal::check(&pdf).unwrap();
        assert_eq!((holder.name.as_str(), holder.issuer.as_deref()), ("Site", Some("Authority")));
        assert_in_order(&pdfsig(&pdf), ["Site", "Signature is Valid"]);
    }
}

#[test]
fn a_certificate_file_that_cannot_seal_is_told_why() {
    const P256: &str = "ec -pkeyopt ec_paramgen_curve:P-256";
    for (file, password, code) in [
        (pkcs12(P256, "digitalSignature", ""), "wrong", "certificate_password_wrong"),
        (pkcs12(P256, "keyAgreement", ""), "secret", "certificate_not_for_signing"),
        (pkcs12(P256, "digitalSignature", " -nokeys"), "secret", "certificate_incomplete"),
        (pkcs12(P256, "digitalSignature", " -keypbe PBE-SHA1-3DES"), "secret", "certificate_cipher_unsupported"),
        (pkcs12("rsa:1024", "digitalSignature", ""), "secret", "certificate_key_unsupported"),
        (b"-----BEGIN CERTIFICATE-----".to_vec(), "", "certificate_unreadable"),
    ] {
        assert_eq!(Seal::import(&file, password).err().unwrap().codes(), [code]);
    }
}

mod conformance {
    use super::*;

    fn pyhanko_accepts(pdf: &[u8]) -> bool {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("form.pdf"), pdf).unwrap();
        fs::write(folder.path().join("seal.der"), SEALED.0.certificate()).unwrap();
        let mut pyhanko = Command::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../scripts/pyhanko"));
        pyhanko.args(["sign", "validate", "--trust-replace", "--trust", "seal.der", "form.pdf"]);
        let output = pyhanko.current_dir(&folder).output().unwrap();
        let verdict = String::from_utf8(output.stdout).unwrap();
        assert!(verdict.starts_with("Seal:"), "{verdict}{}", String::from_utf8_lossy(&output.stderr));
        verdict.contains("INTACT:TRUSTED,UNTOUCHED")
    }

    #[test]
    #[ignore = "installs pyHanko"]
    fn pyhanko_accepts_the_seal_and_rejects_it_after_one_byte_changes() {
        assert!(pyhanko_accepts(&SEALED.1));
        assert!(!pyhanko_accepts(&with_a_byte_changed(&SEALED.1, 11)));
    }
}
