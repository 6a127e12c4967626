//! Running the stages, from a picture to a maze.

use std::path::Path;

use image::GrayImage;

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
        read(picture, None)
    }

    /// Reads a picture as [`from_picture`](Self::from_picture) does, and hands `watch` the name and
    /// the image of each [stage](crate::stages) as it is finished: `ink`, `binarized` and
    /// `thinned`. Later releases may add others.
    ///
    /// The images are white on black, and scaled as the reading scales them. If the reading fails,
    /// `watch` has had those that came before the failure, which often show its cause.
    ///
    /// ```no_run
    /// use railmaze::{Maze, Picture};
    ///
    /// let mut stages = Vec::new();
    /// let picture = Picture::open("maze.png")?;
    /// let maze = Maze::from_picture_with(&picture, |name, image| stages.push((name, image)));
    /// for (name, image) in stages {
    ///     image.save(format!("{name}.png"))?;
    /// }
    /// println!("{} tracks", maze?.tracks().len());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`from_picture`](Self::from_picture).
    pub fn from_picture_with(
        picture: &Picture,
        mut watch: impl FnMut(&'static str, GrayImage),
    ) -> Result<Self, Error> {
        read(picture, Some(&mut watch))
    }
}

/// Runs the stages. Their images are made only if something is there to `watch` them.
fn read(
    picture: &Picture,
    mut watch: Option<&mut dyn FnMut(&'static str, GrayImage)>,
) -> Result<Maze, Error> {
    let ink = Ink::new(picture)?;
    if let Some(watch) = &mut watch {
        watch("ink", ink.to_image());
    }
    let mask = Mask::new(ink);
    if let Some(watch) = &mut watch {
        watch("binarized", mask.to_image());
    }
    let skeleton = Skeleton::new(&mask);
    if let Some(watch) = &mut watch {
        watch("thinned", skeleton.to_image());
    }
    let graph = Graph::new(&skeleton)?;
    // The skeleton is a whole plane of pixels, which nothing after this needs.
    drop(skeleton);

    let mut maze = read_junctions(&mask, &graph);
    // Coloured marks are no part of the ink, so they are looked for in the picture itself.
    maze.labels.push(marks::find(picture));
    Ok(maze)
}
