//! What is left to do on a board, and the placements that could do it.

use std::sync::LazyLock;

use puzzle_kit::{Marks, bits};

use crate::pieces::{BOARD, PIECES, Piece, Placement, SITES};
use crate::puzzle::placed;

/// Something that must happen in exactly one way.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    /// This bit's cell must be covered.
    Cell(usize),
    /// This piece must lie somewhere.
    Piece(Piece),
}

/// A set of placements, with a bit for each site.
type Placements = [u64; SITES.div_ceil(64)];

impl Need {
    fn index(self) -> usize {
        match self {
            Self::Cell(bit) => PIECES + bit,
            Self::Piece(piece) => piece.index(),
        }
    }

    fn met_by(placement: Placement) -> impl Iterator<Item = Self> {
        bits(placement.mask()).map(Self::Cell).chain([Self::Piece(placement.piece())])
    }

    /// Every placement that would meet it on an empty board.
    fn placements(self) -> &'static Placements {
        static TABLE: LazyLock<Vec<Placements>> = LazyLock::new(|| {
            let mut table = vec![Placements::default(); PIECES + BOARD.area()];
            for placement in (0..SITES).filter_map(Placement::at_site) {
                for need in Need::met_by(placement) {
                    table[need.index()][placement.site() / 64] |= 1 << (placement.site() % 64);
                }
            }
            table
        });
        &TABLE[self.index()]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Position {
    /// A bit for each cell that is not yet covered, and for each piece that is not yet placed.
    free: u64,
    loose: u16,
    /// The placements of loose pieces that fit, and are not ruled out.
    options: Placements,
}

impl Position {
    pub(super) fn new(marks: &Marks) -> Self {
        let mut open = marks.words(None);
        let options = std::array::from_fn(|_| open.next().unwrap_or(0));
        let empty = Self { free: u64::MAX, loose: (1 << PIECES) - 1, options };
        placed(marks).fold(empty, Self::after)
    }

    /// The position with one more piece placed.
    pub(super) fn after(mut self, placement: Placement) -> Self {
        self.free &= !placement.mask();
        self.loose &= !(1 << placement.piece().index());
        for need in Need::met_by(placement) {
            for (options, rivals) in self.options.iter_mut().zip(need.placements()) {
                *options &= !rivals;
            }
        }
        self
    }

    /// What tells it from the other positions that follow from the same marks.
    pub(super) fn key(&self) -> (u64, u16) {
        (self.free, self.loose)
    }

    pub(super) fn ways(&self, need: Need) -> impl Iterator<Item = Placement> {
        let words = self.meeting(need).enumerate();
        let sites = words.flat_map(|(index, word)| bits(word).map(move |bit| 64 * index + bit));
        sites.filter_map(Placement::at_site)
    }

    /// Each need with its number of ways. Large pieces come first, as they catch the eye.
    pub(super) fn needs(&self) -> impl Iterator<Item = (Need, usize)> {
        let loose = Piece::all().rev().filter(|piece| self.loose >> piece.index() & 1 == 1);
        let needs = loose.map(Need::Piece).chain(bits(self.free).map(Need::Cell));
        needs.map(|need| (need, self.meeting(need).map(|word| word.count_ones() as usize).sum()))
    }

    fn meeting(&self, need: Need) -> impl Iterator<Item = u64> {
        self.options.iter().zip(need.placements()).map(|(options, meeting)| options & meeting)
    }
}
