//! The paper's lists: a heading such as `9 green signals`, then an entry a line.

use std::fmt;
use std::ops::Range;

use puzzle_kit::text::{Document, ReadError, ReadOptions, TextLine, Word};
use puzzle_kit::{Cell, Size};

use super::grid::begins_grid;
use crate::puzzle::{Puzzle, Signal};

const PAPER_SIZE: Size = Size::square(8);

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error(
        "no list was found; a puzzle has headings such as `9 green signals` and `10 red signals`"
    )]
    NoList,
    #[error("these numbers come before any heading, such as `9 green signals`")]
    NoHeading,
    #[error("expected a heading such as `9 green signals`, or {}", .0.entry())]
    NotAnEntry(List),
    #[error(
        "the header promises {promised} {list} and {found} {}",
        if *.found == 1 { "follows" } else { "follow" }
    )]
    Count { list: List, promised: usize, found: usize },
    #[error("there is already a list of {0}")]
    Again(List),
    #[error("the size is given twice")]
    SizeAgain,
    #[error(
        "there is no cell {0}: the board is {1}, so the cells are 1 to {cells}",
        cells = .1.area()
    )]
    NoSuchCell(usize, Size),
    #[error("cells {0} and {1} are not neighbours on a board of {2}")]
    NotNeighbours(usize, usize, Size),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum List {
    Blocked,
    Signals(Signal),
}

impl List {
    const ALL: [Self; 3] =
        [Self::Blocked, Self::Signals(Signal::Green), Self::Signals(Signal::Red)];

    fn keyword(self) -> &'static str {
        match self {
            Self::Blocked => "blocked",
            Self::Signals(Signal::Green) => "green",
            Self::Signals(Signal::Red) => "red",
        }
    }

    fn entry(self) -> &'static str {
        if self == Self::Blocked { "the number of a cell" } else { "the numbers of two cells" }
    }

    /// The list that a line heads, and the number of entries if it gives one.
    fn headed_by(line: &TextLine) -> Option<(Self, Option<usize>)> {
        let mut words = line.words();
        words.retain(|word| {
            !word
                .is_any(&["signal", "signals", "cell", "cells", "edge", "edges", "light", "lights"])
        });
        let (name, count) = match words[..] {
            [name] => (name, None),
            [count, name] | [name, count] if count.as_number().is_some() => {
                (name, count.as_number())
            }
            _ => return None,
        };
        Self::ALL.into_iter().find(|list| name.is_any(&[list.keyword()])).map(|list| (list, count))
    }
}

impl fmt::Display for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.keyword(), if *self == Self::Blocked { "cells" } else { "signals" })
    }
}

struct Section<'a> {
    list: List,
    heading: &'a TextLine,
    promised: Option<usize>,
    entries: Vec<&'a TextLine>,
}

pub(super) fn has_heading(document: &Document) -> bool {
    document.content().any(|line| List::headed_by(line).is_some())
}

/// The first puzzle among some lines. It ends before a heading that it already has, a size after
/// all its signals, or another kind of puzzle.
pub(super) fn extent(lines: &[TextLine]) -> Option<Range<usize>> {
    let (mut start, mut end, mut lists) = (None, None, Vec::new());
    let has_signals = |lists: &[List]| List::ALL[1..].iter().all(|list| lists.contains(list));
    let mut has_size = false;
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| !line.is_comment()) {
        if let Some((list, _)) = List::headed_by(line) {
            if lists.contains(&list)
                || (list == List::Blocked
                    && has_signals(&lists)
                    && has_signals_after(&lines[index + 1..]))
            {
                break;
            }
            lists.push(list);
            start.get_or_insert(index);
            end = Some(index + 1);
        } else if line.size().is_some() {
            let heads_another = has_signals(&lists) && has_signals_after(&lines[index + 1..]);
            if heads_another || (has_size && !lists.is_empty()) {
                break;
            }
            end = end.map(|_| index + 1);
            has_size = true;
            start.get_or_insert(index);
        } else if is_entry(line, lists.last()) {
            // The size above a grid looks like an entry.
            if begins_grid(&lines[index + 1..]) {
                break;
            }
            // Entries with no heading are part of the puzzle, whose heading was mistyped.
            start.get_or_insert(index);
            end = end.map(|_| index + 1);
        } else if line.text().starts_with("pzprv3") || begins_grid(&lines[index..]) {
            break;
        }
    }
    Some(start?..end?)
}

fn is_entry(line: &TextLine, list: Option<&List>) -> bool {
    let words = cell_words(line);
    let is_cell = |word: &Word<'_>| word.as_number().is_some_and(|number| number > 0);
    words.iter().all(is_cell)
        && (words.len() == 2 || (list == Some(&List::Blocked) && !words.is_empty()))
}

