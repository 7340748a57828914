//! What the UI may ask of the shell. All waiting happens on other threads, so the window never freezes.

use std::path::{Path, PathBuf};

use cdesk_desk::{Desk, Reply, files};
use cdesk_model::fault::unexpected;
use cdesk_model::{Problem, Result};
use serde::Deserialize;
use serde_json::Value;
use tauri::ipc::{InvokeBody, Request, Response};
use tauri::{Manager, Window};
use tauri_plugin_dialog::{DialogExt, FileDialogBuilder, FilePath};

/// An operation as it crosses from the window: a line of JSON, then the upload as it is.
#[derive(Deserialize)]
struct Order {
    name: String,
    input: Value,
    #[serde(skip)]
    upload: Vec<u8>,
}

impl Order {
    fn read(request: &Request) -> Result<Self> {
        let body = match request.body() {
            InvokeBody::Raw(bytes) => bytes,
            // Tauri's fallback transport spells bytes out as numbers.
            InvokeBody::Json(numbers) => &Vec::deserialize(numbers).map_err(broken)?,
        };
        let mut parts = body.splitn(2, |byte| *byte == b'\n');
        let order: Self = serde_json::from_slice(parts.next().unwrap_or_default()).map_err(broken)?;
        Ok(Self { upload: parts.next().unwrap_or_default().to_vec(), ..order })
    }

    fn run(self, window: &Window) -> Result<Reply> {
        window.state::<Desk>().call(&self.name, self.input, self.upload)
    }
}

#[tauri::command]
pub async fn call(window: Window, request: Request<'_>) -> Result<Response> {
    let order = Order::read(&request)?;
    aside(move || match order.run(&window)? {
        Reply::Json(value) => Ok(Response::new(value.to_string())),
        Reply::File(file) => Ok(Response::new(file.bytes)),
    })
    .await
}

/// The path comes from the dialog and never from the page. Nothing if the user cancels.
#[tauri::command]
pub async fn save(window: Window, request: Request<'_>) -> Result<Option<String>> {
    let order = Order::read(&request)?;
    aside(move || {
        let Reply::File(file) = order.run(&window)? else { return Err(broken("this operation makes no file").into()) };
        let mut dialog = dialog(&window).set_file_name(&file.name);
        if let Some(extension) = Path::new(&file.name).extension().and_then(|extension| extension.to_str()) {
            dialog = dialog.add_filter(extension.to_uppercase(), &[extension]);
        }
        let Some(path) = local(dialog.blocking_save_file())? else { return Ok(None) };
        files::write(&path, &file.bytes)?;
        Ok(Some(path.display().to_string()))
    })
    .await
}

#[tauri::command]
pub async fn choose_folder(window: Window) -> Result<Option<PathBuf>> {
    #[cfg(desktop)]
    return aside(move || local(dialog(&window).blocking_pick_folder())).await;
    #[cfg(mobile)]
    Err(broken("this system has no folder dialog").into())
}

#[tauri::command]
pub async fn set_full_screen(window: Window, on: bool) -> Result<()> {
    #[cfg(desktop)]
    window.set_fullscreen(on).map_err(broken)?;
    Ok(())
}

fn dialog(window: &Window) -> FileDialogBuilder<tauri::Wry> {
    let dialog = window.dialog().file();
    #[cfg(desktop)]
    let dialog = dialog.set_parent(window);
    dialog
}

fn local(chosen: Option<FilePath>) -> Result<Option<PathBuf>> {
    Ok(chosen.map(FilePath::into_path).transpose().map_err(broken)?)
}

async fn aside<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    tauri::async_runtime::spawn_blocking(work).await.map_err(broken)?
}

fn broken(cause: impl ToString) -> Problem {
    unexpected(cause.to_string())
}
