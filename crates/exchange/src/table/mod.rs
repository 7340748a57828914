//! Tables as spreadsheets hold them.

mod write;

pub use write::{Separator, write, write_with};
