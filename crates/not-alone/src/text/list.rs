//! The paper's list of clues: their number, then `row column colour` a line.

use std::ops::Range;

use puzzle_kit::phrase::counted;
use puzzle_kit::text::{Assumption, Document, ReadError, ReadOptions, Reading, TextLine, Word};
use puzzle_kit::{Cell, Rules, Size};

use super::SMALLEST_GUESS;
use super::grid::mark;
use crate::puzzle::{Circle, Puzzle};

/// The newspaper's sizes, present and past.
const USUAL_SIDES: [usize; 2] = [8, 6];
/// No board above this is tried on a guess, since telling whether it has one solution can be slow.
const LARGEST_GUESS: usize = 14;

#[derive(Debug, thiserror::Error)]
enum ListProblem {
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

/// One line of a list, and where it stands.
struct Clue<'a> {
    cell: Cell,
    circle: Circle,
    place: Word<'a>,
}

/// Whether a line is two numbers and a third word, which may or may not be a colour.
fn is_clue(line: &TextLine) -> bool {
    let [row, column, _] = line.words()[..] else { return false };
    row.as_number().is_some() && column.as_number().is_some()
}

fn is_clue_with_colour(line: &TextLine) -> bool {
    is_clue(line) && mark(line.words()[2].text()).is_some()
}

/// The number of clues, alone or as `9 clues`.
fn promised(line: &TextLine) -> Option<usize> {
    match line.words()[..] {
        [count] => count.as_number(),
        [count, word] | [word, count] if word.is_any(&["clue", "clues"]) => count.as_number(),
        _ => None,
    }
}

/// Whether a word is a number that no grid of `0` and `1` could hold.
fn is_beyond_binary(word: &Word<'_>) -> bool {
    word.as_number().is_some() && word.text().contains(|c| ('2'..='9').contains(&c))
}

/// Whether a line is a clue that cannot be taken for three circles.
fn is_telling_clue(line: &TextLine) -> bool {
    is_clue(line) && line.words()[..2].iter().any(is_beyond_binary)
}

fn is_one_character(line: &TextLine) -> bool {
    line.text().trim_matches(' ').len() == 1
}

/// A grid holds no number but 0 and 1, and the rows of one are never a lone digit.
pub(super) fn is_list(document: &Document) -> bool {
    let lines: Vec<_> = document.content().filter(|line| line.size().is_none()).collect();
    if lines.iter().any(|line| is_telling_clue(line)) {
        return true;
    }
    // That leaves a count with no clues after it, or with one in the first row and column.
    let Some((last, earlier)) = lines.split_last() else { return false };
    let is_no_row = is_one_character(last) || last.words().iter().any(is_beyond_binary);
    if promised(last).is_some() && is_no_row {
        return true;
    }
    earlier.last().is_some_and(|header| is_one_character(header)) && is_clue(last)
}

/// The first list among some lines. It ends before another header, or a grid.
pub(super) fn extent(lines: &[TextLine]) -> Option<Range<usize>> {
    let (mut start, mut end) = (None, None);
    let mut is_sure = false;
    for (index, line) in lines.iter().enumerate() {
        if line.is_comment() {
            continue;
        }
        let is_empty_list = line.text().trim() == "0";
        let is_count =
            is_empty_list || (promised(line).is_some() && begins_with_clue(&lines[index + 1..]));
        if is_clue_with_colour(line) {
            start.get_or_insert(index);
            end = Some(index + 1);
            // A lone clue with no count above it is more likely the header of a grid.
            is_sure |= is_telling_clue(line) && start != Some(index);
        } else if is_count || line.size().is_some() {
            if end.is_some() {
                break;
            }
            start.get_or_insert(index);
            if is_empty_list {
                end = Some(index + 1);
            }
            // Between tabs, a row of one circle looks like a count, and of three like a clue.
            is_sure |= is_count && !line.text().contains('\t');
        } else if Document::begins_grid(&lines[index..]) {
            break;
        }
    }
    if is_sure { Some(start?..end?) } else { None }
}

fn begins_with_clue(lines: &[TextLine]) -> bool {
    lines.iter().find(|line| !line.is_comment()).is_some_and(is_clue_with_colour)
}

