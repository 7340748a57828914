//! The code on a printed page. Its file is included as it is, since its crate would bring Typst.
#![no_main]
#![allow(dead_code)]

use cdesk_model::{Role, Answer};

#[path = "../../../crates/forms/src/code.rs"]
mod code;

// Doubles of the two types that it takes from its crate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paper {
    A4,
    Letter,
}

pub enum Target {
    Answer { module: String, answer: Answer },
    Signature { role: Role },
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(code) = code::PageCode::from_bytes(bytes) {
        let written = code.to_bytes();
        assert_eq!(code::PageCode::from_bytes(&written).map(|code| code.to_bytes()), Ok(written));
    }
});
