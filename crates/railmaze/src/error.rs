//! What can go wrong between a file and a route.

use std::path::PathBuf;

use picture_kit::{LoadError, Point};

/// Why a maze could not be read or solved. A maze that has no route is not an error.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read as a picture.
    #[error("{}: {cause}", path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: LoadError,
    },
    /// Bytes or pixels could not be read as a picture.
    #[error(transparent)]
    Load(#[from] LoadError),
    /// A point is not in the picture.
    #[error("{point} is outside the picture, which is {width} by {height} pixels")]
    Outside {
        /// The point given.
        point: Point,
        /// The width of the upright picture.
        width: u32,
        /// The height of the upright picture.
        height: u32,
    },
    /// The picture has no lines.
    #[error("no tracks found: the picture is blank, or has no lines that stand out from the paper")]
    Blank,
    /// The picture is full of marks that are not lines.
    #[error("no tracks found: the picture looks like noise or a photograph, not a line drawing")]
    Noise,
    /// A start or finish is neither next to a track nor inside a small ring.
    #[error(
        "{point} is neither next to a track nor inside a small ring; the nearest track is at \
         {nearest}"
    )]
    OffTrack {
        /// The point given.
        point: Point,
        /// The nearest point of any track.
        nearest: Point,
    },
    /// An end was not given, and the picture shows none or several.
    #[error(
        "cannot tell where the ends are: {} and {}",
        list("start", starts),
        list("finish", finishes)
    )]
    UnclearEnds {
        /// What might be the start.
        starts: Vec<Point>,
        /// What might be the finish.
        finishes: Vec<Point>,
    },
    /// The tracks at two points do not meet.
    #[error("the tracks at {one} and {other} do not meet at a junction")]
    NoSuchTurn {
        /// A point on one track.
        one: Point,
        /// A point on the other.
        other: Point,
    },
    /// A coordinate or angle is infinite or not a number.
    #[error("coordinates and angles must be finite numbers")]
    NotFinite,
    /// A track was given too few points, or points that are not finite.
    #[error("a track needs at least two points, all of them finite")]
    BadTrack,
    /// A track end belongs to another maze.
    #[error("the maze has no such track")]
    UnknownTrack,
    /// A drawing could not be encoded.
    #[error("cannot encode the drawing: {0}")]
    Encode(image::ImageError),
}

/// Says where one end may be.
fn list(end: &str, points: &[Point]) -> String {
    /// No more places than this are named, so that the message stays short.
    const LISTED: usize = 5;
    let places: Vec<String> = points.iter().take(LISTED).map(Point::to_string).collect();
    match points {
        [] => format!("no letter or mark shows the {end}"),
        _ => format!("the {end} may be at {}", places.join(" or ")),
    }
}
