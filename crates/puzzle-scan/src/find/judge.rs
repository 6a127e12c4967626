//! Judging a fitted mesh: how well it is ruled, whether it is framed, and where it really ends.

use picture_kit::Pyramid;

use super::SIDES;
use super::fit::{CROPPED, Fit, LEAST_QUALITY, RULED, RUNS_ON};
use super::lattice::{FULLY_RULED, Lattice};
use crate::mesh::{Side, Way};
use crate::stats::{mean, median};

/// A row or column belongs to a ruled board if it is ruled this much as fully as the rest.
const BELONGS: f32 = 0.55;

impl Fit {
    /// The lattice with all that is to be said of it. `None` if it cannot be a board.
    pub(super) fn lattice(&self, pyramid: &Pyramid<'_>) -> Option<Lattice> {
        let size = self.mesh.size();
        let quality = self.quality();
        if quality < LEAST_QUALITY
            || !self.is_even()
            || size.rows.min(size.columns) < *SIDES.start()
        {
            return None;
        }
        let ruled_share = self.survey.ruled_share();
        let has_stranger = Way::BOTH.into_iter().all(|way| self.is_a_halving(way))
            || self.has_bare_strip(ruled_share)
            || Side::ALL.into_iter().any(|side| self.is_outside_frame(side));
        Some(Lattice {
            mesh: self.mesh.clone(),
            quality,
            ruled_share,
            is_bounded: Side::ALL.into_iter().all(|side| self.is_bounded(pyramid, side)),
            is_framed: Side::ALL.into_iter().all(|side| self.is_framed(side)),
            is_divided: self.is_divided(Side::Top) || self.is_divided(Side::Left),
            open_sides: Side::ALL.into_iter().filter(|&side| self.is_open(pyramid, side)).collect(),
            has_stranger,
        })
    }

    /// Near 1 if there is a line on every border and none elsewhere.
    pub(super) fn quality(&self) -> f32 {
        // Squaring favours a lattice over its halving, which has all its lines and as many empty.
        self.survey.ruled_share().powi(2) - self.survey.astray_share()
    }

    /// Whether the outermost row or column on a side is not ruled like the rest, or lies outside a
    /// frame.
    pub(super) fn ends_in_a_stranger(&self, side: Side) -> bool {
        let usual = self.survey.ruled_share() - self.survey.astray_share();
        self.survey.ruling_at(side) < BELONGS * usual || self.is_outside_frame(side)
    }

    /// Whether a board with grid lines has a row or column with few, as in the gap between two
    /// boards.
    fn has_bare_strip(&self, ruled_share: f32) -> bool {
        if ruled_share <= RULED {
            return false;
        }
        for way in Way::BOTH {
            for along in 0..way.length(self.mesh.size()) {
                if self.survey.ruling(way, along) < (1.0 - BELONGS) * ruled_share {
                    return true;
                }
            }
        }
        false
    }

    /// Whether every other line of a way is much fuller, as when a player's loop runs between a
    /// grid's lines.
    fn is_a_halving(&self, way: Way) -> bool {
        /// The grid's own lines are drawn for this share more of their length.
        const MUCH_FULLER: f32 = 0.25;
        let strips = way.strips(self.mesh.size());
        if !strips.is_multiple_of(2) || strips / 2 <= *SIDES.start() {
            return false;
        }
        let drawn_share = |line| self.survey.drawn_share(way, line);
        let even = mean((2..strips).step_by(2).map(drawn_share));
        let odd = mean((1..strips).step_by(2).map(drawn_share));
        even > odd + MUCH_FULLER
    }

    /// Whether a line is drawn along a side, or the picture ends there.
    fn is_bounded(&self, pyramid: &Pyramid<'_>, side: Side) -> bool {
        self.survey.drawn_share(side.way(), side.line(self.mesh.size())) >= FULLY_RULED
            || !self.mesh.has_room(pyramid, side, CROPPED)
    }

    /// Whether the lines run on past a side that has no frame.
    fn is_open(&self, pyramid: &Pyramid<'_>, side: Side) -> bool {
        // A player's line between the grid's would make the second look like print.
        let runs_on =
            self.survey.stubs(side) >= FULLY_RULED || self.survey.running_on(side) >= RUNS_ON;
        runs_on && self.mesh.has_room(pyramid, side, CROPPED) && !self.is_framed(side)
    }

    fn is_framed(&self, side: Side) -> bool {
        is_frame(self.weight(side, 0), self.grid_weight(side))
    }

    /// Whether a line as heavy as a frame runs through the board, the same way as a side.
    fn is_divided(&self, side: Side) -> bool {
        let grid = self.grid_weight(side);
        (1..self.strips(side)).any(|inwards| is_frame(self.weight(side, inwards), grid))
    }

    /// Whether the next line in from a side is a frame, like that on the far side.
    fn is_outside_frame(&self, side: Side) -> bool {
        let far_side = self.strips(side);
        let frame = self.weight(side, 1).min(self.weight(side, far_side));
        is_frame(frame, self.weight(side, 0)) && is_frame(frame, self.grid_weight(side))
    }

    /// The ink of the line that is so many in from a side.
    fn weight(&self, side: Side, inwards: usize) -> f32 {
        let line = if side.is_first() { inwards } else { self.strips(side) - inwards };
        self.survey.weight(side.way(), line)
    }

    /// The ink of the usual line that runs the same way as a side.
    fn grid_weight(&self, side: Side) -> f32 {
        median((1..self.strips(side)).map(|inwards| self.weight(side, inwards)))
    }
}

/// Whether one line has so much more ink than another that it is a frame.
fn is_frame(ink: f32, other: f32) -> bool {
    /// A frame has this many times the ink.
    const HEAVIER: f32 = 1.5;
    /// And it has this much more, in pixels of the survey, since the other may have none.
    const LEAST_MORE: f32 = 0.3;
    ink > HEAVIER * other + LEAST_MORE
}
