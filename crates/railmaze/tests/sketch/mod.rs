//! Mazes drawn from geometry, so that their true junctions are known. Lengths are in stroke widths.

// Each test file uses its own part of this.
#![allow(dead_code)]

pub(crate) mod audit;
pub(crate) mod styles;

use railmaze::image::GrayImage;
use railmaze::{Maze, Picture, Point, Trip};
use tiny_skia::{LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform};

/// Tracks, which are joined wherever their ends meet head on.
#[derive(Clone, Default)]
pub(crate) struct Sketch {
    tracks: Vec<Vec<Point>>,
}

/// A place and a heading in degrees, clockwise from the right.
#[derive(Clone, Copy)]
pub(crate) struct Pen(pub(crate) Point, pub(crate) f64);

pub(crate) fn pen(x: f64, y: f64, degrees: f64) -> Pen {
    Pen(Point::new(x, y), degrees)
}

pub(crate) fn towards(degrees: f64) -> Point {
    Point::new(degrees.to_radians().cos(), degrees.to_radians().sin())
}

impl Pen {
    pub(crate) fn reversed(self) -> Self {
        Self(self.0, self.1 + 180.0)
    }
}

impl Sketch {
    /// A track of this length that turns steadily clockwise through `degrees`; gives its far end.
    pub(crate) fn curve(&mut self, Pen(mut at, heading): Pen, length: f64, degrees: f64) -> Pen {
        let steps = (length * 4.0).ceil();
        let half_turn = (degrees / steps / 2.0).to_radians();
        let chord = length / steps * if degrees == 0.0 { 1.0 } else { half_turn.sin() / half_turn };
        let mut points = vec![at];
        for step in 0..steps as u32 {
            at = at + towards(heading + degrees * (f64::from(step) + 0.5) / steps) * chord;
            points.push(at);
        }
        self.tracks.push(points);
        Pen(at, heading + degrees)
    }

    /// A track through these points.
    pub(crate) fn through(&mut self, points: Vec<Point>) {
        let mut close = vec![points[0]];
        for pair in points.windows(2) {
            let steps = (pair[0].distance(pair[1]) * 4.0).ceil();
            let shares = (1..=steps as u32).map(|step| f64::from(step) / steps);
            close.extend(shares.map(|share| pair[0].towards(pair[1], share)));
        }
        self.tracks.push(close);
    }

    pub(crate) fn straight(&mut self, from: Pen, length: f64) -> Pen {
        self.curve(from, length, 0.0)
    }

    pub(crate) fn arc(&mut self, from: Pen, radius: f64, degrees: f64) -> Pen {
        self.curve(from, radius * degrees.abs().to_radians(), degrees)
    }

    /// The sketch turned by `degrees` and drawn with strokes of `width` pixels.
    pub(crate) fn print(&self, degrees: f64, width: f64) -> Print {
        let turn = |at: Point| (towards(degrees) * at.x + towards(degrees + 90.0) * at.y) * width;
        let turned = || self.tracks.iter().flatten().map(|&at| turn(at));
        let corner = |pick: fn(f64, f64) -> f64| {
            turned().reduce(|a, b| Point::new(pick(a.x, b.x), pick(a.y, b.y))).unwrap()
        };
        let margin = Point::new(12.0, 12.0) * width;
        let (origin, size) =
            (margin - corner(f64::min), corner(f64::max) - corner(f64::min) + margin * 2.0);
        let tracks =
            self.tracks.iter().map(|track| track.iter().map(|&at| turn(at) + origin).collect());
        Print { tracks: tracks.collect(), degrees, width, origin, size }
    }
}

/// A sketch laid on a page.
pub(crate) struct Print {
    tracks: Vec<Vec<Point>>,
    degrees: f64,
    width: f64,
    origin: Point,
    size: Point,
}

impl Print {
    /// The pixel at a point of the sketch.
    pub(crate) fn place(&self, at: impl Into<Point>) -> Point {
        let at = at.into();
        (towards(self.degrees) * at.x + towards(self.degrees + 90.0) * at.y) * self.width
            + self.origin
    }

    pub(crate) fn trip(&self, start: impl Into<Point>, finish: impl Into<Point>) -> Trip {
        Trip::new().start(self.place(start)).finish(self.place(finish))
    }

