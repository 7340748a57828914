//! What the UI may ask of the shell. All waiting happens on other threads, so the window never freezes.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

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
    part: Option<Part>,
    #[serde(skip)]
    upload: Vec<u8>,
}

/// A large upload comes in parts, because the webview keeps several copies of a request until it is answered. The
/// operation runs with the last one.
#[derive(Deserialize)]
struct Part {
    upload: u32,
    start: usize,
    total: usize,
}

/// The upload that is arriving, by its number. The next one replaces it, so an abandoned one does not pile up.
static ARRIVING: Mutex<(u32, Vec<u8>)> = Mutex::new((0, Vec::new()));

impl Part {
    /// The whole upload, if these bytes complete it.
    fn add(&self, bytes: &[u8]) -> Result<Option<Vec<u8>>> {
        let (number, so_far) = &mut *ARRIVING.lock().unwrap_or_else(PoisonError::into_inner);
        if self.start == 0 {
            *number = self.upload;
            *so_far = Vec::new();
            so_far.try_reserve_exact(self.total).map_err(broken)?;
        }
        if (*number, so_far.len()) != (self.upload, self.start) {
            return Err(broken("another large file came in between").into());
        }
        so_far.extend(bytes);
        Ok((so_far.len() >= self.total).then(|| std::mem::take(so_far)))
    }
}

impl Order {
    /// Nothing while parts of its upload are still to come.
    fn read(request: &Request) -> Result<Option<Self>> {
        let body = match request.body() {
            InvokeBody::Raw(bytes) => bytes,
            // Tauri's fallback transport spells bytes out as numbers.
            InvokeBody::Json(numbers) => &Vec::deserialize(numbers).map_err(broken)?,
        };
        let mut parts = body.splitn(2, |byte| *byte == b'\n');
        let order: Self = serde_json::from_slice(parts.next().unwrap_or_default()).map_err(broken)?;
        let bytes = parts.next().unwrap_or_default();
        let upload = order.part.as_ref().map_or_else(|| Ok(Some(bytes.to_vec())), |part| part.add(bytes))?;
        Ok(upload.map(|upload| Self { upload, ..order }))
    }

    fn run(self, window: &Window) -> Result<Reply> {
        window.state::<Desk>().call(&self.name, self.input, self.upload)
    }
}

#[tauri::command]
pub async fn call(window: Window, request: Request<'_>) -> Result<Response> {
    let Some(order) = Order::read(&request)? else { return Ok(Response::new(Value::Null.to_string())) };
    aside(move || match order.run(&window)? {
        Reply::Json(value) => Ok(Response::new(value.to_string())),
        Reply::File(file) => Ok(Response::new(file.bytes)),
    })
    .await
}

/// The path comes from the dialog and never from the page. Nothing if the user cancels.
#[tauri::command]
pub async fn save(window: Window, request: Request<'_>) -> Result<Option<String>> {
    let Some(order) = Order::read(&request)? else { return Ok(None) };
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

#[test]
fn parts_make_one_upload_and_never_mix_with_another() {
    let add = |upload, start, bytes: &[u8]| Part { upload, start, total: 4 }.add(bytes).ok();
    assert_eq!([add(1, 0, b"ab"), add(2, 0, b"wx"), add(1, 2, b"cd")], [Some(None), Some(None), None]);
    assert_eq!(add(2, 2, b"yz"), Some(Some(b"wxyz".to_vec())));
}
