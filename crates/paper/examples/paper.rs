//! How well and how fast synthetic photos are read. Fails if a target is missed.
//!
//! `paper PAGES FIRST_SEED [STUDY...]` reads forms of the demo and of each study file in turn. With `CDESK_KEEP_PHOTOS`
//! set to a folder, it leaves there the photos of forms that were not read as hoped.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/paper/synthetic/mod.rs"]
mod synthetic;

use std::error::Error;
use std::time::{Duration, Instant};
use std::{env, fs};

use cdesk_forms::Paper;
use cdesk_paper::Found;
use synthetic::camera::Shot;
use synthetic::trial::Score;
use synthetic::{Blank, DEMO, Dice, consent_of};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(env::args().skip(1));
    let [pages, first_seed, files @ ..] = &arguments[..] else {
        return Err("usage: paper PAGES FIRST_SEED [STUDY...]".into());
    };
    let mut blanks = Vec::new();
    for study in [Ok(DEMO.to_vec())].into_iter().chain(files.iter().map(fs::read)) {
        let form = consent_of(&study?);
        blanks.push(Blank::of(form.clone(), Paper::A4, Some("0b7e6a1c-52d4-4f0e-9a37-c81d2e5f6a90")));
        blanks.push(Blank::of(form, Paper::Letter, None));
    }
    let is_exact = accuracy(&blanks, pages.parse()?, first_seed.parse()?)?;
    if speed(&blanks)? && is_exact { Ok(()) } else { Err("a target is missed".into()) }
}

fn accuracy(blanks: &[Blank], pages: usize, first_seed: u64) -> Result<bool, Box<dyn Error>> {
    let mut score = Score::default();
    let mut seed = first_seed;
    while score.photos < pages {
        let mut photos = Vec::new();
        let remarks = score.wrong.len() + score.shy.len();
        score.add(&blanks[seed as usize % blanks.len()], seed, |page, photo| photos.push((page, photo.to_vec())));
        if let Some(folder) =
            env::var("CDESK_KEEP_PHOTOS").ok().filter(|_| score.wrong.len() + score.shy.len() > remarks)
        {
            photos.iter().try_for_each(|(page, photo)| fs::write(format!("{folder}/{seed}-{page}.jpg"), photo))?;
        }
        seed += 1;
        eprint!("{} pages, {} wrong\r", score.photos, score.wrong.len());
    }
    score.shy.iter().for_each(|case| println!("review: {case}"));
    score.wrong.iter().for_each(|case| println!("WRONG: {case}"));
    println!("{} pages, seeds {first_seed} to {}: {} wrong without review", score.photos, seed - 1, score.wrong.len());
    for (name, share) in [
        ("sharp pages found", score.pages_found),
        ("clear marks read without review", score.clear_marks_read),
        ("double, struck-out and misplaced marks sent to review", score.doubtful_marks_reviewed),
        ("missing pages reported", score.missing_pages_reported),
        ("unanswered modules reported", score.unanswered_reported),
        ("  on sharp pages, as unanswered and not for review", score.unanswered_without_review),
        ("missing signatures reported", score.missing_signatures_reported),
        ("signatures seen", score.signatures_seen),
    ] {
        println!("{name}: {} of {} ({:.1}%)", share.0, share.1, share.percent());
    }
    Ok(score.wrong.is_empty() && score.reports_every_gap() && score.clear_marks_read.percent() >= 98.0)
}

/// On the page with the most boxes. Each time is the best of nine, as other work on the machine only ever adds to it.
fn speed(blanks: &[Blank]) -> Result<bool, Box<dyn Error>> {
    let pages = blanks.iter().flat_map(|blank| (1..=blank.pages.len()).map(move |page| (blank, page)));
    let (blank, page) = pages
        .max_by_key(|(blank, page)| blank.marks.iter().filter(|mark| mark.page == *page).count())
        .ok_or("no page")?;
    let shot = Shot { dpi: 290.0, frame: Some([3000, 4000]), noise: 3.0, ..Shot::easy() };
    let grey = shot.take(&blank.pages[page - 1], &mut Dice::new(1)).pixels;
    let warm = Vec::from_iter(grey.iter().flat_map(|v| [*v, v - v / 20, v - v / 8]));
    let mut photo = Vec::new();
    jpeg_encoder::Encoder::new(&mut photo, 88).encode(&warm, 3000, 4000, jpeg_encoder::ColorType::Rgb)?;
    if synthetic::read(&blank.form, &photo).len() != 1 {
        return Err("the timed photo is not read".into());
    }

    let decode = || drop(zune_jpeg::JpegDecoder::new(zune_jpeg::zune_core::bytestream::ZCursor::new(&photo)).decode());
    let read = || drop(synthetic::read(&blank.form, &photo));
    let keep = || {
        drop(cdesk_paper::each_picture(&photo, |picture, orientation| {
            let Found::Pages(pages) = cdesk_paper::find(&picture) else { return Ok(()) };
            Ok(pages[0].read(&blank.form).and_then(|_| pages[0].straightened(orientation)).map(drop)?)
        }));
    };
    let load = || drop(cdesk_paper::each_picture(&photo, |_, _| Ok(())));
    let mut best = [Duration::MAX; 4];
    for _ in 0..9 {
        for (best, work) in best.iter_mut().zip([&decode as &dyn Fn(), &load, &read, &keep]) {
            let start = Instant::now();
            work();
            *best = start.elapsed().min(*best);
        }
    }
    let [decode, load, read, keep] = best.map(|time| time.as_secs_f32() * 1000.0);
    println!("12 megapixels, {} KB: decoding {decode:.0} ms", photo.len() / 1024);
    println!("decoding and reading: {read:.0} ms ({:.2} times), of which reading {:.0} ms", read / decode, read - load);
    println!("with straightening and compressing: {keep:.0} ms ({:.2} times)", keep / decode);
    Ok(read <= 3.0 * decode)
}
