//! The `--output` of `solve`: a picture of the answer, or a page to click on.

use std::path::Path;

use puzzle_cli::shell;
use railmaze::{Drawing, Maze, Page, Paper, Picture, Point, Route, Trip};

use crate::args::{Ends, Source};
use crate::output::{PictureFile, has_ending};

pub(crate) enum AnswerFile<'a> {
    None,
    Picture(PictureFile<'a>),
    Page(PageFile<'a>),
}

pub(crate) struct PageFile<'a> {
    path: &'a Path,
    source: &'a Source,
    /// The flags that the page's command keeps as they are.
    flags: Vec<String>,
}

impl<'a> AnswerFile<'a> {
    /// Checks the name before any work is done.
    pub(crate) fn new(
        path: Option<&'a Path>,
        source: &'a Source,
        paper: Paper,
        flags: Vec<String>,
    ) -> Result<Self, shell::Error> {
        let Some(path) = path else { return Ok(Self::None) };
        if has_ending(path, "html") || has_ending(path, "htm") {
            shell::refuse_overwrite(path, &[&source.picture])?;
            return Ok(Self::Page(PageFile { path, source, flags }));
        }
        PictureFile::new(path, &source.picture, paper, ".html or ").map(Self::Picture)
    }

    /// Writes the file, if it is a picture.
    pub(crate) fn draw<'p>(&self, drawing: impl Fn() -> Drawing<'p>) -> Result<(), shell::Error> {
        if let Self::Picture(file) = self { file.write(&drawing()) } else { Ok(()) }
    }

    /// Writes the file, if it is a page, with a route that follows each click.
    pub(crate) fn live_page(
        &self,
        picture: &Picture,
        maze: &Maze,
        trip: Trip,
    ) -> Result<(), shell::Error> {
        let Self::Page(file) = self else { return Ok(()) };
        let mut page = Page::railway(picture, maze, trip);
        for &[one, other] in file.source.allow.iter().chain(&file.source.forbid) {
            page = page.amended(one, other);
        }
        file.write(page)
    }

    /// Writes the file, if it is a page, with a route that only the command can find again.
    pub(crate) fn fixed_page<'p>(
        &self,
        drawing: impl Fn() -> Drawing<'p>,
        ends: &Ends,
        route: Option<&Route>,
    ) -> Result<(), shell::Error> {
        let Self::Page(file) = self else { return Ok(()) };
        let (mut trip, points) = (ends.trip(), route.map_or(&[][..], Route::points));
        // An end that was found must be in the command too, for when the other is moved.
        let whole = |point: &Point| Point::new(point.x.round(), point.y.round());
        if let (None, Some(first)) = (ends.start, points.first()) {
            trip = trip.start(whole(first));
        }
        if let (None, Some(last)) = (ends.finish, points.last()) {
            trip = trip.finish(whole(last));
        }
        file.write(Page::fixed(drawing(), trip))
    }

    /// Says where to click, if there is a page and the ends were not usable.
    pub(crate) fn point_to_page(&self) {
        if let Self::Page(file) = self {
            shell::note(format_args!("wrote {}; open it and click the ends", file.path.display()));
        }
    }
}

impl PageFile<'_> {
    fn write(&self, page: Page<'_>) -> Result<(), shell::Error> {
        let input = &self.source.picture;
        let mut name = input.to_string_lossy().into_owned();
        // Otherwise the name would be taken for a flag.
        if name.starts_with('-') && name != "-" {
            name.insert_str(0, "./");
        }
        let words =
            ["railmaze", "solve", &name].into_iter().chain(self.flags.iter().map(|flag| &**flag));
        let title = match input.file_name() {
            Some(file) if file != "-" => file.to_string_lossy(),
            _ => "Maze".into(),
        };
        let html = page.title(&title).command(words).to_html().map_err(shell::Error::command)?;
        shell::write_whole(self.path, html.as_bytes(), &[input])
    }
}
