//! The paper's card: `x y h` or `x y v` for the 1x1, the 1x2 and the 1x3.

use std::ops::Range;

use puzzle_kit::text::{Document, ReadError, TextLine, Word};

use crate::pieces::{CARD_PIECES, Piece, Placement, SIDE};
use crate::puzzle::Puzzle;

const HORIZONTAL: [&str; 2] = ["h", "horizontal"];
const VERTICAL: [&str; 2] = ["v", "vertical"];

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error(
        "a card has a line such as `5 1 v` for each of the 1x1, 1x2 and 1x3, and this one has {0}"
    )]
    LineCount(usize),
    #[error("expected x, y and then h or v for the {0}, such as `5 1 v`")]
    NotAPlace(Piece),
    #[error("`{0}` is not a direction: use h for horizontal or v for vertical")]
    Direction(String),
    #[error("x and y go from 1 to {SIDE}")]
    OffBoard,
    #[error("the {0} sticks out of the board")]
    SticksOut(Piece),
}

/// The first card among some lines, unless a picture comes before it.
pub(super) fn extent(lines: &[TextLine]) -> Option<Range<usize>> {
    let mut places = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        // A longer line of numbers may be a row of a picture.
        if begins_with_place(line) && line.words().len() <= 3 {
            places.push(index);
            if places.len() == CARD_PIECES {
                return Some(places[0]..index + 1);
            }
        } else if Document::begins_grid(&lines[index..]) {
            break;
        }
    }
    None
}

/// Whether the first two words could be x and y.
fn begins_with_place(line: &TextLine) -> bool {
    match line.words()[..] {
        [x, y, ..] => x.as_number().is_some() && y.as_number().is_some(),
        _ => false,
    }
}

/// Whether a line is x, y and a direction, and so can belong to nothing but a card.
pub(super) fn is_full_line(line: &TextLine) -> bool {
    let [_, _, way] = line.words()[..] else { return false };
    begins_with_place(line) && (way.is_any(&HORIZONTAL) || way.is_any(&VERTICAL))
}

pub(super) fn read(document: &Document) -> Result<Puzzle, ReadError> {
    let lines = lines_of_card(document);
    if lines.len() != CARD_PIECES {
        let problem = Problem::LineCount(lines.len());
        // The error points at the first line too many, or else at the last that there is.
        let culprit = lines.get(CARD_PIECES).or(lines.last()).copied();
        return Err(match culprit.or(document.lines().first()) {
            Some(line) => line.error(problem),
            None => ReadError::new(problem),
        });
    }
    let mut puzzle = Puzzle::BLANK;
    for (piece, line) in Piece::all().zip(lines) {
        puzzle.give(place(piece, line)?).map_err(|error| line.error(error))?;
    }
    Ok(puzzle)
}

/// The lines that are meant to place pieces, without the titles above and the remarks below.
fn lines_of_card(document: &Document) -> Vec<&TextLine> {
    let after_titles = document.content().skip_while(|line| !begins_with_place(line));
    let lines: Vec<_> = after_titles.filter(|line| has_digit(line)).collect();
    if lines.len() < CARD_PIECES {
        // The first line may be a mistyped place, and not a title.
        let numeric: Vec<_> = document.content().filter(|line| begins_like_number(line)).collect();
        if numeric.len() == CARD_PIECES {
            return numeric;
        }
    }
    lines
}

fn has_digit(line: &TextLine) -> bool {
    line.text().contains(|c: char| c.is_ascii_digit())
}

fn begins_like_number(line: &TextLine) -> bool {
    line.words()[0].text().starts_with(|c: char| c.is_ascii_digit() || c == '-')
}

/// Where a line puts its piece.
fn place(piece: Piece, line: &TextLine) -> Result<Placement, ReadError> {
    let (x, y, is_standing) = match line.words()[..] {
        [x, y] if piece.is_square() => (x, y, false),
        [x, y, way] if way.is_any(&HORIZONTAL) => (x, y, false),
        [x, y, way] if way.is_any(&VERTICAL) => (x, y, true),
        [_, _, way] => return Err(way.error(Problem::Direction(way.text().to_owned()))),
        _ => return Err(line.error(Problem::NotAPlace(piece))),
    };
    let (width, height) = piece.extent(is_standing);
    Placement::new(coordinate(x)?, coordinate(y)?, width, height)
        .ok_or_else(|| line.error(Problem::SticksOut(piece)))
}

fn coordinate(word: Word<'_>) -> Result<usize, ReadError> {
    match word.number()? {
        number @ 1..=SIDE => Ok(number),
        _ => Err(word.error(Problem::OffBoard)),
    }
}

/// `None` unless the puzzle gives just the pieces of a card.
pub(super) fn write(puzzle: &Puzzle) -> Option<String> {
    let is_card = puzzle.given().map(Placement::piece).eq(Piece::all().take(CARD_PIECES));
    if !is_card {
        return None;
    }
    let mut text = String::new();
    for placement in puzzle.given() {
        let [x, y, width, height] = placement.shape();
        let way = if width < height { 'v' } else { 'h' };
        text += &format!("{x} {y} {way}\n");
    }
    Some(text)
}
