//! Regions as the walls between them, which is how URLs and codes hold a board.

use puzzle_kit::{Cell, Rules, Size};

use crate::puzzle::Puzzle;

/// A pair of neighbouring cells, which a wall may part.
pub(super) type Border = (Cell, Cell);

/// The borders between each cell and its right neighbour, row by row.
pub(super) fn upright(side: usize) -> impl Iterator<Item = Border> + Clone {
    Size::new(side, side - 1).cells().map(|cell| (cell, Cell::new(cell.row, cell.column + 1)))
}

/// The borders between each cell and the one below, row by row.
pub(super) fn level(side: usize) -> impl Iterator<Item = Border> + Clone {
    Size::new(side - 1, side).cells().map(|cell| (cell, Cell::new(cell.row + 1, cell.column)))
}

/// The borders between each cell and the one below, column by column.
pub(super) fn level_by_columns(side: usize) -> impl Iterator<Item = Border> + Clone {
    let transposed = |cell: Cell| Cell::new(cell.column, cell.row);
    upright(side).map(move |(a, b)| (transposed(a), transposed(b)))
}

/// Which of `borders` are walls in a puzzle.
pub(super) fn of(puzzle: &Puzzle, borders: impl Iterator<Item = Border>) -> Vec<bool> {
    borders.map(|(a, b)| puzzle.region(a) != puzzle.region(b)).collect()
}

/// For each cell, the first cell that it can reach without crossing a wall.
pub(super) fn rooms(side: usize, walls: impl Iterator<Item = (Border, bool)>) -> Vec<usize> {
    let size = Size::square(side);
    // Each cell points at an earlier one of its room, and the first points at itself.
    let mut rooms: Vec<_> = (0..size.area()).collect();
    for ((a, b), is_wall) in walls {
        if !is_wall {
            let (a, b) =
                (first_in_room(&rooms, size.index(a)), first_in_room(&rooms, size.index(b)));
            rooms[a.max(b)] = a.min(b);
        }
    }
    // In reading order, the earlier cell points straight at the first by the time it is asked.
    for site in 0..rooms.len() {
        rooms[site] = rooms[rooms[site]];
    }
    rooms
}

fn first_in_room(rooms: &[usize], mut site: usize) -> usize {
    while rooms[site] != site {
        site = rooms[site];
    }
    site
}

/// Whether walls alone can describe the regions, which they can if each region is one room.
pub(super) fn are_enough_for(puzzle: &Puzzle) -> bool {
    let borders = puzzle.size().edges();
    let rooms = rooms(puzzle.side(), borders.clone().zip(of(puzzle, borders)));
    let first_cells = (0..rooms.len()).filter(|&site| rooms[site] == site);
    first_cells.count() == puzzle.side()
}
