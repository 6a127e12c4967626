//! The flags that several commands share.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use puzzle_cli::shell;
use railmaze::{Maze, Paper, Picture, Point, Trip};

use crate::failure::Failure;

/// The picture, and corrections to the reading of it.
#[derive(clap::Args)]
pub(crate) struct Source {
    /// A PNG, JPEG, GIF, BMP, TIFF, WebP, PNM, PDF or SVG file, or - for standard input
    pub(crate) picture: PathBuf,
    /// Rule out the turn between the tracks at two points; may be repeated
    #[arg(long, value_name = "X,Y:X,Y", value_parser = turn)]
    pub(crate) forbid: Vec<[Point; 2]>,
    /// Permit the turn between the tracks at two points; may be repeated
    #[arg(long, value_name = "X,Y:X,Y", value_parser = turn)]
    pub(crate) allow: Vec<[Point; 2]>,
}

impl Source {
    /// Reads the picture from its file, or from standard input.
    pub(crate) fn load(&self) -> Result<Picture, shell::Error> {
        let loaded = if !self.is_standard_input() {
            Picture::open(&self.picture)
        } else if std::io::stdin().is_terminal() {
            return Err(Failure::TerminalInput.into());
        } else {
            Picture::read(std::io::stdin().lock()).map_err(Into::into)
        };
        let picture = loaded.map_err(|cause| self.blame(cause))?;
        if picture.is_first_of_several() {
            shell::note(format_args!("{}: only its first page or frame is read", self.name()));
        }
        Ok(picture)
    }

    /// Reads the maze and corrects it.
    pub(crate) fn read(&self, picture: &Picture) -> Result<Maze, shell::Error> {
        let maze = Maze::from_picture(picture).map_err(|cause| self.blame(cause))?;
        self.amend(maze)
    }

    /// Corrects a maze. A turn that is both allowed and forbidden is forbidden.
    pub(crate) fn amend(&self, mut maze: Maze) -> Result<Maze, shell::Error> {
        for &[one, other] in &self.allow {
            maze.allow(one, other).map_err(|cause| self.blame(cause))?;
        }
        for &[one, other] in &self.forbid {
            maze.forbid(one, other).map_err(|cause| self.blame(cause))?;
        }
        Ok(maze)
    }

    /// Puts the name of the picture to an error.
    pub(crate) fn blame(&self, cause: railmaze::Error) -> shell::Error {
        let name = self.name();
        match cause {
            // This one names its file already.
            railmaze::Error::File { .. } => shell::Error::command(cause),
            railmaze::Error::UnclearEnds { .. } => {
                Failure::Ends { name, cause: cause.into() }.into()
            }
            _ => Failure::Picture { name, cause: cause.into() }.into(),
        }
    }

    /// What messages call the picture.
    pub(crate) fn name(&self) -> String {
        if self.is_standard_input() {
            "standard input".to_owned()
        } else {
            self.picture.display().to_string()
        }
    }

    fn is_standard_input(&self) -> bool {
        self.picture == Path::new("-")
    }
}

/// The ends of the route.
#[derive(clap::Args)]
pub(crate) struct Ends {
    /// Start at this pixel, or anywhere on the small ring around it [default: the S, A or green
    /// mark]
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    pub(crate) start: Option<Point>,
    /// Finish at this pixel, or anywhere on the small ring around it [default: the F, B or red
    /// mark]
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    pub(crate) finish: Option<Point>,
    /// Set off only in about this direction: 0 is right, 90 up, 180 left, 270 down
    #[arg(long, value_name = "DEGREES", value_parser = number, allow_negative_numbers = true)]
    pub(crate) heading: Option<f64>,
}

impl Ends {
    pub(crate) fn trip(&self) -> Trip {
        let mut trip = Trip::new();
        if let Some(start) = self.start {
            trip = trip.start(start);
        }
        if let Some(finish) = self.finish {
            trip = trip.finish(finish);
        }
        if let Some(degrees) = self.heading {
            trip = trip.heading(degrees);
        }
        trip
    }
}

/// The size of the pages, for the commands that write a PDF.
#[derive(clap::Args)]
pub(crate) struct Print {
    /// The size of a PDF's page
    #[arg(long = "paper", value_name = "a4|letter", default_value = "a4")]
    pub(crate) paper: Paper,
}

pub(crate) fn number(text: &str) -> Result<f64, String> {
    match text.trim().parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        _ => Err(format!("`{text}` is not a number")),
    }
}

fn point(text: &str) -> Result<Point, String> {
    let (x, y) = text
        .split_once(',')
        .ok_or("expected X,Y: pixels from the left and from the top, such as 175,99")?;
    Ok(Point::new(number(x)?, number(y)?))
}

fn turn(text: &str) -> Result<[Point; 2], String> {
    let (one, other) = text
        .split_once(':')
        .ok_or("expected a point on each of the two tracks, such as 310,88:342,120")?;
    Ok([point(one)?, point(other)?])
}
