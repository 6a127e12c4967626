//! From what is seen on a board to its signals and blocked cells, and the player's line.
//!
//! Signals are green and red if any border has a colour. Otherwise they are as the paper prints
//! them: heavier than the grid, dashed for green and solid for red.

use puzzle_kit::text::{ReadOptions, Reading};
use puzzle_kit::{Cell, Marks, Rules, Size};
use puzzle_scan::evidence::{
    Border, CLOSE_CALL, Evidence, Figure, SUREST, median, odds_above, quantile,
};
use puzzle_scan::{Doubt, Refusal, Scan, Sighting};

use crate::edges::{across, site};
use crate::puzzle::{Puzzle, PuzzleError, Signal};

/// A measure is beyond doubt at this many times its threshold, or as far below.
const SURE_RATIO: f32 = 1.9;
/// The least redness of a red signal, and the share of the usual signal's that any must have.
const FAINTEST_COLOUR: f32 = 0.045;
const COLOUR_SHARE: f32 = 0.38;
/// The least ink that a signal has beyond the grid's, and its least share of the heaviest's.
const FAINTEST_INK: f32 = 0.007;
const INK_SHARE: f32 = 0.2;
/// A line is dashed below this solidity.
const SOLID: f32 = 0.55;
/// A blocked cell has this contrast with the paper, and a player's line this much.
const BLOCKED: f32 = 0.33;
const DRAWN: f32 = 0.14;
/// On any puzzle, less than this share of the borders have a signal, or of the cells are blocked.
const CROWDED: f32 = 0.3;
/// A misprint may leave this many cells that no loop can pass. More show that it is no puzzle.
const MOST_CLASHES: usize = 3;
/// The solver is offered this many readings besides the likeliest.
const MOST_RIVALS: usize = 4;

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error("it has no signals, in green and red or dashed and solid")]
    NoSignals,
    #[error("its cells hold colours or figures, and should be blank")]
    NotBlank,
    #[error("its heavy lines are walls, and not signals")]
    Walls,
}

/// What a border is taken to hold, and what else it might.
#[derive(Clone, Copy)]
struct Call {
    signal: Option<Signal>,
    otherwise: Option<Signal>,
    /// For the one against the other.
    odds: f32,
}

impl Call {
    /// From the odds that there is a signal, and that it is red.
    fn new(is_there: f32, is_red: f32) -> Self {
        let colour = |odds: f32| Some(if odds > 0.0 { Signal::Red } else { Signal::Green });
        if is_there <= 0.0 {
            Self { signal: None, otherwise: colour(is_red), odds: -is_there }
        } else if is_there < is_red.abs() {
            Self { signal: colour(is_red), otherwise: None, odds: is_there }
        } else {
            Self { signal: colour(is_red), otherwise: colour(-is_red), odds: is_red.abs() }
        }
    }
}

impl Scan for Puzzle {
    fn sight(evidence: &Evidence, _: &ReadOptions) -> Result<Sighting<Self>, Refusal> {
        let blocks = blocks(evidence);
        let blocked: Vec<Cell> =
            blocks.iter().filter(|b| b.1 > 0.0).map(|&(cell, _)| cell).collect();
        let progress = progress(evidence);
        check_blank(evidence, &blocked, &progress).map_err(Refusal::foreign)?;
        let calls = match in_colour(evidence) {
            Some(calls) => calls,
            None => in_black(evidence, &blocked).map_err(Refusal::foreign)?,
        };

        // `swapped` is a border that is to be read the other way.
        let build = |swapped: Option<usize>| -> Result<Self, PuzzleError> {
            let mut puzzle = Self::new(evidence.size())?;
            for &cell in &blocked {
                puzzle.block(cell)?;
            }
            for (index, (&(a, b, _), call)) in evidence.borders().iter().zip(&calls).enumerate() {
                if let Some(signal) =
                    if swapped == Some(index) { call.otherwise } else { call.signal }
                {
                    puzzle.add_signal(a, b, signal)?;
                }
            }
            Ok(puzzle)
        };
        let puzzle = build(None).map_err(Refusal::foreign)?;
        if puzzle.signals.is_empty() && !is_simple_loop(&puzzle, &blocked) {
            return Err(Refusal::foreign(Problem::NoSignals));
        } else if puzzle.signals.len() as f32 > CROWDED * calls.len() as f32
            || clashes(&puzzle) > MOST_CLASHES
        {
            return Err(Refusal::foreign(Problem::Walls));
        }

        let mut close: Vec<usize> =
            (0..calls.len()).filter(|&i| calls[i].odds < CLOSE_CALL).collect();
        close.sort_by(|&a, &b| calls[a].odds.total_cmp(&calls[b].odds));
        let rivals = close.iter().take(MOST_RIVALS).filter_map(|&index| build(Some(index)).ok());
        let unclear =
            close.iter().flat_map(|&i| [evidence.borders()[i].0, evidence.borders()[i].1]);
        let shaded =
            blocks.iter().filter(|(_, odds)| odds.abs() < CLOSE_CALL).map(|&(cell, _)| cell);
        Ok(Sighting::new([puzzle].into_iter().chain(rivals).map(Reading::certain))
            .progress(progress)
            .doubt(Doubt::new("the signals are unclear", unclear))
            .doubt(Doubt::new("a shade may be a blocked cell or not", shaded)))
    }
}

