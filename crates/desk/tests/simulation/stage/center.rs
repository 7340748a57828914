//! A double of a trust center's FHIR server, on loopback. It is as plain as a desk allows; the awkward habits of real
//! servers are in `tests/doubles`.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

use serde_json::{Value, json};

use crate::study::{Id, Policy};
use crate::time::{self, Time};
use crate::{list, text};

/// By `Type/id`.
type Resources = BTreeMap<String, Value>;

pub struct Center {
    address: SocketAddr,
    resources: Arc<Mutex<Resources>>,
}

/// A Consent on the server.
pub struct Consent {
    pub under: Id,
    pub document: String,
    /// It holds the document's noes alone, for another id of the participant.
    pub is_copy: bool,
    pub status: String,
    pub permits: BTreeSet<Policy>,
    pub denies: BTreeSet<Policy>,
    pub denies_from: Option<Time>,
    /// The documents that its tags name: those whose yeses its noes outrank.
    pub outranks: Vec<String>,
}

impl Center {
    pub fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let center = Self { address: listener.local_addr().unwrap(), resources: Arc::default() };
        let resources = Arc::downgrade(&center.resources);
        thread::spawn(move || {
            for connection in listener.incoming().flatten() {
                let Some(resources) = resources.upgrade() else { return };
                // The desk reports a request that breaks off, and that fails the history.
                serve(connection, &resources).ok();
            }
        });
        center
    }

    pub fn url(&self) -> String {
        format!("http://{}/fhir", self.address)
    }

    pub fn lose_everything(&self) {
        self.resources.lock().unwrap().clear();
    }

    pub fn consents(&self) -> Vec<Consent> {
        let resources = self.resources.lock().unwrap();
        let read = |consent: &Value| {
            let rules =
                |kind: &'static str| list(&consent["provision"]["provision"]).filter(move |rule| rule["type"] == kind);
            let policy = |rule: &Value| Policy::read(text(&rule["code"][0]["coding"][0]["code"]));
            let start = |rule: &Value| time::read(&format!("{}T00:00+02:00", text(&rule["period"]["start"])));
            let patient = &resources[text(&consent["patient"]["reference"])];
            Consent {
                under: Id::read(text(&patient["identifier"][0]["value"])),
                document: text(&consent["identifier"][0]["value"]).to_owned(),
                is_copy: text(&consent["identifier"][0]["system"]).contains("copy"),
                status: text(&consent["status"]).to_owned(),
                permits: rules("permit").map(policy).collect(),
                denies: rules("deny").map(policy).collect(),
                denies_from: rules("deny").map(start).min(),
                outranks: list(&consent["meta"]["tag"]).map(|tag| text(&tag["code"]).to_owned()).collect(),
            }
        };
        resources.values().filter(|resource| resource["resourceType"] == "Consent").map(read).collect()
    }
}

impl Drop for Center {
    /// The server's thread ends at the first connection after its resources are gone.
    fn drop(&mut self) {
        self.resources = Arc::default();
        TcpStream::connect(self.address).ok();
    }
}

fn serve(mut connection: TcpStream, resources: &Mutex<Resources>) -> io::Result<()> {
    let mut reader = BufReader::new(&connection);
    let head = reader.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty());
    let head = Vec::from_iter(head);
    let length = head.iter().find_map(|line| line.to_lowercase().strip_prefix("content-length: ")?.parse().ok());
    let mut body = vec![0; length.unwrap_or(0)];
    reader.read_exact(&mut body)?;

    let address = head.first().and_then(|line| line.split(' ').nth(1)).unwrap_or_default();
    let address = address.trim_start_matches("/fhir").trim_start_matches('/');
    let resources = &mut resources.lock().unwrap();
    let found = match address.split_once('?') {
        _ if !body.is_empty() => Some(transact(resources, &String::from_utf8_lossy(&body))),
        Some((kind, query)) => Some(search(resources, kind, query)),
        None => resources.get(address).cloned(),
    };
    let status = if found.is_some() { "200 OK" } else { "404 Not Found" };
    let body = found.unwrap_or_else(|| json!({"resourceType": "OperationOutcome"})).to_string();
    let headers = format!("Content-Type: application/fhir+json\r\nContent-Length: {}\r\nConnection: close", body.len());
    connection.write_all(format!("HTTP/1.1 {status}\r\n{headers}\r\n\r\n{body}").as_bytes())
}

fn transact(resources: &mut Resources, bundle: &str) -> Value {
    let sent: Value = serde_json::from_str(bundle).unwrap();
    let mut results = Vec::new();
    for entry in list(&sent["entry"]) {
        let path = text(&entry["request"]["url"]);
        let mut resource = entry["resource"].clone();
        if let Some(reference) = resource.pointer_mut("/patient/reference") {
            resolve(reference, &sent);
        }
        for part in resource.pointer_mut("/extension/0/extension").and_then(Value::as_array_mut).into_iter().flatten() {
            if let Some(reference) = part.pointer_mut("/valueReference/reference") {
                resolve(reference, &sent);
            }
        }
        resources.insert(path.to_owned(), resource);
        results.push(json!({"response": {"status": "200 OK", "location": path}}));
    }
    json!({"resourceType": "Bundle", "type": "transaction-response", "entry": results})
}

/// A reference to another entry of the Bundle becomes that entry's place on the server.
fn resolve(reference: &mut Value, bundle: &Value) {
    if let Some(entry) = list(&bundle["entry"]).find(|entry| entry["fullUrl"] == *reference) {
        *reference = entry["request"]["url"].clone();
    }
}

/// A server may ignore a search parameter, and a desk sifts what it gets. Only the id's value is heeded here.
fn search(resources: &Resources, kind: &str, query: &str) -> Value {
    let found = resources.values().filter(|resource| resource["resourceType"] == kind).filter(|resource| match kind {
        "Patient" => query.contains(text(&resource["identifier"][0]["value"])),
        _ => query.contains(resource["patient"]["reference"].as_str().unwrap_or_default()),
    });
    let entries = Vec::from_iter(found.map(|resource| json!({"resource": resource})));
    json!({"resourceType": "Bundle", "type": "searchset", "entry": entries})
}
