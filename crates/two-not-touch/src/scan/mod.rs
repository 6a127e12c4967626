//! From what is seen on a board to its regions, and the player's stars and crosses.
//!
//! The regions may be shown by heavy borders, by colours, or by both. Each is tried as the whole
//! explanation, and the one that best gives as many regions as rows is believed.

mod chunks;
mod division;
mod mend;
mod merger;

use std::iter;

use puzzle_kit::text::ReadOptions;
use puzzle_kit::{Cell, Marks, Size};
use puzzle_scan::evidence::{CLOSE_CALL, Evidence, Figure, SUREST};
use puzzle_scan::{Doubt, Refusal, Scan, Sighting};

use self::division::Division;
use self::mend::Mended;
use crate::STARS;
use crate::puzzle::{Puzzle, PuzzleError};

/// The smallest board that has a solution with a choice in it.
const LEAST_SIDE: usize = 4;
/// Beside heavy borders, colours count for this much. Two regions may share one, and a pointer or
/// a hint may change one.
const COLOUR_BESIDE_WALLS: f32 = 0.3;
/// An explanation that costs more than this for each border explains nothing. A guess costs 0.7.
const WORST_COST: f32 = 0.3;
/// The solver is offered this many readings besides the likeliest.
const MOST_RIVALS: usize = 4;
/// A circle of less than this radius, in cells, is a dot that rules its cell out.
const LARGEST_DOT: f32 = 0.14;

#[derive(Debug, thiserror::Error)]
#[error("it has no regions, marked by heavy borders or by colours")]
struct NoRegions;

/// ```no_run
/// use two_not_touch::{Puzzle, Scan, Solve};
///
/// let scanned = Puzzle::scan("shot.png")?;
/// let report = scanned.puzzle().solve();
/// println!("{}", report.solution().ok_or("no solution")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Scan for Puzzle {
    fn sight(evidence: &Evidence, options: &ReadOptions) -> Result<Sighting<Self>, Refusal> {
        let size = evidence.size();
        Self::check_size(size).map_err(Refusal::foreign)?;
        let divisions = divisions(evidence);
        let mut mended: Vec<_> = divisions.iter().filter_map(Mended::of).collect();
        mended.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        if mended.is_empty() || size.rows < LEAST_SIDE {
            return Err(refusal(&divisions, size));
        }
        let (best, others) = (&mended[0], &mended[1..]);
        if is_specks(&best.division) {
            return Err(Refusal::foreign(NoRegions));
        }

        let Alternatives { rivals, unclear } = Alternatives::to(best, others);
        let mut readings = Vec::new();
        for division in iter::once(&best.division).chain(rivals.iter().take(MOST_RIVALS)) {
            let likely =
                Self::with_likely_stars(size.rows, division.labels(), options.given(STARS));
            readings.extend(likely.map_err(Refusal::flawed)?);
        }
        Ok(Sighting::new(readings)
            .progress(progress(evidence))
            .doubt(Doubt::new("the regions are unclear", unclear)))
    }

    fn command_for_board(evidence: &Evidence) -> Option<&'static str> {
        puzzle_family::command_for_board(evidence)
    }
}

/// What the picture leaves open about the best division.
struct Alternatives<'a> {
    /// Other divisions that are nearly as likely.
    rivals: Vec<Division<'a>>,
    /// The cells in which those differ from it, and any that its mending left in doubt.
    unclear: Vec<Cell>,
}

