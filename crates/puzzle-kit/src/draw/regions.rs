//! Telling which parts of a board belong to one region.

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
    let (mut parts, mut is_taken) = (Vec::new(), vec![false; size.area()]);
    for first in size.cells() {
        let Some(name) = board.square(first).region else { continue };
        let (mut cells, mut front) = (Vec::new(), vec![first]);
        while let Some(cell) = front.pop() {
            if board.square(cell).region == Some(name) && !is_taken[size.index(cell)] {
                is_taken[size.index(cell)] = true;
                cells.push(cell);
                front.extend(size.neighbours(cell));
            }
        }
        if !cells.is_empty() {
            parts.push(Part { name, cells, tint: None });
        }
    }

    let mut names: Vec<char> = parts.iter().map(|part| part.name).collect();
    names.sort_unstable();
    let scattered = names.chunk_by(|a, b| a == b).filter(|same| same.len() > 1);
    for (same, &tint) in scattered.zip(TINTS.iter().cycle()) {
        for part in parts.iter_mut().filter(|part| part.name == same[0]) {
            part.tint = Some(tint);
        }
    }
    parts
}
