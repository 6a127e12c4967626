//! The paper's lists: a heading such as `9 green signals`, then an entry a line.

use std::fmt;
use std::ops::Range;

use puzzle_kit::text::{Document, ReadError, ReadOptions, TextLine, Word};
use puzzle_kit::{Cell, Size};

use super::grid::begins_grid;
use crate::puzzle::{Puzzle, Signal};

/// The size of a puzzle that states none.
const PAPER_SIZE: Size = Size::square(8);
/// The words of a heading that say nothing of which list it is.
const FILLERS: [&str; 8] =
    ["signal", "signals", "cell", "cells", "edge", "edges", "light", "lights"];
/// What may stand between two cell numbers, besides the usual gaps between words.
const JOINERS: [char; 4] = ['-', '–', '>', '→'];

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

    /// What an entry is, for an error message.
    fn entry(self) -> &'static str {
        if self == Self::Blocked { "the number of a cell" } else { "the numbers of two cells" }
    }

    /// The list that a line heads, and the number of entries if it gives one.
    fn headed_by(line: &TextLine) -> Option<(Self, Option<usize>)> {
        let mut words = line.words();
        words.retain(|word| !word.is_any(&FILLERS));
        let (name, count) = match words[..] {
            [name] => (name, None),
            [count, name] | [name, count] if count.as_number().is_some() => {
                (name, count.as_number())
            }
            _ => return None,
        };
        let list = Self::ALL.into_iter().find(|list| name.is_any(&[list.keyword()]))?;
        Some((list, count))
    }
}

impl fmt::Display for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = if *self == Self::Blocked { "cells" } else { "signals" };
        write!(f, "{} {noun}", self.keyword())
    }
}

/// A list as it is written.
struct Section<'a> {
    list: List,
    heading: &'a TextLine,
    /// The number of entries, if the heading gives one.
    promised: Option<usize>,
    entries: Vec<&'a TextLine>,
}

impl Section<'_> {
    fn add_to(&self, puzzle: &mut Puzzle) -> Result<(), ReadError> {
        let mut found = 0;
        for line in &self.entries {
            found += add_entry(puzzle, self.list, line)?;
        }
        match self.promised {
            Some(promised) if promised != found => {
                Err(self.heading.error(Problem::Count { list: self.list, promised, found }))
            }
            _ => Ok(()),
        }
    }
}

pub(super) fn has_heading(document: &Document) -> bool {
    document.content().any(|line| List::headed_by(line).is_some())
}

/// The first puzzle among some lines. It ends before a heading that it already has, a size after
/// all its signals, or another kind of puzzle.
pub(super) fn extent(lines: &[TextLine]) -> Option<Range<usize>> {
    let mut extent: Option<Range<usize>> = None;
    let mut lists = Vec::new();
    let mut has_size = false;
    for (index, line) in lines.iter().enumerate() {
        if line.is_comment() {
            continue;
        }
        let later = &lines[index + 1..];
        if let Some((list, _)) = List::headed_by(line) {
            if lists.contains(&list) || (list == List::Blocked && heads_another(&lists, later)) {
                break;
            }
            lists.push(list);
        } else if line.size().is_some() {
            if heads_another(&lists, later) || (has_size && !lists.is_empty()) {
                break;
            }
            has_size = true;
        } else if is_entry(line, lists.last()) {
            // The size above a grid looks like an entry. Any other belongs to the puzzle, even with
            // no heading above it, since that may have been mistyped.
            if begins_grid(later) {
                break;
            }
        } else if line.text().starts_with("pzprv3") || begins_grid(&lines[index..]) {
            break;
        } else {
            // A title or a remark is taken in only if more of the puzzle follows it.
            continue;
        }
        extent.get_or_insert(index..index).end = index + 1;
    }
    if lists.is_empty() { None } else { extent }
}

/// Whether a size or a list of blocked cells belongs to the next puzzle: this one has both of its
/// lists of signals, and the `later` lines have more.
fn heads_another(lists: &[List], later: &[TextLine]) -> bool {
    lists.contains(&List::Signals(Signal::Green))
        && lists.contains(&List::Signals(Signal::Red))
        && has_signals(later)
}

/// Whether a line is two cell numbers, or any number of them in a list of blocked cells.
fn is_entry(line: &TextLine, list: Option<&List>) -> bool {
    let words = cell_words(line);
    let has_right_length = match list {
        Some(List::Blocked) => !words.is_empty(),
        _ => words.len() == 2,
    };
    has_right_length && words.iter().all(|word| matches!(word.as_number(), Some(1..)))
}

/// Whether some lines have a list of signals, before any size.
fn has_signals(lines: &[TextLine]) -> bool {
    let own = lines.iter().take_while(|line| line.size().is_none());
    own.filter_map(List::headed_by).any(|(list, _)| list != List::Blocked)
}

