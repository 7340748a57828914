//! What Medplum's FHIR server makes of the Bundles.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use cdesk_exchange::fhir::{self, MiiEdition};
use serde_json::{Value, json};

use super::{mii_documents, shared};
use crate::support::*;

struct Server {
    process: Child,
    address: String,
}

impl Server {
    fn start() -> Self {
        let mut process = Command::new(shared("tools/fhir-server")).arg("0").stdout(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        Self { address: line.split('/').nth(2).unwrap_or_default().to_owned(), process }
    }

    fn ask(&self, request: &str, body: &[u8]) -> Value {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let head =
            format!("{request} HTTP/1.0\r\nContent-Type: application/fhir+json\r\nContent-Length: {}", body.len());
        stream.write_all(&[head.as_bytes(), b"\r\n\r\n", body].concat()).unwrap();
        let mut answer = String::new();
        stream.read_to_string(&mut answer).unwrap();
        assert!(answer.starts_with("HTTP/1.1 200"), "{answer}");
        serde_json::from_str(answer.split_once("\r\n\r\n").unwrap().1).unwrap()
    }

    fn count(&self, kind: &str) -> usize {
        resources(&self.ask(&format!("GET /fhir/{kind}"), b""), kind).len()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}

#[test]
#[ignore = "needs ../shared"]
fn a_server_takes_every_bundle_twice_and_keeps_each_person_once() {
    let server = Server::start();
    // No `|`: Medplum splits a token there even when it is escaped.
    let ids = ["p-17", "p-18", "p-17,p-18", "a b+c&d=ä", r"$x\y"];
    let documents = mii_documents();
    for (number, (id, (form, document))) in ids.into_iter().zip(documents.iter().cycle()).enumerate() {
        let mut document = document.clone();
        document.id = format!("00000000-0000-4000-8000-{number:012}").parse().unwrap();
        document.ids = serde_json::from_value(json!({ "Pseudonym": id })).unwrap();
        server.ask("POST /fhir", &fhir::template_bundles(form).remove(0));
        let bundle = fhir::document_bundle(form, &document, &files(&document, 3), MiiEdition::Y2026).unwrap();
        server.ask("POST /fhir", &bundle);
        server.ask("POST /fhir", &bundle);
        assert_eq!([server.count("Patient"), server.count("Consent")], [number + 1; 2], "{id}");
    }
}
