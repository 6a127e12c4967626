//! Regions round a fixed solution, and the edit that moves a border by one cell.

use std::rc::Rc;

use metropolis_core::Random;
use puzzle_kit::generate::Design;
use puzzle_kit::{Cell, Marks, Rules};

use crate::puzzle::Puzzle;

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

    pub(super) fn finish(self) -> Option<Puzzle> {
        Puzzle::new(self.puzzle.side(), self.puzzle.stars(), self.puzzle.regions).ok()
    }

    /// The length of all borders together.
    pub(super) fn raggedness(&self) -> i32 {
        let walls = |offset: usize, cells: &[u8]| {
            cells.iter().zip(&cells[offset..]).filter(|(a, b)| a != b).count()
        };
        let (side, regions) = (self.puzzle.side(), &self.puzzle.regions);
        (walls(side, regions) + regions.chunks(side).map(|row| walls(1, row)).sum::<usize>()) as i32
    }

    fn size_of(&self, region: u8) -> usize {
        self.puzzle.regions.iter().filter(|&&other| other == region).count()
    }

    /// Whether a cell's region hangs together without it, as far as its eight neighbours show.
    fn can_spare(&self, cell: Cell) -> bool {
        /// Round the cell, from above it, so that the even ones share a side with it.
        const RING: [(isize, isize); 8] =
            [(-1, 0), (-1, 1), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1)];
        let is_own = RING.map(|(down, across)| {
            let row = cell.row.wrapping_add_signed(down);
            let other = Cell::new(row, cell.column.wrapping_add_signed(across));
            self.puzzle.region(other) == self.puzzle.region(cell)
        });
        // Each group of own neighbours has one last side, from which the ring does not go on.
        let ends_group =
            |side: usize| is_own[side] && !(is_own[side + 1] && is_own[(side + 2) % 8]);
        [0, 2, 4, 6].into_iter().filter(|&side| ends_group(side)).count() <= 1
    }
}

impl Design for Borders {
    /// A cell, and the region that it joins.
    type Edit = (usize, u8);

    fn suggest(&self, random: &mut Random) -> Option<(usize, u8)> {
        let size = self.puzzle.size();
        let site = random.below(size.area());
        let cell = size.cell(site);
        let neighbour = size.neighbours(cell).nth(random.below(4))?;
        let (from, to) = (self.puzzle.regions[site], self.puzzle.regions[size.index(neighbour)]);
        // Published regions are neither bare rows of stars nor most of the board.
        let is_possible = from != to
            && !self.solution.is_yes(site)
            && self.can_spare(cell)
            && self.size_of(from) > 2 * self.puzzle.stars()
            && self.size_of(to) < 5 * size.rows / 2;
        is_possible.then_some((site, to))
    }

    fn make(&mut self, (site, region): (usize, u8)) {
        self.puzzle.regions[site] = region;
    }
}
