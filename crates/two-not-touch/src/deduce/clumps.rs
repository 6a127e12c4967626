//! The reason that a person sees when a unit is short of room.
//!
//! Cells within one 2x2 square all touch, so such a *clump* holds one star at most. The deductions
//! themselves try the ways to place the stars, which is quicker; this finds the clumps afterwards.

use puzzle_kit::explain::Explanation;
use puzzle_kit::phrase::{counted, list};
use puzzle_kit::{Cell, Mark, Size};

/// The cells of a 2x2 square.
pub(super) const LARGEST_CLUMP: usize = 4;

type Clump = Vec<Cell>;

/// An explanation, and the marks that it accounts for.
struct Argument {
    explanation: Explanation,
    settled: Vec<Mark>,
}

/// A unit, or two lines together, that must still take some stars.
pub(super) struct Area {
    pub(super) board: Size,
    /// How the argument begins, such as "row 3 needs 2 stars".
    pub(super) needs: String,
    /// "its" or "their".
    pub(super) whose: &'static str,
    pub(super) need: usize,
    pub(super) cells: Vec<Cell>,
    /// In reading order.
    pub(super) open: Vec<Cell>,
}

impl Area {
    /// The argument for as many of `marks` as one will cover, or with no marks for why the stars do
    /// not fit. A ring of cells can have less room than its clumps show, and then there is none.
    pub(super) fn argue(&self, marks: &[Mark]) -> Option<Explanation> {
        if marks.is_empty() {
            return self.no_room();
        }
        let mut best: Option<Argument> = None;
        for mark in marks {
            let cell = self.board.cell(mark.site);
            let found = if mark.value {
                self.lone_cell(cell, marks)
            } else {
                self.overshadowed(cell, marks).or_else(|| self.crowding(cell, *mark))
            };
            let to_beat = best.as_ref().map_or(0, |best| best.settled.len());
            if let Some(found) = found
                && found.settled.len() > to_beat
            {
                best = Some(found);
            }
        }
        let Argument { explanation, settled } = best?;
        Some(explanation.settling(settled))
    }

    /// There are fewer clumps than stars.
    fn no_room(&self) -> Option<Explanation> {
        let clumps = fewest_clumps(&self.open, self.need.checked_sub(1)?)?;
        let cause = match clumps.len() {
            0 => format!("all {} cells are settled", self.whose),
            _ => format!("{} open cells make only {}", self.whose, holding_one_each(&clumps)),
        };
        Some(self.explanation(format!("{}, and {cause}", self.needs), clumps))
    }

    /// There are as many clumps as stars, and `cell` is a clump by itself.
    fn lone_cell(&self, cell: Cell, marks: &[Mark]) -> Option<Argument> {
        let mut clumps = fewest_clumps(&self.open_where(|other| other != cell), self.need - 1)?;
        clumps.push(vec![cell]);
        clumps.sort();
        let settled = self.marks_where(marks, |cell| clumps.contains(&vec![cell]));
        let (needs, whose) = (&self.needs, self.whose);
        let open = self.open.len();
        // Where every open cell is needed, there is no call to speak of clumps.
        let (cause, shown) = if open == 1 {
            (format!("only one of {whose} cells is open"), Vec::new())
        } else if open == self.need {
            (format!("only {open} of {whose} cells are open"), Vec::new())
        } else {
            (format!("{whose} open cells fall into {}", holding_one_each(&clumps)), clumps)
        };
        let explanation = self.explanation(format!("{needs}, and {cause}"), shown);
        Some(Argument { explanation, settled })
    }

    /// One of the stars must lie among the cells that touch `cell`.
    fn overshadowed(&self, cell: Cell, marks: &[Mark]) -> Option<Argument> {
        // That is so if the cells that do not touch it have too few clumps for all the stars.
        let (near, far): (Vec<Cell>, Vec<Cell>) =
            self.open.iter().partition(|&&other| touch(cell, other));
        let mut groups = fewest_clumps(&far, self.need - 1)?;
        let settled = self.marks_where(marks, |cell| near.iter().all(|&other| touch(cell, other)));
        let (needs, place) = (&self.needs, name(&near));
        let placed = match &groups[..] {
            [] => format!("{needs}, which must go in {place}"),
            [one] if one.len() == 1 => {
                format!("{needs}, and {} gives one at most, which puts a star in {place}", one[0])
            }
            [one] => format!(
                "{needs}, and the clump {} holds one at most, which puts a star in {place}",
                name(one)
            ),
            several => format!(
                "{needs}, and the clumps {} hold one each at most, which puts a star in {place}",
                names(several)
            ),
        };
        let all = match near.len() {
            1 => "it",
            2 => "both",
            _ => "them all",
        };
        let text = format!("{placed} and rules out what touches {all}");
        groups.push(near);
        Some(Argument { explanation: self.explanation(text, groups), settled })
    }