/// The cells that have three green signals, or fewer than two ways out.
fn clashes(puzzle: &Puzzle) -> usize {
    let clues = puzzle.clues();
    let count = |cell, mark| across(puzzle.size, &clues, cell, mark).count();
    let clashes = |&cell: &Cell| {
        count(cell, Some(true)) > 2 || count(cell, Some(true)) + count(cell, None) < 2
    };
    puzzle.free_cells().filter(clashes).count()
}

/// Each cell with the odds that it is blocked.
fn blocks(evidence: &Evidence) -> Vec<(Cell, f32)> {
    let squares = evidence.squares().zip(evidence.paper());
    let odds = |ground: f32, paper: f32| {
        odds_above((ground - paper).abs() / ground.max(paper).max(1.0), BLOCKED, SURE_RATIO)
    };
    squares
        .map(|((cell, square), paper)| (cell, odds(square.ground.luma(), paper.luma())))
        .collect()
}

fn progress(evidence: &Evidence) -> Marks {
    let mut marks = Marks::open(2 * evidence.size().area());
    for &(a, b, border) in evidence.borders() {
        marks.set(site(evidence.size(), a, b), (border.crossing > DRAWN).then_some(true));
    }
    marks
}

/// Refuses a table or a board of colours: a cell holds nothing but a dot or the player's line.
fn check_blank(evidence: &Evidence, blocked: &[Cell], progress: &Marks) -> Result<(), Problem> {
    const OTHER_HUE: f32 = 0.1;
    /// A pointer or a few notes may spoil this share of the cells.
    const SPOILT: f32 = 0.12;
    let size = evidence.size();
    /// A circle of this radius, in cells, is no dot.
    const LARGE: f32 = 0.12;
    let (mut spoilt, mut circles) = (0, 0);
    for ((cell, square), paper) in evidence.squares().zip(evidence.paper()) {
        let has_line = size.neighbours(cell).any(|other| progress.is_yes(site(size, cell, other)));
        let has_figure = match square.figure {
            Figure::Blank | Figure::Dot => false,
            Figure::Circle(circle) => {
                circles += usize::from(
                    circle.radius > LARGE
                        && circle.face.contrast(circle.rim) > BLOCKED
                        && !has_line,
                );
                false
            }
            _ => !has_line && !blocked.contains(&cell),
        };
        spoilt += usize::from(has_figure || square.ground.hue_contrast(paper) > OTHER_HUE);
    }
    let share = |count: usize| count as f32 / size.area() as f32;
    if circles > 1 || share(spoilt) > SPOILT || share(blocked.len()) > CROWDED {
        Err(Problem::NotBlank)
    } else {
        Ok(())
    }
}

