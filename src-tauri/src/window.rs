//! The one window, which shows the app's own pages and nothing else.

use tauri::webview::{NewWindowResponse, PermissionKind, PermissionResponse};
use tauri::{App, Url, WebviewUrl, WebviewWindowBuilder};

pub fn open(app: &App) -> tauri::Result<()> {
    let window = WebviewWindowBuilder::new(app, "main", WebviewUrl::default())
        .on_navigation(is_our_own)
        .on_permission_request(|page, kind| permit(page.url().ok(), kind))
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

/// The camera, for photographing forms, and nothing else. The system may still ask the user, or refuse.
fn permit(page: Option<Url>, kind: PermissionKind) -> PermissionResponse {
    match kind {
        PermissionKind::Camera if page.as_ref().is_some_and(is_our_own) => PermissionResponse::Allow,
        _ => PermissionResponse::Deny,
    }
}

fn is_our_own(url: &Url) -> bool {
    let ours =
        if cfg!(any(windows, target_os = "android")) { ("http", "tauri.localhost") } else { ("tauri", "localhost") };
    (url.scheme(), url.host_str().unwrap_or_default()) == ours && url.port().is_none()
}

#[test]
fn only_our_own_page_gets_the_camera_and_no_page_gets_anything_else() {
    let ours = if cfg!(windows) { "http://tauri.localhost/" } else { "tauri://localhost/" };
    let allows = |page: &str, kind| matches!(permit(page.parse().ok(), kind), PermissionResponse::Allow);
    assert!(allows(ours, PermissionKind::Camera));
    assert!(!allows("https://example.org/", PermissionKind::Camera) && !allows("", PermissionKind::Camera));
    assert!(!allows(ours, PermissionKind::Microphone) && !allows(ours, PermissionKind::Geolocation));
}
