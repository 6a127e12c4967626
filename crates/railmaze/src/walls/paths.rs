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
    // The flood spreads through the roomiest cells first. Each cell waits at the level of the
    // tightest spot on the way to it, and loses its room in `unseen` so that it waits only once.
    let mut unseen = room.clone();
    let mut waiting = vec![Vec::new(); usize::from(enough) + 1];
    waiting[usize::from(room[from].min(enough))].push(from);
    for level in (1..=enough).rev() {
        while let Some(cell) = waiting[usize::from(level)].pop() {
            if cell == to {
                return Some(level);
            }
            for next in floor.sides(cell) {
                let room = std::mem::take(&mut unseen[next]);
                if room > 0 {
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
    let mut trail = Breadcrumbs::new(grid);
    let mut open = BinaryHeap::from([Reverse((0, from, 0))]);
    while let Some(Reverse((cost, cell, direction))) = open.pop() {
        if trail.has(cell) {
            continue;
        }
        trail.enter(cell, direction);
        if is_goal(cell) {
            return Some(trail.way(grid, from, cell));
        }
        // The neighbours go clockwise from above, so the odd ones are diagonal, and the two beside
        // each of those are the next and the last.
        let around = grid.around(cell);
        for (direction, &next) in around.iter().enumerate() {
            if trail.has(next) {
                continue;
            }
            let Some(toll) = price(next) else { continue };
            let is_diagonal = direction % 2 == 1;
            let (right, left) = (around[(direction + 1) % 8], around[(direction + 7) % 8]);
            if is_diagonal && (price(right).is_none() || price(left).is_none()) {
                continue;
            }
            let length = if is_diagonal { DIAGONAL } else { STEP };
            let cost = cost + u64::from(toll) * u64::from(length);
            open.push(Reverse((cost, next, direction as u8)));
        }
    }
    None
}

/// The direction in which a search entered each cell, as a place in [`Plane::around`]. One is added
/// to it, which leaves zero for a cell that has not been reached.
struct Breadcrumbs(Vec<u8>);

impl Breadcrumbs {
    fn new(grid: &Plane) -> Self {
        Self(vec![0; grid.len()])
    }

    #[inline]
    fn has(&self, cell: usize) -> bool {
        self.0[cell] != 0
    }

    #[inline]
    fn enter(&mut self, cell: usize, direction: u8) {
        self.0[cell] = direction + 1;
    }

    /// The cells from where the search began to one that it has reached.
    fn way(&self, grid: &Plane, from: usize, to: usize) -> Vec<usize> {
        let mut way = vec![to];
        let mut cell = to;
        while cell != from {
            let entered = usize::from(self.0[cell] - 1);
            let opposite = (entered + 4) % 8;
            cell = grid.around(cell)[opposite];
            way.push(cell);
        }
        way.reverse();
        way
    }
}
