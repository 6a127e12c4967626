//! Rows and columns as bit masks, and what a half-filled one can become.
//!
//! Bit `p` of a mask stands for position `p` of its line. A full line is told by its `blacks`.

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

/// Whether a mask has a position.
#[inline(always)]
pub(crate) fn has(mask: u32, position: usize) -> bool {
    mask >> position & 1 == 1
}

/// A full line with the other colour at one position.
#[inline(always)]
pub(crate) fn flipped(blacks: u32, position: usize) -> u32 {
    blacks ^ (1 << position)
}

/// The positions at which three circles in a row can begin.
#[inline(always)]
pub(crate) fn triples(length: usize) -> u32 {
    whole(length - 2)
}

/// How many circles of a full line are alone, given the line's [`triples`].
#[inline(always)]
pub(crate) fn alone(blacks: u32, triples: u32) -> i32 {
    // The middle one of three is alone if the colour changes before it and again after it.
    let changes = blacks ^ (blacks >> 1);
    (changes & (changes >> 1) & triples).count_ones() as i32
}

/// The black circles of every legal line, for an even length up to [`LONGEST_LISTED`].
pub(crate) fn legal_lines(length: usize) -> &'static [u32] {
    static LISTS: [OnceLock<Vec<u32>>; LONGEST_LISTED + 1] = [const { OnceLock::new() }; _];
    LISTS[length].get_or_init(|| list_legal_lines(length))
}

