//! The signs of a straight line, and how far to believe them.

use std::ops::Range;

use crate::flat::View;
use crate::stats::{greatest, quantile};

/// In levels out of 255: a change of colour that is as likely a rule as not, on a clean screen.
const FAINTEST_LINE: f32 = 3.0;
/// On paper it is this many times the grain.
const ABOVE_GRAIN: f32 = 4.0;
/// This share of any board is plain.
const PLAIN_SHARE: f32 = 0.3;
/// The grain is measured on a sample. A prime step keeps no time with the cells.
const SAMPLE_STEP: usize = 7;

/// How sharply the colour changes at each offset `across`, in a view's mean over a stretch `along`.
/// A line along the stretch, even a dotted one, survives the mean, while grain and slanting strokes
/// fade. Each value spreads to its neighbours, which forgives a slight slant.
///
/// The offsets begin at `first`, and there is one for each place in `out`.
pub(super) fn slopes(view: View<'_>, along: Range<isize>, first: isize, out: &mut [f32]) {
    let last = first + out.len() as isize - 1;
    let mean_at = |offset: isize| view.mean(along.clone(), offset.min(last));
    // A slope is the change from the offset before to the one after, within the two ends.
    let (mut before, mut here) = (mean_at(first), mean_at(first));
    for (slope, offset) in out.iter_mut().zip(first..) {
        let after = mean_at(offset + 1);
        *slope = (after - before).strength();
        (before, here) = (here, after);
    }

    // The spreading is done in place, so each slope is remembered as it was for the next.
    let mut before = 0.0;
    for at in 0..out.len() {
        let here = out[at];
        let after = out.get(at + 1).copied().unwrap_or(0.0);
        out[at] = greatest([before, here, after]);
        before = here;
    }
}

/// Turns slopes into beliefs from 0 to 1, so that a faint rule counts as much as a bold digit.
#[derive(Clone, Copy)]
pub(super) struct Belief {
    /// The slope that is as likely a line as not.
    even_odds: f32,
}

impl Belief {
    /// For a board on which these slopes were measured.
    pub(super) fn among(slopes: &[f32]) -> Self {
        let grain = quantile(slopes.iter().copied().step_by(SAMPLE_STEP), PLAIN_SHARE);
        Self { even_odds: (ABOVE_GRAIN * grain).max(FAINTEST_LINE) }
    }

    /// For a board whose usual line has this slope. Much less is a trace of compression.
    pub(super) fn beside(self, usual_line: f32) -> Self {
        /// A slope with this share of the usual line's is at best as likely a line as not.
        const SHARE_OF_USUAL: f32 = 0.22;
        Self { even_odds: self.even_odds.max(SHARE_OF_USUAL * usual_line) }
    }

    /// The belief that a slope is a line's.
    pub(super) fn of(self, slope: f32) -> f32 {
        slope * slope / (slope * slope + self.even_odds * self.even_odds)
    }
}
