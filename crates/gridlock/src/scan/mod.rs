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
        let mut covers = vec![u64::MAX, filled | dotted, !filled];
        covers.retain(|&cover| {
            cover != 0 && (figured & !cover).count_ones() as usize <= MOST_STRAY_FIGURES
        });
        let layouts = covers.iter().map(|&cover| Seams::new(evidence, cover).layouts());
        let layouts = layouts
            .filter(|layouts| !layouts.is_empty())
            .min_by(|a, b| a[0].cost.total_cmp(&b[0].cost));
        let layouts = layouts.ok_or_else(|| refusal(filled | dotted))?;

        let best = &layouts[0];
        let mut unclear = best.contradicted | if best.cover() == u64::MAX { 0 } else { faint };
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

/// The pieces with dots are given. Without dots, those in grey are if the rest are in colour and
/// they share one grey, as we draw them. Else a card's three are, and failing that all.
fn given(layout: &Layout, dotted: u64, evidence: &Evidence) -> Vec<Placement> {
    let those = |test: &dyn Fn(Placement) -> bool| -> Vec<Placement> {
        layout.pieces.iter().copied().filter(|&piece| test(piece)).collect()
    };
    let colour = |piece: Placement| evidence.colour_of(&piece.cells().collect::<Vec<Cell>>());
    let with_dots = those(&|piece| piece.mask() & !dotted == 0);
    let greys = those(&|piece| colour(piece).saturation() < GREY);
    let card = those(&|piece| piece.piece().index() < CARD_PIECES);
    let is_one_colour = |pieces: &[Placement]| {
        let first = colour(pieces[0]);
        pieces.iter().all(|&piece| colour(piece).contrast(first) < evidence.same_colour())
    };
    let is_blank_and_full = greys.len() == layout.pieces.len() && layout.cover() == u64::MAX;

    if !with_dots.is_empty() {
        with_dots
    } else if !greys.is_empty()
        && is_one_colour(&greys)
        && !is_blank_and_full
        && !is_white(colour(greys[0]))
    {
        greys
    } else if card.len() == CARD_PIECES {
        card
    } else {
        layout.pieces.clone()
    }
}

/// A game's white pieces are the player's, like its red and blue ones.
fn is_white(colour: Tone) -> bool {
    const WHITE: f32 = 235.0;
    colour.luma() > WHITE
}
