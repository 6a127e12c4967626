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

use crate::lines::{self, Known, LONGEST_LISTED, alone, has, legal_lines, triples};
use crate::puzzle::Puzzle;

const MAX: usize = Puzzle::MAX_SIDE;

/// The temperature is this over the root of the board's area, in units of energy. Larger boards
/// have more wrong states to compete with, and must be colder.
const TEMPERATURE_TIMES_SIDE: f64 = 3.9;
/// The temperature of boards from about 16x16 up.
const COLDEST: f64 = 0.24;
/// The temperature of boards below 8x8.
const HOTTEST: f64 = 0.5;
/// The first try has this many steps times the square of the area: far more on a larger board.
const STEPS_PER_AREA_SQUARED: u64 = 100;

pub(crate) struct TunedChain {
    size: Size,
    /// The circles that each row keeps.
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
    /// The black circles of each row. Remainders by `MAX` spare the bounds checks on these.
    rows: [u32; MAX],
    counts: ColumnCounts,
}

impl Filling {
    /// Gives a row new circles, on a board of `height` rows.
    #[inline(always)]
    fn rewrite(&mut self, row: usize, blacks: u32, height: usize) {
        let old = std::mem::replace(&mut self.rows[row % MAX], blacks);
        self.counts.update(Change::between(old, blacks), height);
    }

    /// The row so far below `row`, or above it. Off the board, it means nothing.
    #[inline(always)]
    fn beside(&self, row: usize, offset: isize) -> u32 {
        self.rows[row.wrapping_add_signed(offset) % MAX]
    }
}

/// The columns that gain a black circle when a row is rewritten, and those that lose one.
#[derive(Clone, Copy)]
struct Change {
    gains: u32,
    losses: u32,
}

impl Change {
    #[inline(always)]
    fn between(old: u32, new: u32) -> Self {
        Self { gains: new & !old, losses: old & !new }
    }
}

/// How many black circles each column has, in a form that lets one operation serve all columns.
#[derive(Clone)]
struct ColumnCounts {
    /// Entry `n` has the columns with `n` black circles or more.
    at_least: [u32; MAX + 2],
}

impl ColumnCounts {
    fn zero() -> Self {
        let mut at_least = [0; _];
        at_least[0] = u32::MAX;
        Self { at_least }
    }

    #[inline(always)]
    fn update(&mut self, Change { gains, losses }: Change, height: usize) {
        let mut fewer = self.at_least[0];
        for count in 1..height.min(MAX) + 1 {
            // A column has so many if it had them and lost none, had more, or gained the last.
            let (same, more) = (self.at_least[count], self.at_least[count + 1]);
            self.at_least[count] = (same & !losses) | more | (fewer & gains);
            fewer = same;
        }
    }

    /// What a change would add to the black circles that columns have beyond `half`.
    #[inline(always)]
    fn added_surplus(&self, Change { gains, losses }: Change, half: usize) -> i32 {
        let (full, overfull) = (self.at_least[half], self.at_least[half + 1]);
        (gains & full).count_ones() as i32 - (losses & overfull).count_ones() as i32
    }
}

/// The columns in which the middle one of three rows is alone.
#[inline(always)]
fn alone_between(above: u32, middle: u32, below: u32) -> i32 {
    ((above ^ middle) & (middle ^ below)).count_ones() as i32
}

/// For each row, what one look along each row and then each column forces. `None` if one of them
/// cannot be completed.
fn forced_circles(puzzle: &Puzzle) -> Option<Vec<Known>> {
    let size = puzzle.size();
    let mut rows = Vec::with_capacity(size.rows);
    for row in 0..size.rows {
        let clues = Known::in_line(size, &puzzle.clues, Line::Row(row));
        rows.push(clues.completed(size.columns)?);
    }
    for column in 0..size.columns {
        let mut in_column = Known::default();
        for (row, &in_row) in rows.iter().enumerate() {
            in_column.learn(row, in_row, column);
        }
        let forced = in_column.completed(size.rows)?;
        for (row, in_row) in rows.iter_mut().enumerate() {
            in_row.learn(column, forced, row);
        }
    }
    Some(rows)
}

/// A line that keeps the known circles and is half black, though it may leave some alone.
fn random_balanced_line(known: Known, length: usize, random: &mut Random) -> u32 {
    let mut open: Vec<_> = bits(known.open(length)).collect();
    random.shuffle(&mut open);
    open.truncate(length / 2 - known.black.count_ones() as usize);
    let mut blacks = known.black;
    for position in open {
        blacks |= 1 << position;
    }
    blacks
}

