//! Fitting a rough mesh to the picture: onto its lines, and as far as they reach.

use picture_kit::Pyramid;

use super::SIDES;
use super::lattice::{FULLY_RULED, Lattice};
use super::smooth::smoothed;
use super::survey::Survey;
use crate::mesh::{Mesh, Side, Way};
use crate::stats::{mean, median};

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
const RUNS_ON: f32 = 0.45;
/// A row or column belongs to a ruled board if it is ruled this much as fully as the rest.
const BELONGS: f32 = 0.55;
/// A board with more than this share of its borders drawn has grid lines.
const RULED: f32 = 0.6;
/// The least quality of a board. One with region borders and no grid lines has about 0.15.
const LEAST_QUALITY: f32 = 0.03;
/// A picture may be cropped this far into the outer cells, in cells.
const CROPPED: f64 = 0.35;

/// The lattice of a mesh that fills an outline, and any larger or smaller one that it may be.
pub(super) fn in_outline(pyramid: &Pyramid<'_>, mesh: Mesh, budget: &mut Budget) -> Vec<Lattice> {
    let fit = Fit::new(pyramid, mesh);
    match fit.lattice(pyramid) {
        Some(lattice) if !lattice.open_sides.is_empty() => fit.and_grown(pyramid, budget),
        Some(lattice) if lattice.ruled_share > RULED => {
            [lattice].into_iter().chain(fit.trimmed(pyramid).lattice(pyramid)).collect()
        }
        Some(lattice) => vec![lattice],
        None => Vec::new(),
    }
}

/// The same for a mesh through some tiles, which may miss a row, or take in one of buttons.
pub(super) fn through_tiles(
    pyramid: &Pyramid<'_>,
    mesh: Mesh,
    budget: &mut Budget,
) -> Vec<Lattice> {
    Fit::new(pyramid, mesh).trimmed(pyramid).and_grown(pyramid, budget)
}

/// Whether one line has so much more ink than another that it is a frame.
fn is_frame(ink: f32, other: f32) -> bool {
    const HEAVIER: f32 = 1.5;
    /// In pixels of the survey.
    const LEAST_MORE: f32 = 0.3;
    ink > HEAVIER * other + LEAST_MORE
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

    fn spend(&mut self, cells: usize) -> bool {
        self.0 = self.0.saturating_sub(cells);
        self.0 > 0
    }
}

/// A mesh with the survey of its lines.
struct Fit {
    mesh: Mesh,
    survey: Survey,
}

impl Fit {
    /// Snaps a rough mesh onto the lines. It stays a smooth sheet unless the lines are plainly not
    /// on one, as on creased paper or in a drawing by hand.
    fn new(pyramid: &Pyramid<'_>, rough: Mesh) -> Self {
        let mut smooth = Self::surveyed(pyramid, rough);
        let mut snapped = smooth.survey.snap(&smooth.mesh);
        for _ in 0..MOST_SNAPS {
            if snapped.unevenness() > MOST_UNEVEN {
                return Self { mesh: snapped, ..smooth };
            }
            let sheet = smoothed(&snapped);
            if sheet.distance(&smooth.mesh) < SETTLED {
                smooth.mesh = sheet;
                break;
            }
            smooth = Self::surveyed(pyramid, sheet);
            snapped = smooth.survey.snap(&smooth.mesh);
            if smooth.quality() < LEAST_QUALITY {
                return smooth;
            }
        }
        if snapped.distance(&smooth.mesh) < 2.0 * SETTLED {
            return smooth;
        }
        let bent = Self::surveyed(pyramid, snapped);
        let is_bent = bent.survey.centred_share() > smooth.survey.centred_share() + PLAINLY_BENT;
        if is_bent { bent } else { smooth }
    }

    fn surveyed(pyramid: &Pyramid<'_>, mesh: Mesh) -> Self {
        Self { survey: Survey::new(pyramid, &mesh), mesh }
    }

    /// Squaring favours a lattice over its halving, which has every line of it and as many empty.
    fn quality(&self) -> f32 {
        self.survey.ruled_share().powi(2) - self.survey.astray_share()
    }

    /// Whether the outermost row or column on a side is not ruled like the rest, or lies outside a
    /// frame.
    fn ends_in_a_stranger(&self, side: Side) -> bool {
        let survey = &self.survey;
        survey.ruling_at(side) < BELONGS * (survey.ruled_share() - survey.astray_share())
            || self.is_outside_frame(side)
    }

    /// The ink of the line that is so many in from a side.
    fn weight(&self, side: Side, inwards: usize) -> f32 {
        let strips = side.way().strips(self.mesh.size());
        self.survey.weight(side.way(), if side.is_first() { inwards } else { strips - inwards })
    }

    /// The ink of the usual line that runs the same way as a side.
    fn grid_weight(&self, side: Side) -> f32 {
        median((1..side.way().strips(self.mesh.size())).map(|inwards| self.weight(side, inwards)))
    }

