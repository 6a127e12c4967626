//! Running the stages, from a picture to a maze.

use std::path::Path;

use crate::error::Error;
use crate::labels::marks;
use crate::maze::Maze;
use crate::picture::Picture;
use crate::stages::{Graph, Ink, Mask, Skeleton, read_junctions};

impl Maze {
    /// Reads the maze in a picture file.
    ///
    /// # Errors
    ///
    /// Those of [`Picture::open`] and [`from_picture`](Self::from_picture).
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_picture(&Picture::open(path)?)
    }

    /// Reads the tracks, the turns and the labels of the ends from a picture.
    ///
    /// # Errors
    ///
    /// [`Error::Blank`] and [`Error::Noise`], if the picture is no line drawing.
    pub fn from_picture(picture: &Picture) -> Result<Self, Error> {
        let mask = Mask::new(Ink::new(picture)?);
        let graph = Graph::new(&Skeleton::new(&mask))?;
        let mut maze = read_junctions(&mask, &graph);
        maze.labels.push(marks::find(picture));
        Ok(maze)
    }
}
