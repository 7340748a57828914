use std::path::PathBuf;

use cdesk_desk::recording::Recorded;
use cdesk_model::{Fact, Result};
use serde_json::json;

use crate::shell::Shell;

const EXAMPLE: &str = r#"A document; only template and ids are always needed:

  {"template": "Demo;Consent;1.0", "ids": {"Pseudonym": "p-17"},
   "answers": {"Data use": "ACCEPTED", "Recontact": "DECLINED"}, "fields": {"Ward": "3B"},
   "signatures": [{"role": "participant", "name": "Erika Beispiel", "signedAt": "2026-03-02T10:15:00+01:00",
                   "strokes": [[[10, 40], [32, 8], [55, 42]]]},
                  {"role": "physician", "name": "Dr. Demo", "signedAt": "2026-03-02"}],
   "scans": ["page-1.jpg"]}

Several ids of one type are a list: "ids": {"Case number": ["7", "9"]}.
A signature on paper has no strokes. Scan paths are relative to FILE.
`cdesk list templates --json` names each template's modules, answers, fields and signers."#;

/// Save documents, all or none, and print their ids
///
/// What a single document does, and warnings about any, go to standard error.
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct Record {
    /// One JSON object, or JSON Lines
    file: PathBuf,
}

impl Record {
    pub fn run(self, shell: &Shell) -> Result<()> {
        shell.log_in()?;
        let Recorded { ids, effect, warnings } = shell.watch(|desk| desk.record_and_report(&self.file))?;
        for line in effect.iter().filter(|_| !shell.json).flat_map(|effect| effect.lines()) {
            shell.remark(&line.word(&shell.language));
        }
        shell.tell("warning", &warnings);
        shell.answer(json!(shell.json.then_some(&ids)), ids.iter().map(ToString::to_string))
    }
}
