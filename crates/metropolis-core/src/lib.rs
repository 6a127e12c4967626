//! A Metropolis engine for annealing, parallel tempering and sampling, built on energy deltas.
//!
//! Most of a Metropolis program's time goes into proposals that are turned down. So a [`Model`]
//! says what a move *would* cost without making it, and the engine adds next to nothing: a step
//! allocates nothing, clones nothing, reads no clock and calls no `exp`. Schedules, limits and
//! observers act between batches of steps.
//!
//! # In ten lines
//!
//! A state, a closure that changes it, and a closure for its energy. The temperatures are found for
//! you.
//!
//! ```
//! use metropolis_core::{Annealer, from_fn};
//!
//! let weights = [31, 41, 59, 26, 53, 58, 97, 55];
//! let heaps = from_fn(
//!     [1; 8],
//!     |signs, random| signs[random.below(8)] *= -1,
//!     |signs| signs.iter().zip(weights).map(|(sign, weight)| sign * weight).sum::<i32>().abs(),
//! );
//! assert_eq!(Annealer::new(&heaps).steps(10_000).run().energy(), 0);
//! ```
//!
//! # At full speed
//!
//! The same problem, splitting weights into two equal heaps, with a delta in place of the whole
//! sum.
//!
//! ```
//! use metropolis_core::{Annealer, Model, Random, StopReason, check_deltas};
//!
//! struct Heaps(Vec<i64>);
//!
//! #[derive(Clone)]
//! struct Split {
//!     signs: Vec<i64>,
//!     balance: i64,
//! }
//!
//! impl Model for Heaps {
//!     type State = Split;
//!     type Move = usize; // the weight that changes heaps
//!     type Energy = i64;
//!
//!     fn start(&self, _: &mut Random) -> Split {
//!         Split { signs: vec![1; self.0.len()], balance: self.0.iter().sum() }
//!     }
//!     fn energy(&self, split: &Split) -> i64 {
//!         self.0.iter().zip(&split.signs).map(|(weight, sign)| weight * sign).sum::<i64>().abs()
//!     }
//!     fn propose(&self, _: &Split, random: &mut Random) -> Option<usize> {
//!         Some(random.below(self.0.len()))
//!     }
//!     fn delta(&self, split: &Split, i: usize) -> i64 {
//!         (split.balance - 2 * split.signs[i] * self.0[i]).abs() - split.balance.abs()
//!     }
//!     fn apply(&self, split: &mut Split, i: usize) {
//!         split.balance -= 2 * split.signs[i] * self.0[i];
//!         split.signs[i] *= -1;
//!     }
//! }
//!
//! let heaps = Heaps((1..=20).map(|n| n * n).collect());
//! check_deltas(&heaps, 1, 1_000)?;
//!
//! let outcome = Annealer::new(&heaps).seed(1).target(0).run();
//! assert_eq!(outcome.reason(), StopReason::Target);
//! assert_eq!(outcome.state().balance, 0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Where to look
//!
//! | To | Use |
//! |---|---|
//! | describe a problem, from easiest to fastest | [`from_fn`], [`Tentative`], [`Model`] |
//! | minimise, by steps or by the clock, with restarts or several chains | [`Annealer`] |
//! | minimise or sample a rugged landscape | [`Tempering`] |
//! | estimate an average, with its error | [`Sampler`], [`Trace`], [`r_hat`] |
//! | write your own driver | [`Chain`] |
//! | find useful temperatures | [`calibrate`] |
//! | test a model | [`check_deltas`] |
//! | skip the moves that would be turned down | `Neighbourhood`, with the `simd` feature |
//! | save and resume a run | `Checkpoint`, with the `serde` feature |
//!
//! # What is reproducible
//!
//! A seed and a step budget fix the result, on every platform and at any number of threads,
//! provided that the model's own arithmetic is portable. Time limits and cancellation only decide
//! how far along that same path a run gets, unless they cut short its first estimate of the
//! temperatures again and again. A cooling [by the clock](Annealer::duration) is not reproducible.

mod acceptance;
mod annealer;
mod best;
mod calibration;
mod chain;
mod check;
#[cfg(feature = "serde")]
mod checkpoint;
mod closures;
mod cpu;
mod drift;
mod energy;
#[cfg(feature = "simd")]
mod lanes;
mod limits;
mod model;
mod moment;
mod outcome;
mod pace;
mod patience;
mod random;
mod sampler;
mod samples;
mod schedule;
#[cfg(feature = "simd")]
mod skip;
mod temperature;
mod tempering;
mod tentative;
mod threads;
mod trace;

pub use annealer::Annealer;
pub use calibration::{Calibration, calibrate};
pub use chain::Chain;
pub use check::{Mismatch, check_deltas};
#[cfg(feature = "serde")]
pub use checkpoint::{Checkpoint, ResumeError};
pub use closures::{FromFn, from_fn};
pub use cpu::with_best_instructions;
pub use energy::Energy;
#[cfg(feature = "simd")]
pub use fearless_simd as simd;
#[cfg(feature = "simd")]
pub use lanes::{InLanes, with_best_lanes};
pub use limits::{Cancel, Limits, StopReason};
pub use model::Model;
pub use moment::Moment;
pub use outcome::{Outcome, Progress};
pub use rand;
pub use random::Random;
pub use sampler::Sampler;
pub use samples::Samples;
pub use schedule::{Restarts, Schedule};
#[cfg(feature = "simd")]
pub use skip::{NO_MOVE, Neighbourhood, PriceMismatch, check_prices};
pub use temperature::{Ladder, Temperature, TemperatureError};
pub use tempering::Tempering;
pub use tentative::{InPlace, Tentative};
pub use trace::{Trace, r_hat};
