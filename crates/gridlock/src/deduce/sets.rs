//! Sets of pieces and of placements, with a bit for each.

use puzzle_kit::{Marks, bits};

use crate::pieces::{PIECES, Piece, Placement, SITES};

const WORD_BITS: usize = u64::BITS as usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct PieceSet(u16);

impl PieceSet {
    pub(super) const ALL: Self = Self((1 << PIECES) - 1);

    pub(super) fn contains(self, piece: Piece) -> bool {
        self.0 >> piece.index() & 1 == 1
    }

    pub(super) fn remove(&mut self, piece: Piece) {
        self.0 &= !(1 << piece.index());
    }
}

/// The bits go by site, as they do in [`Marks`].
#[derive(Clone, Copy)]
pub(super) struct PlacementSet([u64; SITES.div_ceil(WORD_BITS)]);

impl PlacementSet {
    pub(super) const EMPTY: Self = Self([0; _]);

    /// The placements that are marked neither yes nor no.
    pub(super) fn open_in(marks: &Marks) -> Self {
        let mut set = Self::EMPTY;
        for (word, open) in set.0.iter_mut().zip(marks.words(None)) {
            *word = open;
        }
        set
    }

    pub(super) fn insert(&mut self, placement: Placement) {
        self.0[placement.site() / WORD_BITS] |= 1 << (placement.site() % WORD_BITS);
    }

    pub(super) fn remove_all(&mut self, other: &Self) {
        for (word, unwanted) in self.0.iter_mut().zip(&other.0) {
            *word &= !unwanted;
        }
    }

    /// The placements that are in both sets, by site.
    pub(super) fn shared_with(&self, other: &Self) -> impl Iterator<Item = Placement> {
        let words = self.shared_words(other).enumerate();
        let sites =
            words.flat_map(|(index, word)| bits(word).map(move |bit| WORD_BITS * index + bit));
        sites.filter_map(Placement::at_site)
    }

    pub(super) fn count_shared_with(&self, other: &Self) -> usize {
        self.shared_words(other).map(|word| word.count_ones() as usize).sum()
    }

    fn shared_words(&self, other: &Self) -> impl Iterator<Item = u64> {
        self.0.iter().zip(&other.0).map(|(ours, theirs)| ours & theirs)
    }
}
