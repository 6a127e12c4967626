//! Moving a mesh onto the lines that its survey shows.
//!
//! Lengths are in pixels of the survey.

use puzzle_kit::Size;

use super::survey::{FLANKS, HALF, PITCH, Survey, Trace, WITHIN_REACH};
use super::trace::Belief;
use crate::mesh::{Mesh, Way};

/// How far a line may bend from one border to the next.
const BEND: usize = 3;
/// The cost of a squared pixel of bend, in units of one border's belief.
const BEND_COST: f32 = 0.04;
/// The cost of a squared pixel of shift, in the same unit. Of two like lines, the nearer wins.
const SHIFT_COST: f32 = 0.004;
/// How strongly a corner follows its neighbours, where a border that shows a line pulls with one.
const STIFFNESS: f32 = 0.12;
/// Enough rounds for a shift to spread over the widest stretch without lines.
const SMOOTHING_ROUNDS: usize = 12;

/// A mesh, moved onto the lines of the survey that was made of it.
pub(super) fn snap(mesh: &Mesh, survey: &Survey) -> Mesh {
    let nodes = Mesh::nodes_of(mesh.size());
    let rightward = shifts(survey, Way::Upright, nodes);
    let downward = shifts(survey, Way::Level, nodes);
    Mesh::from_fn(mesh.size(), |node| {
        let index = nodes.index(node);
        let x = node.column as f64 + f64::from(rightward[index]) / PITCH as f64;
        let y = node.row as f64 + f64::from(downward[index]) / PITCH as f64;
        mesh.at(x, y)
    })
}

/// How far each corner should move across the lines of one way.
fn shifts(survey: &Survey, way: Way, nodes: Size) -> Vec<f32> {
    // Each border pulls its two ends towards its line, as hard as that line is believed.
    let belief = survey.belief();
    let mut pulls = vec![0.0; nodes.area()];
    let mut weights = vec![0.0; nodes.area()];
    for (line, traces) in survey.traces(way).iter().enumerate() {
        for (along, offset) in course(traces, belief).into_iter().enumerate() {
            let beliefs = traces[along].map(|slope| belief.of(slope));
            let weight = beliefs[offset];
            let shift = from_border(middle_of_line(&beliefs, offset));
            for end in [along, along + 1] {
                let index = nodes.index(way.cell(line, end));
                pulls[index] += weight * shift;
                weights[index] += weight;
            }
        }
    }

    // The neighbours pull too, so that a corner with no line of its own goes along with them.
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
fn course(traces: &[Trace], belief: Belief) -> Vec<usize> {
    // Border by border, the best total of a course that ends at each offset, and its last step.
    let mut totals = [0.0; PITCH];
    let mut came_from = vec![[HALF; PITCH]; traces.len()];
    for (trace, came_from) in traces.iter().zip(&mut came_from) {
        let before = std::mem::replace(&mut totals, [f32::MIN; PITCH]);
        for offset in WITHIN_REACH {
            let nearby = before.iter().enumerate().skip(offset - BEND).take(2 * BEND + 1);
            for (from, total) in nearby {
                let bend = from.abs_diff(offset) as f32;
                let total = total - BEND_COST * bend.powi(2);
                if total > totals[offset] {
                    totals[offset] = total;
                    came_from[offset] = from;
                }
            }
            let shift = from_border(offset as f32);
            totals[offset] += belief.of(trace[offset]) - SHIFT_COST * shift * shift;
        }
    }

    // The best course is followed back from its end.
    let mut offset = WITHIN_REACH.max_by(|&a, &b| totals[a].total_cmp(&totals[b])).unwrap_or(HALF);
    let mut course = vec![HALF; traces.len()];
    for (place, came_from) in course.iter_mut().zip(&came_from).rev() {
        *place = offset;
        offset = came_from[offset];
    }
    course
}

/// How far past the border the middle of the pixel at an offset of a [`Trace`] is.
#[inline]
fn from_border(offset: f32) -> f32 {
    offset + 0.5 - HALF as f32
}

/// The centre of the beliefs round an offset. A course may follow either flank of a heavy line.
fn middle_of_line(beliefs: &[f32; PITCH], offset: usize) -> f32 {
    let mut middle = offset as f32;
    // From one flank the other may be partly out of sight, so a second look is taken from between.
    for _ in 0..2 {
        let centre = middle.round() as usize;
        let (mut moment, mut total) = (0.0, 0.0);
        for (near, belief) in beliefs.iter().enumerate() {
            if near.abs_diff(centre) <= FLANKS {
                moment += belief * near as f32;
                total += belief;
            }
        }
        if total > 0.0 {
            middle = moment / total;
        }
    }
    middle
}
