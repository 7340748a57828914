mod support;
mod types;