    /// Black on white.
    pub(crate) fn image(&self) -> GrayImage {
        let mut canvas = Pixmap::new(self.size.x as u32, self.size.y as u32).unwrap();
        let mut path = PathBuilder::new();
        for track in &self.tracks {
            path.move_to(track[0].x as f32, track[0].y as f32);
            track[1..].iter().for_each(|at| path.line_to(at.x as f32, at.y as f32));
        }
        let stroke = Stroke {
            width: self.width as f32,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            ..Stroke::default()
        };
        canvas.stroke_path(
            &path.finish().unwrap(),
            &Paint::default(),
            &stroke,
            Transform::from_translate(0.5, 0.5),
            None,
        );
        let shades = canvas.pixels().iter().map(|pixel| !pixel.alpha()).collect();
        GrayImage::from_vec(canvas.width(), canvas.height(), shades).unwrap()
    }

    pub(crate) fn picture(&self) -> Picture {
        Picture::from_image(self.image()).unwrap()
    }

    pub(crate) fn read(&self) -> Maze {
        Maze::from_picture(&self.picture()).unwrap()
    }

    /// The maze that the geometry defines, with no picture involved.
    pub(crate) fn truth(&self) -> Maze {
        let mut maze = Maze::new();
        let mut ends = Vec::new();
        for track in &self.tracks {
            let (id, last) = (maze.add_track(track.iter().copied()).unwrap(), track.len() - 1);
            ends.extend([
                (id.first(), track[0], track[1]),
                (id.last(), track[last], track[last - 1]),
            ]);
        }
        for (index, &(one, at, inside)) in ends.iter().enumerate() {
            for &(other, there, beyond) in &ends[..index] {
                let head_on =
                    inside.distance(beyond) > 0.99 * (inside.distance(at) + there.distance(beyond));
                if at.distance(there) < 0.01 && head_on {
                    maze.join(one, other).unwrap();
                }
            }
        }
        maze
    }

    /// The middles of the tracks, where no other track is near.
    pub(crate) fn landmarks(&self) -> Vec<Point> {
        let middles = self.tracks.iter().map(|track| track[track.len() / 2]);
        let passing = |at: Point| {
            self.tracks
                .iter()
                .filter(|track| track.iter().any(|other| other.distance(at) < 2.0 * self.width))
                .count()
        };
        middles.filter(|&at| passing(at) == 1).collect()
    }

    /// Checks that trips between landmarks are as long in `read` as in truth, or as impossible.
    /// Gives the numbers of possible and impossible trips.
    #[track_caller]
    pub(crate) fn compare(&self, read: &Maze) -> (usize, usize) {
        let (truth, landmarks) = (self.truth(), self.landmarks());
        let pairs = (0..landmarks.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let mut counts = (0, 0);
        for (a, b) in pairs.step_by(landmarks.len().pow(2) / 80 + 1) {
            let trip = Trip::new().start(landmarks[a]).finish(landmarks[b]);
            match [&truth, read]
                .map(|maze| maze.solve(trip).unwrap().route().map(|route| route.length()))
            {
                [Some(true_length), Some(length)]
                    if (length - true_length).abs() < 0.04 * true_length + self.width =>
                {
                    counts.0 += 1
                }
                [None, None] => counts.1 += 1,
                lengths => panic!(
                    "{trip:?} at {} degrees, stroke {}: true and read lengths {lengths:?}",
                    self.degrees, self.width
                ),
            }
        }
        counts
    }
}

/// The line to (0, 0) and a branch to (-32, 12) both face a stem, which ends in a reversing loop.
pub(crate) fn balloon() -> Sketch {
    let mut sketch = Sketch::default();
    let fork = pen(0.0, 0.0, 0.0);
    sketch.straight(fork.reversed(), 40.0);
    let branch = sketch.arc(fork.reversed(), 12.0, -60.0);
    let branch = sketch.arc(branch, 12.0, 60.0);
    sketch.straight(branch, 14.0);
    let neck = sketch.straight(fork, 20.0);
    let out = sketch.arc(neck, 10.0, -60.0);
    let back = sketch.arc(out, 10.0, 300.0);
    sketch.arc(back, 10.0, -60.0);
    sketch
}

/// The ends of the two dead-end lines of the [`balloon`], and the length of the route between them.
pub(crate) const BALLOON_START: (f64, f64) = (-38.0, 0.0);
pub(crate) const BALLOON_FINISH: (f64, f64) = (-32.0, 12.0);
pub(crate) const BALLOON_LENGTH: f64 = 187.6;
