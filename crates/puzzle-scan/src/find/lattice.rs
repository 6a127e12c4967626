//! A mesh that has been fitted to the picture: how far it reaches, and how well it fits.

use picture_kit::{Point, Pyramid};

use super::SIDES;
use super::quad::Quad;
use super::survey::Survey;
use crate::mesh::{Mesh, Side, Way};

/// The first snap finds the lines, and the second, which sees them straight, their middles.
const SNAPS: usize = 2;
/// A snap that moves no corner further than this, in cells, needs no other after it.
const SETTLED: f64 = 0.07;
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
/// What is left of the merit of a lattice that spans a gap, or covers only part of a grid.
const SUSPECT: f64 = 0.3;
/// A picture may be cropped this far into the outer cells, in cells.
const CROPPED: f64 = 0.35;

#[derive(Debug, Clone)]
pub(crate) struct Lattice {
    pub(crate) mesh: Mesh,
    /// Near 1 if there is a line on every border and none elsewhere.
    pub(crate) quality: f32,
    /// The sides past which the lines run on.
    pub(crate) open_sides: Vec<Side>,
    /// Whether it is ruled but for some row or column, as two boards side by side would be.
    has_gap: bool,
}

impl Lattice {
    /// The lattice of a mesh that fills an outline, and the larger one that it is part of, if any.
    pub(super) fn in_outline(pyramid: &Pyramid<'_>, mesh: Mesh) -> Vec<Self> {
        let fit = Fit::new(pyramid, mesh);
        let Some(lattice) = fit.lattice(pyramid) else { return Vec::new() };
        if lattice.open_sides.is_empty() {
            return vec![lattice];
        }
        let larger = fit.grown(pyramid).lattice(pyramid);
        let larger = larger.filter(|larger| larger.mesh.size() != lattice.mesh.size());
        larger.into_iter().chain([lattice]).collect()
    }

    /// The lattice of a mesh through some tiles, which may miss a row, or take in one of buttons.
    pub(super) fn through_tiles(pyramid: &Pyramid<'_>, mesh: Mesh) -> Option<Self> {
        Fit::new(pyramid, mesh).trimmed(pyramid).grown(pyramid).lattice(pyramid)
    }

    pub(crate) fn outline(&self) -> Quad {
        Quad(self.mesh.corners())
    }

    /// How much of the picture it explains. Of lattices that overlap, the highest is tried first.
    pub(super) fn merit(&self) -> f64 {
        let trust = if self.has_gap || !self.open_sides.is_empty() { SUSPECT } else { 1.0 };
        trust * f64::from(self.quality) * self.outline().area()
    }

    /// Whether another lattice is a part of this one: within it, and with cells of the same size.
    pub(crate) fn surrounds(&self, part: &Self) -> bool {
        const ALIKE: std::ops::Range<f64> = 0.8..1.25;
        ALIKE.contains(&(part.mesh.pitch() / self.mesh.pitch())) && self.holds(&part.outline())
    }

    pub(super) fn holds(&self, outline: &Quad) -> bool {
        let around = self.outline().widened(self.mesh.pitch() / 2.0);
        outline.0.iter().all(|&corner| around.contains(corner))
    }

    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        let covers = |a: &Self, b: &Self| {
            let outline = a.outline();
            b.mesh.size().cells().any(|cell| outline.contains(b.mesh.centre_of(cell)))
        };
        covers(self, other) || covers(other, self)
    }
}

/// A mesh with the survey of its lines.
struct Fit {
    mesh: Mesh,
    survey: Survey,
}

impl Fit {
    fn new(pyramid: &Pyramid<'_>, mut mesh: Mesh) -> Self {
        let mut survey = Survey::new(pyramid, &mesh);
        for _ in 0..SNAPS {
            let snapped = survey.snap(&mesh);
            let has_moved = snapped.distance(&mesh) > SETTLED;
            mesh = snapped;
            if !has_moved || mesh.unevenness() > MOST_UNEVEN {
                break;
            }
            survey = Survey::new(pyramid, &mesh);
        }
        Self { mesh, survey }
    }

    fn ends_in_a_stranger(&self, side: Side) -> bool {
        self.survey.ruling_at(side) < BELONGS * self.survey.ruled_share()
    }

    fn trimmed(mut self, pyramid: &Pyramid<'_>) -> Self {
        let can_spare =
            |fit: &Self, side: Side| side.way().strips(fit.mesh.size()) > *SIDES.start();
        while let Some(side) = Side::ALL
            .into_iter()
            .find(|&side| can_spare(&self, side) && self.ends_in_a_stranger(side))
        {
            self.mesh = self.mesh.extended(side, -1);
            self.survey = Survey::new(pyramid, &self.mesh);
        }
        self
    }

    fn grown(mut self, pyramid: &Pyramid<'_>) -> Self {
        while let Some(larger) = Side::ALL.into_iter().find_map(|side| self.one_more(pyramid, side))
        {
            self = larger;
        }
        self
    }

    /// The fit with one more row or column on a side, if there is one in the picture.
    fn one_more(&self, pyramid: &Pyramid<'_>, side: Side) -> Option<Self> {
        let is_largest = side.way().strips(self.mesh.size()) >= *SIDES.end();
        if is_largest || self.survey.running_on(side) < RUNS_ON {
            return None;
        }
        if !self.has_room(pyramid, side, 1.0 - CROPPED) {
            return None;
        }
        let larger = Self::new(pyramid, self.mesh.extended(side, 1));
        (larger.mesh.unevenness() <= MOST_UNEVEN && !larger.ends_in_a_stranger(side))
            .then_some(larger)
    }

    /// Whether the picture goes on for some cells past the middle of a side.
    fn has_room(&self, pyramid: &Pyramid<'_>, side: Side, cells: f64) -> bool {
        let size = self.mesh.size();
        let across = if side.is_first() { -cells } else { side.line(size) as f64 + cells };
        let along = side.way().length(size) as f64 / 2.0;
        let Point { x, y } = match side.way() {
            Way::Upright => self.mesh.at(across, along),
            Way::Level => self.mesh.at(along, across),
        };
        let (width, height) = pyramid.level(0).dimensions();
        (0.0..width.into()).contains(&x) && (0.0..height.into()).contains(&y)
    }

    fn lattice(&self, pyramid: &Pyramid<'_>) -> Option<Lattice> {
        let (size, survey) = (self.mesh.size(), &self.survey);
        let ruled = survey.ruled_share();
        // Squaring favours a lattice over its halving, which has every line of it and as many empty.
        let quality = ruled * ruled - survey.astray_share();
        let is_even = self.mesh.unevenness() <= MOST_UNEVEN;
        if quality < LEAST_QUALITY || !is_even || size.rows.min(size.columns) < *SIDES.start() {
            return None;
        }
        let is_bare = |way: Way| {
            (0..way.length(size)).any(|along| survey.ruling(way, along) < (1.0 - BELONGS) * ruled)
        };
        let is_open = |&side: &Side| {
            self.has_room(pyramid, side, CROPPED) && survey.running_on(side) >= RUNS_ON
        };
        Some(Lattice {
            mesh: self.mesh.clone(),
            quality,
            open_sides: Side::ALL.into_iter().filter(is_open).collect(),
            has_gap: ruled > RULED && Way::BOTH.into_iter().any(is_bare),
        })
    }
}
