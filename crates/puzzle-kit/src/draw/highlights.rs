//! What a hint picks out. Each kind has a pattern besides its colour.

use draw_kit::Point;

use super::board::{Board, Emphasis};
use super::paint::{CELL, Layer, Layers, at, middle};
use super::palette;
use super::picture::Shape;
use crate::grid::Cell;

/// In cells: a frame runs this far inside its cells, clear of the walls.
const INSET: f32 = 0.11;
/// The width of a frame, which lies between those of a rule and of a wall.
const FRAME_WIDTH: f32 = 2.5;

/// Hatches the evidence, frames the subject, dots round what is supposed, and links the groups.
pub(super) fn paint(layers: &mut Layers, board: &Board) {
    let is_subject = |cell| board.square(cell).emphasis == Some(Emphasis::Subject);
    let is_supposed = |cell| board.square(cell).is_supposed && !is_subject(cell);
    for cell in board.size.cells() {
        if board.square(cell).emphasis == Some(Emphasis::Evidence) {
            hatch(layers, cell);
        }
        if is_subject(cell) {
            for side in frame(cell, is_subject) {
                layers.line(Layer::Frames, side, FRAME_WIDTH, palette::FRAME);
            }
        } else if is_supposed(cell) {
            for side in frame(cell, is_supposed) {
                dotted_line(layers, side);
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
    const DIAGONALS: [[Point; 2]; 3] =
        [[(0.0, 0.5), (0.5, 0.0)], [(0.0, 1.0), (1.0, 0.0)], [(0.5, 1.0), (1.0, 0.5)]];
    for [from, to] in DIAGONALS {
        layers.line(Layer::Hatching, [at(cell, from), at(cell, to)], WIDTH, palette::HATCHING);
    }
}

/// A step from a cell to one of the four beside it.
#[derive(Clone, Copy)]
struct Stride {
    across: isize,
    down: isize,
}

impl Stride {
    const ALL: [Self; 4] = [
        Self { across: 0, down: -1 },
        Self { across: 1, down: 0 },
        Self { across: 0, down: 1 },
        Self { across: -1, down: 0 },
    ];

    fn turned_left(self) -> Self {
        Self { across: self.down, down: -self.across }
    }

    fn turned_right(self) -> Self {
        Self { across: -self.down, down: self.across }
    }

    /// Where it leads from a cell. Past the top or the left, that wraps to far off the board.
    fn beyond(self, Cell { row, column }: Cell) -> Cell {
        Cell::new(row.wrapping_add_signed(self.down), column.wrapping_add_signed(self.across))
    }
}

/// A cell's share of the line that runs round the inside of a set of cells.
fn frame(cell: Cell, is_member: impl Fn(Cell) -> bool) -> Vec<[Point; 2]> {
    let mut sides = Vec::new();
    for out in Stride::ALL {
        if !is_member(out.beyond(cell)) {
            let from = end_of_side(cell, out, out.turned_left(), &is_member);
            let to = end_of_side(cell, out, out.turned_right(), &is_member);
            sides.push([from, to]);
        }
    }
    sides
}

/// Where the frame on the side of a cell that faces `out` ends, going `along` that side.
fn end_of_side(cell: Cell, out: Stride, along: Stride, is_member: impl Fn(Cell) -> bool) -> Point {
    let next = along.beyond(cell);
    // In cells from the centre: the line turns in, runs on, or goes round an inner corner.
    let reach = match (is_member(next), is_member(out.beyond(next))) {
        (false, _) => 0.5 - INSET,
        (true, false) => 0.5,
        (true, true) => 0.5 + INSET,
    };
    let across = 0.5 + (0.5 - INSET) * out.across as f32 + reach * along.across as f32;
    let down = 0.5 + (0.5 - INSET) * out.down as f32 + reach * along.down as f32;
    at(cell, (across, down))
}

fn dotted_line(layers: &mut Layers, [from, to]: [Point; 2]) {
    /// There is a dot at each end, and so one more dot than this.
    const GAPS: u8 = 4;
    const RADIUS: f32 = FRAME_WIDTH / 1.5;
    for dot in 0..=GAPS {
        let share = f32::from(dot) / f32::from(GAPS);
        let centre = (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1));
        layers.add(Layer::Frames, Shape::Disc { centre, radius: RADIUS, colour: palette::FRAME });
    }
}

/// A bead in each cell of a group, strung to the nearest of those before it.
fn link(layers: &mut Layers, group: &[Cell]) {
    /// The radius of a bead, and the width of the string.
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