impl TunedChain {
    /// `None` if some line turns out to have no completion.
    pub(crate) fn new(puzzle: &Puzzle) -> Option<Self> {
        let size = puzzle.size();
        let mut known = forced_circles(puzzle)?;
        let mut choices = Vec::with_capacity(size.area());
        for (row, known) in known.iter_mut().enumerate() {
            if size.columns > LONGEST_LISTED {
                // With no list to come out empty, this shows that the row can still be filled.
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

    /// The lone circles in `row` and in the three windows of rows that hold it, if it had `blacks`.
    #[inline(always)]
    fn alone_around(&self, state: &Filling, row: usize, blacks: u32) -> i32 {
        let height = self.size.rows;
        let (two_above, above) = (state.beside(row, -2), state.beside(row, -1));
        let (below, two_below) = (state.beside(row, 1), state.beside(row, 2));
        // A window that leaves the board is multiplied by zero, which takes no branch.
        i32::from(row >= 2) * alone_between(two_above, above, blacks)
            + i32::from((row >= 1) & (row + 1 < height)) * alone_between(above, blacks, below)
            + i32::from(row + 2 < height) * alone_between(blacks, below, two_below)
            + alone(blacks, triples(self.size.columns))
    }
}

impl Model for TunedChain {
    type State = Filling;
    type Move = Rewrite;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Filling {
        let mut state = Filling { rows: [0; _], counts: ColumnCounts::zero() };
        let mut lists = self.choices.chunk_by(|a, b| a.row == b.row);
        for (row, &known) in self.known.iter().enumerate() {
            let blacks = match lists.next() {
                Some(list) => list[random.below(list.len())].blacks,
                None => random_balanced_line(known, self.size.columns, random),
            };
            state.rewrite(row, blacks, self.size.rows);
        }
        state
    }

    fn energy(&self, state: &Filling) -> i32 {
        let rows = &state.rows[..self.size.rows];
        let mut energy = 0;
        for column in 0..self.size.columns {
            let blacks = rows.iter().filter(|&&row| has(row, column)).count();
            energy += blacks.saturating_sub(rows.len() / 2) as i32;
        }
        for &[above, middle, below] in rows.array_windows() {
            energy += alone_between(above, middle, below);
        }
        for &row in rows {
            energy += alone(row, triples(self.size.columns));
        }
        energy
    }

    #[inline(always)]
    fn propose(&self, state: &Filling, random: &mut Random) -> Option<Rewrite> {
        if !self.choices.is_empty() {
            let choice = self.choices[random.below(self.choices.len())];
            let is_new = choice.blacks != state.rows[usize::from(choice.row) % MAX];
            return is_new.then_some(choice);
        }
        // Flipping two circles keeps the balance only if they differ, which makes it an exchange.
        let row = random.below(self.size.rows);
        let first = random.below(self.size.columns);
        let second = random.below(self.size.columns);
        let exchanged = (1 << first) | (1 << second);
        let blacks = state.rows[row] ^ exchanged;
        let is_possible =
            blacks.count_ones() == state.rows[row].count_ones() && self.known[row].admits(blacks);
        is_possible.then_some(Rewrite { row: row as u8, blacks })
    }

    #[inline(always)]
    fn delta(&self, state: &Filling, Rewrite { row, blacks }: Rewrite) -> i32 {
        let row = usize::from(row) % MAX;
        let old = state.rows[row];
        let surplus = state.counts.added_surplus(Change::between(old, blacks), self.size.rows / 2);
        surplus + self.alone_around(state, row, blacks) - self.alone_around(state, row, old)
    }

    #[inline(always)]
    fn apply(&self, state: &mut Filling, Rewrite { row, blacks }: Rewrite) {
        state.rewrite(row.into(), blacks, self.size.rows);
    }
}

impl PuzzleChain for TunedChain {
    fn temperature(&self) -> Temperature {
        let side = (self.size.area() as f64).sqrt();
        Temperature::clamped((TEMPERATURE_TIMES_SIDE / side).clamp(COLDEST, HOTTEST))
    }

    fn restart_after(&self) -> Option<u64> {
        Some(STEPS_PER_AREA_SQUARED * (self.size.area() as u64).pow(2))
    }

    fn marks(&self, state: &Filling) -> Marks {
        lines::marks(self.size, &state.rows)
    }
}
