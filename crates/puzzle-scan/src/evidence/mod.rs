//! What is seen in each cell of a board and on each border, for a puzzle to make sense of.
//!
//! The evidence is soft: amounts and odds, not verdicts. A puzzle knows what must hold, such as the
//! number of its regions, and so can choose better among the explanations.

mod border;
mod circle;
mod odds;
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
        lattices(&pyramid).first().map(|lattice| Self::gather(&pyramid, &lattice.mesh))
    }

    pub(crate) fn gather(pyramid: &Pyramid<'_>, mesh: &Mesh) -> Self {
        let (flat, size) = (Flat::new(pyramid, mesh, PITCH), mesh.size());
        let squares: Vec<_> = size.cells().map(|cell| Square::measure(flat.cell(cell))).collect();
        let ground = |cell| squares[size.index(cell)].ground;
        let between = |(a, b): (Cell, Cell)| {
            let view = match a.row == b.row {
                true => flat.border(Way::Upright, b.column, b.row),
                false => flat.border(Way::Level, b.row, b.column),
            };
            (a, b, Border::measure(view, [ground(a), ground(b)]))
        };
        let frame = Side::ALL.map(|side| {
            let along = 0..side.way().length(size);
            let is_at_edge = !mesh.has_room(pyramid, side, AT_EDGE);
            let views = along.map(|at| flat.border(side.way(), side.line(size), at));
            median(views.map(|view| border::frame_ink(view, is_at_edge)))
        });
        Self { size, borders: size.edges().map(between).collect(), squares, frame }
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
        let inks: [fn(&Border) -> f32; 3] = [|b| b.dark, |b| b.light, |b| b.coloured];
        let mut walls = Vec::new();
        for ink in inks {
            let amounts = self.borders.iter().map(|(a, b, border)| (a.row == b.row, ink(border)));
            let Some(classes) = Classes::of(amounts.clone().map(|(_, amount)| amount)) else {
                continue;
            };
            walls.push(amounts.clone().map(|(_, amount)| classes.odds(amount)).collect());

            // A screen may round upright lines to another width than level ones.
            let of_way = |way| Classes::of(amounts.clone().filter(|a| a.0 == way).map(|a| a.1));
            if let [Some(level), Some(upright)] = [false, true].map(of_way)
                && level.is_unlike(&upright)
            {
                let odds =
                    |(is_upright, amount)| if is_upright { upright } else { level }.odds(amount);
                walls.push(amounts.map(odds).collect());
            }
        }
        walls
    }

    /// The [contrast](Tone::contrast) at which two colours on this board are as likely to be meant
    /// as the same as not. It is higher in a photograph than in a screenshot.
    pub fn same_colour(&self) -> f32 {
        const ON_A_SCREEN: f32 = 0.02;
        const AT_WORST: f32 = 0.1;
        const ABOVE_GRAIN: f32 = 5.0;
        let grain = quantile(self.borders.iter().map(|(.., border)| border.step), PLAIN_SHARE);
        (ABOVE_GRAIN * grain).clamp(ON_A_SCREEN, AT_WORST)
    }

    /// For each border, the odds that the colour changes there.
    pub fn colour_changes(&self) -> Vec<f32> {
        const SURE_RATIO: f32 = 2.2;
        let threshold = self.same_colour();
        self.borders
            .iter()
            .map(|(.., border)| odds_above(border.step, threshold, SURE_RATIO))
            .collect()
    }

    /// The groups of cells that are left when the board is cut at every border whose odds are
    /// above even. The groups and their cells are in reading order.
    pub fn rooms(&self, odds: &[f32]) -> Vec<Vec<Cell>> {
        let mut sets = DisjointSetForest::new(self.size.area());
        for (&(a, b, _), _) in self.borders.iter().zip(odds).filter(|&(_, &odds)| odds <= 0.0) {
            sets.union(self.size.index(a), self.size.index(b));
        }
        let cells_of =
            |indices: Vec<usize>| indices.into_iter().map(|i| self.size.cell(i)).collect();
        let mut rooms: Vec<Vec<Cell>> = sets.trees().into_iter().map(cells_of).collect();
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
        const NEAREST: usize = 3;
        /// What the edge of a shadow may leave of a step.
        const SHADOW: f32 = 0.06;
        let threshold = self.same_colour().max(SHADOW);
        let cuts: Vec<f32> =
            self.borders.iter().map(|(.., border)| border.step - threshold).collect();
        let rooms = self.rooms(&cuts);
        let mut largest = rooms.into_iter().max_by_key(Vec::len).unwrap_or_default();
        let paper_at = |cell: Cell| {
            if largest.contains(&cell) {
                return self.colour_of(&[cell]);
            }
            let nearest = NEAREST.min(largest.len());
            largest.select_nth_unstable_by_key(nearest - 1, |other| other.distance(cell));
            self.colour_of(&largest[..nearest])
        };
        self.size.cells().map(paper_at).collect()
    }

    /// Whether a side's line is much lighter than the frame on the opposite side.
    pub(crate) fn is_lopsided(&self, side: Side) -> bool {
        const MUCH_LIGHTER: f32 = 0.5;
        let opposite = Side::ALL[(side as usize + 2) % 4];
        self.is_framed(opposite)
            && self.frame[side as usize] < MUCH_LIGHTER * self.frame[opposite as usize]
    }

    /// Whether a side has a line that is heavier than the grid's.
    pub(crate) fn is_framed(&self, side: Side) -> bool {
        const HEAVIER: f32 = 1.6;
        const FAINTEST: f32 = 0.01;
        let inks = self.borders.iter().map(|(.., border)| border.dark.max(border.light));
        self.frame[side as usize] > HEAVIER * quantile(inks, PLAIN_SHARE) + FAINTEST
    }
}
