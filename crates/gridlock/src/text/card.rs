//! The paper's card: `x y h` or `x y v` for the 1x1, the 1x2 and the 1x3.

use std::ops::Range;

use puzzle_kit::text::{Document, ReadError, TextLine};

use crate::pieces::{CARD_PIECES, Piece, Placement, SIDE};
use crate::puzzle::Puzzle;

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
    let is_place = |line: &TextLine| match line.words()[..] {
        [x, y] | [x, y, _] => x.as_number().and(y.as_number()).is_some(),
        _ => false,
    };
    let before_picture = (0..lines.len())
        .take_while(|&index| is_place(&lines[index]) || !Document::begins_grid(&lines[index..]));
    let mut places = before_picture.filter(|&index| is_place(&lines[index]));
    Some(places.next()?..places.nth(CARD_PIECES - 2)? + 1)
}

pub(super) fn read(document: &Document) -> Result<Puzzle, ReadError> {
    let is_place = |line: &&TextLine| match line.words()[..] {
        [x, y, ..] => x.as_number().is_some() && y.as_number().is_some(),
        _ => false,
    };
    let has_digit = |line: &&TextLine| line.text().contains(|c: char| c.is_ascii_digit());
    let mut lines: Vec<_> =
        document.content().skip_while(|line| !is_place(line)).filter(has_digit).collect();
    if lines.len() < CARD_PIECES {
        // The first line may be a mistyped place, and not a title.
        let all: Vec<_> = document
            .content()
            .filter(|line| {
                line.words()[0].text().starts_with(|c: char| c.is_ascii_digit() || c == '-')
            })
            .collect();
        lines = if all.len() == CARD_PIECES { all } else { lines };
    }
    if lines.len() != CARD_PIECES {
        let problem = Problem::LineCount(lines.len());
        return Err(
            match lines.get(CARD_PIECES).or(lines.last()).copied().or(document.lines().first()) {
                Some(line) => line.error(problem),
                None => ReadError::new(problem),
            },
        );
    }
    let mut puzzle = Puzzle::new([]).map_err(ReadError::new)?;
    for (piece, line) in Piece::all().zip(lines) {
        puzzle.give(place(piece, line)?).map_err(|error| line.error(error))?;
    }
    Ok(puzzle)
}

fn place(piece: Piece, line: &TextLine) -> Result<Placement, ReadError> {
    let length = piece.sides().1;
    let (x, y, (width, height)) = match line.words()[..] {
        [x, y] if length == 1 => (x, y, (1, 1)),
        [x, y, way] if way.is_any(&["h", "horizontal"]) => (x, y, (length, 1)),
        [x, y, way] if way.is_any(&["v", "vertical"]) => (x, y, (1, length)),
        [_, _, way] => return Err(way.error(Problem::Direction(way.text().to_owned()))),
        _ => return Err(line.error(Problem::NotAPlace(piece))),
    };
    let [x, y] = [x, y].map(|word| {
        Some(word.number()?)
            .filter(|number| (1..=SIDE).contains(number))
            .ok_or_else(|| word.error(Problem::OffBoard))
    });
    Placement::new(x?, y?, width, height).ok_or_else(|| line.error(Problem::SticksOut(piece)))
}

/// `None` unless the puzzle gives just the pieces of a card.
pub(super) fn write(puzzle: &Puzzle) -> Option<String> {
    let line = |placement: Placement| {
        let [x, y, width, height] = placement.shape();
        format!("{x} {y} {}\n", if width < height { 'v' } else { 'h' })
    };
    puzzle
        .given()
        .map(Placement::piece)
        .eq(Piece::all().take(CARD_PIECES))
        .then(|| puzzle.given().map(line).collect())
}
