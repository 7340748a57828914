//! gICS files, study packages, tables, the manifest of an export, and FHIR as JSON or NDJSON.
#![no_main]

use std::io::Cursor;

use cdesk_access::{Source, search};
use cdesk_exchange::table::{self, Column};
use cdesk_exchange::transfer::Manifest;
use cdesk_exchange::{Reading, read_study};
use cdesk_model::{Language, Zone};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let zone: Zone = "UTC".parse().unwrap();
    read_study(bytes, &Reading { language: Language::german(), zone: zone.clone() }).ok();
    let columns = ["Pseudonym", "Case"].map(|name| Column { name: name.into(), labels: Vec::new() });
    if let Ok(table) = table::read(bytes, &columns) {
        assert!(table.rows.iter().all(|row| row.cells.len() == table.columns.len()));
    }
    Manifest::read(bytes).ok();
    let file = bytes.to_vec();
    let source = Source::new("file", Some(bytes.len()), move || Ok(Cursor::new(file.clone())));
    search::in_files(&"Consent?status=active".parse().unwrap(), &[source], &zone).ok();
});
