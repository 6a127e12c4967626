//! Numbering the borders between cells, and following a line across them.
//!
//! Each cell has two sites: the border on its right, and then the one below it. Along the right and
//! the bottom of the board these lead nowhere, and the clues mark them no.

use puzzle_kit::{Cell, Marks, Size};

/// The number of sites on a board.
pub(crate) fn site_count(size: Size) -> usize {
    2 * size.area()
}

/// The site on the right of the cell with this index.
#[inline]
pub(crate) fn site_right_of(index: usize) -> usize {
    2 * index
}

/// The site below the cell with this index.
#[inline]
pub(crate) fn site_below(index: usize) -> usize {
    2 * index + 1
}

/// The site of the border between two neighbouring cells.
pub(crate) fn site(size: Size, a: Cell, b: Cell) -> usize {
    let first = size.index(a.min(b));
    if a.row == b.row { site_right_of(first) } else { site_below(first) }
}

/// The index of the cell that a site belongs to, and whether the site is the one below it.
#[inline]
pub(crate) fn owner(site: usize) -> (usize, bool) {
    (site / 2, site % 2 == 1)
}

/// The cells on either side of a site. The second may be off the board.
pub(crate) fn ends(size: Size, site: usize) -> [Cell; 2] {
    let (index, is_below) = owner(site);
    let first @ Cell { row, column } = size.cell(index);
    let second = if is_below { Cell::new(row + 1, column) } else { Cell::new(row, column + 1) };
    [first, second]
}

/// Whether a cell is light when the board is coloured as a chessboard. Every border lies between a
/// light cell and a dark one.
pub(crate) fn is_light(cell: Cell) -> bool {
    (cell.row + cell.column).is_multiple_of(2)
}

/// The neighbours of `cell` whose shared border has the mark `value`.
pub(crate) fn across(
    size: Size,
    marks: &Marks,
    cell: Cell,
    value: Option<bool>,
) -> impl Iterator<Item = Cell> + Clone {
    size.neighbours(cell).filter(move |&other| marks.get(site(size, cell, other)) == value)
}

/// How many of a cell's borders the loop is known to cross.
pub(crate) fn lines_at(size: Size, marks: &Marks, cell: Cell) -> usize {
    across(size, marks, cell, Some(true)).count()
}

/// The cells along the line from `start`, until it ends or comes back. No cell may have more than
/// two lines.
pub(crate) fn follow(size: Size, marks: &Marks, start: Cell) -> Vec<Cell> {
    let mut line = vec![start];
    let (mut previous, mut here) = (start, start);
    while let Some(next) = across(size, marks, here, Some(true)).find(|&next| next != previous)
        && next != start
        && line.len() < size.area()
    {
        line.push(next);
        (previous, here) = (here, next);
    }
    line
}

/// The borders that a closed tour crosses. Steps between cells that are not neighbours are skipped.
pub(crate) fn of_tour(size: Size, tour: impl Iterator<Item = Cell> + Clone) -> Marks {
    let mut marks = Marks::open(site_count(size));
    let successors = tour.clone().cycle().skip(1);
    for (a, b) in tour.zip(successors) {
        if a.distance(b) == 1 {
            marks.set(site(size, a, b), Some(true));
        }
    }
    marks.closed()
}

/// A cell that was reached, and the one that it was reached from. The start is its own parent.
#[derive(Clone, Copy)]
pub(crate) struct Visit {
    pub(crate) cell: Cell,
    pub(crate) parent: Cell,
}

/// The cells that can be reached from `start`, nearest first, by edges that are neither marked no
/// nor `shut`.
pub(crate) fn explore(size: Size, marks: &Marks, start: Cell, shut: &[usize]) -> Vec<Visit> {
    let mut is_reached = vec![false; size.area()];
    is_reached[size.index(start)] = true;
    // The list is its own queue.
    let mut visits = vec![Visit { cell: start, parent: start }];
    let mut next = 0;
    while let Some(&Visit { cell, .. }) = visits.get(next) {
        for other in size.neighbours(cell) {
            let edge = site(size, cell, other);
            let is_passable = marks.get(edge) != Some(false) && !shut.contains(&edge);
            if is_passable && !is_reached[size.index(other)] {
                is_reached[size.index(other)] = true;
                visits.push(Visit { cell: other, parent: cell });
            }
        }
        next += 1;
    }
    visits
}