    /// Whether every other line is much fuller, as when a player's loop runs between a grid's
    /// lines.
    fn is_a_halving(&self) -> bool {
        const MUCH_FULLER: f32 = 0.25;
        Way::BOTH.into_iter().all(|way| {
            let strips = way.strips(self.mesh.size());
            let drawn = |first| {
                mean((first..strips).step_by(2).map(|line| self.survey.drawn_share(way, line)))
            };
            strips.is_multiple_of(2)
                && strips / 2 > *SIDES.start()
                && drawn(2) > drawn(1) + MUCH_FULLER
        })
    }

    /// Whether a line as heavy as a frame runs through the board, the same way as a side.
    fn is_divided(&self, side: Side) -> bool {
        let grid = self.grid_weight(side);
        (1..side.way().strips(self.mesh.size())).any(|line| is_frame(self.weight(side, line), grid))
    }

    /// Whether the next line in from a side is a frame, like that on the far side.
    fn is_outside_frame(&self, side: Side) -> bool {
        let far_side = side.way().strips(self.mesh.size());
        let frame = self.weight(side, 1).min(self.weight(side, far_side));
        is_frame(frame, self.weight(side, 0)) && is_frame(frame, self.grid_weight(side))
    }

    fn trimmed(mut self, pyramid: &Pyramid<'_>) -> Self {
        let can_spare =
            |fit: &Self, side: Side| side.way().strips(fit.mesh.size()) > *SIDES.start();
        let size = self.mesh.size();
        while self.mesh.unevenness() <= MOST_UNEVEN
            && let Some(side) = Side::ALL
                .into_iter()
                .find(|&side| can_spare(&self, side) && self.ends_in_a_stranger(side))
        {
            self = Self::surveyed(pyramid, self.mesh.extended(side, -1));
        }
        // What was cut off may have drawn the rest aside.
        if self.mesh.size() == size { self } else { Self::new(pyramid, self.mesh) }
    }

    /// This fit's lattice, and that of the fit grown as far as the lines go.
    fn and_grown(mut self, pyramid: &Pyramid<'_>, budget: &mut Budget) -> Vec<Lattice> {
        let (mut lattices, size) = (Vec::from_iter(self.lattice(pyramid)), self.mesh.size());
        while budget.spend(self.mesh.size().area())
            && let Some(larger) =
                Side::ALL.into_iter().find_map(|side| self.one_more(pyramid, side))
        {
            self = larger;
        }
        if self.mesh.size() != size {
            lattices.extend(self.lattice(pyramid));
        }
        lattices
    }

    /// The fit with one more row or column on a side, if there is one in the picture.
    fn one_more(&self, pyramid: &Pyramid<'_>, side: Side) -> Option<Self> {
        let is_largest = side.way().strips(self.mesh.size()) >= *SIDES.end();
        if is_largest || self.survey.stubs(side) < RUNS_ON {
            return None;
        }
        if !self.mesh.has_room(pyramid, side, 1.0 - CROPPED) {
            return None;
        }
        let larger = Self::new(pyramid, self.mesh.extended(side, 1));
        (larger.mesh.unevenness() <= MOST_UNEVEN && !larger.ends_in_a_stranger(side))
            .then_some(larger)
    }

    fn lattice(&self, pyramid: &Pyramid<'_>) -> Option<Lattice> {
        let (size, survey) = (self.mesh.size(), &self.survey);
        let ruled = survey.ruled_share();
        let quality = self.quality();
        let is_even = self.mesh.unevenness() <= MOST_UNEVEN;
        if quality < LEAST_QUALITY || !is_even || size.rows.min(size.columns) < *SIDES.start() {
            return None;
        }
        let is_bare = |way: Way| {
            (0..way.length(size)).any(|along| survey.ruling(way, along) < (1.0 - BELONGS) * ruled)
        };
        let is_framed = |side| is_frame(self.weight(side, 0), self.grid_weight(side));
        let is_open = |&side: &Side| {
            // A player's line between the grid's would make the second look like print.
            let runs_on = survey.stubs(side) >= FULLY_RULED || survey.running_on(side) >= RUNS_ON;
            self.mesh.has_room(pyramid, side, CROPPED) && runs_on && !is_framed(side)
        };
        Some(Lattice {
            mesh: self.mesh.clone(),
            quality,
            ruled_share: ruled,
            is_bounded: Side::ALL.into_iter().all(|side| {
                survey.drawn_share(side.way(), side.line(size)) >= FULLY_RULED
                    || !self.mesh.has_room(pyramid, side, CROPPED)
            }),
            is_framed: Side::ALL.into_iter().all(is_framed),
            is_divided: [Side::Top, Side::Left].into_iter().any(|side| self.is_divided(side)),
            open_sides: Side::ALL.into_iter().filter(is_open).collect(),
            has_stranger: self.is_a_halving()
                || (ruled > RULED && Way::BOTH.into_iter().any(is_bare))
                || Side::ALL.into_iter().any(|side| self.is_outside_frame(side)),
        })
    }
}
