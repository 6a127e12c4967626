//! The pieces that are given, and the rules.

use std::fmt;

use puzzle_kit::{Cell, Fault, Marks, Rules, Size};

use crate::cell_set::CellSet;
use crate::pieces::{BOARD, CARD_PIECES, PIECES, Piece, Placement, SITES, place_name};

/// A board with some pieces placed.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Puzzle {
    given: [Option<Placement>; PIECES],
}

/// Why some placements are not a puzzle.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PuzzleError {
    /// A piece is placed twice.
    #[error("there is only one {0}, and it is placed twice")]
    Twice(Piece),
    /// Two pieces share a cell.
    #[error("the {0} and the {1} overlap")]
    Overlap(Piece, Piece),
}

impl Puzzle {
    /// The board with no piece on it.
    pub(crate) const BLANK: Self = Self { given: [None; _] };

    /// A puzzle with these pieces placed.
    ///
    /// ```
    /// use gridlock::{Placement, Puzzle};
    ///
    /// let card =
    ///     [Placement::new(2, 1, 1, 1), Placement::new(5, 1, 1, 2), Placement::new(4, 6, 3, 1)];
    /// assert_eq!(Puzzle::new(card.into_iter().flatten())?.given().count(), 3);
    /// # Ok::<(), gridlock::PuzzleError>(())
    /// ```
    ///
    /// # Errors
    /// If a piece is placed twice, or two overlap.
    pub fn new(given: impl IntoIterator<Item = Placement>) -> Result<Self, PuzzleError> {
        let mut puzzle = Self::BLANK;
        for placement in given {
            puzzle.give(placement)?;
        }
        Ok(puzzle)
    }

    /// The pieces that are placed, in the order of [`Piece::all`].
    pub fn given(&self) -> impl Iterator<Item = Placement> + Clone {
        self.given.iter().flatten().copied()
    }

    /// Places one more piece.
    pub(crate) fn give(&mut self, placement: Placement) -> Result<(), PuzzleError> {
        let piece = placement.piece();
        if self.is_given(piece) {
            return Err(PuzzleError::Twice(piece));
        }
        for other in self.given() {
            if other.footprint().overlaps(placement.footprint()) {
                return Err(PuzzleError::Overlap(other.piece(), piece));
            }
        }
        self.given[piece.index()] = Some(placement);
        Ok(())
    }

    pub(crate) fn is_given(&self, piece: Piece) -> bool {
        self.given[piece.index()].is_some()
    }

    /// The pieces that are left to the player.
    pub(crate) fn loose_pieces(&self) -> impl Iterator<Item = Piece> + Clone {
        Piece::all().filter(|&piece| !self.is_given(piece))
    }

    /// The cells under the given pieces.
    pub(crate) fn taken(&self) -> CellSet {
        let mut taken = CellSet::EMPTY;
        for placement in self.given() {
            taken |= placement.footprint();
        }
        taken
    }
}

/// The placements that are marked yes, piece by piece.
pub(crate) fn placed(marks: &Marks) -> impl Iterator<Item = Placement> + Clone {
    marks.sites_with(Some(true)).map_while(Placement::at_site)
}

/// A broken rule.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// Two pieces share a cell.
    #[error("the {} at {} and the {} at {} overlap", .0.piece(), .0, .1.piece(), .1)]
    Overlap(Placement, Placement),
    /// A piece is in two places, one of which may be where the puzzle gives it.
    #[error("there is only one {}, and it is at both {} and {}", .0.piece(), .0, .1)]
    Twice(Placement, Placement),
    /// A piece is nowhere, and has no open place.
    #[error("the {0} is not on the board")]
    Missing(Piece),
    /// A piece is not where the puzzle gives it.
    #[error("the {} is given at {}", .0.piece(), .0)]
    Moved(Placement),
    /// An answer puts a piece partly off the board.
    #[error("the {0} sticks out of the board")]
    SticksOut(Piece),
    /// An answer has a shape that is none of the pieces.
    #[error("the shape at {} is not one of the pieces", place_name(*.0))]
    NoSuchPiece(Cell),
}

