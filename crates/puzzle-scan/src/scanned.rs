//! A puzzle that was read from a picture.

use std::sync::Arc;

use picture_kit::Picture;
use puzzle_kit::Marks;
use puzzle_kit::text::Reading;

use crate::error::Place;
use crate::mesh::Mesh;
use crate::sighting::Doubt;

/// A puzzle as it was read from a picture.
#[derive(Debug, Clone)]
pub struct Scanned<P> {
    pub(crate) reading: Reading<P>,
    pub(crate) progress: Option<Marks>,
    pub(crate) location: Location,
    pub(crate) passed_over: Vec<Place>,
    pub(crate) is_animated: bool,
}

impl<P> Scanned<P> {
    /// The puzzle.
    pub fn puzzle(&self) -> &P {
        self.reading.puzzle()
    }

    /// The puzzle, with anything that had to be assumed.
    pub fn reading(&self) -> &Reading<P> {
        &self.reading
    }

    /// The close calls on which the reading rests. A unique solution does not settle them.
    pub fn doubts(&self) -> &[Doubt] {
        &self.location.doubts
    }

    /// The marks of a player, if there are any that can be told from the clues.
    pub fn progress(&self) -> Option<&Marks> {
        self.progress.as_ref().filter(|marks| marks.iter().next().is_some())
    }

    /// Where the board is, for an [`Overlay`](crate::Overlay).
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// For the first puzzle of a page, the grids on that page that are not of this kind.
    pub fn passed_over(&self) -> &[Place] {
        &self.passed_over
    }

    /// Whether it is from the first frame of an animation, whose other frames were not read.
    pub fn is_animated(&self) -> bool {
        self.is_animated
    }
}

/// A board on its page. It keeps the page's pixels alive.
#[derive(Debug, Clone)]
pub struct Location {
    pub(crate) page: Arc<Picture>,
    pub(crate) place: Place,
    pub(crate) mesh: Mesh,
    pub(crate) doubts: Vec<Doubt>,
}

impl Location {
    /// The page and the middle of the board.
    pub fn place(&self) -> Place {
        self.place
    }

    /// Whether another board was read from the same page of the same file.
    pub fn shares_page_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.page, &other.page)
    }
}
