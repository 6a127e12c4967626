//! A choice of arcs, and the two ways of changing it that leave no dead end.

use metropolis_core::Random;

use super::yard::{Run, Yard};

const WORDS: usize = 24;
/// A new track that has found nothing to join after this many arcs is given up.
const LONGEST_NEW_TRACK: usize = 12;

/// The arcs of a yard on which track is laid. No track ends in the open, and where tracks meet they
/// make a plain switch: two branches and a stem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout([u64; WORDS]);

impl Layout {
    /// The most arcs that a yard may have.
    pub(super) const CAPACITY: usize = 64 * WORDS;

    /// Only the rings around S and F.
    pub(super) fn rings(yard: &Yard) -> Self {
        let mut layout = Self([0; WORDS]);
        (0..yard.arcs.len()).filter(|&arc| yard.is_ring(arc)).for_each(|arc| layout.toggle(arc));
        layout
    }

    pub(super) fn has(&self, arc: usize) -> bool {
        self.0[arc / 64] >> (arc % 64) & 1 == 1
    }

    /// The arcs that have track.
    pub(super) fn arcs(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(index, &word)| {
            let remainders =
                std::iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
            remainders
                .take_while(|&rest| rest != 0)
                .map(move |rest| 64 * index + rest.trailing_zeros() as usize)
        })
    }

    /// The runs that a train can take after this one.
    pub(super) fn onward(&self, yard: &Yard, run: Run) -> impl Iterator<Item = Run> {
        yard.onward(run).into_iter().filter(|next| self.has(next.arc()))
    }

    /// Whether a run ends at a switch, from either side.
    pub(super) fn ends_at_switch(&self, yard: &Yard, run: Run) -> bool {
        self.has(yard.beside(run).arc()) || self.onward(yard, run).count() == 2
    }

    /// Lays track along a bare arc, and on at random both ways until it meets other track.
    /// `None` if it meets none, which leaves the layout spoilt.
    pub(super) fn lay(&mut self, yard: &Yard, arc: usize, random: &mut Random) -> Option<()> {
        self.toggle(arc);
        Run::both(arc).into_iter().try_for_each(|run| self.extend(yard, run, random))
    }

    fn extend(&mut self, yard: &Yard, mut run: Run, random: &mut Random) -> Option<()> {
        for _ in 0..LONGEST_NEW_TRACK {
            match self.onward(yard, run).count() {
                0 => run = yard.onward(run)[random.below(2)],
                // Four tracks at one contact would look like a crossing.
                2 if self.has(yard.beside(run).arc()) => return None,
                _ => return Some(()),
            }
            self.toggle(run.arc());
        }
        None
    }

    /// Lifts the track from an arc, and all that then leads nowhere.
    pub(super) fn lift(&mut self, yard: &Yard, arc: usize) {
        self.toggle(arc);
        for run in Run::both(arc) {
            for next in yard.onward(run) {
                if self.has(next.arc()) && !self.has(yard.beside(run).arc()) {
                    self.lift(yard, next.arc());
                }
            }
        }
    }

    pub(super) fn toggle(&mut self, arc: usize) {
        self.0[arc / 64] ^= 1 << (arc % 64);
    }
}
