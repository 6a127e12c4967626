//! Reading the puzzles of an input, whether it is a text or a picture.

use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use puzzle_kit::phrase::counted;
use puzzle_kit::text::{Draft, ReadError, ReadOptions, Reading};
use puzzle_kit::{Answer, GaveUp, Limits, Marks, Report, Rules, Text};
use puzzle_scan::picture_kit::{Pages, Sniffed};
use puzzle_scan::{Scan, ScanError, Scanned};

use crate::args::{self, One};
use crate::inputs::{Origin, open};

#[derive(Debug, thiserror::Error)]
#[error("cannot read it: {0}")]
struct Unread(io::Error);

#[derive(Debug, thiserror::Error)]
enum Choice {
    #[error("it holds more than one puzzle, and only one is wanted here; pick it with --puzzle N")]
    Several,
    #[error("there is no puzzle {wanted}, as it holds {}", counted(*.held, "puzzle"))]
    Missing { wanted: usize, held: usize },
}

/// A limit was reached while finding out what a text leaves out.
#[derive(Debug, thiserror::Error)]
#[error("{0}, while finding out what the input leaves out; --stars or --size settles it")]
pub(crate) struct Unsettled(GaveUp);

/// A puzzle as it was read, and for one from a picture, what else was seen there.
pub(crate) struct Found<P: Rules> {
    pub(crate) reading: Reading<P>,
    /// The complete search, if it took one to choose the reading.
    pub(crate) report: Option<Report<P::Solution>>,
    pub(crate) seen: Option<Seen<P>>,
}

pub(crate) struct Seen<P> {
    pub(crate) scanned: Scanned<P>,
    /// The puzzle without the player's marks.
    pub(crate) before: P,
}

/// A puzzle of an input. What a text leaves out is settled later, perhaps on another thread.
pub(crate) enum Entry<P> {
    Text(Draft<P>),
    Picture(Box<Seen<P>>),
}

impl<P: Text> Entry<P> {
    pub(crate) fn settle(self, limits: &Limits) -> Result<Found<P>, ReadError> {
        match self {
            Self::Text(draft) => {
                let settled =
                    draft.settle_within(limits).map_err(Unsettled).map_err(ReadError::new)?;
                let (reading, report) = settled.into_parts();
                Ok(Found { reading, report, seen: None })
            }
            Self::Picture(seen) => Ok(Found {
                reading: seen.scanned.reading().clone(),
                report: None,
                seen: Some(*seen),
            }),
        }
    }
}

/// An answer, with the picture's reading if it is in one.
type Answered<P> = (Answer<<P as Rules>::Violation>, Option<Scanned<P>>);
type Items<T> = Box<dyn Iterator<Item = Result<T, ReadError>> + Send>;
type Scanner<P> = fn(Pages, &ReadOptions) -> Items<Seen<P>>;

/// Reads texts, and pictures too if the puzzle can be scanned.
#[derive(Clone)]
pub(crate) struct Reader<P> {
    scanner: Option<Scanner<P>>,
}

enum Source<P> {
    Text(Box<dyn Read + Send>),
    Picture(Items<Seen<P>>),
}

impl<P: Text> Reader<P> {
    pub(crate) fn of_text() -> Self {
        Self { scanner: None }
    }

    pub(crate) fn of_pictures_too() -> Self
    where
        P: Scan,
    {
        let scanner: Scanner<P> = |pages, options| {
            Box::new(P::scan_all(pages, options).map(|scanned| {
                let scanned = scanned.map_err(unscanned)?;
                let puzzle = scanned.puzzle();
                let before =
                    scanned.progress().map_or_else(|| puzzle.clone(), |marks| puzzle.before(marks));
                Ok(Seen { scanned, before })
            }))
        };
        Self { scanner: Some(scanner) }
    }

