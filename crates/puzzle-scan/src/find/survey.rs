//! Where the lines really are, beside each border of a mesh, and moving the mesh onto them.

use std::ops::Range;

use picture_kit::Pyramid;
use puzzle_kit::Size;

use super::trace::{Belief, slopes};
use crate::flat::{Flat, View};
use crate::ink;
use crate::mesh::{Mesh, Side, Way};
use crate::stats::{greatest, mean, quantile};

/// Pixels to a cell. The lengths below are in these pixels.
const PITCH: usize = 24;
const HALF: usize = PITCH / 2;
/// A line must show in each of this many pieces of a border, which a digit or a star does not.
const PIECES: usize = 4;
/// The length of the very end of a border.
const END: isize = 3;
/// How far a border may be moved at once, and how near to it a line counts as on it.
const REACH: usize = 8;
const ON: usize = 2;
const WITHIN_REACH: Range<usize> = HALF - REACH..HALF + REACH;
/// How far a line may bend from one border to the next.
const BEND: usize = 3;
/// The two flanks of a heavy line lie within this distance of its middle.
const FLANKS: usize = 4;
/// A line further than this from every border is one that the mesh does not explain.
const ASTRAY: usize = 9;
/// In units of one border's belief: the cost of a squared pixel of bend, and of one of shift.
const BEND_COST: f32 = 0.04;
const SHIFT_COST: f32 = 0.004;
/// How strongly a corner follows its neighbours, where a border that shows a line pulls with one.
const STIFFNESS: f32 = 0.12;
/// Enough rounds for a shift to spread over the widest stretch without lines.
const SMOOTHING_ROUNDS: usize = 12;
/// This share of the borders have no more than a grid line.
const FAINTER_LINES: f32 = 0.35;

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
        let all: Vec<Trace> = traces.iter().flatten().flatten().copied().collect();
        let lines = all.iter().map(on_border);
        let belief =
            Belief::among(all.as_flattened()).beside(quantile(lines.clone(), FAINTER_LINES));
        // On a board with no grid lines, that was the grain. The lines that show set the standard.
        let belief =
            belief.beside(quantile(lines.filter(|&line| belief.of(line) > 0.5), FAINTER_LINES));
        Self { flat, traces, belief }
    }

    fn size(&self) -> Size {
        self.flat.size()
    }

    /// The belief that a line runs along a border.
    fn seen(&self, way: Way, line: usize, along: usize) -> f32 {
        self.belief.of(on_border(&self.traces[way as usize][line][along]))
    }

    /// The share of the inner borders that show a line.
    pub(super) fn ruled_share(&self) -> f32 {
        mean(Way::BOTH.map(|way| mean((0..way.length(self.size())).map(|at| self.ruling(way, at)))))
    }

    /// The share of one line that is drawn.
    pub(super) fn drawn_share(&self, way: Way, line: usize) -> f32 {
        mean((0..way.length(self.size())).map(|along| self.seen(way, line, along)))
    }

    /// The share of all borders that have a line right on them.
    pub(super) fn centred_share(&self) -> f32 {
        let traces = self.traces.iter().flatten().flatten();
        mean(traces.map(|trace| self.belief.of(trace[HALF - 1].max(trace[HALF]))))
    }

    /// The ruled share of the borders of one way within one row or column.
    pub(super) fn ruling(&self, way: Way, along: usize) -> f32 {
        mean((1..way.strips(self.size())).map(|line| self.seen(way, line, along)))
    }

    /// How much likelier a line is on the borders than through the cells, in the outermost row or
    /// column on a side. Print has strokes everywhere.
    pub(super) fn ruling_at(&self, side: Side) -> f32 {
        let (way, along) = (side.way().other(), side.line(self.size()).saturating_sub(1));
        self.ruling(way, along) - self.astray(way, along)
    }

    /// The share of the cells that a line runs right through.
    pub(super) fn astray_share(&self) -> f32 {
        mean(Way::BOTH.map(|way| mean((0..way.length(self.size())).map(|at| self.astray(way, at)))))
    }

    fn astray(&self, way: Way, along: usize) -> f32 {
        mean(self.traces[way as usize].windows(2).map(|lines| {
            let (before, after) = (&lines[0][along], &lines[1][along]);
            let between = before[HALF + ASTRAY..].iter().chain(&after[..HALF - ASTRAY]);
            self.belief.of(greatest(between.copied()))
        }))
    }

    /// The ink that a line has along nearly all its length.
    pub(super) fn weight(&self, way: Way, line: usize) -> f32 {
        const THINNEST: f32 = 0.15;
        let ink_at = |along| {
            let view = self.flat.border(way, line, along);
            let profile: [_; 2 * FLANKS + 2] = std::array::from_fn(|at| {
                view.mean(
                    FLANKS as isize..(PITCH - FLANKS) as isize,
                    at as isize - FLANKS as isize - 1,
                )
            });
            ink::dark(&profile).max(ink::light(&profile))
        };
        quantile((0..way.length(self.size())).map(ink_at), THINNEST)
    }

    /// The share of the lines that seem to run on past a side.
    pub(super) fn stubs(&self, side: Side) -> f32 {
        self.strokes_past(side, 0)
    }

    /// The same, less the strokes between the lines, so that print beside the board counts for
    /// nothing.
    pub(super) fn running_on(&self, side: Side) -> f32 {
        self.strokes_past(side, 0) - self.strokes_past(side, HALF as isize)
    }

    fn strokes_past(&self, side: Side, offset: isize) -> f32 {
        let way = side.way().other();
        // Pieces of the margin, clear of the frame. The first is in the gap before any buttons.
        let pieces = [2..5, 5..8, 8..HALF as isize];
        let (along, pieces) = match side.is_first() {
            true => (0, pieces.map(|piece| -piece.end..-piece.start)),
            false => (side.line(self.size()), pieces),
        };
        let stroke_at = |line: usize| {
            let view = self.flat.border(way, line, along);
            let mut least = [f32::INFINITY; 2 * ON + 2];
            for piece in pieces.clone() {
                keep_least(&mut least, view, piece, offset - ON as isize - 1);
            }
            self.belief.of(greatest(least))
        };
        mean((1..way.strips(self.size())).map(stroke_at))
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
                let beliefs = traces[along].map(|slope| self.belief.of(slope));
                let shift = middle_of_line(&beliefs, offset) + 0.5 - HALF as f32;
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
        let mut totals: Trace = [0.0; PITCH];
        let mut came_from = vec![[HALF; PITCH]; traces.len()];
        for (trace, came_from) in traces.iter().zip(&mut came_from) {
            let before = std::mem::replace(&mut totals, [f32::MIN; PITCH]);
            for offset in WITHIN_REACH {
                for (from, total) in
                    before.iter().enumerate().skip(offset - BEND).take(2 * BEND + 1)
                {
                    let total = total - BEND_COST * (from.abs_diff(offset) as f32).powi(2);
                    if total > totals[offset] {
                        (totals[offset], came_from[offset]) = (total, from);
                    }
                }
                let shift = offset as f32 + 0.5 - HALF as f32;
                totals[offset] += self.belief.of(trace[offset]) - SHIFT_COST * shift * shift;
            }
        }
        let mut offset =
            WITHIN_REACH.max_by(|&a, &b| totals[a].total_cmp(&totals[b])).unwrap_or(HALF);
        let mut course = vec![HALF; traces.len()];
        for (place, came_from) in course.iter_mut().zip(&came_from).rev() {
            *place = offset;
            offset = came_from[offset];
        }
        course
    }
}

