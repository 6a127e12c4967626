//! What can go wrong between bytes and a page.

use std::io;

/// Why bytes are not a picture that can be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// Reading failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The content is in no known format.
    #[error("not a PNG, JPEG, GIF, BMP, TIFF, WebP or PNM picture")]
    NotAPicture,
    /// The data stops before the picture does.
    #[error("the file is cut short: it ends before the picture does")]
    Truncated,
    /// The picture has no pixels.
    #[error("the picture has no pixels")]
    Empty,
    /// The picture has more than [`Picture::MAX_PIXELS`](crate::Picture::MAX_PIXELS).
    #[error(
        "the picture is {width} by {height} pixels, past the limit of {} megapixels",
        limit / 1_000_000
    )]
    TooManyPixels {
        /// The width that the header gives.
        width: u32,
        /// The height that the header gives.
        height: u32,
        /// The most pixels allowed.
        limit: u64,
    },
    /// The file is longer than any picture within the limit needs to be.
    #[error("the file is longer than the limit of {} MB", limit / 1_000_000)]
    TooManyBytes {
        /// The most bytes allowed.
        limit: u64,
    },
    /// The decoder found the data damaged, or of a kind that it does not know.
    #[error("the picture cannot be decoded: {0}")]
    Damaged(image::ImageError),
    /// The picture is in a format that phones write, and for which there is no decoder in Rust.
    #[error(
        "{0} pictures cannot be read; export this one as JPEG or PNG, or convert it with \
         `magick FILE picture.jpg`, or on a Mac `sips -s format jpeg FILE --out picture.jpg`"
    )]
    NeedsConverting(&'static str),
    /// A TIFF uses a part of that format for which there is no decoder.
    #[error(
        "this kind of TIFF cannot be read ({name}); scan to PNG or PDF, or convert it with \
         `magick FILE picture.png`"
    )]
    #[non_exhaustive]
    TiffVariant {
        /// What it uses.
        name: String,
    },
    /// The format's cargo feature is off.
    #[error("this is {0}, and this program was built without the feature that reads it")]
    FeatureOff(&'static str),
    /// A PDF or TIFF has more than [`Pages::MAX_PAGES`](crate::Pages::MAX_PAGES).
    #[error("the file has more than the limit of {limit} pages; extract the ones that you want")]
    #[non_exhaustive]
    TooManyPages {
        /// The pages that were counted.
        pages: usize,
        /// The most pages allowed.
        limit: usize,
    },
    /// A page of a PDF or SVG took longer than [`Pages::MAX_TIME`](crate::Pages::MAX_TIME).
    #[error("a page took more than the limit of {seconds} s to draw; take a screenshot of it")]
    #[non_exhaustive]
    TooSlow {
        /// The time allowed.
        seconds: u64,
    },
    /// A PDF needs a password.
    #[error("the PDF is locked; print it to a new PDF, or take a screenshot of the page")]
    Locked,
    /// A PDF or SVG is damaged, or holds something that cannot be drawn.
    #[error("the {format} cannot be drawn: {cause}")]
    #[non_exhaustive]
    Undrawable {
        /// `PDF` or `SVG`.
        format: &'static str,
        /// What is wrong.
        cause: Box<dyn std::error::Error + Send + Sync>,
    },
}
