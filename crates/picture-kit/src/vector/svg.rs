//! An SVG, drawn by resvg from nothing but its own bytes.

use std::io::Read;
use std::sync::{Arc, OnceLock};

use image::RgbaImage;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::fontdb::{Database, Source};
use resvg::usvg::{FontResolver, ImageHrefResolver, Options, Tree};

use super::{on_a_thread, scale, undrawable};
use crate::decode::{dimensions, read_up_to};
use crate::error::LoadError;
use crate::format::from_utf16;
use crate::pages::Pages;
use crate::picture::{Picture, check_size};

const FORMAT: &str = "SVG";
/// Room for a drawing with a large photograph in it.
const MAX_BYTES: u64 = 100_000_000;
/// A line of one unit, which is common, is then two pixels wide.
const PIXELS_PER_UNIT: f32 = 2.0;

pub(crate) fn pages(source: &mut dyn Read) -> Result<Pages, LoadError> {
    let bytes = read_up_to(MAX_BYTES, source)?;
    on_a_thread(FORMAT, Pages::MAX_TIME, move |press| {
        let tree = parse(&bytes)?;
        press.print(std::iter::once_with(|| draw(&tree)));
        Ok(())
    })
}

/// Fails on a picture that would be left out, since the rest could be mistaken for the whole.
fn parse(bytes: &[u8]) -> Result<Tree, LoadError> {
    // A resolver can only give no picture, so the first reason why is kept here.
    let refusal = OnceLock::new();
    let (fonts, font_resolver) = only_font();
    let options = Options {
        image_href_resolver: embedded_only(&refusal),
        font_resolver,
        fontdb: Arc::new(fonts),
        ..Options::default()
    };
    // In a legacy encoding only the words differ from UTF-8, and no word is read.
    let tree = Tree::from_str(&String::from_utf8_lossy(&from_utf16(bytes)), &options)
        .map_err(|error| undrawable(FORMAT, error))?;
    drop(options);
    match refusal.into_inner() {
        Some(error) => Err(error),
        None => Ok(tree),
    }
}

/// Loads the pictures that are embedded and within the limit, and notes the first that is not.
fn embedded_only(refusal: &OnceLock<LoadError>) -> ImageHrefResolver<'_> {
    let load = ImageHrefResolver::default_data_resolver();
    ImageHrefResolver {
        resolve_data: Box::new(move |mime, data, options| {
            if let Err(error) = check_embedded(&data) {
                let _ = refusal.set(error);
                return None;
            }
            load(mime, data, options)
        }),
        resolve_string: Box::new(move |_, _| {
            let cause = "it links to another file, and none is loaded; embed it";
            let _ = refusal.set(undrawable(FORMAT, cause));
            None
        }),
    }
}

/// All text is set in DejaVu Sans, which has the stars and circles, so no font file is opened.
fn only_font() -> (Database, FontResolver<'static>) {
    let mut fonts = Database::new();
    let faces = fonts.load_font_source(Source::Binary(Arc::new(dejavu::sans::regular())));
    let face = faces.first().copied();
    (fonts, FontResolver { select_font: Box::new(move |_, _| face), ..FontResolver::default() })
}

/// resvg allocates whatever size an embedded picture claims to have.
fn check_embedded(data: &[u8]) -> Result<(), LoadError> {
    match dimensions(data) {
        Ok((width, height)) => check_size(width, height),
        Err(error @ image::ImageError::Limits(_)) => Err(LoadError::Damaged(error)),
        // It may be another SVG.
        Err(_) => Ok(()),
    }
}

fn draw(tree: &Tree) -> Result<Picture, LoadError> {
    let size = tree.size();
    let scale = scale(size.width(), size.height(), PIXELS_PER_UNIT);
    let width = (size.width() * scale).round() as u32;
    let height = (size.height() * scale).round() as u32;
    let mut pixmap = Pixmap::new(width, height).ok_or(LoadError::Empty)?;
    resvg::render(tree, Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    let image = RgbaImage::from_raw(width, height, pixmap.take_demultiplied());
    Picture::from_image(image.ok_or(LoadError::Empty)?)
}