/// Where every piece lies. It prints a line `x y width height` for each of the paper's eight
/// pieces in its order, and then for any smaller piece that the puzzle did not give.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Solution {
    placements: Vec<Placement>,
    /// For each of the small pieces, whether the puzzle gave it.
    is_given: [bool; CARD_PIECES],
}

impl Solution {
    /// All eleven pieces, in the order of [`Piece::all`].
    pub fn placements(&self) -> &[Placement] {
        &self.placements
    }

    /// The lines that it prints as.
    fn shapes(&self) -> impl Iterator<Item = [usize; 4]> {
        let (small, large) = self.placements.split_at(CARD_PIECES);
        let loose_small = small.iter().filter(|small| !self.is_given[small.piece().index()]);
        large.iter().chain(loose_small).map(|placement| placement.shape())
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for [x, y, width, height] in self.shapes() {
            writeln!(f, "{x} {y} {width} {height}")?;
        }
        Ok(())
    }
}

impl serde::Serialize for Solution {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.shapes())
    }
}

impl Rules for Puzzle {
    const NAME: &'static str = "Gridlock";
    type Solution = Solution;
    type Violation = Violation;

    fn size(&self) -> Size {
        BOARD
    }

    fn clues(&self) -> Marks {
        let mut marks = Marks::open(SITES);
        for placement in self.given() {
            marks.set(placement.site(), Some(true));
        }
        marks
    }

    fn cells_of(&self, site: usize) -> Vec<Cell> {
        match Placement::at_site(site) {
            Some(placement) => placement.cells().collect(),
            None => Vec::new(),
        }
    }

    /// The pieces have 64 cells in all, so with each placed once and no overlap they fill the
    /// board.
    fn faults(&self, marks: &Marks) -> Vec<Fault<Violation>> {
        let placed: Vec<_> = placed(marks).collect();
        let mut faults = clashes(&placed);
        for given in self.given() {
            if marks.get(given.site()) == Some(false) {
                faults.push(Fault::new(Violation::Moved(given), given.cells()));
            }
        }
        for piece in Piece::all() {
            let is_placed = placed.iter().any(|placement| placement.piece() == piece);
            // While one of its sites is open, a piece may yet be placed.
            if !is_placed && piece.sites().all(|site| marks.get(site).is_some()) {
                faults.push(Fault::new(Violation::Missing(piece), []));
            }
        }
        faults
    }

    fn is_finished(&self, marks: &Marks) -> bool {
        marks.count(Some(true)) >= PIECES
    }

    fn solution(&self, marks: &Marks) -> Option<Solution> {
        let placements: Vec<_> = placed(marks).collect();
        if placements.len() != PIECES || !self.is_solved(marks) {
            return None;
        }
        let is_given = std::array::from_fn(|piece| self.given[piece].is_some());
        Some(Solution { placements, is_given })
    }

    fn marks(&self, solution: &Solution) -> Marks {
        Marks::only(SITES, solution.placements.iter().map(|placement| placement.site()))
    }

    fn cell_name(cell: Cell) -> String {
        place_name(cell)
    }
}

/// The pieces that are placed twice, or on one another. `placed` goes piece by piece.
fn clashes(placed: &[Placement]) -> Vec<Fault<Violation>> {
    let mut faults = Vec::new();
    // Each piece is laid over the earlier ones, and is faulted only with those that it touches.
    let mut topmost: [Option<Placement>; BOARD.area()] = [None; _];
    for (index, &placement) in placed.iter().enumerate() {
        if let Some(&previous) = placed[..index].last()
            && previous.piece() == placement.piece()
        {
            let both = previous.cells().chain(placement.cells());
            faults.push(Fault::new(Violation::Twice(previous, placement), both));
        }
        let mut beneath = Vec::new();
        for cell in placement.cells() {
            if let Some(other) = topmost[BOARD.index(cell)].replace(placement) {
                beneath.push(other);
            }
        }
        beneath.sort_unstable();
        beneath.dedup();
        for other in beneath {
            let shared = other.footprint() & placement.footprint();
            faults.push(Fault::new(Violation::Overlap(other, placement), shared.cells()));
        }
    }
    faults
}
