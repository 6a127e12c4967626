//! Fitting a rough mesh to the picture: onto its lines, and as far as they reach.

use picture_kit::Pyramid;

use super::SIDES;
use super::lattice::Lattice;
use super::smooth::smoothed;
use super::snap::snap;
use super::survey::Survey;
use crate::mesh::{Mesh, Side};

/// A mesh that has not come to rest after this many snaps is on no lattice.
const MOST_SNAPS: usize = 4;
/// A move of no corner further than this, in cells, changes nothing that is seen.
const SETTLED: f64 = 0.05;
/// A mesh may leave the smooth sheet if that centres this share more of its borders on a line.
const PLAINLY_BENT: f32 = 0.06;
/// How much wider than its neighbour a row or column may be, even in a drawing by hand. A mesh of
/// the wrong size can be snapped onto the lines only by more.
const MOST_UNEVEN: f64 = 1.4;
/// The share of the lines that must run on past a side for the board to be thought larger.
pub(super) const RUNS_ON: f32 = 0.45;
/// A board with more than this share of its borders drawn has grid lines.
pub(super) const RULED: f32 = 0.6;
/// The least quality of a board. One with region borders and no grid lines has about 0.15.
pub(super) const LEAST_QUALITY: f32 = 0.03;
/// A picture may be cropped this far into the outer cells, in cells.
pub(super) const CROPPED: f64 = 0.35;

/// The lattice of a mesh that fills an outline, and any larger or smaller one that it may be.
pub(super) fn in_outline(pyramid: &Pyramid<'_>, mesh: Mesh, budget: &mut Budget) -> Vec<Lattice> {
    let fit = Fit::new(pyramid, mesh);
    let Some(lattice) = fit.lattice(pyramid) else { return Vec::new() };
    if !lattice.open_sides.is_empty() {
        return fit.and_grown(pyramid, budget);
    }
    // On a board with grid lines, an outer row that lacks them may be print or buttons.
    if lattice.ruled_share > RULED
        && let Some(trimmed) = fit.trimmed(pyramid).lattice(pyramid)
    {
        return vec![lattice, trimmed];
    }
    vec![lattice]
}

/// The same for a mesh through some tiles, which may miss a row, or take in one of buttons.
pub(super) fn through_tiles(
    pyramid: &Pyramid<'_>,
    mesh: Mesh,
    budget: &mut Budget,
) -> Vec<Lattice> {
    Fit::new(pyramid, mesh).trimmed(pyramid).and_grown(pyramid, budget)
}

/// The cells that may yet be surveyed on a page in order to grow a lattice. A sheet of squared
/// paper would otherwise be grown again from every patch of it.
pub(super) struct Budget(usize);

impl Budget {
    pub(super) fn of_a_page() -> Self {
        /// Enough to grow the largest board from half its size, or a hundred usual ones by a row.
        const CELLS: usize = 40_000;
        Self(CELLS)
    }

    /// Takes some cells out, and says whether any are left.
    fn spend(&mut self, cells: usize) -> bool {
        self.0 = self.0.saturating_sub(cells);
        self.0 > 0
    }
}

/// A mesh with the survey of its lines.
pub(super) struct Fit {
    pub(super) mesh: Mesh,
    pub(super) survey: Survey,
}

impl Fit {
    /// Snaps a rough mesh onto the lines. It stays a smooth sheet unless the lines are plainly not
    /// on one, as on creased paper or in a drawing by hand.
    fn new(pyramid: &Pyramid<'_>, rough: Mesh) -> Self {
        // Snapping and smoothing take turns until the sheet comes to rest.
        let mut smooth = Self::surveyed(pyramid, rough);
        let mut snapped = snap(&smooth.mesh, &smooth.survey);
        for _ in 0..MOST_SNAPS {
            if snapped.unevenness() > MOST_UNEVEN {
                // The uneven mesh is kept, so that the fit is refused for it.
                return Self { mesh: snapped, ..smooth };
            }
            let sheet = smoothed(&snapped);
            if sheet.distance(&smooth.mesh) < SETTLED {
                // So slight a move needs no new survey.
                smooth.mesh = sheet;
                break;
            }
            smooth = Self::surveyed(pyramid, sheet);
            snapped = snap(&smooth.mesh, &smooth.survey);
            if smooth.quality() < LEAST_QUALITY {
                return smooth;
            }
        }

        // If the lines still pull away from the sheet, the mesh that follows them may fit better.
        if snapped.distance(&smooth.mesh) < 2.0 * SETTLED {
            return smooth;
        }
        let bent = Self::surveyed(pyramid, snapped);
        let is_bent = bent.survey.centred_share() > smooth.survey.centred_share() + PLAINLY_BENT;
        if is_bent { bent } else { smooth }
    }

    /// A mesh as it lies, without snapping.
    fn surveyed(pyramid: &Pyramid<'_>, mesh: Mesh) -> Self {
        Self { survey: Survey::new(pyramid, &mesh), mesh }
    }

    /// Whether its rows are about as wide as one another, and its columns too.
    pub(super) fn is_even(&self) -> bool {
        self.mesh.unevenness() <= MOST_UNEVEN
    }

    /// How many rows or columns lie between a side and the opposite one.
    pub(super) fn strips(&self, side: Side) -> usize {
        side.way().strips(self.mesh.size())
    }

    /// The fit without the outer rows and columns that do not belong.
    fn trimmed(mut self, pyramid: &Pyramid<'_>) -> Self {
        let size = self.mesh.size();
        while self.is_even()
            && let Some(side) = self.side_to_trim()
        {
            self = Self::surveyed(pyramid, self.mesh.extended(side, -1));
        }
        // What was cut off may have drawn the rest aside.
        if self.mesh.size() == size { self } else { Self::new(pyramid, self.mesh) }
    }

    fn side_to_trim(&self) -> Option<Side> {
        Side::ALL
            .into_iter()
            .find(|&side| self.strips(side) > *SIDES.start() && self.ends_in_a_stranger(side))
    }

    /// This fit's lattice, and that of the fit grown as far as the lines go.
    fn and_grown(mut self, pyramid: &Pyramid<'_>, budget: &mut Budget) -> Vec<Lattice> {
        let mut lattices = Vec::new();
        if let Some(lattice) = self.lattice(pyramid) {
            lattices.push(lattice);
        }
        let size = self.mesh.size();
        while budget.spend(self.mesh.size().area())
            && let Some(larger) =
                Side::ALL.into_iter().find_map(|side| self.one_more(pyramid, side))
        {
            self = larger;
        }
        if self.mesh.size() != size
            && let Some(grown) = self.lattice(pyramid)
        {
            lattices.push(grown);
        }
        lattices
    }

    /// The fit with one more row or column on a side, if there is one in the picture.
    fn one_more(&self, pyramid: &Pyramid<'_>, side: Side) -> Option<Self> {
        let is_largest = self.strips(side) >= *SIDES.end();
        if is_largest || self.survey.stubs(side) < RUNS_ON {
            return None;
        }
        if !self.mesh.has_room(pyramid, side, 1.0 - CROPPED) {
            return None;
        }
        let larger = Self::new(pyramid, self.mesh.extended(side, 1));
        if larger.is_even() && !larger.ends_in_a_stranger(side) { Some(larger) } else { None }
    }
}
