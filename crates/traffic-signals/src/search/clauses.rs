//! The puzzle as clauses.
//!
//! The clauses ask for two edges at every cell. That allows several loops, so each candidate with
//! more than one is answered by clauses that open them up.

use puzzle_kit::Marks;
use puzzle_kit::search::{Formula, Literal};

use super::feasible::is_feasible;
use crate::edges::{follow, site};
use crate::puzzle::Puzzle;

pub(super) fn formula<'p>(puzzle: &'p Puzzle, marks: &Marks) -> Formula<'p> {
    let size = puzzle.size;
    let mut formula = Formula::new(marks);
    if !is_feasible(puzzle, marks) {
        formula.any([]);
        return formula;
    }
    for cell in puzzle.free_cells() {
        let edges: Vec<_> =
            size.neighbours(cell).map(|other| Literal::site(site(size, cell, other))).collect();
        for left_out in 0..edges.len() {
            let others = || {
                edges
                    .iter()
                    .enumerate()
                    .filter(move |&(index, _)| index != left_out)
                    .map(|(_, &edge)| edge)
            };
            formula.any(others());
            if edges.len() == 4 {
                formula.any(others().map(|edge| !edge));
            }
        }
        if edges.len() == 3 {
            formula.any(edges.iter().map(|&edge| !edge));
        }
    }
    add_sides(&mut formula, puzzle);
    formula.object_with(|candidate| ways_out(puzzle, candidate));
    formula
}

/// Each corner of the grid is inside the loop or outside, and an edge is a line just where the
/// corners at its ends differ. The degrees imply this, but a solver cannot see parity unaided.
fn add_sides(formula: &mut Formula<'_>, puzzle: &Puzzle) {
    let size = puzzle.size;
    let outside = formula.variable();
    formula.any([!outside]);
    let inner: Vec<_> = (0..size.area()).map(|_| formula.variable()).collect();
    // The corner at the lower right of a cell.
    let corner = |row: usize, column: usize| {
        if row < size.rows - 1 && column < size.columns - 1 {
            inner[row * size.columns + column]
        } else {
            outside
        }
    };
    for (a, b) in size.edges() {
        let edge = Literal::site(site(size, a, b));
        let here = corner(a.row, a.column);
        let there = if a.row == b.row {
            corner(a.row.wrapping_sub(1), a.column)
        } else {
            corner(a.row, a.column.wrapping_sub(1))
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
    let (mut loop_of, mut clauses) = (vec![None; size.area()], Vec::new());
    for start in puzzle.free_cells() {
        if loop_of[size.index(start)].is_none() {
            let cells = follow(size, candidate, start);
            if cells.len() == puzzle.loop_length() {
                break;
            }
            cells.iter().for_each(|&cell| loop_of[size.index(cell)] = Some(start));
            let edges = cells
                .iter()
                .flat_map(|&cell| size.neighbours(cell).map(move |other| (cell, other)));
            let leaving = edges.filter(|&(_, other)| loop_of[size.index(other)] != Some(start));
            clauses.push(
                leaving.map(|(cell, other)| Literal::site(site(size, cell, other))).collect(),
            );
        }
    }
    clauses
}
