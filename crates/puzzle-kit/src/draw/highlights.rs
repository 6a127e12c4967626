//! What a hint picks out. Each kind has a pattern besides its colour.

use super::board::{Board, Emphasis, Square};
use super::paint::{CELL, Layer, Layers, at, middle};
use super::palette;
use super::picture::Shape;
use crate::grid::Cell;

/// In cells: a frame runs this far inside its cells, clear of the walls.
const INSET: f32 = 0.11;
const FRAME_WIDTH: f32 = 2.5;

pub(super) fn paint(layers: &mut Layers, board: &Board) {
    let is_subject = |square: Square| square.emphasis == Some(Emphasis::Subject);
    let is_supposed = |square: Square| square.is_supposed && !is_subject(square);
    for cell in board.size.cells() {
        let square = board.square(cell);
        if square.emphasis == Some(Emphasis::Evidence) {
            hatch(layers, cell);
        }
        if is_subject(square) {
            for side in frame(cell, |other| is_subject(board.square(other))) {
                layers.line(Layer::Frames, side, FRAME_WIDTH, palette::FRAME);
            }
        } else if is_supposed(square) {
            for side in frame(cell, |other| is_supposed(board.square(other))) {
                dot(layers, side);
            }
        }
    }
    for group in &board.groups {
        link(layers, group);
    }
}

/// Diagonals that run on into the next cell.
fn hatch(layers: &mut Layers, cell: Cell) {
    const WIDTH: f32 = 1.0;
    const DIAGONALS: [[(f32, f32); 2]; 3] =
        [[(0.0, 0.5), (0.5, 0.0)], [(0.0, 1.0), (1.0, 0.0)], [(0.5, 1.0), (1.0, 0.5)]];
    for ends in DIAGONALS {
        layers.line(Layer::Hatching, ends.map(|end| at(cell, end)), WIDTH, palette::HATCHING);
    }
}

/// A cell's share of the line that runs round the inside of a set of cells.
fn frame(cell: Cell, is_member: impl Fn(Cell) -> bool) -> Vec<[(f32, f32); 2]> {
    let has = |(across, down): (isize, isize)| {
        is_member(Cell::new(
            cell.row.wrapping_add_signed(down),
            cell.column.wrapping_add_signed(across),
        ))
    };
    let mut sides = Vec::new();
    for out in [(0, -1), (1, 0), (0, 1), (-1, 0)] {
        if has(out) {
            continue;
        }
        sides.push([(out.1, -out.0), (-out.1, out.0)].map(|along| {
            // The line turns in, runs on into the next cell, or goes round an inner corner.
            let reach = match (has(along), has((along.0 + out.0, along.1 + out.1))) {
                (false, _) => 0.5 - INSET,
                (true, false) => 0.5,
                (true, true) => 0.5 + INSET,
            };
            let share =
                |out: isize, along: isize| 0.5 + (0.5 - INSET) * out as f32 + reach * along as f32;
            at(cell, (share(out.0, along.0), share(out.1, along.1)))
        }));
    }
    sides
}

fn dot(layers: &mut Layers, [from, to]: [(f32, f32); 2]) {
    const DOTS: u8 = 4;
    for dot in 0..=DOTS {
        let share = f32::from(dot) / f32::from(DOTS);
        let centre = (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1));
        let radius = FRAME_WIDTH / 1.5;
        layers.add(Layer::Frames, Shape::Disc { centre, radius, colour: palette::FRAME });
    }
}

/// A bead in each cell of a group, strung to the nearest of those before it.
fn link(layers: &mut Layers, group: &[Cell]) {
    const BEAD: f32 = 0.14 * CELL;
    const STRING: f32 = 3.5;
    for (index, &cell) in group.iter().enumerate() {
        let bead = Shape::Disc { centre: middle(cell), radius: BEAD, colour: palette::GROUP };
        layers.add(Layer::Frames, bead);
        if let Some(&nearest) = group[..index].iter().min_by_key(|other| other.distance(cell)) {
            layers.line(Layer::Frames, [middle(nearest), middle(cell)], STRING, palette::GROUP);
        }
    }
}
