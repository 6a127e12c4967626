//! How a JPEG file ends, which its decoder does not say.

// A marker is the byte 0xFF, and then one that says what it marks.
pub(super) const END_OF_IMAGE: u8 = 0xD9;
const START_OF_SCAN: u8 = 0xDA;

/// Where the bytes run out.
#[derive(PartialEq, Eq)]
pub(super) enum Ending {
    /// At or after the marker that ends the image, as they should.
    Marker,
    /// Among the coded pixels, which may or may not all be there.
    InPixels,
    /// In or between the segments that describe them.
    InHeader,
}

pub(super) fn ending(bytes: &[u8]) -> Ending {
    let mut rest = bytes;
    let mut is_in_scan = false;
    loop {
        rest = match *rest {
            [] | [_] => return if is_in_scan { Ending::InPixels } else { Ending::InHeader },
            [0xFF, END_OF_IMAGE, ..] => return Ending::Marker,
            // These markers begin a segment, and its length follows. It is stepped over whole,
            // since it may hold a thumbnail with an end of its own.
            [0xFF, marker @ (0xC0..=0xCF | START_OF_SCAN..=0xFE), high, low, ..] => {
                is_in_scan = marker == START_OF_SCAN;
                let length = usize::from(u16::from_be_bytes([high, low]));
                let Some(after) = rest.get(2 + length..) else { return Ending::InHeader };
                after
            }
            _ => &rest[1..],
        };
    }
}
