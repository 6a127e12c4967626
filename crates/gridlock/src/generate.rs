//! New cards: the starts with one solution, found by searching all starts in a random order.

use metropolis_core::{Limits, Random};
use puzzle_kit::generate::{Candidates, GenerateError};
use puzzle_kit::{Generate, Request, Size, Solve, Symmetry};

use crate::cell_set::CellSet;
use crate::pieces::{BOARD, CARD_PIECES, Piece, Placement, SIDE};
use crate::puzzle::Puzzle;

#[derive(Debug, thiserror::Error)]
#[error("the pieces fill only a board of {BOARD}, and not one of {0}")]
struct OtherSize(Size);

/// A way to place the pieces of a card.
type Start = [Placement; CARD_PIECES];

impl Generate for Puzzle {
    fn candidates(
        request: &Request,
        mut random: Random,
    ) -> Result<Candidates<Self>, GenerateError> {
        if let Some(size) = request.wanted_size()
            && size != BOARD
        {
            return Err(GenerateError::impossible(OtherSize(size)));
        }
        let mut starts = starts();
        random.shuffle(&mut starts);
        let symmetries: Vec<_> = BOARD.symmetries().collect();
        let cards = starts.into_iter().map(move |start| card_from(start, &symmetries, &mut random));
        Ok(Candidates::listed(cards))
    }

    fn fingerprint(&self, symmetry: Symmetry) -> Vec<usize> {
        turned(self, symmetry).map(Placement::site).collect()
    }
}

/// The starts whose 1x1 is in one eighth of the board. Any other is one of these, turned.
fn starts() -> Vec<Start> {
    let mut starts = Vec::new();
    for one in Piece::ONE_BY_ONE.placements_clear_of(CellSet::EMPTY) {
        let [x, y, ..] = one.shape();
        if y > x || x > SIDE / 2 {
            continue;
        }
        for two in Piece::ONE_BY_TWO.placements_clear_of(one.footprint()) {
            for three in Piece::ONE_BY_THREE.placements_clear_of(one.footprint() | two.footprint())
            {
                starts.push([one, two, three]);
            }
        }
    }
    starts
}

/// The start as a card, if it has one solution.
fn card_from(start: Start, symmetries: &[Symmetry], random: &mut Random) -> Option<Puzzle> {
    let card = Puzzle::new(start).ok()?;
    let count = card.count(1, &Limits::new());
    if !count.is_complete() || count.solutions() != 1 {
        return None;
    }
    // Otherwise every card would have its 1x1 in the same eighth of the board.
    let symmetry = symmetries[random.below(symmetries.len())];
    Puzzle::new(turned(&card, symmetry)).ok()
}

/// The given pieces, on a board that is turned or reflected.
fn turned(puzzle: &Puzzle, symmetry: Symmetry) -> impl Iterator<Item = Placement> {
    puzzle.given().filter_map(move |given| {
        Placement::covering(CellSet::of(given.cells().map(|cell| symmetry.apply(cell))))
    })
}
