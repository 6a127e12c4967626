//! Telling which parts of a board belong to one region.

use std::collections::BTreeMap;

use draw_kit::Colour;

use super::board::Board;
use super::palette::TINTS;
use crate::grid::Cell;

/// Cells of one region that hang together by their sides.
pub(super) struct Part {
    pub(super) name: char,
    /// The first is the first in reading order.
    pub(super) cells: Vec<Cell>,
    /// The colour that it shares with the region's other parts, if there are any.
    pub(super) tint: Option<Colour>,
}

/// The parts of every named region.
pub(super) fn parts(board: &Board) -> Vec<Part> {
    let size = board.size;
    let mut parts = Vec::new();
    let mut is_taken = vec![false; size.area()];
    for first in size.cells() {
        if let Some(name) = board.square(first).region
            && !is_taken[size.index(first)]
        {
            parts.push(Part { name, cells: flood(board, first, &mut is_taken), tint: None });
        }
    }
    tint_scattered_regions(&mut parts);
    parts
}

/// Takes all the cells that can be reached from `first` without leaving its region.
fn flood(board: &Board, first: Cell, is_taken: &mut [bool]) -> Vec<Cell> {
    let region = board.square(first).region;
    let mut cells = Vec::new();
    let mut front = vec![first];
    while let Some(cell) = front.pop() {
        let index = board.size.index(cell);
        if board.square(cell).region == region && !is_taken[index] {
            is_taken[index] = true;
            cells.push(cell);
            front.extend(board.size.neighbours(cell));
        }
    }
    cells
}

/// Gives the next tint to each region that has several parts, in the order of their names.
fn tint_scattered_regions(parts: &mut [Part]) {
    let mut counts = BTreeMap::new();
    for part in parts.iter() {
        *counts.entry(part.name).or_insert(0) += 1;
    }
    counts.retain(|_, count| *count > 1);
    for (name, &tint) in counts.into_keys().zip(TINTS.iter().cycle()) {
        for part in parts.iter_mut().filter(|part| part.name == name) {
            part.tint = Some(tint);
        }
    }
}
