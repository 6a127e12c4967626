//! Every page of a TIFF, and the variants that scanners write and `image` does not read.

mod directory;
mod fax;

use std::io::Cursor;

use image::metadata::Orientation;
use image::{DynamicImage, ImageBuffer, ImageError, ImageFormat, RgbImage};
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::{CompressionMethod, PhotometricInterpretation, Tag};
use tiff::{ColorType, TiffError};

use self::directory::TiffFile;
use super::{MAX_BYTES, damaged, decode, explain as explain_image, finish};
use crate::error::LoadError;
use crate::pages::Pages;
use crate::picture::{Picture, check_size};
use crate::pixels::from_colours;

pub(super) fn pages(bytes: Vec<u8>) -> Result<Pages, LoadError> {
    let mut file = TiffFile(bytes);
    // One more than the limit is enough to show that there are too many.
    let directories = file.directories(Pages::MAX_PAGES + 1);
    let count = directories.len();
    if count == 0 {
        return Err(LoadError::Truncated);
    }
    if count > Pages::MAX_PAGES {
        return Err(LoadError::TooManyPages { pages: count, limit: Pages::MAX_PAGES });
    }
    // `image` reads only a file's first page, so each is made the first in its turn.
    let pages = directories.into_iter().map(move |directory| {
        file.turn_to(directory);
        first_page(&mut file)
    });
    Ok(Pages::new(count, pages))
}

/// Decodes the first page: here if it is a variant that `image` lacks, and otherwise by `image`.
fn first_page(file: &mut TiffFile) -> Result<Picture, LoadError> {
    use CompressionMethod::{Fax3, Fax4, Huffman, JPEG};
    let mut page = TiffPage::open(&file.0)?;
    let orientation = page.tag(Tag::Orientation).and_then(|tag| Orientation::from_exif(tag as u8));
    let method = page.tag(Tag::Compression).and_then(|tag| CompressionMethod::from_u16(tag as u16));
    let is_striped = page.tag(Tag::TileWidth).is_none();
    let colours = page.tag(Tag::PhotometricInterpretation);
    let has_palette = colours == Some(PhotometricInterpretation::RGBPalette.to_u16().into());

    let image = match (method, page.decoder.colortype()) {
        (Some(JPEG), _) => return Err(variant("old-style JPEG compression")),
        (Some(method @ (Huffman | Fax3 | Fax4)), _) if is_striped => {
            fax::decode(&mut page, method)?.into()
        }
        _ if has_palette => paletted(file)?.into(),
        (_, Ok(ColorType::Gray(bits @ (2 | 4)))) => page.through(&greys(bits))?.into(),
        (_, Ok(ColorType::Multiband { bit_depth: 8 | 16, num_samples: 2 })) => {
            page.grey_and_alpha()?
        }
        (_, Ok(ColorType::YCbCr(8))) => page.ycbcr()?.into(),
        _ => return decode(&file.0, ImageFormat::Tiff).map_err(with_the_way_out),
    };
    finish(image, orientation)
}

/// Decodes a first page that has a palette.
fn paletted(file: &mut TiffFile) -> Result<RgbImage, LoadError> {
    // The decoder gives no indices, but will give the same numbers as greys.
    file.set(Tag::PhotometricInterpretation, PhotometricInterpretation::BlackIsZero.to_u16());
    let mut page = TiffPage::open(&file.0)?;
    let map = page.decoder.get_tag_u16_vec(Tag::ColorMap).map_err(explain)?;
    page.through(&palette(&map))
}

/// The first page of a file, whose size is within the limit.
struct TiffPage<'a> {
    bytes: &'a [u8],
    decoder: Decoder<Cursor<&'a [u8]>>,
    width: u32,
    height: u32,
}

impl<'a> TiffPage<'a> {
    fn open(bytes: &'a [u8]) -> Result<Self, LoadError> {
        let mut limits = Limits::default();
        limits.decoding_buffer_size = MAX_BYTES as usize;
        let mut decoder = Decoder::new(Cursor::new(bytes)).map_err(explain)?.with_limits(limits);
        let (width, height) = decoder.dimensions().map_err(explain)?;
        check_size(width, height)?;
        Ok(Self { bytes, decoder, width, height })
    }

    /// The value of a tag that holds one number, if the page has it.
    fn tag(&mut self, tag: Tag) -> Option<u32> {
        self.decoder.find_tag_unsigned(tag).ok().flatten()
    }

