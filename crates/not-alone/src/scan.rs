//! From what is seen on a board to its circles.
//!
//! Every circle is a clue, since a printed solution draws them all alike. Those in coloured ink,
//! beside others in black, are also the player's progress.

use puzzle_kit::text::{ReadOptions, Reading};
use puzzle_kit::{Cell, Marks, Rules, Size};
use puzzle_scan::evidence::{
    self, Border, CLOSE_CALL, Evidence, Figure, SUREST, Square, Tone, median, odds_above,
};
use puzzle_scan::{Doubt, Refusal, Scan, Sighting};

use crate::puzzle::{Circle, Puzzle};

/// A face that is darker or lighter than its ground by this share is filled.
const FILLED: f32 = 0.24;
/// It is surely so at this many times as much.
const SURELY_FILLED: f32 = 1.8;
/// A figure of less than this share of the usual circle is a dot or a note.
const LEAST_SHARE: f32 = 0.6;
/// An empty ring of more than this share is not one of the circles.
const MOST_SHARE: f32 = 1.5;
/// A rim with less than this share of the usual contrast may be print that shows through.
const FAINT_SHARE: f32 = 0.25;
/// Ink of this saturation is a pen's.
const COLOURED: f32 = 0.25;
/// One circle alone may be a zero or a button.
const LEAST_CIRCLES: usize = 2;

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
    /// `None` if there is something in the cell that is not taken for a circle.
    circle: Option<Circle>,
    is_sure: bool,
    is_in_pen: bool,
}

impl Stone {
    fn unclear(cell: Cell, circle: Option<Circle>) -> Self {
        Self { cell, circle, is_sure: false, is_in_pen: false }
    }

    /// From a circle that was seen.
    fn round(cell: Cell, seen: evidence::Circle, usual: &UsualCircle) -> Self {
        let odds = odds_of_black(seen);
        let is_black = odds > 0.0;
        let is_faint = seen.face.contrast(seen.rim) < FAINT_SHARE * usual.contrast;
        let ink = if is_black { seen.face } else { seen.rim };
        Self {
            cell,
            circle: Some(Circle::from_mark(is_black)),
            is_sure: odds.abs() >= CLOSE_CALL && !is_faint,
            // Ink that only shares the tint of its ground is no pen's.
            is_in_pen: ink.hue_contrast(seen.ground).min(ink.saturation()) > COLOURED,
        }
    }

    /// From a figure that is as large as a circle, and may be one that is smudged or written over.
    fn smudged(cell: Cell, square: &Square, usual: &UsualCircle) -> Self {
        if square.figure != Figure::Emblem {
            return Self::unclear(cell, None);
        }
        let is_black = darkening(square.middle, usual.ground) > FILLED;
        Self::unclear(cell, Some(Circle::from_mark(is_black)))
    }
}

/// The medians over the circles of a board, against which each is judged.
struct UsualCircle {
    /// In cells.
    radius: f32,
    ground: Tone,
    /// Between the face and the rim.
    contrast: f32,
}

impl UsualCircle {
    fn among(circles: &[evidence::Circle]) -> Self {
        Self {
            radius: median(circles.iter().map(|circle| circle.radius)),
            ground: Tone::median(circles.iter().map(|circle| circle.ground)),
            contrast: median(circles.iter().map(|circle| circle.face.contrast(circle.rim))),
        }
    }
}

impl Scan for Puzzle {
    fn sight(evidence: &Evidence, _: &ReadOptions) -> Result<Sighting<Self>, Refusal> {
        let stones = match circles(evidence) {
            Ok(stones) => stones,
            Err(problem) => tiles(evidence).ok_or(problem).map_err(Refusal::foreign)?,
        };
        let clues = stones.iter().filter_map(|stone| Some((stone.cell, stone.circle?)));
        let puzzle = Self::new(evidence.size(), clues).map_err(Refusal::flawed)?;
        let unclear = stones.iter().filter(|stone| !stone.is_sure).map(|stone| stone.cell);
        Ok(Sighting::new([Reading::certain(puzzle)])
            .progress(progress(evidence.size(), &stones))
            .doubt(Doubt::new("the circles are unclear", unclear)))
    }

    fn before(&self, progress: &Marks) -> Self {
        let mut puzzle = self.clone();
        for site in 0..self.size().area() {
            if progress.get(site).is_some() {
                puzzle.clues.set(site, None);
            }
        }
        puzzle
    }

    fn command_for_board(evidence: &Evidence) -> Option<&'static str> {
        puzzle_family::command_for_board(evidence)
    }
}

/// The circles in pen. If all are, the puzzle is merely printed in colour, and there are none.
fn progress(size: Size, stones: &[Stone]) -> Marks {
    let mut marks = Marks::open(size.area());
    let has_print = stones.iter().any(|stone| stone.circle.is_some() && !stone.is_in_pen);
    for stone in stones {
        if has_print
            && stone.is_in_pen
            && let Some(circle) = stone.circle
        {
            marks.set(size.index(stone.cell), Some(circle == Circle::Black));
        }
    }
    marks
}

fn circle_in(square: &Square) -> Option<evidence::Circle> {
    if let Figure::Circle(circle) = square.figure { Some(circle) } else { None }
}

