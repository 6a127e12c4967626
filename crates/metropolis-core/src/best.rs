//! Remembering the best state, with few copies of it.
//!
//! While a large system cools, nearly every move sets a record, and a copy for each would cost far
//! more than the steps. So a record is a position in a journal of accepted moves, and the state is
//! rebuilt by replay when somebody asks for it. A full journal is closed, and only the next record
//! copies the state to open another. The size of a state cannot be seen, but a large one sets many
//! records, so the journals lengthen with those. A chain that sets no records makes no copies.

use crate::drift::is_wrong;
use crate::energy::{agree, is_lower};
use crate::model::Model;

/// The most moves that may be noted between calls of [`Best::is_full`].
pub(crate) const LONGEST_BATCH: u64 = 1024;
/// In moves: the first journal fits in the fastest caches.
const SHORTEST_JOURNAL: usize = 4096;
/// A journal holds this many moves for each record so far.
const MOVES_A_RECORD: usize = 16;
/// In moves: this many take far longer than a copy of ten million sites. A still larger system
/// gets one move for each record.
const LONGEST_JOURNAL: usize = 1 << 21;
/// A large state near its optimum sets few records. So journals also double once this many have
/// been needed in quick succession.
const STREAK: u32 = 16;
/// In moves: a shorter journal, or one with no record, may seem to replay by chance.
const SHORTEST_PROOF: usize = 64;

/// Whether moves can be made again on a copy.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Replay {
    Untested,
    Works,
    /// Every record is copied.
    Fails,
}

/// The lowest energy of a chain, and a way back to the state that had it.
pub(crate) struct Best<M: Model> {
    energy: M::Energy,
    /// With the first `lead` of the moves, the best state. `None` if nobody will ask for it.
    origin: Option<M::State>,
    /// The journal.
    moves: Vec<M::Move>,
    lead: usize,
    /// Whether the rest of the moves lead on to the present state.
    is_open: bool,
    /// The moves that the open journal may hold.
    capacity: usize,
    replay: Replay,
    records: usize,
    /// Up by one for each journal that is needed soon after the last, and down for each other.
    streak: u32,
    /// The moves that were noted and are no longer held.
    dropped: u64,
    /// The counts of moves noted at the last copy, and at the last record unless a jump followed.
    copied_at: u64,
    record_at: Option<u64>,
}

impl<M: Model> Best<M> {
    pub(crate) fn new(model: &M, state: &M::State, energy: M::Energy) -> Self {
        let best = Self::copying(state, energy);
        // A move of no size must be kept somewhere else.
        if model.is_replayable() && size_of::<M::Move>() > 0 {
            Self { replay: Replay::Untested, is_open: true, ..best }
        } else {
            best
        }
    }

    /// One that keeps no journal.
    pub(crate) fn copying(state: &M::State, energy: M::Energy) -> Self {
        Self { origin: Some(state.clone()), ..Self::energy_only(energy) }
    }

    /// One that keeps no state at all.
    pub(crate) fn energy_only(energy: M::Energy) -> Self {
        Self {
            energy,
            origin: None,
            moves: Vec::with_capacity(SHORTEST_JOURNAL),
            lead: 0,
            is_open: false,
            capacity: SHORTEST_JOURNAL,
            replay: Replay::Fails,
            records: 0,
            streak: 0,
            dropped: 0,
            copied_at: 0,
            record_at: Some(0),
        }
    }

    #[inline(always)]
    pub(crate) fn energy(&self) -> M::Energy {
        self.energy
    }

    /// A count that rises by one with each accepted move.
    #[inline(always)]
    pub(crate) fn moves_noted(&self) -> u64 {
        self.dropped + self.moves.len() as u64
    }

    #[inline(always)]
    pub(crate) fn note(&mut self, step: M::Move) {
        self.moves.push(step);
    }

    /// Notes that the present state is the best so far, and says whether it must be
    /// [copied](Self::copy) before the next move.
    #[inline(always)]
    pub(crate) fn record(&mut self, energy: M::Energy) -> bool {
        self.energy = energy;
        self.records += 1;
        self.record_at = Some(self.moves_noted());
        if self.is_open {
            self.lead = self.moves.len();
        }
        !self.is_open && self.origin.is_some()
    }

