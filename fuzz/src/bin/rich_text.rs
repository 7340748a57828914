//! HTML, pastes from Word, Markdown and .docx files.
#![no_main]

use cdesk_exchange::prose;
use cdesk_model::Html;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    prose::from_file(bytes).ok();
    let text = String::from_utf8_lossy(bytes);
    prose::from_clipboard(&text).ok();
    let mut html = Html(text.into_owned());
    if html.clean().is_ok() {
        html.blocks();
        // What is stored must be the same when it is imported again.
        let mut again = html.clone();
        assert!(again.clean().is_ok() && again == html);
    }
});
