//! The puzzle as clauses.
//!
//! Stars are counted by 2x2 clumps and not by cells, and pairs of lines are counted too. Neither is
//! needed for correctness, but together they make 21x21 boards several times faster.

use puzzle_kit::search::{Formula, Literal};
use puzzle_kit::{Line, Marks, Rules, Size};

use crate::cells::{Cells, Layout};
use crate::puzzle::Puzzle;

pub(super) fn formula<const WORDS: usize>(puzzle: &Puzzle, marks: &Marks) -> Formula<'static> {
    let size = puzzle.size();
    let layout = Layout::<WORDS>::new(puzzle);
    let mut formula = Formula::new(marks);
    // No two stars touch.
    for a in 0..size.area() {
        for b in layout.around(a).sites().filter(|&b| a < b) {
            formula.any([!Literal::site(a), !Literal::site(b)]);
        }
    }
    // Each unit has its stars.
    for &unit in &layout.units {
        require(&mut formula, puzzle.stars(), &clumps(&layout, unit));
    }
    // Each two neighbouring lines have twice as many.
    for line in [Line::Row, Line::Column] {
        for first in 0..puzzle.side() - 1 {
            let squares = squares::<WORDS>(size, [line(first), line(first + 1)]);
            require(&mut formula, 2 * puzzle.stars(), &squares);
        }
    }
    formula
}

/// Divides some cells into clumps.
fn clumps<const WORDS: usize>(layout: &Layout<WORDS>, mut rest: Cells<WORDS>) -> Vec<Cells<WORDS>> {
    let mut clumps = Vec::new();
    while let Some(clump) = layout.first_clump(rest) {
        clumps.push(clump);
        rest -= clump;
    }
    clumps
}

/// Divides two neighbouring lines into 2x2 squares. On an odd side, the last is half of one.
fn squares<const WORDS: usize>(size: Size, lines: [Line; 2]) -> Vec<Cells<WORDS>> {
    let mut squares = vec![Cells::NONE; size.rows.div_ceil(2)];
    for line in lines {
        for (position, cell) in size.cells_in(line).enumerate() {
            squares[position / 2] |= Cells::only(size.index(cell));
        }
    }
    squares
}

/// Requires a star in exactly `stars` of the clumps.
fn require<const WORDS: usize>(formula: &mut Formula<'_>, stars: usize, clumps: &[Cells<WORDS>]) {
    let mut literals = Vec::with_capacity(clumps.len());
    for clump in clumps {
        // A new variable holds if, and only if, one of the clump's cells has a star.
        let has_star = formula.variable();
        formula.any(clump.sites().map(Literal::site).chain([!has_star]));
        for site in clump.sites() {
            formula.any([!Literal::site(site), has_star]);
        }
        literals.push(has_star);
    }
    formula.exactly(stars, &literals);
}
