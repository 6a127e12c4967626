//! Overruling the reading of a junction.

use std::ops::Range;

use picture_kit::Point;

use crate::error::Error;
use crate::maze::{Maze, TrackEnd};
use crate::nearest::Nearest;
use crate::search::Position;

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
        // A point may be on several tracks, and two tracks may meet at both their ends.
        let ones = self.positions_near(one)?;
        let others = self.positions_near(other)?;
        let mut nearest = None;
        let mut least = f64::INFINITY;
        for from in &ones {
            for to in &others {
                let do_meet =
                    from.entry != to.entry && self.ends_meeting(from.entry).contains(&to.entry);
                let distance = from.distance + to.distance;
                if do_meet && (nearest.is_none() || distance < least) {
                    nearest = Some([from.entry, to.entry]);
                    least = distance;
                }
            }
        }
        nearest.ok_or(Error::NoSuchTurn { one, other })
    }

    /// Each end of the tracks nearest to a point, with how far along from that end the point is.
    fn positions_near(&self, point: Point) -> Result<Vec<Position>, Error> {
        let mut positions = Vec::new();
        for spot in Nearest::find(self, point)?.spots {
            positions.extend(spot.positions(self));
        }
        Ok(positions)
    }

    /// A point near a track end that lies on that track alone, and so names it.
    pub(crate) fn signpost(&self, end: TrackEnd) -> Point {
        /// In stroke widths: it is sought from just outside the junction to where it would seem to
        /// belong to another.
        const DISTANCES: Range<i32> = 3..40;
        /// Failing that, it stands at this share of the way to the middle, and so nearer this end.
        const LAST_RESORT: f64 = 0.9;
        let half = self.length(end) / 2.0;
        for strokes in DISTANCES {
            let distance = f64::from(strokes) * self.stroke;
            if distance >= half {
                break;
            }
            let point = self.along(end, distance);
            if self.is_clear_of_others(end, point) {
                return point;
            }
        }
        self.along(end, LAST_RESORT * half)
    }

    /// Whether a point is well away from all the other tracks that meet a track end.
    fn is_clear_of_others(&self, end: TrackEnd, point: Point) -> bool {
        /// In stroke widths: a point this far from the other tracks still names its own when
        /// rounded.
        const CLEAR: f64 = 1.5;
        for other in self.ends_meeting(end) {
            if other.track() == end.track() {
                continue;
            }
            let (_, distance) = self.line(other.track()).nearest(point);
            if distance <= CLEAR * self.stroke {
                return false;
            }
        }
        true
    }
}
