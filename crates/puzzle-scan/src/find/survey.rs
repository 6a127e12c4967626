//! Where the lines really are, beside each border of a mesh, and moving the mesh onto them.

use std::ops::Range;

use picture_kit::Pyramid;
use puzzle_kit::Size;

use super::trace::{Belief, slopes};
use crate::flat::Flat;
use crate::mesh::{Mesh, Side, Way};
use crate::stats::{greatest, mean};

/// Pixels to a cell. The lengths below are in these pixels.
const PITCH: usize = 24;
const HALF: usize = PITCH / 2;
/// A line must show in each of this many pieces of a border, which a digit or a star does not.
const PIECES: usize = 4;
/// How far a border may be moved at once, and how near to it a line counts as on it.
const REACH: usize = 8;
const ON: usize = 2;
/// How far a line may bend from one border to the next.
const BEND: usize = 3;
/// The two flanks of a heavy line lie within this distance of its middle.
const FLANKS: usize = 4;
/// A line further than this from every border is one that the mesh does not explain.
const ASTRAY: usize = 7;
/// In units of one border's belief: the cost of a squared pixel of bend, and of one of shift.
const BEND_COST: f32 = 0.04;
const SHIFT_COST: f32 = 0.004;
/// How strongly a corner follows its neighbours, where a border that shows a line pulls with one.
const STIFFNESS: f32 = 0.12;
/// Enough rounds for a shift to spread over the widest stretch without lines.
const SMOOTHING_ROUNDS: usize = 12;

/// The sharpness of a line at each offset across one border. The border lies after `HALF` of them.
type Trace = [f32; PITCH];

pub(super) struct Survey {
    flat: Flat,
    /// By way, line, and place along the line.
    traces: [Vec<Vec<Trace>>; 2],
    belief: Belief,
}

impl Survey {
    pub(super) fn new(pyramid: &Pyramid<'_>, mesh: &Mesh) -> Self {
        let (flat, size) = (Flat::new(pyramid, mesh, PITCH), mesh.size());
        let traces = Way::BOTH.map(|way| {
            let line = |line| (0..way.length(size)).map(|at| trace(&flat, way, line, at)).collect();
            (0..=way.strips(size)).map(line).collect::<Vec<Vec<_>>>()
        });
        let belief = Belief::among(traces.iter().flatten().flatten().flatten());
        Self { flat, traces, belief }
    }

    fn size(&self) -> Size {
        self.flat.size()
    }

    /// The belief that a line runs along a border.
    fn seen(&self, way: Way, line: usize, along: usize) -> f32 {
        let trace = &self.traces[way as usize][line][along];
        self.belief.of(greatest(trace[HALF - ON..HALF + ON].iter().copied()))
    }

    /// The share of the inner borders that show a line.
    pub(super) fn ruled_share(&self) -> f32 {
        mean(Way::BOTH.map(|way| mean((0..way.length(self.size())).map(|at| self.ruling(way, at)))))
    }

    /// The same for the borders of one way within one row or column.
    pub(super) fn ruling(&self, way: Way, along: usize) -> f32 {
        mean((1..way.strips(self.size())).map(|line| self.seen(way, line, along)))
    }

    /// The same for the outermost row or column on a side.
    pub(super) fn ruling_at(&self, side: Side) -> f32 {
        self.ruling(side.way().other(), side.line(self.size()).saturating_sub(1))
    }

    /// The share of the cells that a line runs right through.
    pub(super) fn astray_share(&self) -> f32 {
        let mut beliefs = Vec::new();
        for lines in &self.traces {
            for pair in lines.windows(2) {
                for (before, after) in pair[0].iter().zip(&pair[1]) {
                    let between = before[HALF + ASTRAY..].iter().chain(&after[..HALF - ASTRAY]);
                    beliefs.push(self.belief.of(greatest(between.copied())));
                }
            }
        }
        mean(beliefs)
    }

    /// The share of the lines that run on past a side. Print beside the board has strokes between
    /// the lines as often as on them, and so counts for nothing.
    pub(super) fn running_on(&self, side: Side) -> f32 {
        let (way, half) = (side.way().other(), HALF as isize);
        // Two pieces of the margin, clear of the frame.
        let (along, pieces) = match side.is_first() {
            true => (0, [-half..-half + 4, -half + 4..-3]),
            false => (side.line(self.size()), [3..half - 4, half - 4..half]),
        };
        let stroke_at = |line: usize, offset: isize| {
            let view = self.flat.border(way, line, along);
            let [near, far] = pieces.clone().map(|piece| {
                let mut out = [0.0; 2 * ON + 2];
                slopes(view, piece, offset - ON as isize - 1, &mut out);
                out
            });
            self.belief.of(greatest(near.iter().zip(far).map(|(near, far)| near.min(far))))
        };
        let lines = 1..way.strips(self.size());
        mean(lines.map(|line| stroke_at(line, 0) - stroke_at(line, half)))
    }

