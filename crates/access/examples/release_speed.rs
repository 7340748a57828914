//! Synthetic data for timing `cdesk release`, and its baseline: merely parsing each line into `serde_json::Value`.
//!
//! `cargo run --release --example release_speed -- FOLDER [MEGABYTES] [PATIENTS]` writes the data if FOLDER has none.

use std::error::Error;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::Path;
use std::time::Instant;

use cdesk_access::Source;

const PATIENT: &str = r#"{"resourceType":"Patient","id":"p$P","identifier":[{"system":"https://example.org/pseudonym","value":"psn-$P"},{"system":"https://example.org/case","value":"case-$P"}],"gender":"other","birthDate":"1970-01-01","address":[{"postalCode":"12345","country":"DE"}]}"#;
const CONSENT: &str = r#"{"resourceType":"Consent","id":"c$P","status":"active","patient":{"identifier":{"system":"https://example.org/pseudonym","value":"psn-$P"}},"provision":{"type":"$N","actor":[{"role":{"coding":[{"code":"GRANTEE"}]},"reference":{"reference":"Group/research"}}]}}"#;
const OBSERVATION: &str = r#"{"resourceType":"Observation","id":"o$N","meta":{"source":"urn:lab","profile":["http://hl7.org/fhir/StructureDefinition/Observation"]},"status":"final","category":[{"coding":[{"system":"http://terminology.hl7.org/CodeSystem/observation-category","code":"laboratory","display":"Laboratory"}]}],"code":{"coding":[{"system":"http://loinc.org","code":"718-7","display":"Hemoglobin [Mass/volume] in Blood"}],"text":"Hämoglobin"},"subject":{"reference":"Patient/p$P"},"encounter":{"reference":"Encounter/e$P"},"performer":[{"reference":"Organization/lab"}],"effectiveDateTime":"2026-03-02T10:15:00+01:00","valueQuantity":{"value":13.50,"unit":"g/dL","system":"http://unitsofmeasure.org","code":"g/dL"}}"#;

fn generate(folder: &Path, bytes: usize, patients: usize) -> io::Result<()> {
    let write = |name, template: &str, count: usize, n: &dyn Fn(usize) -> String| {
        let mut out = BufWriter::new(File::create(folder.join(name))?);
        // A prime stride, so that neighbouring lines are not one patient's.
        let line =
            |index: usize| template.replace("$P", &(index * 7919 % patients).to_string()).replace("$N", &n(index));
        (0..count).try_for_each(|index| writeln!(out, "{}", line(index)))?;
        out.flush()
    };
    fs::create_dir_all(folder.join("data"))?;
    write("consents.ndjson", CONSENT, patients, &|index| if index % 5 == 0 { "deny" } else { "permit" }.into())?;
    write("data/Patient.ndjson", PATIENT, patients, &|_| String::new())?;
    write("data/Observation.ndjson", OBSERVATION, bytes / OBSERVATION.len(), &|index| index.to_string())
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let folder = Path::new(arguments.first().ok_or("name a folder")?);
    let number = |index: usize, default| arguments.get(index).map_or(Ok(default), |text| text.parse());
    if !folder.join("data").exists() {
        generate(folder, number(1, 1000)? * 1_000_000, number(2, 100_000)?)?;
    }
    let data = Source::at(&[folder.join("data")])?;

    let start = Instant::now();
    for source in &data {
        let mut file = BufReader::with_capacity(128 << 10, File::open(&source.name)?);
        let mut line = String::new();
        while file.read_line(&mut line)? > 0 {
            std::hint::black_box(serde_json::from_str::<serde_json::Value>(&line)?);
            line.clear();
        }
    }
    let megabytes = data.iter().filter_map(|source| source.size).sum::<usize>() / 1_000_000;
    println!("parsing: {:.2} s for {megabytes} MB", start.elapsed().as_secs_f64());
    Ok(())
}
