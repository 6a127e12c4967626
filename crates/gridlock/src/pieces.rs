//! The pieces, and every place where one can lie.

use std::fmt;
use std::ops::Range;

use puzzle_kit::{Cell, Size, bits};

pub(crate) const SIDE: usize = 8;
pub(crate) const BOARD: Size = Size::square(SIDE);
pub(crate) const PIECES: usize = 11;
/// The pieces that a card places come first.
pub(crate) const CARD_PIECES: usize = 3;
pub(crate) const SIDES: [(usize, usize); PIECES] =
    [(1, 1), (1, 2), (1, 3), (1, 4), (1, 5), (2, 2), (2, 3), (2, 4), (2, 5), (3, 3), (3, 4)];

/// One of the eleven rectangles. It prints as `2x3`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Piece(u8);

impl Piece {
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
        let (short, long) = self.sides();
        let (across, up) = if is_standing {
            (SIDE + 1 - short, SIDE + 1 - long)
        } else {
            (SIDE + 1 - long, SIDE + 1 - short)
        };
        Placement(
            (self.sites().start + usize::from(is_standing) * across * up + below * across + left)
                as u16,
        )
    }

    /// The sites of all its placements.
    pub(crate) fn sites(self) -> Range<usize> {
        FIRST_SITES[self.index()]..FIRST_SITES[self.index() + 1]
    }

    /// Its placements that avoid the cells `taken`.
    pub(crate) fn placements_off(self, taken: u64) -> impl Iterator<Item = Placement> + Clone {
        self.sites()
            .map(|site| Placement(site as u16))
            .filter(move |placement| placement.mask() & taken == 0)
    }
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.sides().0, self.sides().1)
    }
}

/// A piece at a place on the board. It prints as the range of its cells, `(3,3)–(6,5)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Placement(u16);

#[derive(Clone, Copy)]
struct Rectangle {
    piece: u8,
    /// `[x, y, width, height]`.
    shape: [u8; 4],
    /// Bit `8(y − 1) + (x − 1)` for each cell.
    mask: u64,
}

/// Where each piece's sites begin, and at the end their number.
const FIRST_SITES: [usize; PIECES + 1] = {
    let (mut firsts, mut piece) = ([0; PIECES + 1], 0);
    while piece < PIECES {
        let (short, long) = SIDES[piece];
        let turns = if short == long { 1 } else { 2 };
        firsts[piece + 1] = firsts[piece] + turns * (SIDE + 1 - short) * (SIDE + 1 - long);
        piece += 1;
    }
    firsts
};
pub(crate) const SITES: usize = FIRST_SITES[PIECES];

/// By piece, then lying before standing, then by row from the bottom.
static RECTANGLES: [Rectangle; SITES] = {
    let mut rectangles = [Rectangle { piece: 0, shape: [0; 4], mask: 0 }; SITES];
    let (mut site, mut piece) = (0, 0);
    while site < SITES {
        piece += (site == FIRST_SITES[piece + 1]) as usize;
        let (short, long) = SIDES[piece];
        let (number, per_turn) =
            (site - FIRST_SITES[piece], (SIDE + 1 - short) * (SIDE + 1 - long));
        let (width, height) = if number < per_turn { (long, short) } else { (short, long) };
        let (x, y) =
            (number % per_turn % (SIDE + 1 - width), number % per_turn / (SIDE + 1 - width));
        let shape = [x as u8 + 1, y as u8 + 1, width as u8, height as u8];
        rectangles[site] = Rectangle {
            piece: piece as u8,
            shape,
            mask: corner_mask(width, height) << (SIDE * y + x),
        };
        site += 1;
    }
    rectangles
};

/// The cells of a rectangle in the lower left corner.
pub(crate) const fn corner_mask(width: usize, height: usize) -> u64 {
    ((1 << width) - 1) * (0x0101_0101_0101_0101 >> (SIDE * (SIDE - height)))
}

/// The cell of a bit of a mask.
pub(crate) fn cell_of(bit: usize) -> Cell {
    Cell::new(SIDE - 1 - bit / SIDE, bit % SIDE)
}

/// The mask of some cells of the board.
pub(crate) fn mask_of(cells: impl Iterator<Item = Cell>) -> u64 {
    cells.fold(0, |mask, cell| mask | 1 << (SIDE * (SIDE - 1 - cell.row) + cell.column))
}

/// A cell as the paper names it.
pub(crate) fn place_name(cell: Cell) -> String {
    format!("({},{})", cell.column.saturating_add(1), SIDE.saturating_sub(cell.row))
}

impl Placement {
    /// The piece of this width and height with its lower left cell at `(x, y)`. `None` if there is
    /// no such piece, or it sticks out of the board.
    pub fn new(x: usize, y: usize, width: usize, height: usize) -> Option<Self> {
        let piece = Piece::with_sides(width, height)?;
        let fits = (1..=SIDE + 1 - width).contains(&x) && (1..=SIDE + 1 - height).contains(&y);
        fits.then(|| piece.at(x - 1, y - 1, width < height))
    }

    /// The piece.
    pub fn piece(self) -> Piece {
        Piece(self.rectangle().piece)
    }

    /// `[x, y, width, height]`, with `(x, y)` the lower left cell.
    pub fn shape(self) -> [usize; 4] {
        self.rectangle().shape.map(usize::from)
    }

    /// The cells that it covers.
    pub fn cells(self) -> impl Iterator<Item = Cell> + Clone {
        bits(self.mask()).map(cell_of)
    }

    /// Its site in [`Marks`](puzzle_kit::Marks).
    pub fn site(self) -> usize {
        self.0.into()
    }

    pub(crate) fn at_site(site: usize) -> Option<Self> {
        (site < SITES).then_some(Self(site as u16))
    }

    /// The placement that covers exactly the cells of `mask`.
    pub(crate) fn covering(mask: u64) -> Option<Self> {
        let (first, last) = (mask.trailing_zeros() as usize, mask.checked_ilog2()? as usize);
        let (width, height) =
            ((last % SIDE + 1).checked_sub(first % SIDE)?, last / SIDE + 1 - first / SIDE);
        Self::new(first % SIDE + 1, first / SIDE + 1, width, height)
            .filter(|placement| placement.mask() == mask)
    }

    #[inline(always)]
    pub(crate) fn mask(self) -> u64 {
        self.rectangle().mask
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
