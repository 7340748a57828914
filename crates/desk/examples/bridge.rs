//! For tests only: `bridge STORE` serves `ui/dist` and a desk on a free loopback port, and prints the address, so that
//! Chromium can stand in for the window. The app holds none of this and opens no port.
//!
//! If `CDESK_BRIDGE_CLOCK` names a file, the desk's clock is off by the number of hours that stands in it.

use std::error::Error;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::{env, fs, thread};

use cdesk_desk::{Desk, Options, Reply};
use jiff::{SignedDuration, Timestamp};
use serde_json::Value;
use tiny_http::{Request, Server};

type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;
/// Status, content type and body.
type Answer = (u16, &'static str, Vec<u8>);

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

fn main() -> Outcome<()> {
    let store = env::args_os().nth(1).map(PathBuf::from).ok_or("usage: bridge STORE")?;
    let desk = &Desk::new(Options { folder: store, clock: Arc::new(clock) });
    let policy = &content_security_policy()?;
    let server = Server::http("127.0.0.1:0")?;
    println!("http://{}/", server.server_addr());
    thread::scope(|scope| {
        scope.spawn(|| desk.deliver_forever());
        scope.spawn(|| desk.back_up_daily());
        for request in server.incoming_requests() {
            scope.spawn(move || serve(desk, policy, request));
        }
    });
    Ok(())
}

fn clock() -> Timestamp {
    let written = env::var_os("CDESK_BRIDGE_CLOCK").and_then(|file| fs::read_to_string(file).ok());
    let hours = written.and_then(|hours| hours.trim().parse().ok()).unwrap_or(0);
    Timestamp::now() + SignedDuration::from_hours(hours)
}

/// The app's own, so that whatever the window would block is blocked here too.
fn content_security_policy() -> Outcome<String> {
    let mut config: Value = serde_json::from_slice(&fs::read(Path::new(ROOT).join("src-tauri/tauri.conf.json"))?)?;
    let directives = config["app"]["security"]["csp"].as_object_mut().ok_or("the app has no policy")?;
    directives.insert("connect-src".to_owned(), "'self'".into());
    Ok(directives.iter().map(|(name, sources)| format!("{name} {};", sources.as_str().unwrap_or_default())).collect())
}

fn serve(desk: &Desk, policy: &str, mut request: Request) {
    let answer = if request.url() == "/call" { call(desk, &mut request) } else { asset(request.url()) };
    let (status, kind, body) = answer.unwrap_or_else(|error| (404, "text/plain", error.to_string().into_bytes()));
    // Of several connections that arrive at once, tiny_http can leave one waiting until another closes. So none is
    // kept alive, and since its `Response` drops that header, the answer is written by hand.
    let length = body.len();
    let head = format!(
        "HTTP/1.1 {status} \r\nConnection: close\r\nContent-Length: {length}\r\nContent-Type: {kind}\r\n\
         Content-Security-Policy: {policy}\r\n\r\n"
    );
    let mut writer = request.into_writer();
    // A page that has gone away needs no answer.
    writer.write_all(&[head.as_bytes(), &body].concat()).and_then(|()| writer.flush()).ok();
}

/// The body is what the shell gets: a line of JSON, then the upload.
fn call(desk: &Desk, request: &mut Request) -> Outcome<Answer> {
    let mut body = Vec::new();
    request.as_reader().read_to_end(&mut body)?;
    let mut parts = body.splitn(2, |byte| *byte == b'\n');
    let order: Value = serde_json::from_slice(parts.next().unwrap_or_default())?;
    let upload = parts.next().unwrap_or_default().to_vec();
    Ok(match desk.call(order["name"].as_str().unwrap_or_default(), order["input"].clone(), upload) {
        Ok(Reply::Json(value)) => (200, "application/json", serde_json::to_vec(&value)?),
        Ok(Reply::File(file)) => (200, "application/octet-stream", file.bytes),
        Err(refusal) => (422, "application/json", serde_json::to_vec(&refusal)?),
    })
}

fn asset(url: &str) -> Outcome<Answer> {
    let path = Path::new(if url == "/" { "index.html" } else { url.trim_start_matches('/') });
    if !path.components().all(|part| matches!(part, Component::Normal(_))) {
        return Err("outside ui/dist".into());
    }
    let kind = match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html",
        Some("js") => "text/javascript",
        Some("css") => "text/css",
        Some("svg") => "image/svg+xml",
        _ => "application/octet-stream",
    };
    Ok((200, kind, fs::read(Path::new(ROOT).join("ui/dist").join(path))?))
}
