//! Sharp bends, which may be two tracks that meet in a corner.

use super::{Edge, Graph};
use crate::line::Line;

/// In stroke widths: the chords between which a bend is measured.
const CHORD: f64 = 1.5;
/// In degrees: a line that turns this much between two such chords has a sharp bend.
const SHARP_BEND: f64 = 50.0;

/// How much a line turns at one place.
struct Sample {
    offset: f64,
    degrees: f64,
}

impl Graph {
    /// Puts a node at each sharp bend, to be judged like any junction.
    pub(super) fn mark_bends(&mut self) {
        /// In chords: beside a fork, the skeleton swerves of itself for this long.
        const SWERVE: f64 = 1.5;
        let chord = CHORD * self.frame.stroke;
        // By node: how much of each line there is left unsearched.
        let mut margins = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let is_fork = node.arms.len() > 2;
            margins.push(if is_fork { SWERVE * chord } else { chord });
        }

        for Edge { nodes: [mut from, to], line } in self.take_edges() {
            let mut start = 0.0;
            for offset in sharp_bends(&line, chord, [margins[from], margins[to]]) {
                let tip = self.add_node(line.at(offset));
                self.add_edge([from, tip], line.between(start, offset));
                from = tip;
                start = offset;
            }
            self.add_edge([from, to], line.between(start, line.length()));
        }
    }
}

/// The offset of the tip of each sharp bend, leaving out a margin at each end of the line.
fn sharp_bends(line: &Line, chord: f64, [first_margin, last_margin]: [f64; 2]) -> Vec<f64> {
    /// A bend is looked for this often, so that its tip is placed well.
    const LOOKS_TO_A_CHORD: f64 = 4.0;
    let mut samples = Vec::new();
    for offset in line.stations(chord / LOOKS_TO_A_CHORD) {
        if offset > first_margin && offset < line.length() - last_margin {
            samples.push(Sample { offset, degrees: lasting_turn(line, offset, chord) });
        }
    }

    // Each run of sharp samples is one bend.
    let mut tips = Vec::new();
    for bend in samples.split(|sample| sample.degrees < SHARP_BEND) {
        if let Some(sharpest) = bend.iter().max_by(|a, b| a.degrees.total_cmp(&b.degrees)) {
            tips.push(sharpest.offset);
        }
    }
    tips
}

/// The degrees by which a line turns at `offset`, either way, if it does not turn straight back.
fn lasting_turn(line: &Line, offset: f64, chord: f64) -> f64 {
    let degrees = line.turn(offset, chord).abs().to_degrees();
    if degrees < SHARP_BEND {
        return degrees;
    }
    // A speck on the line makes it swerve and come back, which longer chords pass over.
    degrees.min(line.turn(offset, 2.0 * chord).abs().to_degrees())
}
