//! Formatted text.

pub mod markup;
pub mod richtext;
