//! The `--output` of `solve`: a picture of the answer, or a page to click on.

use std::path::Path;

use puzzle_cli::shell;
use railmaze::{Drawing, Maze, Page, Paper, Picture, Point, Route, Trip};

use crate::args::{Ends, Source};
use crate::output::{PictureFile, has_ending};

/// The kind of file that the ending of its name asks for.
pub(crate) enum AnswerFile<'a> {
    Picture(PictureFile<'a>),
    Page(PageFile<'a>),
}

/// A file for a web page, which is known not to be the input.
pub(crate) struct PageFile<'a> {
    path: &'a Path,
    source: &'a Source,
    /// The flags that the page's command keeps as they are.
    flags: Vec<String>,
}

impl<'a> AnswerFile<'a> {
    /// Checks the name before any work is done.
    pub(crate) fn new(
        path: &'a Path,
        source: &'a Source,
        paper: Paper,
        flags: Vec<String>,
    ) -> Result<Self, shell::Error> {
        if has_ending(path, "html") || has_ending(path, "htm") {
            shell::refuse_overwrite(path, &[&source.picture])?;
            return Ok(Self::Page(PageFile { path, source, flags }));
        }
        PictureFile::new(path, &source.picture, paper, ".html or ").map(Self::Picture)
    }
}

impl PageFile<'_> {
    /// Writes a page with a route that follows each click.
    pub(crate) fn write_live(
        &self,
        picture: &Picture,
        maze: &Maze,
        trip: Trip,
    ) -> Result<(), shell::Error> {
        let mut page = Page::railway(picture, maze, trip);
        for &[one, other] in self.source.allow.iter().chain(&self.source.forbid) {
            page = page.amended(one, other);
        }
        self.write(page)
    }

    /// Writes a page with a route that only the command can find again.
    pub(crate) fn write_fixed(
        &self,
        drawing: Drawing<'_>,
        ends: &Ends,
        route: Option<&Route>,
    ) -> Result<(), shell::Error> {
        let mut trip = ends.trip();
        // An end that was found must be in the command too, for when the other is moved.
        if let Some(route) = route {
            if let (None, Some(&first)) = (ends.start, route.points().first()) {
                trip = trip.start(whole_pixel(first));
            }
            if let (None, Some(&last)) = (ends.finish, route.points().last()) {
                trip = trip.finish(whole_pixel(last));
            }
        }
        self.write(Page::fixed(drawing, trip))
    }

    /// Says where to click, for when the ends were not usable.
    pub(crate) fn ask_for_ends(&self) {
        shell::note(format_args!("wrote {}; open it and click the ends", self.path.display()));
    }

    fn write(&self, page: Page<'_>) -> Result<(), shell::Error> {
        let input = &self.source.picture;
        let title = match input.file_name() {
            Some(file) if file != "-" => file.to_string_lossy(),
            _ => "Maze".into(),
        };
        let page = page.title(&title).command(self.command());
        let html = page.to_html().map_err(shell::Error::command)?;
        shell::write_whole(self.path, html.as_bytes(), &[input])
    }

    /// The words of the page's command, as far as the ends and turns that are clicked.
    fn command(&self) -> Vec<String> {
        let mut name = self.source.picture.to_string_lossy().into_owned();
        // Otherwise the name would be taken for a flag.
        if name.starts_with('-') && name != "-" {
            name.insert_str(0, "./");
        }
        let mut words = vec!["railmaze".to_owned(), "solve".to_owned(), name];
        words.extend_from_slice(&self.flags);
        words
    }
}

fn whole_pixel(point: Point) -> Point {
    Point::new(point.x.round(), point.y.round())
}
