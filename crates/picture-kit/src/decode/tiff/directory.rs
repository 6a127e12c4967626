//! Editing a TIFF's directories in place, to show a decoder one page, or show it in another way.

use std::ops::Range;

use tiff::tags::Tag;

/// A file that is a classic TIFF by its first bytes. Its numbers are of two or four bytes.
pub(super) struct File(pub(super) Vec<u8>);

/// Where the header gives the place of the first page's directory.
const FIRST_DIRECTORY: Range<usize> = 4..8;
/// An entry is a tag, a type, a count, and then a value or its place.
const ENTRY_BYTES: usize = 12;
const VALUE_AT: usize = 8;

impl File {
    /// The place of each page's directory, up to `most` of them.
    pub(super) fn directories(&self, most: usize) -> Vec<usize> {
        let mut places = Vec::new();
        let mut next = self.number(FIRST_DIRECTORY);
        while let Some(place) = next.filter(|place| *place != 0 && !places.contains(place))
            && places.len() < most
        {
            places.push(place);
            let end = self.entries(place).end;
            next = self.number(end..end + 4);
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
            if self.number(entry..entry + 2) == Some(tag.to_u16().into()) {
                self.set_number(entry + VALUE_AT..entry + VALUE_AT + 2, value.into());
            }
        }
    }

    fn entries(&self, directory: usize) -> Range<usize> {
        let count = self.number(directory..directory + 2).unwrap_or(0);
        directory + 2..directory + 2 + count * ENTRY_BYTES
    }

    fn is_little_endian(&self) -> bool {
        self.0.starts_with(b"II")
    }

    fn number(&self, place: Range<usize>) -> Option<usize> {
        let mut bytes = self.0.get(place)?.to_vec();
        if self.is_little_endian() {
            bytes.reverse();
        }
        Some(bytes.into_iter().fold(0, |number, byte| number << 8 | usize::from(byte)))
    }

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
