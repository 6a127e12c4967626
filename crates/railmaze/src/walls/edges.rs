//! The edge of the picture as the outer wall, for a maze that is drawn without one.

use std::ops::Range;

use picture_kit::raster::Plane;

use super::pieces::STRUCTURE;

/// A side with less than this share of wall on its outermost line has no wall of its own.
const WALLED: f64 = 0.8;
/// Walls run into an open side at least this often, or into all such sides together.
const LEAST_MEETINGS: usize = 4;
/// In corridors: unless it is round the whole picture, the new wall goes on this far past the last
/// that meets it.
const OVERHANG: f64 = 3.0;

/// The outermost cells of the picture on one side, and the step from each to the cell outside it.
struct Side {
    cells: Vec<usize>,
    outward: isize,
}

/// Draws a wall just outside each side that the maze runs into. The picture lies within a
/// `margin`. Returns whether there was such a side.
pub(super) fn close(cells: &mut Plane, margin: usize, corridor: f64) -> bool {
    let (width, height) = (cells.width(), cells.height());
    let row = |y: usize| (margin..width - margin).map(|x| y * width + x).collect();
    let column = |x: usize| (margin..height - margin).map(|y| y * width + x).collect();
    let sides = [
        Side { cells: row(margin), outward: -(width as isize) },
        Side { cells: row(height - margin - 1), outward: width as isize },
        Side { cells: column(margin), outward: -1 },
        Side { cells: column(width - margin - 1), outward: 1 },
    ];
    let meetings = sides.each_ref().map(|side| meetings(cells, side));
    let is_unwalled = |(side, runs): &(&Side, Vec<Range<usize>>)| {
        (runs.iter().map(Range::len).sum::<usize>() as f64) < WALLED * side.cells.len() as f64
    };
    let unwalled: Vec<_> = sides.iter().zip(meetings).filter(is_unwalled).collect();
    let is_all_round = unwalled.iter().map(|(_, runs)| runs.len()).sum::<usize>() >= LEAST_MEETINGS
        && has_walls_near_corners(cells, &sides, corridor);

    let mut has_closed = false;
    for (side, runs) in unwalled {
        // A border of flowers runs off the page too, but is no part of the structure.
        let is_held = |run: &&Range<usize>| cells[side.cells[run.start]] == STRUCTURE;
        let span = if is_all_round {
            0..side.cells.len()
        } else if runs.iter().filter(is_held).count() >= LEAST_MEETINGS {
            let overhang = (OVERHANG * corridor) as usize;
            let end = runs[runs.len() - 1].end + overhang;
            runs[0].start.saturating_sub(overhang)..end.min(side.cells.len())
        } else {
            continue;
        };
        for &cell in &side.cells[span] {
            cells[cell.saturating_add_signed(side.outward)] = STRUCTURE;
        }
        // Whatever meets the new wall is held by it.
        for &cell in runs.iter().flat_map(|run| &side.cells[run.clone()]) {
            cells[cell] = STRUCTURE;
        }
        has_closed = true;
    }
    has_closed
}

/// The stretches of a side that are wall.
fn meetings(cells: &Plane, side: &Side) -> Vec<Range<usize>> {
    let is_wall = |cell: &usize| cells[*cell] != 0;
    let (mut runs, mut start) = (Vec::new(), 0);
    for run in side.cells.chunk_by(|a, b| is_wall(a) == is_wall(b)) {
        if is_wall(&run[0]) {
            runs.push(start..start + run.len());
        }
        start += run.len();
    }
    runs
}

/// A round maze may touch all four sides too, but leaves the corners bare.
fn has_walls_near_corners(cells: &Plane, [top, bottom, ..]: &[Side; 4], corridor: f64) -> bool {
    /// In corridors, across and down.
    const NEAR: f64 = 1.5;
    let reach = (NEAR * corridor).ceil() as isize;
    let corners = [top, bottom].map(|side| [side.cells[0], side.cells[side.cells.len() - 1]]);
    corners.as_flattened().iter().all(|&corner| {
        let (x, y) = ((corner % cells.width()) as isize, (corner / cells.width()) as isize);
        (-reach..=reach).any(|dy| (-reach..=reach).any(|dx| cells.get(x + dx, y + dy) != 0))
    })
}
