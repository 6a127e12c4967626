//! Numbering the borders between cells, and following a line across them.

use puzzle_kit::{Cell, Marks, Size};

/// The site of the border between two neighbouring cells.
pub(crate) fn site(size: Size, a: Cell, b: Cell) -> usize {
    2 * size.index(a.min(b)) + usize::from(a.row != b.row)
}

/// The cells on either side of a site. The second may be off the board.
pub(crate) fn ends(size: Size, site: usize) -> [Cell; 2] {
    let first = size.cell(site / 2);
    [first, Cell::new(first.row + site % 2, first.column + 1 - site % 2)]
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
    let steps = tour.clone().zip(tour.cycle().skip(1)).filter(|&(a, b)| a.distance(b) == 1);
    Marks::only(2 * size.area(), steps.map(|(a, b)| site(size, a, b)))
}

/// The cells that can be reached from `start` without the `shut` edges, each with the one before
/// it.
pub(crate) fn explore(size: Size, marks: &Marks, start: Cell, shut: &[usize]) -> Vec<(Cell, Cell)> {
    let (mut is_reached, mut reached) = (vec![false; size.area()], vec![(start, start)]);
    is_reached[size.index(start)] = true;
    let mut next = 0;
    while let Some(&(cell, _)) = reached.get(next) {
        for other in size.neighbours(cell) {
            let edge = site(size, cell, other);
            if marks.get(edge) != Some(false)
                && !shut.contains(&edge)
                && !std::mem::replace(&mut is_reached[size.index(other)], true)
            {
                reached.push((other, cell));
            }
        }
        next += 1;
    }
    reached
}
