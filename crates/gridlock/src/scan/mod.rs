//! From what is seen on a board to its pieces: those that are given, and those of the player.

mod layout;

use std::ops::{Range, RangeInclusive};

use puzzle_kit::text::{ReadOptions, Reading};
use puzzle_kit::{Cell, Marks, Size, bits};
use puzzle_scan::evidence::{CLOSE_CALL, Evidence, Figure, Square, odds_above};
use puzzle_scan::{Doubt, Refusal, Scan, Sighting};

use self::layout::{CARD_CELLS, Layout, Seams, WHOLE_BOARD, is_on_card};
use crate::pieces::{BOARD, Placement, SITES, cell_of, mask_of};
use crate::puzzle::Puzzle;

/// A filled cell has this contrast with the paper on a screen.
const FILLED: f32 = 0.08;
/// On grainy paper it has this many times the contrast at which two colours are the same.
const ABOVE_GRAIN: f32 = 1.5;
/// A cell is surely filled at this many times the threshold.
const SURELY_FILLED: f32 = 1.7;
/// A pointer or a note may stand in this many empty cells.
const MOST_STRAY_FIGURES: usize = 2;
/// A colour with less saturation is a grey.
const GREY: f32 = 0.06;
/// The lumas of the grey in which we draw the given pieces.
const LIGHT_GREY: Range<f32> = 170.0..230.0;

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
        let cells = CellMasks::of(evidence);
        let Some(layouts) = likeliest_layouts(evidence, &cells) else {
            return Err(refusal(cells.filled | cells.dotted));
        };

        let mut readings = Vec::new();
        for layout in &layouts {
            let puzzle =
                Self::new(given(layout, cells.dotted, evidence)).map_err(Refusal::flawed)?;
            readings.push(Reading::certain(puzzle));
        }
        let progress = progress(&layouts[0], readings[0].puzzle());
        let unclear = bits(unclear(&layouts, &cells)).map(cell_of);
        Ok(Sighting::new(readings)
            .progress(progress)
            .doubt(Doubt::new("the pieces are unclear", unclear)))
    }

    fn command_for_board(evidence: &Evidence) -> Option<&'static str> {
        puzzle_family::command_for_board(evidence)
    }
}

/// What is seen in the cells, each as a mask of the board.
#[derive(Default)]
struct CellMasks {
    /// Those with another colour than the paper.
    filled: u64,
    /// Those of which that is hard to say.
    faint: u64,
    /// Those with a dot or a disc.
    dotted: u64,
    /// Those with any figure, dots included.
    figured: u64,
}

impl CellMasks {
    fn of(evidence: &Evidence) -> Self {
        let threshold = FILLED.max(ABOVE_GRAIN * evidence.same_colour());
        let mut masks = Self::default();
        for ((cell, square), paper) in evidence.squares().zip(evidence.paper()) {
            let bit = mask_of([cell].into_iter());
            let odds = odds_above(square.ground.contrast(paper), threshold, SURELY_FILLED);
            if odds > 0.0 {
                masks.filled |= bit;
            }
            if odds.abs() < CLOSE_CALL {
                masks.faint |= bit;
            }
            if has_dot(square) {
                masks.dotted |= bit;
            }
            if square.figure != Figure::Blank {
                masks.figured |= bit;
            }
        }
        masks
    }

    /// The figures that lie outside some covered cells.
    fn strays(&self, cover: u64) -> u64 {
        self.figured & !cover
    }
}

fn has_dot(square: &Square) -> bool {
    match square.figure {
        Figure::Circle(circle) => circle.face.contrast(circle.ground) > FILLED,
        figure => figure == Figure::Dot,
    }
}

