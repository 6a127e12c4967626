//! Editing a TIFF's directories in place, to show a decoder one page, or show it in another way.

use std::ops::Range;

use tiff::tags::Tag;

/// A file that is a classic TIFF by its first bytes. Its numbers are of two or four bytes.
pub(super) struct TiffFile(pub(super) Vec<u8>);

/// Where the header gives the place of the first page's directory.
const FIRST_DIRECTORY: Range<usize> = 4..8;
/// A directory is a count of entries, the entries, and then the place of the next directory.
const COUNT_BYTES: usize = 2;
const PLACE_BYTES: usize = 4;
/// An entry is a tag, a type, a count, and then a value or its place.
const ENTRY_BYTES: usize = 12;
const VALUE_AT: usize = 8;
/// A tag is a short number, and so are some values.
const SHORT_BYTES: usize = 2;

impl TiffFile {
    /// The place of each page's directory, up to `most` of them.
    pub(super) fn directories(&self, most: usize) -> Vec<usize> {
        let mut places = Vec::new();
        let mut next = self.number(FIRST_DIRECTORY);
        // A place of zero ends the chain, and a damaged one may run in a circle.
        while let Some(place) = next
            && place != 0
            && !places.contains(&place)
            && places.len() < most
        {
            places.push(place);
            let end = self.entries(place).end;
            next = self.number(end..end + PLACE_BYTES);
        }
        places
    }

    /// Makes the page with this directory the first.
    pub(super) fn turn_to(&mut self, directory: usize) {
        self.set_number(FIRST_DIRECTORY, directory);
    }

    /// Changes a tag of the first page that holds one short number.
    pub(super) fn set(&mut self, tag: Tag, value: u16) {
        let Some(directory) = self.number(FIRST_DIRECTORY) else { return };
        for entry in self.entries(directory).step_by(ENTRY_BYTES) {
            if self.number(entry..entry + SHORT_BYTES) == Some(tag.to_u16().into()) {
                let place = entry + VALUE_AT;
                self.set_number(place..place + SHORT_BYTES, value.into());
            }
        }
    }

    /// The bytes that a directory's entries take up.
    fn entries(&self, directory: usize) -> Range<usize> {
        let first = directory + COUNT_BYTES;
        let count = self.number(directory..first).unwrap_or(0);
        first..first + count * ENTRY_BYTES
    }

    fn is_little_endian(&self) -> bool {
        self.0.starts_with(b"II")
    }

    /// The number in these bytes, unless the file ends before they do.
    fn number(&self, place: Range<usize>) -> Option<usize> {
        let mut bytes = [0; size_of::<usize>()];
        let used = &mut bytes[..place.len()];
        used.copy_from_slice(self.0.get(place)?);
        if !self.is_little_endian() {
            used.reverse();
        }
        Some(usize::from_le_bytes(bytes))
    }

    /// Writes a number into these bytes, if the file has them.
    fn set_number(&mut self, place: Range<usize>, number: usize) {
        let mut bytes = number.to_le_bytes()[..place.len()].to_vec();
        if !self.is_little_endian() {
            bytes.reverse();
        }
        if let Some(old) = self.0.get_mut(place) {
            old.copy_from_slice(&bytes);
        }
    }
}
