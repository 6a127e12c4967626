//! The pieces, and every place where one can lie.

use std::fmt;
use std::ops::Range;

use puzzle_kit::{Cell, Size};

use crate::cell_set::CellSet;

/// The side of the board, in cells.
pub(crate) const SIDE: usize = 8;
pub(crate) const BOARD: Size = Size::square(SIDE);
pub(crate) const PIECES: usize = 11;
/// The pieces that a card places come first.
pub(crate) const CARD_PIECES: usize = 3;
/// The short and the long side of each piece.
const SIDES: [(usize, usize); PIECES] =
    [(1, 1), (1, 2), (1, 3), (1, 4), (1, 5), (2, 2), (2, 3), (2, 4), (2, 5), (3, 3), (3, 4)];

/// One of the eleven rectangles. It prints as `2x3`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Piece(u8);

impl Piece {
    pub(crate) const ONE_BY_ONE: Self = Self(0);
    pub(crate) const ONE_BY_TWO: Self = Self(1);
    pub(crate) const ONE_BY_THREE: Self = Self(2);

    /// The three pieces of a card, then the paper's eight in its order.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..PIECES as u8).map(Self)
    }

    /// The piece with these sides, in either order.
    pub fn with_sides(a: usize, b: usize) -> Option<Self> {
        Self::all().find(|piece| piece.sides() == (a.min(b), a.max(b)))
    }

    /// The short side and the long one.
    pub const fn sides(self) -> (usize, usize) {
        SIDES[self.0 as usize]
    }

    /// Its width and height. It stands on its short side, and lies on its long one.
    #[inline(always)]
    pub(crate) const fn extent(self, is_standing: bool) -> (usize, usize) {
        let (short, long) = self.sides();
        if is_standing { (short, long) } else { (long, short) }
    }

    pub(crate) const fn is_square(self) -> bool {
        let (short, long) = self.sides();
        short == long
    }

    /// Its place in [`all`](Self::all).
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }

    /// Its mark in a picture: 1 to 3 for the pieces of a card, and A to H for the others.
    pub(crate) fn name(self) -> char {
        b"123ABCDEFGH"[self.index()].into()
    }

    pub(crate) const fn nth(index: usize) -> Self {
        Self(index as u8)
    }

    /// Its placement with `left` columns to the left of it and `below` rows below it, which fits.
    #[inline(always)]
    pub(crate) fn at(self, left: usize, below: usize, is_standing: bool) -> Placement {
        let (across, up) = self.positions(is_standing);
        let lying_before = usize::from(is_standing) * across * up;
        let site = self.sites().start + lying_before + below * across + left;
        Placement(site as u16)
    }

    /// How many positions it can take across the board, and how many up it.
    #[inline(always)]
    const fn positions(self, is_standing: bool) -> (usize, usize) {
        let (width, height) = self.extent(is_standing);
        (SIDE + 1 - width, SIDE + 1 - height)
    }

    /// The sites of all its placements.
    pub(crate) fn sites(self) -> Range<usize> {
        FIRST_SITES[self.index()]..FIRST_SITES[self.index() + 1]
    }

    /// Its placements that avoid the cells `taken`.
    pub(crate) fn placements_clear_of(
        self,
        taken: CellSet,
    ) -> impl Iterator<Item = Placement> + Clone {
        let all = self.sites().map(|site| Placement(site as u16));
        all.filter(move |placement| !placement.footprint().overlaps(taken))
    }

    /// The same, for the bare mask of those cells.
    #[cfg(feature = "scan")]
    pub(crate) fn placements_off(self, taken: u64) -> impl Iterator<Item = Placement> + Clone {
        self.placements_clear_of(CellSet::from_mask(taken))
    }
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (short, long) = self.sides();
        write!(f, "{short}x{long}")
    }
}

/// A piece at a place on the board. It prints as the range of its cells, `(3,3)–(6,5)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Placement(u16);

/// All that there is to know of a placement.
#[derive(Clone, Copy)]
struct Rectangle {
    piece: Piece,
    /// `[x, y, width, height]`.
    shape: [u8; 4],
    footprint: CellSet,
}

impl Rectangle {
    /// One of a piece's placements. This undoes the numbering of [`Piece::at`].
    const fn nth(piece: Piece, number: usize) -> Self {
        let (across, up) = piece.positions(false);
        let per_direction = across * up;
        let is_standing = number >= per_direction;
        let position = number % per_direction;

        let (across, _) = piece.positions(is_standing);
        let (left, below) = (position % across, position / across);
        let (width, height) = piece.extent(is_standing);
        Self {
            piece,
            shape: [left as u8 + 1, below as u8 + 1, width as u8, height as u8],
            footprint: CellSet::rectangle(SIDE * below + left, width, height),
        }
    }
}

