//! From what is seen on a board to its pieces: those that are given, and those of the player.

mod layout;

use puzzle_kit::text::{ReadOptions, Reading};
use puzzle_kit::{Cell, Mark, Marks, Size, bits};
use puzzle_scan::evidence::{CLOSE_CALL, Evidence, Figure, Square, Tone, odds_above};
use puzzle_scan::{Doubt, Refusal, Scan, Sighting};

use self::layout::{Layout, Seams};
use crate::pieces::{BOARD, CARD_PIECES, Placement, SITES, cell_of, mask_of};
use crate::puzzle::Puzzle;

/// A filled cell has this contrast with the paper on a screen, and more on grainy paper.
const FILLED: f32 = 0.08;
const ABOVE_GRAIN: f32 = 1.5;
const SURELY_FILLED: f32 = 1.7;
/// A pointer or a note may stand in this many empty cells.
const MOST_STRAY_FIGURES: usize = 2;
/// A colour with less saturation is a grey.
const GREY: f32 = 0.06;
const LIGHT_GREY: std::ops::Range<f32> = 170.0..230.0;

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error("the board is {0}, and must be 8x8")]
    Size(Size),
    #[error("it has no pieces, filled or dotted")]
    NoPieces,
    #[error("its {0} filled or dotted cells do not make up the pieces")]
    NotPieces(u32),
}

impl Scan for Puzzle {
    fn sight(evidence: &Evidence, _: &ReadOptions) -> Result<Sighting<Self>, Refusal> {
        if evidence.size() != BOARD {
            return Err(Refusal::foreign(Problem::Size(evidence.size())));
        }
        let cells_with = |test: &dyn Fn(&Square) -> bool| {
            mask_of(evidence.squares().filter(|(_, square)| test(square)).map(|(cell, _)| cell))
        };
        let (dotted, figured) = (cells_with(&has_dot), cells_with(&|s| s.figure != Figure::Blank));
        let (filled, faint) = filled(evidence);

        // Pieces may cover the board, or stand on it, or cover so much that they pass for it.
        let layouts_of = |cover: u64| {
            let strays = (figured & !cover).count_ones() as usize;
            let layouts = (cover != 0 && strays <= MOST_STRAY_FIGURES)
                .then(|| Seams::new(evidence, cover).layouts());
            layouts.filter(|layouts| !layouts.is_empty())
        };
        let in_part = || {
            let both = [filled | dotted, !filled].into_iter().filter_map(layouts_of);
            both.min_by(|a, b| a[0].cost.total_cmp(&b[0].cost))
        };
        let layouts =
            layouts_of(u64::MAX).or_else(in_part).ok_or_else(|| refusal(filled | dotted))?;

        let best = &layouts[0];
        let mut unclear = best.contradicted | if best.cover() == u64::MAX { 0 } else { faint };
        // A figure beside the pieces may be a dot that was not made out.
        unclear |= figured & !best.cover();
        for piece in best.pieces.iter().filter(|piece| piece.mask() & dotted != 0) {
            unclear |= piece.mask() & !dotted;
        }
        let mut readings = Vec::new();
        for layout in &layouts {
            let differing = layout.pieces.iter().filter(|piece| !best.pieces.contains(piece));
            unclear |= differing.fold(0, |mask, piece| mask | piece.mask());
            let puzzle = Self::new(given(layout, dotted, evidence)).map_err(Refusal::flawed)?;
            readings.push(Reading::certain(puzzle));
        }
        let mut progress = Marks::open(SITES);
        let placed =
            best.pieces.iter().filter(|piece| !readings[0].puzzle().is_given(piece.piece()));
        progress.extend(placed.map(|piece| Mark::new(piece.site(), true)));
        Ok(Sighting::new(readings)
            .progress(progress)
            .doubt(Doubt::new("the pieces are unclear", bits(unclear).map(cell_of))))
    }
}

fn has_dot(square: &Square) -> bool {
    match square.figure {
        Figure::Circle(circle) => circle.face.contrast(circle.ground) > FILLED,
        figure => figure == Figure::Dot,
    }
}

/// The cells that have another colour than the paper, and those of which it is hard to say.
fn filled(evidence: &Evidence) -> (u64, u64) {
    let threshold = FILLED.max(ABOVE_GRAIN * evidence.same_colour());
    let (mut filled, mut faint) = (Vec::new(), Vec::new());
    for ((cell, square), paper) in evidence.squares().zip(evidence.paper()) {
        let odds = odds_above(square.ground.contrast(paper), threshold, SURELY_FILLED);
        filled.extend((odds > 0.0).then_some(cell));
        faint.extend((odds.abs() < CLOSE_CALL).then_some(cell));
    }
    (mask_of(filled.into_iter()), mask_of(faint.into_iter()))
}

/// About as many cells as a card covers are a card that is misprinted or misread.
fn refusal(cover: u64) -> Refusal {
    match cover.count_ones() {
        0 => Refusal::foreign(Problem::NoPieces),
        cells @ 5..=7 => Refusal::flawed(Problem::NotPieces(cells)),
        cells => Refusal::foreign(Problem::NotPieces(cells)),
    }
}

/// The pieces with dots are given, or else the light grey ones among coloured ones, as we draw
/// them, or else a card's three, or else all.
fn given(layout: &Layout, dotted: u64, evidence: &Evidence) -> Vec<Placement> {
    let (with_dots, _) = split(layout, |piece| piece.mask() & dotted != 0);
    let (card, _) = split(layout, |piece| piece.piece().index() < CARD_PIECES);
    let (greys, others) = split(layout, |piece| {
        let colour = colour_of(piece, evidence);
        colour.saturation() < GREY && LIGHT_GREY.contains(&colour.luma())
    });
    let is_coloured = |&piece: &Placement| colour_of(piece, evidence).saturation() >= GREY;
    if !with_dots.is_empty() {
        with_dots
    } else if layout.is_outlined
        && !greys.is_empty()
        && others.iter().all(is_coloured)
        && (!others.is_empty() || layout.cover() != u64::MAX)
    {
        greys
    } else if card.len() == CARD_PIECES {
        card
    } else {
        layout.pieces.clone()
    }
}

/// The pieces that pass a test, and the others.
fn split(layout: &Layout, test: impl Fn(Placement) -> bool) -> (Vec<Placement>, Vec<Placement>) {
    layout.pieces.iter().partition(|&&piece| test(piece))
}

fn colour_of(piece: Placement, evidence: &Evidence) -> Tone {
    evidence.colour_of(&piece.cells().collect::<Vec<Cell>>())
}
