//! The puzzle as clauses.
//!
//! The clauses ask for two edges at every cell. That allows several loops, so each candidate with
//! more than one is answered by clauses that open them up.

use puzzle_kit::search::{Formula, Literal};
use puzzle_kit::{Cell, Marks, Size};

use super::feasible::is_feasible;
use crate::edges::{follow, site};
use crate::puzzle::Puzzle;

pub(super) fn formula<'p>(puzzle: &'p Puzzle, marks: &Marks) -> Formula<'p> {
    let size = puzzle.size;
    let mut formula = Formula::new(marks);
    if !is_feasible(puzzle, marks) {
        // Nothing satisfies an empty clause.
        formula.any([]);
        return formula;
    }
    for cell in puzzle.free_cells() {
        let edges: Vec<_> = size.neighbours(cell).map(|other| is_line(size, cell, other)).collect();
        add_two_of(&mut formula, &edges);
    }
    add_sides(&mut formula, puzzle);
    formula.object_with(|candidate| ways_out(puzzle, candidate));
    formula
}

/// That the loop crosses between two neighbours.
fn is_line(size: Size, a: Cell, b: Cell) -> Literal {
    Literal::site(site(size, a, b))
}

/// Requires just two of a cell's edges, of which there are four at most.
fn add_two_of(formula: &mut Formula<'_>, edges: &[Literal]) {
    for left_out in 0..edges.len() {
        let others = edges[..left_out].iter().chain(&edges[left_out + 1..]);
        // Two at least: whichever is left out, one of the others is a line.
        formula.any(others.clone().copied());
        // Two at most: of any three, one is not.
        if edges.len() == 4 {
            formula.any(others.map(|&edge| !edge));
        }
    }
    if edges.len() == 3 {
        formula.any(edges.iter().map(|&edge| !edge));
    }
}

/// For each corner of the grid, that it is inside the loop.
struct Corners {
    size: Size,
    /// The corner at the lower right of each cell.
    inner: Vec<Literal>,
    /// Stands for every corner on the rim of the board, and is false.
    rim: Literal,
}

impl Corners {
    fn new(formula: &mut Formula<'_>, size: Size) -> Self {
        let rim = formula.variable();
        formula.any([!rim]);
        let inner = (0..size.area()).map(|_| formula.variable()).collect();
        Self { size, inner, rim }
    }

    /// The corner at the lower right of a cell, whose row or column may have wrapped below zero.
    fn lower_right(&self, row: usize, column: usize) -> Literal {
        if row < self.size.rows - 1 && column < self.size.columns - 1 {
            self.inner[self.size.index(Cell::new(row, column))]
        } else {
            self.rim
        }
    }
}

/// Each corner of the grid is inside the loop or outside, and an edge is a line just where the
/// corners at its ends differ. The degrees imply this, but a solver cannot see parity unaided.
fn add_sides(formula: &mut Formula<'_>, puzzle: &Puzzle) {
    let size = puzzle.size;
    let corners = Corners::new(formula, size);
    for (a, b) in size.edges() {
        let edge = is_line(size, a, b);
        // Both of the borders that belong to `a` end at its lower right corner.
        let here = corners.lower_right(a.row, a.column);
        let there = if a.row == b.row {
            corners.lower_right(a.row.wrapping_sub(1), a.column)
        } else {
            corners.lower_right(a.row, a.column.wrapping_sub(1))
        };
        for clause in [
            [!edge, here, there],
            [!edge, !here, !there],
            [edge, !here, there],
            [edge, here, !there],
        ] {
            formula.any(clause);
        }
    }
}

/// For each loop that misses some cells, a clause that one of the edges out of it is a line.
fn ways_out(puzzle: &Puzzle, candidate: &Marks) -> Vec<Vec<Literal>> {
    let size = puzzle.size;
    // A loop is known by the first of its cells.
    let mut loop_of = vec![None; size.area()];
    let mut clauses = Vec::new();
    for start in puzzle.free_cells() {
        if loop_of[size.index(start)].is_some() {
            continue;
        }
        let cells = follow(size, candidate, start);
        if cells.len() == puzzle.loop_length() {
            break;
        }
        for &cell in &cells {
            loop_of[size.index(cell)] = Some(start);
        }
        let mut leaving = Vec::new();
        for &cell in &cells {
            for other in size.neighbours(cell) {
                if loop_of[size.index(other)] != Some(start) {
                    leaving.push(is_line(size, cell, other));
                }
            }
        }
        clauses.push(leaving);
    }
    clauses
}