/// Where each piece's sites begin, and at the end their number.
const FIRST_SITES: [usize; PIECES + 1] = {
    let mut firsts = [0; PIECES + 1];
    let mut index = 0;
    while index < PIECES {
        let piece = Piece::nth(index);
        let directions = if piece.is_square() { 1 } else { 2 };
        let (across, up) = piece.positions(false);
        firsts[index + 1] = firsts[index] + directions * across * up;
        index += 1;
    }
    firsts
};
/// The number of placements, of all the pieces.
pub(crate) const SITES: usize = FIRST_SITES[PIECES];

/// One for each site: by piece, then lying before standing, then by row from the bottom.
static RECTANGLES: [Rectangle; SITES] = {
    let mut rectangles = [Rectangle::nth(Piece::ONE_BY_ONE, 0); SITES];
    let mut piece = 0;
    let mut site = 0;
    while site < SITES {
        if site == FIRST_SITES[piece + 1] {
            piece += 1;
        }
        rectangles[site] = Rectangle::nth(Piece::nth(piece), site - FIRST_SITES[piece]);
        site += 1;
    }
    rectangles
};

/// The cell of a bit of a [`CellSet`]. Bits count rows from the bottom, and cells from the top.
pub(crate) fn cell_of(bit: usize) -> Cell {
    Cell::new(SIDE - 1 - bit / SIDE, bit % SIDE)
}

/// The bits of some cells of the board.
pub(crate) fn mask_of(cells: impl Iterator<Item = Cell>) -> u64 {
    let mut mask = 0;
    for cell in cells {
        let below = SIDE - 1 - cell.row;
        mask |= 1 << (SIDE * below + cell.column);
    }
    mask
}

/// A cell as the paper names it.
pub(crate) fn place_name(cell: Cell) -> String {
    format!("({},{})", cell.column.saturating_add(1), SIDE.saturating_sub(cell.row))
}

impl Placement {
    /// The placement at site zero.
    pub(crate) const FIRST: Self = Self(0);

    /// The piece of this width and height with its lower left cell at `(x, y)`. `None` if there is
    /// no such piece, or it sticks out of the board.
    pub fn new(x: usize, y: usize, width: usize, height: usize) -> Option<Self> {
        let piece = Piece::with_sides(width, height)?;
        let is_standing = width < height;
        let (across, up) = piece.positions(is_standing);
        if !(1..=across).contains(&x) || !(1..=up).contains(&y) {
            return None;
        }
        Some(piece.at(x - 1, y - 1, is_standing))
    }

    /// The piece.
    pub fn piece(self) -> Piece {
        self.rectangle().piece
    }

    /// `[x, y, width, height]`, with `(x, y)` the lower left cell.
    pub fn shape(self) -> [usize; 4] {
        self.rectangle().shape.map(usize::from)
    }

    /// The cells that it covers.
    pub fn cells(self) -> impl Iterator<Item = Cell> + Clone {
        self.footprint().cells()
    }

    /// Its site in [`Marks`](puzzle_kit::Marks).
    pub fn site(self) -> usize {
        self.0.into()
    }

    pub(crate) fn at_site(site: usize) -> Option<Self> {
        (site < SITES).then_some(Self(site as u16))
    }

    /// The placement that covers exactly these cells.
    pub(crate) fn covering(cells: CellSet) -> Option<Self> {
        // Only one rectangle has the same first and last cells.
        let (first, last) = cells.first_and_last()?;
        let (left, below) = (first % SIDE, first / SIDE);
        let width = (last % SIDE + 1).checked_sub(left)?;
        let height = last / SIDE + 1 - below;
        let placement = Self::new(left + 1, below + 1, width, height)?;
        (placement.footprint() == cells).then_some(placement)
    }

    /// The bit of its lower left cell.
    pub(crate) fn origin(self) -> usize {
        let [x, y, ..] = self.shape();
        SIDE * (y - 1) + (x - 1)
    }

    /// The cells that it covers, as a set.
    #[inline(always)]
    pub(crate) fn footprint(self) -> CellSet {
        self.rectangle().footprint
    }

    /// The same, as a bare mask.
    #[cfg(feature = "scan")]
    #[inline(always)]
    pub(crate) fn mask(self) -> u64 {
        self.footprint().mask()
    }

    #[inline(always)]
    fn rectangle(self) -> &'static Rectangle {
        &RECTANGLES[self.site()]
    }
}

impl fmt::Display for Placement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.shape() {
            [x, y, 1, 1] => write!(f, "({x},{y})"),
            [x, y, width, height] => write!(f, "({x},{y})–({},{})", x + width - 1, y + height - 1),
        }
    }
}
