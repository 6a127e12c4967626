//! How well two lines line up across the space between them.

use picture_kit::Point;

/// The turns that a train makes to get from one line to another by a straight chord, in degrees
/// clockwise. Turning the same way at both ends is a bend; turning opposite ways is a side step.
#[derive(Clone, Copy)]
pub(super) struct Steering {
    /// Off the first line and into the chord.
    entering: f64,
    /// Off the chord and into the second line.
    leaving: f64,
}

impl Steering {
    /// For a train that runs in these three directions, one after the other.
    pub(super) fn new(before: Point, chord: Point, after: Point) -> Self {
        Self {
            entering: before.angle_to(chord).to_degrees(),
            leaving: chord.angle_to(after).to_degrees(),
        }
    }

    /// The size of the greater turn.
    pub(super) fn sharpest(self) -> f64 {
        self.entering.abs().max(self.leaving.abs())
    }

    pub(super) fn bend(self) -> f64 {
        (self.entering + self.leaving).abs()
    }

    pub(super) fn side_step(self) -> f64 {
        (self.entering - self.leaving).abs()
    }
}
