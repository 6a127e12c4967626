//! The way between two points: through the widest gaps, and along the middle of the corridors.

use picture_kit::Point;
use picture_kit::raster::STEP;

use super::error::Error;
use super::floor::Floor;
use super::gates::Gates;
use super::paths::{bottleneck, cheapest};
use crate::line::Line;
use crate::route::Route;

/// An end outside the maze may walk this many corridor widths to an opening, beyond twice what it
/// takes to reach the maze at all.
const DETOUR: f64 = 4.0;

/// The route between two points of the picture, if there is one.
pub(super) fn route(
    floor: &Floor,
    gates: &Gates,
    [start, finish]: [Point; 2],
) -> Result<Option<Route>, Error> {
    let (lead_in, lead_out) = (approach(floor, gates, start)?, approach(floor, gates, finish)?);
    let (from, to) = (lead_in[lead_in.len() - 1], lead_out[lead_out.len() - 1]);
    let room = floor.room_inside();
    let usual = floor.usual_room();
    let Some(bottleneck) = bottleneck(floor, &room, from, to, usual) else { return Ok(None) };

    // A crack where two pencil strokes fail to meet is no short cut, unless there is no other way.
    let least = (bottleneck / 2 + 1).min(bottleneck);
    let tolls: [u32; 256] = std::array::from_fn(|room| toll(room as u8, usual));
    let price = |cell: usize| (room[cell] >= least).then(|| tolls[usize::from(room[cell])]);
    let Some(way) = cheapest(&room, from, |cell| cell == to, price) else { return Ok(None) };

    let positions =
        |cells: &[usize]| cells.iter().map(|&cell| room.position(cell)).collect::<Vec<_>>();
    let tightest = way.iter().map(|&cell| room[cell]).fold(usual, u8::min);
    let middle = rounded(positions(&way), f64::from(tightest) / f64::from(STEP));
    let [lead_in, lead_out] = [lead_in, lead_out].map(|lead| positions(&lead[1..]));
    let whole = lead_in.into_iter().chain(middle).chain(lead_out.into_iter().rev());
    let points = [start].into_iter().chain(whole.map(|at| floor.to_picture(at))).chain([finish]);
    Ok(Some(Route::new(corners(points))))
}

/// The price of a step onto a cell. It falls steeply with the room, which centres the route.
fn toll(room: u8, usual: u8) -> u32 {
    /// The price where there is most room, which is high enough to round finely.
    const ROOMY: f64 = 8.0;
    let tightness = f64::from(2 * usual) / f64::from(room.clamp(1, 2 * usual));
    (ROOMY * tightness * tightness) as u32
}

/// The cells from an end to where the search can begin: the middle of its corridor, or the opening
/// beside it.
fn approach(floor: &Floor, gates: &Gates, end: Point) -> Result<Vec<usize>, Error> {
    let room = &floor.room;
    let astray = Error::NotInMaze { point: end };
    let in_grid = |cell: usize| {
        let (x, y) = (cell % room.width(), cell / room.width());
        ((1..room.width() - 1).contains(&x) && (1..room.height() - 1).contains(&y)).then_some(1)
    };
    let is_open = |cell: usize| room[cell] > 0;
    let mut cells = cheapest(room, floor.cell_at(end), is_open, in_grid).ok_or(astray.clone())?;
    let here = cells[cells.len() - 1];

    if floor.is_inside(here) {
        cells.extend(std::iter::successors(Some(here), |&cell| roomier(floor, cell)).skip(1));
        return Ok(cells);
    }

    let price = |cell: usize| is_open(cell).then(|| toll(room[cell], STEP));
    let walk = cheapest(room, here, |cell| gates.has(cell), price).ok_or(astray.clone())?;
    let direct =
        cheapest(room, here, |cell| floor.is_inside(cell), in_grid).ok_or(astray.clone())?;
    if walk.len() as f64 > 2.0 * direct.len() as f64 + DETOUR * floor.corridor {
        return Err(astray);
    }
    cells.extend(&walk[1..]);
    Ok(cells)
}

/// The next cell towards the middle of the corridor, unless this one is there.
fn roomier(floor: &Floor, cell: usize) -> Option<usize> {
    let room = |cell: usize| floor.room[cell];
    // Next to a wall, a diagonal step could slip through it.
    let stride = if room(cell) > STEP { 1 } else { 2 };
    let steps = floor.room.around(cell).into_iter().step_by(stride);
    let best = steps.filter(|&next| floor.is_inside(next)).max_by_key(|&next| room(next))?;
    (room(cell) < room(best).min(floor.usual_room())).then_some(best)
}

/// Irons out the steps of the grid, moving no point by as much as the `room` around it.
fn rounded(points: Vec<Point>, room: f64) -> Vec<Point> {
    if room < 2.0 { points } else { Line::new(points).smoothed(room, room / 2.0).points().to_vec() }
}

/// The points without those that lie on the line between their neighbours.
fn corners(points: impl Iterator<Item = Point>) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::new();
    for point in points {
        if let [.., before, last] = kept[..]
            && (last - before).cross(point - last).abs() < 1e-6
            && (last - before).dot(point - last) >= 0.0
        {
            kept.pop();
        }
        kept.push(point);
    }
    kept
}