fn on_border(trace: &Trace) -> f32 {
    greatest(trace[HALF - ON..HALF + ON].iter().copied())
}

fn trace(flat: &Flat, way: Way, line: usize, along: usize) -> Trace {
    let (length, half) = ((PITCH / PIECES) as isize, HALF as isize);
    let mut least = [f32::INFINITY; PITCH];
    let view = flat.border(way, line, along);
    for piece in 0..PIECES as isize {
        keep_least(&mut least, view, piece * length..(piece + 1) * length, -half);
    }
    // Inside a cell, a large figure shows in every piece. Only a line reaches the very ends.
    let near_border = least;
    for end in [0..END, PITCH as isize - END..PITCH as isize] {
        keep_least(&mut least, view, end, -half);
    }
    least[WITHIN_REACH].copy_from_slice(&near_border[WITHIN_REACH]);
    least
}

/// Lowers each of `least` to the [`slopes`] of one more stretch.
fn keep_least<const N: usize>(
    least: &mut [f32; N],
    view: View<'_>,
    along: Range<isize>,
    first: isize,
) {
    let mut out = [0.0; N];
    slopes(view, along, first, &mut out);
    for (least, slope) in least.iter_mut().zip(out) {
        *least = least.min(slope);
    }
}

/// The centre of the beliefs round an offset. A course may follow either flank of a heavy line.
fn middle_of_line(trace: &Trace, offset: usize) -> f32 {
    let mut middle = offset as f32;
    for _ in 0..2 {
        let at = middle.round() as usize;
        let (mut sum, mut total) = (0.0, 0.0);
        for (near, belief) in
            trace.iter().enumerate().filter(|(near, _)| near.abs_diff(at) <= FLANKS)
        {
            sum += belief * near as f32;
            total += belief;
        }
        if total > 0.0 {
            middle = sum / total;
        }
    }
    middle
}