/// The stones of a board on which they are drawn as circles.
fn circles(evidence: &Evidence) -> Result<Vec<Stone>, Problem> {
    let seen: Vec<_> = evidence.squares().filter_map(|(_, square)| circle_in(square)).collect();
    if seen.len() < LEAST_CIRCLES {
        return Err(Problem::NoCircles);
    }
    let usual = UsualCircle::among(&seen);
    let least_radius = LEAST_SHARE * usual.radius;

    let mut stones = Vec::new();
    let mut round_stones = 0;
    for (cell, square) in evidence.squares() {
        if let Some(circle) = circle_in(square)
            && circle.radius >= least_radius
        {
            let is_empty = darkening(circle.face, circle.ground).abs() < FILLED;
            let is_outsize_ring = is_empty && circle.radius > MOST_SHARE * usual.radius;
            if !is_outsize_ring {
                stones.push(Stone::round(cell, circle, &usual));
                round_stones += 1;
            } else if square.figure_size > 0.0 {
                // A player's ring. With no ink in the cell, it is only the cell's own outline.
                stones.push(Stone::unclear(cell, None));
            }
        } else if square.figure != Figure::Blank && square.figure_size >= 2.0 * least_radius {
            stones.push(Stone::smudged(cell, square, &usual));
        }
    }

    if 2 * round_stones <= stones.len() {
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
    // Each reading is 1 for black, and −1 for white.
    let as_disc = darkening.signum();
    let as_ring = (circle.rim.luma() - circle.face.luma()).signum();
    if as_ring == as_disc {
        SUREST * as_ring
    } else {
        // The two disagree, so it comes down to whether the circle is filled.
        odds_above(darkening.abs(), FILLED, SURELY_FILLED) * as_disc
    }
}

/// Some programs fill whole cells in white and black, on a board of grey. `None` if this board is
/// not of that kind.
fn tiles(evidence: &Evidence) -> Option<Vec<Stone>> {
    let mut stones = Vec::new();
    let (mut lights, mut darks) = (Vec::new(), Vec::new());
    for ((cell, square), paper) in evidence.squares().zip(evidence.paper()) {
        let darkening = darkening(square.middle, paper);
        let odds = odds_above(darkening.abs(), FILLED, SURELY_FILLED);
        let is_filled = odds > 0.0;
        // A tile has the paper's hue, and one shade all over.
        let is_plain = square.middle.contrast(square.ground) < FILLED;
        if square.middle.hue_contrast(paper) > COLOURED || (is_filled && !is_plain) {
            return None;
        }
        if odds <= -CLOSE_CALL {
            continue;
        }
        let is_black = darkening > 0.0;
        let shades = if is_black { &mut darks } else { &mut lights };
        shades.push(darkening);
        let circle = if is_filled { Some(Circle::from_mark(is_black)) } else { None };
        stones.push(Stone { cell, circle, is_sure: odds >= CLOSE_CALL, is_in_pen: false });
    }

    let has_two_shades = are_alike(&lights) && are_alike(&darks);
    let has_both = surely_has(&stones, Circle::Black) && surely_has(&stones, Circle::White);
    if has_two_shades && has_both && !has_regions(evidence) { Some(stones) } else { None }
}

fn surely_has(stones: &[Stone], circle: Circle) -> bool {
    stones.iter().any(|stone| stone.is_sure && stone.circle == Some(circle))
}

/// Whether some tiles are all of one shade.
fn are_alike(darkenings: &[f32]) -> bool {
    let usual = median(darkenings.iter().copied());
    darkenings.iter().all(|darkening| (darkening - usual).abs() < FILLED / 2.0)
}

/// Whether there are heavy borders, or many changes of colour, away from the large figures.
fn has_regions(evidence: &Evidence) -> bool {
    /// A heavy border has twice the ink of a grid line, and this much more.
    const HEAVY: f32 = 0.02;
    /// The fewest borders that enclose a cell.
    const LEAST_WALLS: usize = 4;
    /// The fewest changes of hue that coloured regions would make.
    const LEAST_HUE_CHANGES: usize = 16;
    /// Two cells with this contrast of hue differ by more than a shade.
    const OTHER_HUE: f32 = 0.1;

    let size = evidence.size();
    let squares: Vec<&Square> = evidence.squares().map(|(_, square)| square).collect();
    let same_colour = evidence.same_colour();
    let mut clear_borders = Vec::new();
    let mut hue_changes = 0;
    for (a, b, border) in evidence.borders() {
        let (a, b) = (squares[size.index(*a)], squares[size.index(*b)]);
        if leaves_borders_clear(a) && leaves_borders_clear(b) {
            clear_borders.push(border);
            if border.step > same_colour && a.ground.hue_contrast(b.ground) > OTHER_HUE {
                hue_changes += 1;
            }
        }
    }

    let grid = median(clear_borders.iter().map(|border| ink(border)));
    // The edge of a filled cell is no wall.
    let walls = clear_borders
        .iter()
        .filter(|border| ink(border) > 2.0 * grid + HEAVY && border.step < FILLED);
    walls.count() >= LEAST_WALLS || hue_changes >= LEAST_HUE_CHANGES
}

/// Whether a cell holds nothing that would pass for ink on the borders round it.
fn leaves_borders_clear(square: &Square) -> bool {
    /// A circle of this radius, in cells, does pass for it.
    const LARGE: f32 = 0.24;
    match square.figure {
        Figure::Circle(circle) => circle.radius < LARGE,
        figure => figure == Figure::Blank,
    }
}

/// The ink of a line, whether it is dark or light.
fn ink(border: &Border) -> f32 {
    border.dark.max(border.light)
}
