//! The pages of a file in any of the formats.

use std::fmt;
use std::io::Read;
use std::time::Duration;

use crate::error::LoadError;
use crate::format::{Format, Sniffed};
use crate::picture::Picture;

/// An iterator over the pages of a picture, a PDF or an SVG. Each is drawn when it is asked for.
///
/// A PDF is drawn at 200 dots an inch, and an SVG at twice its size, but either with 1,600 to 4,000
/// pixels on its longer side. An SVG loads no other file, and sets all text in DejaVu Sans. A
/// picture is turned as its EXIF data asks. Of an animation, only the first frame is read.
///
/// ```no_run
/// for page in picture_kit::Pages::read(std::fs::File::open("booklet.pdf")?)? {
///     println!("{} pixels wide", page?.width());
/// }
/// # Ok::<(), picture_kit::LoadError>(())
/// ```
pub struct Pages {
    count: usize,
    is_animated: bool,
    pages: Box<dyn Iterator<Item = Result<Picture, LoadError>> + Send>,
}

impl Pages {
    /// The most pages that a PDF or TIFF may have. One with more is refused before any is drawn.
    pub const MAX_PAGES: usize = 500;

    /// The longest that opening a PDF or an SVG, or drawing one page, may take. The drawing cannot
    /// be stopped, so it is done on a thread of its own, which is then left to end by itself.
    pub const MAX_TIME: Duration = Duration::from_secs(20);

    /// Reads a file of any of the formats, known by its content.
    ///
    /// # Errors
    /// If it is in no known format, damaged, locked, or past a limit.
    pub fn read(source: impl Read) -> Result<Self, LoadError> {
        let mut source = Sniffed::new(source)?;
        match source.format() {
            #[cfg(feature = "pdf")]
            Format::Pdf => crate::vector::pdf::pages(&mut source),
            #[cfg(not(feature = "pdf"))]
            Format::Pdf => Err(LoadError::FeatureOff("a PDF")),
            #[cfg(feature = "svg")]
            Format::Svg => crate::vector::svg::pages(&mut source),
            #[cfg(not(feature = "svg"))]
            Format::Svg => Err(LoadError::FeatureOff("an SVG")),
            Format::Other => crate::decode::pages(&mut source),
        }
    }

    /// How many pages the file has.
    pub fn total(&self) -> usize {
        self.count
    }

    /// Whether the file has further frames, which are not read.
    pub fn is_animated(&self) -> bool {
        self.is_animated
    }

    pub(crate) fn new(
        count: usize,
        pages: impl Iterator<Item = Result<Picture, LoadError>> + Send + 'static,
    ) -> Self {
        Self { count, is_animated: false, pages: Box::new(pages) }
    }

    pub(crate) fn animated(self, is_animated: bool) -> Self {
        Self { is_animated, ..self }
    }
}

impl From<Picture> for Pages {
    fn from(picture: Picture) -> Self {
        Self::new(1, std::iter::once(Ok(picture)))
    }
}

impl Iterator for Pages {
    type Item = Result<Picture, LoadError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.pages.next()
    }
}

impl fmt::Debug for Pages {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pages").field("total", &self.count).finish_non_exhaustive()
    }
}
