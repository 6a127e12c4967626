//! The paper's list of clues: their number, then `row column colour` a line.

use std::ops::Range;

use puzzle_kit::phrase::counted;
use puzzle_kit::text::{Assumption, Document, ReadError, ReadOptions, Reading, TextLine, Word};
use puzzle_kit::{Cell, Rules, Size};

use super::grid::mark;
use crate::puzzle::{Circle, Puzzle};

/// The newspaper's sizes, present and past.
const USUAL_SIDES: [usize; 2] = [8, 6];
/// No board above this is tried on a guess, since telling whether it has one solution can be slow.
const LARGEST_GUESS: usize = 14;

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error("a clue is a row, a column and a colour, such as `1 4 0`")]
    NotAClue,
    #[error("rows and columns are counted from 1")]
    Zero,
    #[error("`{0}` is not a colour: use 0 for white and 1 for black")]
    Colour(String),
    #[error(
        "the header promises {} and {found} {}",
        counted(*.promised, "clue"),
        if *.found == 1 { "follows" } else { "follow" }
    )]
    Count { promised: usize, found: usize },
}

fn is_clue(line: &TextLine) -> bool {
    let [row, column, _] = line.words()[..] else { return false };
    row.as_number().is_some() && column.as_number().is_some()
}

/// The number of clues, alone or as `9 clues`.
fn promised(line: &TextLine) -> Option<usize> {
    match line.words()[..] {
        [count] => count.as_number(),
        [count, word] | [word, count] if word.is_any(&["clue", "clues"]) => count.as_number(),
        _ => None,
    }
}

fn is_beyond_binary(word: &Word<'_>) -> bool {
    word.as_number().is_some() && word.text().contains(|c| ('2'..='9').contains(&c))
}

fn is_telling_clue(line: &TextLine) -> bool {
    is_clue(line) && line.words()[..2].iter().any(is_beyond_binary)
}

/// A grid holds no number but 0 and 1, and the rows of one are never a lone digit.
pub(super) fn is_list(document: &Document) -> bool {
    let numbered: Vec<_> = document.content().filter(|line| line.size().is_none()).collect();
    match numbered[..] {
        _ if numbered.iter().any(|line| is_telling_clue(line)) => true,
        [.., last]
            if promised(last).is_some()
                && (last.text().trim_matches(' ').len() == 1
                    || last.words().iter().any(is_beyond_binary)) =>
        {
            true
        }
        [.., header, last] => header.text().trim_matches(' ').len() == 1 && is_clue(last),
        _ => false,
    }
}

/// The first list among some lines. It ends before another header, or a grid.
pub(super) fn extent(lines: &[TextLine]) -> Option<Range<usize>> {
    let is_entry = |line: &TextLine| is_clue(line) && mark(line.words()[2].text()).is_some();
    let (mut start, mut end, mut is_sure) = (None, None, false);
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| !line.is_comment()) {
        let is_empty_list = line.text().trim() == "0";
        let heads_clues =
            || lines[index + 1..].iter().find(|line| !line.is_comment()).is_some_and(is_entry);
        let is_count = is_empty_list || (promised(line).is_some() && heads_clues());
        if is_entry(line) {
            start.get_or_insert(index);
            end = Some(index + 1);
            // A lone clue with no count above it is more likely the header of a grid.
            is_sure |= is_telling_clue(line) && start != Some(index);
        } else if is_count || line.size().is_some() {
            if end.is_some() {
                break;
            }
            start.get_or_insert(index);
            end = is_empty_list.then_some(index + 1);
            is_sure |= is_count && !line.text().contains('\t');
        } else if Document::begins_grid(&lines[index..]) {
            break;
        }
    }
    // Between tabs, a row with three circles looks like a clue.
    Some(start?..end?).filter(|_| is_sure)
}

pub(super) fn read(
    document: &Document,
    options: &ReadOptions,
) -> Result<Vec<Reading<Puzzle>>, ReadError> {
    let (mut size, mut header, mut clues) = (options.given_size(), None, Vec::new());
    for line in document.content() {
        let has_begun = header.is_some() || !clues.is_empty();
        if let Some(stated) = line.size() {
            options.confirm_size(stated, line.whole())?;
            Puzzle::new(stated, []).map_err(|error| line.error(error))?;
            size = Some(stated);
        } else if let Some(count) = promised(line).filter(|_| !has_begun) {
            header = Some((count, line));
        } else if is_clue(line)
            || (has_begun && line.text().contains(|c: char| c.is_ascii_digit()))
            || line.numbers().is_some()
        {
            clues.push(clue(line)?);
        }
    }
    if let Some((promised, line)) = header.filter(|&(promised, _)| promised != clues.len()) {
        return Err(line.error(Problem::Count { promised, found: clues.len() }));
    }

    let at = |size| {
        let mut puzzle = Puzzle::new(size, []).map_err(ReadError::new)?;
        clues.iter().try_for_each(|&(cell, circle, place)| {
            puzzle.give(cell, circle).map_err(|error| place.error(error))
        })?;
        Ok(puzzle)
    };
    if let Some(size) = size {
        return Ok(vec![Reading::certain(at(size)?)]);
    }
    let reach = clues.iter().map(|(cell, ..)| cell.row.max(cell.column) + 1).max().unwrap_or(0);
    let smallest = reach.clamp(4, Puzzle::MAX_SIDE).next_multiple_of(2);
    let mut sides: Vec<_> = USUAL_SIDES.into_iter().filter(|&side| side >= smallest).collect();
    sides.extend([smallest, smallest + 2].into_iter().filter(|side| {
        !USUAL_SIDES.contains(side) && (*side == smallest || *side <= LARGEST_GUESS)
    }));
    sides
        .into_iter()
        .map(|side| {
            Ok(Reading::assuming(Assumption::Size(Size::square(side)), at(Size::square(side))?))
        })
        .collect()
}

fn clue(line: &TextLine) -> Result<(Cell, Circle, Word<'_>), ReadError> {
    let [row, column, colour] = line.words()[..] else { return Err(line.error(Problem::NotAClue)) };
    let from_one =
        |word: Word<'_>| word.number()?.checked_sub(1).ok_or_else(|| word.error(Problem::Zero));
    let is_black = mark(colour.text())
        .flatten()
        .ok_or_else(|| colour.error(Problem::Colour(colour.text().to_owned())))?;
    Ok((Cell::new(from_one(row)?, from_one(column)?), Circle::from_mark(is_black), line.whole()))
}

/// The size is left out where it can be, so that the paper's program can read the file.
pub(super) fn write(puzzle: &Puzzle) -> String {
    let size = puzzle.size();
    let clue = |mark: puzzle_kit::Mark| {
        let cell = size.cell(mark.site);
        format!("{} {} {}\n", cell.row + 1, cell.column + 1, u8::from(mark.value))
    };
    let clues: Vec<_> = puzzle.clues.iter().map(clue).collect();
    let list = format!("{}\n{}", clues.len(), clues.concat());
    let is_understood = size == Size::square(USUAL_SIDES[0])
        && list.parse::<Puzzle>().is_ok_and(|read| read == *puzzle);
    if is_understood {
        list
    } else {
        format!("{} rows {} columns\n{list}", size.rows, size.columns)
    }
}
