//! How a JPEG file ends, which its decoder does not say.

pub(super) const END_OF_IMAGE: u8 = 0xD9;
const START_OF_SCAN: u8 = 0xDA;

#[derive(PartialEq, Eq)]
pub(super) enum Ending {
    Marker,
    InPixels,
    InHeader,
}

pub(super) fn ending(bytes: &[u8]) -> Ending {
    let (mut rest, mut is_in_scan) = (bytes, false);
    loop {
        rest = match *rest {
            [] | [_] => return if is_in_scan { Ending::InPixels } else { Ending::InHeader },
            [0xFF, END_OF_IMAGE, ..] => return Ending::Marker,
            // A segment is stepped over whole, since it may hold a thumbnail with an end of its
            // own.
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
