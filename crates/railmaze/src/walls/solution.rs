//! The answer to a wall maze, and what it rests on.

use std::fmt;

use picture_kit::Point;

use super::tone::Tone;
use crate::picture::Picture;
use crate::route::Route;

/// The way through a wall maze, or that it has none.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(super) route: Option<Route>,
    pub(super) doubts: Vec<Doubt>,
    pub(super) tone: Tone,
}

impl Solution {
    /// The route, if there is any.
    pub fn route(&self) -> Option<&Route> {
        self.route.as_ref()
    }

    /// The close calls that the answer rests on.
    pub fn doubts(&self) -> &[Doubt] {
        &self.doubts
    }

    /// The tone that the walls were taken to have.
    pub fn tone(&self) -> Tone {
        self.tone
    }
}

/// A close call in reading a wall maze. It prints as a clause, with its place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Doubt {
    pub(super) position: Point,
    pub(super) kind: DoubtKind,
}

impl Doubt {
    /// A doubt about the whole picture, which is placed at its middle.
    pub(super) fn of_picture(picture: &Picture, kind: DoubtKind) -> Self {
        let size = Point::new(picture.width().into(), picture.height().into());
        Self { position: size * 0.5, kind }
    }

    /// Where to look. For the tone or a weave, this is the middle of the picture.
    pub fn position(&self) -> Point {
        self.position
    }

    /// What is in doubt.
    pub fn kind(&self) -> DoubtKind {
        self.kind
    }
}

/// What a [`Doubt`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DoubtKind {
    /// The walls and the floor may be the other way round.
    Tone,
    /// The route crosses a line that was too faint for a wall.
    FaintLine,
    /// There is no route, but there would be one if the faint lines were no walls.
    FaintWall,
    /// The route has to pass a gap that is far narrower than a corridor.
    Crack,
    /// What shuts an end in was taken for a drawing, and may be a wall.
    Enclosure,
    /// There is no route, but the floor is in many pieces, as where corridors cross by bridges.
    Weave,
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let at = self.position;
        match self.kind {
            DoubtKind::Tone => write!(f, "the walls and the floor may be the other way round"),
            DoubtKind::FaintLine => write!(f, "the route crosses a faint line at {at}"),
            DoubtKind::FaintWall => write!(f, "only faint lines bar the way, the first at {at}"),
            DoubtKind::Crack => write!(f, "the route squeezes through a crack at {at}"),
            DoubtKind::Enclosure => write!(f, "the line round {at} was not taken for a wall"),
            DoubtKind::Weave => {
                write!(f, "this may be a weave maze, whose bridges are taken for walls")
            }
        }
    }
}
