//! The reason that a person sees when a unit is short of room.
//!
//! Cells within one 2x2 square all touch, so such a *clump* holds one star at most. The deductions
//! themselves try the ways to place the stars, which is quicker; this finds the clumps afterwards.

use puzzle_kit::explain::Explanation;
use puzzle_kit::phrase::{counted, list};
use puzzle_kit::{Cell, Mark, Size};

type Clump = Vec<Cell>;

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
        let mut best: Option<(Explanation, Vec<Mark>)> = None;
        for mark in marks {
            let cell = self.board.cell(mark.site);
            let found = if mark.value {
                self.lone_cell(cell, marks)
            } else {
                self.overshadowed(cell, marks).or_else(|| self.crowding(cell, *mark))
            };
            let to_beat = best.as_ref().map_or(0, |(_, settled)| settled.len());
            if found.as_ref().is_some_and(|(_, settled)| settled.len() > to_beat) {
                best = found;
            }
        }
        best.map(|(explanation, settled)| explanation.settling(settled))
    }

    fn no_room(&self) -> Option<Explanation> {
        let clumps = fewest_clumps(&self.open, self.need.checked_sub(1)?)?;
        let cause = match clumps.len() {
            0 => format!("all {} cells are settled", self.whose),
            _ => format!("{} open cells make only {}", self.whose, holding_one_each(&clumps)),
        };
        Some(self.explanation(format!("{}, and {cause}", self.needs), clumps))
    }

    /// There are as many clumps as stars, and `cell` is a clump by itself.
    fn lone_cell(&self, cell: Cell, marks: &[Mark]) -> Option<(Explanation, Vec<Mark>)> {
        let mut clumps = fewest_clumps(&self.open_but(|other| other == cell), self.need - 1)?;
        clumps.push(vec![cell]);
        clumps.sort();
        let settled = self.marks_where(marks, |cell| clumps.contains(&vec![cell]));
        let (needs, whose) = (&self.needs, self.whose);
        let explanation = match self.open.len() {
            1 => {
                self.explanation(format!("{needs}, and only one of {whose} cells is open"), vec![])
            }
            open if open == self.need => self
                .explanation(format!("{needs}, and only {open} of {whose} cells are open"), vec![]),
            _ => {
                let division = holding_one_each(&clumps);
                self.explanation(
                    format!("{needs}, and {whose} open cells fall into {division}"),
                    clumps,
                )
            }
        };
        Some((explanation, settled))
    }

    /// One of the stars must lie among the cells that touch `cell`.
    fn overshadowed(&self, cell: Cell, marks: &[Mark]) -> Option<(Explanation, Vec<Mark>)> {
        let near = self.open_but(|other| !touch(cell, other));
        let mut groups = fewest_clumps(&self.open_but(|other| touch(cell, other)), self.need - 1)?;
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
        Some((self.explanation(text, groups), settled))
    }

    /// A star in `cell`, which is one of the area's own, leaves too few clumps for the others.
    fn crowding(&self, cell: Cell, mark: Mark) -> Option<(Explanation, Vec<Mark>)> {
        if !self.open.contains(&cell) {
            return None;
        }
        let rest = self.open_but(|other| other == cell || touch(cell, other));
        let clumps = fewest_clumps(&rest, self.need.checked_sub(2)?)?;
        let effect = match clumps.len() {
            0 => format!("touch all {} other open cells", self.whose),
            _ => format!("leave the other {} only {}", self.need - 1, holding_one_each(&clumps)),
        };
        let text = format!("{}, and one in {cell} would {effect}", self.needs);
        Some((self.explanation(text, clumps), vec![mark]))
    }

    fn open_but(&self, is_left_out: impl Fn(Cell) -> bool) -> Vec<Cell> {
        self.open.iter().copied().filter(|&cell| !is_left_out(cell)).collect()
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

fn divide(cells: &[Cell], most: usize) -> Option<Vec<Clump>> {
    /// The cells of a 2x2 square.
    const LARGEST_CLUMP: usize = 4;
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

fn holding_one_each(clumps: &[Clump]) -> String {
    let which = if clumps.len() == 1 { "which" } else { "each of which" };
    format!("{}, {}, {which} holds one star at most", counted(clumps.len(), "clump"), names(clumps))
}
