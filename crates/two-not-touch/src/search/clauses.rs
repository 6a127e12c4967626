//! The puzzle as clauses.
//!
//! Stars are counted by 2x2 clumps and not by cells, and pairs of lines are counted too. Neither is
//! needed for correctness, but together they make 21x21 boards several times faster.

use puzzle_kit::search::{Formula, Literal};
use puzzle_kit::{Line, Marks, Rules};

use crate::cells::{Cells, Layout};
use crate::puzzle::Puzzle;

pub(super) fn formula<const WORDS: usize>(puzzle: &Puzzle, marks: &Marks) -> Formula<'static> {
    let (layout, size) = (Layout::<WORDS>::new(puzzle), puzzle.size());
    let mut formula = Formula::new(marks);
    for a in 0..size.area() {
        for b in layout.around(a).sites().filter(|&b| a < b) {
            formula.any([!Literal::site(a), !Literal::site(b)]);
        }
    }
    for mut rest in layout.units.iter().copied() {
        let clumps =
            std::iter::from_fn(|| layout.first_clump(rest).inspect(|&clump| rest -= clump));
        require(&mut formula, puzzle.stars(), clumps);
    }
    for line in [Line::Row, Line::Column] {
        for first in 0..puzzle.side() - 1 {
            let pairs = (0..puzzle.side())
                .flat_map(|at| [first, first + 1].map(|of| size.index(line(of).cell(at))));
            let sites: Vec<_> = pairs.collect();
            let squares =
                sites.chunks(4).map(|square| square.iter().copied().collect::<Cells<WORDS>>());
            require(&mut formula, 2 * puzzle.stars(), squares);
        }
    }
    formula
}

/// Requires a star in exactly `stars` of the clumps.
fn require<const WORDS: usize>(
    formula: &mut Formula<'_>,
    stars: usize,
    clumps: impl Iterator<Item = Cells<WORDS>>,
) {
    let has_star = |clump: Cells<WORDS>| {
        let any = formula.variable();
        formula.any(clump.sites().map(Literal::site).chain([!any]));
        clump.sites().for_each(|site| formula.any([!Literal::site(site), any]));
        any
    };
    let literals: Vec<_> = clumps.map(has_star).collect();
    formula.exactly(stars, &literals);
}
