//! How far to believe that a fitted mesh is a board, alone and beside others.

use std::ops::Range;

use super::quad::Quad;
use crate::mesh::{Mesh, Side};

/// The ruled share of a board whose grid lines are all there.
pub(super) const FULLY_RULED: f32 = 0.78;
/// A quality that print and buttons seldom reach.
const FAIR: f32 = 0.25;
/// What is left of the merit of a lattice that spans a gap, or covers only part of a grid.
const SUSPECT: f64 = 0.3;
/// A board with a few rows of something else round it is still this share of the cells.
const LARGE_CORE: f32 = 0.6;

/// A mesh that lies on the lines of a picture, with the signs for and against its being a board.
#[derive(Debug, Clone)]
pub(crate) struct Lattice {
    pub(crate) mesh: Mesh,
    /// Near 1 if there is a line on every border and none elsewhere.
    pub(crate) quality: f32,
    /// The share of its inner borders that show a line.
    pub(super) ruled_share: f32,
    /// Whether a heavy line runs all round it.
    pub(super) is_framed: bool,
    /// Whether a heavy line runs right through it.
    pub(super) is_divided: bool,
    /// Whether a line or a change of colour runs all round it.
    pub(crate) is_bounded: bool,
    /// The sides past which the lines run on.
    pub(crate) open_sides: Vec<Side>,
    /// Whether some row or column seems not to belong: the gap between two boards, or print.
    pub(super) has_stranger: bool,
}

impl Lattice {
    /// Notes the lattices that are a complete smaller one and something else, such as print.
    pub(super) fn suspect_overgrown(lattices: &mut [Self]) {
        let complete: Vec<Self> =
            lattices.iter().filter(|lattice| !lattice.is_suspect()).cloned().collect();
        for lattice in lattices {
            if !lattice.is_framed && complete.iter().any(|part| lattice.has_core(part)) {
                lattice.has_stranger = true;
            }
        }
    }

    /// Whether a part of it is so good that the rest cannot belong.
    fn has_core(&self, part: &Self) -> bool {
        /// A core has one of these shares of the cells, and then this many times the quality. One
        /// stray row hardly lowers the quality of the whole, and more of them must.
        const CORES: [(f32, f32); 3] = [(0.8, 0.9), (LARGE_CORE, 1.1), (0.2, 1.8)];
        let share = part.mesh.size().area() as f32 / self.mesh.size().area() as f32;
        let is_better = CORES.into_iter().any(|(least_share, times)| {
            share >= least_share && part.quality > times * self.quality
        });
        share < 1.0 && is_better && self.surrounds(part)
    }

    pub(crate) fn outline(&self) -> Quad {
        Quad(self.mesh.corners())
    }

    /// Whether it may have too many rows or columns, or too few.
    fn is_suspect(&self) -> bool {
        self.has_stranger || !self.open_sides.is_empty()
    }

    /// Whether it needs no second opinion.
    pub(super) fn is_convincing(&self) -> bool {
        self.ruled_share >= FULLY_RULED && self.is_fair()
    }

    /// Whether its rows and columns are beyond doubt, even if some lines are faint.
    pub(crate) fn is_plain(&self) -> bool {
        /// This quality makes up for faint lines, if nothing else is amiss.
        const PLAIN: f32 = 0.45;
        self.is_convincing() || (self.quality >= PLAIN && self.is_bounded && !self.is_suspect())
    }

    /// Whether a poorer lattice owes its lines to this one, and merely takes in more of the page.
    pub(crate) fn accounts_for(&self, other: &Self) -> bool {
        /// A lattice with this many times the area takes in more of the page.
        const WIDER: f64 = 1.15;
        let is_better = self.is_large() && !self.is_suspect() && self.quality > other.quality;
        let is_wider = other.outline().area() > WIDER * self.outline().area();
        let is_overgrown =
            (is_wider && !other.is_framed) || (other.has_stranger && self.is_convincing());
        is_better && is_overgrown && other.holds(&self.outline())
    }

    /// Whether it is a good lattice, and an outline is its own or that of some of its cells.
    pub(super) fn explains(&self, outline: &Quad) -> bool {
        /// An outline round this many cells of a grid with no frame may be a board on squared
        /// paper.
        const LEAST_OUTLINED_CELLS: f64 = 20.0;
        if !self.is_large() || !self.is_fair() || !self.holds(outline) {
            return false;
        }
        let pitch = self.mesh.pitch();
        if outline.area() < LEAST_OUTLINED_CELLS * pitch * pitch {
            return true;
        }
        // With lines missing, an outline that differs even slightly may give a better lattice.
        let distance = outline.distance(&self.outline());
        if self.is_convincing() {
            distance < pitch / 2.0 || self.is_one_board()
        } else {
            distance < pitch / 4.0 && self.is_one_board()
        }
    }

    /// Whether another has the same rows and columns, and corners within half a cell of its own.
    pub(super) fn is_twin_of(&self, other: &Self) -> bool {
        other.mesh.size() == self.mesh.size()
            && other.outline().distance(&self.outline()) < self.mesh.pitch() / 2.0
    }

    /// Whether some tiles within it could only be a part of it, and not the board without the
    /// print or buttons that it has taken in.
    pub(super) fn covers_tiles(&self, tiles: &Quad) -> bool {
        /// A stray row or two would bring the quality below this.
        const FLAWLESS: f32 = 0.85;
        let is_minor = tiles.area() < f64::from(LARGE_CORE) * self.outline().area();
        self.is_convincing()
            && self.is_large()
            && self.holds(tiles)
            && (is_minor || self.quality >= FLAWLESS)
    }

    /// Whether it is neither squared paper nor two boards side by side.
    fn is_one_board(&self) -> bool {
        self.is_framed && !self.is_divided
    }

    /// Whether it is too good for a few of its cells to be a board of their own.
    fn is_fair(&self) -> bool {
        self.quality >= FAIR && !self.is_suspect()
    }

    /// Whether it has more cells than the boxes of a larger board could pass for.
    pub(super) fn is_large(&self) -> bool {
        /// Four boxes by four.
        const MOST_BOXES: usize = 16;
        self.mesh.size().area() > MOST_BOXES
    }

    /// How much of the picture it explains. Of lattices that overlap, the highest is tried first.
    pub(super) fn merit(&self) -> f64 {
        let trust = if self.is_suspect() { SUSPECT } else { 1.0 };
        trust * f64::from(self.quality).powi(2) * self.outline().area()
    }

    /// Whether another lattice is a part of this one: within it, and with cells of the same size.
    pub(crate) fn surrounds(&self, part: &Self) -> bool {
        /// The ratios between two pitches that count as the same size.
        const ALIKE: Range<f64> = 0.8..1.25;
        ALIKE.contains(&(part.mesh.pitch() / self.mesh.pitch())) && self.holds(&part.outline())
    }

    /// Whether an outline lies within it, give or take half a cell.
    fn holds(&self, outline: &Quad) -> bool {
        let around = self.outline().widened(self.mesh.pitch() / 2.0);
        outline.0.iter().all(|&corner| around.contains(corner))
    }

    /// Whether either covers the middle of a cell of the other.
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        self.covers_a_cell_of(other) || other.covers_a_cell_of(self)
    }

    fn covers_a_cell_of(&self, other: &Self) -> bool {
        let outline = self.outline();
        other.mesh.size().cells().any(|cell| outline.contains(other.mesh.centre_of(cell)))
    }
}
