use std::path::PathBuf;

use cdesk_desk::paper::{ScanReport, fault};
use cdesk_desk::printing::copy_name;
use cdesk_model::Result;
use cdesk_model::draft::Tally;
use serde_json::{Map, Value, json};

use crate::shell::{self, Shell};

const ABOUT_THE_RESULT: &str = "\
An answer is null if no box is marked, and also if it needs review: nothing is guessed.
A signature is true only if its field is plainly written in. Pages of other forms are left out, with a warning.";

/// Read the photos or scans of one paper form, and save nothing
#[derive(clap::Args)]
#[command(after_help = ABOUT_THE_RESULT)]
pub struct Scan {
    /// PDF, JPEG, PNG or TIFF, in any order
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

impl Scan {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let report = shell.log_in()?.scan(&self.files)?;
        let tally = Tally(report.readings.iter().collect());
        let missing = tally.missing_pages();
        let repeated = tally.repeated_pages();
        shell.tell("warning", &report.left_out);
        shell.tell("warning", &Vec::from_iter((!missing.is_empty()).then(|| fault::pages_missing(&missing))));
        shell.tell("warning", &Vec::from_iter((!repeated.is_empty()).then(|| fault::pages_repeated(&repeated))));

        let answers = tally.answers(&report.form);
        let signatures = signatures(&report, &tally);
        let answer = |(module, read): &(&str, Result<_, _>)| {
            (module.to_string(), json!({"answer": read.ok().flatten(), "review": read.is_err(), "reason": read.err()}))
        };
        let json = json!({
            "template": report.form.template.key,
            "language": report.language,
            "copy": tally.copy().map(|copy| copy_name(copy.number)),
            "ids": report.ids,
            "missingPages": missing,
            "repeatedPages": repeated,
            "leftOut": shell.problems_as_json(&report.left_out),
            "answers": Map::from_iter(answers.iter().map(answer)),
            "unanswered": Value::from_iter(answers.iter().filter(|(_, read)| *read == Ok(None)).map(|(module, _)| *module)),
            "signatures": Map::from_iter(signatures.iter().map(|(role, read)| (role.clone(), json!(*read == Ok(true))))),
            "signaturesToReview": Value::from_iter(signatures.iter().filter(|(_, read)| read.is_err()).map(|(role, _)| role.as_str())),
        });
        shell.answer(json, lines(&report, &tally))
    }
}

fn signatures(report: &ScanReport, tally: &Tally) -> Vec<(String, Result<bool, cdesk_model::draft::Doubt>)> {
    report.form.template.signers.iter().map(|signer| (signer.role.to_string(), tally.is_signed(&signer.role))).collect()
}

fn lines(report: &ScanReport, tally: &Tally) -> Vec<String> {
    let review = |doubt| format!("review ({})", json!(doubt).as_str().unwrap_or_default());
    let mut rows = vec![vec!["template".to_owned(), report.form.template.key.to_string()]];
    rows.extend(report.ids.iter().map(|id| vec![id.kind, id.value]));
    for (module, read) in tally.answers(&report.form) {
        let read = read.map(|answer| answer.map_or("unanswered".to_owned(), |answer| answer.to_string()));
        rows.push(vec![module.to_owned(), read.unwrap_or_else(review)]);
    }
    for (role, read) in signatures(report, tally) {
        rows.push(vec![
            role,
            read.map(|is_signed| if is_signed { "signed" } else { "not signed" }.to_owned()).unwrap_or_else(review),
        ]);
    }
    shell::columns(rows)
}
