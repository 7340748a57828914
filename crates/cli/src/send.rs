use cdesk_desk::delivery::{DeliveryFilter, SendNow, fault};
use cdesk_model::{Fact, Result};

use crate::shell::Shell;
use crate::target::{deliveries, summary};

/// More than anyone reads; `cdesk target show` lists all.
const MOST_LISTED: usize = 20;

/// Send a target all that it lacks, withdrawals first
///
/// Tries each open document once and at once, whatever the back-off. The exit status is 0 only if the target has
/// confirmed every document, or its hand-over is recorded. It can be stopped at any moment and run again.
#[derive(clap::Args)]
pub struct Send {
    name: String,
}

impl Send {
    pub fn run(self, shell: &Shell) -> Result<()> {
        shell.log_in()?;
        let row = shell.watch(|desk| desk.run(SendNow { name: self.name.clone() }))?;
        let open = deliveries(shell, &self.name, DeliveryFilter::Open)?;
        if let Some(trouble) = row.trouble.as_ref().filter(|_| !open.is_empty()) {
            shell.remark(&format!("error: {}", trouble.text.word(&shell.language)));
        }
        let troubled = open.iter().filter_map(|each| Some((&each.document, each.trouble.as_ref()?)));
        for (document, trouble) in troubled.take(MOST_LISTED) {
            let kind = document.kind_label.word(&shell.language);
            shell.remark(&format!("{} ({kind}): {}", document.id, trouble.text.word(&shell.language)));
        }
        let (json, cells) = summary(&row, shell);
        shell.answer(json, [cells.join("  ").trim_end().to_owned()])?;
        if open.is_empty() { Ok(()) } else { Err(fault::not_all_confirmed(&self.name, open.len()).into()) }
    }
}
