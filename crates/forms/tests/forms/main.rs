//! Forms are printed for real and read back with poppler.

mod poppler;
mod printing;
mod sample;
