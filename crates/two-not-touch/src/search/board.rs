//! What is known of the cells, and what the rows say about them.

use metropolis_core::simd::Simd;

use super::rows::Rows;

#[derive(Clone, Copy)]
pub(super) struct Bitboard<S: Simd, const V: usize> {
    /// The cells that are not known to be empty.
    pub(super) live: Rows<S, V>,
    pub(super) stars: Rows<S, V>,
}

impl<S: Simd, const V: usize> Bitboard<S, V> {
    #[inline(always)]
    pub(super) fn transposed(self) -> Self {
        Self { live: self.live.transposed(), stars: self.stars.transposed() }
    }

    #[inline(always)]
    pub(super) fn open(self) -> Rows<S, V> {
        self.live & !self.stars
    }

    /// Whether nothing has been learnt since `earlier`.
    #[inline(always)]
    pub(super) fn is_as(self, earlier: Self) -> bool {
        let emptied = earlier.live & !self.live;
        let starred = self.stars & !earlier.stars;
        (emptied | starred).is_empty()
    }

    /// Applies the rules once to every row, and to every two neighbours if it `uses_pairs`. `due`
    /// has the stars that each row must have, which is none off the board.
    ///
    /// # Errors
    /// With the single rows that break a rule, as bits.
    #[inline(always)]
    pub(super) fn sweep_rows(&mut self, due: Rows<S, V>, uses_pairs: bool) -> Result<(), u32> {
        // A row that has all its stars has no other live cell.
        let placed = self.stars.counts();
        let live = self.live & (self.stars | !placed.where_equal(due));

        // A row has room for a star on every other cell of a run. Seen from above, the stars of two
        // rows do not touch either, so the same count serves for a row with the next laid over it.
        let in_row = live.alternate();
        let in_pair = (live | live.up()).alternate();
        let (room, pair_room) = (in_row.counts(), in_pair.counts());
        let pair_due = due + due.up();
        let broken = room.where_less(due) | due.where_less(placed) | (self.stars & !live);
        if !(broken | pair_room.where_less(pair_due)).is_empty() {
            return Err(broken.rows());
        }

        // Where there is only just room, each alternate cell or the one after it has a star.
        let tight = in_row & room.where_equal(due);
        let has_next = live.left(1);
        let lone = tight & !has_next;
        // Whichever of two twins has the star, it touches the cells above and below both.
        let twins = both_columns(tight & has_next);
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
        // The squares whose candidates are all on one side, each by its corner.
        let either = upper | lower;
        let only_left = corners & !either.left(1);
        let only_right = corners & !either;
        let only_upper = corners & !(lower | lower.left(1));
        let only_lower = corners & !(upper | upper.left(1));

        // Candidates that are in one column and in one row are a single cell.
        let in_one_column = only_left | only_right;
        let upper_stars = upper & both_columns(in_one_column & only_upper);
        let lower_stars = lower & both_columns(in_one_column & only_lower);
        self.stars = self.stars | upper_stars | lower_stars.down();

        // The rest of a square is empty, and so are the two cells along a side that has all the
        // candidates. What is `below` is given a row too high, as `lower` is.
        let inside = both_columns(corners);
        let beside = only_left.left(1) | only_right.right(2);
        let below = (inside & !lower) | beside | both_columns(only_lower).down();
        let empty = both_columns(only_upper).up() | (inside & !upper) | beside | below.down();
        self.live = self.live & !(empty | self.stars.neighbours());
    }
}

/// Some cells with those on their right: the two columns of each square, from its left one.
#[inline(always)]
fn both_columns<S: Simd, const V: usize>(corners: Rows<S, V>) -> Rows<S, V> {
    corners | corners.right(1)
}
