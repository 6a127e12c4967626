//! The ways to cut the covered cells into pieces, judged by the seams that are seen between them.

use puzzle_scan::evidence::{Border, CLOSE_CALL, Evidence, SUREST, quantile};

use crate::pieces::{CARD_PIECES, Piece, Placement, mask_of};

/// The mask of every cell.
pub(super) const WHOLE_BOARD: u64 = u64::MAX;
/// The cells under the three pieces of a card.
pub(super) const CARD_CELLS: u32 = 6;
/// The ink of a border that is as likely a seam as not, in cells of full ink.
const SEAM: f32 = 0.018;
/// The odds of a seam that twice as much ink adds.
const ODDS_PER_DOUBLING: f32 = 3.0;
/// Keeps the logarithm of no ink finite.
const TRACE: f32 = 0.003;
/// Pieces with this much ink round them are outlined, so that every seam between them would show.
const OUTLINED: f32 = 0.03;
/// No piece has two colours that differ by this contrast on a screen.
const OTHER_COLOUR: f32 = 0.1;
/// On grainy paper that is this many times the contrast at which two colours are the same.
const ABOVE_GRAIN: f32 = 2.0;
/// A layout may go against the odds by this much: about two plain borders.
const WORST_COST: f32 = 2.0 * SUREST;
/// A board with no seams to go by has two million layouts. The search gives up after this many
/// steps.
const MOST_STEPS: usize = 20_000;
/// The solver is offered this many readings at most.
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
    /// The cells under its pieces.
    pub(super) fn cover(&self) -> u64 {
        self.pieces.iter().fold(0, |cover, piece| cover | piece.mask())
    }

    /// Whether all three pieces of a card are in it.
    pub(super) fn has_card(&self) -> bool {
        self.pieces.iter().copied().filter(is_on_card).count() == CARD_PIECES
    }

    fn uses(&self, piece: Piece) -> bool {
        self.pieces.iter().any(|used| used.piece() == piece)
    }

    /// The layout with one more piece.
    fn with(&self, Candidate { placement, cost }: Candidate) -> Self {
        let pieces = self.pieces.iter().copied().chain([placement]).collect();
        Self { pieces, cost: self.cost + cost, ..*self }
    }
}

/// Whether it places one of the three pieces of a card.
pub(super) fn is_on_card(placement: &Placement) -> bool {
    placement.piece().index() < CARD_PIECES
}

/// A place where a piece might lie, and the odds against it.
#[derive(Clone, Copy)]
struct Candidate {
    placement: Placement,
    cost: f32,
}

/// The two cells beside a border, as a mask.
#[derive(Clone, Copy)]
struct Pair(u64);

/// Where a border lies with regard to some cells.
enum Lie {
    Outside,
    OnOutline,
    Within,
}

impl Pair {
    fn lie(self, cells: u64) -> Lie {
        match (self.0 & cells).count_ones() {
            0 => Lie::Outside,
            1 => Lie::OnOutline,
            _ => Lie::Within,
        }
    }

    fn is_within(self, cells: u64) -> bool {
        matches!(self.lie(cells), Lie::Within)
    }
}

/// A border between two covered cells.
struct Seam {
    pair: Pair,
    /// The odds that two pieces meet there.
    odds: f32,
}

/// Some covered cells, and what is seen between them.
pub(super) struct Seams {
    cover: u64,
    seams: Vec<Seam>,
    /// Whether a line is drawn round each piece.
    is_outlined: bool,
}

impl Seams {
    pub(super) fn new(evidence: &Evidence, cover: u64) -> Self {
        /// On a full board, at least the heaviest fifth of the borders are outlines of pieces.
        const UNDER_OUTLINES: f32 = 0.8;
        /// On any other, this share of the borders round the cover may be too faint for one.
        const GAPS_IN_OUTLINE: f32 = 0.2;
        let (mut inner, mut round) = (Vec::new(), Vec::new());
        for (a, b, border) in evidence.borders() {
            let pair = Pair(mask_of([*a, *b].into_iter()));
            match pair.lie(cover) {
                Lie::Within => inner.push((pair, border)),
                Lie::OnOutline => round.push(border.dark),
                Lie::Outside => {}
            }
        }
        let outline = if cover == WHOLE_BOARD {
            quantile(inner.iter().map(|(_, border)| border.dark), UNDER_OUTLINES)
        } else {
            quantile(round, GAPS_IN_OUTLINE)
        };

        // A seam must stand out from a grid that is drawn over the pieces.
        let even_odds = SEAM.max(2.0 * grid_ink(&inner));
        let other_colour = OTHER_COLOUR.max(ABOVE_GRAIN * evidence.same_colour());
        let mut seams = Vec::with_capacity(inner.len());
        for (pair, border) in inner {
            let odds = if border.step > other_colour {
                f32::INFINITY
            } else {
                ODDS_PER_DOUBLING * ((ink(border) + TRACE) / even_odds).log2()
            };
            seams.push(Seam { pair, odds });
        }
        Self { cover, seams, is_outlined: outline > OUTLINED }
    }

