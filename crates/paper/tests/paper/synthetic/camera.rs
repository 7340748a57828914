//! Photographs a sheet that lies on a table. Lengths are millimetres and angles radians.

use std::f32::consts::{FRAC_PI_2, TAU};

use super::{Canvas, DENSITY, Dice};

const DISTANCE: f32 = 420.0;
/// Geometry and light are worked out for every so many pixels, and interpolated between.
const MESH: usize = 8;

#[derive(Clone, Debug)]
pub struct Shot {
    pub dpi: f32,
    pub print_scale: f32,
    pub rotation: f32,
    pub tilt: f32,
    pub tilt_axis: f32,
    /// How high the edges lift, and across which direction.
    pub curl: [f32; 2],
    /// The standard deviation, on the sheet.
    pub blur: f32,
    /// The standard deviation, in shades of 255.
    pub noise: f32,
    pub quality: u8,
    pub exposure: f32,
    /// Depth, direction, distance from the middle, and the width of its edge.
    pub shadow: [f32; 4],
    pub table: f32,
    /// In pixels, if the picture is not to fit the sheet.
    pub frame: Option<[usize; 2]>,
}

impl Shot {
    pub fn any(dice: &mut Dice) -> Self {
        let quarter = f32::from(dice.0.u8(..4)) * FRAC_PI_2;
        let depth = if dice.chance(0.6) { dice.between(0.15, 0.55) } else { 0.0 };
        Self {
            dpi: 150.0 * (400.0f32 / 150.0).powf(dice.0.f32()),
            print_scale: dice.between(0.85, 1.0),
            rotation: if dice.chance(0.5) { dice.between(0.0, TAU) } else { quarter + dice.about_zero(0.15) },
            tilt: dice.between(0.0, 25.0).to_radians(),
            tilt_axis: dice.between(0.0, TAU),
            curl: [dice.between(0.0, 7.0), dice.between(0.0, TAU)],
            blur: dice.between(0.04, 0.2),
            noise: dice.between(1.0, 7.0),
            quality: dice.0.u8(45..=92),
            exposure: dice.between(170.0, 250.0),
            shadow: [depth, dice.between(0.0, TAU), dice.about_zero(110.0), dice.between(1.5, 30.0)],
            table: dice.between(0.15, 0.9),
            frame: None,
        }
    }

    /// A plain picture, a little askew.
    pub fn easy() -> Self {
        Self { dpi: 160.0, rotation: 0.05, blur: 0.1, noise: 2.0, quality: 80, ..Self::any(&mut Dice::new(1)) }
    }

