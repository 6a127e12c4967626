//! What is seen in each cell of a board and on each border, for a puzzle to make sense of.
//!
//! The evidence is soft: amounts and odds, not verdicts. A puzzle knows what must hold, such as the
//! number of its regions, and so can choose better among the explanations.

mod blot;
mod border;
mod circle;
mod odds;
mod offset;
mod oval;
mod rays;
mod square;

use imageproc::union_find::DisjointSetForest;
use picture_kit::{Picture, Pyramid};
use puzzle_kit::{Cell, Size};

pub use self::border::Border;
pub use self::circle::Circle;
use self::odds::Classes;
pub use self::odds::{CLOSE_CALL, SUREST, odds_above};
pub use self::square::{Figure, Square};
use crate::find::lattices;
use crate::flat::Flat;
use crate::mesh::{Mesh, Side, Way};
pub use crate::stats::{median, quantile};
pub use crate::tone::Tone;

/// Pixels to a cell of the flattened board.
const PITCH: usize = 40;
/// A side within this many cells of where the picture ends is at its edge.
const AT_EDGE: f64 = 0.1;
/// At least this share of any board's borders have only a grid line, and one colour on both sides.
const PLAIN_SHARE: f32 = 0.3;

/// All that is seen on one board. Lists of borders are in the order of [`Size::edges`].
#[derive(Debug, Clone)]
pub struct Evidence {
    size: Size,
    squares: Vec<Square>,
    borders: Vec<(Cell, Cell, Border)>,
    /// The ink along each side, in the order of [`Side::ALL`].
    frame: [f32; 4],
}

impl Evidence {
    /// The evidence on the likeliest board in a picture, to see what a puzzle would be given.
    pub fn find(picture: &Picture) -> Option<Self> {
        let pyramid = Pyramid::new(picture);
        let lattices = lattices(&pyramid);
        Some(Self::gather(&pyramid, &lattices.first()?.mesh))
    }

    /// Flattens the board under a mesh, and measures its cells, its borders and its frame.
    pub(crate) fn gather(pyramid: &Pyramid<'_>, mesh: &Mesh) -> Self {
        let size = mesh.size();
        let flat = Flat::new(pyramid, mesh, PITCH);
        let squares: Vec<_> = size.cells().map(|cell| Square::measure(flat.cell(cell))).collect();

        let mut borders = Vec::new();
        for (a, b) in size.edges() {
            // The border is the left side of the second cell, or its top.
            let view = match Way::between(a, b) {
                Way::Upright => flat.border(Way::Upright, b.column, b.row),
                Way::Level => flat.border(Way::Level, b.row, b.column),
            };
            let grounds = [squares[size.index(a)].ground, squares[size.index(b)].ground];
            borders.push((a, b, Border::measure(view, grounds)));
        }

        let frame = Side::ALL.map(|side| {
            let is_at_edge = !mesh.has_room(pyramid, side, AT_EDGE);
            side_ink(&flat, side, is_at_edge)
        });
        Self { size, squares, borders, frame }
    }

    /// The rows and columns.
    pub fn size(&self) -> Size {
        self.size
    }

    /// Each cell with what lies in it, in reading order.
    pub fn squares(&self) -> impl Iterator<Item = (Cell, &Square)> + Clone {
        self.size.cells().zip(&self.squares)
    }

    /// Each pair of neighbouring cells with what lies between them.
    pub fn borders(&self) -> &[(Cell, Cell, Border)] {
        &self.borders
    }

    /// Each way in which the lines of this board may come in two weights, as the odds that each
    /// border is heavy. The ink may be dark, light or coloured.
    pub fn walls(&self) -> Vec<Vec<f32>> {
        let (mut dark, mut light, mut coloured) = (Vec::new(), Vec::new(), Vec::new());
        for (.., border) in &self.borders {
            dark.push(border.dark);
            light.push(border.light);
            coloured.push(border.coloured);
        }

        let mut walls = Vec::new();
        for amounts in [dark, light, coloured] {
            let Some(classes) = Classes::of(&amounts) else { continue };
            walls.push(amounts.iter().map(|&amount| classes.odds(amount)).collect());
            // A screen may round upright lines to another width than level ones.
            if let Some(odds) = self.walls_by_way(&amounts) {
                walls.push(odds);
            }
        }
        walls
    }

    /// The odds that each border is heavy among those that run its own way, given their amounts of
    /// ink. `None` unless the two ways have plainly different weights.
    fn walls_by_way(&self, amounts: &[f32]) -> Option<Vec<f32>> {
        let (mut upright, mut level) = (Vec::new(), Vec::new());
        for (&(a, b, _), &amount) in self.borders.iter().zip(amounts) {
            match Way::between(a, b) {
                Way::Upright => upright.push(amount),
                Way::Level => level.push(amount),
            }
        }
        let (upright, level) = (Classes::of(&upright)?, Classes::of(&level)?);
        if !level.is_unlike(&upright) {
            return None;
        }

        let mut odds = Vec::with_capacity(amounts.len());
        for (&(a, b, _), &amount) in self.borders.iter().zip(amounts) {
            odds.push(match Way::between(a, b) {
                Way::Upright => upright.odds(amount),
                Way::Level => level.odds(amount),
            });
        }
        Some(odds)
    }

