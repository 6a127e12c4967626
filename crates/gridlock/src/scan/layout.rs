//! The ways to cut the covered cells into pieces, judged by the seams that are seen between them.

use puzzle_kit::Cell;
use puzzle_scan::evidence::{CLOSE_CALL, Evidence, SUREST, quantile};

use crate::pieces::{CARD_PIECES, Piece, Placement, mask_of};

/// The cells under the three pieces of a card.
const CARD_CELLS: u32 = 6;
/// The ink of a border that is as likely a seam as not, and the odds that twice as much adds.
const SEAM: f32 = 0.018;
const ODDS_PER_DOUBLING: f32 = 3.0;
/// Keeps the logarithm of no ink finite.
const TRACE: f32 = 0.003;
/// Pieces with this much ink round them are outlined, so that every seam between them would show.
const OUTLINED: f32 = 0.03;
/// No piece has two colours that differ by this contrast, or by this many times the grain.
const OTHER_COLOUR: f32 = 0.1;
const ABOVE_GRAIN: f32 = 2.0;
/// A layout may go against the odds by this much: about two plain borders.
const WORST_COST: f32 = 2.0 * SUREST;
/// A board with no seams to go by has two million layouts. The search gives up after this many.
const MOST_STEPS: usize = 20_000;
const MOST_LAYOUTS: usize = 5;

/// Pieces that cover just the covered cells.
#[derive(Clone, Default)]
pub(super) struct Layout {
    pub(super) pieces: Vec<Placement>,
    /// The odds against it, summed over the borders.
    pub(super) cost: f32,
    /// The cells beside the borders that plainly look otherwise.
    pub(super) contradicted: u64,
    /// Whether a line is drawn round each piece.
    pub(super) is_outlined: bool,
}

impl Layout {
    pub(super) fn cover(&self) -> u64 {
        self.pieces.iter().fold(0, |cover, piece| cover | piece.mask())
    }

    fn has_card(&self) -> bool {
        self.pieces.iter().filter(|piece| piece.piece().index() < CARD_PIECES).count()
            == CARD_PIECES
    }
}

pub(super) struct Seams {
    cover: u64,
    /// The two cells of each border within the cover, and the odds that two pieces meet there.
    borders: Vec<(u64, f32)>,
    is_outlined: bool,
}

impl Seams {
    pub(super) fn new(evidence: &Evidence, cover: u64) -> Self {
        /// With this many borders, the lighter ones show what a grid line over a piece is like.
        const ENOUGH_TO_COMPARE: usize = 12;
        let pair = |a: Cell, b: Cell| mask_of([a, b].into_iter());
        let covered = |cells: u32| {
            let borders = evidence.borders().iter();
            borders.filter(move |&&(a, b, _)| (pair(a, b) & cover).count_ones() == cells)
        };
        let inks = covered(2).map(|(.., border)| border.dark.max(border.light));
        let grid =
            if inks.clone().count() < ENOUGH_TO_COMPARE { 0.0 } else { quantile(inks, 0.25) };
        let even_odds = SEAM.max(2.0 * grid);
        let other_colour = OTHER_COLOUR.max(ABOVE_GRAIN * evidence.same_colour());

        let mut borders = Vec::new();
        for &(a, b, border) in covered(2) {
            let doublings = ((border.dark.max(border.light) + TRACE) / even_odds).log2();
            let odds = if border.step > other_colour {
                f32::INFINITY
            } else {
                ODDS_PER_DOUBLING * doublings
            };
            borders.push((pair(a, b), odds));
        }
        // On a full board every seam is some piece's outline.
        let round = covered(if cover == u64::MAX { 2 } else { 1 }).map(|(.., border)| border.dark);
        let outline = quantile(round, if cover == u64::MAX { 0.8 } else { 0.2 });
        Self { cover, borders, is_outlined: outline > OUTLINED }
    }

    /// The likeliest layout, and those nearly as likely. There are none if nothing fits.
    pub(super) fn layouts(&self) -> Vec<Layout> {
        // A card's pieces may touch with no seam between them, or have the grid drawn over them.
        let is_bare_card = self.cover.count_ones() == CARD_CELLS && !self.is_outlined;
        let worst = if is_bare_card { f32::MAX } else { WORST_COST };
        let mut fitting: Vec<(Placement, f32)> = (Piece::all())
            .flat_map(|piece| piece.placements_off(!self.cover))
            .map(|placement| (placement, self.cost_of(placement)))
            .filter(|&(_, cost)| cost <= worst)
            .collect();
        fitting.sort_by(|a, b| a.1.total_cmp(&b.1));

        let mut layouts = Vec::new();
        let mut open = vec![Layout { is_outlined: self.is_outlined, ..Layout::default() }];
        for _ in 0..MOST_STEPS {
            let Some(layout) = open.pop() else { break };
            let left = self.cover & !layout.cover();
            if left == 0 {
                layouts.push(layout);
                continue;
            }
            let first_cell = 1 << left.trailing_zeros();
            for &(placement, cost) in fitting.iter().rev() {
                let fits = placement.mask() & first_cell != 0 && placement.mask() & !left == 0;
                let is_spare = layout.pieces.iter().all(|used| used.piece() != placement.piece());
                if fits && is_spare && layout.cost + cost <= worst {
                    let pieces = layout.pieces.iter().copied().chain([placement]).collect();
                    open.push(Layout { pieces, cost: layout.cost + cost, ..layout });
                }
            }
        }

        // Any shaded cell of a table would pass for a piece, if it needed neither card nor outline.
        layouts
            .retain(|layout| layout.has_card() || (self.is_outlined && layout.cost < CLOSE_CALL));
        layouts.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let close = layouts.first().map_or(0.0, |best| best.cost + CLOSE_CALL);
        layouts.retain(|layout| layout.cost < close);
        layouts.truncate(MOST_LAYOUTS);
        if layouts.len() > 1 && !layouts[0].has_card() {
            return Vec::new();
        }
        if let Some(best) = layouts.first_mut().filter(|_| !is_bare_card) {
            best.contradicted = self.contradicted(best);
        }
        layouts
    }

    /// The seams within a piece, and half of the missing ones round it: its neighbour pays the
    /// rest.
    fn cost_of(&self, placement: Placement) -> f32 {
        let cost = |&(pair, odds): &(u64, f32)| match (pair & placement.mask()).count_ones() {
            2 => odds.max(0.0),
            1 => (-odds).max(0.0) / 2.0,
            _ => 0.0,
        };
        self.borders.iter().map(cost).sum()
    }

    fn contradicted(&self, layout: &Layout) -> u64 {
        let mut cells = 0;
        for &(pair, odds) in &self.borders {
            let is_within = layout.pieces.iter().any(|piece| pair & !piece.mask() == 0);
            if (if is_within { odds } else { -odds }) > CLOSE_CALL {
                cells |= pair;
            }
        }
        cells
    }
}
