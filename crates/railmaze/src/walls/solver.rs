//! Choosing among the ways to read a picture as a maze.

use image::{GrayImage, imageops};
use picture_kit::Point;

use super::error::Error;
use super::mask::{self, Faint};
use super::pieces;
use super::reading::{Clues, WallReading};
use super::solution::{Doubt, DoubtKind, Solution};
use super::tone::{Tone, ToneGuess};
use crate::labels::marks;
use crate::picture::{Picture, check_inside};

/// What is known of a wall maze before it is read. The rest is found in the picture.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Solver {
    /// The start and the finish.
    ends: [Option<Point>; 2],
    tone: Option<Tone>,
}

impl Solver {
    /// A solver that finds the ends and the tone for itself.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts at a point. Outside the maze, that means the opening beside it.
    pub fn start(self, point: impl Into<Point>) -> Self {
        Self { ends: [Some(point.into()), self.ends[1]], ..self }
    }

    /// Finishes at a point. Outside the maze, that means the opening beside it.
    pub fn finish(self, point: impl Into<Point>) -> Self {
        Self { ends: [self.ends[0], Some(point.into())], ..self }
    }

    /// Says whether the walls are darker or lighter than the floor.
    pub fn tone(self, tone: Tone) -> Self {
        Self { tone: Some(tone), ..self }
    }

    /// Finds the way through the maze, or that there is none.
    ///
    /// # Errors
    ///
    /// If the picture shows no maze, if a given end is not in or beside it, or if an end is neither
    /// given nor plain from the picture.
    pub fn solve(self, picture: &Picture) -> Result<Solution, Error> {
        let WallReading { answer, doubts, tone, .. } = self.read(picture)?;
        Ok(Solution { route: answer?, doubts, tone })
    }

    /// The steps of the reading, by name: the `walls`, and the `floor`, lighter where it is
    /// roomier.
    ///
    /// # Errors
    ///
    /// If the picture shows no maze, or a given end is not in the picture.
    pub fn stages(self, picture: &Picture) -> Result<Vec<(&'static str, GrayImage)>, Error> {
        let floor = self.read(picture)?.floor;
        Ok(vec![("walls", floor.walls_image()), ("floor", floor.room_image())])
    }

    fn read(self, picture: &Picture) -> Result<WallReading, Error> {
        let (width, height) = (picture.width(), picture.height());
        for &point in self.ends.iter().flatten() {
            if check_inside(point, width, height).is_err() {
                return Err(Error::Outside { point, width, height });
            }
        }
        refuse_large_noise(picture)?;
        let clues = Clues { picture, given: self.ends, marks: marks::pair(picture) };
        match self.tone {
            Some(tone) => WallReading::new(clues, tone),
            None => read_in_either_tone(clues),
        }
    }
}

/// Takes the thinner lines for the walls, unless only the other way round gives a sensible maze.
fn read_in_either_tone(clues: Clues<'_>) -> Result<WallReading, Error> {
    let ToneGuess { tone, is_clear } = ToneGuess::of(clues.picture);
    let first = WallReading::new(clues, tone);

    // Where walls and corridors are about as wide, only the layout tells which are which. So it
    // does where both ends lie on the thin lines, which may then be the paths.
    let is_settled = match &first {
        Ok(reading) if is_clear => !reading.has_both_ends_in_walls(),
        Ok(reading) => reading.is_convincing(),
        Err(_) => is_clear,
    };
    if is_settled {
        return first;
    }
    match WallReading::new(clues, tone.opposite()) {
        Ok(other) if other.is_convincing() => return Ok(other),
        _ if is_clear => return first,
        // Ends that are on the floor one way, and in walls the other, settle it.
        Ok(other) if other.has_both_ends_in_walls() => return first,
        _ => {}
    }

    // Neither reading convinces. That puts the tone in doubt, unless faint lines explain it.
    let mut reading = first?;
    if !reading.doubts.iter().any(|doubt| doubt.kind == DoubtKind::FaintWall) {
        reading.doubts.push(Doubt::of_picture(clues.picture, DoubtKind::Tone));
    }
    Ok(reading)
}

/// Noise takes far more memory than a maze does, so on a large page a part of it is tried first.
fn refuse_large_noise(picture: &Picture) -> Result<(), Error> {
    /// In pixels: noise on a smaller page fits in memory.
    const LARGE: usize = 16_000_000;
    /// In pixels: the side of the part, which holds many cells of any fine maze.
    const SIDE: u32 = 1000;
    /// Noise that is worth refusing early has a run of wall to every so many pixels.
    const PIXELS_TO_A_RUN: usize = 10;
    if picture.pixels().len() < LARGE {
        return Ok(());
    }
    let left = picture.width().saturating_sub(SIDE) / 2;
    let top = picture.height().saturating_sub(SIDE) / 2;
    let middle = imageops::crop_imm(picture.as_image(), left, top, SIDE, SIDE).to_image();
    let Ok(middle) = Picture::from_image(middle) else { return Ok(()) };
    let Some(mut walls) = mask::walls(&middle, Tone::Dark, Faint::Walls) else { return Ok(()) };
    // A run begins wherever wall follows floor.
    let runs = walls.windows(2).filter(|pair| pair[0] < pair[1]).count();
    match pieces::classify(&mut walls) {
        Err(Error::Noise) if runs * PIXELS_TO_A_RUN > walls.len() => Err(Error::Noise),
        _ => Ok(()),
    }
}
