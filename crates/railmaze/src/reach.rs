//! Where a train can get to, when it has a start and no finish.

use picture_kit::Point;

use crate::error::Error;
use crate::maze::Maze;
use crate::search::Network;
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
        /// A stop within this many stroke widths of the start is only the near end of its track.
        const BEHIND_START: f64 = 6.0;
        let (start, departures) = trip.departures(self)?;
        let (mut ends, mut stretches) = (Vec::new(), Vec::new());
        for run in Network::new(self, &departures, &[]).reachable() {
            let (entry, line) = (run.entry, self.line(run.entry.track()));
            stretches.push(line.between(self.offset(entry, run.from), self.offset(entry, run.to)));
            let is_stuck = run.to == line.length() && self.is_stuck(entry);
            let is_behind_start = departures.iter().any(|departure| {
                departure.entry == entry && run.to - departure.distance < BEHIND_START * self.stroke
            });
            if is_stuck && !is_behind_start {
                ends.push(self.along(entry, run.to));
            }
        }
        ends.sort_by(|a: &Point, b| a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x)));
        ends.dedup();
        Ok(Reach { start, ends, stretches })
    }
}