    /// Notes that the present state's energy was recomputed.
    pub(crate) fn correct(&mut self, present: &M::State, energy: M::Energy) {
        if self.is_present() {
            self.energy = energy;
        } else if is_lower(energy, self.energy) && self.record(energy) {
            self.copy(present);
        }
    }

    /// Notes that the chain is now at `present`, however it got there.
    pub(crate) fn jump(&mut self, present: &M::State, energy: M::Energy) {
        self.close();
        self.record_at = None;
        self.correct(present, energy);
    }

    /// Whether it must be [closed](Self::close) before another batch.
    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        // A closed journal still takes moves, which spares the step a test, and soon drops them.
        let limit = if self.is_open { self.capacity } else { self.lead + SHORTEST_JOURNAL };
        self.moves.len() + LONGEST_BATCH as usize > limit
    }

    /// Drops the moves since the record. A journal on probation must have passed its test.
    pub(crate) fn close(&mut self) {
        if self.is_on_probation() && self.lead > 0 && self.moves.len() >= SHORTEST_PROOF {
            self.replay = Replay::Works;
        }
        self.is_open = false;
        self.drop_moves_after(self.lead);
    }

    #[inline]
    pub(crate) fn is_on_probation(&self) -> bool {
        self.is_open && self.replay == Replay::Untested
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.moves.is_empty()
    }

    /// The state that the open journal starts from, unless its moves lead to the energies of the
    /// record and of the present.
    pub(crate) fn origin_unless_replayable(
        &self,
        model: &M,
        present: &M::State,
        peak: f64,
    ) -> Option<M::State> {
        if self.is_empty() {
            return None;
        }
        let origin = self.origin.as_ref()?;
        let (to_record, to_present) = self.moves.split_at(self.lead);
        // States cannot be compared, so they are known by their energies.
        let mut twin = origin.clone();
        replay(model, &mut twin, to_record);
        if !is_wrong(self.energy, model.energy(&twin), peak) {
            replay(model, &mut twin, to_present);
            if agree(model.energy(&twin), model.energy(present), 0.0) {
                return None;
            }
        }
        Some(origin.clone())
    }

    /// The best state, given the chain's present one.
    pub(crate) fn state(&self, model: &M, present: &M::State) -> M::State {
        match &self.origin {
            Some(origin) if !self.is_present() => {
                let mut state = origin.clone();
                replay(model, &mut state, &self.moves[..self.lead]);
                state
            }
            _ => present.clone(),
        }
    }

    /// Whether the chain has not moved since its record.
    pub(crate) fn is_present(&self) -> bool {
        self.record_at == Some(self.moves_noted())
    }

    /// Makes the present state the origin, and opens a journal from it unless replay fails.
    #[inline(never)]
    pub(crate) fn copy(&mut self, present: &M::State) {
        let Some(origin) = &mut self.origin else { return };
        origin.clone_from(present);
        self.lead = 0;
        if self.replay != Replay::Fails {
            let is_soon = self.moves_noted() - self.copied_at < 2 * self.capacity as u64;
            self.streak = if is_soon { self.streak + 1 } else { self.streak.saturating_sub(1) };
            self.capacity = self.next_capacity();
            self.is_open = true;
            self.copied_at = self.moves_noted();
            self.drop_moves_after(0);
        }
    }

    /// The length of a new journal: the more that the state seems to cost to copy, the longer.
    fn next_capacity(&self) -> usize {
        let doubling = 2_usize.saturating_pow(self.streak.saturating_sub(STREAK));
        let for_streak = SHORTEST_JOURNAL.saturating_mul(doubling);
        let for_records = self.records.saturating_mul(MOVES_A_RECORD);
        for_streak.max(for_records).min(LONGEST_JOURNAL.max(self.records))
    }

    fn drop_moves_after(&mut self, kept: usize) {
        self.dropped += (self.moves.len() - kept) as u64;
        self.moves.truncate(kept);
    }
}

fn replay<M: Model>(model: &M, state: &mut M::State, moves: &[M::Move]) {
    for &step in moves {
        model.apply(state, step);
    }
}
