use std::fs;

use crate::support::Terminal;

#[test]
fn completions_and_man_pages_need_no_store_and_know_the_options() {
    let terminal = Terminal::without_store();
    assert!(terminal.run(&["completions", "bash"]).contains("--dry-run"));
    terminal.run(&["manual", "-o", "man"]);
    assert!(fs::read_to_string(terminal.path("man/cdesk-import.1")).unwrap().contains(r"\-\-dry\-run"));
}