    /// Every puzzle of every input, or the one that was picked of each, read as it is asked for.
    pub(crate) fn entries(
        &self,
        inputs: &[PathBuf],
        reading: &args::ReadFlags,
    ) -> impl Iterator<Item = (Origin, Result<Entry<P>, ReadError>)> + Send + use<P> {
        let (reader, options, picked) = (self.clone(), reading.options(), reading.puzzle);
        Vec::from(inputs).into_iter().zip(1..).flat_map(move |(input, input_number)| {
            let mut entries: Items<Entry<P>> = match reader.source(&input, &options) {
                Ok(Source::Text(text)) => {
                    Box::new(P::read_all(text, &options).map(|draft| draft.map(Entry::Text)))
                }
                Ok(Source::Picture(seen)) => {
                    Box::new(seen.map(|seen| Ok(Entry::Picture(Box::new(seen?)))))
                }
                Err(error) => Box::new(std::iter::once(Err(error))),
            };
            if let Some(picked) = picked {
                entries = Box::new(std::iter::once(nth(entries, picked.get())));
            }
            let origin = move |index| Origin { input: input.clone(), input_number, index };
            (picked.map_or(1, NonZeroUsize::get)..).map(origin).zip(entries)
        })
    }

    /// The one puzzle of a command that takes one.
    pub(crate) fn puzzle(&self, args: &One) -> (Origin, Result<Entry<P>, ReadError>) {
        let mut entries = self.entries(std::slice::from_ref(&args.input), &args.reading);
        let Some((origin, first)) = entries.next() else {
            return (Origin::of(&args.input), Err(unscanned(ScanError::NoBoard)));
        };
        let only = first.and_then(|first| match entries.next() {
            None => Ok(first),
            Some((_, second)) => second.and(Err(ReadError::new(Choice::Several))),
        });
        (origin, only)
    }

    /// An answer to `puzzle`.
    pub(crate) fn answer(&self, puzzle: &P, input: &Path) -> Result<Answered<P>, ReadError> {
        match self.source(input, &ReadOptions::new().size(puzzle.size()))? {
            Source::Text(text) => Ok((puzzle.read_answer(text)?, None)),
            Source::Picture(seen) => {
                let scanned = only(seen)?.scanned;
                Ok((marks_on(&scanned).into(), Some(scanned)))
            }
        }
    }

    fn source(&self, input: &Path, options: &ReadOptions) -> Result<Source<P>, ReadError> {
        let bytes = open(input)?;
        let Some(scanner) = self.scanner else { return Ok(Source::Text(bytes)) };
        let bytes = Sniffed::new(bytes).map_err(|error| ReadError::new(Unread(error)))?;
        if bytes.is_picture() {
            Ok(Source::Picture(scanner(Pages::read(bytes).map_err(ReadError::new)?, options)))
        } else {
            Ok(Source::Text(Box::new(bytes)))
        }
    }
}

/// The clues in a picture, with the player's marks over them.
pub(crate) fn marks_on<P: Text>(scanned: &Scanned<P>) -> Marks {
    let clues = scanned.puzzle().clues();
    match scanned.progress() {
        Some(progress) => clues.overlaid(progress),
        None => clues,
    }
}

/// The item at a place, counted from one. If the input broke off before it, that is the error.
fn nth<T>(items: Items<T>, wanted: usize) -> Result<T, ReadError> {
    let (mut held, mut last_error) = (0, None);
    for item in items {
        held += 1;
        if held == wanted {
            return item;
        }
        last_error = item.err();
    }
    Err(last_error.unwrap_or_else(|| ReadError::new(Choice::Missing { wanted, held })))
}

fn only<P>(mut all: Items<Seen<P>>) -> Result<Seen<P>, ReadError> {
    let first = all.next().unwrap_or_else(|| Err(unscanned(ScanError::NoBoard)))?;
    all.next().map_or(Ok(first), |second| second.and(Err(unscanned(ScanError::Several))))
}

fn unscanned(error: ScanError) -> ReadError {
    let likely_command = error.likely_command();
    ReadError::new(error).suggesting(likely_command)
}
