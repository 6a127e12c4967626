//! Pieces that are turned one way or the other, and sets of them.

use crate::pieces::{PIECES, Piece, Placement};

/// Each piece lies or stands.
pub(super) const SHAPES: usize = 2 * PIECES;

/// A piece with a direction, but no place: `2p` is piece `p` lying, and `2p + 1` is it standing.
#[derive(Clone, Copy)]
pub(super) struct Shape(usize);

impl Shape {
    pub(super) const fn nth(index: usize) -> Self {
        Self(index)
    }

    pub(super) fn of(placement: Placement) -> Self {
        let [.., width, height] = placement.shape();
        Self(2 * placement.piece().index() + usize::from(width < height))
    }

    #[inline(always)]
    pub(super) const fn piece(self) -> Piece {
        Piece::nth(self.0 / 2)
    }

    #[inline(always)]
    pub(super) const fn is_standing(self) -> bool {
        self.0 % 2 == 1
    }

    /// Its width and height.
    #[inline(always)]
    pub(super) const fn extent(self) -> (usize, usize) {
        self.piece().extent(self.is_standing())
    }

    /// Its bit in the mask of a [`ShapeSet`].
    #[inline(always)]
    pub(super) const fn mask(self) -> u64 {
        1 << self.0
    }
}

/// A set of shapes, with a bit for each.
#[derive(Clone, Copy)]
pub(super) struct ShapeSet(u32);

impl ShapeSet {
    pub(super) const EMPTY: Self = Self(0);
    pub(super) const ALL: Self = Self((1 << SHAPES) - 1);

    #[inline(always)]
    pub(super) fn from_mask(mask: u32) -> Self {
        Self(mask)
    }

    #[inline(always)]
    pub(super) fn mask(self) -> u32 {
        self.0
    }

    pub(super) const fn insert(&mut self, shape: Shape) {
        self.0 |= 1 << shape.0;
    }

    pub(super) fn remove(&mut self, shape: Shape) {
        self.0 &= !(1 << shape.0);
    }

    /// Takes out a piece, both lying and standing.
    #[inline(always)]
    pub(super) fn remove_piece(&mut self, piece: Piece) {
        self.0 &= !(0b11 << (2 * piece.index()));
    }

    /// Whether it has a piece, given that it has both of the piece's shapes or neither.
    #[inline(always)]
    pub(super) fn has_piece(self, piece: Piece) -> bool {
        self.0 >> (2 * piece.index()) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    pub(super) fn count(self) -> u32 {
        self.0.count_ones()
    }

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The shape with the highest number. The bulky pieces come last.
    #[inline(always)]
    pub(super) fn last(self) -> Option<Shape> {
        Some(Shape(self.0.checked_ilog2()? as usize))
    }
}
