//! From what is seen on a board to its signals and blocked cells, and the player's line.
//!
//! Signals are green and red if any border has a colour. Otherwise they are as the paper prints
//! them: heavier than the grid, dashed for green and solid for red.

mod calls;

use puzzle_kit::text::{ReadOptions, Reading};
use puzzle_kit::{Cell, Marks, Rules, Size};
use puzzle_scan::evidence::{CLOSE_CALL, Evidence, Figure, odds_above};
use puzzle_scan::{Doubt, Refusal, Scan, Sighting};

use self::calls::Call;
use crate::edges::{across, site};
use crate::puzzle::{Puzzle, PuzzleError};

/// A measure is beyond doubt at this many times its threshold, or as far below.
const SURE_RATIO: f32 = 1.9;
/// A blocked cell has this contrast with the paper.
const BLOCKED: f32 = 0.33;
/// A player's line has this contrast where it crosses a border.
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

impl Scan for Puzzle {
    fn sight(evidence: &Evidence, _: &ReadOptions) -> Result<Sighting<Self>, Refusal> {
        let Shading { blocked, unclear: unclear_shades } = Shading::of(evidence);
        let progress = progress(evidence);
        check_blank(evidence, &blocked, &progress).map_err(Refusal::foreign)?;
        let calls = match calls::in_colour(evidence) {
            Some(calls) => calls,
            None => calls::in_black(evidence, &blocked).map_err(Refusal::foreign)?,
        };
        let puzzle = build(evidence, &blocked, &calls, None).map_err(Refusal::foreign)?;
        check_signals(&puzzle, &blocked, calls.len()).map_err(Refusal::foreign)?;

        // Each of the closest calls, taken the other way, gives a rival reading.
        let close = closest_first(&calls);
        let mut readings = vec![Reading::certain(puzzle)];
        for &index in close.iter().take(MOST_RIVALS) {
            if let Ok(rival) = build(evidence, &blocked, &calls, Some(index)) {
                readings.push(Reading::certain(rival));
            }
        }
        let mut unclear_signals = Vec::new();
        for index in close {
            let (a, b, _) = evidence.borders()[index];
            unclear_signals.extend([a, b]);
        }
        Ok(Sighting::new(readings)
            .progress(progress)
            .doubt(Doubt::new("the signals are unclear", unclear_signals))
            .doubt(Doubt::new("a shade may be a blocked cell or not", unclear_shades)))
    }

    fn command_for_board(evidence: &Evidence) -> Option<&'static str> {
        puzzle_family::command_for_board(evidence)
    }
}

/// The puzzle that the calls make. `swapped` is a border that is to be read the other way.
fn build(
    evidence: &Evidence,
    blocked: &[Cell],
    calls: &[Call],
    swapped: Option<usize>,
) -> Result<Puzzle, PuzzleError> {
    let mut puzzle = Puzzle::new(evidence.size())?;
    for &cell in blocked {
        puzzle.block(cell)?;
    }
    for (index, (&(a, b, _), call)) in evidence.borders().iter().zip(calls).enumerate() {
        let signal = if swapped == Some(index) { call.otherwise } else { call.signal };
        if let Some(signal) = signal {
            puzzle.add_signal(a, b, signal)?;
        }
    }
    Ok(puzzle)
}

/// The numbers of the borders that are close calls, the closest first.
fn closest_first(calls: &[Call]) -> Vec<usize> {
    let mut close: Vec<usize> = (0..calls.len()).filter(|&i| calls[i].odds < CLOSE_CALL).collect();
    close.sort_by(|&a, &b| calls[a].odds.total_cmp(&calls[b].odds));
    close
}

/// The cells that are much darker or lighter than the paper.
struct Shading {
    blocked: Vec<Cell>,
    /// The close calls, whichever way they went.
    unclear: Vec<Cell>,
}

impl Shading {
    fn of(evidence: &Evidence) -> Self {
        let (mut blocked, mut unclear) = (Vec::new(), Vec::new());
        for ((cell, square), paper) in evidence.squares().zip(evidence.paper()) {
            let (ground, paper) = (square.ground.luma(), paper.luma());
            let contrast = (ground - paper).abs() / ground.max(paper).max(1.0);
            let odds = odds_above(contrast, BLOCKED, SURE_RATIO);
            if odds > 0.0 {
                blocked.push(cell);
            }
            if odds.abs() < CLOSE_CALL {
                unclear.push(cell);
            }
        }
        Self { blocked, unclear }
    }
}

