//! gICS files, study packages and tables.
#![no_main]

use cdesk_exchange::table::{self, Column};
use cdesk_exchange::{Reading, read_study};
use cdesk_model::Language;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let zone = "UTC".parse().unwrap();
    read_study(bytes, &Reading { language: Language::german(), zone }).ok();
    let columns = ["Pseudonym", "Case"].map(|name| Column { name: name.into(), labels: Vec::new() });
    if let Ok(table) = table::read(bytes, &columns) {
        assert!(table.rows.iter().all(|row| row.cells.len() == table.columns.len()));
    }
});
