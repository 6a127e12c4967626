//! Nooks, and the tables that say which shapes can fill one.

use super::shapes::{SHAPES, Shape, ShapeSet};
use crate::cell_set::{CELLS, CellSet};
use crate::pieces::{Placement, SIDE};

/// The longest side of a piece, in cells. A shape that fills a nook lies within a square *window*
/// of this side, which has the nook in one corner.
const REACH: usize = 5;
/// The ways for the cells in one row of a window to be free or not.
const ROW_PATTERNS: usize = 1 << REACH;
const CORNERS: usize = 4;

/// A corner of a rectangle: 0 is the lower left, plus 1 on the right, plus 2 at the top.
#[derive(Clone, Copy)]
struct Corner(usize);

impl Corner {
    #[inline(always)]
    fn new(is_right: bool, is_top: bool) -> Self {
        Self(usize::from(is_right) | usize::from(is_top) << 1)
    }

    /// How many bits on it lies from the lower left cell of a rectangle.
    #[inline(always)]
    const fn offset(self, (width, height): (usize, usize)) -> usize {
        (self.0 % 2) * (width - 1) + (self.0 / 2) * SIDE * (height - 1)
    }

    /// The same for a window.
    #[inline(always)]
    const fn offset_in_window(self) -> usize {
        self.offset((REACH, REACH))
    }
}

/// A nook, with the shapes that are yet to be tried in it.
///
/// It is packed so that the least is the tightest: from the top, the number of shapes that it began
/// with, the corner, the cell, and the shapes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Nook(u64);

impl Nook {
    /// Stands for no nook, and is looser than any.
    pub(super) const UNCHOSEN: Self = Self(u64::MAX);
    const CELL_SHIFT: u32 = u32::BITS;
    const CORNER_SHIFT: u32 = Self::CELL_SHIFT + CELLS.ilog2();
    const COUNT_SHIFT: u32 = Self::CORNER_SHIFT + CORNERS.ilog2();

    #[inline(always)]
    fn new(corner: Corner, cell: usize, shapes: ShapeSet) -> Self {
        let count = u64::from(shapes.count()) << Self::COUNT_SHIFT;
        let place = ((corner.0 * CELLS) | cell) as u64;
        Self(count | place << Self::CELL_SHIFT | u64::from(shapes.mask()))
    }

    #[inline(always)]
    fn corner(self) -> Corner {
        Corner((self.0 >> Self::CORNER_SHIFT) as usize % CORNERS)
    }

    #[inline(always)]
    fn cell(self) -> usize {
        (self.0 >> Self::CELL_SHIFT) as usize % CELLS
    }

    #[inline(always)]
    fn shapes(self) -> ShapeSet {
        ShapeSet::from_mask(self.0 as u32)
    }

    #[inline(always)]
    pub(super) fn is_spent(self) -> bool {
        self.shapes().is_empty()
    }

    /// Takes out the last of the shapes, and returns its placement in the nook.
    #[inline(always)]
    pub(super) fn next(&mut self) -> Option<Placement> {
        let shape = self.shapes().last()?;
        self.0 ^= shape.mask();
        let origin = self.cell() - self.corner().offset(shape.extent());
        Some(shape.piece().at(origin % SIDE, origin / SIDE, shape.is_standing()))
    }
}

/// For each corner and cell, the shapes that may lie with that corner there.
#[derive(Clone)]
pub(super) struct Allowed([[ShapeSet; CELLS]; CORNERS]);

impl Allowed {
    /// Every placement that stays on the board.
    pub(super) fn all() -> Self {
        Self(ON_BOARD)
    }

    pub(super) fn forbid(&mut self, placement: Placement) {
        let shape = Shape::of(placement);
        let origin = placement.origin();
        for (corner, at_cell) in self.0.iter_mut().enumerate() {
            at_cell[origin + Corner(corner).offset(shape.extent())].remove(shape);
        }
    }

    /// The nook among the `free` cells that the fewest of the `loose` shapes can fill.
    #[inline(always)]
    pub(super) fn tightest_nook(&self, free: CellSet, loose: ShapeSet) -> Nook {
        let by_left_wall = free.walled_on_left();
        let on_floor = free.walled_below();
        let nooks =
            free & (by_left_wall | free.walled_on_right()) & (on_floor | free.walled_above());
        let mut tightest = Nook::UNCHOSEN;
        for cell in nooks.bits() {
            let corner = Corner::new((!by_left_wall).contains(cell), (!on_floor).contains(cell));
            // Where the window is off the board, it matters only to shapes that are not allowed.
            let window = free.rows_from(cell.wrapping_sub(corner.offset_in_window()));
            // The remainder changes nothing, but spares a bounds check.
            let mut shapes = loose.intersection(self.0[corner.0][cell % CELLS]);
            for (row, unblocked) in UNBLOCKED[corner.0].iter().enumerate() {
                shapes = shapes.intersection(unblocked[usize::from(window[row]) % ROW_PATTERNS]);
            }
            tightest = tightest.min(Nook::new(corner, cell, shapes));
        }
        tightest
    }
}

/// [`shapes_on_board`] for each corner and cell.
static ON_BOARD: [[ShapeSet; CELLS]; CORNERS] = {
    let mut table = [[ShapeSet::EMPTY; _]; _];
    let mut corner = 0;
    while corner < CORNERS {
        let mut cell = 0;
        while cell < CELLS {
            table[corner][cell] = shapes_on_board(Corner(corner), cell);
            cell += 1;
        }
        corner += 1;
    }
    table
};

/// The shapes that stay on the board with a corner at `cell`.
const fn shapes_on_board(corner: Corner, cell: usize) -> ShapeSet {
    let mut shapes = ShapeSet::EMPTY;
    let mut index = 0;
    while index < SHAPES {
        let shape = Shape::nth(index);
        let (width, height) = shape.extent();
        let within_reach =
            CellSet::rectangle(corner.offset((width, height)), SIDE + 1 - width, SIDE + 1 - height);
        // A square that could also stand would have each of its solutions found twice.
        let is_twin = shape.is_standing() && width == height;
        if within_reach.contains(cell) && !is_twin {
            shapes.insert(shape);
        }
        index += 1;
    }
    shapes
}

/// [`shapes_unblocked`] for each corner, row of the window, and pattern of free cells in that row.
static UNBLOCKED: [[[ShapeSet; ROW_PATTERNS]; REACH]; CORNERS] = {
    let mut table = [[[ShapeSet::EMPTY; _]; _]; _];
    let mut corner = 0;
    while corner < CORNERS {
        let mut row = 0;
        while row < REACH {
            let mut free = 0;
            while free < ROW_PATTERNS {
                table[corner][row][free] = shapes_unblocked(Corner(corner), row, free as u8);
                free += 1;
            }
            row += 1;
        }
        corner += 1;
    }
    table
};

/// The shapes that, pushed into a corner of the window, need only the `free` cells of one row.
const fn shapes_unblocked(corner: Corner, row: usize, free: u8) -> ShapeSet {
    let mut shapes = ShapeSet::EMPTY;
    let mut index = 0;
    while index < SHAPES {
        let shape = Shape::nth(index);
        let (width, height) = shape.extent();
        let origin = corner.offset_in_window() - corner.offset((width, height));
        let needed = CellSet::rectangle(origin, width, height).rows_from(0)[row];
        if needed & !free == 0 {
            shapes.insert(shape);
        }
        index += 1;
    }
    shapes
}