/// Whether some lines have a list of signals, before any size.
fn has_signals_after(lines: &[TextLine]) -> bool {
    let own = lines.iter().take_while(|line| line.size().is_none());
    own.filter_map(List::headed_by).any(|(list, _)| list != List::Blocked)
}

pub(super) fn read(document: &Document, options: &ReadOptions) -> Result<Puzzle, ReadError> {
    let (mut puzzle, mut sections) = (None, Vec::<Section<'_>>::new());
    for line in document.content() {
        if let Some(size) = line.size() {
            options.confirm_size(size, line.whole())?;
            if puzzle
                .replace(Puzzle::new(size).map_err(|error| line.error(error))?)
                .is_some_and(|first| first.size != size)
            {
                return Err(line.error(Problem::SizeAgain));
            }
        } else if let Some((list, promised)) = List::headed_by(line) {
            if sections.iter().any(|section| section.list == list) {
                return Err(line.error(Problem::Again(list)));
            }
            sections.push(Section { list, heading: line, promised, entries: Vec::new() });
        } else if let Some(section) = sections.last_mut() {
            // A closing remark has no digits, and a mistyped heading or entry has.
            section
                .entries
                .extend(line.text().contains(|c: char| c.is_ascii_digit()).then_some(line));
        } else if line.numbers().is_some() {
            return Err(line.error(Problem::NoHeading));
        }
    }
    if sections.is_empty() && puzzle.is_none() {
        return Err(document
            .lines()
            .first()
            .map_or(ReadError::new(Problem::NoList), |line| line.error(Problem::NoList)));
    }
    let mut puzzle = puzzle.map_or_else(
        || Puzzle::new(options.given_size().unwrap_or(PAPER_SIZE)).map_err(ReadError::new),
        Ok,
    )?;
    for Section { list, heading, promised, entries } in sections {
        let found =
            entries.iter().map(|line| add_entry(&mut puzzle, list, line)).sum::<Result<_, _>>()?;
        if let Some(promised) = promised.filter(|&promised| promised != found) {
            return Err(heading.error(Problem::Count { list, promised, found }));
        }
    }
    Ok(puzzle)
}

/// The words of a line, also where dashes or arrows join them.
pub(super) fn cell_words(line: &TextLine) -> Vec<Word<'_>> {
    let starts_negative = |word: &Word<'_>| {
        word.text()
            .strip_prefix('-')
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    let pieces = line.words().into_iter().flat_map(|word| {
        word.split(if starts_negative(&word) { &[] } else { &['-', '–', '>', '→'] })
    });
    pieces.filter(|word| !word.text().is_empty()).collect()
}

/// The cell that a number names, counting from 1 in reading order.
pub(super) fn cell(size: Size, word: Word<'_>) -> Result<Cell, ReadError> {
    let number = word.number()?;
    (1..=size.area())
        .contains(&number)
        .then(|| size.cell(number - 1))
        .ok_or_else(|| word.error(Problem::NoSuchCell(number, size)))
}

/// Returns the number of entries on the line.
fn add_entry(puzzle: &mut Puzzle, list: List, line: &TextLine) -> Result<usize, ReadError> {
    let (size, words) = (puzzle.size, cell_words(line));
    match (list, &words[..]) {
        (List::Blocked, _) => {
            words.iter().try_for_each(|&word| {
                puzzle.block(cell(size, word)?).map_err(|error| word.error(error))
            })?;
            Ok(words.len())
        }
        (List::Signals(signal), &[a, b]) => {
            let (a, b) = (cell(size, a)?, cell(size, b)?);
            let apart =
                |_| line.error(Problem::NotNeighbours(size.index(a) + 1, size.index(b) + 1, size));
            puzzle.add_signal(a, b, signal).map_err(apart).map(|()| 1)
        }
        _ => Err(line.error(Problem::NotAnEntry(list))),
    }
}

pub(super) fn write(puzzle: &Puzzle, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let size = puzzle.size;
    let number = |cell| size.index(cell) + 1;
    if size != PAPER_SIZE {
        writeln!(f, "{} rows {} columns", size.rows, size.columns)?;
    }
    for list in List::ALL {
        let entries: Vec<_> = match list {
            List::Blocked => size
                .cells()
                .filter(|&cell| puzzle.is_blocked(cell))
                .map(|cell| format!("{}\n", number(cell)))
                .collect(),
            List::Signals(wanted) => {
                let signals = puzzle.signals().filter(|&(.., signal)| signal == wanted);
                signals.map(|(a, b, _)| format!("{} {}\n", number(a), number(b))).collect()
            }
        };
        if list != List::Blocked || !entries.is_empty() {
            write!(f, "{} {list}\n{}", entries.len(), entries.concat())?;
        }
    }
    Ok(())
}
