//! Building, comparing and printing forms.

pub mod comparing;
pub mod designer;
pub mod printing;