    /// The [contrast](Tone::contrast) at which two colours on this board are as likely to be meant
    /// as the same as not. It is higher in a photograph than in a screenshot.
    pub fn same_colour(&self) -> f32 {
        /// The least such contrast, for a picture with no grain at all.
        const ON_A_SCREEN: f32 = 0.02;
        /// The greatest, however grainy the picture is.
        const AT_WORST: f32 = 0.1;
        /// Between those, it is this many times the step at a plain border.
        const ABOVE_GRAIN: f32 = 5.0;
        let grain = quantile(self.steps(), PLAIN_SHARE);
        (ABOVE_GRAIN * grain).clamp(ON_A_SCREEN, AT_WORST)
    }

    /// For each border, the odds that the colour changes there.
    pub fn colour_changes(&self) -> Vec<f32> {
        /// A step of this many times the threshold is beyond doubt.
        const SURE_RATIO: f32 = 2.2;
        let threshold = self.same_colour();
        self.steps().map(|step| odds_above(step, threshold, SURE_RATIO)).collect()
    }

    /// The [step](Border::step) in colour at each border.
    fn steps(&self) -> impl Iterator<Item = f32> {
        self.borders.iter().map(|(.., border)| border.step)
    }

    /// The groups of cells that are left when the board is cut at every border whose odds are
    /// above even. The groups and their cells are in reading order.
    pub fn rooms(&self, odds: &[f32]) -> Vec<Vec<Cell>> {
        let mut sets = DisjointSetForest::new(self.size.area());
        for (&(a, b, _), &odds) in self.borders.iter().zip(odds) {
            if odds <= 0.0 {
                sets.union(self.size.index(a), self.size.index(b));
            }
        }
        let mut rooms: Vec<Vec<Cell>> = Vec::new();
        for indices in sets.trees() {
            rooms.push(indices.into_iter().map(|index| self.size.cell(index)).collect());
        }
        rooms.sort();
        rooms
    }

    /// The usual colour of some cells of the board.
    pub fn colour_of(&self, cells: &[Cell]) -> Tone {
        let squares = cells.iter().filter_map(|&cell| self.squares.get(self.size.index(cell)));
        Tone::median(squares.map(|square| square.ground))
    }

    /// For each cell, the colour that it would have if it were blank: that of the nearest cells in
    /// the board's largest area of one colour. It follows the shadows.
    pub fn paper(&self) -> Vec<Tone> {
        /// The colour is the median of this many cells, so that one odd cell does not set it.
        const NEAREST: usize = 3;
        /// The contrast that the edge of a shadow may leave in a step.
        const SHADOW: f32 = 0.06;
        let threshold = self.same_colour().max(SHADOW);
        let cuts: Vec<f32> = self.steps().map(|step| step - threshold).collect();
        let mut blank = self.rooms(&cuts).into_iter().max_by_key(Vec::len).unwrap_or_default();
        let nearest = NEAREST.min(blank.len());

        let mut paper = Vec::with_capacity(self.size.area());
        for cell in self.size.cells() {
            if blank.contains(&cell) {
                paper.push(self.colour_of(&[cell]));
            } else {
                blank.select_nth_unstable_by_key(nearest - 1, |other| other.distance(cell));
                paper.push(self.colour_of(&blank[..nearest]));
            }
        }
        paper
    }

    /// Whether a side's line is much lighter than the frame on the opposite side.
    pub(crate) fn is_lopsided(&self, side: Side) -> bool {
        /// As a share of the opposite side's ink.
        const MUCH_LIGHTER: f32 = 0.5;
        let opposite = side.opposite();
        self.is_framed(opposite)
            && self.frame[side as usize] < MUCH_LIGHTER * self.frame[opposite as usize]
    }

    /// Whether a side has a line that is heavier than the grid's.
    pub(crate) fn is_framed(&self, side: Side) -> bool {
        /// A frame has this many times the ink of a grid line.
        const HEAVIER: f32 = 1.6;
        /// And it has this much more, in cells of full ink, since the grid may have none.
        const FAINTEST: f32 = 0.01;
        let inks = self.borders.iter().map(|(.., border)| border.dark.max(border.light));
        let grid = quantile(inks, PLAIN_SHARE);
        self.frame[side as usize] > HEAVIER * grid + FAINTEST
    }
}

/// The usual ink of the borders that make up one side of a board.
fn side_ink(flat: &Flat, side: Side, is_at_edge: bool) -> f32 {
    let (way, line) = (side.way(), side.line(flat.size()));
    let places = 0..way.length(flat.size());
    median(places.map(|along| border::frame_ink(flat.border(way, line, along), is_at_edge)))
}
