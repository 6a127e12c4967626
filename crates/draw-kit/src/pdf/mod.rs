//! Canvases as the pages of a PDF.

mod content;
mod typeface;

use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, TextStr};

use self::typeface::Typeface;
use crate::canvas::{Backdrop, Canvas};
use crate::error::EncodeError;
use crate::paper::Paper;
use crate::text::printable;

/// What a page's content calls the font and the picture.
const FONT: Name<'_> = Name(b"Sans");
const PICTURE: Name<'_> = Name(b"Picture");
/// Zlib's levels: the usual one, and the fastest for megabytes of pixels.
const USUAL_PACKING: u8 = 6;
const FAST_PACKING: u8 = 1;

/// A PDF with a page for each canvas, which is scaled to fill it to the margins. A canvas that is
/// wider than it is high turns its page. The first one's title is the document's.
///
/// # Errors
/// If there is no canvas, or one has no area.
pub fn pdf_document(canvases: &[Canvas<'_>], paper: Paper) -> Result<Vec<u8>, EncodeError> {
    let has_area = |canvas: &Canvas<'_>| canvas.width > 0.0 && canvas.height > 0.0;
    if canvases.is_empty() || !canvases.iter().all(has_area) {
        return Err(EncodeError::new("a PDF needs pages, and a page needs a size"));
    }
    let mut file = File { pdf: Pdf::new(), next: Ref::new(1) };
    let catalog = file.reserve();
    let tree = file.reserve();
    let font = file.reserve();
    let about = file.reserve();
    let mut typeface = Typeface::load()?;

    let mut pages = Vec::new();
    for canvas in canvases {
        let (short, long) = paper.points();
        let size = if canvas.width > canvas.height { (long, short) } else { (short, long) };
        let content = file.stream(&content::of(canvas, size, &mut typeface));
        let picture = canvas.backdrop.as_ref().map(|backdrop| file.picture(backdrop));
        let id = file.reserve();
        let mut page = file.pdf.page(id);
        page.parent(tree).media_box(Rect::new(0.0, 0.0, size.0, size.1)).contents(content);
        let mut resources = page.resources();
        resources.fonts().pair(FONT, font);
        if let Some(picture) = picture {
            resources.x_objects().pair(PICTURE, picture);
        }
        resources.finish();
        pages.push(id);
    }

    // The font comes after the pages, which decide the glyphs that it must hold.
    typeface.embed(&mut file, font)?;
    file.pdf.pages(tree).count(pages.len() as i32).kids(pages);
    file.pdf.catalog(catalog).pages(tree);
    file.pdf.document_info(about).title(TextStr(&printable(&canvases[0].title)));
    Ok(file.pdf.finish())
}

/// A PDF as it is being written, and the number of its next object.
struct File {
    pdf: Pdf,
    next: Ref,
}

impl File {
    /// A number for an object that is yet to be written.
    fn reserve(&mut self) -> Ref {
        self.next.bump()
    }

    /// Writes some bytes, compressed, as an object of their own.
    fn stream(&mut self, bytes: &[u8]) -> Ref {
        let id = self.reserve();
        let packed = compress_to_vec_zlib(bytes, USUAL_PACKING);
        self.pdf.stream(id, &packed).filter(Filter::FlateDecode);
        id
    }

    /// Writes a picture: without loss, unless it is a photograph.
    fn picture(&mut self, backdrop: &Backdrop<'_>) -> Ref {
        let packed = compress_to_vec_zlib(backdrop.pixels.as_flattened(), FAST_PACKING);
        #[cfg(feature = "backdrop")]
        let jpeg = backdrop.jpeg_instead_of(packed.len());
        #[cfg(not(feature = "backdrop"))]
        let jpeg: Option<Vec<u8>> = None;

        let id = self.reserve();
        let mut image = self.pdf.image_xobject(id, jpeg.as_ref().unwrap_or(&packed));
        image.filter(if jpeg.is_some() { Filter::DctDecode } else { Filter::FlateDecode });
        image.width(backdrop.width as i32).height(backdrop.height as i32).bits_per_component(8);
        image.color_space().device_rgb();
        id
    }
}
