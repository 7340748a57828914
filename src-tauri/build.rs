//! Builds the UI if nobody has, so that `cargo build` and `cargo install` are enough, and declares the commands.

use std::error::Error;
use std::path::Path;
use std::process::Command;

use tauri_build::{AppManifest, Attributes};

/// Listing them makes each need a permission in `capabilities/`.
const COMMANDS: &[&str] = &["call", "save", "choose_folder", "set_full_screen"];

fn main() {
    if let Err(cause) = build() {
        println!("cargo::error={cause}");
    }
}

fn build() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../ui/dist");
    if !Path::new("../ui/dist/index.html").exists() {
        if !Path::new("../node_modules").exists() {
            npm(&["ci", "--ignore-scripts", "--no-audit", "--no-fund"])?;
        }
        npm(&["run", "build"])?;
    }
    Ok(tauri_build::try_build(Attributes::new().app_manifest(AppManifest::new().commands(COMMANDS)))?)
}

fn npm(arguments: &[&str]) -> Result<(), String> {
    let program = if cfg!(windows) { "npm.cmd" } else { "npm" };
    let cause = match Command::new(program).args(arguments).current_dir("..").output() {
        Ok(output) if output.status.success() => return Ok(()),
        Ok(output) => String::from_utf8_lossy(&output.stderr).split_whitespace().collect::<Vec<_>>().join(" "),
        Err(error) => error.to_string(),
    };
    Err(format!(
        "The user interface (ui/dist) is not built, and `npm {}` failed: {cause}. \
         Install Node.js 20.19 or later, then run `npm ci && npm run build`.",
        arguments.join(" ")
    ))
}
