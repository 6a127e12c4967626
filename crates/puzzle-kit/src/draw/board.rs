//! What stands on a board.

use draw_kit::Colour;

use crate::grid::{Cell, Size};
use crate::marks::Marks;
use crate::rules::Rules;

/// No board is drawn with more rows or columns than this.
const LONGEST_SIDE: usize = 256;

/// A puzzle that can be drawn. Without this, it still has a [plain look](super::Look::plain).
pub trait Draw: Rules {
    /// The rules in a few sentences, for a booklet or a page.
    const INSTRUCTIONS: &'static str = "";

    /// The board with the clues and `marks` on it.
    fn board(&self, marks: &Marks) -> Board;

    /// The board with only the clues on it.
    fn unsolved_board(&self) -> Board {
        self.board(&self.clues())
    }

    /// The board with a solution on it.
    fn solved_board(&self, solution: &Self::Solution) -> Board {
        self.board(&self.marks(solution))
    }

    /// The pieces that a solver places, for a booklet to show. Each is a small board with its name
    /// as its [note](Board::note).
    fn pieces() -> Vec<Board> {
        Vec::new()
    }
}

/// What a cell shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Symbol {
    /// Nothing.
    #[default]
    Blank,
    /// A cell known to be empty, or still to be visited. Only the terminal and hints show it.
    Dot,
    /// The name of the region or piece that the cell belongs to. Only the terminal shows it.
    Name(char),
    /// A five-pointed star.
    Star,
    /// A white circle.
    White,
    /// A black circle.
    Black,
    /// A cell that is not part of the board.
    Blocked,
    /// A letter or a digit.
    Character(char),
}

/// A clue on the border between two cells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Signal {
    /// The loop must cross. Drawn dashed.
    Green,
    /// The loop must not cross. Drawn solid.
    Red,
    /// The solver has found that the loop does not cross. Only the terminal and hints show it.
    RuledOut,
}

/// How a cell is picked out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Emphasis {
    /// Part of the reasoning: tinted, and in a picture hatched.
    Evidence,
    /// The point of the message: tinted more strongly, and framed or in brackets.
    Subject,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(super) struct Square {
    pub(super) symbol: Symbol,
    pub(super) is_clue: bool,
    pub(super) fill: Option<Colour>,
    pub(super) emphasis: Option<Emphasis>,
    pub(super) region: Option<char>,
    /// Whether what it shows rests on a guess.
    pub(super) is_supposed: bool,
    right: Border,
    below: Border,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(super) struct Border {
    pub(super) is_wall: bool,
    pub(super) is_crossed: bool,
    pub(super) signal: Option<Signal>,
}

/// A board to draw. It prints as plain text, and with `{:#}` in ANSI colours.
///
/// Cells off the board, and pairs of cells that share no side, are ignored.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Board {
    pub(super) size: Size,
    squares: Vec<Square>,
    counts_rows_upwards: bool,
    pub(super) note: String,
    /// Sets of cells that a hint takes together.
    pub(super) groups: Vec<Vec<Cell>>,
}

impl Board {
    /// An empty board, of at most 256 rows and columns.
    pub fn new(size: Size) -> Self {
        let size = Size::new(size.rows.min(LONGEST_SIDE), size.columns.min(LONGEST_SIDE));
        let squares = vec![Square::default(); size.area()];
        Self { size, squares, counts_rows_upwards: false, note: String::new(), groups: Vec::new() }
    }

    /// Numbers the rows from the bottom.
    pub fn count_rows_upwards(&mut self) {
        self.counts_rows_upwards = true;
    }

    /// Adds a few words without which the puzzle cannot be solved, such as "10 mines". Pictures
    /// show them.
    pub fn note(&mut self, note: impl Into<String>) {
        self.note = note.into();
    }

    /// Puts a symbol in a cell.
    pub fn put(&mut self, cell: Cell, symbol: Symbol) {
        self.edit(cell, |square| square.symbol = symbol);
    }

    /// Shows a cell's content as given by the puzzle.
    pub fn mark_as_clue(&mut self, cell: Cell) {
        self.edit(cell, |square| square.is_clue = true);
    }

