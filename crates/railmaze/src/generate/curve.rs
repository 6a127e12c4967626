//! Smooth curves through the beads, and the two letters.

use picture_kit::Point;

use super::network::Network;

/// Straight pieces to each cubic one, when a curve is flattened.
const PIECES: u8 = 6;

/// The strokes of each letter, two units high about its centre.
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
    /// The tracks of a network. All three at a switch share one tangent.
    pub(super) fn tracks(network: &Network) -> Vec<Self> {
        let beads = &network.beads;
        let mut tangents = vec![Point::default(); beads.len()];
        for [before, bead, after] in network.bends() {
            let chord = (beads[after] - beads[bead]).unit() + (beads[bead] - beads[before]).unit();
            tangents[bead] = tangents[bead] + aligned(chord, tangents[bead]);
        }
        for ring in &network.rings {
            for &bead in &ring.beads {
                tangents[bead] = (beads[bead] - ring.wheel.centre).perpendicular();
            }
        }
        let piece = |&[from, to]: &[usize; 2]| {
            let chord = beads[to] - beads[from];
            let handle =
                |bead: usize| aligned(tangents[bead].unit(), chord) * (chord.length() / 3.0);
            [beads[from] + handle(from), beads[to] - handle(to), beads[to]]
        };
        let curve = |track: &Vec<usize>| Self {
            from: beads[track[0]],
            pieces: track.array_windows().map(piece).collect(),
        };
        network.tracks.iter().map(curve).collect()
    }

    /// The strokes of S and F in the first two rings.
    pub(super) fn letters(network: &Network) -> Vec<Self> {
        /// In radii of its ring: this leaves a letter well clear of it.
        const HALF_HEIGHT: f64 = 0.42;
        let strokes = LETTERS.into_iter().zip(&network.rings).flat_map(|(strokes, ring)| {
            strokes.iter().map(|stroke| {
                let place = |point: (f64, f64)| {
                    ring.wheel.centre + Point::from(point) * (HALF_HEIGHT * ring.wheel.radius)
                };
                let pieces = stroke[1..].as_chunks().0.iter().map(|piece| piece.map(place));
                Self { from: place(stroke[0]), pieces: pieces.collect() }
            })
        });
        strokes.collect()
    }

    pub(super) fn map(&self, change: impl Fn(Point) -> Point) -> Self {
        Self {
            from: change(self.from),
            pieces: self.pieces.iter().map(|piece| piece.map(&change)).collect(),
        }
    }

    /// Points so close together that straight lines between them look like the curve.
    pub(super) fn flattened(&self) -> Vec<Point> {
        let mut points = vec![self.from];
        for &[b, c, d] in &self.pieces {
            let a = points[points.len() - 1];
            points.extend((1..PIECES).map(|step| {
                let mix =
                    |one: Point, other| one.towards(other, f64::from(step) / f64::from(PIECES));
                mix(mix(mix(a, b), mix(b, c)), mix(mix(b, c), mix(c, d)))
            }));
            points.push(d);
        }
        points
    }
}

/// A direction, or its opposite if that is more like `model`.
fn aligned(direction: Point, model: Point) -> Point {
    if direction.dot(model) < 0.0 { -direction } else { direction }
}
