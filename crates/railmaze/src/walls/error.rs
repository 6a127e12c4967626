//! Why a wall maze could not be read.

use picture_kit::Point;

/// Why a wall maze could not be read. A maze that has no route is not an error.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A start or finish is not in the picture.
    #[error("{point} is outside the picture, which is {width} by {height} pixels")]
    Outside {
        /// The point given.
        point: Point,
        /// The width of the upright picture.
        width: u32,
        /// The height of the upright picture.
        height: u32,
    },
    /// The picture has no walls with corridors between them.
    #[error("no maze found: the picture is blank, or has no walls that stand out from the paper")]
    Blank,
    /// The picture is full of marks that are not walls.
    #[error("no maze found: the picture looks like noise or text, not walls and corridors")]
    Noise,
    /// A start or finish lies outside the maze, far from any way in.
    #[error("{point} is neither inside the maze nor beside one of its openings")]
    NotInMaze {
        /// The point given.
        point: Point,
    },
    /// An end was not given, and the picture leaves it in doubt.
    #[error(
        "cannot tell where the ends are: the maze has {}, and no pair of green and red marks",
        describe(openings)
    )]
    UnclearEnds {
        /// The gaps in the outer wall.
        openings: Vec<Point>,
    },
}

/// How many openings there are, and where if they are few.
fn describe(openings: &[Point]) -> String {
    /// More positions than this would swamp the message.
    const LISTED: usize = 6;
    match openings {
        [] => "no opening".to_owned(),
        [only] => format!("one opening, at {only}"),
        _ if openings.len() > LISTED => format!("{} openings", openings.len()),
        [most @ .., last] => {
            let most: Vec<String> = most.iter().map(Point::to_string).collect();
            format!("{} openings, at {} and {last}", openings.len(), most.join("; "))
        }
    }
}