fn list_legal_lines(length: usize) -> Vec<u32> {
    // Grow the lines a circle at a time, and drop each as soon as it leaves one alone.
    let mut lines = vec![0, 1];
    for filled in 2..=length {
        let mut longer = Vec::new();
        for ending_white in lines {
            let ending_black = flipped(ending_white, filled - 1);
            for line in [ending_white, ending_black] {
                if alone(line, triples(filled)) == 0 {
                    longer.push(line);
                }
            }
        }
        lines = longer;
    }
    lines.retain(|line| 2 * line.count_ones() as usize == length);
    lines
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

/// The positions that are black in some legal completion of a line, and those that are white in
/// some. Both are empty if there is no completion.
#[derive(Debug, PartialEq, Eq, Default)]
struct Possible {
    black: u32,
    white: u32,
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

    /// Notes the circle at a position.
    #[inline(always)]
    pub(crate) fn put(&mut self, position: usize, is_black: bool) {
        self.black |= u32::from(is_black) << position;
        self.white |= u32::from(!is_black) << position;
    }

    /// Notes at `position` whatever a crossing line knows of that cell, which it has at `there`.
    #[inline(always)]
    pub(crate) fn learn(&mut self, position: usize, crossing: Self, there: usize) {
        self.black |= u32::from(has(crossing.black, there)) << position;
        self.white |= u32::from(has(crossing.white, there)) << position;
    }

    /// The positions whose circles are not known.
    #[inline(always)]
    pub(crate) fn open(self, length: usize) -> u32 {
        whole(length) & !(self.black | self.white)
    }

    /// The positions of which something else was known `earlier`.
    #[inline(always)]
    pub(crate) fn changed_since(self, earlier: Self) -> u32 {
        (self.black ^ earlier.black) | (self.white ^ earlier.white)
    }

    /// The known circles that a full line has in the other colour.
    #[inline(always)]
    pub(crate) fn broken_by(self, blacks: u32) -> u32 {
        (blacks & self.white) | (!blacks & self.black)
    }

    /// Whether a full line keeps all the known circles.
    #[inline(always)]
    pub(crate) fn admits(self, blacks: u32) -> bool {
        self.broken_by(blacks) == 0
    }

    /// What all legal completions have in common; `None` if there are none.
    #[inline(always)]
    pub(crate) fn completed(self, length: usize) -> Option<Self> {
        let possible =
            if length <= LONGEST_SCANNED { self.scan(length) } else { self.walk(length) };
        // Any completion has some black circles.
        if possible.black == 0 {
            return None;
        }
        let line = whole(length);
        Some(Self { black: line & !possible.white, white: line & !possible.black })
    }

    /// Tries every legal line.
    #[inline(always)]
    fn scan(self, length: usize) -> Possible {
        let (mut black, mut white) = (0, 0);
        for &blacks in legal_lines(length) {
            // A mask in place of a branch lets the loop become vector instructions.
            let fits = if self.admits(blacks) { u32::MAX } else { 0 };
            black |= blacks & fits;
            white |= !blacks & fits;
        }
        Possible { black, white: white & whole(length) }
    }

    /// Walks the line forwards to find where a legal beginning can be, and backwards to find where
    /// a legal end can follow.
    fn walk(self, length: usize) -> Possible {
        let mut reached = [Runs::default(); Puzzle::MAX_SIDE];
        reached[0] = Runs::FIRST.within(self, 0);
        for position in 1..length {
            reached[position] = reached[position - 1].next().within(self, position);
        }

        // A colour is possible wherever a beginning and an end agree on the run and the count.
        let mut viable = Runs::last(length);
        let mut possible = Possible::default();
        for (position, reached) in reached[..length].iter().enumerate().rev() {
            viable = viable.within(self, position);
            let black =
                (reached.lone_black & viable.lone_black) | (reached.long_black & viable.long_black);
            let white =
                (reached.lone_white & viable.lone_white) | (reached.long_white & viable.long_white);
            possible.black |= u32::from(black != 0) << position;
            possible.white |= u32::from(white != 0) << position;
            viable = viable.previous();
        }
        possible
    }
}

/// For each kind of run that a position can end, the possible numbers of black circles so far, as
/// bits. A lone circle must be followed by its like; a long run, or one from the edge, may end.
///
/// Bit `n` stands for `n` black circles, so a shift by one counts a black circle in or out.
#[derive(Clone, Copy, Default)]
struct Runs {
    lone_black: u32,
    long_black: u32,
    lone_white: u32,
    long_white: u32,
}

impl Runs {
    /// A line begins with a run from the edge, which has one black circle or none.
    const FIRST: Self =
        Self { lone_black: 0, long_black: 1 << 1, lone_white: 0, long_white: 1 << 0 };

    /// A line may end in any kind of run, so long as half its circles are black.
    fn last(length: usize) -> Self {
        let half = 1 << (length / 2);
        Self { lone_black: half, long_black: half, lone_white: half, long_white: half }
    }

    /// What these can lead to, one position on.
    fn next(self) -> Self {
        Self {
            lone_black: self.long_white << 1,
            long_black: (self.lone_black | self.long_black) << 1,
            lone_white: self.long_black,
            long_white: self.lone_white | self.long_white,
        }
    }

    /// What can lead to these, one position back.
    fn previous(self) -> Self {
        Self {
            lone_black: self.long_black >> 1,
            long_black: (self.long_black >> 1) | self.lone_white,
            lone_white: self.long_white,
            long_white: self.long_white | (self.lone_black >> 1),
        }
    }

    /// Without the runs of a colour that is known not to be at `position`.
    fn within(self, known: Known, position: usize) -> Self {
        let black = all_unless(has(known.white, position));
        let white = all_unless(has(known.black, position));
        Self {
            lone_black: self.lone_black & black,
            long_black: self.long_black & black,
            lone_white: self.lone_white & white,
            long_white: self.long_white & white,
        }
    }
}

/// Every bit or none, without a branch.
#[inline(always)]
fn all_unless(is_ruled_out: bool) -> u32 {
    u32::from(is_ruled_out).wrapping_sub(1)
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::option::weighted;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// The circles of a line of any listed length, about a quarter of them known.
    fn half_filled_lines() -> impl Strategy<Value = Vec<Option<bool>>> {
        // Drawing them in pairs keeps the length even as a failure shrinks.
        let circle = weighted(0.25, any::<bool>());
        vec([circle.clone(), circle], 1..=LONGEST_LISTED / 2).prop_map(Vec::into_flattened)
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 3000,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn walking_a_line_agrees_with_scanning_the_list(circles in half_filled_lines()) {
            let length = circles.len();
            let marks = Marks::from_iter(circles);
            let known = Known::in_line(Size::new(1, length), &marks, Line::Row(0));
            prop_assert_eq!(known.walk(length), known.scan(length), "{:?} in {}", known, length);
        }
    }
}
