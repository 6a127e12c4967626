//! The puzzles as one would first hand them to a SAT solver: each rule as clauses, and nothing
//! more. The solver is batsat, through [`Formula`].

use gridlock::Placement;
use puzzle_kit::search::{Cursor, Formula, Literal};
use puzzle_kit::{Cell, Limits, Rules};

/// A puzzle that can be written as clauses.
pub trait Encode: Rules {
    /// Adds the rules to a formula that has the clues.
    fn encode<'p>(&'p self, formula: &mut Formula<'p>);

    /// Solves the puzzle and says whether the solution is unique.
    fn is_unique_by_sat(&self) -> bool {
        let mut formula = Formula::new(&self.clues());
        self.encode(&mut formula);
        let mut cursor = formula.into_cursor();
        std::iter::from_fn(|| cursor.next(&Limits::new()).ok()?).take(2).count() == 1
    }
}

fn literals(puzzle: &impl Rules, cells: impl Iterator<Item = Cell>) -> Vec<Literal> {
    cells.map(|cell| Literal::site(puzzle.size().index(cell))).collect()
}

impl Encode for two_not_touch::Puzzle {
    fn encode(&self, formula: &mut Formula<'_>) {
        let size = self.size();
        size.lines()
            .for_each(|line| formula.exactly(self.stars(), &literals(self, size.cells_in(line))));
        for region in 0..self.side() {
            formula.exactly(
                self.stars(),
                &literals(self, size.cells().filter(|&cell| self.region(cell) == Some(region))),
            );
        }
        for a in size.cells() {
            for (down, across) in [(0, 1), (1, -1), (1, 0), (1, 1)] {
                let b = Cell::new(a.row + down, a.column.wrapping_add_signed(across));
                if size.contains(b) {
                    formula.any([a, b].map(|cell| !Literal::site(size.index(cell))));
                }
            }
        }
    }
}

impl Encode for not_alone::Puzzle {
    fn encode(&self, formula: &mut Formula<'_>) {
        for blacks in self.size().lines().map(|line| literals(self, self.size().cells_in(line))) {
            formula.exactly(blacks.len() / 2, &blacks);
            for three in blacks.windows(3) {
                formula.any([three[0], !three[1], three[2]]);
                formula.any([!three[0], three[1], !three[2]]);
            }
        }
    }
}

/// For each cell, the sites that are about it.
fn sites_by_cell(puzzle: &impl Rules) -> Vec<Vec<Literal>> {
    let mut sites = vec![Vec::new(); puzzle.size().area()];
    for site in 0..puzzle.clues().sites() {
        puzzle
            .cells_of(site)
            .into_iter()
            .for_each(|cell| sites[puzzle.size().index(cell)].push(Literal::site(site)));
    }
    sites
}

impl Encode for traffic_signals::Puzzle {
    /// Short loops are cut as they turn up.
    fn encode<'p>(&'p self, formula: &mut Formula<'p>) {
        let sites = sites_by_cell(self);
        for (cell, edges) in self.size().cells().zip(&sites) {
            formula.exactly(if self.is_blocked(cell) { 0 } else { 2 }, edges);
        }
        formula.object_with(move |candidate| {
            let ways_out = |cells: &[Cell]| {
                let edges: Vec<_> = cells
                    .iter()
                    .flat_map(|&cell| &sites[self.size().index(cell)])
                    .copied()
                    .collect();
                edges
                    .iter()
                    .copied()
                    .filter(|edge| edges.iter().filter(|other| *other == edge).count() == 1)
                    .collect()
            };
            self.faults(candidate).iter().map(|short_loop| ways_out(short_loop.cells())).collect()
        });
    }
}

impl Encode for gridlock::Puzzle {
    fn encode(&self, formula: &mut Formula<'_>) {
        sites_by_cell(self).iter().for_each(|covers| formula.exactly(1, covers));
        for (short, long) in gridlock::Piece::all().map(gridlock::Piece::sides) {
            let at = |cell: usize| {
                [(long, short), (short, long)]
                    .map(|(w, h)| Placement::new(cell % 8 + 1, cell / 8 + 1, w, h))
            };
            let mut places: Vec<_> =
                (0..64).flat_map(at).flatten().map(|place| Literal::site(place.site())).collect();
            places.dedup();
            formula.exactly(1, &places);
        }
    }
}
