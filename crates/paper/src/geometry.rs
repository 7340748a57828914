//! Points, and the perspective between two planes.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

pub const fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Point {
    pub fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> f32 {
        self.x * other.y - self.y * other.x
    }

    pub fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    /// The larger of the two coordinates: half the side of the square around the origin on which it lies.
    pub fn max_norm(self) -> f32 {
        self.x.abs().max(self.y.abs())
    }
}

impl From<[f32; 2]> for Point {
    fn from([x, y]: [f32; 2]) -> Self {
        Self { x, y }
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

/// A homography.
#[derive(Clone, Copy, Debug)]
pub struct Projection([f32; 8]);

impl Projection {
    /// The one that takes each first point closest to its second. It needs four pairs, no three of them in a line.
    pub fn through(pairs: &[(Point, Point)]) -> Option<Self> {
        let equations = pairs.iter().flat_map(|(from, to)| {
            let [x, y, u, v] = [from.x, from.y, to.x, to.y].map(f64::from);
            [([x, y, 1.0, 0.0, 0.0, 0.0, -u * x, -u * y], u), ([0.0, 0.0, 0.0, x, y, 1.0, -v * x, -v * y], v)]
        });
        least_squares(equations).map(Self)
    }

    pub fn at(&self, Point { x, y }: Point) -> Point {
        let [a, b, c, d, e, f, g, h] = self.0;
        point(a * x + b * y + c, d * x + e * y + f) * (1.0 / (g * x + h * y + 1.0))
    }

    /// How long a unit becomes at this place.
    pub fn scale(&self, at: Point) -> f32 {
        let step = |by| self.at(at + by) - self.at(at);
        step(point(1.0, 0.0)).cross(step(point(0.0, 1.0))).abs().sqrt()
    }
}

/// Solves the normal equations by elimination.
pub fn least_squares<const N: usize>(equations: impl Iterator<Item = ([f64; N], f64)>) -> Option<[f32; N]> {
    let mut rows = [([0.0; N], 0.0); N];
    for (factors, value) in equations {
        for ((left, right), weight) in rows.iter_mut().zip(factors) {
            left.iter_mut().zip(factors).for_each(|(sum, factor)| *sum += weight * factor);
            *right += weight * value;
        }
    }
    for column in 0..N {
        let (pivot, value) = rows[column];
        if pivot[column].abs() < 1e-12 {
            return None;
        }
        for (_, (left, right)) in rows.iter_mut().enumerate().filter(|(row, _)| *row != column) {
            let times = left[column] / pivot[column];
            left.iter_mut().zip(pivot).for_each(|(factor, taken)| *factor -= times * taken);
            *right -= times * value;
        }
    }
    let solution: [f32; N] = std::array::from_fn(|index| (rows[index].1 / rows[index].0[index]) as f32);
    solution.iter().all(|value| value.is_finite()).then_some(solution)
}

/// The value below which this share of all lies.
pub fn percentile(values: &mut [f32], share: f32) -> f32 {
    let Some(last) = values.len().checked_sub(1) else { return 0.0 };
    *values.select_nth_unstable_by((last as f32 * share) as usize, f32::total_cmp).1
}
