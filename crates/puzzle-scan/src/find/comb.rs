//! From an outline to a board: how many rows and columns explain the lines inside it.
//!
//! A comb with the right number of teeth has a line on each tooth, and none half way between.

use picture_kit::Pyramid;
use puzzle_kit::Size;

use super::SIDES;
use super::quad::Quad;
use super::trace::{Belief, slopes};
use crate::flat::Flat;
use crate::mesh::{Mesh, Way};
use crate::stats::{larger, mean};

/// The outline is flattened as a square of blocks, each this many pixels wide.
const BLOCK: usize = 24;
/// The most blocks to a side, which leaves ten pixels to a cell of the largest board.
const MOST_BLOCKS: usize = 17;
/// A line must run for about this many cells, which a cross or a digit does not.
const RUN_IN_CELLS: f32 = 0.85;
/// The cells' size is not yet known, so runs of all these lengths are measured, and whichever comes
/// nearest is used.
const RUNS: [Runs; 3] = [
    Runs { piece_length: 6, pieces: &[2, 3, 4] },
    Runs { piece_length: 12, pieces: &[3, 4] },
    Runs { piece_length: 24, pieces: &[3, 4] },
];
/// How far a line may be from its place, as a share of its run.
const SLACK: f32 = 0.15;
/// Fewer pixels of the picture than this show no cell.
const LEAST_PITCH: f64 = 7.0;
/// How far inside the outline the lattice may begin, in cells. A frame has a width.
const INSETS: [f32; 5] = [0.0, 0.1, -0.1, 0.2, 0.3];
/// A cell's longer side over its shorter, in the steepest perspective.
const LONGEST_CELL: f64 = 1.5;
/// Lines on the teeth, less lines between them, as a share of the teeth. Print scores about zero.
const LEAST_SCORE: f32 = 0.12;
/// A count that scores this share of the best is left to a closer look.
const CLOSE_SECOND: f32 = 0.8;
/// So is one whose cells are parts or groups of the best one's, with this share. Its other lines
/// may be faint, or the best one's may be the edges of circles.
const RELATED: f32 = 0.3;
/// Each count costs a fit, so no more than this many are offered.
const MOST_GUESSES: usize = 4;

/// Runs that are made of pieces of one length, and so share their measurements.
struct Runs {
    /// In pixels of the flattened outline.
    piece_length: usize,
    /// How many pieces each run has, the fewest first.
    pieces: &'static [usize],
}

/// One way to divide an outline into cells.
#[derive(Clone, Copy)]
struct Guess {
    size: Size,
    /// How far inside the outline the cells begin, in cells.
    inset: f32,
    score: f32,
}

/// Even meshes that may fit the lines in an outline.
pub(super) fn meshes(pyramid: &Pyramid<'_>, outline: &Quad) -> Vec<Mesh> {
    let blocks = (outline.area().sqrt() as usize).div_ceil(BLOCK).min(MOST_BLOCKS);
    let Some(square) = outline.divided(Size::square(blocks), 0.0) else { return Vec::new() };
    let flat = Flat::new(pyramid, &square, BLOCK);
    let chosen = shortlist(&guesses(&flat, outline));
    chosen.iter().filter_map(|guess| outline.divided(guess.size, guess.inset.into())).collect()
}

/// Every count of rows with every count of columns that makes the cells about square, the best
/// first.
fn guesses(flat: &Flat, outline: &Quad) -> Vec<Guess> {
    let upright = Lines::new(flat, Way::Upright);
    let level = Lines::new(flat, Way::Level);
    let (width, height) = (outline.across().length(), outline.down().length());

    let mut guesses = Vec::new();
    for inset in INSETS {
        let row_combs = level.combs(height, inset, width / height);
        for columns in upright.combs(width, inset, height / width) {
            for rows in &row_combs {
                let size = Size::new(rows.strips, columns.strips);
                let shape = (width / size.columns as f64) / (height / size.rows as f64);
                if shape.max(shape.recip()) <= LONGEST_CELL {
                    // A few teeth may meet lines by chance, so a score weighs as a mean of so many.
                    let weight = (size.area() as f32).sqrt();
                    guesses.push(Guess { size, inset, score: columns.score * rows.score * weight });
                }
            }
        }
    }
    guesses.sort_by(|a, b| b.score.total_cmp(&a.score));
    guesses
}

/// The first of some sorted guesses, and the few of other sizes that deserve a closer look.
fn shortlist(guesses: &[Guess]) -> Vec<Guess> {
    let Some(&best) = guesses.first() else { return Vec::new() };
    let mut chosen = vec![best];

    // A player's loop makes the cells look half their size, and a cross in each a third.
    for parts in [2, 3] {
        let size = Size::new(best.size.rows / parts, best.size.columns / parts);
        if size.rows.min(size.columns) > *SIDES.start() && is_multiple(best.size, size) {
            chosen.push(Guess { size, inset: best.inset / parts as f32, ..best });
        }
    }

    for &guess in guesses {
        let is_related = is_multiple(guess.size, best.size) || is_multiple(best.size, guess.size);
        let needed = if is_related { RELATED } else { CLOSE_SECOND };
        let is_new = chosen.iter().all(|other| other.size != guess.size);
        if is_new && chosen.len() < MOST_GUESSES && guess.score >= needed * best.score {
            chosen.push(guess);
        }
    }
    chosen
}

