//! From what is seen on a board to its circles.
//!
//! Every circle is a clue, since a printed solution draws them all alike. Those in coloured ink,
//! beside others in black, are also the player's progress.

use puzzle_kit::text::{ReadOptions, Reading};
use puzzle_kit::{Cell, Marks, Rules};
use puzzle_scan::evidence::{
    self, Border, CLOSE_CALL, Evidence, Figure, SUREST, Square, Tone, median, odds_above,
};
use puzzle_scan::{Doubt, Refusal, Scan, Sighting};

use crate::puzzle::{Circle, Puzzle};

/// A face that is darker or lighter than its ground by this share is filled, and surely so at
/// this many times as much.
const FILLED: f32 = 0.24;
const SURELY_FILLED: f32 = 1.8;
/// A figure of less than this share of the usual circle is a dot or a note.
const LEAST_SHARE: f32 = 0.6;
/// An empty ring of more than this share is not one of the circles.
const MOST_SHARE: f32 = 1.5;
/// A rim with less than this share of the usual contrast may be print that shows through.
const FAINT_SHARE: f32 = 0.25;
/// Ink of this saturation is a pen's.
const COLOURED: f32 = 0.25;

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error("it has no circles")]
    NoCircles,
    #[error("most of what stands in its cells is not circles")]
    OtherFigures,
    #[error("it is divided into regions")]
    Regions,
}

/// What a cell is taken to hold.
#[derive(Clone, Copy)]
struct Stone {
    cell: Cell,
    circle: Option<Circle>,
    is_sure: bool,
    is_in_pen: bool,
}

impl Stone {
    fn unclear(cell: Cell, circle: Option<Circle>) -> Self {
        Self { cell, circle, is_sure: false, is_in_pen: false }
    }
}

impl Scan for Puzzle {
    fn sight(evidence: &Evidence, _: &ReadOptions) -> Result<Sighting<Self>, Refusal> {
        let stones = match circles(evidence) {
            Err(problem) => tiles(evidence).ok_or(problem),
            found => found,
        };
        let stones = stones.map_err(Refusal::foreign)?;
        let clues = stones.iter().filter_map(|stone| Some((stone.cell, stone.circle?)));
        let puzzle = Self::new(evidence.size(), clues).map_err(Refusal::flawed)?;

        let mut progress = Marks::open(evidence.size().area());
        if stones.iter().any(|stone| stone.circle.is_some() && !stone.is_in_pen) {
            for stone in stones.iter().filter(|stone| stone.is_in_pen) {
                let is_black = stone.circle.map(|circle| circle == Circle::Black);
                progress.set(evidence.size().index(stone.cell), is_black);
            }
        }
        let unclear = stones.iter().filter(|stone| !stone.is_sure).map(|stone| stone.cell);
        Ok(Sighting::new([Reading::certain(puzzle)])
            .progress(progress)
            .doubt(Doubt::new("the circles are unclear", unclear)))
    }

    fn before(&self, progress: &Marks) -> Self {
        let mut puzzle = self.clone();
        for site in (0..self.size().area()).filter(|&site| progress.get(site).is_some()) {
            puzzle.clues.set(site, None);
        }
        puzzle
    }
}

fn circle_in(square: &Square) -> Option<evidence::Circle> {
    if let Figure::Circle(circle) = square.figure { Some(circle) } else { None }
}

fn circles(evidence: &Evidence) -> Result<Vec<Stone>, Problem> {
    let found = evidence.squares().filter_map(|(_, square)| circle_in(square));
    // One alone may be a zero or a button.
    if found.clone().count() < 2 {
        return Err(Problem::NoCircles);
    }
    let radius = median(found.clone().map(|circle| circle.radius));
    let ground = Tone::median(found.clone().map(|circle| circle.ground));
    let contrast = median(found.map(|circle| circle.face.contrast(circle.rim)));

    let (mut stones, mut round) = (Vec::new(), 0);
    for (cell, square) in evidence.squares() {
        if let Some(circle) = circle_in(square).filter(|c| c.radius >= LEAST_SHARE * radius) {
            let odds = odds_of_black(circle);
            let is_faint = circle.face.contrast(circle.rim) < FAINT_SHARE * contrast;
            if circle.radius > MOST_SHARE * radius
                && darkening(circle.face, circle.ground).abs() < FILLED
            {
                // A player's ring, or the cell's own outline.
                stones.extend((square.figure_size > 0.0).then_some(Stone::unclear(cell, None)));
                continue;
            }
            let ink = if odds > 0.0 { circle.face } else { circle.rim };
            stones.push(Stone {
                cell,
                circle: Some(Circle::from_mark(odds > 0.0)),
                is_sure: odds.abs() >= CLOSE_CALL && !is_faint,
                is_in_pen: ink.hue_contrast(circle.ground).min(ink.saturation()) > COLOURED,
            });
            round += 1;
        } else if square.figure != Figure::Blank && square.figure_size >= LEAST_SHARE * 2.0 * radius
        {
            // It is as large as a circle, and may be one that is smudged or written over.
            let circle = match square.figure {
                Figure::Emblem => {
                    Some(Circle::from_mark(darkening(square.middle, ground) > FILLED))
                }
                _ => None,
            };
            stones.push(Stone::unclear(cell, circle));
        }
    }
    if 2 * round <= stones.len() {
        Err(Problem::OtherFigures)
    } else if has_regions(evidence) {
        Err(Problem::Regions)
    } else {
        Ok(stones)
    }
}

