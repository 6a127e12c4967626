//! From an outline to a board: how many rows and columns explain the lines inside it.

use picture_kit::Pyramid;
use puzzle_kit::Size;

use super::SIDES;
use super::quad::Quad;
use super::trace::{Belief, slopes};
use crate::flat::Flat;
use crate::mesh::{Mesh, Way};
use crate::stats::{greatest, mean};

/// The outline is flattened as this many blocks each way, and each block's length is one band.
const BANDS: usize = 14;
/// The most pixels to a block, which leaves ten to a cell of the largest board.
const BLOCK_PIXELS: usize = 30;
/// Fewer pixels of the picture than this show no cell.
const LEAST_PITCH: f64 = 7.0;
/// How far a line may be from its place, in cells.
const SLACK: f32 = 0.14;
/// How far inside the outline the lattice may begin, in cells. A frame has a width.
const INSETS: [f32; 5] = [0.0, 0.1, -0.1, 0.2, 0.3];
/// A cell's longer side over its shorter, in the steepest perspective.
const LONGEST_CELL: f64 = 1.5;
/// Lines on the teeth, less lines between them, as a share of the teeth. Print scores about zero.
const LEAST_SCORE: f32 = 0.1;
/// A count that scores this share of the best is left to a closer look.
const CLOSE_SECOND: f32 = 0.8;
/// So is one that halves or doubles the cells, with this share. A player's loop scores as well as
/// the grid that it runs between.
const RELATED: f32 = 0.3;
const MOST_GUESSES: usize = 3;

/// Even meshes that may fit the lines in an outline.
pub(super) fn meshes(pyramid: &Pyramid<'_>, outline: &Quad) -> Vec<Mesh> {
    let Some(blocks) = outline.divided(Size::square(BANDS), 0.0) else { return Vec::new() };
    let pitch = (blocks.pitch() as usize).next_multiple_of(2).clamp(4, BLOCK_PIXELS);
    let flat = Flat::new(pyramid, &blocks, pitch);
    let [upright, level] = Way::BOTH.map(|way| Bands::new(&flat, way, pitch as isize));
    let (width, height) = (outline.across().length(), outline.down().length());

    let mut guesses = Vec::new();
    for inset in INSETS {
        let by_rows = level.scores(height, inset);
        for (columns, across) in upright.scores(width, inset) {
            for &(rows, down) in &by_rows {
                let shape = (width / columns as f64) / (height / rows as f64);
                if shape.max(shape.recip()) <= LONGEST_CELL && across.min(down) >= LEAST_SCORE {
                    guesses.push((across * down, Size::new(rows, columns), inset));
                }
            }
        }
    }
    guesses.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut meshes: Vec<Mesh> = Vec::new();
    for &(score, size, inset) in &guesses {
        let is_new = meshes.iter().all(|mesh| mesh.size() != size);
        let (best_score, best_size, _) = guesses[0];
        let is_related = is_multiple(size, best_size) || is_multiple(best_size, size);
        let needed = if is_related { RELATED * RELATED } else { CLOSE_SECOND };
        if is_new && meshes.len() < MOST_GUESSES && score >= needed * best_score {
            meshes.extend(outline.divided(size, inset.into()));
        }
    }
    meshes
}

fn is_multiple(fine: Size, coarse: Size) -> bool {
    let times = fine.rows / coarse.rows;
    fine == Size::new(times * coarse.rows, times * coarse.columns)
}

/// For each offset across an outline, the belief in a line of one way within each band.
struct Bands(Vec<[f32; BANDS]>);

impl Bands {
    fn new(flat: &Flat, way: Way, pitch: isize) -> Self {
        let width = BANDS as isize * pitch;
        let mut bands = vec![vec![0.0; width as usize]; BANDS];
        for (band, out) in bands.iter_mut().enumerate() {
            slopes(flat.border(way, 0, band), 0..pitch, 0, out);
        }
        let belief = Belief::among(bands.iter().flatten());
        let at = |offset: usize| std::array::from_fn(|band| belief.of(bands[band][offset]));
        Self((0..width as usize).map(at).collect())
    }

    /// Each number of strips that `pixels` have room for, with how well a comb of as many fits.
    fn scores(&self, pixels: f64, inset: f32) -> Vec<(usize, f32)> {
        let score = |strips: usize| {
            let pitch = self.0.len() as f32 / (strips as f32 + 2.0 * inset);
            let line_at = |cells: f32| self.line_near((cells + inset) * pitch, SLACK * pitch);
            let on_teeth = mean((1..strips).map(|line| line_at(line as f32)));
            on_teeth - mean((0..strips).map(|strip| line_at(strip as f32 + 0.5)))
        };
        let fitting = SIDES.take_while(|&strips| strips as f64 * LEAST_PITCH <= pixels);
        fitting.map(|strips| (strips, score(strips))).collect()
    }

    /// The share of the bands that have a line within `slack` of an offset.
    fn line_near(&self, offset: f32, slack: f32) -> f32 {
        let last = ((offset + slack) as usize).min(self.0.len() - 1);
        let near = &self.0[((offset - slack) as usize).min(last)..=last];
        let mut best = [0.0; BANDS];
        for beliefs in near {
            best = std::array::from_fn(|band| greatest([best[band], beliefs[band]]));
        }
        mean(best)
    }
}
