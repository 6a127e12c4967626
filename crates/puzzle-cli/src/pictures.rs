//! Puzzles from pictures, and solutions drawn back on them. Nothing else needs `puzzle-scan`.

use std::io::{self, Read};

use puzzle_kit::text::{ReadError, ReadOptions};
pub(crate) use puzzle_scan::Location;
use puzzle_scan::picture_kit::{Pages, Sniffed};
use puzzle_scan::{Overlay, Scan, ScanError, Scanned};

use crate::gallery::Sheet;
use crate::reader::{Doubt, Seen, Source};
use crate::shell::Error;

#[derive(Debug, thiserror::Error)]
#[error("cannot read it: {0}")]
struct Unread(io::Error);

/// The puzzles in an input that is a picture. A text is handed back.
pub(crate) fn scan<P: Scan>(
    bytes: Box<dyn Read + Send>,
    options: &ReadOptions,
) -> Result<Source<P>, ReadError> {
    let bytes = Sniffed::new(bytes).map_err(|error| ReadError::new(Unread(error)))?;
    if !bytes.is_picture() {
        return Ok(Source::Text(Box::new(bytes)));
    }
    let pages = Pages::read(bytes).map_err(ReadError::new)?;
    Ok(Source::Picture(Box::new(P::scan_all(pages, options).map(seen))))
}

fn seen<P: Scan>(scanned: Result<Scanned<P>, ScanError>) -> Result<Seen<P>, ReadError> {
    let scanned = scanned.map_err(|error| {
        let likely_command = error.likely_command();
        ReadError::new(error).suggesting(likely_command)
    })?;
    let before = match scanned.progress() {
        Some(marks) => scanned.puzzle().before(marks),
        None => scanned.puzzle().clone(),
    };
    let mut doubts = Vec::new();
    for doubt in scanned.doubts() {
        doubts.push(Doubt { clause: doubt.to_string(), cells: doubt.cells().to_vec() });
    }
    Ok(Seen {
        reading: scanned.reading().clone(),
        before,
        progress: scanned.progress().cloned(),
        page: scanned.location().place().page(),
        location: scanned.location().clone(),
        doubts,
        passed_over: scanned.passed_over().iter().map(ToString::to_string).collect(),
        is_animated: scanned.is_animated(),
    })
}

/// The page that some puzzles were read from, with their solutions drawn on it, as a PNG.
pub(crate) fn overlay(sheets: &[Sheet]) -> Result<Vec<u8>, Error> {
    let mut overlay = Overlay::new();
    for sheet in sheets {
        if let Some(location) = &sheet.location {
            let solved = sheet.solution.as_ref().unwrap_or(&sheet.puzzle);
            overlay = overlay.board(location, &sheet.puzzle, solved);
        }
    }
    overlay.to_png().map_err(Error::command)
}
