//! Reading the puzzles of an input, whether it is a text or a picture.

use std::io::Read;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use puzzle_kit::phrase::counted;
use puzzle_kit::text::{Draft, ReadError, ReadOptions, Reading};
use puzzle_kit::{Answer, Cell, GaveUp, Limits, Marks, Report, Rules, Text};

use crate::args::{self, One};
use crate::inputs::{Origin, open};
use crate::pictures::Location;

#[derive(Debug, thiserror::Error)]
enum Choice {
    #[error("it holds no puzzle")]
    Nothing,
    #[error("it holds more than one puzzle, and only one is wanted here; pick it with --puzzle N")]
    SeveralPuzzles,
    #[error("it holds more than one puzzle, and only one is wanted here")]
    SeveralAnswers,
    #[error("there is no puzzle {wanted}, as it holds {}", counted(*.held, "puzzle"))]
    Missing { wanted: usize, held: usize },
}

/// A limit was reached while finding out what a text leaves out.
#[derive(Debug, thiserror::Error)]
#[error("{gave_up}, while finding out what the input leaves out; --{flag} settles it")]
pub(crate) struct Unsettled {
    gave_up: GaveUp,
    flag: &'static str,
}

/// A puzzle as it was read, and for one from a picture, what else was seen there.
pub(crate) struct Found<P: Rules> {
    pub(crate) reading: Reading<P>,
    /// The complete search, if it took one to choose the reading.
    pub(crate) report: Option<Report<P::Solution>>,
    pub(crate) seen: Option<Seen<P>>,
}

/// What a picture shows of one puzzle.
pub(crate) struct Seen<P> {
    pub(crate) reading: Reading<P>,
    /// The puzzle without the player's marks.
    pub(crate) before: P,
    pub(crate) progress: Option<Marks>,
    pub(crate) page: usize,
    pub(crate) location: Location,
    pub(crate) doubts: Vec<Doubt>,
    /// Where the page has grids of other kinds, in words.
    pub(crate) passed_over: Vec<String>,
    pub(crate) is_animated: bool,
}

/// A close call in reading a picture.
pub(crate) struct Doubt {
    pub(crate) clause: String,
    pub(crate) cells: Vec<Cell>,
}

impl<P: Rules> Seen<P> {
    /// The clues, with the player's marks over them.
    pub(crate) fn marks(&self) -> Marks {
        let clues = self.reading.puzzle().clues();
        match &self.progress {
            Some(progress) => clues.overlaid(progress),
            None => clues,
        }
    }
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
                let flag = draft.usual().assumption().map_or("size", |assumed| assumed.name());
                let settled = draft
                    .settle_within(limits)
                    .map_err(|gave_up| ReadError::new(Unsettled { gave_up, flag }))?;
                let (reading, report) = settled.into_parts();
                Ok(Found { reading, report, seen: None })
            }
            Self::Picture(seen) => {
                Ok(Found { reading: seen.reading.clone(), report: None, seen: Some(*seen) })
            }
        }
    }
}

/// An answer, with what else was seen if it is in a picture.
type Answered<P> = (Answer<<P as Rules>::Violation>, Option<Seen<P>>);
type Items<T> = Box<dyn Iterator<Item = Result<T, ReadError>> + Send>;
type Scanner<P> = fn(Box<dyn Read + Send>, &ReadOptions) -> Result<Source<P>, ReadError>;

/// Reads texts, and pictures too if the puzzle can be scanned.
#[derive(Clone)]
pub(crate) struct Reader<P> {
    scanner: Option<Scanner<P>>,
}

impl<P: Clone> Copy for Reader<P> {}

pub(crate) enum Source<P> {
    Text(Box<dyn Read + Send>),
    #[cfg_attr(not(feature = "scan"), expect(dead_code))]
    Picture(Items<Seen<P>>),
}

impl<P: Text> Reader<P> {
    pub(crate) fn of_text() -> Self {
        Self { scanner: None }
    }

    #[cfg(feature = "scan")]
    pub(crate) fn of_pictures_too(scanner: Scanner<P>) -> Self {
        Self { scanner: Some(scanner) }
    }

    pub(crate) fn reads_pictures(self) -> bool {
        self.scanner.is_some()
    }

    /// Every puzzle of every input, or the one that was picked of each, read as it is asked for.
    pub(crate) fn entries(
        self,
        inputs: &[PathBuf],
        reading: &args::ReadFlags,
    ) -> impl Iterator<Item = (Origin, Result<Entry<P>, ReadError>)> + Send + use<P> {
        let options = reading.options();
        let picked = reading.puzzle.map(NonZeroUsize::get);
        Vec::from(inputs).into_iter().zip(1..).flat_map(move |(input, input_number)| {
            let mut entries = self.entries_of(&input, &options);
            if let Some(picked) = picked {
                entries = Box::new(std::iter::once(nth(entries, picked)));
            }
            let origin = move |index| Origin { input: input.clone(), input_number, index };
            (picked.unwrap_or(1)..).map(origin).zip(entries)
        })
    }

    fn entries_of(self, input: &Path, options: &ReadOptions) -> Items<Entry<P>> {
        match self.source(input, options) {
            Ok(Source::Text(text)) => {
                Box::new(P::read_all(text, options).map(|draft| Ok(Entry::Text(draft?))))
            }
            Ok(Source::Picture(seen)) => {
                Box::new(seen.map(|seen| Ok(Entry::Picture(Box::new(seen?)))))
            }
            Err(error) => Box::new(std::iter::once(Err(error))),
        }
    }

    /// The one puzzle of a command that takes one.
    pub(crate) fn puzzle(self, args: &One) -> (Origin, Result<Entry<P>, ReadError>) {
        let index = args.reading.puzzle.map_or(1, NonZeroUsize::get);
        let entries = self.entries(std::slice::from_ref(&args.input), &args.reading);
        let entry = only(entries.map(|(_, entry)| entry), Choice::SeveralPuzzles);
        (Origin { index, ..Origin::of(&args.input) }, entry)
    }

    /// An answer to `puzzle`.
    pub(crate) fn answer(self, puzzle: &P, input: &Path) -> Result<Answered<P>, ReadError> {
        match self.source(input, &ReadOptions::new().size(puzzle.size()))? {
            Source::Text(text) => Ok((puzzle.read_answer(text)?, None)),
            Source::Picture(all) => {
                let seen = only(all, Choice::SeveralAnswers)?;
                Ok((seen.marks().into(), Some(seen)))
            }
        }
    }

    fn source(self, input: &Path, options: &ReadOptions) -> Result<Source<P>, ReadError> {
        let bytes = open(input)?;
        match self.scanner {
            Some(scanner) => scanner(bytes, options),
            None => Ok(Source::Text(bytes)),
        }
    }
}

/// The item at a place, counted from one. If the input broke off before it, that is the error.
fn nth<T>(items: Items<T>, wanted: usize) -> Result<T, ReadError> {
    let mut held = 0;
    let mut last_error = None;
    for item in items {
        held += 1;
        if held == wanted {
            return item;
        }
        last_error = item.err();
    }
    Err(last_error.unwrap_or_else(|| ReadError::new(Choice::Missing { wanted, held })))
}

fn only<T>(
    mut items: impl Iterator<Item = Result<T, ReadError>>,
    several: Choice,
) -> Result<T, ReadError> {
    let Some(first) = items.next().transpose()? else {
        return Err(ReadError::new(Choice::Nothing));
    };
    match items.next().transpose()? {
        None => Ok(first),
        Some(_) => Err(ReadError::new(several)),
    }
}
