//! Remembering the best state without copying it.
//!
//! Early in a run nearly every move sets a record, and a copy of the state for each would cost more
//! than the steps. So a record is only a position in a journal of accepted moves. The state is
//! copied once per journal, and the best one is rebuilt by replay when somebody asks for it.

use crate::energy::is_lower;
use crate::model::Model;

const JOURNAL_MOVES: usize = 4096;

/// A state, and moves made from it.
struct Journal<M: Model> {
    origin: M::State,
    moves: Vec<M::Move>,
}

pub(crate) struct Best<M: Model> {
    energy: M::Energy,
    /// Leads to the chain's present state.
    live: Journal<M>,
    /// How many moves of `live` lead to the best state; `None` when `retired` does.
    live_moves: Option<usize>,
    retired: Option<Journal<M>>,
}

impl<M: Model> Best<M> {
    /// The most steps that may be taken between calls of [`Self::make_room`].
    pub(crate) const LONGEST_BATCH: u64 = JOURNAL_MOVES as u64 / 4;

    pub(crate) fn new(state: &M::State, energy: M::Energy) -> Self {
        let live = Journal { origin: state.clone(), moves: Vec::with_capacity(JOURNAL_MOVES) };
        Self { energy, live, live_moves: Some(0), retired: None }
    }

    pub(crate) fn energy(&self) -> M::Energy {
        self.energy
    }

    /// A count that rises by one with each accepted move of a batch.
    pub(crate) fn moves_noted(&self) -> usize {
        self.live.moves.len()
    }

    /// Notes an accepted move that led to `energy`, and says whether that is a record.
    #[inline(always)]
    pub(crate) fn note(&mut self, step: M::Move, energy: M::Energy) -> bool {
        self.live.moves.push(step);
        let is_record = energy < self.energy;
        if is_record {
            std::hint::cold_path();
            self.mark_present(energy);
        }
        is_record
    }

    /// Notes that the present state's energy was recomputed.
    pub(crate) fn correct(&mut self, energy: M::Energy) {
        if self.is_present() || is_lower(energy, self.energy) {
            self.mark_present(energy);
        }
    }

    /// Notes that the chain is now at `state`, however it got there.
    pub(crate) fn jump(&mut self, state: &M::State, energy: M::Energy) {
        self.begin_journal(state);
        self.correct(energy);
    }

    /// Ensures that the journal can take a batch without growing.
    pub(crate) fn make_room(&mut self, state: &M::State) {
        if self.live.moves.len() + Self::LONGEST_BATCH as usize > JOURNAL_MOVES {
            self.begin_journal(state);
        }
    }

    /// The best state, given the chain's present one.
    pub(crate) fn state(&self, model: &M, present: &M::State) -> M::State {
        let (journal, moves) = match (self.live_moves, &self.retired) {
            (Some(moves), _) if !self.is_present() => (&self.live, moves),
            (None, Some(retired)) => (retired, retired.moves.len()),
            _ => return present.clone(),
        };
        let mut state = journal.origin.clone();
        for &step in &journal.moves[..moves] {
            model.apply(&mut state, step);
        }
        state
    }

    fn is_present(&self) -> bool {
        self.live_moves == Some(self.live.moves.len())
    }

    #[inline(always)]
    fn mark_present(&mut self, energy: M::Energy) {
        self.energy = energy;
        self.live_moves = Some(self.live.moves.len());
    }

    fn begin_journal(&mut self, state: &M::State) {
        if let Some(moves) = self.live_moves.take() {
            self.live.moves.truncate(moves);
            let spare = self.retired.get_or_insert_with(|| Journal {
                origin: state.clone(),
                moves: Vec::with_capacity(JOURNAL_MOVES),
            });
            std::mem::swap(&mut self.live, spare);
        }
        self.live.origin.clone_from(state);
        self.live.moves.clear();
    }
}
