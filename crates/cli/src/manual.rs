use std::path::PathBuf;

use cdesk_model::Result;
use cdesk_model::fault::cannot_write;
use clap::CommandFactory;

use crate::Arguments;
use crate::shell::Shell;

/// Print the script that lets a shell complete commands and options
///
/// For this terminal only: source <(cdesk completions bash)
#[derive(clap::Args)]
pub struct Completions {
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "cdesk", &mut script);
        shell.write(&script)
    }
}

/// Write a man page for each command
#[derive(clap::Args)]
pub struct Manual {
    /// The folder to write to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

impl Manual {
    pub fn run(self) -> Result<()> {
        let written = std::fs::create_dir_all(&self.output)
            .and_then(|()| clap_mangen::generate_to(Arguments::command(), &self.output));
        Ok(written.map_err(|error| cannot_write(self.output.display().to_string(), error.to_string()))?)
    }
}
