//! A solution to build a puzzle round.

use metropolis_core::{Limits, Random};

use crate::chains::{Chains, descend};
use crate::options::Options;

/// In steps of the chain: a board that has no solution must not hold up a try for ever.
const MOST_STEPS: u64 = 200_000_000;

/// A random solution of a puzzle that has a great many, from its tuned chain. `None` if the chain
/// finds none within a few seconds or the limits.
pub fn random_solution<P: Chains>(
    blank: &P,
    random: &mut Random,
    limits: &Limits,
) -> Option<P::Solution> {
    let seed = random.below(u32::MAX as usize) as u64;
    let options = Options::new().seed(seed).limits(limits.clone().max_steps(MOST_STEPS));
    let marks = descend(blank.tuned_chain(), &options).end.ok()?;
    blank.solution(&marks)
}
