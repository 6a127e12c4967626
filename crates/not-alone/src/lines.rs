//! Rows and columns as bit masks, and what a half-filled one can become.

use std::sync::OnceLock;

use puzzle_kit::{Line, Marks, Size, bits};

use crate::puzzle::Puzzle;

/// Legal lines are listed up to this length, where they number a few thousand.
pub(crate) const LONGEST_LISTED: usize = 20;
/// Up to this length, scanning the list beats walking the line.
const LONGEST_SCANNED: usize = 14;

/// The first `length` positions of a line.
#[inline(always)]
pub(crate) fn whole(length: usize) -> u32 {
    ((1_u64 << length) - 1) as u32
}

/// How many circles of a full line are alone. `inner` is `whole(length - 2)`.
#[inline(always)]
pub(crate) fn alone(blacks: u32, inner: u32) -> i32 {
    let changes = blacks ^ blacks >> 1;
    (changes & changes >> 1 & inner).count_ones() as i32
}

/// The black circles of every legal line, for an even length up to [`LONGEST_LISTED`].
pub(crate) fn legal_lines(length: usize) -> &'static [u32] {
    static LISTS: [OnceLock<Vec<u32>>; LONGEST_LISTED + 1] = [const { OnceLock::new() }; _];
    LISTS[length].get_or_init(|| {
        let mut lines = vec![0, 1];
        for filled in 2..=length {
            let longer = lines.iter().flat_map(|&line| [line, line | 1 << (filled - 1)]);
            lines = longer.filter(|&line| alone(line, whole(filled - 2)) == 0).collect();
        }
        lines.retain(|line| 2 * line.count_ones() as usize == length);
        lines
    })
}

/// The marks of a full board, from the black circles of each row.
pub(crate) fn marks(size: Size, rows: &[u32]) -> Marks {
    let blacks = (0..size.rows)
        .flat_map(|row| bits(rows[row]).map(move |column| row * size.columns + column));
    Marks::only(size.area(), blacks)
}

/// The circles that are known in one line.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Known {
    pub(crate) black: u32,
    pub(crate) white: u32,
}

impl Known {
    pub(crate) fn in_line(size: Size, marks: &Marks, line: Line) -> Self {
        let mut known = Self::default();
        for position in 0..size.length(line) {
            let mark = marks.get(size.index(line.cell(position)));
            known.black |= u32::from(mark == Some(true)) << position;
            known.white |= u32::from(mark == Some(false)) << position;
        }
        known
    }

    #[inline(always)]
    pub(crate) fn open(self, length: usize) -> u32 {
        whole(length) & !(self.black | self.white)
    }

    #[inline(always)]
    pub(crate) fn admits(self, blacks: u32) -> bool {
        (blacks & self.white) | (!blacks & self.black) == 0
    }

    /// What all legal completions have in common; `None` if there are none.
    #[inline(always)]
    pub(crate) fn completed(self, length: usize) -> Option<Self> {
        let (may_be_black, may_be_white) =
            if length <= LONGEST_SCANNED { self.scan(length) } else { self.walk(length) };
        let line = whole(length);
        (may_be_black != 0)
            .then_some(Self { black: line & !may_be_white, white: line & !may_be_black })
    }

    #[inline(always)]
    fn scan(self, length: usize) -> (u32, u32) {
        let (mut may_be_black, mut may_be_white) = (0, 0);
        for &blacks in legal_lines(length) {
            let fits = if self.admits(blacks) { u32::MAX } else { 0 };
            may_be_black |= blacks & fits;
            may_be_white |= !blacks & fits;
        }
        (may_be_black, may_be_white & whole(length))
    }

    /// Walks the line forwards to find where a legal beginning can be, and backwards to find where
    /// a legal end can follow.
    fn walk(self, length: usize) -> (u32, u32) {
        let mut reached = [Runs::default(); Puzzle::MAX_SIDE];
        reached[0] = Runs { long_black: 1 << 1, long_white: 1, ..Runs::default() }.within(self, 0);
        for position in 1..length {
            reached[position] = reached[position - 1].next().within(self, position);
        }
        let half = 1 << (length / 2);
        let mut viable =
            Runs { lone_black: half, long_black: half, lone_white: half, long_white: half };
        let (mut may_be_black, mut may_be_white) = (0, 0);
        for (position, reached) in reached[..length].iter().enumerate().rev() {
            viable = viable.within(self, position);
            let black =
                (reached.lone_black & viable.lone_black) | (reached.long_black & viable.long_black);
            let white =
                (reached.lone_white & viable.lone_white) | (reached.long_white & viable.long_white);
            may_be_black |= u32::from(black != 0) << position;
            may_be_white |= u32::from(white != 0) << position;
            viable = viable.previous();
        }
        (may_be_black, may_be_white)
    }
}

/// For each kind of run that a position can end, the possible numbers of black circles so far, as
/// bits. A lone circle must be followed by its like; a long run, or one from the edge, may end.
#[derive(Clone, Copy, Default)]
struct Runs {
    lone_black: u32,
    long_black: u32,
    lone_white: u32,
    long_white: u32,
}

impl Runs {
    fn next(self) -> Self {
        Self {
            lone_black: self.long_white << 1,
            long_black: (self.lone_black | self.long_black) << 1,
            lone_white: self.long_black,
            long_white: self.lone_white | self.long_white,
        }
    }

    fn previous(self) -> Self {
        Self {
            lone_black: self.long_black >> 1,
            long_black: self.long_black >> 1 | self.lone_white,
            lone_white: self.long_white,
            long_white: self.long_white | self.lone_black >> 1,
        }
    }

    fn within(self, known: Known, position: usize) -> Self {
        let unless = |other: u32| (other >> position & 1).wrapping_sub(1);
        let (black, white) = (unless(known.white), unless(known.black));
        Self {
            lone_black: self.lone_black & black,
            long_black: self.long_black & black,
            lone_white: self.lone_white & white,
            long_white: self.long_white & white,
        }
    }
}

#[cfg(test)]
mod tests {
    use metropolis_core::Random;

    use super::*;

    #[test]
    fn walking_a_line_agrees_with_scanning_the_list() {
        let mut random = Random::new(1);
        for length in (2..=LONGEST_LISTED).step_by(2) {
            for _ in 0..300 {
                let [a, b, colours] = [(); 3].map(|()| random.below(1 << length) as u32);
                let known = Known { black: a & b & colours, white: a & b & !colours };
                assert_eq!(known.walk(length), known.scan(length), "{known:?} in {length}");
            }
        }
    }
}