    /// Its samples of up to eight bits, looked up in a palette that has a colour for each value.
    fn through(&mut self, palette: &[[u8; 3]]) -> Result<RgbImage, LoadError> {
        let (Ok(ColorType::Gray(bits @ (1 | 2 | 4 | 8))), DecodingResult::U8(packed)) =
            (self.decoder.colortype(), self.decoder.read_image().map_err(explain)?)
        else {
            return Err(variant("a palette of more than 256 colours"));
        };
        let (bits, width) = (usize::from(bits), self.width as usize);
        if palette.len() < 1 << bits {
            return Err(damaged(ImageFormat::Tiff, "its palette is too short"));
        }
        // Each row begins on a new byte.
        let rows = packed.chunks((width * bits).div_ceil(8));
        let indices = rows.flat_map(|row| (0..width).map(move |x| unpack(row, x, bits)));
        let colours = indices.map(|index| palette[usize::from(index)]);
        Ok(from_colours((self.width, self.height), colours))
    }

    fn grey_and_alpha(&mut self) -> Result<DynamicImage, LoadError> {
        let (width, height) = (self.width, self.height);
        let image = match self.decoder.read_image().map_err(explain)? {
            DecodingResult::U8(samples) => {
                ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLumaA8)
            }
            DecodingResult::U16(samples) => {
                ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLumaA16)
            }
            _ => None,
        };
        image.ok_or_else(|| variant("planar or signed grey and alpha"))
    }

    fn ycbcr(&mut self) -> Result<RgbImage, LoadError> {
        let pixels = self.width as usize * self.height as usize;
        match self.decoder.read_image().map_err(explain)? {
            DecodingResult::U8(samples) if samples.len() == 3 * pixels => {
                let colours = samples.as_chunks().0.iter().map(|&colour| to_rgb(colour));
                Ok(from_colours((self.width, self.height), colours))
            }
            _ => Err(variant("planar YCbCr")),
        }
    }
}

/// The sample at `x` in a row that has `bits` for each, beginning at the highest bit of each byte.
#[inline]
fn unpack(row: &[u8], x: usize, bits: usize) -> u8 {
    let first_bit = x * bits;
    let byte = row.get(first_bit / 8).copied().unwrap_or(0);
    let at_the_top = byte << (first_bit % 8);
    at_the_top >> (8 - bits)
}

/// A colour map lists all the reds, then the greens, then the blues, in sixteen bits.
fn palette(map: &[u16]) -> Vec<[u8; 3]> {
    let count = map.len() / 3;
    let mut palette = Vec::with_capacity(count);
    for index in 0..count {
        let deep = [map[index], map[count + index], map[2 * count + index]];
        palette.push(deep.map(|value| (value >> 8) as u8));
    }
    palette
}

/// The palette of evenly spaced greys, from black to white, for samples of under eight bits.
fn greys(bits: u8) -> Vec<[u8; 3]> {
    let white: u8 = (1 << bits) - 1;
    let step = u8::MAX / white;
    (0..=white).map(|level| [level * step; 3]).collect()
}

/// From luma and two colour differences, with the weights of ITU-R BT.601, which JPEG uses.
fn to_rgb([luma, blue, red]: [u8; 3]) -> [u8; 3] {
    /// What a difference of zero is stored as.
    const NEUTRAL: f32 = 128.0;
    let luma = f32::from(luma);
    let blue = f32::from(blue) - NEUTRAL;
    let red = f32::from(red) - NEUTRAL;
    [luma + 1.402 * red, luma - 0.344 * blue - 0.714 * red, luma + 1.772 * blue]
        .map(|value| (value + 0.5) as u8)
}

fn variant(name: impl ToString) -> LoadError {
    LoadError::TiffVariant { name: name.to_string() }
}

fn explain(error: TiffError) -> LoadError {
    match error {
        TiffError::IoError(cause) => explain_image(cause.into()),
        TiffError::UnsupportedError(name) => variant(name),
        other => damaged(ImageFormat::Tiff, other),
    }
}

/// Turns what `image` does not support into the error that says how to convert the file.
fn with_the_way_out(error: LoadError) -> LoadError {
    match error {
        LoadError::Damaged(ImageError::Unsupported(name)) => variant(name),
        other => other,
    }
}