impl<'a> Alternatives<'a> {
    fn to(best: &Mended<'a>, others: &[Mended<'a>]) -> Self {
        // The borders may settle what the colours leave open, or the other way round. So of the
        // explanations that agree with the best, the one with the fewest doubts is heeded.
        let mut surest = Self::within(best);
        for other in others {
            if other.division.is_like(&best.division) {
                let alternatives = Self::within(other);
                if alternatives.count() < surest.count() {
                    surest = alternatives;
                }
            }
        }

        // An explanation that disagrees is a rival itself, if it costs little more.
        let Self { mut rivals, mut unclear } = surest;
        for other in others {
            if other.cost < best.cost + CLOSE_CALL {
                rivals.push(other.division.clone());
            }
        }
        rivals.retain(|rival| !rival.is_like(&best.division));
        for rival in &rivals {
            unclear.extend(rival.cells_unlike(&best.division));
        }
        Self { rivals, unclear }
    }

    /// What one explanation leaves open by itself.
    fn within(mended: &Mended<'a>) -> Self {
        Self { rivals: mended.division.near_misses(), unclear: mended.unclear.clone() }
    }

    fn count(&self) -> usize {
        self.rivals.len() + self.unclear.len()
    }
}

/// The division that each explanation gives by itself, whatever the number of regions.
fn divisions(evidence: &Evidence) -> Vec<Division<'_>> {
    let colours = evidence.colour_changes();
    let mut divisions = Vec::new();
    for walls in evidence.walls() {
        let mut with_colours = Vec::with_capacity(walls.len());
        for (wall, colour) in walls.iter().zip(&colours) {
            with_colours.push((wall + COLOUR_BESIDE_WALLS * colour).clamp(-SUREST, SUREST));
        }
        divisions.push(Division::by_walls(evidence, with_colours));
        divisions.push(Division::by_walls(evidence, walls));
    }
    divisions.push(Division::by_colours(evidence, colours));
    divisions.retain(|division| division.cost() < WORST_COST * evidence.borders().len() as f32);
    divisions
}

/// Whether one region is over two thirds of the board and half of all are single cells. Those are
/// circles or the black squares of a crossword.
fn is_specks(division: &Division<'_>) -> bool {
    let areas: Vec<usize> = division.members().values().map(Vec::len).collect();
    let singles = areas.iter().filter(|&&area| area == 1).count();
    let board = division.labels().len();
    2 * singles >= areas.len() && areas.iter().any(|&area| 3 * area > 2 * board)
}

/// A board with nearly the right number of regions is this puzzle, misprinted or misread.
fn refusal(divisions: &[Division<'_>], size: Size) -> Refusal {
    let counts = divisions.iter().map(Division::regions);
    match counts.min_by_key(|regions| regions.abs_diff(size.rows)) {
        Some(regions) if regions > 1 && size.rows >= LEAST_SIDE => {
            let error = PuzzleError::Regions { regions, size };
            let is_near = 2 * regions.abs_diff(size.rows) < size.rows;
            if is_near { Refusal::flawed(error) } else { Refusal::foreign(error) }
        }
        _ => Refusal::foreign(NoRegions),
    }
}

/// The player's marks. There are none if the figures look more like the board's own labels.
fn progress(evidence: &Evidence) -> Marks {
    let size = evidence.size();
    let figures = evidence.squares().map(|(_, square)| square.figure);
    let marks: Marks = figures.clone().map(mark_of).collect();
    let stars = marks.count(Some(true));

    // Letters and digits in the cells are labels, though some of them look like marks.
    let scribbles = figures.filter(|&figure| figure == Figure::Scribble).count();
    let is_lettered = scribbles > size.rows && scribbles > marks.iter().count() / 2;
    // No player puts in far too many stars, or rules out nearly every cell without placing one.
    let is_crowded = stars > size.rows * (Puzzle::most_stars(size.rows) + 1);
    let is_numbered = stars == 0 && marks.count(None) < size.rows;
    if is_lettered || is_crowded || is_numbered { Marks::open(size.area()) } else { marks }
}

/// Stars, crowns and large circles are stars; crosses and dots rule a cell out.
fn mark_of(figure: Figure) -> Option<bool> {
    match figure {
        Figure::Dot | Figure::Cross => Some(false),
        Figure::Circle(circle) => Some(circle.radius > LARGEST_DOT),
        Figure::Emblem => Some(true),
        _ => None,
    }
}
