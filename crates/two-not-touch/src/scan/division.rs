//! Dividing a board into regions, given the odds that each border lies between two.

use std::collections::BTreeMap;

use puzzle_kit::Cell;
use puzzle_scan::evidence::{CLOSE_CALL, Evidence};

use super::chunks::sure_chunks;

/// A board's cells in regions, and the odds that they were divided by.
#[derive(Clone)]
pub(super) struct Division<'a> {
    pub(super) evidence: &'a Evidence,
    /// Whether the odds are those of a change of colour, and not of a heavy line.
    pub(super) is_by_colour: bool,
    /// For each border, the odds that it lies between two regions.
    odds: Vec<f32>,
    /// Each cell's region, which is named by the index of some cell.
    labels: Vec<usize>,
}

/// A division that differs from another by a few cells.
pub(super) struct Variant<'a> {
    pub(super) division: Division<'a>,
    /// The odds against the change.
    pub(super) against: f32,
}

/// The border between two cells, with the odds that it lies between two regions.
struct BorderOdds {
    a: Cell,
    b: Cell,
    odds: f32,
}

impl<'a> Division<'a> {
    /// The likeliest division, given the odds that each border is heavy.
    pub(super) fn by_walls(evidence: &'a Evidence, odds: Vec<f32>) -> Self {
        let labels = sure_chunks(evidence, &odds);
        let mut division = Self { evidence, is_by_colour: false, odds, labels };
        // Joining the likeliest pair first lets a long wall outvote one faint stretch of it.
        while let Some(((a, b), odds)) = division.weakest_boundary()
            && odds < 0.0
        {
            division.join(a, b);
        }
        division
    }

    /// The same, given the odds that the colour changes at each border.
    pub(super) fn by_colours(evidence: &'a Evidence, odds: Vec<f32>) -> Self {
        Self { is_by_colour: true, ..Self::by_walls(evidence, odds) }
    }

    /// Each cell's region, in reading order.
    pub(super) fn labels(&self) -> &[usize] {
        &self.labels
    }

    /// Each region's cells, by its label.
    pub(super) fn members(&self) -> BTreeMap<usize, Vec<Cell>> {
        let mut members: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
        for (cell, &label) in self.evidence.size().cells().zip(&self.labels) {
            members.entry(label).or_default().push(cell);
        }
        members
    }

    /// How many regions there are.
    pub(super) fn regions(&self) -> usize {
        self.members().len()
    }

    /// Makes region `b` a part of region `a`.
    pub(super) fn join(&mut self, a: usize, b: usize) {
        for label in &mut self.labels {
            if *label == b {
                *label = a;
            }
        }
    }

    /// How unlikely the division is: minus the logarithm of its probability.
    pub(super) fn cost(&self) -> f32 {
        // At logarithmic odds of x, the probability is 1 / (1 + exp(−x)).
        self.borders().map(|border| (-self.support(&border)).exp().ln_1p()).sum()
    }

    /// The cells beside the borders that plainly look otherwise than the division has them.
    pub(super) fn contradicted(&self) -> Vec<Cell> {
        let mut cells = Vec::new();
        for border in self.borders() {
            if self.support(&border) < -CLOSE_CALL {
                cells.extend([border.a, border.b]);
            }
        }
        cells
    }

    /// For each pair of neighbouring regions, the odds that they are two and not one. The lower
    /// label comes first.
    pub(super) fn boundaries(&self) -> BTreeMap<(usize, usize), f32> {
        let mut boundaries = BTreeMap::new();
        for BorderOdds { a, b, odds } in self.borders() {
            let (a, b) = (self.label(a), self.label(b));
            if a != b {
                *boundaries.entry((a.min(b), a.max(b))).or_default() += odds;
            }
        }
        boundaries
    }

