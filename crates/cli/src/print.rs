use std::collections::BTreeMap;
use std::path::PathBuf;

use cdesk_desk::files;
use cdesk_desk::printing::{Paper, PrintBlank, warm_up};
use cdesk_model::{Language, Result, TemplateKey, fault};
use serde_json::json;

use crate::shell::{self, Shell};

/// Write a template as a blank form, to be filled in on paper
#[derive(clap::Args)]
pub struct Print {
    /// The template, like "Demo;Consent;1.0"
    key: TemplateKey,
    #[arg(short, long, value_name = "FILE.pdf")]
    output: PathBuf,
    /// Print this id of the participant on every page; may be repeated
    #[arg(long = "id", value_name = "TYPE=VALUE", value_parser = shell::typed_id)]
    ids: Vec<(String, String)>,
    /// Also write where the answer boxes and signature fields are, in millimetres from the top left
    #[arg(long, value_name = "FILE.json")]
    marks: Option<PathBuf>,
    /// One of the template's languages [default: its main one]
    #[arg(long, value_name = "TAG")]
    language: Option<Language>,
    /// Print a form for each row of this CSV or Excel file, whose columns are named after id types
    #[arg(long, value_name = "FILE", conflicts_with = "ids")]
    list: Option<PathBuf>,
    /// How many forms, each with a number of its own; with --list, for each row
    #[arg(long, value_name = "N")]
    copies: Option<usize>,
    #[arg(long, value_enum, ignore_case = true, default_value = "a4")]
    paper: Size,
    /// Follow each form with a copy for the participant to keep
    #[arg(long)]
    participants_copy: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Size {
    A4,
    Letter,
}

impl Print {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let mut ids = BTreeMap::new();
        for (id_type, value) in self.ids {
            if ids.insert(id_type.clone(), value).is_some() {
                return Err(fault::name_repeated(id_type).into());
            }
        }
        let order = PrintBlank {
            template: self.key,
            language: self.language,
            ids: Some(ids),
            list: self.list.as_ref().map(|path| path.display().to_string()),
            copies: self.copies,
            paper: Some(match self.paper {
                Size::A4 => Paper::A4,
                Size::Letter => Paper::Letter,
            }),
            participants_copy: Some(self.participants_copy),
        };
        // The login keeps one core busy for longer than this takes.
        std::thread::spawn(warm_up);
        let list = self.list.as_deref().map(files::read).transpose()?;
        let printed = shell.log_in()?.print(&order, list.unwrap_or_default())?;
        files::write(&self.output, &printed.pdf)?;
        if let Some(path) = &self.marks {
            files::write(path, format!("{:#}\n", json!(printed.marks)).as_bytes())?;
        }
        shell.answer(json!({"file": self.output.display().to_string()}), [])
    }
}