    /// Colours a cell.
    pub fn fill(&mut self, cell: Cell, colour: Colour) {
        self.edit(cell, |square| square.fill = Some(colour));
    }

    /// Draws a heavy border wherever neighbouring cells belong to different parts.
    pub fn divide<Part: PartialEq>(&mut self, part_of: impl Fn(Cell) -> Part) {
        for (a, b) in self.size.edges() {
            self.edit_border(a, b, |border| border.is_wall = part_of(a) != part_of(b));
        }
    }

    /// The same for regions that have names. A picture letters and tints any that lies in several
    /// parts.
    pub fn divide_into_regions(&mut self, name_of: impl Fn(Cell) -> char) {
        for cell in self.size.cells() {
            self.edit(cell, |square| square.region = Some(name_of(cell)));
        }
        self.divide(name_of);
    }

    /// Puts a signal between two cells.
    pub fn signal(&mut self, a: Cell, b: Cell, signal: Signal) {
        self.edit_border(a, b, |border| border.signal = Some(signal));
    }

    /// Draws a line from one cell's centre to its neighbour's.
    pub fn join(&mut self, a: Cell, b: Cell) {
        self.edit_border(a, b, |border| border.is_crossed = true);
    }

    /// Picks out some cells. The stronger emphasis wins.
    #[must_use]
    pub fn emphasised(mut self, cells: &[Cell], emphasis: Emphasis) -> Self {
        for &cell in cells {
            self.edit(cell, |square| square.emphasis = square.emphasis.max(Some(emphasis)));
        }
        self
    }

    /// What a cell shows.
    pub fn symbol(&self, cell: Cell) -> Symbol {
        self.square(cell).symbol
    }

    /// The colour that a cell is filled with.
    pub fn colour(&self, cell: Cell) -> Option<Colour> {
        self.square(cell).fill
    }

    /// Whether a line runs between the centres of two neighbouring cells.
    pub fn is_joined(&self, a: Cell, b: Cell) -> bool {
        // A border is kept with the first of its two cells.
        let first = self.square(a.min(b));
        let border = if a.row == b.row { first.right } else { first.below };
        a.distance(b) == 1 && border.is_crossed
    }

    pub(super) fn suppose(&mut self, cells: &[Cell]) {
        for &cell in cells {
            self.edit(cell, |square| square.is_supposed = true);
        }
    }

    /// What a reader calls a row.
    pub(super) fn row_number(&self, row: usize) -> usize {
        if self.counts_rows_upwards { self.size.rows - row } else { row + 1 }
    }

    pub(super) fn square(&self, cell: Cell) -> Square {
        if self.size.contains(cell) {
            self.squares[self.size.index(cell)]
        } else {
            Square::default()
        }
    }

    /// The border on the left of a cell. The frame counts as a wall.
    pub(super) fn left_of(&self, Cell { row, column }: Cell) -> Border {
        let is_frame = row < self.size.rows && (column == 0 || column == self.size.columns);
        // Left of the first column, the wrap gives a cell off the board, which is blank.
        let inner = self.square(Cell::new(row, column.wrapping_sub(1))).right;
        Border { is_wall: is_frame || inner.is_wall, ..inner }
    }

    /// The border above a cell. The frame counts as a wall.
    pub(super) fn above(&self, Cell { row, column }: Cell) -> Border {
        let is_frame = column < self.size.columns && (row == 0 || row == self.size.rows);
        let inner = self.square(Cell::new(row.wrapping_sub(1), column)).below;
        Border { is_wall: is_frame || inner.is_wall, ..inner }
    }

    fn edit(&mut self, cell: Cell, change: impl FnOnce(&mut Square)) {
        if self.size.contains(cell) {
            change(&mut self.squares[self.size.index(cell)]);
        }
    }

    fn edit_border(&mut self, a: Cell, b: Cell, change: impl FnOnce(&mut Border)) {
        if a.distance(b) == 1 && self.size.contains(a) && self.size.contains(b) {
            let first = &mut self.squares[self.size.index(a.min(b))];
            change(if a.row == b.row { &mut first.right } else { &mut first.below });
        }
    }
}
