//! Our chain.
//!
//! - **States:** every row is a legal line that keeps its clues, and the circles that one look
//!   along each row and then each column forces.
//! - **Neighbours:** one row becomes another such line.
//! - **Energy:** the black circles that columns have too many, plus the circles that are alone.
//!
//! Rows too long to list their legal lines only keep their clues and their balance, and move by
//! exchanging two circles.

use metropolis_core::{Model, Random, Temperature};
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Line, Marks, Rules, Size, bits};

use crate::lines::{self, Known, LONGEST_LISTED, alone, legal_lines, whole};
use crate::puzzle::Puzzle;

const MAX: usize = Puzzle::MAX_SIDE;

pub(crate) struct TunedChain {
    size: Size,
    known: Vec<Known>,
    /// Every row's possible lines, row by row; empty if the rows are too long.
    choices: Vec<Rewrite>,
}

/// A row, and its new black circles.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rewrite {
    row: u8,
    blacks: u32,
}

#[derive(Clone)]
pub(crate) struct Filling {
    rows: [u32; MAX],
    /// Entry `n` has the columns with `n` black circles or more.
    at_least: [u32; MAX + 2],
}

impl Filling {
    #[inline(always)]
    fn rewrite(&mut self, row: usize, blacks: u32, rows: usize) {
        let old = std::mem::replace(&mut self.rows[row % MAX], blacks);
        let (gains, losses) = (blacks & !old, old & !blacks);
        let mut fewer = self.at_least[0];
        for count in 1..rows.min(MAX) + 1 {
            let (same, more) = (self.at_least[count], self.at_least[count + 1]);
            self.at_least[count] = (same & !losses) | more | (fewer & gains);
            fewer = same;
        }
    }
}

/// The columns in which the middle one of three rows is alone.
#[inline(always)]
fn alone_between(above: u32, middle: u32, below: u32) -> i32 {
    ((above ^ middle) & (middle ^ below)).count_ones() as i32
}

impl TunedChain {
    pub(crate) fn new(puzzle: &Puzzle) -> Option<Self> {
        let size = puzzle.size();
        let mut known = Vec::with_capacity(size.rows);
        for row in 0..size.rows {
            known
                .push(Known::in_line(size, &puzzle.clues, Line::Row(row)).completed(size.columns)?);
        }
        for column in 0..size.columns {
            let mut crossing = Known::default();
            for (row, known) in known.iter().enumerate() {
                crossing.black |= (known.black >> column & 1) << row;
                crossing.white |= (known.white >> column & 1) << row;
            }
            let forced = crossing.completed(size.rows)?;
            for (row, known) in known.iter_mut().enumerate() {
                known.black |= (forced.black >> row & 1) << column;
                known.white |= (forced.white >> row & 1) << column;
            }
        }
        let mut choices = Vec::with_capacity(size.area());
        for (row, known) in known.iter_mut().enumerate() {
            if size.columns > LONGEST_LISTED {
                *known = known.completed(size.columns)?;
                continue;
            }
            let earlier = choices.len();
            let fitting = legal_lines(size.columns).iter().filter(|&&blacks| known.admits(blacks));
            choices.extend(fitting.map(|&blacks| Rewrite { row: row as u8, blacks }));
            if choices.len() == earlier {
                return None;
            }
        }
        Some(Self { size, known, choices })
    }

    /// The lone circles in the three windows of rows that hold `row`, if it had `blacks`.
    #[inline(always)]
    fn alone_around(&self, state: &Filling, row: usize, blacks: u32) -> i32 {
        let at = |offset: isize| state.rows[row.wrapping_add_signed(offset) % MAX];
        let rows = self.size.rows;
        i32::from(row >= 2) * alone_between(at(-2), at(-1), blacks)
            + i32::from((row >= 1) & (row + 1 < rows)) * alone_between(at(-1), blacks, at(1))
            + i32::from(row + 2 < rows) * alone_between(blacks, at(1), at(2))
            + alone(blacks, whole(self.size.columns - 2))
    }
}

impl Model for TunedChain {
    type State = Filling;
    type Move = Rewrite;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Filling {
        let mut state = Filling { rows: [0; _], at_least: [0; _] };
        state.at_least[0] = u32::MAX;
        let mut lists = self.choices.chunk_by(|a, b| a.row == b.row);
        for (row, known) in self.known.iter().enumerate() {
            let blacks = if let Some(list) = lists.next() {
                list[random.below(list.len())].blacks
            } else {
                let mut open: Vec<_> = bits(known.open(self.size.columns)).collect();
                random.shuffle(&mut open);
                open.truncate(self.size.columns / 2 - known.black.count_ones() as usize);
                open.iter().fold(known.black, |blacks, column| blacks | 1 << column)
            };
            state.rewrite(row, blacks, self.size.rows);
        }
        state
    }

    fn energy(&self, state: &Filling) -> i32 {
        let rows = &state.rows[..self.size.rows];
        let surplus = |column: usize| {
            rows.iter()
                .filter(|&&row| row >> column & 1 == 1)
                .count()
                .saturating_sub(rows.len() / 2) as i32
        };
        let in_columns = rows.windows(3).map(|three| alone_between(three[0], three[1], three[2]));
        let in_rows = rows.iter().map(|&row| alone(row, whole(self.size.columns - 2)));
        (0..self.size.columns).map(surplus).chain(in_columns).chain(in_rows).sum()
    }

    #[inline(always)]
    fn propose(&self, state: &Filling, random: &mut Random) -> Option<Rewrite> {
        if !self.choices.is_empty() {
            let choice = self.choices[random.below(self.choices.len())];
            return (choice.blacks != state.rows[usize::from(choice.row) % MAX]).then_some(choice);
        }
        let row = random.below(self.size.rows);
        let exchanged = 1 << random.below(self.size.columns) | 1 << random.below(self.size.columns);
        let blacks = state.rows[row] ^ exchanged;
        let is_possible =
            blacks.count_ones() == state.rows[row].count_ones() && self.known[row].admits(blacks);
        is_possible.then_some(Rewrite { row: row as u8, blacks })
    }

    #[inline(always)]
    fn delta(&self, state: &Filling, Rewrite { row, blacks }: Rewrite) -> i32 {
        let row = usize::from(row) % MAX;
        let old = state.rows[row];
        let half = self.size.rows / 2;
        let (full, overfull) = (state.at_least[half], state.at_least[half + 1]);
        let surplus = (blacks & !old & full).count_ones() as i32
            - (old & !blacks & overfull).count_ones() as i32;
        surplus + self.alone_around(state, row, blacks) - self.alone_around(state, row, old)
    }

    #[inline(always)]
    fn apply(&self, state: &mut Filling, Rewrite { row, blacks }: Rewrite) {
        state.rewrite(row.into(), blacks, self.size.rows);
    }
}

impl PuzzleChain for TunedChain {
    fn temperature(&self) -> Temperature {
        // Larger boards have more wrong states to compete with, and must be colder.
        Temperature::clamped((3.9 / (self.size.area() as f64).sqrt()).clamp(0.24, 0.5))
    }

    fn restart_after(&self) -> Option<u64> {
        Some(100 * (self.size.area() as u64).pow(2))
    }

    fn marks(&self, state: &Filling) -> Marks {
        lines::marks(self.size, &state.rows)
    }
}
