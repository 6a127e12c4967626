//! Where a train is to start and finish.

use picture_kit::Point;

use crate::error::Error;
use crate::labels::{Candidates, Label};
use crate::maze::Maze;
use crate::place::Place;
use crate::search::Position;

/// The ends of a journey. One that is not given is looked for in the picture: the letter S or A or
/// a green mark for the start, and F or B or a red mark for the finish.
///
/// A point on or next to a track means that spot. A point inside a small ring, as where S stands
/// in a circle, means anywhere on the ring.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Trip {
    start: Option<Point>,
    finish: Option<Point>,
    heading: Option<f64>,
}

impl Trip {
    /// A trip between the ends that the picture shows.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts at a point.
    pub fn start(self, point: impl Into<Point>) -> Self {
        Self { start: Some(point.into()), ..self }
    }

    /// Finishes at a point.
    pub fn finish(self, point: impl Into<Point>) -> Self {
        Self { finish: Some(point.into()), ..self }
    }

    /// Sets off only within a right angle of this direction: 0 degrees is rightwards, 90 upwards.
    pub fn heading(self, degrees: f64) -> Self {
        Self { heading: Some(degrees), ..self }
    }

    /// The start and the finish, where they are not left to the picture.
    #[cfg(feature = "page")]
    pub(crate) fn given(self) -> [Option<Point>; 2] {
        [self.start, self.finish]
    }

    #[cfg(feature = "page")]
    pub(crate) fn given_heading(self) -> Option<f64> {
        self.heading
    }

    /// The heading as a unit step in the picture.
    pub(crate) fn direction(self) -> Result<Option<Point>, Error> {
        match self.heading.map(f64::to_radians) {
            Some(angle) if !angle.is_finite() => Err(Error::NotFinite),
            heading => Ok(heading.map(|angle| Point::new(angle.cos(), -angle.sin()))),
        }
    }

    /// Finds the start alone, and the trains that can set off from it.
    pub(crate) fn departures(self, maze: &Maze) -> Result<(Point, Vec<Position>), Error> {
        let start = match self.start {
            Some(centre) => Label { centre, size: 0.0 },
            None => labelled_start(maze)?,
        };
        let place = Place::find(maze, start.centre, start.size)?;
        Ok((start.centre, place.departures(maze, self.direction()?)))
    }

    /// Finds the trip's ends in a maze.
    pub(crate) fn plan(self, maze: &Maze) -> Result<Plan, Error> {
        let heading = self.direction()?;
        let given =
            [self.start, self.finish].map(|point| point.map(|centre| Label { centre, size: 0.0 }));
        // A wrong point is worth reporting even when the other end is missing.
        for label in given.iter().flatten() {
            Place::find(maze, label.centre, 0.0)?;
        }
        let [start, finish] = match given {
            [Some(start), Some(finish)] => [start, finish],
            _ => labelled_ends(maze, given)?,
        };
        let places = [
            Place::find(maze, start.centre, start.size)?,
            Place::find(maze, finish.centre, finish.size)?,
        ];
        Ok(Plan {
            start: start.centre,
            finish: finish.centre,
            heading,
            departures: places[0].departures(maze, heading),
            arrivals: places[1].arrivals(maze),
            places,
        })
    }
}

/// A trip whose ends have been found on the tracks.
pub(crate) struct Plan {
    pub(crate) start: Point,
    pub(crate) finish: Point,
    pub(crate) heading: Option<Point>,
    pub(crate) places: [Place; 2],
    pub(crate) departures: Vec<Position>,
    pub(crate) arrivals: Vec<Position>,
}

/// The ends, with those not `given` filled in from the picture if it leaves no choice.
fn labelled_ends(maze: &Maze, given: [Option<Label>; 2]) -> Result<[Label; 2], Error> {
    let mut conventions = Vec::new();
    for found in &maze.labels {
        conventions.push(Candidates {
            starts: given[0].map_or_else(|| likeliest(maze, &found.starts), |label| vec![label]),
            finishes: given[1]
                .map_or_else(|| likeliest(maze, &found.finishes), |label| vec![label]),
        });
    }
    let pairs: Vec<[Label; 2]> = conventions.iter().filter_map(Candidates::only_pair).collect();
    if let Some(&[start, finish]) = pairs.first()
        && pairs.iter().all(|pair| pair[0].coincides(start) && pair[1].coincides(finish))
    {
        return Ok([start, finish]);
    }
    let centres = |end: usize| match given[end] {
        Some(label) => vec![label.centre],
        None => conventions
            .iter()
            .flat_map(|found| [&found.starts, &found.finishes][end])
            .map(|label| label.centre)
            .collect(),
    };
    Err(Error::UnclearEnds { starts: centres(0), finishes: centres(1) })
}

/// The start, if the picture shows only one, or only one that has a finish to go with it.
fn labelled_start(maze: &Maze) -> Result<Label, Error> {
    let mut starts = Vec::new();
    for found in &maze.labels {
        if let [only] = likeliest(maze, &found.starts)[..] {
            starts.push(only);
        }
    }
    match starts.first() {
        Some(&start) if starts.iter().all(|other| other.coincides(start)) => Ok(start),
        _ => Ok(labelled_ends(maze, [None; 2])?[0]),
    }
}

/// Those of some like labels that may mean an end. Labels in rings outrank those beside a track,
/// and one that is near no track is decoration.
fn likeliest(maze: &Maze, labels: &[Label]) -> Vec<Label> {
    /// Beside a letter, a look-alike of less than this share of its size is dirt.
    const DIRT: f64 = 0.6;
    let (mut ringed, mut beside) = (Vec::new(), Vec::new());
    for &label in labels {
        match Place::find(maze, label.centre, label.size) {
            Ok(Place::Ring(_)) => ringed.push(label),
            Ok(Place::Spot(_)) => beside.push(label),
            Err(_) => {}
        }
    }
    let mut labels = if ringed.is_empty() { beside } else { ringed };
    let largest = labels.iter().map(|label| label.size).fold(0.0, f64::max);
    labels.retain(|label| label.size > DIRT * largest);
    labels
}
