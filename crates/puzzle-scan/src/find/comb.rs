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
use crate::stats::mean;

/// The outline is flattened as a square of at most this many blocks of this many pixels, which
/// leaves ten pixels to a cell of the largest board.
const MOST_BLOCKS: usize = 17;
const BLOCK: usize = 24;
/// A line must run for about a cell, which a cross or a digit does not. It is sought in some
/// pieces of some pixels each, whichever of these comes nearest.
const RUNS: [(usize, usize); 7] = [(2, 6), (3, 6), (4, 6), (3, 12), (4, 12), (3, 24), (4, 24)];
const RUN_IN_CELLS: f32 = 0.85;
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
const MOST_GUESSES: usize = 4;

/// Even meshes that may fit the lines in an outline.
pub(super) fn meshes(pyramid: &Pyramid<'_>, outline: &Quad) -> Vec<Mesh> {
    let blocks = (outline.area().sqrt() as usize).div_ceil(BLOCK).min(MOST_BLOCKS);
    let Some(square) = outline.divided(Size::square(blocks), 0.0) else { return Vec::new() };
    let flat = Flat::new(pyramid, &square, BLOCK);
    let [upright, level] = Way::BOTH.map(|way| Lines::new(&flat, way));
    let (width, height) = (outline.across().length(), outline.down().length());

    let mut guesses = Vec::new();
    for inset in INSETS {
        let by_rows = level.scores(height, inset, width / height);
        for (columns, across) in upright.scores(width, inset, height / width) {
            for &(rows, down) in &by_rows {
                let shape = (width / columns as f64) / (height / rows as f64);
                if shape.max(shape.recip()) <= LONGEST_CELL {
                    // A few teeth may meet lines by chance, so a score weighs as a mean of so many.
                    let weight = ((rows * columns) as f32).sqrt();
                    guesses.push((across * down * weight, Size::new(rows, columns), inset));
                }
            }
        }
    }
    guesses.sort_by(|a, b| b.0.total_cmp(&a.0));
    let Some(&(best_score, best, best_inset)) = guesses.first() else { return Vec::new() };

    let mut chosen = vec![(best, best_inset)];
    // A player's loop makes the cells look half their size, and a cross in each a third.
    for parts in [2, 3] {
        let coarser = Size::new(best.rows / parts, best.columns / parts);
        if coarser.rows.min(coarser.columns) > *SIDES.start() && is_multiple(best, coarser) {
            chosen.push((coarser, best_inset / parts as f32));
        }
    }
    for (score, size, inset) in guesses {
        let is_related = is_multiple(size, best) || is_multiple(best, size);
        let needed = if is_related { RELATED } else { CLOSE_SECOND };
        let is_new = chosen.iter().all(|&(other, _)| other != size);
        if is_new && chosen.len() < MOST_GUESSES && score >= needed * best_score {
            chosen.push((size, inset));
        }
    }
    chosen.into_iter().filter_map(|(size, inset)| outline.divided(size, inset.into())).collect()
}

fn is_multiple(fine: Size, coarse: Size) -> bool {
    let times = fine.rows / coarse.rows;
    fine == Size::new(times * coarse.rows, times * coarse.columns)
}

/// For each length of run, the share of the outline along which a line of one way runs near each
/// offset.
struct Lines(Vec<(f32, Vec<f32>)>);

impl Lines {
    fn new(flat: &Flat, way: Way) -> Self {
        let side = flat.size().rows * BLOCK;
        let mut profiles = Vec::new();
        for runs in RUNS.chunk_by(|a, b| a.1 == b.1) {
            let length = runs[0].1;
            let mut pieces = vec![0.0; side / length * side];
            for (start, out) in (0..).step_by(length).zip(pieces.chunks_exact_mut(side)) {
                slopes(flat.border(way, 0, 0), start..start + length as isize, 0, out);
            }
            let belief = Belief::among(&pieces);
            pieces.iter_mut().for_each(|slope| *slope = belief.of(*slope));

            // The slopes have been spread by one pixel already.
            let mut slack = 1;
            for &(count, _) in runs.iter().filter(|&&(count, _)| count * length <= side) {
                let run = (count * length) as f32;
                while slack < (SLACK * run) as usize {
                    spread(&mut pieces);
                    slack += 1;
                }
                profiles.push((run, lasting(&pieces, side, count)));
            }
        }
        Self(profiles)
    }

    /// Each number of strips that fits, with its score. The outline is `pixels` across these
    /// lines, and `aspect` times as long along them.
    fn scores(&self, pixels: f64, inset: f32, aspect: f64) -> Vec<(usize, f32)> {
        let mut scores = Vec::new();
        for strips in SIDES.take_while(|&strips| strips as f64 * LEAST_PITCH <= pixels) {
            let side = self.0[0].1.len();
            let pitch = side as f32 / (strips as f32 + 2.0 * inset);
            let miss =
                |run: f32| (run / (RUN_IN_CELLS * pitch / aspect.max(1.0) as f32)).ln().abs();
            let nearest = self.0.iter().min_by(|a, b| miss(a.0).total_cmp(&miss(b.0)));
            let Some((_, profile)) = nearest else { break };
            let line_at = |cells: f32| profile[(((cells + inset) * pitch) as usize).min(side - 1)];
            let on_teeth = mean((1..strips).map(|line| line_at(line as f32)));
            let score = on_teeth - mean((0..strips).map(|strip| line_at(strip as f32 + 0.5)));
            scores.extend((score >= LEAST_SCORE).then_some((strips, score)));
        }
        scores
    }
}

/// Each value becomes the greatest of itself and its two neighbours.
fn spread(values: &mut [f32]) {
    let before = values.to_vec();
    let larger = |a: f32, b: f32| if a > b { a } else { b };
    for ((value, &left), &right) in values[1..].iter_mut().zip(&before).zip(&before[2..]) {
        *value = larger(*value, larger(left, right));
    }
}

/// For each offset, the mean over all runs of `count` pieces of the least belief in the run.
fn lasting(pieces: &[f32], side: usize, count: usize) -> Vec<f32> {
    let rows: Vec<&[f32]> = pieces.chunks_exact(side).collect();
    let runs = (rows.len() + 1 - count) as f32;
    let (mut means, mut least) = (vec![0.0; side], vec![0.0; side]);
    for run in rows.windows(count) {
        least.fill(1.0);
        for row in run {
            for (least, &belief) in least.iter_mut().zip(*row) {
                *least = if belief < *least { belief } else { *least };
            }
        }
        for (mean, least) in means.iter_mut().zip(&least) {
            *mean += least / runs;
        }
    }
    means
}
