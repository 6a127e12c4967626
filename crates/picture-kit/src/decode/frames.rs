//! Whether a file is an animation, without decoding it.

use image::ImageFormat;

/// Whether a file has more than one frame. One that is too short to say has not.
pub(super) fn are_several(bytes: &[u8], format: ImageFormat) -> bool {
    match format {
        ImageFormat::Gif => gif_has_second_frame(bytes) == Some(true),
        ImageFormat::Png => matches!(png_frames(bytes), Some(2..)),
        ImageFormat::WebP => webp_is_animated(bytes) == Some(true),
        _ => false,
    }
}

/// The count in the `acTL` chunk, if there is one.
fn png_frames(bytes: &[u8]) -> Option<u32> {
    const SIGNATURE: usize = 8;
    const CHECKSUM: usize = 4;
    let mut rest = bytes.get(SIGNATURE..)?;
    loop {
        // A chunk is the length of its data, its name, the data, and a checksum.
        let (length, after) = rest.split_first_chunk()?;
        let (name, data) = after.split_first_chunk::<4>()?;
        if name == b"acTL" {
            return data.first_chunk().copied().map(u32::from_be_bytes);
        }
        rest = data.get(u32::from_be_bytes(*length) as usize..)?.get(CHECKSUM..)?;
    }
}

fn webp_is_animated(bytes: &[u8]) -> Option<bool> {
    const RIFF_HEADER: usize = 12;
    const ANIMATION_FLAG: u8 = 0b10;
    // Only the extended format can be animated. Its flags follow the length of its first chunk.
    let [_, _, _, _, flags] = *bytes.get(RIFF_HEADER..)?.strip_prefix(b"VP8X")?.first_chunk()?;
    Some(flags & ANIMATION_FLAG != 0)
}

fn gif_has_second_frame(bytes: &[u8]) -> Option<bool> {
    const EXTENSION: u8 = b'!';
    const FRAME: u8 = b',';
    /// The signature, and the description of the screen.
    const HEADER: usize = 13;
    // The screen's flags say whether a colour table follows them, and so do each frame's.
    let [.., flags, _, _] = *bytes.first_chunk::<HEADER>()?;
    let mut rest = bytes.get(HEADER + table_bytes(flags)..)?;
    let mut is_first = true;
    loop {
        rest = match rest {
            [EXTENSION, _label, blocks @ ..] => blocks,
            // A frame's place and size stand before its flags.
            [FRAME, _, _, _, _, _, _, _, _, flags, after @ ..] if is_first => {
                is_first = false;
                // One byte, the size of a code, stands before the blocks.
                after.get(table_bytes(*flags) + 1..)?
            }
            other => return Some(other.first() == Some(&FRAME)),
        };
        // Each block begins with its length, and an empty one is the last.
        while let [length @ 1..=u8::MAX, after @ ..] = rest {
            rest = after.get(usize::from(*length)..)?;
        }
        rest = rest.get(1..)?;
    }
}

/// The length of the colour table that these flags announce.
fn table_bytes(flags: u8) -> usize {
    const HAS_TABLE: u8 = 0x80;
    const BITS_LESS_ONE: u8 = 0b111;
    if flags & HAS_TABLE == 0 {
        return 0;
    }
    let colours = 1 << ((flags & BITS_LESS_ONE) + 1);
    3 * colours
}
