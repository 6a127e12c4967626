//! Other programs' formats: puzz.link, pzprv3 and Star Battle Notation.

use puzzle_kit::text::{Document, Format, Link, ReadError, TextLine, Word, WriteError};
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
    #[error("this pzprv3 file is for `{0}`, and not for `starbattle`")]
    OtherPuzzle(String),
    #[error("the pzprv3 file ends before its {0}")]
    ShortFile(&'static str),
    #[error("this row has {0} cells, and the header says {1}")]
    RowLength(usize, usize),
    #[error("`{0}` is not a digit of Star Battle Notation")]
    Digit(String),
    #[error("the code has {0} characters of walls, and its board needs {1}")]
    ShortCode(usize, usize),
}

pub(super) fn is_code(line: &TextLine) -> bool {
    line.whole().text().starts_with("pzprv3") && line.text().contains('/')
        || sbn_header(line).is_some()
}

/// The regions, if the document is in one of these formats.
pub(super) fn read(document: &Document) -> Result<Option<Regions<'_>>, ReadError> {
    let sbn = document.content().last().and_then(|line| Some((line.whole(), sbn_header(line)?)));
    if let Some(link) = Link::in_document(document, LINK_NAME)? {
        read_link(link).map(Some)
    } else if let Some(start) =
        document.lines().iter().position(|line| line.whole().text().starts_with("pzprv3"))
    {
        read_pzprv3(&document.lines()[start..]).map(Some)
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
    Regions {
        side,
        stars: Some(stars),
        labels: walls::rooms(side, walls).iter().map(usize::to_string).collect(),
        place,
    }
}

fn read_link(mut link: Link<'_>) -> Result<Regions<'_>, ReadError> {
    let size = link.size()?;
    Puzzle::check_size(size).map_err(|error| link.query().error(error))?;
    let (side, stars) = (size.rows, link.number("star count")?);
    let [upright, level] = link.bits([side * (side - 1); 2])?;
    Ok(from_walls(
        side,
        stars,
        walls::upright(side).zip(upright).chain(walls::level(side).zip(level)),
        link.query(),
    ))
}

fn read_pzprv3(lines: &[TextLine]) -> Result<Regions<'_>, ReadError> {
    let place = lines[0].whole();
    let mut pieces = lines.iter().flat_map(|line| line.whole().split(&['/'])).skip(1);
    let mut next = |what| pieces.next().ok_or_else(|| place.error(Problem::ShortFile(what)));
    let name = next("puzzle's name")?;
    if !name.is_any(&[LINK_NAME]) {
        return Err(name.error(Problem::OtherPuzzle(name.text().to_owned())));
    }
    let size = Size::new(next("rows")?.number()?, next("columns")?.number()?);
    Puzzle::check_size(size).map_err(|error| place.error(error))?;
    let stars = Some(next("star count")?.number()?);
    next("number of regions")?.number()?;
    let mut labels = Vec::new();
    for _ in 0..size.rows {
        let row = next("last row")?;
        let cells: Vec<_> = row.text().split_whitespace().map(str::to_owned).collect();
        if cells.len() != size.columns {
            return Err(row.error(Problem::RowLength(cells.len(), size.columns)));
        }
        labels.extend(cells);
    }
    Ok(Regions { side: size.rows, stars, labels, place })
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
        Format::PuzzLink | Format::Sbn if !walls::are_enough_for(puzzle) => {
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
