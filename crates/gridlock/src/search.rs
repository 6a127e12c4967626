//! The complete search, on bitboards.
//!
//! A *nook* is a free cell that is walled in on two sides, so it must take a corner of some piece.
//! Five table look-ups give all the shapes that can fill one, and the search branches at the nook
//! with the fewest.

use metropolis_core::with_best_instructions;
use puzzle_kit::search::{Backtrack, Branch, Cursor, Search, Team};
use puzzle_kit::{Marks, bits};

use crate::pieces::{PIECES, Piece, Placement, SIDE, SIDES, SITES, corner_mask};
use crate::puzzle::{Puzzle, placed};

const LEFT_COLUMN: u64 = corner_mask(1, SIDE);
/// The longest side of a piece.
const REACH: usize = 5;

/// A set of shapes. Bit `2p` is piece `p` lying, and bit `2p + 1` is the same piece standing.
type Shapes = u32;
const SHAPES: usize = 2 * PIECES;

/// A shape's width and height.
const fn extent(shape: usize) -> (usize, usize) {
    let (short, long) = SIDES[shape / 2];
    if shape.is_multiple_of(2) { (long, short) } else { (short, long) }
}

/// From a rectangle's lower left cell to a corner: 1 is on the right, 2 at the top, 3 both.
const fn to_corner(corner: usize, (width, height): (usize, usize)) -> usize {
    (corner % 2) * (width - 1) + (corner / 2) * SIDE * (height - 1)
}

struct Tables {
    /// For each corner and cell, the shapes that stay on the board with that corner there.
    on_board: [[Shapes; 64]; 4],
    /// For each corner, each row of the 5x5 window that has the nook in that corner, and each set
    /// of free cells in the row, the shapes that the row does not block.
    unblocked: [[[Shapes; 1 << REACH]; REACH]; 4],
}

static TABLES: Tables = {
    let mut tables = Tables { on_board: [[0; _]; _], unblocked: [[[0; _]; _]; _] };
    let mut index = 0;
    while index < 4 * SHAPES {
        let (corner, shape) = (index / SHAPES, index % SHAPES);
        let (width, height) = extent(shape);
        let is_twin = shape % 2 == 1 && width == height;
        let cells =
            corner_mask(SIDE + 1 - width, SIDE + 1 - height) << to_corner(corner, (width, height));
        let needed = corner_mask(width, height)
            << (to_corner(corner, (REACH, REACH)) - to_corner(corner, (width, height)));
        let mut at = 0;
        while at < REACH << REACH {
            let (row, free) = (at >> REACH, at % (1 << REACH));
            let is_unblocked = (needed >> (SIDE * row)) as u8 & !(free as u8) == 0;
            tables.unblocked[corner][row][free] |= (is_unblocked as Shapes) << shape;
            tables.on_board[corner][at % 64] |=
                ((!is_twin && cells >> (at % 64) & 1 == 1) as Shapes) << shape;
            at += 1;
        }
        index += 1;
    }
    tables
};

impl Search for Puzzle {
    fn search(&self, marks: &Marks) -> Box<dyn Cursor + '_> {
        let mut tiler = Tiler { allowed: TABLES.on_board };
        for placement in marks.sites_with(Some(false)).map_while(Placement::at_site) {
            let [.., width, height] = placement.shape();
            let (shape, cell) = (
                2 * placement.piece().index() + usize::from(width < height),
                placement.mask().trailing_zeros(),
            );
            for (corner, allowed) in tiler.allowed.iter_mut().enumerate() {
                allowed[cell as usize + to_corner(corner, (width, height))] &= !(1 << shape);
            }
        }
        let chosen = placed(marks).filter(|&chosen| self.given().all(|given| given != chosen));
        let root = self.given().chain(chosen).try_fold(Node::EMPTY, |mut node, placement| {
            let fits = placement.mask() & !node.free == 0
                && node.placements[placement.piece().index()].is_none();
            node.place(placement);
            fits.then_some(node)
        });
        Box::new(Team::new(tiler, root))
    }
}

/// The placements of loose pieces that do not at once leave a nook that nothing fills, by piece.
pub(crate) fn plausible_placements(puzzle: &Puzzle) -> Vec<Placement> {
    let (mut tiler, mut start) = (Tiler { allowed: TABLES.on_board }, Node::EMPTY);
    puzzle.given().for_each(|given| start.place(given));
    let mut placements: Vec<_> =
        puzzle.loose_pieces().flat_map(|piece| piece.placements_off(!start.free)).collect();
    with_best_instructions(
        #[inline(always)]
        || {
            let mut kept = 0;
            for index in 0..placements.len() {
                let mut node = start.clone();
                node.place(placements[index]);
                placements[kept] = placements[index];
                kept += usize::from(tiler.examine(&mut node) != Branch::Dead);
            }
            placements.truncate(kept);
        },
    );
    placements
}

