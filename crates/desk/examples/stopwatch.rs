//! For `make bench`: `stopwatch STORE` runs a desk, reads `{"name", "input"}` lines, and answers each with
//! `{"ms", "output"}` or `{"error"}`. The time is that of the operation alone, without the pipe.
//!
//! Beside the desk's operations there are `record_file`, and `scan`, the baseline for questions about everyone.

use std::error::Error;
use std::io::{self, BufRead};
use std::path::{Path, PathBuf};
use std::time::Instant;

use cdesk_desk::{Desk, Options, Reply};
use cdesk_store::Store;
use serde_json::{Value, json};

/// As in the app.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> Outcome<()> {
    let store = std::env::args_os().nth(1).map(PathBuf::from).ok_or("usage: stopwatch STORE")?;
    let desk = Desk::new(Options::at(Some(store.clone())));
    for line in io::stdin().lock().lines() {
        let answer = run(&desk, &store, serde_json::from_str(&line?)?);
        println!("{}", answer.unwrap_or_else(|error| json!({"error": error.to_string()})));
    }
    Ok(())
}

fn run(desk: &Desk, store: &Path, mut order: Value) -> Outcome<Value> {
    let input = order["input"].take();
    let text = |name: &str| input[name].as_str().unwrap_or_default().to_owned();
    let mut start = Instant::now();
    let reply = match order["name"].as_str().unwrap_or_default() {
        "record_file" => Reply::Json(desk.record_file(text("path").as_ref())?.len().into()),
        "scan" => {
            let (store, _) = Store::open(store, &text("name"), &text("password").as_str().into())?;
            start = Instant::now();
            let rows = store.read(|tx| tx.plain_scan(input["bodies"] == true))?;
            return Ok(json!({"ms": start.elapsed().as_secs_f64() * 1000.0, "output": rows}));
        }
        name => desk.call(name, input, Vec::new())?,
    };
    let ms = start.elapsed().as_secs_f64() * 1000.0;
    let output = match reply {
        Reply::Json(value) => value,
        Reply::File(file) => {
            order["keep"].as_str().map(|path| std::fs::write(path, &file.bytes)).transpose()?;
            file.bytes.len().into()
        }
    };
    Ok(json!({"ms": ms, "output": output}))
}
