#![no_main]

use cdesk_access::Scope;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(written) = text.parse::<Scope>().map(|scope| scope.to_string()) {
        assert_eq!(written.parse::<Scope>().ok().map(|scope| scope.to_string()), Some(written));
    }
});
