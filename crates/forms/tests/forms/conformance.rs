//! The real files of other projects.

use std::fs;
use std::path::Path;

use crate::studies::{assert_prints_whole, read};

#[test]
#[ignore = "needs ../shared"]
fn every_real_template_prints_with_every_word_in_order() {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data/gics");
    let files = ["exports", "repackaged"].into_iter().flat_map(|folder| fs::read_dir(data.join(folder)).unwrap());
    let files = Vec::from_iter(files.map(|file| file.unwrap().path()));
    assert!(files.len() >= 7);
    for file in files {
        let study = read(&fs::read(&file).unwrap());
        let words = assert_prints_whole(&study);
        println!("{}: {} templates, {words} words", file.file_name().unwrap().display(), study.templates.len());
        assert!(words > 0);
    }
}
