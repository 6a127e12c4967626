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

    /// The heading in degrees.
    #[cfg(feature = "page")]
    pub(crate) fn given_heading(self) -> Option<f64> {
        self.heading
    }

    /// The heading as a unit step in the picture.
    pub(crate) fn direction(self) -> Result<Option<Point>, Error> {
        let Some(degrees) = self.heading else { return Ok(None) };
        let angle = degrees.to_radians();
        if !angle.is_finite() {
            return Err(Error::NotFinite);
        }
        // Headings turn upwards, and a picture's rows are counted downwards.
        Ok(Some(Point::new(angle.cos(), -angle.sin())))
    }

    /// Finds the start alone, and the trains that can set off from it.
    pub(crate) fn departures(self, maze: &Maze) -> Result<(Point, Vec<Position>), Error> {
        let start = match self.start {
            Some(point) => bare_label(point),
            None => labelled_start(maze)?,
        };
        let place = Place::find(maze, start.centre, start.size)?;
        Ok((start.centre, place.departures(maze, self.direction()?)))
    }

    /// Finds the trip's ends in a maze.
    pub(crate) fn plan(self, maze: &Maze) -> Result<Plan, Error> {
        let heading = self.direction()?;
        // A wrong point is worth reporting even when the other end is missing.
        if let Some(point) = self.start {
            Place::find(maze, point, 0.0)?;
        }
        if let Some(point) = self.finish {
            Place::find(maze, point, 0.0)?;
        }

        let [start, finish] = match (self.start, self.finish) {
            (Some(start), Some(finish)) => [bare_label(start), bare_label(finish)],
            _ => self.labelled_ends(maze)?,
        };
        let origin = Place::find(maze, start.centre, start.size)?;
        let destination = Place::find(maze, finish.centre, finish.size)?;
        Ok(Plan {
            start: start.centre,
            finish: finish.centre,
            heading,
            departures: origin.departures(maze, heading),
            arrivals: destination.arrivals(maze),
            origin,
            destination,
        })
    }

    /// The ends, with those not given filled in from the picture if it leaves no choice.
    fn labelled_ends(self, maze: &Maze) -> Result<[Label; 2], Error> {
        let mut conventions = Vec::new();
        for found in &maze.labels {
            conventions.push(Candidates {
                starts: given_or_likeliest(maze, self.start, &found.starts),
                finishes: given_or_likeliest(maze, self.finish, &found.finishes),
            });
        }

        // One convention with a single pair is enough, unless another has a different pair.
        let pairs: Vec<[Label; 2]> = conventions.iter().filter_map(Candidates::only_pair).collect();
        if let Some(&[start, finish]) = pairs.first()
            && pairs.iter().all(|pair| pair[0].coincides(start) && pair[1].coincides(finish))
        {
            return Ok([start, finish]);
        }

        // The error lists all that was seen, for the user to choose from.
        let mut seen = Candidates::default();
        for convention in conventions {
            seen.starts.extend(convention.starts);
            seen.finishes.extend(convention.finishes);
        }
        Err(Error::UnclearEnds {
            starts: given_or_centres(self.start, &seen.starts),
            finishes: given_or_centres(self.finish, &seen.finishes),
        })
    }
}

/// A trip whose ends have been found on the tracks.
pub(crate) struct Plan {
    pub(crate) start: Point,
    pub(crate) finish: Point,
    /// A unit step in the picture.
    pub(crate) heading: Option<Point>,
    /// What the start stands for.
    pub(crate) origin: Place,
    /// What the finish stands for.
    pub(crate) destination: Place,
    pub(crate) departures: Vec<Position>,
    pub(crate) arrivals: Vec<Position>,
}

/// A given point serves as a label of no size.
fn bare_label(centre: Point) -> Label {
    Label { centre, size: 0.0 }
}

fn given_or_likeliest(maze: &Maze, given: Option<Point>, labels: &[Label]) -> Vec<Label> {
    match given {
        Some(point) => vec![bare_label(point)],
        None => likeliest(maze, labels),
    }
}

fn given_or_centres(given: Option<Point>, labels: &[Label]) -> Vec<Point> {
    match given {
        Some(point) => vec![point],
        None => labels.iter().map(|label| label.centre).collect(),
    }
}

/// The start, if the picture shows only one, or only one that has a finish to go with it.
fn labelled_start(maze: &Maze) -> Result<Label, Error> {
    let mut starts = Vec::new();
    for found in &maze.labels {
        if let [only] = likeliest(maze, &found.starts)[..] {
            starts.push(only);
        }
    }
    if let Some(&start) = starts.first()
        && starts.iter().all(|other| other.coincides(start))
    {
        return Ok(start);
    }
    let [start, _] = Trip::new().labelled_ends(maze)?;
    Ok(start)
}

/// Those of some like labels that may mean an end. Labels in rings outrank those beside a track,
/// and one that is near no track is decoration.
fn likeliest(maze: &Maze, labels: &[Label]) -> Vec<Label> {
    /// Beside a letter, a look-alike of less than this share of its size is dirt.
    const DIRT: f64 = 0.6;
    let mut ringed = Vec::new();
    let mut beside = Vec::new();
    for &label in labels {
        match Place::find(maze, label.centre, label.size) {
            Ok(Place::Ring(_)) => ringed.push(label),
            Ok(Place::Spots(_)) => beside.push(label),
            Err(_) => {}
        }
    }
    let mut labels = if ringed.is_empty() { beside } else { ringed };
    let largest = labels.iter().map(|label| label.size).fold(0.0, f64::max);
    labels.retain(|label| label.size > DIRT * largest);
    labels
}
