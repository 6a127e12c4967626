//! New cards: the starts with one solution, found by searching all starts in a random order.

use metropolis_core::{Limits, Random};
use puzzle_kit::generate::{Candidates, GenerateError};
use puzzle_kit::{Generate, Request, Size, Solve, Symmetry};

use crate::pieces::{BOARD, Piece, Placement, SIDE, mask_of};
use crate::puzzle::Puzzle;

#[derive(Debug, thiserror::Error)]
#[error("the pieces fill only a board of {BOARD}, and not one of {0}")]
struct OtherSize(Size);

impl Generate for Puzzle {
    fn candidates(
        request: &Request,
        mut random: Random,
    ) -> Result<Candidates<Self>, GenerateError> {
        if let Some(size) = request.wanted_size().filter(|&size| size != BOARD) {
            return Err(GenerateError::impossible(OtherSize(size)));
        }
        let mut starts = Vec::new();
        // Any start can be turned so that its 1x1 is in one eighth of the board.
        let is_in_wedge =
            |one: &Placement| matches!(one.shape(), [x, y, ..] if y <= x && x <= SIDE / 2);
        for one in Piece::nth(0).placements_off(0).filter(is_in_wedge) {
            for two in Piece::nth(1).placements_off(one.mask()) {
                starts.extend(
                    Piece::nth(2)
                        .placements_off(one.mask() | two.mask())
                        .map(|three| [one, two, three]),
                );
            }
        }
        random.shuffle(&mut starts);
        let symmetries: Vec<_> = BOARD.symmetries().collect();
        let is_unique = |card: &Self| {
            Some(card.count(1, &Limits::new()))
                .is_some_and(|count| count.is_complete() && count.solutions() == 1)
        };
        Ok(Candidates::listed(starts.into_iter().map(move |start| {
            let card = Self::new(start).ok().filter(is_unique)?;
            Self::new(turned(&card, symmetries[random.below(symmetries.len())])).ok()
        })))
    }

    fn fingerprint(&self, symmetry: Symmetry) -> Vec<usize> {
        turned(self, symmetry).map(Placement::site).collect()
    }
}

fn turned(puzzle: &Puzzle, symmetry: Symmetry) -> impl Iterator<Item = Placement> {
    puzzle.given().filter_map(move |given| {
        Placement::covering(mask_of(given.cells().map(|cell| symmetry.apply(cell))))
    })
}
