//! The trait of a puzzle that can be read from a picture, and the puzzles of a file.

use std::collections::VecDeque;
use std::fmt;
use std::fs::File;
use std::path::Path;
use std::sync::Arc;

use picture_kit::{LoadError, Pages, Picture};
use puzzle_kit::search::Search;
use puzzle_kit::text::ReadOptions;
use puzzle_kit::{Marks, StopReason};

use crate::error::ScanError;
use crate::evidence::Evidence;
use crate::page::{self, Settled};
use crate::scanned::{Location, Scanned};
use crate::sighting::{Refusal, Sighting};

/// A puzzle that can be read from a picture.
pub trait Scan: Search {
    /// Makes sense of what is seen on one board.
    ///
    /// # Errors
    /// If the board is not a puzzle of this kind.
    fn sight(evidence: &Evidence, options: &ReadOptions) -> Result<Sighting<Self>, Refusal>;

    /// The puzzle before `progress` was made. Only a puzzle that reads a player's marks as clues
    /// too has anything to take out.
    #[must_use]
    fn before(&self, progress: &Marks) -> Self {
        let _ = progress;
        self.clone()
    }

    /// The command whose kind of board this looks like, if the puzzle has relatives. Errors name
    /// it, and a board that looks like another's is read only if it has a single solution. The
    /// puzzle's own command is its name in lower case, with hyphens.
    fn command_for_board(evidence: &Evidence) -> Option<&'static str> {
        let _ = evidence;
        None
    }

    /// The one puzzle in a picture, a PDF or an SVG.
    ///
    /// # Errors
    /// If the file does not hold exactly one puzzle of this kind.
    fn scan(path: impl AsRef<Path>) -> Result<Scanned<Self>, ScanError> {
        let path = path.as_ref();
        let scan = || {
            let pages = Pages::read(File::open(path).map_err(LoadError::from)?)?;
            Self::scan_all(pages, &ReadOptions::new()).only()
        };
        scan().map_err(|cause| ScanError::File { path: path.to_owned(), cause: Box::new(cause) })
    }

    /// Every puzzle on some [`Pages`], or in one [`Picture`].
    fn scan_all(pages: impl Into<Pages>, options: &ReadOptions) -> Scans<Self> {
        Scans {
            pages: pages.into(),
            pages_read: 0,
            options: options.clone(),
            ready: VecDeque::new(),
            if_none: Some(ScanError::NoBoard),
        }
    }
}

/// An iterator over the puzzles of a file: page by page, and on each page row by row.
///
/// A board of this kind that cannot be read is an error item, and those after it still come. A
/// file with no such board gives one error, which says what it holds.
pub struct Scans<P> {
    pages: Pages,
    pages_read: usize,
    options: ReadOptions,
    ready: VecDeque<Result<Scanned<P>, ScanError>>,
    /// The error to end with, until there has been an item.
    if_none: Option<ScanError>,
}

impl<P: Scan> Scans<P> {
    /// The one puzzle.
    ///
    /// # Errors
    /// If there is not exactly one.
    pub fn only(mut self) -> Result<Scanned<P>, ScanError> {
        let first = self.next().unwrap_or(Err(ScanError::NoBoard))?;
        match self.next() {
            None => Ok(first),
            Some(Ok(_)) => Err(ScanError::Several),
            Some(Err(error)) => Err(error),
        }
    }

    fn read_page(&mut self, picture: Picture, number: Option<usize>) {
        let contents = page::read::<P>(&picture, number, &self.options);
        let mut passed_over = Vec::new();
        for (place, error) in contents.others {
            passed_over.push(place);
            // The first refusal is kept, unless a later one can name the right command.
            if let Some(kept) = &mut self.if_none
                && (matches!(kept, ScanError::NoBoard)
                    || kept.likely_command().is_none() && error.likely_command().is_some())
            {
                *kept = error;
            }
        }
        let picture = Arc::new(picture);
        for (mesh, settled) in contents.boards {
            let Settled { reading, progress, doubts } = match settled {
                Ok(settled) => settled,
                Err(error) => {
                    self.ready.push_back(Err(error));
                    continue;
                }
            };
            let place = page::place_of(&mesh, number);
            self.ready.push_back(Ok(Scanned {
                reading,
                progress,
                location: Location { page: Arc::clone(&picture), place, mesh, doubts },
                // Only the page's first puzzle tells of them.
                passed_over: std::mem::take(&mut passed_over),
                is_animated: self.pages.is_animated(),
            }));
        }
    }
}

impl<P: Scan> Iterator for Scans<P> {
    type Item = Result<Scanned<P>, ScanError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            if self.options.given_limits().reached(0) == Some(StopReason::Cancelled) {
                return self.if_none.take().map(|_| Err(ScanError::Cancelled));
            }
            let Some(page) = self.pages.next() else { return self.if_none.take().map(Err) };
            self.pages_read += 1;
            let number = (self.pages.total() > 1).then_some(self.pages_read);
            match (page, number) {
                (Ok(picture), _) => self.read_page(picture, number),
                (Err(cause), Some(page)) => {
                    self.ready.push_back(Err(ScanError::Page { page, cause }))
                }
                (Err(cause), None) => self.ready.push_back(Err(cause.into())),
            }
        }
        self.if_none = None;
        self.ready.pop_front()
    }
}

impl<P> fmt::Debug for Scans<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scans").field("pages_read", &self.pages_read).finish_non_exhaustive()
    }
}
