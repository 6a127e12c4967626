//! Other programs' formats: puzz.link, pzprv3 and Star Battle Notation.

use std::ops::Range;

use puzzle_kit::text::{
    Document, Format, Link, PzprFile, ReadError, ReadOptions, TextLine, Word, WriteError,
};
use puzzle_kit::{Rules, Size};

use super::grid::Regions;
use super::walls;
use crate::puzzle::Puzzle;

const LINK_NAME: &str = "starbattle";
const SBN_DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_";
const SBN_DIGIT_BITS: usize = 6;
const SBN_HEADER: usize = 4;

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error("`{0}` is not a digit of Star Battle Notation")]
    Digit(String),
    #[error("the code has {0} characters of walls, and its board needs {1}")]
    ShortCode(usize, usize),
}

pub(super) fn is_code(line: &TextLine) -> bool {
    sbn_header(line).is_some()
}

pub(super) fn first_pzprv3(lines: &[TextLine]) -> Option<Range<usize>> {
    /// The star count and the number of regions.
    const HEADER_LINES: usize = 2;
    PzprFile::extent(lines, HEADER_LINES, 1, ".#+")
}

/// The regions, if the document is in one of these formats.
pub(super) fn read(document: &Document) -> Result<Option<Regions<'_>>, ReadError> {
    let sbn = document.content().last().and_then(|line| Some((line.whole(), sbn_header(line)?)));
    if let Some(link) = Link::in_document(document, LINK_NAME)? {
        read_link(link).map(Some)
    } else if let Some(mut file) = PzprFile::in_document(document, LINK_NAME)? {
        read_pzprv3(&mut file).map(Some)
    } else {
        sbn.map(|(code, (side, stars))| read_sbn(code, side, stars)).transpose()
    }
}

fn from_walls(
    side: usize,
    stars: usize,
    walls: impl Iterator<Item = (walls::Border, bool)>,
    place: Word<'_>,
) -> Regions<'_> {
    Regions::new(
        side,
        Some(stars),
        walls::rooms(side, walls).iter().map(usize::to_string).collect(),
        place,
    )
}

fn read_link(mut link: Link<'_>) -> Result<Regions<'_>, ReadError> {
    let size = link.size()?;
    Puzzle::check_size(size).map_err(|error| link.query().error(error))?;
    let (side, stars) = (size.rows, link.number("star count")?);
    let [upright, level] = link.bits([side * (side - 1); 2])?;
    let walls = walls::upright(side).zip(upright).chain(walls::level(side).zip(level));
    Ok(Regions { caveats: link.caveats(), ..from_walls(side, stars, walls, link.query()) })
}

fn read_pzprv3<'a>(file: &mut PzprFile<'a>) -> Result<Regions<'a>, ReadError> {
    Puzzle::check_size(file.size()).map_err(|error| file.signature().error(error))?;
    let stars = file.number("star count")?;
    file.number("number of regions")?;
    let labels = file.cells()?.iter().map(|cell| cell.text().to_owned()).collect();
    Ok(Regions::new(file.size().rows, Some(stars), labels, file.signature()))
}

/// The player's marks in a pzprv3 file for a board of this size, if the document is one.
pub(super) fn pzprv3_marks(
    document: &Document,
    size: Size,
) -> Result<Option<Vec<Word<'_>>>, ReadError> {
    let Some(mut file) = PzprFile::in_document(document, LINK_NAME)? else { return Ok(None) };
    ReadOptions::new().size(size).confirm_size(file.size(), file.signature())?;
    read_pzprv3(&mut file)?;
    file.cells().map(Some)
}

fn sbn_value(digit: u8) -> Option<usize> {
    SBN_DIGITS.iter().position(|&known| known == digit)
}

fn sbn_length(side: usize) -> usize {
    (2 * side * (side - 1)).div_ceil(SBN_DIGIT_BITS)
}

/// The side and the stars. A row of a grid may start the same way, but is no longer than its side.
fn sbn_header(line: &TextLine) -> Option<(usize, usize)> {
    let code = line.whole().text().as_bytes();
    let &[rows, columns, stars @ b'1'..=b'9', b'W' | b'e', ..] = code else { return None };
    let side = sbn_value(rows).filter(|&side| rows == columns && side >= 4)?;
    let is_row = code.len() <= Puzzle::MAX_SIDE
        && code.len() < SBN_HEADER + sbn_length(side)
        && code.len() <= side.max(16);
    (!is_row && !code.contains(&b' ')).then_some((side, usize::from(stars - b'0')))
}

fn read_sbn(code: Word<'_>, side: usize, stars: usize) -> Result<Regions<'_>, ReadError> {
    Puzzle::check_size(Size::square(side)).map_err(|error| code.error(error))?;
    let mut bits = Vec::new();
    for digit in code.characters().skip(SBN_HEADER).take(sbn_length(side)) {
        let value = sbn_value(digit.text().as_bytes()[0])
            .ok_or_else(|| digit.error(Problem::Digit(digit.text().to_owned())))?;
        bits.extend((0..SBN_DIGIT_BITS).rev().map(|bit| value >> bit & 1 == 1));
    }
    let Some(padding) = bits.len().checked_sub(2 * side * (side - 1)) else {
        return Err(code.error(Problem::ShortCode(bits.len() / SBN_DIGIT_BITS, sbn_length(side))));
    };
    let borders = walls::upright(side).chain(walls::level_by_columns(side));
    Ok(from_walls(side, stars, borders.zip(bits.into_iter().skip(padding)), code))
}

pub(super) fn write(puzzle: &Puzzle, format: Format) -> Result<String, WriteError> {
    let (side, stars) = (puzzle.side(), puzzle.stars());
    match format {
        Format::PuzzLink | Format::Pzprv3 | Format::Sbn if !walls::are_enough_for(puzzle) => {
            Err(WriteError::CannotHold(format, "a region that is in several parts"))
        }
        Format::PuzzLink => {
            let runs =
                [walls::of(puzzle, walls::upright(side)), walls::of(puzzle, walls::level(side))];
            Ok(Link::write(LINK_NAME, puzzle.size(), &[stars], &[&runs[0], &runs[1]]))
        }
        Format::Sbn if side < 4 || stars > 9 => {
            Err(WriteError::CannotHold(format, "a board below 4x4, or over 9 stars"))
        }
        Format::Sbn => {
            let bits = walls::of(puzzle, walls::upright(side).chain(walls::level_by_columns(side)));
            let values = bits
                .rchunks(SBN_DIGIT_BITS)
                .rev()
                .map(|bits| bits.iter().fold(0, |value, &bit| value << 1 | usize::from(bit)));
            let digit = |value: usize| char::from(SBN_DIGITS[value]);
            Ok(format!("{0}{0}{stars}W{1}\n", digit(side), values.map(digit).collect::<String>()))
        }
        Format::Pzprv3 => {
            let row = |row: &[u8]| {
                row.iter().map(|region| format!("{region} ")).collect::<String>() + "\n"
            };
            let regions: String = puzzle.regions.chunks(side).map(row).collect();
            let marks = (". ".repeat(side) + "\n").repeat(side);
            Ok(format!("pzprv3\n{LINK_NAME}\n{side}\n{side}\n{stars}\n{side}\n{regions}{marks}"))
        }
        _ => Err(WriteError::Unsupported(format)),
    }
}
