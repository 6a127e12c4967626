//! Why a deduction holds.

use puzzle_kit::{Cell, Line};

#[derive(Debug, Clone)]
pub enum Reason {
    /// A cell has only two edges that the loop can cross.
    TwoWays(Cell),
    /// A cell has its two lines already.
    Passed(Cell),
    /// A path whose ends are neighbours.
    EarlyLoop(Vec<Cell>),
    /// How often the loop is known to pass from a line to the next.
    Crossings(Line, usize),
    /// An area, and how many edges lead out of it.
    Doors(Vec<Cell>, usize),
}
