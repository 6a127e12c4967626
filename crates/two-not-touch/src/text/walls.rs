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
    let mut rooms: Vec<_> = (0..size.area()).collect();
    let root = |rooms: &[usize], site| {
        std::iter::successors(Some(site), |&at| Some(rooms[at]).filter(|&up| up != at)).last()
    };
    for ((a, b), _) in walls.filter(|&(_, is_wall)| !is_wall) {
        if let [Some(a), Some(b)] = [a, b].map(|cell| root(&rooms, size.index(cell))) {
            rooms[a.max(b)] = a.min(b);
        }
    }
    for site in 0..rooms.len() {
        rooms[site] = rooms[rooms[site]];
    }
    rooms
}

/// Whether walls alone can describe the regions.
pub(super) fn are_enough_for(puzzle: &Puzzle) -> bool {
    let walls = puzzle.size().edges().zip(of(puzzle, puzzle.size().edges()));
    rooms(puzzle.side(), walls).into_iter().enumerate().filter(|(site, room)| site == room).count()
        == puzzle.side()
}
