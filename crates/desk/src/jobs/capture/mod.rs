//! Recording documents: at the bedside, from paper, and from a file.

pub mod bedside;
mod entry_files;
mod form_pages;
pub mod paper;
pub mod recording;
pub mod screen;
