//! Polylines measured along their length.

use picture_kit::Point;

/// A polyline of at least one point that knows how far along it each point is.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Line {
    points: Vec<Point>,
    /// For each point, the distance along the line from the first.
    offsets: Vec<f64>,
    /// The top left and bottom right of the box round it.
    corners: [Point; 2],
}

impl Line {
    pub(crate) fn new(points: Vec<Point>) -> Self {
        let mut offsets = Vec::with_capacity(points.len());
        let mut total = 0.0;
        let mut previous = points[0];
        for &point in &points {
            total += previous.distance(point);
            offsets.push(total);
            previous = point;
        }
        let corners = corners(points[0], &points);
        Self { points, offsets, corners }
    }

    /// The top left and bottom right of the box round it.
    pub(crate) fn corners(&self) -> &[Point; 2] {
        &self.corners
    }

    /// The line is at least this far from a point. It takes no search, unlike [`Self::nearest`].
    pub(crate) fn least_distance(&self, point: Point) -> f64 {
        let [low, high] = self.corners;
        let across = (low.x - point.x).max(point.x - high.x);
        let down = (low.y - point.y).max(point.y - high.y);
        across.max(down).max(0.0)
    }

    pub(crate) fn points(&self) -> &[Point] {
        &self.points
    }

    pub(crate) fn length(&self) -> f64 {
        self.offsets[self.offsets.len() - 1]
    }

    /// The point `offset` along the line, or the nearer end if that is beyond it.
    pub(crate) fn at(&self, offset: f64) -> Point {
        match self.offsets.partition_point(|&passed| passed <= offset) {
            0 => self.points[0],
            next if next == self.points.len() => self.points[next - 1],
            next => {
                let (from, to) = (self.offsets[next - 1], self.offsets[next]);
                self.points[next - 1].towards(self.points[next], (offset - from) / (to - from))
            }
        }
    }

    /// The unit direction of the chord from `reach` before `offset` to `reach` after it.
    pub(crate) fn direction(&self, offset: f64, reach: f64) -> Point {
        (self.at(offset + reach) - self.at(offset - reach)).unit()
    }

    /// The clockwise angle between the chords of length `reach` that meet at `offset`.
    pub(crate) fn turn(&self, offset: f64, reach: f64) -> f64 {
        let here = self.at(offset);
        (here - self.at(offset - reach)).angle_to(self.at(offset + reach) - here)
    }

    /// The points from one offset to another, backwards if the second is the smaller.
    pub(crate) fn between(&self, from: f64, to: f64) -> Vec<Point> {
        let (low, high) = (from.min(to), from.max(to));
        // The line's own points that lie strictly between the two go in unchanged.
        let first = self.offsets.partition_point(|&offset| offset <= low);
        let last = self.offsets.partition_point(|&offset| offset < high).max(first);
        let mut points = [&[self.at(low)], &self.points[first..last], &[self.at(high)]].concat();
        if from > to {
            points.reverse();
        }
        points
    }

    /// The offset of the place on the line nearest to `target`, and its distance from there.
    pub(crate) fn nearest(&self, target: Point) -> (f64, f64) {
        let mut offset = 0.0;
        let mut least = squared_length(target - self.points[0]);
        for (pair, offsets) in self.points.windows(2).zip(self.offsets.windows(2)) {
            let step = pair[1] - pair[0];
            let to_target = target - pair[0];
            // The target is projected onto the step, which may have no length to divide by.
            let divisor = squared_length(step).max(f64::MIN_POSITIVE);
            let share = (to_target.dot(step) / divisor).clamp(0.0, 1.0);
            let miss = squared_length(to_target - step * share);
            if miss < least {
                offset = offsets[0] + share * (offsets[1] - offsets[0]);
                least = miss;
            }
        }
        (offset, least.sqrt())
    }

    /// Evenly spaced offsets from one end to the other, at most `step` apart.
    pub(crate) fn stations(&self, step: f64) -> impl Iterator<Item = f64> + use<> {
        let length = self.length();
        let steps = (length / step).ceil().max(1.0);
        (0..=steps as usize).map(move |index| length * index as f64 / steps)
    }

    /// The line averaged over about `reach` each way, with points `step` apart and the same ends.
    pub(crate) fn smoothed(&self, reach: f64, step: f64) -> Self {
        /// Blurring spreads as the root of its passes. This many reach about one step.
        const PASSES: f64 = 0.75;
        let passes = (PASSES * (reach / step).powi(2)).round() as usize;
        let mut points: Vec<Point> = self.stations(step).map(|offset| self.at(offset)).collect();
        for _ in 0..passes {
            // Each point moves halfway to the middle of where its neighbours were.
            let mut before = points[0];
            for index in 1..points.len() - 1 {
                let here = points[index];
                let middle = before.towards(points[index + 1], 0.5);
                points[index] = here.towards(middle, 0.5);
                before = here;
            }
        }
        Self::new(points)
    }
}

fn squared_length(step: Point) -> f64 {
    step.dot(step)
}

/// The diagonal of the smallest upright rectangle around the points.
pub(crate) fn extent<'a>(points: impl IntoIterator<Item = &'a Point>) -> f64 {
    let mut points = points.into_iter();
    let Some(&first) = points.next() else { return 0.0 };
    let [low, high] = corners(first, points);
    low.distance(high)
}

/// The top left and bottom right of the smallest upright rectangle around the points.
fn corners<'a>(first: Point, others: impl IntoIterator<Item = &'a Point>) -> [Point; 2] {
    let (mut low, mut high) = (first, first);
    for point in others {
        low = Point::new(low.x.min(point.x), low.y.min(point.y));
        high = Point::new(high.x.max(point.x), high.y.max(point.y));
    }
    [low, high]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn elbow() -> Line {
        Line::new([(0.0, 0.0), (4.0, 0.0), (4.0, 0.0), (4.0, 3.0)].map(Point::from).to_vec())
    }

    #[test]
    fn offsets_measure_along_the_line() {
        assert_eq!(elbow().length(), 7.0);
        assert_eq!(elbow().at(5.0), Point::new(4.0, 1.0));
        assert_eq!(elbow().at(99.0), Point::new(4.0, 3.0));
        assert_eq!(elbow().nearest(Point::new(6.0, 2.0)), (6.0, 2.0));
        assert_eq!(elbow().turn(4.0, 2.0).to_degrees(), 90.0);
    }

    #[test]
    fn a_stretch_can_run_backwards() {
        let stretch = Line::new(elbow().between(6.0, 1.0));
        assert_eq!((stretch.at(0.0), stretch.length()), (Point::new(4.0, 2.0), 5.0));
    }
}
