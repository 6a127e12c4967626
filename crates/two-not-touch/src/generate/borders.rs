//! Regions round a fixed solution, and the edit that moves a border by one cell.

use std::rc::Rc;

use metropolis_core::Random;
use puzzle_kit::generate::Design;
use puzzle_kit::{Cell, Marks, Rules};

use crate::puzzle::Puzzle;

/// A region gives up no cell once it is down to this many for each star. Published regions are not
/// bare rows of stars.
const FEWEST_CELLS_PER_STAR: usize = 2;
/// A region gains no cell once it is as large as this many half rows. Published regions are not
/// most of the board.
const MOST_HALF_ROWS: usize = 5;

/// A cell goes over to the region of one of its neighbours.
#[derive(Clone, Copy)]
pub(super) struct Handover {
    site: usize,
    region: u8,
}

#[derive(Clone)]
pub(super) struct Borders {
    /// Its regions keep their numbers as they change, so they are not in the usual order.
    puzzle: Puzzle,
    solution: Rc<Marks>,
}

impl Borders {
    pub(super) fn new(puzzle: Puzzle, solution: Marks) -> Self {
        Self { puzzle, solution: Rc::new(solution) }
    }

    pub(super) fn puzzle(&self) -> &Puzzle {
        &self.puzzle
    }

    /// The puzzle, with its regions numbered in the usual order.
    pub(super) fn finish(self) -> Option<Puzzle> {
        Puzzle::new(self.puzzle.side(), self.puzzle.stars(), self.puzzle.regions).ok()
    }

    /// The length of all borders together.
    pub(super) fn raggedness(&self) -> i32 {
        let (side, regions) = (self.puzzle.side(), &self.puzzle.regions);
        let mut walls = differences(regions, side);
        for row in regions.chunks(side) {
            walls += differences(row, 1);
        }
        walls as i32
    }

    fn size_of(&self, region: u8) -> usize {
        self.puzzle.regions.iter().filter(|&&other| other == region).count()
    }

    /// Whether a cell's region hangs together without it, as far as its eight neighbours show.
    fn can_spare(&self, cell: Cell) -> bool {
        /// Round the cell, from above it, so that the even ones share a side with it.
        const RING: [(isize, isize); 8] =
            [(-1, 0), (-1, 1), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1)];
        let region = self.puzzle.region(cell);
        let is_own = RING.map(|(down, across)| {
            let row = cell.row.wrapping_add_signed(down);
            let column = cell.column.wrapping_add_signed(across);
            self.puzzle.region(Cell::new(row, column)) == region
        });
        // Each group of own neighbours has one last side, from which the ring does not go on.
        let mut groups = 0;
        for side in [0, 2, 4, 6] {
            let goes_on = is_own[side + 1] && is_own[(side + 2) % RING.len()];
            groups += usize::from(is_own[side] && !goes_on);
        }
        groups <= 1
    }
}

/// How many labels differ from the one that is `offset` further on.
fn differences(labels: &[u8], offset: usize) -> usize {
    labels.iter().zip(&labels[offset..]).filter(|(a, b)| a != b).count()
}

impl Design for Borders {
    type Edit = Handover;

    fn suggest(&self, random: &mut Random) -> Option<Handover> {
        let size = self.puzzle.size();
        let site = random.below(size.area());
        let cell = size.cell(site);
        // A cell at the edge has fewer than four, and the draw may then come to nothing.
        let neighbour = size.neighbours(cell).nth(random.below(4))?;
        let (from, to) = (self.puzzle.regions[site], self.puzzle.regions[size.index(neighbour)]);
        let is_possible = from != to
            && !self.solution.is_yes(site)
            && self.can_spare(cell)
            && self.size_of(from) > FEWEST_CELLS_PER_STAR * self.puzzle.stars()
            && self.size_of(to) < MOST_HALF_ROWS * size.rows / 2;
        is_possible.then_some(Handover { site, region: to })
    }

    fn make(&mut self, Handover { site, region }: Handover) {
        self.puzzle.regions[site] = region;
    }
}
