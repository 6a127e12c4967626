//! Places and directions within a cell.

use std::ops::{Add, Sub};

use super::PITCH;

/// A step down and across the flattened board. A place is the step from its cell's top left corner.
#[derive(Clone, Copy, Default)]
pub(super) struct Offset {
    pub(super) down: f32,
    pub(super) across: f32,
}

impl Offset {
    /// The middle of a cell, in pixels.
    pub(super) const MIDDLE: Self = Self { down: PITCH as f32 / 2.0, across: PITCH as f32 / 2.0 };

    pub(super) fn length(self) -> f32 {
        self.down.hypot(self.across)
    }

    /// How far it goes down or across, whichever is further.
    pub(super) fn longer_part(self) -> f32 {
        self.down.abs().max(self.across.abs())
    }
}

impl Add for Offset {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { down: self.down + other.down, across: self.across + other.across }
    }
}

impl Sub for Offset {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { down: self.down - other.down, across: self.across - other.across }
    }
}
