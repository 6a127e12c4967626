//! Where routes run over themselves or one another.

use std::collections::HashMap;

use picture_kit::Point;

use crate::line::Line;

/// The places that lines pass, and the directions in which they do.
pub(super) struct Traffic {
    pen: f64,
    /// By square of one pen's width.
    passes: HashMap<(i64, i64), Vec<(Point, Point)>>,
}

impl Traffic {
    pub(super) fn new(pen: f64) -> Self {
        Self { pen, passes: HashMap::new() }
    }

    pub(super) fn add(&mut self, points: &[Point]) {
        for (at, direction) in self.samples(points) {
            self.passes.entry(self.square(at)).or_default().push((at, direction));
        }
    }

    /// The stretches of a line that nothing has passed along yet.
    pub(super) fn detours(&self, points: &[Point]) -> Vec<Line> {
        /// In samples: enough to cross one line.
        const WIDENING: usize = 5;
        let samples = self.samples(points).into_iter();
        let fresh: Vec<(Point, bool)> =
            samples.map(|(at, _)| (at, self.directions_near(at).next().is_none())).collect();
        // Widening each stretch joins it to the lines that it leaves, and bridges those that it
        // crosses.
        let kept: Vec<(Point, bool)> = (0..fresh.len())
            .map(|index| {
                (fresh[index].0, around(&fresh, index, WIDENING).iter().any(|sample| sample.1))
            })
            .collect();
        let stretches = kept.chunk_by(|a, b| a.1 == b.1).filter(|stretch| stretch[0].1);
        stretches
            .map(|stretch| Line::new(stretch.iter().map(|sample| sample.0).collect()))
            .collect()
    }

    fn samples(&self, points: &[Point]) -> Vec<(Point, Point)> {
        if points.is_empty() {
            return Vec::new();
        }
        // A line built in other units than pixels may be far longer than any picture.
        const MAX_SAMPLES: f64 = 1e6;
        let line = Line::new(points.to_vec());
        let step = (self.pen / 2.0).max(line.length() / MAX_SAMPLES);
        line.stations(step)
            .map(|offset| (line.at(offset), line.direction(offset, self.pen)))
            .collect()
    }

    fn square(&self, at: Point) -> (i64, i64) {
        ((at.x / self.pen).floor() as i64, (at.y / self.pen).floor() as i64)
    }

    fn directions_near(&self, at: Point) -> impl Iterator<Item = Point> {
        /// In pens: lines this close hide each other.
        const OVERLAP: f64 = 0.6;
        let (x, y) = self.square(at);
        let squares = (-1..=1).flat_map(move |dy| {
            (-1..=1).map(move |dx| (x.saturating_add(dx), y.saturating_add(dy)))
        });
        let passes = squares.filter_map(|square| self.passes.get(&square)).flatten();
        passes.filter(move |pass| pass.0.distance(at) < OVERLAP * self.pen).map(|pass| pass.1)
    }
}

/// The line, eased to its right wherever it meets itself coming back. `None` if it has no points.
pub(super) fn keep_right(points: &[Point], pen: f64) -> Option<Line> {
    /// The cosine of 154 degrees. Lines at a smaller angle cross, and do not meet head on.
    const HEAD_ON: f64 = -0.9;
    /// In samples: the line eases aside over this many, so as to show no kink.
    const EASING: usize = 10;
    /// In pens: the two directions then lie side by side, with their white edges between.
    const ASIDE: f64 = 0.95;
    let mut traffic = Traffic::new(pen);
    traffic.add(points);
    let samples = traffic.samples(points);
    let oncoming = |&(at, direction): &(Point, Point)| {
        traffic.directions_near(at).any(|other| other.dot(direction) < HEAD_ON)
    };
    let shared: Vec<bool> = samples.iter().map(oncoming).collect();
    let shift = |(index, &(at, direction)): (usize, &(Point, Point))| {
        let nearby = around(&shared, index, EASING);
        let share = nearby.iter().filter(|&&shared| shared).count() as f64 / nearby.len() as f64;
        at + direction.perpendicular() * (ASIDE * pen * share)
    };
    (!samples.is_empty()).then(|| Line::new(samples.iter().enumerate().map(shift).collect()))
}

fn around<T>(items: &[T], index: usize, reach: usize) -> &[T] {
    &items[index.saturating_sub(reach)..items.len().min(index + reach + 1)]
}
