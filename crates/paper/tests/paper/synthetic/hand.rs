//! Draws what people draw on forms. Lengths are millimetres.

use std::f32::consts::TAU;

use cdesk_forms::Mark;

use super::{Canvas, DENSITY, Dice};

type Spot = [f32; 2];

#[derive(Clone, Copy, Debug)]
pub struct Pen {
    width: f32,
    /// How much of the light it takes.
    darkness: f32,
    grain: f32,
}

impl Pen {
    pub const BLACK: Self = Self { width: 0.4, darkness: 0.85, grain: 0.1 };

    /// Black or blue ballpoint, felt tip, or pencil. The reader sees brightness only, in which blue is a dark grey.
    pub fn any(dice: &mut Dice) -> Self {
        match dice.0.u8(..10) {
            0..3 => Self { width: dice.between(0.3, 0.5), darkness: dice.between(0.75, 0.9), grain: 0.15 },
            3..7 => Self { width: dice.between(0.3, 0.55), darkness: dice.between(0.55, 0.78), grain: 0.2 },
            7 => Self { width: dice.between(0.6, 0.9), darkness: dice.between(0.7, 0.92), grain: 0.0 },
            _ => Self { width: dice.between(0.35, 0.65), darkness: dice.between(0.38, 0.58), grain: 0.45 },
        }
    }
}

pub struct Hand<'a> {
    pub page: &'a mut Canvas,
    pub dice: &'a mut Dice,
    pub pen: Pen,
}

pub fn middle(mark: &Mark) -> Spot {
    [(mark.x + mark.w / 2.0) as f32, (mark.y + mark.h / 2.0) as f32]
}

