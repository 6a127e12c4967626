//! Writing pictures: the answer, and the stages on the way to it.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use puzzle_cli::shell;
use railmaze::image::{GrayImage, ImageFormat};
use railmaze::{Drawing, Paper, Solution};

use crate::failure::Failure;

/// The kinds of file that a drawing is written as.
#[derive(Clone, Copy)]
pub(crate) enum Format {
    Png,
    Svg,
    Pdf(Paper),
}

impl Format {
    /// `others` names any further endings that the command takes, for the error.
    pub(crate) fn of(path: &Path, paper: Paper, others: &'static str) -> Result<Self, Failure> {
        if has_ending(path, "png") {
            Ok(Self::Png)
        } else if has_ending(path, "svg") {
            Ok(Self::Svg)
        } else if has_ending(path, "pdf") {
            Ok(Self::Pdf(paper))
        } else {
            Err(Failure::OutputFormat { path: path.to_owned(), others })
        }
    }

    pub(crate) fn encode(self, drawing: &Drawing) -> Result<Vec<u8>, shell::Error> {
        let bytes = match self {
            Self::Png => drawing.to_png(),
            Self::Svg => drawing.to_svg().map(String::into_bytes),
            Self::Pdf(paper) => drawing.to_pdf(paper),
        };
        bytes.map_err(shell::Error::command)
    }
}

/// A file for a drawing, which is known not to be the input.
pub(crate) struct PictureFile<'a> {
    path: &'a Path,
    input: &'a Path,
    format: Format,
}

impl<'a> PictureFile<'a> {
    /// Checks the name before any work is done.
    pub(crate) fn new(
        path: &'a Path,
        input: &'a Path,
        paper: Paper,
        other_endings: &'static str,
    ) -> Result<Self, shell::Error> {
        shell::refuse_overwrite(path, &[input])?;
        Ok(Self { path, input, format: Format::of(path, paper, other_endings)? })
    }

    pub(crate) fn write(&self, drawing: &Drawing) -> Result<(), shell::Error> {
        shell::write_whole(self.path, &self.format.encode(drawing)?, &[self.input])
    }
}

pub(crate) fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(ending))
}

/// Adds the route and rings the doubts.
pub(crate) fn with_solution<'a>(mut drawing: Drawing<'a>, solution: &Solution) -> Drawing<'a> {
    if let Some(route) = solution.route() {
        drawing = drawing.route(route);
    }
    for doubt in solution.doubts() {
        drawing = drawing.ring(doubt.position());
    }
    drawing
}

/// A folder of numbered pictures, one for each stage.
pub(crate) struct StageFolder<'a> {
    folder: &'a Path,
    input: &'a Path,
    written: usize,
}

impl<'a> StageFolder<'a> {
    pub(crate) fn create(folder: &'a Path, input: &'a Path) -> Result<Self, shell::Error> {
        std::fs::create_dir_all(folder)
            .map_err(|source| shell::Error::Write { path: folder.to_owned(), source })?;
        Ok(Self { folder, input, written: 0 })
    }

    /// Writes stages as the library names them, in their order.
    pub(crate) fn images(&mut self, stages: Vec<(&str, GrayImage)>) -> Result<(), shell::Error> {
        for (name, image) in stages {
            let mut bytes = Cursor::new(Vec::new());
            image.write_to(&mut bytes, ImageFormat::Png).map_err(shell::Error::command)?;
            shell::write_whole(&self.next_path(name), bytes.get_ref(), &[self.input])?;
        }
        Ok(())
    }

    pub(crate) fn drawing(&mut self, name: &str, drawing: &Drawing) -> Result<(), shell::Error> {
        shell::write_whole(&self.next_path(name), &Format::Png.encode(drawing)?, &[self.input])
    }

    fn next_path(&mut self, name: &str) -> PathBuf {
        self.written += 1;
        self.folder.join(format!("{}-{name}.png", self.written))
    }
}