    /// The likeliest layout, and those nearly as likely. There are none if nothing fits.
    pub(super) fn layouts(&self) -> Vec<Layout> {
        // A card's pieces may touch with no seam between them, or have the grid drawn over them.
        let is_bare_card = self.cover.count_ones() == CARD_CELLS && !self.is_outlined;
        let mut layouts = self.search(if is_bare_card { f32::MAX } else { WORST_COST });

        // Any shaded cell of a table would pass for a piece, if it needed neither card nor outline.
        layouts
            .retain(|layout| layout.has_card() || (self.is_outlined && layout.cost < CLOSE_CALL));
        layouts.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let Some(best) = layouts.first() else { return layouts };
        let close = best.cost + CLOSE_CALL;
        layouts.retain(|layout| layout.cost < close);
        layouts.truncate(MOST_LAYOUTS);

        // Without a card, only a layout that has no rival is believed.
        if layouts.len() > 1 && !layouts[0].has_card() {
            return Vec::new();
        }
        if !is_bare_card && let Some(best) = layouts.first_mut() {
            best.contradicted = self.contradicted(best);
        }
        layouts
    }

    /// The layouts that cost no more than `worst`, as far as [`MOST_STEPS`] find them.
    fn search(&self, worst: f32) -> Vec<Layout> {
        let candidates = self.candidates(worst);
        let mut layouts = Vec::new();
        let mut open = vec![Layout { is_outlined: self.is_outlined, ..Layout::default() }];
        for _ in 0..MOST_STEPS {
            let Some(layout) = open.pop() else { break };
            let left = self.cover & !layout.cover();
            if left == 0 {
                layouts.push(layout);
                continue;
            }
            // Some piece must cover the first cell that is left, so no layout is reached twice. The
            // cheapest goes on the stack last, and is tried first.
            let first_cell = 1 << left.trailing_zeros();
            for &candidate in candidates.iter().rev() {
                let mask = candidate.placement.mask();
                let fits = mask & first_cell != 0 && mask & !left == 0;
                if fits
                    && !layout.uses(candidate.placement.piece())
                    && layout.cost + candidate.cost <= worst
                {
                    open.push(layout.with(candidate));
                }
            }
        }
        layouts
    }

    /// The placements within the cover that cost no more than `worst`, the cheapest first.
    fn candidates(&self, worst: f32) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        for piece in Piece::all() {
            for placement in piece.placements_off(!self.cover) {
                let cost = self.cost_of(placement);
                if cost <= worst {
                    candidates.push(Candidate { placement, cost });
                }
            }
        }
        candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        candidates
    }

    /// The seams within a piece, and half of the missing ones round it: its neighbour pays the
    /// rest.
    fn cost_of(&self, placement: Placement) -> f32 {
        let costs = self.seams.iter().map(|seam| match seam.pair.lie(placement.mask()) {
            Lie::Within => seam.odds.max(0.0),
            Lie::OnOutline => (-seam.odds).max(0.0) / 2.0,
            Lie::Outside => 0.0,
        });
        costs.sum()
    }

    /// The cells beside the borders that plainly look otherwise than a layout has them.
    fn contradicted(&self, layout: &Layout) -> u64 {
        let mut cells = 0;
        for &Seam { pair, odds } in &self.seams {
            let is_within = layout.pieces.iter().any(|piece| pair.is_within(piece.mask()));
            let against = if is_within { odds } else { -odds };
            if against > CLOSE_CALL {
                cells |= pair.0;
            }
        }
        cells
    }
}

/// The ink of a grid line over a piece, judged by the borders within the cover.
fn grid_ink(inner: &[(Pair, &Border)]) -> f32 {
    /// With this many borders, the lighter ones show what such a line is like.
    const ENOUGH_TO_COMPARE: usize = 12;
    /// This share of them, the lightest, are taken to lie within pieces.
    const WITHIN_PIECES: f32 = 0.25;
    if inner.len() < ENOUGH_TO_COMPARE {
        return 0.0;
    }
    quantile(inner.iter().map(|(_, border)| ink(border)), WITHIN_PIECES)
}

/// The ink of a line, whether it is dark or light.
fn ink(border: &Border) -> f32 {
    border.dark.max(border.light)
}
