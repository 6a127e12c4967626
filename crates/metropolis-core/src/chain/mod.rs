//! One Markov chain: the loop that every driver is built on.

mod probation;

use std::fmt;

use self::probation::Probation;
use crate::acceptance::Acceptance;
use crate::best::{Best, LONGEST_BATCH};
use crate::cpu::with_best_instructions;
use crate::drift;
use crate::energy::sealed::Arithmetic;
use crate::energy::{Energy, is_lower};
use crate::limits::{Limits, StopReason};
use crate::model::Model;
use crate::moment::Moment;
use crate::pace::Pace;
use crate::random::Random;
use crate::temperature::Temperature;

/// In steps: a chain takes stock at each multiple of this, wherever its calls begin and end.
pub(crate) const BLOCK: u64 = LONGEST_BATCH;
/// A rise of less than this share of the temperature says nothing of how frozen a chain is.
const SLIGHT_RISE: f64 = 0.125;

/// Takes up to some steps, or goes to a target, and returns the rises that were accepted. It
/// returns `None` to leave the batch to plain steps.
pub(crate) type Skip<M> = fn(&mut Chain<'_, M>, u64, Option<<M as Model>::Energy>) -> Option<u64>;

/// Whether a delta is large enough, at this temperature, to count as a rise.
#[inline(always)]
pub(crate) fn is_rise(delta: impl Energy, temperature: f64) -> bool {
    delta.to_f64() > SLIGHT_RISE * temperature
}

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
    pub(crate) moves: MoveCounts,
    /// The largest size that a float energy has had since it was last computed from scratch.
    pub(crate) peak: f64,
    /// Whether such a computation has shown the deltas to be wrong.
    pub(crate) has_strayed: bool,
    /// How the chain skips its rejections, if it does, and the step that it is then waiting for.
    pub(crate) skip: Option<Skip<M>>,
    pub(crate) next_event: Option<u64>,
    #[cfg(feature = "simd")]
    pub(crate) forecast: crate::skip::Forecast,
    acceptance: Acceptance,
    probation: Option<Probation>,
}

/// Counts of accepted moves.
#[derive(Debug, Clone, Copy)]
pub(crate) struct MoveCounts {
    pub(crate) all: u64,
    /// What `all` was as the present block began.
    pub(crate) before_block: u64,
    pub(crate) in_last_block: u64,
}

impl<'m, M: Model> Chain<'m, M> {
    /// A chain at the model's starting state.
    pub fn new(model: &'m M, temperature: Temperature, random: Random) -> Self {
        Self::starting(model, None, temperature, random)
    }

    /// A chain at a state of your choice.
    pub fn from_state(
        model: &'m M,
        state: M::State,
        temperature: Temperature,
        random: Random,
    ) -> Self {
        Self::starting(model, Some(state), temperature, random)
    }

    /// A chain at `state`, or else at the model's starting state.
    pub(crate) fn starting(
        model: &'m M,
        state: Option<M::State>,
        temperature: Temperature,
        random: Random,
    ) -> Self {
        let mut chain = Self::without_best(model, state, temperature, random);
        chain.best = Best::new(model, &chain.state, chain.energy);
        chain
    }

    /// The same, for a caller that will not ask for the best state.
    pub(crate) fn without_best(
        model: &'m M,
        state: Option<M::State>,
        temperature: Temperature,
        mut random: Random,
    ) -> Self {
        let state = state.unwrap_or_else(|| model.start(&mut random));
        let energy = model.energy(&state);
        Self {
            model,
            state,
            energy,
            random,
            best: Best::energy_only(energy),
            steps: 0,
            // Until a block has been seen, every move is taken to have been accepted.
            moves: MoveCounts { all: 0, before_block: 0, in_last_block: BLOCK },
            peak: drift::peak_of(energy),
            has_strayed: false,
            skip: None,
            next_event: None,
            #[cfg(feature = "simd")]
            forecast: crate::skip::Forecast::default(),
            probation: None,
            acceptance: Acceptance::new::<M::Energy>(temperature),
        }
    }

