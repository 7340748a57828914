// Without this, Windows opens a console beside the app.
#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

use std::env;
use std::path::PathBuf;
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const USAGE: &str = "Usage: consent-desk [--store DIR]

Opens the app on the store in DIR, else in CDESK_STORE, else on its own.";

fn main() -> ExitCode {
    let arguments = Vec::from_iter(env::args_os().skip(1));
    let words = Vec::from_iter(arguments.iter().map(|argument| argument.to_str().unwrap_or_default()));
    let store = match words[..] {
        [] => None,
        ["--store", _] => Some(PathBuf::from(&arguments[1])),
        [word] if word.starts_with("--store=") => word.strip_prefix("--store=").map(PathBuf::from),
        ["--help" | "-h"] => return say(USAGE),
        ["--version" | "-V"] => return say(concat!("consent-desk ", env!("CARGO_PKG_VERSION"))),
        _ => return fail(USAGE, 2),
    };
    if cfg!(target_os = "linux") && ["DISPLAY", "WAYLAND_DISPLAY"].iter().all(|name| env::var_os(name).is_none()) {
        return fail("There is no display to open the app on. Start it from a desktop, or use the cdesk command.", 1);
    }
    match consent_desk::run(store) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => fail(&format!("The window could not be opened: {error}"), 1),
    }
}

fn say(text: &str) -> ExitCode {
    println!("{text}");
    ExitCode::SUCCESS
}

fn fail(cause: &str, code: u8) -> ExitCode {
    eprintln!("{cause}");
    code.into()
}
