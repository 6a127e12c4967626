//! The way between two points: through the widest gaps, and along the middle of the corridors.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::distance::{DIAGONAL, STEP};
use super::error::Error;
use super::floor::Floor;
use super::gates::Gates;
use crate::line::Line;
use crate::point::Point;
use crate::raster::Plane;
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
    let price =
        |cell: usize| (room.values[cell] >= least).then(|| tolls[usize::from(room.values[cell])]);
    let Some(way) = cheapest(&room, from, |cell| cell == to, price) else { return Ok(None) };

    let positions =
        |cells: &[usize]| cells.iter().map(|&cell| room.position(cell)).collect::<Vec<_>>();
    let tightest = way.iter().map(|&cell| room.values[cell]).fold(usual, u8::min);
    let middle = rounded(positions(&way), f64::from(tightest) / f64::from(STEP));
    let cells = positions(&lead_in[1..])
        .into_iter()
        .chain(middle)
        .chain(positions(&lead_out[1..]).into_iter().rev());
    let points =
        [start].into_iter().chain(cells.map(|position| floor.to_picture(position))).chain([finish]);
    Ok(Some(Route::new(corners(points))))
}

/// The price of a step onto a cell. It falls steeply with the room, which centres the route.
fn toll(room: u8, usual: u8) -> u32 {
    let tightness = f64::from(2 * usual) / f64::from(room.clamp(1, 2 * usual));
    (8.0 * tightness * tightness) as u32
}

/// The cells from an end to where the search can begin: the middle of its corridor, or the opening
/// beside it.
fn approach(floor: &Floor, gates: &Gates, end: Point) -> Result<Vec<usize>, Error> {
    let room = &floor.room;
    let astray = Error::NotInMaze { point: end };
    let in_grid = |cell: usize| {
        let (x, y) = (cell % room.width, cell / room.width);
        ((1..room.width - 1).contains(&x) && (1..room.height - 1).contains(&y)).then_some(1)
    };
    let is_open = |cell: usize| room.values[cell] > 0;
    let mut cells = cheapest(room, floor.cell_at(end), is_open, in_grid).ok_or(astray.clone())?;
    let mut here = cells[cells.len() - 1];

    if floor.is_inside(here) {
        let uphill = |cell: usize| {
            let sides = floor.sides(cell).into_iter();
            let corners = room
                .around(cell)
                .into_iter()
                .skip(1)
                .step_by(2)
                .filter(|_| room.values[cell] > STEP);
            let best = sides
                .chain(corners)
                .filter(|&next| floor.is_inside(next))
                .max_by_key(|&next| room.values[next]);
            best.filter(|&next| {
                room.values[next] > room.values[cell] && room.values[cell] < floor.usual_room()
            })
        };
        while let Some(next) = uphill(here) {
            cells.push(next);
            here = next;
        }
        return Ok(cells);
    }

    let price = |cell: usize| is_open(cell).then(|| toll(room.values[cell], STEP));
    let walk = cheapest(room, here, |cell| gates.has(cell), price).ok_or(astray.clone())?;
    let direct =
        cheapest(room, here, |cell| floor.is_inside(cell), in_grid).ok_or(astray.clone())?;
    if walk.len() as f64 > 2.0 * direct.len() as f64 + DETOUR * floor.corridor {
        return Err(astray);
    }
    cells.extend(&walk[1..]);
    Ok(cells)
}

/// The room at the tightest spot of the roomiest way between two cells, up to `enough`.
fn bottleneck(floor: &Floor, room: &Plane, from: usize, to: usize, enough: u8) -> Option<u8> {
    let mut unseen = room.clone();
    let mut waiting = vec![Vec::new(); usize::from(enough) + 1];
    waiting[usize::from(room.values[from].min(enough))].push(from);
    for level in (1..=enough).rev() {
        while let Some(cell) = waiting[usize::from(level)].pop() {
            if cell == to {
                return Some(level);
            }
            for next in floor.sides(cell) {
                if let room @ 1.. = std::mem::take(&mut unseen.values[next]) {
                    waiting[usize::from(room.min(level))].push(next);
                }
            }
        }
    }
    None
}

/// Dijkstra's search from a cell to the nearest goal. `price` is that of a step onto a cell, and
/// must bar the border. A diagonal step needs both cells beside it free.
fn cheapest(
    grid: &Plane,
    from: usize,
    is_goal: impl Fn(usize) -> bool,
    price: impl Fn(usize) -> Option<u32>,
) -> Option<Vec<usize>> {
    const UNSEEN: u8 = 0;
    // For each cell reached, one more than the direction in which it was entered.
    let mut entries = vec![UNSEEN; grid.values.len()];
    let mut open = BinaryHeap::from([Reverse((0, from, 0))]);
    while let Some(Reverse((cost, cell, direction))) = open.pop() {
        if entries[cell] != UNSEEN {
            continue;
        }
        entries[cell] = direction + 1;
        if is_goal(cell) {
            let back = |&cell: &usize| {
                (cell != from).then(|| grid.around(cell)[usize::from(entries[cell] + 3) % 8])
            };
            let mut way: Vec<usize> = std::iter::successors(Some(cell), back).collect();
            way.reverse();
            return Some(way);
        }
        let around = grid.around(cell);
        for (direction, &next) in around.iter().enumerate() {
            let diagonal = direction % 2 == 1;
            let is_free = |turn: usize| price(around[(direction + turn) % 8]).is_some();
            if entries[next] == UNSEEN
                && let Some(price) = price(next)
                && (!diagonal || is_free(1) && is_free(7))
            {
                let length = if diagonal { DIAGONAL } else { STEP };
                open.push(Reverse((
                    cost + u64::from(price) * u64::from(length),
                    next,
                    direction as u8,
                )));
            }
        }
    }
    None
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