    /// Takes `steps` steps.
    pub fn advance(&mut self, steps: u64) {
        self.walk::<false>(self.steps.saturating_add(steps), None);
    }

    /// Takes up to `steps` steps, stopping at the first state whose energy is `target` or less.
    /// Returns whether the chain has ever been that low.
    pub fn advance_until(&mut self, steps: u64, target: M::Energy) -> bool {
        self.walk::<false>(self.steps.saturating_add(steps), Some(target));
        self.has_reached(Some(target))
    }

    /// Jumps to a new starting state. The best state and the counts carry over.
    pub fn restart(&mut self) {
        self.random.refill();
        let state = self.model.start(&mut self.random);
        self.jump(state);
    }

    /// Jumps back to the best state so far.
    pub fn return_to_best(&mut self) {
        self.jump(self.best_state());
    }

    /// Changes the temperature of the steps to come.
    pub fn set_temperature(&mut self, temperature: Temperature) {
        if temperature != self.temperature() {
            self.acceptance = Acceptance::new::<M::Energy>(temperature);
            // The wait for the next event was drawn at the old temperature.
            self.next_event = None;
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

    /// The first state that had the lowest energy so far. It is rebuilt for each call.
    pub fn best_state(&self) -> M::State {
        if self.best.is_present() {
            return self.state.clone();
        }
        match self.best_unless_replayable() {
            Some(walked_again) => walked_again.state(self.model, &self.state),
            None => self.best.state(self.model, &self.state),
        }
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
        self.moves.all
    }

    pub(crate) fn has_reached(&self, target: Option<M::Energy>) -> bool {
        target.is_some_and(|target| self.best.energy() <= target)
    }

    /// Walks up to step `end`, or to the target, unless a limit comes first.
    pub(crate) fn walk_within(
        &mut self,
        end: u64,
        target: Option<M::Energy>,
        pace: &mut Pace,
        limits: &Limits,
    ) -> Result<(), StopReason> {
        while self.steps < end && !self.has_reached(target) {
            self.walk::<false>(pace.allow(self.steps, limits)?.min(end), target);
        }
        Ok(())
    }

    /// Walks up to step `end`, or to the target. Returns the number of rises that were accepted, if
    /// it `COUNTS_RISES`.
    pub(crate) fn walk<const COUNTS_RISES: bool>(
        &mut self,
        end: u64,
        target: Option<M::Energy>,
    ) -> u64 {
        let mut rises = 0;
        while self.steps < end && !self.has_reached(target) {
            // No batch crosses the end of a block, where the chain takes stock.
            let batch = (end - self.steps).min(BLOCK - self.steps % BLOCK);
            if self.best.is_full() {
                self.close_journal();
            }
            self.note_for_probation();
            rises += if let Some(skip) = self.skip
                && let Some(rises) = skip(self, batch, target)
            {
                rises
            } else if M::Energy::IS_EXACT && self.acceptance.is_tabulated() {
                self.batch::<true, COUNTS_RISES>(batch, target)
            } else {
                self.batch::<false, COUNTS_RISES>(batch, target)
            };
            self.take_stock(target);
        }
        rises
    }

    /// Takes plain steps, in a copy of the loop that is compiled for this processor.
    fn batch<const TABULATED: bool, const COUNTS_RISES: bool>(
        &mut self,
        steps: u64,
        target: Option<M::Energy>,
    ) -> u64 {
        self.forget_forecast();
        with_best_instructions(
            #[inline(always)]
            || self.take_steps::<TABULATED, COUNTS_RISES>(self.model, steps, target),
        )
    }

    /// The inner loop. It ends early at the target, or at a record whose state must be copied.
    #[inline(always)]
    fn take_steps<const TABULATED: bool, const COUNTS_RISES: bool>(
        &mut self,
        model: &M,
        steps: u64,
        target: Option<M::Energy>,
    ) -> u64 {
        // Local copies can stay in registers.
        let mut random = self.random.clone();
        let mut energy = self.energy;
        let noted = self.best.moves_noted();
        let end = self.steps + steps;
        let temperature = self.temperature();
        let recent_acceptance = self.moves.in_last_block as f64 / BLOCK as f64;
        let mut left = steps;
        let mut rises = 0;
        let mut needs_copy = false;
        while left > 0 {
            let moment = Moment { step: end - left, temperature, recent_acceptance };
            left -= 1;
            // One word serves the proposal's choices, and what is left of it decides the move.
            random.refill();
            let Some(step) = model.propose_at(&self.state, moment, &mut random) else { continue };
            let state = &mut self.state;
            let after =
                self.acceptance.attempt::<M, TABULATED>(model, state, energy, step, &mut random);
            let Some(after) = after else { continue };

            if COUNTS_RISES {
                rises += u64::from(is_rise(after.minus(energy), temperature.get()));
            }
            self.best.note(step);
            energy = if M::Energy::IS_EXACT { after } else { self.checked(energy, after) };
            if is_lower(energy, self.best.energy()) {
                std::hint::cold_path();
                needs_copy = self.best.record(energy);
                if needs_copy || self.has_reached(target) {
                    break;
                }
            }
        }
        if needs_copy {
            self.best.copy(&self.state);
        }
        self.random = random;
        self.energy = energy;
        self.steps = end - left;
        // The journal has counted the moves, which spares the loop a counter.
        self.moves.all += self.best.moves_noted() - noted;
        rises
    }

    /// The float total `after` a move, or the true energy if the total is no longer good.
    #[inline(always)]
    pub(crate) fn checked(&mut self, before: M::Energy, after: M::Energy) -> M::Energy {
        let size = after.to_f64().abs();
        self.peak = if size > self.peak { size } else { self.peak };
        if size >= drift::floor_under::<M::Energy>(self.peak) {
            return after;
        }
        std::hint::cold_path();
        // An energy that is truly NaN is not worth computing at every move.
        let stays_nan = before.to_f64().is_nan() && size.is_nan();
        if stays_nan || !drift::is_spoilt(after, self.peak, self.best.energy()) {
            return after;
        }
        self.recomputed(after)
    }

    /// Ends a batch: closes the block's count of moves, and recomputes a float total if it is due.
    #[inline]
    fn take_stock(&mut self, target: Option<M::Energy>) {
        let ends_block = self.steps.is_multiple_of(BLOCK);
        if ends_block {
            let MoveCounts { all, before_block, .. } = self.moves;
            self.moves = MoveCounts {
                all,
                before_block: all,
                in_last_block: all.wrapping_sub(before_block),
            };
        }
        if !M::Energy::IS_EXACT {
            let is_due =
                ends_block && drift::is_due::<M::Energy>(self.steps, self.peak, self.temperature());
            // A total may have met the target only by rounding, so that is checked too.
            if is_due || self.has_reached(target) {
                self.energy = self.recomputed(self.energy);
                self.best.correct(&self.state, self.energy);
            }
        }
    }

    /// The energy from scratch. It notes a `total` that is too far from that to be rounding.
    #[inline(never)]
    fn recomputed(&mut self, total: M::Energy) -> M::Energy {
        let exact = self.model.energy(&self.state);
        self.has_strayed |= drift::is_wrong(total, exact, self.peak);
        self.peak = drift::peak_of(exact);
        exact
    }

    /// Goes to a state that no move leads to, and so no journal can.
    fn jump(&mut self, state: M::State) {
        self.close_journal();
        self.energy = self.model.energy(&state);
        self.state = state;
        self.peak = drift::peak_of(self.energy);
        self.best.jump(&self.state, self.energy);
        self.forget_forecast();
    }

    /// The state is about to change, or has, by other means than skipping.
    fn forget_forecast(&mut self) {
        self.next_event = None;
        #[cfg(feature = "simd")]
        {
            self.forecast.is_current = false;
        }
    }

    /// What is amiss with the model, given an energy as it was summed and as it is from scratch.
    pub(crate) fn fault(&self, total: M::Energy, exact: M::Energy) -> Option<StopReason> {
        if exact.to_f64().is_nan() {
            Some(StopReason::NotANumber)
        } else if self.has_strayed || drift::is_wrong(total, exact, self.peak) {
            Some(StopReason::WrongDelta)
        } else {
            None
        }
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
