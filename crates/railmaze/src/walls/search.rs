//! The way between two points: through the widest gaps, and along the middle of the corridors.

use picture_kit::Point;
use picture_kit::raster::{Plane, STEP};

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
    let lead_in = approach(floor, gates, start)?;
    let lead_out = approach(floor, gates, finish)?;
    let (from, to) = (lead_in[lead_in.len() - 1], lead_out[lead_out.len() - 1]);
    let room = floor.room_inside();
    let Some(way) = way_through(floor, &room, from, to) else { return Ok(None) };

    let tightest = way.iter().map(|&cell| room[cell]).fold(floor.usual_room(), u8::min);
    let steps = way.iter().map(|&cell| room.position(cell)).collect();
    let middle = rounded(steps, f64::from(tightest) / f64::from(STEP));

    // Each end stands in for the first cell of its lead, which is the one under it.
    let mut points = vec![start];
    points.extend(lead_in[1..].iter().map(|&cell| floor.centre(cell)));
    points.extend(middle.into_iter().map(|position| floor.to_picture(position)));
    points.extend(lead_out[1..].iter().rev().map(|&cell| floor.centre(cell)));
    points.push(finish);
    Ok(Some(Route::new(corners(points))))
}

/// The cells of a short and roomy way between two cells. `room` is that inside the maze.
fn way_through(floor: &Floor, room: &Plane, from: usize, to: usize) -> Option<Vec<usize>> {
    let usual = floor.usual_room();
    let bottleneck = bottleneck(floor, room, from, to, usual)?;
    // A crack where two pencil strokes fail to meet is no short cut, unless there is no other way.
    // So the gaps that are at most half as wide as the bottleneck are closed.
    let least_room = (bottleneck / 2 + 1).min(bottleneck);
    let tolls: [u32; 256] = std::array::from_fn(|room| toll(room as u8, usual));
    let price = |cell: usize| {
        let room = room[cell];
        if room >= least_room { Some(tolls[usize::from(room)]) } else { None }
    };
    cheapest(room, from, |cell| cell == to, price)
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
    // An end on a wall means the nearest floor.
    let mut cells = beeline(floor, floor.cell_at(end), |cell| floor.room[cell] > 0)
        .ok_or(Error::NotInMaze { point: end })?;
    let mut here = cells[cells.len() - 1];
    if floor.is_inside(here) {
        while let Some(next) = roomier(floor, here) {
            cells.push(next);
            here = next;
        }
    } else {
        let walk = walk_to_gate(floor, gates, here).ok_or(Error::NotInMaze { point: end })?;
        cells.extend(&walk[1..]);
    }
    Ok(cells)
}

/// The cells from one outside the maze to the nearest gate, unless that is a long way round.
fn walk_to_gate(floor: &Floor, gates: &Gates, from: usize) -> Option<Vec<usize>> {
    // With so little room wanted, the walk only keeps from brushing the walls.
    let price = |cell: usize| match floor.room[cell] {
        0 => None,
        room => Some(toll(room, STEP)),
    };
    let walk = cheapest(&floor.room, from, |cell| gates.has(cell), price)?;
    let direct = beeline(floor, from, |cell| floor.is_inside(cell))?;
    let longest = 2.0 * direct.len() as f64 + DETOUR * floor.corridor;
    if walk.len() as f64 > longest { None } else { Some(walk) }
}

/// The cells from one to the nearest goal, straight through any walls.
fn beeline(floor: &Floor, from: usize, is_goal: impl Fn(usize) -> bool) -> Option<Vec<usize>> {
    let (width, height) = (floor.room.width(), floor.room.height());
    let price = |cell: usize| {
        let (x, y) = (cell % width, cell / width);
        let is_off_border = (1..width - 1).contains(&x) && (1..height - 1).contains(&y);
        is_off_border.then_some(1)
    };
    cheapest(&floor.room, from, is_goal, price)
}

/// The next cell towards the middle of the corridor, unless this one is there.
fn roomier(floor: &Floor, cell: usize) -> Option<usize> {
    let room = &floor.room;
    // Next to a wall, a diagonal step could slip through it. Every second neighbour is diagonal.
    let stride = if room[cell] > STEP { 1 } else { 2 };
    let steps = room.around(cell).into_iter().step_by(stride);
    let best = steps.filter(|&next| floor.is_inside(next)).max_by_key(|&next| room[next])?;
    let is_gain = room[cell] < room[best].min(floor.usual_room());
    is_gain.then_some(best)
}

/// Irons out the steps of the grid, moving no point by as much as the `room` around it.
fn rounded(points: Vec<Point>, room: f64) -> Vec<Point> {
    /// In cells: with less room, the smoothed points would be closer together than the cells.
    const LEAST_ROOM: f64 = 2.0;
    if room < LEAST_ROOM {
        return points;
    }
    Line::new(points).smoothed(room, room / 2.0).points().to_vec()
}

/// The points without those that lie on the line between their neighbours.
fn corners(points: Vec<Point>) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::new();
    for point in points {
        if let [.., before, last] = kept[..]
            && is_straight_on(last - before, point - last)
        {
            kept.pop();
        }
        kept.push(point);
    }
    kept
}

/// Whether one step carries on in the direction of another.
fn is_straight_on(step: Point, next: Point) -> bool {
    /// In square pixels: a cross product this small is only rounding.
    const ROUNDING: f64 = 1e-6;
    step.cross(next).abs() < ROUNDING && step.dot(next) >= 0.0
}
