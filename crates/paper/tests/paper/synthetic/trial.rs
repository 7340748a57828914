//! Fills a form in at random, photographs it, reads it, and compares.

use std::collections::BTreeMap;

use cdesk_forms::{Mark, Target};
use cdesk_model::Answer;
use cdesk_model::draft::Tally;

use super::camera::Shot;
use super::hand::{Hand, Pen, middle};
use super::{Blank, Canvas, Dice, read};

#[derive(Clone, Copy, Debug)]
#[allow(dead_code, reason = "the names of marks are only printed")]
enum Truth {
    Clear(Answer, &'static str),
    Unanswered,
    /// Only a person may decide.
    Doubtful(&'static str),
}

/// So many of so many.
#[derive(Clone, Copy, Debug, Default)]
pub struct Share(pub usize, pub usize);

impl Share {
    fn count(&mut self, is_hit: bool) -> bool {
        *self = Self(self.0 + usize::from(is_hit), self.1 + 1);
        is_hit
    }

    pub fn percent(self) -> f32 {
        100.0 * self.0 as f32 / self.1 as f32
    }
}

#[derive(Debug, Default)]
pub struct Score {
    pub photos: usize,
    /// Answers and signatures that were given without review and are not what the paper says.
    pub wrong: Vec<String>,
    /// What went to review although it was clear.
    pub shy: Vec<String>,
    pub pages_found: Share,
    pub clear_marks_read: Share,
    pub doubtful_marks_reviewed: Share,
    pub missing_pages_reported: Share,
    /// As unanswered, or for review.
    pub unanswered_reported: Share,
    pub unanswered_without_review: Share,
    pub missing_signatures_reported: Share,
    pub signatures_seen: Share,
}

impl Score {
    /// One form. `keep` sees each photo with its page number.
    pub fn add(&mut self, blank: &Blank, seed: u64, mut keep: impl FnMut(usize, &[u8])) {
        let dice = &mut Dice::new(seed);
        let mut pages = blank.pages.clone();
        let pen = Pen::any(dice);
        let truths = answer(blank, &mut pages, pen, dice);
        let signed = sign(blank, &mut pages, dice);
        let missing = dice.chance(0.15).then(|| dice.0.usize(1..=pages.len()));
        let smeared = dice.chance(0.1).then(|| dice.0.usize(1..=pages.len()));

        let mut readings = Vec::new();
        let mut shots = BTreeMap::new();
        for (number, page) in (1..).zip(&pages).filter(|(number, _)| Some(*number) != missing) {
            let mut shot = Shot::any(dice);
            if Some(number) == smeared {
                shot.blur = dice.between(0.25, 0.7);
            }
            let photo = shot.jpeg(page, dice);
            keep(number, &photo);
            let found = read(&blank.form, &photo);
            if Some(number) != smeared && !self.pages_found.count(found.len() == 1 && found[0].page == number) {
                self.shy.push(format!("seed {seed}, page {number}: not found, {shot:.2?}"));
            }
            readings.extend(found);
            shots.insert(
                number,
                format!(
                    "{:.0} dpi, blur {:.2}, noise {:.0}, quality {}",
                    shot.dpi, shot.blur, shot.noise, shot.quality
                ),
            );
            self.photos += 1;
        }
        dice.0.shuffle(&mut readings);

        let tally = Tally(readings.iter().collect());
        if let Some(page) = missing {
            self.missing_pages_reported.count(tally.missing_pages().contains(&page) || readings.is_empty());
        }
        let is_sharp = |page| Some(page) != missing && Some(page) != smeared;
        for (module, (page, truth)) in truths {
            let read = tally.answer(module);
            let (is_right, is_as_hoped) = match truth {
                _ if Some(page) == missing => (false, true),
                Truth::Clear(answer, _) => {
                    (read == Ok(Some(answer)), !is_sharp(page) || self.clear_marks_read.count(read.is_ok()))
                }
                Truth::Unanswered => {
                    self.unanswered_reported.count(!matches!(read, Ok(Some(_))));
                    (read == Ok(None), !is_sharp(page) || self.unanswered_without_review.count(read.is_ok()))
                }
                Truth::Doubtful(_) => (false, self.doubtful_marks_reviewed.count(read.is_err())),
            };
            let case = format!(
                "seed {seed}, page {page}, {module}: {truth:?} read as {read:?}, {pen:.2?}, {:?}",
                shots.get(&page)
            );
            self.note(read.is_ok() && !is_right, !is_as_hoped, case);
        }
        for (mark, is_signed) in signed {
            let Target::Signature { role } = &mark.target else { continue };
            let read = tally.is_signed(role);
            match is_signed {
                true if is_sharp(mark.page) => _ = self.signatures_seen.count(read == Ok(true)),
                true => {}
                false => _ = self.missing_signatures_reported.count(read != Ok(true)),
            }
            let case = format!("seed {seed}, page {}, {role}: {is_signed} read as {read:?}", mark.page);
            self.note(read == Ok(!is_signed), read.is_err() && is_sharp(mark.page), case);
        }
    }

    fn note(&mut self, is_wrong: bool, is_shy: bool, case: String) {
        if is_wrong {
            self.wrong.push(case);
        } else if is_shy {
            self.shy.push(case);
        }
    }

    pub fn reports_every_gap(&self) -> bool {
        [self.missing_pages_reported, self.unanswered_reported, self.missing_signatures_reported]
            .iter()
            .all(|share| share.0 == share.1)
    }
}

/// By module: its page and what was done there.
fn answer<'a>(blank: &'a Blank, pages: &mut [Canvas], pen: Pen, dice: &mut Dice) -> BTreeMap<&'a str, (usize, Truth)> {
    let mut questions = BTreeMap::<&str, Vec<(&Mark, Answer)>>::new();
    for mark in &blank.marks {
        if let Target::Answer { module, answer } = &mark.target {
            questions.entry(module).or_default().push((mark, *answer));
        }
    }
    let fill_in = |(module, mut boxes): (&'a str, Vec<(&Mark, Answer)>)| {
        dice.0.shuffle(&mut boxes);
        let (mark, answer) = boxes[0];
        let other = boxes.get(1).map(|(other, _)| middle(other));
        let luck = dice.0.u8(..100);
        let mut hand = Hand { page: &mut pages[mark.page - 1], dice, pen };
        let at = middle(mark);
        let truth = match (luck, other) {
            (0..10, _) => Truth::Unanswered,
            (10..15, Some(other)) => {
                hand.any_mark(at);
                hand.pen = Pen::any(hand.dice);
                hand.any_mark(other);
                Truth::Doubtful("two marks")
            }
            (15..23, _) => {
                if luck.is_multiple_of(4) {
                    hand.tick(at)
                } else {
                    hand.cross(at)
                }
                hand.strike_out(at);
                other.filter(|_| luck < 18).into_iter().for_each(|other| hand.cross(other));
                Truth::Doubtful("struck out")
            }
            (23..28, _) => {
                hand.cross_beside(at);
                Truth::Doubtful("beside")
            }
            _ => Truth::Clear(answer, hand.any_mark(at)),
        };
        (module, (mark.page, truth))
    };
    questions.into_iter().map(fill_in).collect()
}

fn sign<'a>(blank: &'a Blank, pages: &mut [Canvas], dice: &mut Dice) -> Vec<(&'a Mark, bool)> {
    let fields = blank.marks.iter().filter(|mark| matches!(mark.target, Target::Signature { .. }));
    let sign = |field: &'a Mark| {
        let is_signed = dice.chance(0.75);
        let pen = Pen::any(dice);
        if is_signed {
            Hand { page: &mut pages[field.page - 1], dice, pen }.sign(middle(field));
        }
        (field, is_signed)
    };
    fields.map(sign).collect()
}
