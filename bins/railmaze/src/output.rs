//! Writing pictures: the answer, and the stages on the way to it.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use puzzle_cli::shell;
use railmaze::image::{GrayImage, ImageFormat};
use railmaze::{Drawing, Solution};

use crate::failure::Failure;

/// A PNG or SVG file that is known not to be the input.
pub(crate) struct PictureFile<'a> {
    path: &'a Path,
    input: &'a Path,
    svg: bool,
}

impl<'a> PictureFile<'a> {
    /// Checks the name before any work is done. `endings` lists what the command accepts.
    pub(crate) fn new(
        path: &'a Path,
        input: &'a Path,
        endings: &'static str,
    ) -> Result<Self, shell::Error> {
        shell::refuse_overwrite(path, &[input])?;
        let svg = has_ending(path, "svg");
        if !svg && !has_ending(path, "png") {
            return Err(Failure::OutputFormat { path: path.to_owned(), endings }.into());
        }
        Ok(Self { path, input, svg })
    }

    pub(crate) fn write(&self, drawing: &Drawing) -> Result<(), shell::Error> {
        let bytes =
            if self.svg { drawing.to_svg().map(String::into_bytes) } else { drawing.to_png() };
        shell::write_whole(self.path, &bytes.map_err(shell::Error::command)?, &[self.input])
    }
}

pub(crate) fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(ending))
}

/// Adds the route and rings the doubts.
pub(crate) fn with_solution<'a>(drawing: Drawing<'a>, solution: &Solution) -> Drawing<'a> {
    let drawing = solution.route().into_iter().fold(drawing, Drawing::route);
    solution.doubts().iter().map(|doubt| doubt.position()).fold(drawing, Drawing::ring)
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

    pub(crate) fn image(&mut self, name: &str, image: &GrayImage) -> Result<(), shell::Error> {
        let mut bytes = Cursor::new(Vec::new());
        image.write_to(&mut bytes, ImageFormat::Png).map_err(shell::Error::command)?;
        shell::write_whole(&self.next_path(name), bytes.get_ref(), &[self.input])
    }

    pub(crate) fn drawing(&mut self, name: &str, drawing: &Drawing) -> Result<(), shell::Error> {
        PictureFile { path: &self.next_path(name), input: self.input, svg: false }.write(drawing)
    }

    fn next_path(&mut self, name: &str) -> PathBuf {
        self.written += 1;
        self.folder.join(format!("{}-{name}.png", self.written))
    }
}