/// The likeliest layout of the board, and then its rivals. `None` if there is no layout.
fn likeliest_layouts(evidence: &Evidence, cells: &CellMasks) -> Option<Vec<Layout>> {
    // Pieces may cover the board, or stand on it, or cover so much that they pass for the paper.
    if let Some(layouts) = layouts_over(WHOLE_BOARD, evidence, cells) {
        return Some(layouts);
    }
    let on_paper = layouts_over(cells.filled | cells.dotted, evidence, cells);
    let as_paper = layouts_over(!cells.filled, evidence, cells);
    match (on_paper, as_paper) {
        (Some(on_paper), Some(as_paper)) if as_paper[0].cost < on_paper[0].cost => Some(as_paper),
        (on_paper, as_paper) => on_paper.or(as_paper),
    }
}

/// The same, given just which cells are covered.
fn layouts_over(cover: u64, evidence: &Evidence, cells: &CellMasks) -> Option<Vec<Layout>> {
    if cover == 0 || cells.strays(cover).count_ones() as usize > MOST_STRAY_FIGURES {
        return None;
    }
    let layouts = Seams::new(evidence, cover).layouts();
    if layouts.is_empty() { None } else { Some(layouts) }
}

/// The cells that cast doubt on the first of some layouts.
fn unclear(layouts: &[Layout], cells: &CellMasks) -> u64 {
    let best = &layouts[0];
    let mut unclear = best.contradicted;
    // A full board has no paper to compare a cell with.
    if best.cover() != WHOLE_BOARD {
        unclear |= cells.faint;
    }
    // A figure beside the pieces may be a dot that was not made out.
    unclear |= cells.strays(best.cover());
    // A piece with a dot should have one in every cell.
    for piece in &best.pieces {
        if piece.mask() & cells.dotted != 0 {
            unclear |= piece.mask() & !cells.dotted;
        }
    }
    for rival in &layouts[1..] {
        for piece in &rival.pieces {
            if !best.pieces.contains(piece) {
                unclear |= piece.mask();
            }
        }
    }
    unclear
}

/// The pieces of a layout that the player has added to a puzzle.
fn progress(layout: &Layout, puzzle: &Puzzle) -> Marks {
    let mut marks = Marks::open(SITES);
    for placement in &layout.pieces {
        if !puzzle.is_given(placement.piece()) {
            marks.set(placement.site(), Some(true));
        }
    }
    marks
}

/// About as many cells as a card covers are a card that is misprinted or misread.
fn refusal(cover: u64) -> Refusal {
    const ABOUT_A_CARD: RangeInclusive<u32> = CARD_CELLS - 1..=CARD_CELLS + 1;
    match cover.count_ones() {
        0 => Refusal::foreign(Problem::NoPieces),
        cells if ABOUT_A_CARD.contains(&cells) => Refusal::flawed(Problem::NotPieces(cells)),
        cells => Refusal::foreign(Problem::NotPieces(cells)),
    }
}

/// The pieces with dots are given, or else the light grey ones among coloured ones, as we draw
/// them, or else a card's three, or else all.
fn given(layout: &Layout, dotted: u64, evidence: &Evidence) -> Vec<Placement> {
    let pieces = layout.pieces.iter().copied();
    let with_dots: Vec<_> = pieces.clone().filter(|piece| piece.mask() & dotted != 0).collect();
    if !with_dots.is_empty() {
        with_dots
    } else if let Some(greys) = greys_among_colours(layout, evidence) {
        greys
    } else if layout.has_card() {
        pieces.filter(is_on_card).collect()
    } else {
        layout.pieces.clone()
    }
}

/// The light grey pieces, if the layout is drawn as ours are: outlined, and all others in colour.
fn greys_among_colours(layout: &Layout, evidence: &Evidence) -> Option<Vec<Placement>> {
    if !layout.is_outlined {
        return None;
    }
    let mut greys = Vec::new();
    for &piece in &layout.pieces {
        let colour = evidence.colour_of(&piece.cells().collect::<Vec<Cell>>());
        if colour.saturation() < GREY {
            if !LIGHT_GREY.contains(&colour.luma()) {
                return None;
            }
            greys.push(piece);
        }
    }
    // On a full board that is all grey, the grey singles nothing out.
    let is_all_grey = greys.len() == layout.pieces.len() && layout.cover() == WHOLE_BOARD;
    if greys.is_empty() || is_all_grey { None } else { Some(greys) }
}