pub(super) fn read(document: &Document, options: &ReadOptions) -> Result<Puzzle, ReadError> {
    // The size may come last, so the lines are sorted into lists before any entry is read.
    let mut blank: Option<Puzzle> = None;
    let mut sections: Vec<Section<'_>> = Vec::new();
    for line in document.content() {
        if let Some(size) = line.size() {
            options.confirm_size(size, line.whole())?;
            let stated = Puzzle::new(size).map_err(|error| line.error(error))?;
            if blank.is_some_and(|earlier| earlier.size != size) {
                return Err(line.error(Problem::SizeAgain));
            }
            blank = Some(stated);
        } else if let Some((list, promised)) = List::headed_by(line) {
            if sections.iter().any(|section| section.list == list) {
                return Err(line.error(Problem::Again(list)));
            }
            sections.push(Section { list, heading: line, promised, entries: Vec::new() });
        } else if let Some(section) = sections.last_mut() {
            // A closing remark has no digits, and a mistyped heading or entry has.
            if line.text().contains(|c: char| c.is_ascii_digit()) {
                section.entries.push(line);
            }
        } else if line.numbers().is_some() {
            return Err(line.error(Problem::NoHeading));
        }
    }

    let mut puzzle = match blank {
        Some(blank) => blank,
        None if sections.is_empty() => return Err(no_list(document)),
        None => Puzzle::new(options.given_size().unwrap_or(PAPER_SIZE)).map_err(ReadError::new)?,
    };
    for section in sections {
        section.add_to(&mut puzzle)?;
    }
    Ok(puzzle)
}

fn no_list(document: &Document) -> ReadError {
    match document.lines().first() {
        Some(line) => line.error(Problem::NoList),
        None => ReadError::new(Problem::NoList),
    }
}

/// The words of a line, also where dashes or arrows join them.
pub(super) fn cell_words(line: &TextLine) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    for word in line.words() {
        // A minus sign stays, so that the number is refused and not taken for a cell.
        let joiners: &[char] = if is_negative(word.text()) { &[] } else { &JOINERS };
        words.extend(word.split(joiners).filter(|piece| !piece.text().is_empty()));
    }
    words
}

fn is_negative(text: &str) -> bool {
    matches!(text.as_bytes(), [b'-', b'0'..=b'9', ..])
}

/// The cell that a number names, counting from 1 in reading order.
pub(super) fn cell(size: Size, word: Word<'_>) -> Result<Cell, ReadError> {
    let number = word.number()?;
    if !(1..=size.area()).contains(&number) {
        return Err(word.error(Problem::NoSuchCell(number, size)));
    }
    Ok(size.cell(number - 1))
}

/// The number that names a cell.
fn number(size: Size, cell: Cell) -> usize {
    size.index(cell) + 1
}

/// Adds what a line of a list gives to the puzzle, and returns the number of entries on it.
fn add_entry(puzzle: &mut Puzzle, list: List, line: &TextLine) -> Result<usize, ReadError> {
    let size = puzzle.size;
    match (list, &cell_words(line)[..]) {
        (List::Blocked, words) => {
            for &word in words {
                puzzle.block(cell(size, word)?).map_err(|error| word.error(error))?;
            }
            Ok(words.len())
        }
        (List::Signals(signal), &[a, b]) => {
            let (a, b) = (cell(size, a)?, cell(size, b)?);
            // Both cells are on the board, so nothing else can be wrong with them.
            if puzzle.add_signal(a, b, signal).is_err() {
                let apart = Problem::NotNeighbours(number(size, a), number(size, b), size);
                return Err(line.error(apart));
            }
            Ok(1)
        }
        _ => Err(line.error(Problem::NotAnEntry(list))),
    }
}

pub(super) fn write(puzzle: &Puzzle, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let size = puzzle.size;
    if size != PAPER_SIZE {
        writeln!(f, "{} rows {} columns", size.rows, size.columns)?;
    }
    for list in List::ALL {
        let entries = entries(puzzle, list);
        // The paper's files have both lists of signals, and none of blocked cells.
        if list == List::Blocked && entries.is_empty() {
            continue;
        }
        writeln!(f, "{} {list}", entries.len())?;
        for entry in entries {
            writeln!(f, "{entry}")?;
        }
    }
    Ok(())
}

/// The lines of one of a puzzle's lists.
fn entries(puzzle: &Puzzle, list: List) -> Vec<String> {
    let size = puzzle.size;
    match list {
        List::Blocked => {
            let blocked = size.cells().filter(|&cell| puzzle.is_blocked(cell));
            blocked.map(|cell| number(size, cell).to_string()).collect()
        }
        List::Signals(wanted) => {
            let signals = puzzle.signals().filter(|&(.., signal)| signal == wanted);
            signals.map(|(a, b, _)| format!("{} {}", number(size, a), number(size, b))).collect()
        }
    }
}
