//! Finding, straightening and binding pages.

use cdesk_model::Answer;
use cdesk_model::draft::Doubt;
use cdesk_paper::{Found, Quality};

use crate::synthetic::camera::Shot;
use crate::synthetic::{Canvas, DENSITY, Dice};
use crate::{NO, answer_in, box_of, crossed_no};

/// Left, top, right and bottom in millimetres.
fn covered(mut page: Canvas, area: [f32; 4]) -> Vec<u8> {
    let [left, top, right, bottom] = area.map(|at| (at * DENSITY) as usize);
    (top..bottom).for_each(|y| page.pixels[y * page.width..][left..right].fill(150));
    Shot { curl: [2.0, 0.0], ..Shot::easy() }.jpeg(&page, &mut Dice::new(1))
}

fn with_page<T: Send>(file: &[u8], look: impl Fn(&cdesk_paper::Page) -> T + Sync) -> T {
    let mut seen = None;
    let all = cdesk_paper::each_picture(file, |picture, _| {
        if let Found::Pages(pages) = cdesk_paper::find(&picture) {
            seen = Some(look(&pages[0]));
        }
        Ok(())
    });
    all.map(|()| seen).unwrap().expect("a page")
}

#[test]
fn a_stapled_corner_costs_no_answer_but_the_camera_waits_for_all_four() {
    let photo = covered(crossed_no(), [0.0, 0.0, 20.0, 20.0]);
    assert_eq!((answer_in(&photo), with_page(&photo, |page| page.quality())), (NO, Quality::CutOff));
}

#[test]
fn a_thumb_over_the_other_box_leaves_the_answer_open() {
    let y = box_of(Answer::Accepted).y as f32;
    assert_eq!(answer_in(&covered(crossed_no(), [0.0, y - 5.0, 40.0, y + 10.0])), Err(Doubt::Hidden));
}

#[test]
fn a_mirrored_picture_is_read_the_right_way_round() {
    let mut photo = Shot::easy().take(&crossed_no(), &mut Dice::new(1));
    photo.pixels.chunks_exact_mut(photo.width).for_each(<[u8]>::reverse);
    assert_eq!(answer_in(&photo.jpeg(80)), NO);
}

#[test]
fn a_blurred_page_gives_no_answer() {
    for blur in [0.45, 0.8] {
        assert!(answer_in(&Shot { blur, ..Shot::easy() }.jpeg(&crossed_no(), &mut Dice::new(1))).is_err());
    }
}

#[test]
fn straightened_pages_are_bound_within_the_limit_and_still_read() {
    let photo = Shot { rotation: 2.0, ..Shot::easy() }.jpeg(&crossed_no(), &mut Dice::new(1));
    let page = with_page(&photo, |page| page.straightened(image::metadata::Orientation::NoTransforms).unwrap());
    let upright = image::load_from_memory(&page).unwrap().into_luma8();
    assert_eq!(upright.dimensions(), (1654, 2339));
    assert!(upright.get_pixel(102, 102).0[0] < 90 && upright.get_pixel(60, 1200).0[0] > 230, "a corner mark on white");

    let limit = page.len() * 2 / 3;
    let pages = [page];
    let pdf = cdesk_paper::bind(&pages, limit).unwrap();
    assert!(pdf.len() <= limit);
    assert_eq!(answer_in(&pdf), NO);
    assert_eq!(cdesk_paper::bind(&pages, 5000).unwrap_err().codes(), ["pages_too_large"]);
}