    /// A star in `cell`, which is one of the area's own, leaves too few clumps for the others.
    fn crowding(&self, cell: Cell, mark: Mark) -> Option<Argument> {
        if !self.open.contains(&cell) {
            return None;
        }
        let rest = self.open_where(|other| other != cell && !touch(cell, other));
        let clumps = fewest_clumps(&rest, self.need.checked_sub(2)?)?;
        let effect = match clumps.len() {
            0 => format!("touch all {} other open cells", self.whose),
            _ => format!("leave the other {} only {}", self.need - 1, holding_one_each(&clumps)),
        };
        let text = format!("{}, and one in {cell} would {effect}", self.needs);
        Some(Argument { explanation: self.explanation(text, clumps), settled: vec![mark] })
    }

    fn open_where(&self, holds: impl Fn(Cell) -> bool) -> Vec<Cell> {
        self.open.iter().copied().filter(|&cell| holds(cell)).collect()
    }

    fn marks_where(&self, marks: &[Mark], holds: impl Fn(Cell) -> bool) -> Vec<Mark> {
        marks.iter().copied().filter(|mark| holds(self.board.cell(mark.site))).collect()
    }

    fn explanation(&self, text: String, groups: Vec<Clump>) -> Explanation {
        Explanation::new(text, self.cells.iter().copied()).with_groups(groups)
    }
}

fn touch(a: Cell, b: Cell) -> bool {
    a != b && a.row.abs_diff(b.row) <= 1 && a.column.abs_diff(b.column) <= 1
}

/// The fewest clumps that `cells` fall into, if `most` are enough.
fn fewest_clumps(cells: &[Cell], most: usize) -> Option<Vec<Clump>> {
    (0..=most).find_map(|count| divide(cells, count))
}

/// Divides `cells`, which are in reading order, into `most` clumps or fewer.
fn divide(cells: &[Cell], most: usize) -> Option<Vec<Clump>> {
    let Some(first) = cells.first() else { return Some(Vec::new()) };
    if cells.len() > LARGEST_CLUMP * most {
        return None;
    }
    // No cell is above the first, so its square lies below it, to the right or to the left.
    for left in [first.column, first.column.saturating_sub(1)] {
        let (clump, rest): (Clump, Vec<Cell>) = cells.iter().partition(|cell| {
            cell.row <= first.row + 1 && (left..=left + 1).contains(&cell.column)
        });
        if let Some(mut clumps) = divide(&rest, most - 1) {
            clumps.insert(0, clump);
            return Some(clumps);
        }
    }
    None
}

/// A clump as a choice among its cells: `r1c1/r1c2`.
fn name(clump: &[Cell]) -> String {
    clump.iter().map(Cell::to_string).collect::<Vec<_>>().join("/")
}

fn names(clumps: &[Clump]) -> String {
    list(clumps.iter().map(|clump| name(clump)))
}

/// Such as "2 clumps, r1c1/r1c2 and r1c4, each of which holds one star at most".
fn holding_one_each(clumps: &[Clump]) -> String {
    let which = if clumps.len() == 1 { "which" } else { "each of which" };
    format!("{}, {}, {which} holds one star at most", counted(clumps.len(), "clump"), names(clumps))
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use proptest::prelude::*;
    use puzzle_kit::{Explain, Limits, Rules};

    use super::*;
    use crate::testing::{check, tight_puzzles};

    fn fits_in_a_square(clump: &[Cell]) -> bool {
        let are_near =
            |a: &Cell, b: &Cell| a.row.abs_diff(b.row) <= 1 && a.column.abs_diff(b.column) <= 1;
        clump.iter().all(|a| clump.iter().all(|b| are_near(a, b)))
    }

    #[test]
    fn the_clumps_of_a_hint_hold_one_star_at_most() {
        let clumps = AtomicUsize::new(0);
        check(16, tight_puzzles(), |puzzle| {
            for hint in puzzle.hints(&puzzle.clues(), &Limits::new()) {
                let hint = hint.unwrap();
                // Besides clumps, a hint may point at the cells that are left to hold a star.
                let mut groups = hint.reason().groups().to_vec();
                if hint.to_string().contains("rules out what touches") {
                    groups.pop();
                }
                for clump in groups {
                    prop_assert!(fits_in_a_square(&clump), "{}\n{}", hint, puzzle);
                    clumps.fetch_add(1, Ordering::Relaxed);
                }
            }
            Ok(())
        });
        assert!(clumps.into_inner() > 50);
    }
}
