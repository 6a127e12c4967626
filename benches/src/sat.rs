//! The puzzles as one would first hand them to a SAT solver: each rule as clauses, and nothing
//! more. The solver is batsat, through [`Formula`].

use gridlock::Piece;
use puzzle_kit::search::{Cursor, Formula, Literal};
use puzzle_kit::{Cell, Limits, Rules, Size};

use crate::plain::placements;

/// A puzzle that can be written as clauses.
pub trait Encode: Rules {
    /// Adds the rules to a formula that has the clues.
    fn encode<'p>(&'p self, formula: &mut Formula<'p>);

    /// Solves the puzzle and says whether the solution is unique.
    fn is_unique_by_sat(&self) -> bool {
        let mut formula = Formula::new(&self.clues());
        self.encode(&mut formula);
        let mut cursor = formula.into_cursor();
        let limits = Limits::new();
        let has_one = matches!(cursor.next(&limits), Ok(Some(_)));
        has_one && !matches!(cursor.next(&limits), Ok(Some(_)))
    }
}

/// The literals of some cells, in a puzzle that has one site a cell.
fn literals(puzzle: &impl Rules, cells: impl Iterator<Item = Cell>) -> Vec<Literal> {
    cells.map(|cell| Literal::site(puzzle.size().index(cell))).collect()
}

/// For each cell, the sites that are about it.
fn sites_by_cell(puzzle: &impl Rules) -> Vec<Vec<Literal>> {
    let mut sites = vec![Vec::new(); puzzle.size().area()];
    for site in 0..puzzle.clues().sites() {
        for cell in puzzle.cells_of(site) {
            sites[puzzle.size().index(cell)].push(Literal::site(site));
        }
    }
    sites
}

impl Encode for two_not_touch::Puzzle {
    fn encode(&self, formula: &mut Formula<'_>) {
        let size = self.size();
        // Each line and each region has its stars.
        for line in size.lines() {
            formula.exactly(self.stars(), &literals(self, size.cells_in(line)));
        }
        for region in 0..self.side() {
            let cells = size.cells().filter(|&cell| self.region(cell) == Some(region));
            formula.exactly(self.stars(), &literals(self, cells));
        }
        // No two stars touch. Looking only at later cells meets each pair once.
        for cell in size.cells() {
            for (down, across) in [(0, 1), (1, -1), (1, 0), (1, 1)] {
                let next = Cell::new(cell.row + down, cell.column.wrapping_add_signed(across));
                if size.contains(next) {
                    formula
                        .any([!Literal::site(size.index(cell)), !Literal::site(size.index(next))]);
                }
            }
        }
    }
}

impl Encode for not_alone::Puzzle {
    fn encode(&self, formula: &mut Formula<'_>) {
        let size = self.size();
        for line in size.lines() {
            // Half of a line is black, and no circle is alone between two of the other colour.
            let blacks = literals(self, size.cells_in(line));
            formula.exactly(blacks.len() / 2, &blacks);
            for &[before, middle, after] in blacks.array_windows() {
                formula.any([before, !middle, after]);
                formula.any([!before, middle, !after]);
            }
        }
    }
}

impl Encode for traffic_signals::Puzzle {
    fn encode<'p>(&'p self, formula: &mut Formula<'p>) {
        // The loop enters and leaves every cell that is not blocked.
        let edges_by_cell = sites_by_cell(self);
        for (cell, edges) in self.size().cells().zip(&edges_by_cell) {
            formula.exactly(if self.is_blocked(cell) { 0 } else { 2 }, edges);
        }
        // Short loops are cut as they turn up, each by a clause that demands a way out of it.
        formula.object_with(move |candidate| {
            let mut clauses = Vec::new();
            for short_loop in self.faults(candidate) {
                clauses.push(ways_out(short_loop.cells(), self.size(), &edges_by_cell));
            }
            clauses
        });
    }
}

/// The edges that lead from these cells to others.
fn ways_out(cells: &[Cell], size: Size, edges_by_cell: &[Vec<Literal>]) -> Vec<Literal> {
    let mut edges: Vec<Literal> = Vec::new();
    for &cell in cells {
        edges.extend(&edges_by_cell[size.index(cell)]);
    }
    // An edge between two of the cells is listed by both.
    let mut ways_out = Vec::new();
    for &edge in &edges {
        if edges.iter().filter(|&&other| other == edge).count() == 1 {
            ways_out.push(edge);
        }
    }
    ways_out
}

impl Encode for gridlock::Puzzle {
    fn encode(&self, formula: &mut Formula<'_>) {
        // Each cell is covered once, and each piece is placed once.
        for covers in sites_by_cell(self) {
            formula.exactly(1, &covers);
        }
        for piece in Piece::all() {
            let mut places: Vec<Literal> =
                placements(piece).iter().map(|place| Literal::site(place.site())).collect();
            // A square's places are listed twice.
            places.dedup();
            formula.exactly(1, &places);
        }
    }
}
