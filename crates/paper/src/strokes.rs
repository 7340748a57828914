//! Explains dots of ink as strokes of a pen. A cross or a tick is two strokes with nothing left over; whatever strikes
//! it out is left over.

use std::f32::consts::PI;

use crate::geometry::{Point, least_squares, point};

/// How far a dot may lie from its stroke, in millimetres.
const WOBBLE: f32 = 0.45;
/// The sharpest bend that still is one stroke, as the factor of the parabola.
const BEND: f32 = 0.13;

/// A slightly bent line.
#[derive(Clone, Copy)]
pub struct Stroke {
    /// One unit long.
    direction: Point,
    /// How far it is to the side, as a polynomial of how far along.
    curve: [f32; 3],
}

impl Stroke {
    /// The one that passes through the most dots.
    pub fn strongest(dots: &[Point]) -> Option<Self> {
        let lines = (0..36).filter_map(|step| {
            let (sin, cos) = (step as f32 * PI / 36.0).sin_cos();
            let direction = point(cos, sin);
            let mut sides = Vec::from_iter(dots.iter().map(|dot| direction.cross(*dot)));
            sides.sort_unstable_by(f32::total_cmp);
            let bands = sides.iter().enumerate().map(|(first, side)| {
                let count = sides[first..].partition_point(|other| *other < side + WOBBLE);
                (count, Self { direction, curve: [sides[first + count / 2], 0.0, 0.0] })
            });
            bands.max_by_key(|(count, _)| *count)
        });
        let (_, line) = lines.max_by_key(|(count, _)| *count)?;
        Some((0..3).fold(line, |stroke, _| stroke.bent_to(dots)))
    }

    fn bent_to(self, dots: &[Point]) -> Self {
        let near = dots.iter().filter(|dot| self.passes(**dot)).map(|dot| {
            let along = f64::from(self.direction.dot(*dot));
            ([1.0, along, along * along], f64::from(self.direction.cross(*dot)))
        });
        // Short strokes say little about their bend, and are held straight.
        let stiffness = [([0.0, 0.0, 4.0], 0.0), ([0.0, 1.0, 0.0], 0.0)];
        let curve = least_squares(near.chain(stiffness)).filter(|curve| curve[2].abs() <= BEND);
        Self { curve: curve.unwrap_or(self.curve), ..self }
    }

    pub fn distance(&self, dot: Point) -> f32 {
        let along = self.direction.dot(dot);
        let [a, b, c] = self.curve;
        (self.direction.cross(dot) - (a + b * along + c * along * along)).abs()
    }

    pub fn passes(&self, dot: Point) -> bool {
        self.distance(dot) <= WOBBLE
    }

    pub fn unexplained(&self, dots: &[Point]) -> Vec<Point> {
        dots.iter().copied().filter(|dot| !self.passes(*dot)).collect()
    }

    fn at(&self, along: f32) -> Point {
        let aside = point(-self.direction.y, self.direction.x);
        let [a, b, c] = self.curve;
        self.direction * along + aside * (a + b * along + c * along * along)
    }
}

/// Two slanted strokes that meet.
pub struct CrossOrTick {
    pub strokes: [Stroke; 2],
    /// Where they cross, or the point of the tick.
    pub meeting: Point,
}

impl CrossOrTick {
    /// The dots are in millimetres around the middle of where the mark is expected.
    pub fn of(dots: &[Point]) -> Option<Self> {
        let first = Stroke::strongest(dots)?;
        let rest = first.unexplained(dots);
        let second = Stroke::strongest(&rest)?;
        let first = first.bent_to(&second.unexplained(dots));
        let rest = first.unexplained(dots);
        let left_over = second
            .unexplained(&rest)
            .iter()
            .filter(|dot| first.distance(**dot).min(second.distance(**dot)) > 0.6)
            .count();

        let places = (-60..=60).map(|tenths| first.at(tenths as f32 / 10.0));
        let meeting = places.min_by(|a, b| second.distance(*a).total_cmp(&second.distance(*b)))?;
        let [one, other] = [first.direction, second.direction];
        // A dot, where a pen came to rest, has lines through it in every direction.
        let is_more_than_a_dot = dots.iter().filter(|dot| (**dot - meeting).length() > 1.3).count() >= 3;
        let is_two_strokes = left_over <= 3 && rest.len() - left_over >= 4;
        let meet_at_an_angle = second.passes(meeting) && one.cross(other).abs() > 0.45;
        // A level stroke strikes out.
        let are_slanted = one.y.abs().min(other.y.abs()) > 0.3;
        let is_mark = is_more_than_a_dot && is_two_strokes && meet_at_an_angle && are_slanted;
        is_mark.then_some(Self { strokes: [first, second], meeting })
    }
}
