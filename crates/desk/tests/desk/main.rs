mod demo;
mod exporting;
mod importing;
mod recording;
mod rights;
mod sessions;
mod support;
mod types;
