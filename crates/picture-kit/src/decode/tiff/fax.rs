//! The black and white pages of fax machines and scanners, in all three of their codes.

use hayro_ccitt::{DecodeSettings, DecoderContext, EncodingMode};
use image::{GrayImage, ImageFormat};
use tiff::tags::{CompressionMethod, Tag};

use super::{TiffPage, explain};
use crate::decode::damaged;
use crate::error::LoadError;

/// The options of Group 3.
const T4_OPTIONS: Tag = Tag::Unknown(292);
/// The option by which a row may be coded against the one above.
const TWO_DIMENSIONAL: u32 = 1;
/// The fill order in which each byte holds its first pixel in its lowest bit.
const LOWEST_BIT_FIRST: u32 = 2;
/// The photometric interpretation in which a fax is a negative.
const BLACK_IS_ZERO: u32 = 1;

/// The rows that have been decoded so far, with a byte for each pixel.
struct FaxRows {
    pixels: Vec<u8>,
    width: usize,
    /// The level of the run that each row begins with.
    first: u8,
}

impl hayro_ccitt::Decoder for FaxRows {
    fn push_row(&mut self, changes: &[u32]) {
        let start = self.pixels.len();
        let mut level = self.first;
        // Each change ends a run, and the end of the row ends the last.
        for end in changes.iter().map(|&change| change as usize).chain([self.width]) {
            self.pixels.resize(start + end.min(self.width), level);
            level = !level;
        }
    }
}

/// Decodes a page that is stored in strips.
pub(super) fn decode(
    page: &mut TiffPage<'_>,
    method: CompressionMethod,
) -> Result<GrayImage, LoadError> {
    let encoding = match method {
        CompressionMethod::Fax4 => EncodingMode::Group4,
        _ if page.tag(T4_OPTIONS).unwrap_or(0) & TWO_DIMENSIONAL != 0 => EncodingMode::Group3_2D,
        _ => EncodingMode::Group3_1D,
    };
    let is_reversed = page.tag(Tag::FillOrder) == Some(LOWEST_BIT_FIRST);
    let is_negative = page.tag(Tag::PhotometricInterpretation) == Some(BLACK_IS_ZERO);
    let rows_per_strip = page.tag(Tag::RowsPerStrip).unwrap_or(page.height).max(1);
    let offsets = page.decoder.get_tag_u32_vec(Tag::StripOffsets).map_err(explain)?;
    let lengths = page.decoder.get_tag_u32_vec(Tag::StripByteCounts).map_err(explain)?;

    let first = if is_negative { 0 } else { u8::MAX };
    let mut rows = FaxRows { pixels: Vec::new(), width: page.width as usize, first };
    let tops = (0..page.height).step_by(rows_per_strip as usize);
    for ((offset, length), top) in offsets.into_iter().zip(lengths).zip(tops) {
        let onwards = page.bytes.get(offset as usize..).ok_or(LoadError::Truncated)?;
        let mut strip = onwards.get(..length as usize).ok_or(LoadError::Truncated)?.to_vec();
        if is_reversed {
            for byte in &mut strip {
                *byte = byte.reverse_bits();
            }
        }
        let count = rows_per_strip.min(page.height - top);
        let mut context = DecoderContext::new(DecodeSettings {
            columns: page.width,
            rows: count,
            end_of_block: true,
            end_of_line: method == CompressionMethod::Fax3,
            rows_are_byte_aligned: method == CompressionMethod::Huffman,
            encoding,
            strict: false,
        });
        hayro_ccitt::decode(&strip, &mut rows, &mut context)
            .map_err(|cause| damaged(ImageFormat::Tiff, cause.to_string()))?;
        if rows.pixels.len() != (top + count) as usize * rows.width {
            return Err(LoadError::Truncated);
        }
    }
    GrayImage::from_raw(page.width, page.height, rows.pixels).ok_or(LoadError::Truncated)
}