    /// The division with one more region that goes least against the odds. Only a cell, or a chunk
    /// of cells that surely belong together, is split off.
    pub(super) fn split(&self) -> Option<Variant<'a>> {
        let free_label = (0..self.labels.len()).find(|label| !self.labels.contains(label))?;
        let mut choices = Vec::new();
        for part in self.loose_parts() {
            let home = self.label(part[0]);
            let odds_of_parting = self.odds_round(&part).get(&home).copied().unwrap_or(0.0);
            choices.push((part, -odds_of_parting));
        }
        let (part, against) = choices.into_iter().min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        Some(Variant { division: self.moved(&part, free_label), against })
    }

    /// The divisions that put a few cells in a neighbouring region and are nearly as likely, the
    /// likeliest first.
    pub(super) fn near_misses(&self) -> Vec<Self> {
        let mut misses = Vec::new();
        for part in self.loose_parts() {
            let home = self.label(part[0]);
            let round = self.odds_round(&part);
            let Some(leaving) = round.get(&home) else { continue };
            for (&other, joining) in &round {
                // The move gives up the walls towards the other region, and needs new ones at home.
                let against = joining - leaving;
                if other != home && against < CLOSE_CALL {
                    misses.push(Variant { division: self.moved(&part, other), against });
                }
            }
        }
        misses.sort_by(|a, b| a.against.total_cmp(&b.against));
        misses.into_iter().map(|miss| miss.division).collect()
    }

    /// Whether another division has the same regions, under whatever labels.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.cells_unlike(other).is_empty()
    }

    /// The cells that must change their region to turn this division into another.
    pub(super) fn cells_unlike(&self, other: &Self) -> Vec<Cell> {
        let mut unlike = self.cells_parted_by(other);
        unlike.extend(other.cells_parted_by(self));
        unlike
    }

    /// The cells that another division parts from the bulk of their region.
    fn cells_parted_by(&self, other: &Self) -> Vec<Cell> {
        let mut parted = Vec::new();
        for cells in self.members().into_values() {
            let Some(bulk) = other.commonest_label(&cells) else { continue };
            parted.extend(cells.into_iter().filter(|&cell| other.label(cell) != bulk));
        }
        parted
    }

    fn commonest_label(&self, cells: &[Cell]) -> Option<usize> {
        let labels = cells.iter().map(|&cell| self.label(cell));
        labels.clone().max_by_key(|&label| labels.clone().filter(|&other| other == label).count())
    }

    fn label(&self, cell: Cell) -> usize {
        self.labels[self.evidence.size().index(cell)]
    }

    fn borders(&self) -> impl Iterator<Item = BorderOdds> {
        let borders = self.evidence.borders().iter().zip(&self.odds);
        borders.map(|(&(a, b, _), &odds)| BorderOdds { a, b, odds })
    }

    /// Whether the division has one region on both sides of a border.
    fn is_inner(&self, border: &BorderOdds) -> bool {
        self.label(border.a) == self.label(border.b)
    }

    /// The odds that a border is what the division makes it.
    fn support(&self, border: &BorderOdds) -> f32 {
        if self.is_inner(border) { -border.odds } else { border.odds }
    }

    /// Of the [`boundaries`](Self::boundaries), the one with the lowest odds.
    fn weakest_boundary(&self) -> Option<((usize, usize), f32)> {
        self.boundaries().into_iter().min_by(|(_, a), (_, b)| a.total_cmp(b))
    }

    /// Each cell, and each chunk that no unclear border divides, unless it is a whole region.
    fn loose_parts(&self) -> Vec<Vec<Cell>> {
        // Rooms end at odds above zero: between regions, and where a border is not surely open.
        let cuts: Vec<f32> = self
            .borders()
            .map(|border| if self.is_inner(&border) { border.odds + CLOSE_CALL } else { 1.0 })
            .collect();
        let mut parts = self.evidence.rooms(&cuts);
        parts.retain(|chunk| chunk.len() > 1);
        parts.extend(self.evidence.size().cells().map(|cell| vec![cell]));
        let members = self.members();
        parts.retain(|part| part.len() < members[&self.label(part[0])].len());
        parts
    }

    /// For each region that touches some cells, the summed odds of the borders between them. The
    /// cells are in reading order.
    fn odds_round(&self, part: &[Cell]) -> BTreeMap<usize, f32> {
        let mut round = BTreeMap::new();
        for BorderOdds { a, b, odds } in self.borders() {
            let outside = match (part.binary_search(&a), part.binary_search(&b)) {
                (Ok(_), Err(_)) => b,
                (Err(_), Ok(_)) => a,
                _ => continue,
            };
            *round.entry(self.label(outside)).or_default() += odds;
        }
        round
    }

    /// The division with some cells put in another region.
    fn moved(&self, part: &[Cell], label: usize) -> Self {
        let mut moved = self.clone();
        for &cell in part {
            moved.labels[self.evidence.size().index(cell)] = label;
        }
        moved
    }
}
