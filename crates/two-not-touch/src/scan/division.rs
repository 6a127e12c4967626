//! Dividing a board into regions, given the odds that each border lies between two.

use std::collections::BTreeMap;

use puzzle_kit::Cell;
use puzzle_scan::evidence::{CLOSE_CALL, Evidence};

/// A board's cells in regions, and the odds that they were divided by.
#[derive(Clone)]
pub(super) struct Division<'a> {
    pub(super) evidence: &'a Evidence,
    /// Whether the odds are those of a change of colour, and not of a heavy line.
    pub(super) is_by_colour: bool,
    odds: Vec<f32>,
    /// Each cell's region, which is named by the index of some cell.
    labels: Vec<usize>,
}

impl<'a> Division<'a> {
    pub(super) fn by_walls(evidence: &'a Evidence, odds: Vec<f32>) -> Self {
        let mut division = Self { evidence, is_by_colour: false, odds, labels: Vec::new() };
        division.labels = division.sure_chunks(2.0 * CLOSE_CALL);
        // Joining the likeliest pair first lets a long wall outvote one faint stretch of it.
        while let Some(((a, b), _)) = division.weakest_boundary().filter(|&(_, odds)| odds < 0.0) {
            division.join(a, b);
        }
        division
    }

    pub(super) fn by_colours(evidence: &'a Evidence, odds: Vec<f32>) -> Self {
        Self { is_by_colour: true, ..Self::by_walls(evidence, odds) }
    }

    pub(super) fn labels(&self) -> &[usize] {
        &self.labels
    }

    /// Each region's cells, by its label.
    pub(super) fn members(&self) -> BTreeMap<usize, Vec<Cell>> {
        grouped(self.evidence, &self.labels)
    }

    pub(super) fn regions(&self) -> usize {
        self.members().len()
    }

    pub(super) fn join(&mut self, a: usize, b: usize) {
        for label in self.labels.iter_mut().filter(|label| **label == b) {
            *label = a;
        }
    }

    /// How unlikely the division is: minus the logarithm of its probability.
    pub(super) fn cost(&self) -> f32 {
        self.support().map(|(.., odds)| (-odds).exp().ln_1p()).sum()
    }

    /// The cells beside the borders that plainly look otherwise than the division has them.
    pub(super) fn contradicted(&self) -> Vec<Cell> {
        let against = self.support().filter(|&(.., odds)| odds < -CLOSE_CALL);
        against.flat_map(|(a, b, _)| [a, b]).collect()
    }

    /// For each pair of neighbouring regions, the odds that they are two and not one.
    pub(super) fn boundaries(&self) -> BTreeMap<(usize, usize), f32> {
        let mut boundaries = BTreeMap::new();
        for (&(a, b, _), odds) in self.evidence.borders().iter().zip(&self.odds) {
            let (a, b) = (self.label(a), self.label(b));
            if a != b {
                *boundaries.entry((a.min(b), a.max(b))).or_default() += odds;
            }
        }
        boundaries
    }

    /// The division with one more region that goes least against the odds, and how far it does.
    /// Only a cell, or a chunk of cells that surely belong together, is split off.
    pub(super) fn split(&self) -> Option<(Self, f32)> {
        let free_label = (0..self.labels.len()).find(|label| !self.labels.contains(label))?;
        let parts = self.loose_parts().into_iter().map(|part| {
            let odds = self.odds_round(&part).get(&self.label(part[0])).copied().unwrap_or(0.0);
            (part, -odds)
        });
        let (part, against) = parts.min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some((self.moved(&part, free_label), against))
    }

    /// The divisions that put a few cells in a neighbouring region and are nearly as likely, the
    /// likeliest first.
    pub(super) fn near_misses(&self) -> Vec<Self> {
        let mut misses = Vec::new();
        for part in self.loose_parts() {
            let (home, round) = (self.label(part[0]), self.odds_round(&part));
            let Some(leaving) = round.get(&home) else { continue };
            for (&other, joining) in &round {
                if other != home && joining - leaving < CLOSE_CALL {
                    misses.push((joining - leaving, self.moved(&part, other)));
                }
            }
        }
        misses.sort_by(|a, b| a.0.total_cmp(&b.0));
        misses.into_iter().map(|(_, division)| division).collect()
    }

