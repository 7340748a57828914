//! What is recorded of a participant, and the rules for saving it.

pub mod dates;
pub mod document;
pub mod draft;
pub mod entry;
pub mod later;
pub mod quality;
pub mod redaction;
pub mod saving;
pub mod strokes;