/// The borders that the player's line crosses.
fn progress(evidence: &Evidence) -> Marks {
    let size = evidence.size();
    let mut marks = Marks::open(2 * size.area());
    for &(a, b, border) in evidence.borders() {
        if border.crossing > DRAWN {
            marks.set(site(size, a, b), Some(true));
        }
    }
    marks
}

/// Refuses a table or a board of colours: a cell holds nothing but a dot or the player's line.
fn check_blank(evidence: &Evidence, blocked: &[Cell], progress: &Marks) -> Result<(), Problem> {
    /// A cell with this contrast of hue to the paper is coloured, and not merely shaded.
    const OTHER_HUE: f32 = 0.1;
    /// A pointer or a few notes may spoil this share of the cells.
    const SPOILT: f32 = 0.12;
    /// A circle of this radius, in cells, is no dot.
    const LARGE: f32 = 0.12;

    let size = evidence.size();
    let (mut spoilt, mut circles) = (0, 0);
    for ((cell, square), paper) in evidence.squares().zip(evidence.paper()) {
        // The player's line may look like any figure, and so may the shading of a blocked cell.
        let has_line = size.neighbours(cell).any(|other| progress.is_yes(site(size, cell, other)));
        let has_figure = match square.figure {
            Figure::Blank | Figure::Dot | Figure::Circle(_) => false,
            _ => !has_line && !blocked.contains(&cell),
        };
        if has_figure || square.ground.hue_contrast(paper) > OTHER_HUE {
            spoilt += 1;
        }
        if let Figure::Circle(circle) = square.figure
            && circle.radius > LARGE
            && circle.face.contrast(circle.rim) > BLOCKED
            && !has_line
        {
            circles += 1;
        }
    }

    let share = |count: usize| count as f32 / size.area() as f32;
    if circles > 1 || share(spoilt) > SPOILT || share(blocked.len()) > CROWDED {
        Err(Problem::NotBlank)
    } else {
        Ok(())
    }
}

/// Refuses a board whose signals are too few, too many or too much at odds to be a puzzle's.
fn check_signals(puzzle: &Puzzle, blocked: &[Cell], borders: usize) -> Result<(), Problem> {
    let is_crowded = puzzle.signals.len() as f32 > CROWDED * borders as f32;
    if puzzle.signals.is_empty() && !is_simple_loop(puzzle, blocked) {
        Err(Problem::NoSignals)
    } else if is_crowded || clashes(puzzle) > MOST_CLASHES {
        Err(Problem::Walls)
    } else {
        Ok(())
    }
}

/// How many cells have three green signals, or fewer than two ways out.
fn clashes(puzzle: &Puzzle) -> usize {
    let clues = puzzle.clues();
    let mut clashes = 0;
    for cell in puzzle.free_cells() {
        let greens = across(puzzle.size, &clues, cell, Some(true)).count();
        let open = across(puzzle.size, &clues, cell, None).count();
        if greens > 2 || greens + open < 2 {
            clashes += 1;
        }
    }
    clashes
}

/// Whether a board with no signals is a Simple Loop. A crossword's black squares seldom leave room
/// for a loop, and a whole row of them is a table's heading.
fn is_simple_loop(puzzle: &Puzzle, blocked: &[Cell]) -> bool {
    let is_heading = |line| puzzle.size.cells_in(line).all(|cell| puzzle.is_blocked(cell));
    !blocked.is_empty()
        && !is_gridlock_card(puzzle.size, blocked)
        && !puzzle.size.lines().any(is_heading)
        && puzzle.flaw().is_none()
}

/// Whether some cells could be a 1x1, a 1x2 and a 1x3 on a board of eight. They are far more often
/// that than a Simple Loop.
fn is_gridlock_card(size: Size, blocked: &[Cell]) -> bool {
    const BOARD: Size = Size::square(8);
    const CARD_CELLS: usize = 6;
    if size != BOARD || blocked.len() != CARD_CELLS {
        return false;
    }
    // Only the 1x1 may stand alone.
    let touching = blocked.iter().filter(|a| blocked.iter().any(|&b| a.distance(b) == 1));
    touching.count() >= CARD_CELLS - 1
}
