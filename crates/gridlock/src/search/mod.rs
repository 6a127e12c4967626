//! The complete search, on bitboards.
//!
//! A *nook* is a free cell that is walled in on two sides, so it must take a corner of some piece.
//! Five table look-ups give all the shapes that can fill one, and the search branches at the nook
//! with the fewest.

mod nook;
mod shapes;

use metropolis_core::with_best_instructions;
use puzzle_kit::Marks;
use puzzle_kit::search::{Backtrack, Branch, Cursor, Search, Team};

use self::nook::{Allowed, Nook};
use self::shapes::ShapeSet;
use crate::cell_set::CellSet;
use crate::pieces::{PIECES, Piece, Placement, SITES};
use crate::puzzle::{Puzzle, placed};

impl Search for Puzzle {
    fn search(&self, marks: &Marks) -> Box<dyn Cursor + '_> {
        let mut tiler = Tiler { allowed: Allowed::all() };
        for ruled_out in marks.sites_with(Some(false)).map_while(Placement::at_site) {
            tiler.allowed.forbid(ruled_out);
        }
        Box::new(Team::new(tiler, root(self, marks)))
    }
}

/// The board with the given pieces and those that are marked. `None` if they clash.
fn root(puzzle: &Puzzle, marks: &Marks) -> Option<Node> {
    let mut node = Node::new(puzzle);
    for placement in placed(marks) {
        match node.placements[placement.piece().index()] {
            // The marks may repeat what is given.
            Some(earlier) if earlier == placement => {}
            None if placement.footprint().is_within(node.free) => node.place(placement),
            _ => return None,
        }
    }
    Some(node)
}

/// The placements of loose pieces that do not at once leave a nook that nothing fills, or a bulky
/// piece without room. They come piece by piece.
pub(crate) fn plausible_placements(puzzle: &Puzzle) -> Vec<Placement> {
    let mut tiler = Tiler { allowed: Allowed::all() };
    let start = Node::new(puzzle);
    let mut placements = Vec::new();
    for piece in puzzle.loose_pieces() {
        placements.extend(piece.placements_clear_of(!start.free));
    }
    with_best_instructions(
        #[inline(always)]
        || {
            // This is `retain` written out, so that all of it is compiled for those instructions.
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

/// A board that is partly filled.
#[derive(Clone)]
struct Node {
    free: CellSet,
    /// Both shapes of each piece that is not yet placed.
    loose: ShapeSet,
    /// Where this node branches.
    nook: Nook,
    placements: [Option<Placement>; PIECES],
}

impl Node {
    /// The board with the given pieces alone.
    fn new(puzzle: &Puzzle) -> Self {
        let mut node = Self {
            free: CellSet::ALL,
            loose: ShapeSet::ALL,
            nook: Nook::UNCHOSEN,
            placements: [None; _],
        };
        for given in puzzle.given() {
            node.place(given);
        }
        node
    }

    #[inline(always)]
    fn place(&mut self, placement: Placement) {
        self.free = self.free.without(placement.footprint());
        self.loose.remove_piece(placement.piece());
        self.placements[placement.piece().index()] = Some(placement);
        self.nook = Nook::UNCHOSEN;
    }

    /// Whether the three bulkiest pieces, which run out of room first, still fit somewhere.
    #[inline(always)]
    fn has_room(&self) -> bool {
        // With `&` and `|` for `&&` and `||`, the whole test has no branch.
        self.has_room_for(Piece::nth(PIECES - 1))
            & self.has_room_for(Piece::nth(PIECES - 2))
            & self.has_room_for(Piece::nth(PIECES - 3))
    }

    /// Whether a piece is placed already, or fits somewhere lying or standing.
    #[inline(always)]
    fn has_room_for(&self, piece: Piece) -> bool {
        let (short, long) = piece.sides();
        !self.loose.has_piece(piece)
            | self.free.has_room_for(long, short)
            | self.free.has_room_for(short, long)
    }
}

/// The rules of the search.
#[derive(Clone)]
struct Tiler {
    /// The placements that the marks do not rule out.
    allowed: Allowed,
}

impl Backtrack for Tiler {
    type Node = Node;
    type Choice = Placement;

    #[inline(always)]
    fn examine(&mut self, node: &mut Node) -> Branch<Placement> {
        // A node that comes back after one of its shapes was tried goes on with the same nook.
        if node.nook == Nook::UNCHOSEN {
            if node.free.is_empty() {
                return Branch::Solved;
            }
            if !node.has_room() {
                return Branch::Dead;
            }
            node.nook = self.allowed.tightest_nook(node.free, node.loose);
        }
        match node.nook.next() {
            None => Branch::Dead,
            Some(last) if node.nook.is_spent() => Branch::Forced(last),
            Some(placement) => Branch::On(placement),
        }
    }

    #[inline(always)]
    fn decide(&self, node: &mut Node, placement: Placement, is_taken: bool) {
        // To refuse a placement takes nothing, since the nook has given it up already.
        if is_taken {
            node.place(placement);
        }
    }

    fn marks(&self, node: &Node) -> Marks {
        Marks::only(SITES, node.placements.iter().flatten().map(|placement| placement.site()))
    }
}
