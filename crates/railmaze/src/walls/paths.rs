//! Two searches over the cells of the floor.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use picture_kit::raster::{DIAGONAL, Plane, STEP};

use super::floor::Floor;

/// The room at the tightest spot of the roomiest way between two cells, up to `enough`.
pub(super) fn bottleneck(
    floor: &Floor,
    room: &Plane,
    from: usize,
    to: usize,
    enough: u8,
) -> Option<u8> {
    let mut unseen = room.clone();
    let mut waiting = vec![Vec::new(); usize::from(enough) + 1];
    waiting[usize::from(room[from].min(enough))].push(from);
    for level in (1..=enough).rev() {
        while let Some(cell) = waiting[usize::from(level)].pop() {
            if cell == to {
                return Some(level);
            }
            for next in floor.sides(cell) {
                if let room @ 1.. = std::mem::take(&mut unseen[next]) {
                    waiting[usize::from(room.min(level))].push(next);
                }
            }
        }
    }
    None
}

/// Dijkstra's search from a cell to the nearest goal. `price` is that of a step onto a cell, and
/// must bar the border. A diagonal step needs both cells beside it free.
pub(super) fn cheapest(
    grid: &Plane,
    from: usize,
    is_goal: impl Fn(usize) -> bool,
    price: impl Fn(usize) -> Option<u32>,
) -> Option<Vec<usize>> {
    const UNSEEN: u8 = 0;
    // For each cell reached, one more than the direction in which it was entered.
    let mut entries = vec![UNSEEN; grid.len()];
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
                let cost = cost + u64::from(price) * u64::from(length);
                open.push(Reverse((cost, next, direction as u8)));
            }
        }
    }
    None
}