    /// The sheet's two axes and its normal, as the camera sees them.
    fn axes(&self) -> [[f32; 3]; 3] {
        let turned =
            |[x, y, z]: [f32; 3], angle: f32| [x * angle.cos() - y * angle.sin(), x * angle.sin() + y * angle.cos(), z];
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|axis| {
            let [x, y, z] = turned(axis, -self.tilt_axis);
            let [y, z, _] = turned([y, z, 0.0], self.tilt);
            turned([x, y, z], self.tilt_axis + self.rotation)
        })
    }

    pub fn take(&self, page: &Canvas, dice: &mut Dice) -> Canvas {
        let half = [page.width, page.height].map(|side| side as f32 / DENSITY / 2.0);
        let axes = self.axes();
        let focal = self.dpi / 25.4 * DISTANCE;
        let seen = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(|[x, y]| {
            let [x, y, z] = [0, 1, 2].map(|i| axes[0][i] * x * (half[0] + 9.0) + axes[1][i] * y * (half[1] + 9.0));
            [x, y].map(|at| at * focal / (DISTANCE + z))
        });
        let [least, most] =
            [f32::min, f32::max].map(|pick| [0, 1].map(|i| seen.iter().map(|at| at[i]).fold(0.0, pick)));
        let [width, height] = self.frame.unwrap_or([0, 1].map(|i| (most[i] - least[i]) as usize / MESH * MESH));

        // Where the ray through a pixel meets the sheet, how much light falls there, and the table's grain.
        let node = |x: usize, y: usize| {
            let ray = [
                x as f32 + (least[0] + most[0] - width as f32) / 2.0,
                y as f32 + (least[1] + most[1] - height as f32) / 2.0,
                focal,
            ];
            let [ray, pattern] =
                [ray, [0.0, 0.0, -DISTANCE]].map(|v| axes.map(|axis| axis[0] * v[0] + axis[1] * v[1] + axis[2] * v[2]));
            let toward = |[x, y]: [f32; 2], angle: f32| x * angle.cos() + y * angle.sin();
            let hit = |lift: f32| [0, 1].map(|i| pattern[i] + ray[i] * (-lift - pattern[2]) / ray[2]);
            let at = hit(self.curl[0] * (toward(hit(0.0), self.curl[1]) / 150.0).powi(2));
            let [depth, direction, distance, edge] = self.shadow;
            let shade = 1.0 - depth * ((toward(at, direction) - distance) / edge + 0.5).clamp(0.0, 1.0);
            let light = self.exposure * shade * (0.9 + toward(at, self.tilt_axis) / 1800.0);
            let wood = self.table * (0.85 + 0.15 * (at[0] * 0.9 + 4.0 * (at[1] * 0.04).sin()).sin());
            [at[0], at[1], light, wood]
        };
        let brightness = |[x, y, light, wood]: [f32; 4]| match x.abs() < half[0] && y.abs() < half[1] {
            true => {
                light
                    * (0.06
                        + 0.94 / 255.0 * printed(page, x / self.print_scale + half[0], y / self.print_scale + half[1]))
            }
            false => light * wood,
        };
        let mix = |a: [f32; 4], b: [f32; 4], step: usize| {
            [0, 1, 2, 3].map(|i| a[i] + (b[i] - a[i]) * step as f32 / MESH as f32)
        };
        let nodes = |y: usize| Vec::from_iter((0..=width).step_by(MESH).map(|x| node(x, y)));
        let mut pixels = Vec::with_capacity(width * height);
        let mut upper = nodes(0);
        for top in (0..height).step_by(MESH) {
            let lower = nodes(top + MESH);
            for down in 0..MESH {
                for (upper, lower) in upper.windows(2).zip(lower.windows(2)) {
                    let left = mix(upper[0], lower[0], down);
                    let right = mix(upper[1], lower[1], down);
                    pixels.extend((0..MESH).map(|across| brightness(mix(left, right, across)) as u8));
                }
            }
            upper = lower;
        }
        let mut photo = Canvas { width, height, pixels };
        blur(&mut photo.pixels, [1, width], self.blur * self.dpi / 25.4);
        let grain = Vec::from_iter(
            (0..2 * width + 9973).map(|_| ((0..3).map(|_| dice.about_zero(self.noise)).sum::<f32>()).round() as i8),
        );
        for row in photo.pixels.chunks_exact_mut(width) {
            row.iter_mut()
                .zip(&grain[dice.0.usize(..width + 9973)..])
                .for_each(|(pixel, grain)| *pixel = pixel.saturating_add_signed(*grain));
        }
        photo
    }

    pub fn jpeg(&self, page: &Canvas, dice: &mut Dice) -> Vec<u8> {
        self.take(page, dice).jpeg(self.quality)
    }
}

fn printed(page: &Canvas, x: f32, y: f32) -> f32 {
    let [x, y] = [x, y].map(|at| at * DENSITY - 0.5);
    let [left, top] = [x as usize, y as usize];
    if x < 0.0 || y < 0.0 || left + 1 >= page.width || top + 1 >= page.height {
        return 255.0;
    }
    let [upper, lower] = [top, top + 1].map(|row| {
        let [a, b] = [left, left + 1].map(|column| f32::from(page.pixels[row * page.width + column]));
        a + (b - a) * (x - left as f32)
    });
    upper + (lower - upper) * (y - top as f32)
}

/// A Gaussian, along each of the steps in turn.
fn blur(pixels: &mut [u8], steps: [usize; 2], sigma: f32) {
    let radius = (2.5 * sigma).ceil() as usize;
    let bell =
        Vec::from_iter((0..=2 * radius).map(|tap| (-((tap as f32 - radius as f32) / sigma).powi(2) / 2.0).exp()));
    let mut weights =
        Vec::from_iter(bell.iter().map(|height| (height / bell.iter().sum::<f32>() * 256.0).round() as u16));
    weights[radius] = weights[radius] + 256 - weights.iter().sum::<u16>();
    for step in steps {
        let sharp = pixels.to_vec();
        let end = pixels.len() - radius * step;
        for (index, run) in pixels[radius * step..end].chunks_mut(4096).enumerate() {
            let mut sums = [128u16; 4096];
            for (tap, weight) in weights.iter().enumerate() {
                sums.iter_mut()
                    .zip(&sharp[index * 4096 + tap * step..])
                    .for_each(|(sum, pixel)| *sum += weight * u16::from(*pixel));
            }
            run.iter_mut().zip(sums).for_each(|(pixel, sum)| *pixel = (sum >> 8) as u8);
        }
    }
}
