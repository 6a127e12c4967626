//! A mesh that has been fitted to the picture: how far it reaches, and how well it fits.

use picture_kit::{Point, Pyramid};

use super::SIDES;
use super::quad::Quad;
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
/// The ruled share of a board whose grid lines are all there.
const FULLY_RULED: f32 = 0.78;
/// A quality that print and buttons seldom reach.
const FAIR: f32 = 0.25;
/// What is left of the merit of a lattice that spans a gap, or covers only part of a grid.
const SUSPECT: f64 = 0.3;
/// A picture may be cropped this far into the outer cells, in cells.
const CROPPED: f64 = 0.35;

#[derive(Debug, Clone)]
pub(crate) struct Lattice {
    pub(crate) mesh: Mesh,
    /// Near 1 if there is a line on every border and none elsewhere.
    pub(crate) quality: f32,
    ruled_share: f32,
    /// Whether a heavy line runs all round it, and whether one runs right through it.
    is_framed: bool,
    is_divided: bool,
    /// Whether a line or a change of colour runs all round it.
    pub(crate) is_bounded: bool,
    /// The sides past which the lines run on.
    pub(crate) open_sides: Vec<Side>,
    /// Whether some row or column seems not to belong: the gap between two boards, or print.
    has_stranger: bool,
}

impl Lattice {
    /// The lattice of a mesh that fills an outline, and any larger or smaller one that it may be.
    pub(super) fn in_outline(pyramid: &Pyramid<'_>, mesh: Mesh, budget: &mut Budget) -> Vec<Self> {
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
    ) -> Vec<Self> {
        Fit::new(pyramid, mesh).trimmed(pyramid).and_grown(pyramid, budget)
    }

    /// Notes the lattices that are a complete smaller one and something else, such as print.
    pub(super) fn suspect_overgrown(lattices: &mut [Self]) {
        /// A core has one of these shares of the cells, and then this many times the quality.
        const CORES: [(f32, f32); 2] = [(0.6, 0.9), (0.2, 1.8)];
        let complete: Vec<Self> = lattices.iter().filter(|l| !l.is_suspect()).cloned().collect();
        for lattice in lattices.iter_mut().filter(|lattice| !lattice.is_framed) {
            let is_its_core = |part: &Self| {
                let share = part.mesh.size().area() as f32 / lattice.mesh.size().area() as f32;
                let is_better = |(least, times): (f32, f32)| {
                    share >= least && part.quality > times * lattice.quality
                };
                share < 1.0 && CORES.into_iter().any(is_better) && lattice.surrounds(part)
            };
            lattice.has_stranger |= complete.iter().any(is_its_core);
        }
    }

    pub(crate) fn outline(&self) -> Quad {
        Quad(self.mesh.corners())
    }

    fn is_suspect(&self) -> bool {
        self.has_stranger || !self.open_sides.is_empty()
    }

    /// Whether it needs no second opinion.
    pub(super) fn is_convincing(&self) -> bool {
        self.ruled_share >= FULLY_RULED && self.is_fair()
    }

    /// Whether its rows and columns are beyond doubt, even if some lines are faint.
    pub(crate) fn is_plain(&self) -> bool {
        const PLAIN: f32 = 0.45;
        self.is_convincing() || (self.quality >= PLAIN && self.is_bounded && !self.is_suspect())
    }

    /// Whether a poorer lattice owes its lines to this one, and merely takes in more of the page.
    pub(crate) fn accounts_for(&self, other: &Self) -> bool {
        const WIDER: f64 = 1.15;
        self.is_large()
            && self.quality > other.quality
            && !self.is_suspect()
            && other.outline().area() > WIDER * self.outline().area()
            && other.holds(&self.outline())
            && !other.is_framed
    }

    /// Whether it is neither squared paper nor two boards side by side.
    pub(super) fn is_one_board(&self) -> bool {
        self.is_framed && !self.is_divided
    }

    /// Whether it is too good for a few of its cells to be a board of their own.
    pub(super) fn is_fair(&self) -> bool {
        self.quality >= FAIR && !self.is_suspect()
    }

    /// Whether it has more cells than the boxes of a larger board could pass for.
    pub(super) fn is_large(&self) -> bool {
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

    /// Whether every other line is much fuller, as when a player's loop runs between a grid's lines.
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
            self.has_room(pyramid, side, CROPPED)
                && survey.running_on(side) >= RUNS_ON
                && !is_framed(side)
        };
        Some(Lattice {
            mesh: self.mesh.clone(),
            quality,
            ruled_share: ruled,
            is_bounded: Side::ALL.into_iter().all(|side| {
                survey.drawn_share(side.way(), side.line(size)) >= FULLY_RULED
                    || !self.has_room(pyramid, side, CROPPED)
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
