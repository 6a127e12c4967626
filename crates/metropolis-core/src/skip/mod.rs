//! Skipping the steps that would be turned down.
//!
//! The method is that of Bortz, Kalos and Lebowitz, "A new algorithm for Monte Carlo simulation of
//! Ising spin systems" (1975), with thinning so that only a few sizes of delta need be counted.

mod bands;
mod census;
mod check;
mod wait;
mod walk;

use fearless_simd::Simd;

pub use self::check::{PriceMismatch, check_prices};
pub(crate) use self::walk::Forecast;
use crate::annealer::Annealer;
use crate::chain::{Chain, Skip};
use crate::model::Model;
use crate::sampler::Sampler;
use crate::tempering::Tempering;

/// A price that no chain draws. Give it to a lane that stands for no move.
pub const NO_MOVE: i8 = i8::MAX;

/// A model that can price all its moves at once, so that a chain can skip its rejections.
///
/// Such a chain draws its next move from the prices, and then how many steps would have been turned
/// down before it. It is the plain chain in distribution, the count of steps included, but a seed
/// takes another path. It goes back to plain steps while many moves are accepted. Ask for it with
/// `skip_rejections` on a [`Chain`], an [`Annealer`], a [`Tempering`] or a [`Sampler`].
///
/// Every proposal must be as likely as any other, with no Hastings ratio and no regard to the
/// [`Moment`](crate::Moment). Test the prices with [`check_prices`].
///
/// ```
/// use metropolis_core::simd::Simd;
/// use metropolis_core::{Model, Neighbourhood, Random, Sampler, Temperature, check_prices};
///
/// /// Switches that each cost one to leave on.
/// struct Switches(usize);
///
/// impl Model for Switches {
///     type State = Vec<i8>; // what it would cost to flip each
///     type Move = usize;
///     type Energy = i32;
///
///     fn start(&self, _: &mut Random) -> Vec<i8> {
///         vec![1; self.0]
///     }
///     fn energy(&self, costs: &Vec<i8>) -> i32 {
///         costs.iter().filter(|&&cost| cost < 0).count() as i32
///     }
///     fn propose(&self, _: &Vec<i8>, random: &mut Random) -> Option<usize> {
///         Some(random.below(self.0))
///     }
///     fn delta(&self, costs: &Vec<i8>, switch: usize) -> i32 {
///         costs[switch].into()
///     }
///     fn apply(&self, costs: &mut Vec<i8>, switch: usize) {
///         costs[switch] *= -1;
///     }
/// }
///
/// impl Neighbourhood for Switches {
///     fn proposals(&self) -> usize {
///         self.0
///     }
///     fn prices<'s, S: Simd>(&self, _: S, costs: &'s mut Vec<i8>) -> &'s [i8] {
///         costs // `apply` has kept them up to date
///     }
///     fn move_in(&self, _: &Vec<i8>, lane: usize) -> Option<usize> {
///         Some(lane)
///     }
/// }
///
/// check_prices(&Switches(200), 1, 100)?;
/// let sampler = Sampler::new(&Switches(200), Temperature::new(0.2)?).skip_rejections();
/// let on = sampler.thinning(1000).run(5000, |_, on| on).trace(|&on| on.into());
/// assert!((on.mean() - 200.0 / (1.0 + 5_f64.exp())).abs() < 0.1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Neighbourhood: Model {
    /// How many equally likely draws [`propose`](Model::propose) makes, with those that give
    /// `None`.
    fn proposals(&self) -> usize;

    /// A *lane* for each move, with its delta in [units](Self::unit), rounded down and held to the
    /// range of a byte. There may be lanes to spare, priced at [`NO_MOVE`].
    ///
    /// Keep the prices up to date in [`apply`](Model::apply), or work them out now into a buffer in
    /// the state, of which nothing else may change. `simd` stands for the best vector instructions
    /// of this processor, and the method is compiled for those if it is `#[inline(always)]`.
    ///
    /// A price that is too low costs only time, since a move's [`delta`](Model::delta) has the last
    /// word. All prices from 64 up are alike. A multiple of 64 lanes is read fastest.
    fn prices<'s, S: Simd>(&self, simd: S, state: &'s mut Self::State) -> &'s [i8];

    /// The move that a lane stands for.
    fn move_in(&self, state: &Self::State, lane: usize) -> Option<Self::Move>;

    /// The energy that a price of one stands for. Take the number that all deltas are multiples
    /// of, or for floats about the lowest temperature that is to be used.
    fn unit(&self) -> f64 {
        1.0
    }

    /// How many plain steps take as long as one move that is drawn from the prices. A chain skips
    /// only while it takes more steps than this for each move.
    fn break_even(&self) -> f64 {
        /// Drawing a move takes about as long as this many steps of a few nanoseconds.
        const STEPS_TO_DRAW: f64 = 10.0;
        /// And pricing this many lanes as long as one.
        const LANES_A_STEP: f64 = 64.0;
        STEPS_TO_DRAW + self.proposals() as f64 / LANES_A_STEP
    }
}

impl<M: Neighbourhood> Chain<'_, M> {
    /// Has the chain [skip its rejections](Neighbourhood). A resumed chain must be told again.
    #[must_use]
    pub fn skip_rejections(mut self) -> Self {
        self.skip = skip();
        self
    }
}

impl<M: Neighbourhood> Annealer<'_, M> {
    /// Has the chains [skip their rejections](Neighbourhood).
    pub fn skip_rejections(mut self) -> Self {
        self.skip = skip();
        self
    }
}

impl<M: Neighbourhood> Tempering<'_, M> {
    /// Has the chains [skip their rejections](Neighbourhood), on the rungs where that pays.
    pub fn skip_rejections(mut self) -> Self {
        self.skip = skip();
        self
    }
}

impl<M: Neighbourhood> Sampler<'_, M> {
    /// Has the chain [skip its rejections](Neighbourhood). Samples are still taken by the count of
    /// steps, so a state weighs as long as it lasted.
    pub fn skip_rejections(mut self) -> Self {
        self.skip = skip();
        self
    }
}

fn skip<M: Neighbourhood>() -> Option<Skip<M>> {
    Some(walk::batch::<M>)
}
