#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    text.parse::<cdesk_access::search::Query>().ok();
});
