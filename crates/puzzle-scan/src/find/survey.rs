//! Where the lines really are, beside each border of a mesh.

use std::ops::Range;

use picture_kit::Pyramid;
use puzzle_kit::Size;

use super::trace::{Belief, slopes};
use crate::flat::{Flat, View};
use crate::ink;
use crate::mesh::{Mesh, Side, Way};
use crate::stats::{greatest, mean, quantile};
use crate::tone::Tone;

/// Pixels to a cell. The lengths below are in these pixels.
pub(super) const PITCH: usize = 24;
pub(super) const HALF: usize = PITCH / 2;
/// A line must show in each of this many pieces of a border, which a digit or a star does not.
const PIECES: usize = 4;
/// The length of the very end of a border.
const END: isize = 3;
/// How far a border may be moved at once.
const REACH: usize = 8;
/// The offsets of a [`Trace`] that it may so be moved to.
pub(super) const WITHIN_REACH: Range<usize> = HALF - REACH..HALF + REACH;
/// A line within this distance of a border is on it.
const ON: usize = 2;
/// The two flanks of a heavy line lie within this distance of its middle.
pub(super) const FLANKS: usize = 4;
/// A line further than this from every border is one that the mesh does not explain.
const ASTRAY: usize = 9;
/// This share of the borders have no more than a grid line.
const FAINTER_LINES: f32 = 0.35;

/// The sharpness of a line at each offset across one border. The border lies after `HALF` of them.
pub(super) type Trace = [f32; PITCH];

/// The signs of a line near every border of a mesh, its four sides included.
pub(super) struct Survey {
    flat: Flat,
    /// By way, line, and place along the line.
    traces: [Vec<Vec<Trace>>; 2],
    belief: Belief,
}

impl Survey {
    pub(super) fn new(pyramid: &Pyramid<'_>, mesh: &Mesh) -> Self {
        let flat = Flat::new(pyramid, mesh, PITCH);
        let traces = Way::BOTH.map(|way| traces_of(&flat, way));
        let all: Vec<Trace> = traces.iter().flatten().flatten().copied().collect();
        Self { flat, traces, belief: belief_for(&all) }
    }

    fn size(&self) -> Size {
        self.flat.size()
    }

    /// The traces of one way, by line and place along the line.
    pub(super) fn traces(&self, way: Way) -> &[Vec<Trace>] {
        &self.traces[way as usize]
    }

    /// How far to believe a slope on this board.
    pub(super) fn belief(&self) -> Belief {
        self.belief
    }

    /// The belief that a line runs along a border.
    fn seen(&self, way: Way, line: usize, along: usize) -> f32 {
        self.belief.of(on_border(&self.traces(way)[line][along]))
    }

    /// The mean of a measure of each row and each column, in which the two ways count alike.
    fn mean_of_strips(&self, measure: impl Fn(&Self, Way, usize) -> f32) -> f32 {
        mean(Way::BOTH.map(|way| {
            let strips = 0..way.length(self.size());
            mean(strips.map(|along| measure(self, way, along)))
        }))
    }

    /// The share of the inner borders that show a line.
    pub(super) fn ruled_share(&self) -> f32 {
        self.mean_of_strips(Self::ruling)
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
        let way = side.way().other();
        let along = side.line(self.size()).saturating_sub(1);
        self.ruling(way, along) - self.astray(way, along)
    }

    /// The share of the cells that a line runs right through.
    pub(super) fn astray_share(&self) -> f32 {
        self.mean_of_strips(Self::astray)
    }

    /// The same for the lines of one way within one row or column.
    fn astray(&self, way: Way, along: usize) -> f32 {
        mean(self.traces(way).windows(2).map(|lines| {
            // The traces of a cell's two sides meet in its middle.
            let (before, after) = (&lines[0][along], &lines[1][along]);
            let middle = before[HALF + ASTRAY..].iter().chain(&after[..HALF - ASTRAY]);
            self.belief.of(greatest(middle.copied()))
        }))
    }

    /// The ink that a line has along nearly all its length.
    pub(super) fn weight(&self, way: Way, line: usize) -> f32 {
        /// This share of its borders may have less.
        const THINNEST: f32 = 0.15;
        let places = 0..way.length(self.size());
        quantile(places.map(|along| border_ink(self.flat.border(way, line, along))), THINNEST)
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

    /// The share of the lines that meet a side for which a stroke runs on through the margin, at
    /// some `offset` across the line.
    fn strokes_past(&self, side: Side, offset: isize) -> f32 {
        /// Pieces of the margin, clear of the frame. The first is in the gap before any buttons.
        const MARGIN: [Range<isize>; 3] = [2..5, 5..8, 8..HALF as isize];
        let way = side.way().other();
        let along = side.line(self.size());
        // Before the board, the margin lies at negative places along the lines.
        let pieces =
            if side.is_first() { MARGIN.map(|piece| -piece.end..-piece.start) } else { MARGIN };

        mean((1..way.strips(self.size())).map(|line| {
            let view = self.flat.border(way, line, along);
            let mut least = [f32::INFINITY; 2 * ON + 2];
            for piece in pieces.clone() {
                keep_least(&mut least, view, piece, offset - ON as isize - 1);
            }
            self.belief.of(greatest(least))
        }))
    }
}

/// How far to believe a slope, on a board that has these traces.
fn belief_for(traces: &[Trace]) -> Belief {
    let lines = traces.iter().map(on_border);
    let grid_line = quantile(lines.clone(), FAINTER_LINES);
    let belief = Belief::among(traces.as_flattened()).beside(grid_line);
    // On a board with no grid lines, that was the grain. The lines that show set the standard.
    let showing = lines.filter(|&line| belief.of(line) > 0.5);
    belief.beside(quantile(showing, FAINTER_LINES))
}

/// The sharpness of the line that is on a border.
fn on_border(trace: &Trace) -> f32 {
    greatest(trace[HALF - ON..HALF + ON].iter().copied())
}

/// The ink on one border, dark or light, clear of the lines that meet its ends.
fn border_ink(view: View<'_>) -> f32 {
    const ALONG: Range<isize> = FLANKS as isize..(PITCH - FLANKS) as isize;
    /// The profile takes in one pixel of ground beyond each flank.
    const FIRST: isize = -(FLANKS as isize) - 1;
    let profile: [Tone; 2 * FLANKS + 2] =
        std::array::from_fn(|at| view.mean(ALONG, FIRST + at as isize));
    ink::dark(&profile).max(ink::light(&profile))
}

/// The trace of every border of one way, by line and place along the line.
fn traces_of(flat: &Flat, way: Way) -> Vec<Vec<Trace>> {
    let size = flat.size();
    let mut lines = Vec::with_capacity(way.strips(size) + 1);
    for line in 0..=way.strips(size) {
        let places = 0..way.length(size);
        lines.push(places.map(|along| trace(flat.border(way, line, along))).collect());
    }
    lines
}

/// At each offset across a border, the least slope that any piece of the border has.
fn trace(view: View<'_>) -> Trace {
    const LENGTH: isize = (PITCH / PIECES) as isize;
    const FIRST: isize = -(HALF as isize);
    let mut least = [f32::INFINITY; PITCH];
    for piece in 0..PIECES as isize {
        keep_least(&mut least, view, piece * LENGTH..(piece + 1) * LENGTH, FIRST);
    }
    // Inside a cell, a large figure shows in every piece. Only a line reaches the very ends.
    let near_border = least;
    for end in [0..END, PITCH as isize - END..PITCH as isize] {
        keep_least(&mut least, view, end, FIRST);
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
