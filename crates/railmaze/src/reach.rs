//! Where a train can get to, when it has a start and no finish.

use picture_kit::Point;

use crate::error::Error;
use crate::maze::Maze;
use crate::search::{Position, Run, TripGraph};
use crate::trip::Trip;

/// The track that a train can cover from its start.
#[derive(Clone, Debug)]
pub struct Reach {
    start: Point,
    ends: Vec<Point>,
    stretches: Vec<Vec<Point>>,
}

impl Reach {
    /// The start, as given or as found in the picture.
    pub fn start(&self) -> Point {
        self.start
    }

    /// The places where the train must stop, for want of a legal way on, from the top down.
    pub fn ends(&self) -> &[Point] {
        &self.ends
    }

    /// The points along each stretch of track that it can run over.
    pub fn stretches(&self) -> impl Iterator<Item = &[Point]> {
        self.stretches.iter().map(Vec::as_slice)
    }
}

impl Maze {
    /// Finds where a train can get to from the start of a trip. Its finish plays no part.
    ///
    /// # Errors
    ///
    /// As for [`solve`](Self::solve), if the start is unclear or unusable.
    pub fn reach(&self, trip: Trip) -> Result<Reach, Error> {
        let (start, departures) = trip.departures(self)?;
        let mut ends: Vec<Point> = Vec::new();
        let mut stretches = Vec::new();
        for run in TripGraph::new(self, &departures, &[]).reachable() {
            stretches.push(run.points(self));
            let is_stuck = run.to == self.length(run.entry) && self.is_stuck(run.entry);
            if is_stuck && !self.ends_at_start(&run, &departures) {
                ends.push(self.along(run.entry, run.to));
            }
        }
        ends.sort_by(|a, b| a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x)));
        ends.dedup();
        Ok(Reach { start, ends, stretches })
    }

    /// Whether a run ends so soon after a departure that it has gone nowhere.
    fn ends_at_start(&self, run: &Run, departures: &[Position]) -> bool {
        /// A stop within this many stroke widths of the start is only the near end of its track.
        const BEHIND_START: f64 = 6.0;
        departures.iter().any(|departure| {
            departure.entry == run.entry && run.to - departure.distance < BEHIND_START * self.stroke
        })
    }
}