impl Hand<'_> {
    /// A cross, a tick or a filled box.
    pub fn any_mark(&mut self, at: Spot) -> &'static str {
        let (name, draw): (_, fn(&mut Self, Spot)) = match self.dice.0.u8(..10) {
            0..6 => ("cross", Self::cross),
            6..9 => ("tick", Self::tick),
            _ => ("filled", Self::fill),
        };
        draw(self, at);
        name
    }

    /// From well inside the box to 2 mm beyond it.
    pub fn cross(&mut self, at: Spot) {
        let [x, y] = self.near(at, 0.7);
        let size = self.dice.between(1.7, 4.0);
        for rise in [1.0, -1.0] {
            let from = self.near([x - size, y - rise * size], 0.2 * size);
            let to = self.near([x + size, y + rise * size], 0.2 * size);
            self.stroke(from, to);
        }
    }

    pub fn tick(&mut self, [x, y]: Spot) {
        let point = self.near([x - 0.4, y + 1.6], 0.5);
        let short = self.dice.between(1.2, 2.0);
        let long = self.dice.between(3.2, 6.5);
        let start = self.near([point[0] - short * 0.85, point[1] - short], 0.25);
        let lean = self.dice.between(0.55, 1.0);
        self.stroke(start, point);
        self.stroke(point, [point[0] + long * lean, point[1] - long]);
    }

    pub fn fill(&mut self, at: Spot) {
        let at = self.near(at, 0.2);
        let size = self.dice.between(2.2, 2.9);
        self.zigzag(at, [size, size], self.pen.width * 0.4);
    }

    /// Where a pen came to rest.
    pub fn dot(&mut self, at: Spot) {
        self.zigzag(at, [0.3, 0.3], 0.1);
    }

    /// Level lines through a mark, or a scribble over it.
    pub fn strike_out(&mut self, at: Spot) {
        let lines = self.dice.0.u8(..4);
        let reach = self.dice.between(3.0, 5.5);
        for line in 0..lines {
            let y = at[1] + (f32::from(line) - f32::from(lines - 1) / 2.0) * 1.2;
            let from = self.near([at[0] - reach, y], 0.6);
            let to = self.near([at[0] + reach, y], 0.6);
            self.stroke(from, to);
        }
        if lines == 0 {
            let height = self.dice.between(2.2, 3.8);
            let step = self.dice.between(0.5, 1.1);
            self.zigzag(at, [reach.min(4.5), height], step);
        }
    }

    /// To and fro at random, until the mark under it is gone.
    pub fn black_out(&mut self, at: Spot) {
        let turns = Vec::from_iter((0..60).map(|_| self.near(at, 3.7)));
        self.line(&turns);
    }

    pub fn cross_beside(&mut self, [x, y]: Spot) {
        let way = self.dice.between(5.5, 7.5);
        let [x, y] = [[x - way, y], [x + way, y], [x, y - way], [x, y + way]][self.dice.0.usize(..4)];
        let size = self.dice.between(1.8, 2.6);
        self.stroke([x - size, y - size], [x + size, y + size]);
        self.stroke([x - size, y + size], [x + size, y - size]);
    }

    pub fn sign(&mut self, field: Spot) {
        let [x, y] = self.near(field, 5.0);
        let width = self.dice.between(22.0, 70.0);
        let height = self.dice.between(2.0, 8.0);
        let loops = width / self.dice.between(4.0, 9.0);
        let sway = self.dice.between(1.0, 3.0);
        let path = (0..=300u16).map(|step| f32::from(step) / 300.0).map(|t| {
            let (sin, cos) = (t * loops * TAU).sin_cos();
            [x + (t - 0.5) * width + 1.5 * cos, y + height * sin * (0.65 + 0.35 * (t * sway * TAU).cos())]
        });
        self.line(&Vec::from_iter(path));
    }

    fn near(&mut self, spot: Spot, most: f32) -> Spot {
        spot.map(|at| at + self.dice.about_zero(most))
    }

    fn zigzag(&mut self, [x, y]: Spot, [across, down]: Spot, step: f32) {
        let turns = (0..=(2.0 * down / step) as usize).map(|turn| {
            let end = if turn % 2 == 0 { -across } else { across };
            [x + end + self.dice.about_zero(0.25), y - down + turn as f32 * step]
        });
        let turns = Vec::from_iter(turns);
        self.line(&turns);
    }

    /// With a slight bow.
    fn stroke(&mut self, from: Spot, to: Spot) {
        let [dx, dy] = [to[0] - from[0], to[1] - from[1]];
        let bow = self.dice.about_zero(0.22);
        let at = |t: f32| [from[0] + dx * t - dy * bow * t * (1.0 - t), from[1] + dy * t + dx * bow * t * (1.0 - t)];
        self.line(&Vec::from_iter((0..=12u8).map(|step| at(f32::from(step) / 12.0))));
    }

    fn line(&mut self, path: &[Spot]) {
        let radius = self.pen.width * DENSITY / 2.0;
        let mut cover = std::collections::BTreeMap::new();
        for pair in path.windows(2) {
            let [[ax, ay], [bx, by]] = [pair[0], pair[1]].map(|spot| spot.map(|at| at * DENSITY));
            let span = |a: f32, b: f32| (a.min(b) - radius - 1.0) as usize..=(a.max(b) + radius + 1.0) as usize;
            for (x, y) in span(ay, by).flat_map(|y| span(ax, bx).map(move |x| (x, y))) {
                let [px, py] = [x as f32 + 0.5 - ax, y as f32 + 0.5 - ay];
                let [dx, dy] = [bx - ax, by - ay];
                let t = ((px * dx + py * dy) / (dx * dx + dy * dy + 1e-6)).clamp(0.0, 1.0);
                let share = (radius + 0.5 - (px - t * dx).hypot(py - t * dy)).min(1.0);
                if share > 0.0 {
                    let most = cover.entry(y * self.page.width + x).or_insert(share);
                    *most = most.max(share);
                }
            }
        }
        for (index, share) in cover {
            let taken = share * self.pen.darkness * (1.0 - self.pen.grain * self.dice.0.f32());
            self.page.pixels[index] = (f32::from(self.page.pixels[index]) * (1.0 - taken)) as u8;
        }
    }
}
