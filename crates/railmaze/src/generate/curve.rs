//! Smooth curves through the beads, and the two letters.

use picture_kit::Point;

use super::beadwork::Beadwork;

/// Straight pieces to each cubic one, when a curve is flattened.
const PIECES: u8 = 6;

/// The strokes of S and of F, two units high about their centres. A stroke is its first point, and
/// then three for each cubic piece.
#[rustfmt::skip]
const LETTERS: [&[&[(f64, f64)]]; 2] = [
    &[&[
        (0.58, -0.78), (0.42, -0.93), (0.22, -1.0), (0.0, -1.0),
        (-0.36, -1.0), (-0.62, -0.82), (-0.62, -0.52),
        (-0.62, 0.16), (0.66, -0.18), (0.66, 0.48), (0.66, 0.81), (0.38, 1.0), (0.0, 1.0),
        (-0.26, 1.0), (-0.5, 0.92), (-0.66, 0.76),
    ]],
    &[
        &[
            (-0.48, 1.0), (-0.48, 1.0), (-0.48, -1.0), (-0.48, -1.0),
            (-0.48, -1.0), (0.66, -1.0), (0.66, -1.0),
        ],
        &[(-0.48, -0.02), (-0.48, -0.02), (0.52, -0.02), (0.52, -0.02)],
    ],
];

/// Cubic Bézier pieces end to end.
#[derive(Clone, Debug)]
pub(super) struct Curve {
    pub(super) from: Point,
    /// Two control points and an end for each piece.
    pub(super) pieces: Vec<[Point; 3]>,
}

impl Curve {
    /// The curves of the tracks. All three at a switch share one tangent.
    pub(super) fn tracks(beadwork: &Beadwork) -> Vec<Self> {
        let tangents = tangents(beadwork);
        let mut curves = Vec::new();
        for track in &beadwork.tracks {
            let mut pieces = Vec::new();
            for &[a, b] in track.array_windows() {
                let (from, to) = (beadwork.beads[a], beadwork.beads[b]);
                let chord = to - from;
                pieces.push([
                    from + handle(tangents[a], chord),
                    to - handle(tangents[b], chord),
                    to,
                ]);
            }
            curves.push(Self { from: beadwork.beads[track[0]], pieces });
        }
        curves
    }

    /// The strokes of S and F in the first two rings.
    pub(super) fn letters(beadwork: &Beadwork) -> Vec<Self> {
        /// In radii of its ring: this leaves a letter well clear of it.
        const HALF_HEIGHT: f64 = 0.42;
        let mut curves = Vec::new();
        for (strokes, ring) in LETTERS.into_iter().zip(&beadwork.rings) {
            let scale = HALF_HEIGHT * ring.wheel.radius;
            for stroke in strokes {
                curves.push(Self::of_stroke(stroke).map(|at| ring.wheel.centre + at * scale));
            }
        }
        curves
    }

    /// The curve of one stroke of the [`LETTERS`].
    fn of_stroke(points: &[(f64, f64)]) -> Self {
        let (pieces, _) = points[1..].as_chunks();
        let pieces = pieces.iter().map(|piece| piece.map(Point::from)).collect();
        Self { from: points[0].into(), pieces }
    }

    /// The curve with each of its ends and control points changed.
    pub(super) fn map(&self, change: impl Fn(Point) -> Point) -> Self {
        Self {
            from: change(self.from),
            pieces: self.pieces.iter().map(|piece| piece.map(&change)).collect(),
        }
    }

    /// Points so close together that straight lines between them look like the curve.
    pub(super) fn flattened(&self) -> Vec<Point> {
        let mut points = vec![self.from];
        for &[first_control, second_control, to] in &self.pieces {
            let from = points[points.len() - 1];
            for step in 1..PIECES {
                let share = f64::from(step) / f64::from(PIECES);
                points.push(on_cubic([from, first_control, second_control, to], share));
            }
            points.push(to);
        }
        points
    }
}

/// A direction along the track at each bead, of any length and facing either way.
fn tangents(beadwork: &Beadwork) -> Vec<Point> {
    let beads = &beadwork.beads;
    let mut tangents = vec![Point::default(); beads.len()];
    // Two bends pass through a switch, perhaps in opposite directions, and it takes their mean.
    for [before, bead, after] in beadwork.bends() {
        let along = (beads[after] - beads[bead]).unit() + (beads[bead] - beads[before]).unit();
        tangents[bead] = tangents[bead] + aligned(along, tangents[bead]);
    }
    // A ring stays a true circle, whatever joins it.
    for ring in &beadwork.rings {
        for &bead in &ring.beads {
            tangents[bead] = (beads[bead] - ring.wheel.centre).perpendicular();
        }
    }
    tangents
}

/// The step along a tangent between an end of a piece and its control point. A third of the chord
/// makes the pace even.
fn handle(tangent: Point, chord: Point) -> Point {
    aligned(tangent.unit(), chord) * (chord.length() / 3.0)
}

/// A direction, or its opposite if that is more like `model`.
fn aligned(direction: Point, model: Point) -> Point {
    if direction.dot(model) < 0.0 { -direction } else { direction }
}

/// The point a `share` of the way through a cubic Bézier piece, by de Casteljau's construction.
fn on_cubic([a, b, c, d]: [Point; 4], share: f64) -> Point {
    let ab = a.towards(b, share);
    let bc = b.towards(c, share);
    let cd = c.towards(d, share);
    let abc = ab.towards(bc, share);
    let bcd = bc.towards(cd, share);
    abc.towards(bcd, share)
}
