//! Forms are printed for real and read back with poppler.
#![cfg(test)]

mod comparing;
mod conformance;
mod poppler;
mod printing;
mod reuse;
mod rich_text;
mod sample;
mod scans;
mod sealing;
mod studies;
