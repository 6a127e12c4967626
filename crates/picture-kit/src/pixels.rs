//! From a decoder's pixels to upright, opaque ones of three bytes.
//!
//! `image` can do this too, but converts through floating point, which takes longer than decoding.

use image::buffer::ConvertBuffer;
use image::metadata::Orientation;
use image::{DynamicImage, RgbImage, RgbaImage};

/// How light a colour looks, from 0 to 255.
#[inline]
pub fn luma([red, green, blue]: [u8; 3]) -> u8 {
    // The weights of ITU-R BT.601, out of 256.
    ((77 * u16::from(red) + 150 * u16::from(green) + 29 * u16::from(blue)) >> 8) as u8
}

/// An image of any depth and channels, in three bytes a pixel.
pub(crate) fn opaque(image: DynamicImage) -> RgbImage {
    match image {
        DynamicImage::ImageRgb8(rgb) => rgb,
        DynamicImage::ImageRgb16(deep) => deep.convert(),
        DynamicImage::ImageLuma8(grey) => {
            from_colours(grey.dimensions(), grey.iter().map(|&value| [value; 3]))
        }
        DynamicImage::ImageLuma16(grey) => grey.convert(),
        DynamicImage::ImageRgba8(rgba) => flatten(&rgba),
        DynamicImage::ImageRgba16(deep) => flatten(&deep.convert()),
        DynamicImage::ImageLumaA8(grey) => flatten(&grey.convert()),
        other => flatten(&other.into_rgba8()),
    }
}

/// Turns and mirrors an image as its EXIF data asks.
pub(crate) fn upright(image: RgbImage, orientation: Orientation) -> RgbImage {
    /// Rows are turned into columns in bands of this many, so that both stay in the cache.
    const BAND: usize = 32;
    // Whether rows become columns, and whether the old columns and rows are then read backwards.
    let (is_transposed, from_right, from_bottom) = match orientation {
        Orientation::NoTransforms => return image,
        Orientation::FlipHorizontal => (false, true, false),
        Orientation::FlipVertical => (false, false, true),
        Orientation::Rotate180 => (false, true, true),
        Orientation::Rotate90FlipH => (true, false, false),
        Orientation::Rotate270 => (true, true, false),
        Orientation::Rotate90 => (true, false, true),
        Orientation::Rotate270FlipH => (true, true, true),
    };
    let (width, height) = (image.width() as usize, image.height() as usize);
    let mut turned = if is_transposed {
        RgbImage::new(image.height(), image.width())
    } else {
        RgbImage::new(image.width(), image.height())
    };
    // How far apart two old columns, and two old rows, come to lie among the new pixels.
    let (column_step, row_step) = if is_transposed { (height, 1) } else { (1, width) };
    let old = image.as_chunks::<3>().0;
    let new = turned.as_chunks_mut::<3>().0;
    for top in (0..height).step_by(BAND) {
        for x in 0..width {
            let column = if from_right { width - 1 - x } else { x };
            for y in top..height.min(top + BAND) {
                let row = if from_bottom { height - 1 - y } else { y };
                new[column * column_step + row * row_step] = old[y * width + x];
            }
        }
    }
    turned
}

/// Lays the picture on white, or on black if it is light strokes on nothing.
fn flatten(image: &RgbaImage) -> RgbImage {
    let pixels: &[[u8; 4]] = image.as_raw().as_chunks().0;
    // Most screenshots have a channel for transparency, and nothing in it.
    if is_all_opaque(pixels) {
        let colours = pixels.iter().map(|&[red, green, blue, _]| [red, green, blue]);
        return from_colours(image.dimensions(), colours);
    }
    let ground = if is_light_on_nothing(pixels) { 0 } else { u8::MAX };
    from_colours(image.dimensions(), pixels.iter().map(|&pixel| laid_on(ground, pixel)))
}

fn is_all_opaque(pixels: &[[u8; 4]]) -> bool {
    // With no early exit, many pixels are tested at once.
    pixels.iter().fold(u8::MAX, |common_bits, [.., alpha]| common_bits & alpha) == u8::MAX
}

/// Whether a picture is mostly clear, and what is drawn on it is light.
fn is_light_on_nothing(pixels: &[[u8; 4]]) -> bool {
    /// A picture with less than this mean alpha, out of 255, is mostly clear.
    const HALF_OPAQUE: u64 = 128;
    /// Strokes with more than this mean luma, out of 255, would be lost on white.
    const LIGHT_STROKES: u64 = 170;
    let mut cover = 0;
    let mut light = 0;
    for &[red, green, blue, alpha] in pixels {
        cover += u64::from(alpha);
        light += u64::from(alpha) * u64::from(luma([red, green, blue]));
    }
    cover < HALF_OPAQUE * pixels.len() as u64 && light > LIGHT_STROKES * cover
}

/// The colour of a pixel through which a grey `ground` shows.
#[inline(always)]
fn laid_on(ground: u8, [red, green, blue, alpha]: [u8; 4]) -> [u8; 3] {
    let alpha = u16::from(alpha);
    let from_ground = u16::from(ground) * (255 - alpha);
    [red, green, blue].map(|value| ((u16::from(value) * alpha + from_ground) / 255) as u8)
}

/// An image from its colours, row by row.
pub fn from_colours(
    (width, height): (u32, u32),
    colours: impl Iterator<Item = [u8; 3]>,
) -> RgbImage {
    let mut image = RgbImage::new(width, height);
    let (pixels, _) = image.as_chunks_mut();
    for (pixel, colour) in pixels.iter_mut().zip(colours) {
        *pixel = colour;
    }
    image
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sample() -> RgbImage {
        RgbImage::from_fn(5, 70, |x, y| [x as u8, y as u8, (x * y) as u8].into())
    }

    #[test]
    fn every_orientation_is_as_image_turns_it() {
        for orientation in (1..=8).map(|exif| Orientation::from_exif(exif).unwrap()) {
            let mut plain = DynamicImage::from(sample());
            plain.apply_orientation(orientation);
            assert_eq!(upright(sample(), orientation), plain.into_rgb8(), "{orientation:?}");
        }
    }

    #[test]
    fn every_depth_is_as_image_converts_it() {
        let image = DynamicImage::from(sample());
        let kinds: [DynamicImage; 8] = [
            image.to_rgb16().into(),
            image.to_rgb32f().into(),
            image.to_rgba8().into(),
            image.to_rgba16().into(),
            image.to_luma8().into(),
            image.to_luma16().into(),
            image.to_luma_alpha8().into(),
            image.to_luma_alpha16().into(),
        ];
        for kind in kinds {
            assert_eq!(opaque(kind.clone()), kind.to_rgb8(), "{:?}", kind.color());
        }
    }
}
