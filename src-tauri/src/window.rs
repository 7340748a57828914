//! The one window, which shows the app's own pages and nothing else.

use tauri::webview::NewWindowResponse;
use tauri::{App, Url, WebviewUrl, WebviewWindowBuilder};

pub fn open(app: &App) -> tauri::Result<()> {
    let window = WebviewWindowBuilder::new(app, "main", WebviewUrl::default())
        .on_navigation(is_our_own)
        .on_new_window(|_, _| NewWindowResponse::Deny);
    #[cfg(desktop)]
    let window = window
        .title("Consent Desk")
        .inner_size(1280.0, 800.0)
        .min_inner_size(600.0, 560.0)
        .prevent_overflow()
        // Dropped files then reach the page as files, not the shell as paths.
        .disable_drag_drop_handler();
    window.build().map(drop)
}

fn is_our_own(url: &Url) -> bool {
    let ours =
        if cfg!(any(windows, target_os = "android")) { ("http", "tauri.localhost") } else { ("tauri", "localhost") };
    (url.scheme(), url.host_str().unwrap_or_default()) == ours && url.port().is_none()
}
