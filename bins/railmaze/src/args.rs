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
    pub(crate) fn load(&self) -> Result<Picture, shell::Error> {
        let loaded = if self.picture != Path::new("-") {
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

    /// Reads the maze and corrects it. A turn that is both allowed and forbidden is forbidden.
    pub(crate) fn read(&self, picture: &Picture) -> Result<Maze, shell::Error> {
        let read = || {
            let mut maze = Maze::from_picture(picture)?;
            self.allow.iter().try_for_each(|&[one, other]| maze.allow(one, other))?;
            self.forbid.iter().try_for_each(|&[one, other]| maze.forbid(one, other))?;
            Ok(maze)
        };
        read().map_err(|cause| self.blame(cause))
    }

    /// Puts the name of the picture to an error.
    pub(crate) fn blame(&self, cause: railmaze::Error) -> shell::Error {
        let name = self.name();
        match cause {
            railmaze::Error::File { .. } => shell::Error::command(cause),
            railmaze::Error::UnclearEnds { .. } => {
                Failure::Ends { name, cause: cause.into() }.into()
            }
            _ => Failure::Picture { name, cause: cause.into() }.into(),
        }
    }

    pub(crate) fn name(&self) -> String {
        if self.picture == Path::new("-") {
            "standard input".to_owned()
        } else {
            self.picture.display().to_string()
        }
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
        let trip = self.start.into_iter().fold(Trip::new(), Trip::start);
        let trip = self.finish.into_iter().fold(trip, Trip::finish);
        self.heading.into_iter().fold(trip, Trip::heading)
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
    text.trim()
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
        .ok_or_else(|| format!("`{text}` is not a number"))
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
