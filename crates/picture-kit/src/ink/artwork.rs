//! Discs, blocks and bold letters: ink that is far wider than a line.

use crate::point::Point;

use super::light::shortfall;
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
    /// The copy that [`find`](Self::find) takes has this many working pixels to one of its own.
    pub const COARSE: usize = COARSE;

    /// The solids on a coarse, grey copy of a page. `lines` is the [`shortfall`] of its lines alone,
    /// in working pixels, where a stroke has this width and strength.
    pub fn find(grey: &Plane, lines: &Plane, stroke: f64, strength: u8) -> Vec<Self> {
        find(grey, lines, stroke, strength)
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
        self.centre().distance(point) < self.size() + reach
            && self.area.pixels().any(|pixel| to_working(pixel).distance(point) < reach)
    }

    /// Clears it from a plane of working pixels.
    pub fn erase(&self, levels: &mut Plane) {
        for pixel in self.area.pixels() {
            let (left, top) = (pixel.x as usize * COARSE, pixel.y as usize * COARSE);
            for y in top..levels.height.min(top + COARSE) {
                levels.row_mut(y).iter_mut().skip(left).take(COARSE).for_each(|level| *level = 0);
            }
        }
    }
}

fn to_working(pixel: Point) -> Point {
    pixel * COARSE as f64 + Point::new(1.0, 1.0) * ((COARSE - 1) as f64 / 2.0)
}

fn find(grey: &Plane, lines: &Plane, stroke: f64, strength: u8) -> Vec<Solid> {
    let in_coarse = |strokes: f64| strokes * stroke / COARSE as f64;
    let largest = LARGEST * grey.width.max(grey.height) as f64;
    let unlined = grey.closed(in_coarse(LEAST_SIDE / 2.0).round().max(2.0) as usize);
    let mut solid = shortfall(&unlined, (largest / 2.0).max(1.0) as usize);
    let least = (LEAST_STRENGTH * f64::from(strength)) as u8;
    let mut cores = regions(&solid, Touch::SidesOrCorners, |level| level > least);

    // Lines that stay darker than it lie on it, and so do lines that only blur has run together.
    let is_lined = |core: &Region| {
        let shows_line = |&pixel: &Point| {
            let (x, y) = (pixel.x as isize * COARSE as isize, pixel.y as isize * COARSE as isize);
            let block = (0..COARSE as isize).flat_map(|step| [(x + step, y), (x, y + step)]);
            let levels = block.map(|(x, y)| lines.get(x, y));
            let (least, most) =
                levels.fold((u8::MAX, 0), |(a, b), level| (a.min(level), b.max(level)));
            most - least > strength / 3
        };
        let is_inner = |&pixel: &Point| {
            let around = [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)];
            around.into_iter().all(|step| solid.nearest(pixel + step.into()) > least)
        };
        let inner: Vec<Point> = core.pixels().filter(is_inner).collect();
        inner.iter().copied().filter(shows_line).count() as f64 >= MOST_LINED * inner.len() as f64
    };
    let is_inside = |core: &Region| {
        let (low, high) = core.bounds();
        low.x.min(low.y) > 0.0
            && high.x < (grey.width - 1) as f64
            && high.y < (grey.height - 1) as f64
    };
    cores.retain(|core| core.size() < largest && is_inside(core) && !is_lined(core));
    if cores.is_empty() {
        return Vec::new();
    }
    solid.values.fill(0);
    cores.iter().for_each(|core| core.paint(&mut solid, u8::MAX));
    let rimmed = solid.dilated(in_coarse(RIM).round().max(1.0) as usize);
    let areas = regions(&rimmed, Touch::Sides, |level| level > 0);
    areas.into_iter().map(|area| Solid { area }).collect()
}