pub(super) fn read(
    document: &Document,
    options: &ReadOptions,
) -> Result<Vec<Reading<Puzzle>>, ReadError> {
    let mut size = options.given_size();
    let mut header = None;
    let mut clues = Vec::new();
    for line in document.content() {
        let has_begun = header.is_some() || !clues.is_empty();
        if let Some(stated) = line.size() {
            options.confirm_size(stated, line.whole())?;
            Puzzle::new(stated, []).map_err(|error| line.error(error))?;
            size = Some(stated);
        } else if !has_begun && let Some(count) = promised(line) {
            header = Some((count, line));
        } else if is_clue(line) || (has_begun && has_digit(line)) || line.numbers().is_some() {
            // What looks meant for a clue is read as one, so that a slip is reported.
            clues.push(read_clue(line)?);
        }
    }
    if let Some((promised, line)) = header
        && promised != clues.len()
    {
        return Err(line.error(ListProblem::Count { promised, found: clues.len() }));
    }

    if let Some(size) = size {
        return Ok(vec![Reading::certain(puzzle_of(size, &clues)?)]);
    }
    let mut readings = Vec::new();
    for side in likely_sides(&clues) {
        let size = Size::square(side);
        readings.push(Reading::assuming(Assumption::Size(size), puzzle_of(size, &clues)?));
    }
    Ok(readings)
}

fn has_digit(line: &TextLine) -> bool {
    line.text().contains(|c: char| c.is_ascii_digit())
}

fn puzzle_of(size: Size, clues: &[Clue<'_>]) -> Result<Puzzle, ReadError> {
    let mut puzzle = Puzzle::new(size, []).map_err(ReadError::new)?;
    for clue in clues {
        puzzle.give(clue.cell, clue.circle).map_err(|error| clue.place.error(error))?;
    }
    Ok(puzzle)
}

/// The sides to try for a list that states no size: the usual ones that hold its clues, then the
/// smallest that does, then the next.
fn likely_sides(clues: &[Clue<'_>]) -> Vec<usize> {
    let reach = clues.iter().map(|clue| clue.cell.row.max(clue.cell.column) + 1).max().unwrap_or(0);
    let smallest = reach.clamp(SMALLEST_GUESS, Puzzle::MAX_SIDE).next_multiple_of(2);
    let mut sides: Vec<_> = USUAL_SIDES.into_iter().filter(|&side| side >= smallest).collect();
    if !USUAL_SIDES.contains(&smallest) {
        sides.push(smallest);
    }
    let next = smallest + 2;
    if !USUAL_SIDES.contains(&next) && next <= LARGEST_GUESS {
        sides.push(next);
    }
    sides
}

fn read_clue(line: &TextLine) -> Result<Clue<'_>, ReadError> {
    let [row, column, colour] = line.words()[..] else {
        return Err(line.error(ListProblem::NotAClue));
    };
    let Some(Some(is_black)) = mark(colour.text()) else {
        return Err(colour.error(ListProblem::Colour(colour.text().to_owned())));
    };
    let cell = Cell::new(read_index(row)?, read_index(column)?);
    Ok(Clue { cell, circle: Circle::from_mark(is_black), place: line.whole() })
}

/// A row or a column, which the list counts from one.
fn read_index(word: Word<'_>) -> Result<usize, ReadError> {
    word.number()?.checked_sub(1).ok_or_else(|| word.error(ListProblem::Zero))
}

/// The size is left out where it can be, so that the paper's program can read the file.
pub(super) fn write(puzzle: &Puzzle) -> String {
    let size = puzzle.size();
    let mut list = format!("{}\n", puzzle.clues.iter().count());
    for clue in puzzle.clues.iter() {
        let cell = size.cell(clue.site);
        list += &format!("{} {} {}\n", cell.row + 1, cell.column + 1, u8::from(clue.value));
    }
    let is_understood = size == Size::square(USUAL_SIDES[0])
        && list.parse::<Puzzle>().is_ok_and(|read| read == *puzzle);
    if is_understood {
        list
    } else {
        format!("{} rows {} columns\n{list}", size.rows, size.columns)
    }
}