#[derive(Clone)]
struct Node {
    free: u64,
    loose: Shapes,
    /// Where this node branches.
    nook: Nook,
    placements: [Option<Placement>; PIECES],
}

/// Packed so that the least is the tightest: from the top, the number of shapes to try, the corner,
/// the cell, and the shapes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Nook(u64);

impl Nook {
    const UNCHOSEN: Self = Self(u64::MAX);

    #[inline(always)]
    fn new(corner: usize, cell: usize, shapes: Shapes) -> Self {
        Self(
            u64::from(shapes.count_ones()) << 40
                | ((corner << 6 | cell) as u64) << 32
                | u64::from(shapes),
        )
    }

    #[inline(always)]
    fn is_spent(self) -> bool {
        self.0 as Shapes == 0
    }

    /// Takes out the largest shape, and places it.
    #[inline(always)]
    fn next(&mut self) -> Option<Placement> {
        let shape = (self.0 as Shapes).checked_ilog2()? as usize;
        self.0 ^= 1 << shape;
        let (corner, cell) = ((self.0 >> 38) as usize % 4, (self.0 >> 32) as usize % 64);
        let place = cell - to_corner(corner, extent(shape));
        Some(Piece::nth(shape / 2).at(place % SIDE, place / SIDE, shape % 2 == 1))
    }
}

impl Node {
    const EMPTY: Self = Self {
        free: u64::MAX,
        loose: (1 << SHAPES) - 1,
        nook: Nook::UNCHOSEN,
        placements: [None; _],
    };

    #[inline(always)]
    fn place(&mut self, placement: Placement) {
        self.free &= !placement.mask();
        self.loose &= !(0b11 << (2 * placement.piece().index()));
        self.placements[placement.piece().index()] = Some(placement);
        self.nook = Nook::UNCHOSEN;
    }

    /// Whether the three bulkiest pieces, which run out of room first, still fit somewhere.
    #[inline(always)]
    fn has_room(&self) -> bool {
        let fits = |shape: usize| {
            let (width, height) = extent(shape);
            let wide = (1..width).fold(self.free, |wide, step| wide & self.free >> step);
            (1..height).fold(wide, |tall, step| tall & wide >> (SIDE * step))
                & corner_mask(SIDE + 1 - width, SIDE)
                != 0
        };
        let is_fine = |piece: usize| {
            (self.loose >> (2 * piece) & 1 == 0) | fits(2 * piece) | fits(2 * piece + 1)
        };
        is_fine(PIECES - 1) & is_fine(PIECES - 2) & is_fine(PIECES - 3)
    }
}

#[derive(Clone)]
struct Tiler {
    /// As `on_board`, less what the marks rule out.
    allowed: [[Shapes; 64]; 4],
}

impl Tiler {
    #[inline(always)]
    fn tightest_nook(&self, &Node { free, loose, .. }: &Node) -> Nook {
        let (left_wall, floor) = (!(free << 1) | LEFT_COLUMN, !(free << SIDE));
        let (right_wall, ceiling) = (!(free >> 1) | LEFT_COLUMN << (SIDE - 1), !(free >> SIDE));
        let mut tightest = Nook::UNCHOSEN;
        for cell in bits(free & (left_wall | right_wall) & (floor | ceiling)) {
            let corner = (!left_wall >> cell & 1) as usize | ((!floor >> cell & 1) as usize) << 1;
            // What the rotation wraps round matters only to shapes that would leave the board.
            let window = free
                .rotate_right(cell.wrapping_sub(to_corner(corner, (REACH, REACH))) as u32)
                .to_le_bytes();
            let mut shapes = loose & self.allowed[corner][cell % 64];
            for (row, unblocked) in TABLES.unblocked[corner].iter().enumerate() {
                shapes &= unblocked[usize::from(window[row]) % (1 << REACH)];
            }
            tightest = tightest.min(Nook::new(corner, cell, shapes));
        }
        tightest
    }
}

impl Backtrack for Tiler {
    type Node = Node;
    type Choice = Placement;

    #[inline(always)]
    fn examine(&mut self, node: &mut Node) -> Branch<Placement> {
        if node.nook == Nook::UNCHOSEN {
            if node.free == 0 {
                return Branch::Solved;
            } else if !node.has_room() {
                return Branch::Dead;
            }
            node.nook = self.tightest_nook(node);
        }
        match node.nook.next() {
            None => Branch::Dead,
            Some(last) if node.nook.is_spent() => Branch::Forced(last),
            Some(placement) => Branch::On(placement),
        }
    }

    #[inline(always)]
    fn decide(&self, node: &mut Node, placement: Placement, is_taken: bool) {
        if is_taken {
            node.place(placement);
        }
    }

    fn marks(&self, node: &Node) -> Marks {
        Marks::only(SITES, node.placements.iter().flatten().map(|placement| placement.site()))
    }
}
