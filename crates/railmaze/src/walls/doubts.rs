//! Looking along a route for the places where it may pass through a wall after all.

use picture_kit::Point;
use picture_kit::raster::{Histogram, Plane};

use super::floor::Floor;
use super::solution::{Doubt, DoubtKind};
use super::tone::Tone;
use crate::line::Line;
use crate::picture::Picture;
use crate::route::Route;

/// A line with this share of the contrast of the walls may be a faint one of them.
const FAINT_WALL: f64 = 0.3;
/// A gap of less than this share of a corridor is a crack.
const CRACK: f64 = 0.2;
/// In corridors: this much of each end of a route is on its marker, or on its way in.
const NEAR_END: f64 = 2.5;
/// In corridors: a line is looked for this far to each side of the route.
const ASIDE: f64 = 0.25;
/// In corridors: the floor is looked for this far before and after a line.
const AHEAD: f64 = 0.4;
/// In pixels: narrower corridors have no room for a line that is fainter than their walls.
const LEAST_CORRIDOR: f64 = 4.0;
/// A few doubts make the point.
const MOST_DOUBTS: usize = 8;

/// The cracks and faint lines that a route passes through.
pub(super) fn along(
    route: &Route,
    picture: &Picture,
    tone: Tone,
    walls: &Plane,
    floor: &Floor,
) -> Vec<Doubt> {
    let corridor = route.corridor.unwrap_or(0.0);
    if corridor < LEAST_CORRIDOR {
        return Vec::new();
    }
    let line = Line::new(route.points().to_vec());
    let least_dip = FAINT_WALL * contrast(picture, tone, walls);
    let lookout = Lookout { picture, tone, route: &line, corridor, least_dip };

    let mut doubts: Vec<Doubt> = Vec::new();
    let clear_of_ends = NEAR_END * corridor..line.length() - NEAR_END * corridor;
    for offset in line.stations(1.0) {
        if !clear_of_ends.contains(&offset) {
            continue;
        }
        let position = line.at(offset);
        let kind = if floor.width_at(position) < CRACK * corridor {
            DoubtKind::Crack
        } else if lookout.is_crossing_a_line(offset, position) {
            DoubtKind::FaintLine
        } else {
            continue;
        };
        // One flaw shows at several stations in a row.
        if doubts.last().is_none_or(|last| last.position.distance(position) > corridor) {
            doubts.push(Doubt { position, kind });
        }
        if doubts.len() == MOST_DOUBTS {
            break;
        }
    }
    doubts
}

/// Looks in the picture for faint lines across a route.
struct Lookout<'a> {
    picture: &'a Picture,
    tone: Tone,
    route: &'a Line,
    /// The usual width of a corridor, in pixels.
    corridor: f64,
    /// A line is darker than the floor by more than this many levels.
    least_dip: f64,
}

impl Lookout<'_> {
    /// Whether a line lies across the route at `position`, which is `offset` along it.
    fn is_crossing_a_line(&self, offset: f64, position: Point) -> bool {
        // A line has floor both after it and before it, unlike the edge of a shadow.
        let after = self.lightness(self.route.at(offset + AHEAD * self.corridor));
        if !self.is_darker(position, after) {
            return false;
        }
        let before = self.lightness(self.route.at(offset - AHEAD * self.corridor));
        let floor = before.min(after);
        // It also goes on to both sides, unlike a speck.
        let forward = self.route.direction(offset, ASIDE * self.corridor);
        self.is_darker(position, floor)
            && self.is_darker_aside(position, forward, ASIDE, floor)
            && self.is_darker_aside(position, forward, -ASIDE, floor)
    }

    /// Whether a line through `position` shows `aside` corridors to the right of the route.
    fn is_darker_aside(&self, position: Point, forward: Point, aside: f64, floor: f64) -> bool {
        /// The line may slant, by this far forwards for each unit to the side.
        const SLANTS: [f64; 3] = [-0.5, 0.0, 0.5];
        let beside = position + forward.perpendicular() * (aside * self.corridor);
        SLANTS
            .into_iter()
            .any(|slant| self.is_darker(beside + forward * (slant * aside * self.corridor), floor))
    }

    /// Whether a point is dark enough for a line, on a floor of this lightness.
    fn is_darker(&self, at: Point, floor: f64) -> bool {
        floor - self.lightness(at) > self.least_dip
    }

    /// How like the floor a point is, out of 255. Past the right or bottom edge, it is all floor.
    fn lightness(&self, at: Point) -> f64 {
        let (x, y) = (at.x.round() as u32, at.y.round() as u32);
        match self.picture.as_image().get_pixel_checked(x, y) {
            Some(pixel) => f64::from(self.tone.lightness(pixel.0)),
            None => f64::from(u8::MAX),
        }
    }
}

/// The first wall of this floor across a route that was found with the faint lines left out.
pub(super) fn barring(route: &Route, floor: &Floor) -> Option<Doubt> {
    let line = Line::new(route.points().to_vec());
    for offset in line.stations(1.0) {
        let position = line.at(offset);
        if !floor.is_open(position) {
            return Some(Doubt { position, kind: DoubtKind::FaintWall });
        }
    }
    None
}

/// How much darker the middle of a usual wall is than the floor.
fn contrast(picture: &Picture, tone: Tone, walls: &Plane) -> f64 {
    /// About this many pixels are looked at.
    const SAMPLES: usize = 50_000;
    /// This share of the pixels of the walls are as dark as their middles.
    const MIDDLES: f64 = 0.25;
    // An odd step keeps no time with a maze of one pixel to a cell.
    let odd_step = (walls.len() / SAMPLES) | 1;
    let mut on_walls = Vec::new();
    let mut on_floor = Vec::new();
    for (&wall, &colour) in walls.iter().zip(picture.pixels()).step_by(odd_step) {
        let samples = if wall == 0 { &mut on_floor } else { &mut on_walls };
        samples.push(tone.lightness(colour));
    }
    let floor = Histogram::of(&on_floor).quantile(0.5);
    let wall = Histogram::of(&on_walls).quantile(MIDDLES);
    f64::from(floor.saturating_sub(wall))
}
