//! Star Battle Notation: a header such as `AA2W`, then the walls as one number in base 64.

use puzzle_kit::Size;
use puzzle_kit::text::{Format, ReadError, TextLine, Word, WriteError};

use super::grid::Regions;
use super::walls::{self, Border};
use crate::puzzle::{Puzzle, REGION_NAMES};

const DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_";
const DIGIT_BITS: usize = 6;
/// The characters of the header: the rows, the columns, the stars and a flag.
const HEADER_LENGTH: usize = 4;
/// No smaller board is read or written as a code.
const SMALLEST_SIDE: usize = 4;
/// The header has one decimal digit for the stars.
const MOST_STARS: usize = 9;
/// A line too short for its header is taken for a row of a grid, and not for a broken code, up to
/// this many characters or the header's side.
const LONGEST_LIKELY_ROW: usize = 16;

#[derive(Debug, thiserror::Error)]
enum CodeProblem {
    #[error("`{0}` is not a digit of Star Battle Notation")]
    Digit(String),
    #[error("the code has {0} characters of walls, and its board needs {1}")]
    ShortCode(usize, usize),
}

/// What the start of a code says.
#[derive(Clone, Copy)]
pub(super) struct Header {
    side: usize,
    stars: usize,
}

impl Header {
    /// `None` if the line is no code.
    pub(super) fn of(line: &TextLine) -> Option<Self> {
        let code = line.whole().text().as_bytes();
        let &[rows, columns, stars @ b'1'..=b'9', b'W' | b'e', ..] = code else { return None };
        let side = value_of(rows)?;
        if rows != columns || side < SMALLEST_SIDE || code.contains(&b' ') {
            return None;
        }
        // A row of a grid may start the same way, but is short.
        let is_short_row = code.len() <= Puzzle::MAX_SIDE
            && code.len() < HEADER_LENGTH + digit_count(side)
            && code.len() <= side.max(LONGEST_LIKELY_ROW);
        if is_short_row || is_row_of_names(code) {
            return None;
        }
        Some(Self { side, stars: usize::from(stars - b'0') })
    }
}

/// Whether a line has only the names that a board of its width is written with. Those of a large
/// board run on from the letters into the digits, so a row may begin `444W`.
fn is_row_of_names(line: &[u8]) -> bool {
    let Some(names) = REGION_NAMES.get(..line.len()) else { return false };
    line.iter().all(|name| names.contains(name))
}

fn value_of(digit: u8) -> Option<usize> {
    DIGITS.iter().position(|&known| known == digit)
}

/// The borders, in the order of their bits.
fn borders(side: usize) -> impl Iterator<Item = Border> {
    walls::upright(side).chain(walls::level_by_columns(side))
}

fn border_count(side: usize) -> usize {
    2 * side * (side - 1)
}

fn digit_count(side: usize) -> usize {
    border_count(side).div_ceil(DIGIT_BITS)
}

pub(super) fn read(
    code: Word<'_>,
    Header { side, stars }: Header,
) -> Result<Regions<'_>, ReadError> {
    Puzzle::check_size(Size::square(side)).map_err(|error| code.error(error))?;
    let mut bits = Vec::new();
    for digit in code.characters().skip(HEADER_LENGTH).take(digit_count(side)) {
        let Some(value) = value_of(digit.text().as_bytes()[0]) else {
            return Err(digit.error(CodeProblem::Digit(digit.text().to_owned())));
        };
        for bit in (0..DIGIT_BITS).rev() {
            bits.push(value >> bit & 1 == 1);
        }
    }
    // The bits to spare are at the front.
    let Some(padding) = bits.len().checked_sub(border_count(side)) else {
        return Err(code.error(CodeProblem::ShortCode(bits.len() / DIGIT_BITS, digit_count(side))));
    };
    let walls = borders(side).zip(bits.into_iter().skip(padding));
    Ok(Regions::within_walls(side, stars, walls, code))
}

pub(super) fn write(puzzle: &Puzzle) -> Result<String, WriteError> {
    let (side, stars) = (puzzle.side(), puzzle.stars());
    if side < SMALLEST_SIDE || stars > MOST_STARS {
        return Err(WriteError::CannotHold(Format::Sbn, "a board below 4x4, or over 9 stars"));
    }
    let side_digit = char::from(DIGITS[side]);
    let mut code = format!("{side_digit}{side_digit}{stars}W");
    // The digits are cut from the end, so that only the first can be short of bits.
    for bits in walls::of(puzzle, borders(side)).rchunks(DIGIT_BITS).rev() {
        let mut value = 0;
        for &bit in bits {
            value = 2 * value + usize::from(bit);
        }
        code.push(char::from(DIGITS[value]));
    }
    Ok(code + "\n")
}
