//! The app's shell: one window, native dialogs, and the command through which the UI reaches the desk. It has no rules.

mod commands;
mod window;

use std::path::PathBuf;

use cdesk_desk::{Desk, Options};
use tauri::Manager;

/// Runs the app until its window is closed, on the store in `store` or else the usual one.
pub fn run(store: Option<PathBuf>) -> tauri::Result<()> {
    tauri::Builder::default()
        .plugin(tauri_plugin_dialog::init())
        .manage(Desk::new(Options::at(store)))
        .invoke_handler(tauri::generate_handler![
            commands::call,
            commands::save,
            commands::choose_folder,
            commands::set_full_screen
        ])
        .setup(|app| {
            let handle = app.handle().clone();
            std::thread::spawn(move || handle.state::<Desk>().deliver_forever());
            let handle = app.handle().clone();
            std::thread::spawn(move || handle.state::<Desk>().back_up_daily());
            Ok(window::open(app)?)
        })
        .run(tauri::generate_context!())
}

/// Where Android and iOS would start. Neither has ever been built.
#[cfg(mobile)]
#[tauri::mobile_entry_point]
fn start() {
    if let Err(error) = run(None) {
        eprintln!("{error}");
    }
}