    /// The surveyed mesh, moved onto the lines.
    pub(super) fn snap(&self, mesh: &Mesh) -> Mesh {
        let nodes = Mesh::nodes_of(self.size());
        let [right, down] = Way::BOTH.map(|way| self.shifts(way));
        Mesh::from_fn(self.size(), |node| {
            let in_cells = |shifts: &[f32]| f64::from(shifts[nodes.index(node)]) / PITCH as f64;
            mesh.at(node.column as f64 + in_cells(&right), node.row as f64 + in_cells(&down))
        })
    }

    /// How far each corner should move across the lines of one way.
    fn shifts(&self, way: Way) -> Vec<f32> {
        let nodes = Mesh::nodes_of(self.size());
        let (mut pulls, mut weights) = (vec![0.0; nodes.area()], vec![0.0; nodes.area()]);
        for (line, traces) in self.traces[way as usize].iter().enumerate() {
            for (along, offset) in self.course(traces).into_iter().enumerate() {
                let weight = self.belief.of(traces[along][offset]);
                let shift = middle_of_line(&traces[along], offset) + 0.5 - HALF as f32;
                for end in [along, along + 1] {
                    pulls[nodes.index(way.cell(line, end))] += weight * shift;
                    weights[nodes.index(way.cell(line, end))] += weight;
                }
            }
        }
        let mut shifts = vec![0.0; nodes.area()];
        for _ in 0..SMOOTHING_ROUNDS {
            for (index, node) in nodes.cells().enumerate() {
                let (mut pull, mut weight) = (pulls[index], weights[index]);
                for neighbour in nodes.neighbours(node) {
                    pull += STIFFNESS * shifts[nodes.index(neighbour)];
                    weight += STIFFNESS;
                }
                shifts[index] = pull / weight;
            }
        }
        shifts
    }

    /// The offset at each border of the smoothest course that shows the most line, by Viterbi's
    /// algorithm. A circle beside one border cannot then draw the line aside.
    fn course(&self, traces: &[Trace]) -> Vec<usize> {
        const OFFSETS: Range<usize> = HALF - REACH..HALF + REACH;
        let mut totals: Trace = [0.0; PITCH];
        let mut came_from = vec![[HALF; PITCH]; traces.len()];
        for (trace, came_from) in traces.iter().zip(&mut came_from) {
            let before = std::mem::replace(&mut totals, [f32::MIN; PITCH]);
            for offset in OFFSETS {
                for from in OFFSETS.start.max(offset - BEND)..OFFSETS.end.min(offset + BEND + 1) {
                    let total = before[from] - BEND_COST * (from.abs_diff(offset) as f32).powi(2);
                    if total > totals[offset] {
                        (totals[offset], came_from[offset]) = (total, from);
                    }
                }
                let shift = offset as f32 + 0.5 - HALF as f32;
                totals[offset] += self.belief.of(trace[offset]) - SHIFT_COST * shift * shift;
            }
        }
        let mut offset = OFFSETS.max_by(|&a, &b| totals[a].total_cmp(&totals[b])).unwrap_or(HALF);
        let mut course = vec![HALF; traces.len()];
        for (place, came_from) in course.iter_mut().zip(&came_from).rev() {
            *place = offset;
            offset = came_from[offset];
        }
        course
    }
}

fn trace(flat: &Flat, way: Way, line: usize, along: usize) -> Trace {
    let (length, half) = ((PITCH / PIECES) as isize, HALF as isize);
    let mut least = [f32::INFINITY; PITCH];
    for piece in 0..PIECES as isize {
        let stretch = piece * length..(piece + 1) * length;
        let mut out = [0.0; PITCH];
        slopes(flat.border(way, line, along), stretch, -half, &mut out);
        for (least, slope) in least.iter_mut().zip(out) {
            *least = least.min(slope);
        }
    }
    least
}

/// The centre of the slopes round an offset. A course may follow either flank of a heavy line.
fn middle_of_line(trace: &Trace, offset: usize) -> f32 {
    let mut middle = offset as f32;
    for _ in 0..2 {
        let at = middle.round() as usize;
        let (mut sum, mut total) = (0.0, 0.0);
        for near in at.saturating_sub(FLANKS)..(at + FLANKS + 1).min(PITCH) {
            sum += trace[near] * near as f32;
            total += trace[near];
        }
        if total > 0.0 {
            middle = sum / total;
        }
    }
    middle
}
