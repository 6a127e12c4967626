//! A choice of arcs, and the two ways of changing it that leave no dead end.

use metropolis_core::Random;

use super::yard::{Leg, Yard};

/// A layout has a bit for each arc, in a fixed number of words so that a move can copy it cheaply.
const WORDS: usize = 24;
const WORD_BITS: usize = u64::BITS as usize;
/// A new track that has found nothing to join after this many arcs is given up.
const LONGEST_NEW_TRACK: usize = 12;

/// The arcs of a yard on which track is laid. No track ends in the open, and where tracks meet they
/// make a plain switch: two branches and a stem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout([u64; WORDS]);

impl Layout {
    /// The most arcs that a yard may have.
    pub(super) const CAPACITY: usize = WORD_BITS * WORDS;

    /// Only the rings around S and F.
    pub(super) fn rings(yard: &Yard) -> Self {
        let mut layout = Self([0; WORDS]);
        for arc in 0..yard.arcs.len() {
            if yard.is_ring(arc) {
                layout.toggle(arc);
            }
        }
        layout
    }

    /// Whether an arc has track.
    pub(super) fn has(&self, arc: usize) -> bool {
        (self.0[arc / WORD_BITS] >> (arc % WORD_BITS)) & 1 == 1
    }

    /// Lays or lifts one arc alone, which may leave a dead end.
    pub(super) fn toggle(&mut self, arc: usize) {
        self.0[arc / WORD_BITS] ^= 1 << (arc % WORD_BITS);
    }

    /// The arcs that have track, in order.
    pub(super) fn arcs(&self) -> impl Iterator<Item = usize> {
        let words = self.0.iter().enumerate();
        words.flat_map(|(index, &word)| set_bits(word).map(move |bit| WORD_BITS * index + bit))
    }

    /// The legs that a train can take after this one.
    pub(super) fn onward(&self, yard: &Yard, leg: Leg) -> impl Iterator<Item = Leg> {
        yard.onward(leg).into_iter().filter(|next| self.has(next.arc()))
    }

    /// Whether a leg ends at a switch, from either side.
    pub(super) fn ends_at_switch(&self, yard: &Yard, leg: Leg) -> bool {
        self.has(yard.beside(leg).arc()) || self.onward(yard, leg).count() == 2
    }

    /// Lays track along a bare arc, and on at random both ways until it meets other track. Returns
    /// whether both ends made a switch. If not, the layout is spoilt.
    #[must_use]
    pub(super) fn lay(&mut self, yard: &Yard, arc: usize, random: &mut Random) -> bool {
        self.toggle(arc);
        let [clockwise, anticlockwise] = Leg::both(arc);
        self.extend(yard, clockwise, random) && self.extend(yard, anticlockwise, random)
    }

    /// Lays track on from the end of a leg. Returns whether it made a switch with other track.
    fn extend(&mut self, yard: &Yard, mut leg: Leg, random: &mut Random) -> bool {
        for _ in 0..LONGEST_NEW_TRACK {
            match self.onward(yard, leg).count() {
                0 => leg = yard.onward(leg)[random.below(2)],
                // Four tracks at one contact would look like a crossing.
                2 if self.has(yard.beside(leg).arc()) => return false,
                _ => return true,
            }
            self.toggle(leg.arc());
        }
        false
    }

    /// Lifts the track from an arc, and all that then leads nowhere.
    pub(super) fn lift(&mut self, yard: &Yard, arc: usize) {
        self.toggle(arc);
        for leg in Leg::both(arc) {
            for next in yard.onward(leg) {
                // The track ahead stays if another branch still runs into it.
                if self.has(next.arc()) && !self.has(yard.beside(leg).arc()) {
                    self.lift(yard, next.arc());
                }
            }
        }
    }
}

/// The places of the ones in a word, lowest first.
fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if word == 0 {
            return None;
        }
        let lowest = word.trailing_zeros() as usize;
        // Subtracting one borrows from the lowest one, so this clears it.
        word &= word - 1;
        Some(lowest)
    })
}
