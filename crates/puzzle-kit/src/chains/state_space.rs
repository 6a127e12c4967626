//! The size of a chain's state space.

use std::fmt;

/// How many states a chain has, and how many neighbours each.
///
/// It prints as `3.405e16 states, each with 160 neighbours`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct StateSpace {
    log10_states: f64,
    neighbours: usize,
}

impl StateSpace {
    /// The number of states is the product of `factors`.
    pub fn new(factors: impl IntoIterator<Item = f64>, neighbours: usize) -> Self {
        Self { log10_states: factors.into_iter().map(f64::log10).sum(), neighbours }
    }

    /// The space in which each of `rows` rows picks `picks` of its `length` places, and a move
    /// shifts one pick along its row.
    pub fn of_rows(rows: usize, length: usize, picks: usize) -> Self {
        let gaps = length.saturating_sub(picks);
        // The binomial coefficient, as a float since it may be vast.
        let choices: f64 = (1..=picks).map(|i| (gaps + i) as f64 / i as f64).product();
        Self::new(
            std::iter::repeat_n(choices, rows),
            rows.saturating_mul(picks).saturating_mul(gaps),
        )
    }

    /// The number of states; infinite where that passes the range of a float.
    pub fn states(&self) -> f64 {
        10_f64.powf(self.log10_states).round()
    }

    /// The decimal logarithm of the number of states.
    pub fn log10_states(&self) -> f64 {
        self.log10_states
    }

    /// The number of neighbours of each state.
    pub fn neighbours(&self) -> usize {
        self.neighbours
    }
}

impl fmt::Display for StateSpace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// Smaller numbers are written out in full.
        const MOST_DIGITS: f64 = 6.0;
        /// Keeps a power of ten that the logarithms have left a hair short from showing as 10.000.
        const ROUNDING: f64 = 1e-5;
        if self.log10_states < MOST_DIGITS {
            write!(f, "{}", self.states())?;
        } else {
            let exponent = (self.log10_states + ROUNDING).floor();
            write!(f, "{:.3}e{exponent}", 10_f64.powf(self.log10_states - exponent))?;
        }
        write!(f, " states, each with {} neighbours", self.neighbours)
    }
}
