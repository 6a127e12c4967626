//! What is known of the cells, and what the rows say about them.

use metropolis_core::simd::Simd;

use super::rows::Rows;

#[derive(Clone, Copy)]
pub(super) struct Board<S: Simd, const V: usize> {
    /// The cells that are not known to be empty.
    pub(super) live: Rows<S, V>,
    pub(super) stars: Rows<S, V>,
}

impl<S: Simd, const V: usize> Board<S, V> {
    #[inline(always)]
    pub(super) fn transposed(self) -> Self {
        Self { live: self.live.transposed(), stars: self.stars.transposed() }
    }

    #[inline(always)]
    pub(super) fn open(self) -> Rows<S, V> {
        self.live & !self.stars
    }

    #[inline(always)]
    pub(super) fn is_as(self, earlier: Self) -> bool {
        ((earlier.live & !self.live) | (self.stars & !earlier.stars)).is_empty()
    }

    /// Applies the rules once to every row, and to every two neighbours if it `uses_pairs`. `due`
    /// has the stars that each row must have, which is none off the board.
    ///
    /// # Errors
    /// With the single rows that break a rule, as bits.
    #[inline(always)]
    pub(super) fn sweep_rows(&mut self, due: Rows<S, V>, uses_pairs: bool) -> Result<(), u32> {
        let placed = self.stars.counts();
        let live = self.live & (self.stars | !placed.where_equal(due));

        // Seen from above, the stars of two rows do not touch either. So the same count serves.
        let (in_row, in_pair) = (live.alternate(), (live | live.up()).alternate());
        let (room, pair_room, pair_due) = (in_row.counts(), in_pair.counts(), due + due.up());
        let broken = room.where_less(due) | due.where_less(placed) | (self.stars & !live);
        if !(broken | pair_room.where_less(pair_due)).is_empty() {
            return Err(broken.rows());
        }

        // Where there is only just room, each alternate cell or the one after it has a star.
        let tight = in_row & room.where_equal(due);
        let (lone, twins) = (tight & !(live >> 1), tight & live >> 1);
        let twins = twins | twins << 1;
        self.live = live & !(twins.up() | twins.down());
        self.stars = self.stars | lone;
        if uses_pairs {
            self.fill_squares(in_pair & pair_room.where_equal(pair_due), live, live.up());
        } else {
            self.live = self.live & !self.stars.neighbours();
        }
        Ok(())
    }

    /// Each 2x2 square with its top left at one of `corners` has a star, on one of the cells
    /// `upper` of that row or `lower` of the next. Both sets are given in the corner's row.
    ///
    /// A cell is empty if it touches all of a square's candidates, and a star if it is the only
    /// one.
    #[inline(always)]
    pub(super) fn fill_squares(
        &mut self,
        corners: Rows<S, V>,
        upper: Rows<S, V>,
        lower: Rows<S, V>,
    ) {
        let either = upper | lower;
        let (only_left, only_right) = (corners & !(either >> 1), corners & !either);
        let only_upper = corners & !(lower | lower >> 1);
        let only_lower = corners & !(upper | upper >> 1);

        let in_one_column = only_left | only_right;
        let upper_stars = upper & both_columns(in_one_column & only_upper);
        let lower_stars = lower & both_columns(in_one_column & only_lower);
        self.stars = self.stars | upper_stars | lower_stars.down();

        let (inside, beside) = (both_columns(corners), only_left >> 1 | only_right << 2);
        let below = (inside & !lower) | beside | both_columns(only_lower).down();
        let empty = both_columns(only_upper).up() | (inside & !upper) | beside | below.down();
        self.live = self.live & !(empty | self.stars.neighbours());
    }
}

/// The two columns of each square, from its left one.
#[inline(always)]
fn both_columns<S: Simd, const V: usize>(corners: Rows<S, V>) -> Rows<S, V> {
    corners | corners << 1
}
