//! Guarding against moves that cannot be replayed, such as those that live in scratch space.
//!
//! Until a journal has been seen to replay, the chain notes all that it needs to walk the same path
//! again. If the journal fails, it does so with a copy of every record, and goes on in that way.

use super::{Chain, MoveCounts};
use crate::best::Best;
use crate::model::Model;
use crate::random::Random;
use crate::temperature::Temperature;

/// Where a chain stood as its journal began, and the temperatures since.
pub(super) struct Probation {
    random: Random,
    steps: u64,
    moves: MoveCounts,
    next_event: Option<u64>,
    temperature: Temperature,
    /// Each later temperature, with its first step.
    changes: Vec<(u64, Temperature)>,
}

impl Probation {
    fn latest_temperature(&self) -> Temperature {
        match self.changes.last() {
            Some(&(_, temperature)) => temperature,
            None => self.temperature,
        }
    }
}

impl<M: Model> Chain<'_, M> {
    /// Notes what is needed for the batch to come, if the journal is untested.
    #[inline]
    pub(super) fn note_for_probation(&mut self) {
        if !self.best.is_on_probation() {
            return;
        }
        let (steps, temperature) = (self.steps, self.temperature());
        match &mut self.probation {
            Some(probation) if !self.best.is_empty() => {
                if probation.latest_temperature() != temperature {
                    probation.changes.push((steps, temperature));
                }
            }
            // The journal has no move yet, so a second walk can start from here.
            _ => {
                self.probation = Some(Probation {
                    random: self.random.clone(),
                    steps,
                    moves: self.moves,
                    next_event: self.next_event,
                    temperature,
                    changes: Vec::new(),
                });
            }
        }
    }

    /// Ends the journal, and tests it first if it is untested.
    pub(super) fn close_journal(&mut self) {
        match self.best_unless_replayable() {
            Some(best) => self.best = best,
            None => self.best.close(),
        }
    }

    /// The best state as a second walk finds it, if the journal is untested and does not replay.
    pub(super) fn best_unless_replayable(&self) -> Option<Best<M>> {
        if !self.best.is_on_probation() {
            return None;
        }
        let probation = self.probation.as_ref()?;
        let origin = self.best.origin_unless_replayable(self.model, &self.state, self.peak)?;

        // From the same state, generator and temperatures, a twin takes the very same steps.
        let random = probation.random.clone();
        let mut twin = Self::without_best(self.model, Some(origin), probation.temperature, random);
        twin.best = Best::copying(&twin.state, twin.energy);
        twin.steps = probation.steps;
        twin.moves = probation.moves;
        twin.skip = self.skip;
        twin.next_event = probation.next_event;
        for &(step, temperature) in &probation.changes {
            twin.walk::<false>(step, None);
            twin.set_temperature(temperature);
        }
        twin.walk::<false>(self.steps, None);
        Some(twin.best)
    }
}