    /// The cells that must change their region to turn this division into another.
    pub(super) fn cells_unlike(&self, other: &Self) -> Vec<Cell> {
        let mut unlike = Vec::new();
        for (first, second) in [(self, other), (other, self)] {
            for cells in first.members().into_values() {
                let alike =
                    |label: usize| cells.iter().filter(|&&c| second.label(c) == label).count();
                let main = cells.iter().map(|&cell| second.label(cell)).max_by_key(|&l| alike(l));
                unlike.extend(cells.iter().filter(|&&cell| Some(second.label(cell)) != main));
            }
        }
        unlike
    }

    pub(super) fn label(&self, cell: Cell) -> usize {
        self.labels[self.evidence.size().index(cell)]
    }

    fn weakest_boundary(&self) -> Option<((usize, usize), f32)> {
        self.boundaries().into_iter().min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// Each border with the odds that it is what the division makes it.
    fn support(&self) -> impl Iterator<Item = (Cell, Cell, f32)> {
        let borders = self.evidence.borders().iter().zip(&self.odds);
        borders.map(|(&(a, b, _), &odds)| {
            (a, b, if self.label(a) == self.label(b) { -odds } else { odds })
        })
    }

    /// Labels for the groups that are joined by borders which are open by more than these odds.
    /// A border counts only if another beside it is open too, so that one gap joins nothing.
    fn sure_chunks(&self, sureness: f32) -> Vec<usize> {
        let size = self.evidence.size();
        let mut is_open = vec![[false; 2]; size.area()];
        let slot = |a: Cell, b: Cell| (size.index(a), usize::from(a.row != b.row));
        for (&(a, b, _), &odds) in self.evidence.borders().iter().zip(&self.odds) {
            is_open[slot(a, b).0][slot(a, b).1] = odds < -sureness;
        }
        // Whether the four cells from this one, two by two, have only open borders between them.
        let is_block = |row: usize, column: usize| {
            let at = size.index(Cell::new(row, column));
            row < size.rows - 1
                && column < size.columns - 1
                && is_open[at] == [true; 2]
                && is_open[at + 1][1]
                && is_open[at + size.columns][0]
        };
        let cut = |&(a, b, _): &(Cell, Cell, _)| {
            let (row, column) = match a.row == b.row {
                true => (a.row.wrapping_sub(1), a.column),
                false => (a.row, a.column.wrapping_sub(1)),
            };
            if is_block(a.row, a.column) || is_block(row, column) { -1.0 } else { 1.0 }
        };
        let cuts: Vec<f32> = self.evidence.borders().iter().map(cut).collect();
        let mut labels = vec![0; size.area()];
        for room in self.evidence.rooms(&cuts) {
            for &cell in &room {
                labels[size.index(cell)] = size.index(room[0]);
            }
        }
        labels
    }

    /// Each cell, and each chunk that no unclear border divides, unless it is a whole region.
    fn loose_parts(&self) -> Vec<Vec<Cell>> {
        let borders = self.evidence.borders().iter().zip(&self.odds);
        let cuts = borders.map(|(&(a, b, _), odds)| match self.label(a) == self.label(b) {
            true => odds + CLOSE_CALL,
            false => 1.0,
        });
        let mut parts = self.evidence.rooms(&cuts.collect::<Vec<_>>());
        parts.retain(|chunk| chunk.len() > 1);
        parts.extend(self.evidence.size().cells().map(|cell| vec![cell]));
        let members = self.members();
        parts.retain(|part| part.len() < members[&self.label(part[0])].len());
        parts
    }

    /// For each region that touches some cells, the summed odds of the borders between them.
    fn odds_round(&self, part: &[Cell]) -> BTreeMap<usize, f32> {
        let mut round = BTreeMap::new();
        let is_in = |cell: Cell| part.binary_search(&cell).is_ok();
        for (&(a, b, _), odds) in self.evidence.borders().iter().zip(&self.odds) {
            if is_in(a) != is_in(b) {
                *round.entry(self.label(if is_in(a) { b } else { a })).or_default() += odds;
            }
        }
        round
    }

    fn moved(&self, part: &[Cell], label: usize) -> Self {
        let mut moved = self.clone();
        for &cell in part {
            moved.labels[self.evidence.size().index(cell)] = label;
        }
        moved
    }
}

fn grouped(evidence: &Evidence, labels: &[usize]) -> BTreeMap<usize, Vec<Cell>> {
    let mut members: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
    for (cell, &label) in evidence.size().cells().zip(labels) {
        members.entry(label).or_default().push(cell);
    }
    members
}
