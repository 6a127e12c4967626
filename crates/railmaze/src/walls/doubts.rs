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
/// In corridors: a line is looked for this far to each side, and the floor this far before and
/// after it.
const ASIDE: f64 = 0.25;
const AHEAD: f64 = 0.4;
/// In pixels: narrower corridors have no room for a line that is fainter than their walls.
const LEAST_CORRIDOR: f64 = 4.0;
/// A few doubts make the point.
const MOST_DOUBTS: usize = 8;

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
    let light = |at: Point| {
        let colour = picture.as_image().get_pixel_checked(at.x.round() as u32, at.y.round() as u32);
        f64::from(colour.map_or(u8::MAX, |colour| tone.lightness(colour.0)))
    };
    let least_dip = FAINT_WALL * contrast(picture, tone, walls);
    let line = Line::new(route.points().to_vec());
    let is_crossing_a_line = |offset: f64| {
        let (at, forward) = (line.at(offset), line.direction(offset, ASIDE * corridor));
        let floor = [-AHEAD, AHEAD].map(|way| light(line.at(offset + way * corridor)));
        let dips = |at: Point| floor[0].min(floor[1]) - light(at) > least_dip;
        // The line may slant.
        let dips_aside = |way: f64| {
            let beside = at + forward.perpendicular() * (way * corridor);
            [-0.5, 0.0, 0.5]
                .into_iter()
                .any(|slant| dips(beside + forward * (slant * way * corridor)))
        };
        dips(at) && dips_aside(ASIDE) && dips_aside(-ASIDE)
    };

    let mut doubts: Vec<Doubt> = Vec::new();
    let clear_of_ends = NEAR_END * corridor..line.length() - NEAR_END * corridor;
    for offset in line.stations(1.0).filter(|offset| clear_of_ends.contains(offset)) {
        let position = line.at(offset);
        let kind = if floor.width_at(position) < CRACK * corridor {
            DoubtKind::Crack
        } else if light(line.at(offset + AHEAD * corridor)) - light(position) > least_dip
            && is_crossing_a_line(offset)
        {
            DoubtKind::FaintLine
        } else {
            continue;
        };
        if doubts.last().is_none_or(|last| last.position.distance(position) > corridor) {
            doubts.push(Doubt { position, kind });
        }
        if doubts.len() == MOST_DOUBTS {
            break;
        }
    }
    doubts
}

/// The first wall of this floor across a route that was found with the faint lines left out.
pub(super) fn barring(route: &Route, floor: &Floor) -> Option<Doubt> {
    let line = Line::new(route.points().to_vec());
    let position =
        line.stations(1.0).map(|offset| line.at(offset)).find(|&at| !floor.is_open(at))?;
    Some(Doubt { position, kind: DoubtKind::FaintWall })
}

/// How much darker the middle of a usual wall is than the floor.
fn contrast(picture: &Picture, tone: Tone, walls: &Plane) -> f64 {
    /// About this many pixels are looked at.
    const SAMPLES: usize = 50_000;
    /// This share of the pixels of the walls are as dark as their middles.
    const MIDDLES: f64 = 0.25;
    let samples = walls.iter().zip(picture.pixels()).step_by((walls.len() / SAMPLES) | 1);
    let (mut on_walls, mut on_floor) = (Vec::new(), Vec::new());
    for (&wall, &colour) in samples {
        if wall == 0 { &mut on_floor } else { &mut on_walls }.push(tone.lightness(colour));
    }
    let floor = Histogram::of(&on_floor).quantile(0.5);
    f64::from(floor.saturating_sub(Histogram::of(&on_walls).quantile(MIDDLES)))
}
