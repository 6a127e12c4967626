//! One Markov chain: the loop that every driver is built on.

use std::fmt;

use crate::acceptance::Acceptance;
use crate::best::Best;
use crate::cpu::with_best_instructions;
use crate::energy::sealed::Arithmetic;
use crate::model::Model;
use crate::random::Random;
use crate::temperature::Temperature;

/// A float energy is recomputed at every power of two up to this many steps, then at each multiple.
const RECOMPUTE_PERIOD: u64 = 1 << 20;

/// A Metropolis chain: a state, a generator and a temperature.
///
/// A chain takes the steps that it is asked for and no more. Its path does not depend on how those
/// steps are divided between calls.
pub struct Chain<'m, M: Model> {
    pub(crate) model: &'m M,
    pub(crate) state: M::State,
    pub(crate) energy: M::Energy,
    pub(crate) random: Random,
    pub(crate) best: Best<M>,
    pub(crate) steps: u64,
    pub(crate) accepted: u64,
    acceptance: Acceptance,
}

impl<'m, M: Model> Chain<'m, M> {
    /// A chain at the model's starting state.
    pub fn new(model: &'m M, temperature: Temperature, mut random: Random) -> Self {
        let state = model.start(&mut random);
        Self::from_state(model, state, temperature, random)
    }

    /// A chain at a state of your choice.
    pub fn from_state(
        model: &'m M,
        state: M::State,
        temperature: Temperature,
        random: Random,
    ) -> Self {
        let energy = model.energy(&state);
        let best = Best::new(&state, energy);
        let acceptance = Acceptance::new::<M::Energy>(temperature);
        Self { model, state, energy, random, best, steps: 0, accepted: 0, acceptance }
    }

    /// Takes `steps` steps.
    pub fn advance(&mut self, steps: u64) {
        self.walk(steps, None);
    }

    /// Takes up to `steps` steps, stopping at the first state whose energy is `target` or less.
    /// Returns whether the chain has ever been that low.
    pub fn advance_until(&mut self, steps: u64, target: M::Energy) -> bool {
        self.walk(steps, Some(target));
        self.has_reached(Some(target))
    }

    /// Jumps to a new starting state. The best state and the counts carry over.
    pub fn restart(&mut self) {
        self.random.refill();
        self.state = self.model.start(&mut self.random);
        self.energy = self.model.energy(&self.state);
        self.best.jump(&self.state, self.energy);
    }

    /// Changes the temperature of the steps to come.
    pub fn set_temperature(&mut self, temperature: Temperature) {
        if temperature != self.temperature() {
            self.acceptance = Acceptance::new::<M::Energy>(temperature);
        }
    }

    /// The present temperature.
    pub fn temperature(&self) -> Temperature {
        self.acceptance.temperature()
    }

    /// The present state.
    pub fn state(&self) -> &M::State {
        &self.state
    }

    /// The present state's energy.
    pub fn energy(&self) -> M::Energy {
        self.energy
    }

    /// The first state that had the lowest energy so far, rebuilt from a few thousand moves at most.
    pub fn best_state(&self) -> M::State {
        self.best.state(self.model, &self.state)
    }

    /// The lowest energy so far.
    pub fn best_energy(&self) -> M::Energy {
        self.best.energy()
    }

    /// The steps taken, accepted or not.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The steps that made a move.
    pub fn accepted(&self) -> u64 {
        self.accepted
    }

    pub(crate) fn has_reached(&self, target: Option<M::Energy>) -> bool {
        target.is_some_and(|target| self.best.energy() <= target)
    }

    pub(crate) fn walk(&mut self, steps: u64, target: Option<M::Energy>) {
        let end = self.steps.saturating_add(steps);
        while self.steps < end && !self.has_reached(target) {
            let recompute_at = if self.steps < RECOMPUTE_PERIOD {
                (self.steps + 1).next_power_of_two().max(Best::<M>::LONGEST_BATCH)
            } else {
                (self.steps | (RECOMPUTE_PERIOD - 1)).saturating_add(1)
            };
            let batch = (end.min(recompute_at) - self.steps).min(Best::<M>::LONGEST_BATCH);
            self.best.make_room(&self.state);
            if M::Energy::IS_EXACT && self.acceptance.is_tabulated() {
                self.batch::<true>(batch, target);
            } else {
                self.batch::<false>(batch, target);
            }
            if !M::Energy::IS_EXACT && (self.steps == recompute_at || self.has_reached(target)) {
                self.energy = self.model.energy(&self.state);
                self.best.correct(self.energy);
            }
        }
    }

    fn batch<const TABULATED: bool>(&mut self, steps: u64, target: Option<M::Energy>) {
        with_best_instructions(
            #[inline(always)]
            || self.take_steps::<TABULATED>(self.model, steps, target),
        );
    }

    #[inline(always)]
    fn take_steps<const TABULATED: bool>(
        &mut self,
        model: &M,
        steps: u64,
        target: Option<M::Energy>,
    ) {
        // Local copies can stay in registers.
        let (mut random, mut energy) = (self.random.clone(), self.energy);
        let noted = self.best.moves_noted();
        let mut left = steps;
        while left > 0 {
            left -= 1;
            random.refill();
            let Some(step) = model.propose(&self.state, &mut random) else { continue };
            let verdict =
                self.acceptance.judge::<M, TABULATED>(model, &self.state, step, &mut random);
            let Some(delta) = verdict else { continue };
            model.apply(&mut self.state, step);
            energy = energy.plus(delta);
            if self.best.note(step, energy) && self.has_reached(target) {
                break;
            }
        }
        (self.random, self.energy) = (random, energy);
        self.accepted += (self.best.moves_noted() - noted) as u64;
        self.steps += steps - left;
    }
}

impl<M: Model> fmt::Debug for Chain<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chain")
            .field("temperature", &self.temperature())
            .field("energy", &self.energy)
            .field("best_energy", &self.best_energy())
            .field("steps", &self.steps)
            .finish_non_exhaustive()
    }
}