/// `None` if no border surely has a colour.
fn in_colour(evidence: &Evidence) -> Option<Vec<Call>> {
    /// A signal stands this many times above the grain.
    const ABOVE_GRAIN: f32 = 4.0;
    let raw = evidence.borders().iter().map(|(.., border)| border.redness);
    // The grid itself may be printed in a colour.
    let grid = median(raw.clone());
    let rednesses = raw.map(|redness| redness - grid);
    let least = FAINTEST_COLOUR.max(ABOVE_GRAIN * median(rednesses.clone().map(f32::abs)));
    if !rednesses.clone().any(|redness| odds_above(redness.abs(), least, SURE_RATIO) > CLOSE_CALL) {
        return None;
    }
    // One of the two inks is often the weaker, so each has a threshold of its own.
    let threshold = |sign: f32| {
        let strengths = rednesses.clone().map(|redness| sign * redness).filter(|&s| s > least);
        least.max(COLOUR_SHARE * median(strengths))
    };
    let (red, green) = (threshold(1.0), threshold(-1.0));
    let call = |redness: f32| {
        let threshold = if redness > 0.0 { red } else { green };
        Call::new(odds_above(redness.abs(), threshold, SURE_RATIO), SUREST * redness.signum())
    };
    Some(rednesses.map(call).collect())
}

fn in_black(evidence: &Evidence, blocked: &[Cell]) -> Result<Vec<Call>, Problem> {
    /// A solid line with less than this share of the usual ink may be dashes, blurred together.
    const THIN_FOR_SOLID: f32 = 0.62;
    const SURE_SOLIDITY: f32 = 0.25;
    /// Grid lines have at least this much ink.
    const FAINTEST_GRID: f32 = 0.001;
    let borders = evidence.borders().iter().map(|(.., border)| border);
    let total = |ink: fn(&Border) -> f32| borders.clone().map(ink).sum::<f32>();
    let is_dark = total(|border| border.dark) >= total(|border| border.light);
    let ink = |border: &Border| if is_dark { border.dark } else { border.light };
    let grid = median(borders.clone().map(ink));
    let heaviest = quantile(borders.clone().map(ink), 1.0) - grid;
    // Grid lines vary too, in proportion to their weight.
    let threshold = (INK_SHARE * heaviest).max(FAINTEST_INK).max(grid / 2.0);
    let solids = borders.clone().filter(|b| ink(b) - grid > threshold && b.solidity > SOLID);
    let usual_solid = median(solids.map(ink));

    let mut calls = Vec::new();
    for (a, b, border) in evidence.borders() {
        let is_there = match blocked.contains(a) || blocked.contains(b) {
            true => -SUREST,
            false => odds_above(ink(border) - grid, threshold, SURE_RATIO),
        };
        let mut is_solid = SUREST * (border.solidity - SOLID) / SURE_SOLIDITY;
        if ink(border) < THIN_FOR_SOLID * usual_solid {
            is_solid = is_solid.min(CLOSE_CALL / 2.0);
        }
        calls.push(Call::new(is_there, is_solid));
    }

    // Red signals that shut cells in, or that stand on no grid, are the walls of something else.
    let count = |signal| calls.iter().filter(|call| call.signal == Some(signal)).count();
    let (greens, reds) = (count(Signal::Green), count(Signal::Red));
    let walls: Vec<f32> =
        calls.iter().map(|call| f32::from(call.signal == Some(Signal::Red))).collect();
    let is_maze = greens < reds / 8 + 1 && reds > 0 && grid < FAINTEST_GRID;
    if is_maze || evidence.rooms(&walls).len() > 1 { Err(Problem::Walls) } else { Ok(calls) }
}

/// Whether a board with no signals is a Simple Loop. A crossword's black squares seldom leave room
/// for a loop, six on a board of eight are far more often a Gridlock card, and a whole row is a
/// table's heading.
fn is_simple_loop(puzzle: &Puzzle, blocked: &[Cell]) -> bool {
    const CARD_CELLS: usize = 6;
    let touching = |a: &&Cell| blocked.iter().any(|&b| a.distance(b) == 1);
    let is_card = puzzle.size == Size::square(8)
        && blocked.len() == CARD_CELLS
        && blocked.iter().filter(touching).count() >= CARD_CELLS - 1;
    let is_heading = |line| puzzle.size.cells_in(line).all(|cell| puzzle.is_blocked(cell));
    !blocked.is_empty()
        && !is_card
        && !puzzle.size.lines().any(is_heading)
        && puzzle.flaw().is_none()
}
