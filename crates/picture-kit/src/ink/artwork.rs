//! Discs, blocks and bold letters: ink that is far wider than a line.

use super::light::shortfall;
use super::page::Page;
use super::stroke::Stroke;
use crate::point::Point;
use crate::raster::{Plane, Region, Touch, regions};

/// Solids are sought on a copy with this many working pixels to one of its own.
const COARSE: usize = 4;
/// In stroke widths: a solid holds a square of this side, which no junction does.
const LEAST_SIDE: f64 = 4.0;
/// In stroke widths: how far past those squares the round edge of a solid may reach.
const RIM: f64 = 1.0;
/// A solid spans at most this share of the page.
const LARGEST: f64 = 0.25;
/// It has at least this share of the strength of the lines.
const LEAST_STRENGTH: f64 = 0.45;
/// With more than this share of its core on lines, it is a shadow or a tint behind them.
const MOST_LINED: f64 = 0.15;

/// A piece of artwork, in working pixels.
#[derive(Clone, Debug)]
pub struct Solid {
    /// In coarse pixels, with its rim.
    area: Region,
}

impl Solid {
    /// The solids of a page, which is worked on at `scale`. `lines` is the [`shortfall`] of its
    /// lines alone, in working pixels, and `pen` its stroke at its own size.
    pub fn find(page: &Page, scale: f64, lines: &Plane, pen: Stroke) -> Vec<Self> {
        /// In coarse pixels: however fine the lines, they are wiped out with this reach.
        const LEAST_REACH: f64 = 2.0;
        let grey = page.resampled(scale / COARSE as f64);
        let stroke = pen.width() * scale / COARSE as f64;
        let largest = LARGEST * grey.width.max(grey.height) as f64;

        // Closing wipes the lines off the page. What is then darker than the paper may be solid.
        let unlined = grey.closed((LEAST_SIDE / 2.0 * stroke).round().max(LEAST_REACH) as usize);
        let mut solid = shortfall(&unlined, (largest / 2.0).max(1.0) as usize);
        let least = (LEAST_STRENGTH * f64::from(pen.contrast())) as u8;
        let mut cores = regions(&solid, Touch::SidesOrCorners, |level| level > least);
        cores.retain(|core| {
            core.size() < largest
                && !touches_the_edge(core, &grey)
                && !is_lined(core, |at| solid.nearest(at) > least, lines, pen.contrast())
        });
        if cores.is_empty() {
            return Vec::new();
        }

        // A core lacks the round edge of its solid, so it is given a rim. Two may then be one.
        solid.fill(0);
        for core in &cores {
            core.paint(&mut solid, u8::MAX);
        }
        let rimmed = solid.dilated((RIM * stroke).round().max(1.0) as usize);
        let areas = regions(&rimmed, Touch::Sides, |level| level > 0);
        areas.into_iter().map(|area| Self { area }).collect()
    }

    /// The middle of the rectangle around it.
    pub fn centre(&self) -> Point {
        to_working(self.area.centre())
    }

    /// The longer side of the rectangle around it.
    pub fn size(&self) -> f64 {
        self.area.size() * COARSE as f64
    }

    /// Whether a point is on it, or within `reach` of it.
    pub fn is_near(&self, point: Point, reach: f64) -> bool {
        let reach = reach + COARSE as f64;
        // The first test spares most points the search of its pixels.
        self.centre().distance(point) < self.size() + reach
            && self.area.pixels().any(|pixel| to_working(pixel).distance(point) < reach)
    }

    /// Clears it from a plane of working pixels.
    pub fn erase(&self, levels: &mut Plane) {
        for pixel in self.area.pixels() {
            let (left, top) = (pixel.x as usize * COARSE, pixel.y as usize * COARSE);
            for y in top..levels.height.min(top + COARSE) {
                for level in levels.row_mut(y).iter_mut().skip(left).take(COARSE) {
                    *level = 0;
                }
            }
        }
    }
}

/// The centre of a coarse pixel, in working pixels.
fn to_working(pixel: Point) -> Point {
    const TO_CENTRE: f64 = (COARSE - 1) as f64 / 2.0;
    pixel * COARSE as f64 + Point::new(TO_CENTRE, TO_CENTRE)
}

/// Whether lines show on the inside of a core. Those that stay darker than it lie on it, and so do
/// those that only blur has run together.
fn is_lined(core: &Region, is_solid: impl Fn(Point) -> bool, lines: &Plane, strength: u8) -> bool {
    /// A line changes the level within a coarse pixel by one part in this many of its strength.
    const VISIBLE: u8 = 3;
    const SIDES: [(f64, f64); 4] = [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)];
    let mut inner = 0_u32;
    let mut lined = 0_u32;
    for pixel in core.pixels() {
        // The level changes along the edge of any solid, so that is left out.
        if SIDES.into_iter().all(|step| is_solid(pixel + step.into())) {
            inner += 1;
            lined += u32::from(range_within(pixel, lines) > strength / VISIBLE);
        }
    }
    f64::from(lined) >= MOST_LINED * f64::from(inner)
}

/// How much the working pixels differ along the top and the left of a coarse one.
fn range_within(pixel: Point, lines: &Plane) -> u8 {
    let (x, y) = (pixel.x as isize * COARSE as isize, pixel.y as isize * COARSE as isize);
    let (mut least, mut most) = (u8::MAX, 0);
    for step in 0..COARSE as isize {
        for level in [lines.get(x + step, y), lines.get(x, y + step)] {
            least = least.min(level);
            most = most.max(level);
        }
    }
    most - least
}

/// Whether a core runs off the page, as a table or a shadow does.
fn touches_the_edge(core: &Region, page: &Plane) -> bool {
    let (low, high) = core.bounds();
    low.x.min(low.y) <= 0.0
        || high.x >= (page.width - 1) as f64
        || high.y >= (page.height - 1) as f64
}
