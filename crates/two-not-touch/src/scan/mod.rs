//! From what is seen on a board to its regions, and the player's stars and crosses.
//!
//! The regions may be shown by heavy borders, by colours, or by both. Each is tried as the whole
//! explanation, and the one that best gives as many regions as rows is believed.

mod division;
mod mend;

use puzzle_kit::text::ReadOptions;
use puzzle_kit::{Marks, Size};
use puzzle_scan::evidence::{CLOSE_CALL, Evidence, Figure, SUREST};
use puzzle_scan::{Doubt, Refusal, Scan, Sighting};

use self::division::Division;
use self::mend::Mended;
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
        let Some((best, others)) = mended.split_first().filter(|_| size.rows >= LEAST_SIDE) else {
            return Err(refusal(&divisions, size));
        };

        if is_specks(&best.division) {
            return Err(Refusal::foreign(NoRegions));
        }

        let close = others.iter().filter(|other| other.cost < best.cost + CLOSE_CALL);
        // The borders may settle what the colours leave open, or the other way round.
        let agreeing =
            mended.iter().filter(|other| other.division.cells_unlike(&best.division).is_empty());
        let with_misses = agreeing.map(|mended| (mended, mended.division.near_misses()));
        let (surest, mut rivals) = with_misses
            .min_by_key(|(mended, misses)| mended.unclear.len() + misses.len())
            .unwrap_or((best, Vec::new()));
        rivals.extend(close.map(|other| other.division.clone()));
        rivals.retain(|rival| !rival.cells_unlike(&best.division).is_empty());
        let mut unclear = surest.unclear.clone();
        unclear.extend(rivals.iter().flat_map(|rival| rival.cells_unlike(&best.division)));

        let mut readings = Vec::new();
        for division in [&best.division].into_iter().chain(rivals.iter().take(MOST_RIVALS)) {
            let (labels, stars) = (division.labels(), options.given_stars());
            readings.extend(
                Self::with_likely_stars(size.rows, labels, stars).map_err(Refusal::flawed)?,
            );
        }
        Ok(Sighting::new(readings)
            .progress(progress(evidence))
            .doubt(Doubt::new("the regions are unclear", unclear)))
    }
}

/// The division that each explanation gives by itself, whatever the number of regions.
fn divisions(evidence: &Evidence) -> Vec<Division<'_>> {
    let colours = evidence.colour_changes();
    let mut divisions = Vec::new();
    for walls in evidence.walls() {
        let together = |(wall, colour): (&f32, &f32)| {
            (wall + COLOUR_BESIDE_WALLS * colour).clamp(-SUREST, SUREST)
        };
        divisions
            .push(Division::by_walls(evidence, walls.iter().zip(&colours).map(together).collect()));
        divisions.push(Division::by_walls(evidence, walls));
    }
    divisions.push(Division::by_colours(evidence, colours));
    divisions.retain(|division| division.cost() < WORST_COST * evidence.borders().len() as f32);
    divisions
}

/// Whether one region is most of the board and half of the others are single cells. Those are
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

/// Stars, crowns and large circles are stars; crosses and dots rule a cell out.
fn progress(evidence: &Evidence) -> Marks {
    let size = evidence.size();
    let figures = evidence.squares().map(|(_, square)| square.figure);
    let marks: Marks = figures
        .clone()
        .map(|figure| match figure {
            Figure::Dot | Figure::Cross => Some(false),
            Figure::Circle(circle) => Some(circle.radius > LARGEST_DOT),
            Figure::Emblem => Some(true),
            _ => None,
        })
        .collect();
    // Letters and digits in the cells are labels, though some of them look like marks.
    let scribbles = figures.filter(|&figure| figure == Figure::Scribble).count();
    let is_lettered = scribbles > size.rows && scribbles > marks.iter().count() / 2;
    let is_crowded = marks.count(Some(true)) > size.rows * (Puzzle::most_stars(size.rows) + 1);
    let is_numbered = marks.count(Some(true)) == 0 && marks.count(None) < size.rows;
    if is_lettered || is_crowded || is_numbered { Marks::open(size.area()) } else { marks }
}
