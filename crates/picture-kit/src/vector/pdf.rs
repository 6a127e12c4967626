//! The pages of a PDF, drawn by hayro.

use std::io::Read;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro::hayro_interpret::{InterpreterSettings, InterpreterWarning};
use hayro::hayro_syntax::object::Object;
use hayro::hayro_syntax::page::Page;
use hayro::hayro_syntax::{LoadPdfError, Pdf};
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache, RenderSettings};

use super::{on_a_thread, scale, undrawable};
use crate::decode::read_up_to;
use crate::error::LoadError;
use crate::pages::Pages;
use crate::picture::{Picture, check_size};
use crate::pixels::from_colours;

const FORMAT: &str = "PDF";
/// The whole file is held in memory. This is room for a scanned book.
const MAX_BYTES: u64 = 500_000_000;
/// 200 dots an inch, at which the finest rule that a press prints is still half a pixel.
const PIXELS_PER_POINT: f32 = 200.0 / 72.0;

pub(crate) fn pages(source: &mut dyn Read) -> Result<Pages, LoadError> {
    let bytes = read_up_to(MAX_BYTES, source)?;
    on_a_thread(FORMAT, Pages::MAX_TIME, move |press| {
        let pdf = Pdf::new(bytes).map_err(|error| match error {
            LoadPdfError::Decryption(_) => LoadError::Locked,
            LoadPdfError::Invalid => undrawable(FORMAT, "it is damaged or cut short"),
        })?;
        match pdf.pages().len() {
            0 => return Err(undrawable(FORMAT, "it has no pages")),
            1..=Pages::MAX_PAGES => {}
            pages => return Err(LoadError::TooManyPages { pages, limit: Pages::MAX_PAGES }),
        }
        check_pictures(&pdf)?;
        let cache = RenderCache::new();
        press.print(pdf.pages().iter().map(|page| draw(page, &cache)));
        Ok(())
    })
}

/// hayro allocates whatever size an embedded picture claims to have.
fn check_pictures(pdf: &Pdf) -> Result<(), LoadError> {
    for object in pdf.objects() {
        if let Object::Stream(stream) = object
            && let Some(width @ 1..) = stream.dict().get::<u32>("Width")
            && let Some(height @ 1..) = stream.dict().get::<u32>("Height")
        {
            check_size(width, height)?;
        }
    }
    Ok(())
}

fn draw<'a>(page: &'a Page<'a>, cache: &RenderCache<'a>) -> Result<Picture, LoadError> {
    let (width, height) = page.render_dimensions();
    let scale = scale(width, height, PIXELS_PER_POINT);
    check_size((width * scale) as u32, (height * scale) as u32)?;

    // hayro leaves out a picture that it cannot decode, and that may be what the page is about.
    let lost_a_picture = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&lost_a_picture);
    let warning_sink = Arc::new(move |warning| {
        if matches!(warning, InterpreterWarning::ImageDecodeFailure) {
            flag.store(true, Ordering::Relaxed);
        }
    });
    let pixmap = hayro::render(
        page,
        cache,
        &InterpreterSettings { warning_sink, ..InterpreterSettings::default() },
        // Without interpolation, a scaled picture's lines would come out in uneven widths.
        &RenderSettings { force_image_interpolation: true, ..RenderSettings::default() },
        &PixmapSettings { x_scale: scale, y_scale: scale, bg_color: WHITE },
    );
    if lost_a_picture.load(Ordering::Relaxed) {
        return Err(undrawable(FORMAT, "a picture on the page cannot be decoded"));
    }
    let colours = pixmap.data().iter().map(|pixel| [pixel.r, pixel.g, pixel.b]);
    Picture::from_image(from_colours((pixmap.width().into(), pixmap.height().into()), colours))
}
