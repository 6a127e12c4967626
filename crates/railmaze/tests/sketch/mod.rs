//! Mazes drawn from geometry, so that their true junctions are known. Lengths are in stroke widths.

// Each test file uses its own part of this.
#![allow(dead_code)]

pub(crate) mod audit;
pub(crate) mod styles;
pub(crate) mod tally;

use railmaze::image::GrayImage;
use railmaze::{Maze, Picture, Point, Route, TrackEnd, Trip};
use tiny_skia::{LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform};

/// The points of a track are this close together, so that its curves look smooth.
const POINTS_TO_A_STROKE: f64 = 4.0;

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

/// The unit step at a heading.
pub(crate) fn towards(degrees: f64) -> Point {
    Point::new(degrees.to_radians().cos(), degrees.to_radians().sin())
}

/// A point of a sketch, turned by `degrees` and scaled to strokes of `width` pixels.
fn posed(at: Point, degrees: f64, width: f64) -> Point {
    (towards(degrees) * at.x + towards(degrees + 90.0) * at.y) * width
}

impl Pen {
    pub(crate) fn reversed(self) -> Self {
        Self(self.0, self.1 + 180.0)
    }
}

impl Sketch {
    /// A track of this length that turns steadily clockwise through `degrees`; gives its far end.
    pub(crate) fn curve(&mut self, Pen(mut at, heading): Pen, length: f64, degrees: f64) -> Pen {
        let steps = (length * POINTS_TO_A_STROKE).ceil();
        // Each step is the chord of its piece of the arc, so that the far end is exact.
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
            let steps = (pair[0].distance(pair[1]) * POINTS_TO_A_STROKE).ceil();
            for step in 1..=steps as u32 {
                close.push(pair[0].towards(pair[1], f64::from(step) / steps));
            }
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
        /// In stroke widths: the paper around the tracks.
        const MARGIN: f64 = 12.0;
        let mut tracks = self.tracks.clone();
        let mut low = Point::new(f64::INFINITY, f64::INFINITY);
        let mut high = -low;
        for at in tracks.iter_mut().flatten() {
            *at = posed(*at, degrees, width);
            low = Point::new(low.x.min(at.x), low.y.min(at.y));
            high = Point::new(high.x.max(at.x), high.y.max(at.y));
        }

        let margin = Point::new(MARGIN, MARGIN) * width;
        let origin = margin - low;
        for at in tracks.iter_mut().flatten() {
            *at = *at + origin;
        }
        Print { tracks, degrees, width, origin, size: high - low + margin * 2.0 }
    }
}

/// The end of a track, with the next point in from it.
struct Tip {
    end: TrackEnd,
    at: Point,
    inside: Point,
}

impl Tip {
    /// Whether two tips are at one place, and a line through them is all but straight.
    fn meets_head_on(&self, other: &Self) -> bool {
        let through_tips = self.inside.distance(self.at) + other.at.distance(other.inside);
        self.at.distance(other.at) < 0.01
            && self.inside.distance(other.inside) > 0.99 * through_tips
    }
}

/// How many of the trips that were compared can be made, and how many cannot.
#[derive(Debug, Default)]
pub(crate) struct Trips {
    pub(crate) possible: usize,
    pub(crate) impossible: usize,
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
        posed(at.into(), self.degrees, self.width) + self.origin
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
            for at in &track[1..] {
                path.line_to(at.x as f32, at.y as f32);
            }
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
        let mut tips = Vec::new();
        for track in &self.tracks {
            let id = maze.add_track(track.iter().copied()).unwrap();
            let last = track.len() - 1;
            tips.push(Tip { end: id.first(), at: track[0], inside: track[1] });
            tips.push(Tip { end: id.last(), at: track[last], inside: track[last - 1] });
        }
        for (index, tip) in tips.iter().enumerate() {
            for other in &tips[..index] {
                if tip.meets_head_on(other) {
                    maze.join(tip.end, other.end).unwrap();
                }
            }
        }
        maze
    }

    /// The middles of the tracks, where no other track is near.
    pub(crate) fn landmarks(&self) -> Vec<Point> {
        let mut landmarks = Vec::new();
        for track in &self.tracks {
            let middle = track[track.len() / 2];
            if self.tracks_near(middle) == 1 {
                landmarks.push(middle);
            }
        }
        landmarks
    }

    /// How many tracks come within two stroke widths of a point.
    fn tracks_near(&self, point: Point) -> usize {
        let is_near = |at: &Point| at.distance(point) < 2.0 * self.width;
        self.tracks.iter().filter(|track| track.iter().any(is_near)).count()
    }

    /// Trips between pairs of landmarks, thinned to a few dozen.
    fn sample_trips(&self) -> Vec<Trip> {
        let landmarks = self.landmarks();
        let mut trips = Vec::new();
        for (index, &start) in landmarks.iter().enumerate() {
            for &finish in &landmarks[..index] {
                trips.push(Trip::new().start(start).finish(finish));
            }
        }
        trips.into_iter().step_by(landmarks.len().pow(2) / 80 + 1).collect()
    }

    /// Checks that trips between landmarks are as long in `read` as in truth, or as impossible.
    #[track_caller]
    pub(crate) fn compare(&self, read: &Maze) -> Trips {
        let truth = self.truth();
        let mut trips = Trips::default();
        for trip in self.sample_trips() {
            match (route_length(&truth, trip), route_length(read, trip)) {
                (Some(true_length), Some(length))
                    if (length - true_length).abs() < 0.04 * true_length + self.width =>
                {
                    trips.possible += 1
                }
                (None, None) => trips.impossible += 1,
                lengths => panic!(
                    "{trip:?} at {} degrees, stroke {}: true and read lengths {lengths:?}",
                    self.degrees, self.width
                ),
            }
        }
        trips
    }
}

/// The length in pixels of the shortest route, if there is any.
pub(crate) fn route_length(maze: &Maze, trip: Trip) -> Option<f64> {
    maze.solve(trip).unwrap().route().map(Route::length)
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
