//! Overruling the reading of a junction.

use picture_kit::Point;

use crate::error::Error;
use crate::maze::{Maze, TrackEnd};
use crate::place::nearest_tracks;

impl Maze {
    /// Rules out the turn, either way, between the tracks nearest to two points.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchTurn`] if the tracks do not meet at a junction, and [`Error::Outside`] if a
    /// point is not in the picture.
    pub fn forbid(&mut self, one: impl Into<Point>, other: impl Into<Point>) -> Result<(), Error> {
        self.set_turn(self.turn_between(one.into(), other.into())?, false);
        Ok(())
    }

    /// Permits the turn, either way, between the tracks nearest to two points.
    ///
    /// # Errors
    ///
    /// As for [`forbid`](Self::forbid).
    pub fn allow(&mut self, one: impl Into<Point>, other: impl Into<Point>) -> Result<(), Error> {
        self.set_turn(self.turn_between(one.into(), other.into())?, true);
        Ok(())
    }

    /// The two ends that meet nearest to the points, measured along their tracks.
    pub(crate) fn turn_between(&self, one: Point, other: Point) -> Result<[TrackEnd; 2], Error> {
        let ends = |point: Point| -> Result<Vec<(TrackEnd, f64)>, Error> {
            let spots = nearest_tracks(self, point)?.1.into_iter();
            Ok(spots
                .flat_map(|(track, offset)| {
                    [track.first(), track.last()].map(|end| (end, self.offset(end, offset)))
                })
                .collect())
        };
        let (ones, others) = (ends(one)?, ends(other)?);
        let pairs = ones.iter().flat_map(|a| others.iter().map(move |b| ([a.0, b.0], a.1 + b.1)));
        let meeting = pairs.filter(|&([a, b], _)| {
            a != b && self.meeting(a).is_some() && self.meeting(a) == self.meeting(b)
        });
        meeting
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(ends, _)| ends)
            .ok_or(Error::NoSuchTurn { one, other })
    }

    /// A point near a track end that lies on that track alone, and so names it.
    pub(crate) fn signpost(&self, end: TrackEnd) -> Point {
        /// In stroke widths: a point this far from the other tracks still names its own when
        /// rounded.
        const CLEAR: f64 = 1.5;
        /// In stroke widths: it is sought from just outside the junction to where it would seem to
        /// belong to another.
        const DISTANCES: std::ops::Range<i32> = 3..40;
        /// Failing that, it stands at this share of the way to the middle, and so nearer this end.
        const LAST_RESORT: f64 = 0.9;
        let others =
            || self.meeting(end).into_iter().flat_map(|index| self.junctions()[index].ends());
        let clear = |point: &Point| {
            others().all(|other| {
                other.track() == end.track()
                    || self.line(other.track()).nearest(*point).1 > CLEAR * self.stroke
            })
        };
        let half = self.length(end) / 2.0;
        let distances = DISTANCES
            .map(|strokes| f64::from(strokes) * self.stroke)
            .take_while(|&distance| distance < half);
        distances
            .map(|distance| self.along(end, distance))
            .find(clear)
            .unwrap_or(self.along(end, LAST_RESORT * half))
    }
}