/// How much darker a colour is than its ground, as a share of the lighter. Negative if lighter.
fn darkening(tone: Tone, ground: Tone) -> f32 {
    (ground.luma() - tone.luma()) / ground.luma().max(tone.luma()).max(1.0)
}

/// A filled circle is as it looks. A ring is the opposite of its ink: white on paper, and black
/// on a dark screen.
fn odds_of_black(circle: evidence::Circle) -> f32 {
    let darkening = darkening(circle.face, circle.ground);
    let filled = odds_above(darkening.abs(), FILLED, SURELY_FILLED);
    let as_ring = (circle.rim.luma() - circle.face.luma()).signum();
    if as_ring == darkening.signum() { SUREST * as_ring } else { filled * darkening.signum() }
}

/// Some programs fill whole cells in white and black, on a board of grey.
fn tiles(evidence: &Evidence) -> Option<Vec<Stone>> {
    let (mut stones, mut lights, mut darks) = (Vec::new(), Vec::new(), Vec::new());
    for ((cell, square), paper) in evidence.squares().zip(evidence.paper()) {
        let darkening = darkening(square.middle, paper);
        let odds = odds_above(darkening.abs(), FILLED, SURELY_FILLED);
        let is_plain = square.middle.contrast(square.ground) < FILLED;
        if square.middle.hue_contrast(paper) > COLOURED || (odds > 0.0 && !is_plain) {
            return None;
        } else if odds > -CLOSE_CALL {
            if darkening > 0.0 {
                darks.push(darkening)
            } else {
                lights.push(darkening)
            }
            let circle = (odds > 0.0).then_some(Circle::from_mark(darkening > 0.0));
            stones.push(Stone { cell, circle, is_sure: odds >= CLOSE_CALL, is_in_pen: false });
        }
    }
    let has = |circle| stones.iter().any(|stone| stone.is_sure && stone.circle == Some(circle));
    if !are_alike(&lights) || !are_alike(&darks) {
        return None;
    }
    (has(Circle::Black) && has(Circle::White) && !has_regions(evidence)).then_some(stones)
}

fn are_alike(darkenings: &[f32]) -> bool {
    let usual = median(darkenings.iter().copied());
    darkenings.iter().all(|darkening| (darkening - usual).abs() < FILLED / 2.0)
}

/// Whether there are heavy borders, or many changes of colour, away from the large figures.
fn has_regions(evidence: &Evidence) -> bool {
    /// A circle of this radius, in cells, passes for ink on the borders round it.
    const LARGE: f32 = 0.24;
    /// A heavy border has twice the ink of a grid line, and this much more.
    const HEAVY: f32 = 0.02;
    /// The fewest borders that enclose a cell, and the fewest changes that colours would make.
    const ENCLOSING: usize = 4;
    const OTHER_HUE: f32 = 0.1;
    let squares: Vec<_> = evidence.squares().map(|(_, square)| square).collect();
    let square = |cell| squares[evidence.size().index(cell)];
    let is_clear = |cell| match square(cell).figure {
        Figure::Circle(circle) => circle.radius < LARGE,
        figure => figure == Figure::Blank,
    };
    let clear = evidence.borders().iter().filter(|&&(a, b, _)| is_clear(a) && is_clear(b));
    let ink = |border: &Border| border.dark.max(border.light);
    let grid = median(clear.clone().map(|(.., border)| ink(border)));
    let walls = clear
        .clone()
        .filter(|(.., border)| ink(border) > 2.0 * grid + HEAVY && border.step < FILLED);
    let hues = clear.filter(|&&(a, b, border)| {
        border.step > evidence.same_colour()
            && square(a).ground.hue_contrast(square(b).ground) > OTHER_HUE
    });
    walls.count() >= ENCLOSING || hues.count() >= ENCLOSING * ENCLOSING
}