/// Whether `fine` cuts each cell of `coarse` into a square of smaller ones.
fn is_multiple(fine: Size, coarse: Size) -> bool {
    let times = fine.rows / coarse.rows;
    fine == Size::new(times * coarse.rows, times * coarse.columns)
}

/// Where the lines of one way lie in a flattened outline.
struct Lines {
    /// The side of the flattened outline, in pixels.
    side: usize,
    /// One for each length of run that fits into it.
    profiles: Vec<Profile>,
}

/// Where the lines of some least length lie.
struct Profile {
    /// That length, in pixels.
    run: f32,
    /// For each offset, the share of the outline along which such a line runs near it.
    shares: Vec<f32>,
}

/// A number of rows or of columns, and how well the lines bear it out.
struct Comb {
    strips: usize,
    score: f32,
}

impl Lines {
    fn new(flat: &Flat, way: Way) -> Self {
        let side = flat.size().rows * BLOCK;
        let mut profiles = Vec::new();
        for Runs { piece_length, pieces } in RUNS {
            let mut beliefs = beliefs_in_pieces(flat, way, piece_length);
            // The slopes have been spread by one pixel already.
            let mut slack = 1;
            for &count in pieces {
                if count * piece_length > side {
                    break;
                }
                // A longer run may stray further, so the spreading goes on from the shorter one's.
                let run = (count * piece_length) as f32;
                while slack < (SLACK * run) as usize {
                    spread(&mut beliefs);
                    slack += 1;
                }
                profiles.push(Profile { run, shares: lasting(&beliefs, side, count) });
            }
        }
        Self { side, profiles }
    }

    /// Each number of strips that fits. The outline is `pixels` of the picture across these lines,
    /// and `aspect` times as long along them.
    fn combs(&self, pixels: f64, inset: f32, aspect: f64) -> Vec<Comb> {
        let mut combs = Vec::new();
        for strips in SIDES {
            if strips as f64 * LEAST_PITCH > pixels {
                break;
            }
            let pitch = self.side as f32 / (strips as f32 + 2.0 * inset);
            // Flattening a long outline to a square has shortened the cells along the lines.
            let run = RUN_IN_CELLS * pitch / aspect.max(1.0) as f32;
            let Some(profile) = self.nearest(run) else { break };
            let score = profile.score(strips, pitch, inset);
            if score >= LEAST_SCORE {
                combs.push(Comb { strips, score });
            }
        }
        combs
    }

    /// The profile whose run is nearest to a length, by their ratio.
    fn nearest(&self, run: f32) -> Option<&Profile> {
        let miss = |profile: &Profile| (profile.run / run).ln().abs();
        self.profiles.iter().min_by(|a, b| miss(a).total_cmp(&miss(b)))
    }
}

impl Profile {
    /// The lines on the teeth of a comb, less those half way between. The teeth are `pitch` pixels
    /// apart, and begin `inset` cells in.
    fn score(&self, strips: usize, pitch: f32, inset: f32) -> f32 {
        let last = self.shares.len() - 1;
        let line_at = |cells: f32| self.shares[(((cells + inset) * pitch) as usize).min(last)];
        let on_teeth = mean((1..strips).map(|line| line_at(line as f32)));
        let between = mean((0..strips).map(|strip| line_at(strip as f32 + 0.5)));
        on_teeth - between
    }
}

/// Cuts the lines of one way into pieces of a `length`. For each piece there is a row: the belief
/// in a line at each offset across the outline.
fn beliefs_in_pieces(flat: &Flat, way: Way, length: usize) -> Vec<f32> {
    let side = flat.size().rows * BLOCK;
    let view = flat.border(way, 0, 0);
    let mut values = vec![0.0; side / length * side];
    for (piece, row) in values.chunks_exact_mut(side).enumerate() {
        let start = (piece * length) as isize;
        slopes(view, start..start + length as isize, 0, row);
    }
    let belief = Belief::among(&values);
    for value in &mut values {
        *value = belief.of(*value);
    }
    values
}

/// Each value becomes the greatest of itself and its two neighbours.
fn spread(values: &mut [f32]) {
    let before = values.to_vec();
    for ((value, &left), &right) in values[1..].iter_mut().zip(&before).zip(&before[2..]) {
        *value = larger(*value, larger(left, right));
    }
}

/// For each offset, the mean over all runs of `count` pieces of the least belief in the run.
fn lasting(beliefs: &[f32], side: usize, count: usize) -> Vec<f32> {
    let pieces: Vec<&[f32]> = beliefs.chunks_exact(side).collect();
    let runs = (pieces.len() + 1 - count) as f32;
    let mut means = vec![0.0; side];
    let mut least = vec![0.0; side];
    for run in pieces.windows(count) {
        least.fill(1.0);
        for &piece in run {
            for (least, &belief) in least.iter_mut().zip(piece) {
                *least = if belief < *least { belief } else { *least };
            }
        }
        for (mean, least) in means.iter_mut().zip(&least) {
            *mean += least / runs;
        }
    }
    means
}
