//! Answers: a printed board, a picture, or a line `x y width height` for each piece.

use puzzle_kit::draw::Sketch;
use puzzle_kit::text::{Document, ReadError, TextLine};
use puzzle_kit::{Answer, Cell, Fault, Marks};

use super::picture::{self, Patch};
use crate::pieces::{BOARD, Piece, Placement, SIDE, SITES};
use crate::puzzle::Violation;

#[derive(Debug, thiserror::Error)]
#[error("a piece is four numbers: x, y, width and height")]
struct NotFourNumbers;

/// What the player meant for a piece. If it is none, that is a slip in the answer, and no reason
/// to refuse the text.
type Attempt = Result<Placement, Fault<Violation>>;

pub(super) fn read(document: &Document) -> Result<Answer<Violation>, ReadError> {
    let mut marks = Marks::open(SITES);
    let mut slips = Vec::new();
    for attempt in attempts(document)? {
        match attempt {
            Ok(placement) => marks.set(placement.site(), Some(true)),
            Err(slip) => slips.push(slip),
        }
    }
    Ok(Answer::new(marks, slips))
}

fn attempts(document: &Document) -> Result<Vec<Attempt>, ReadError> {
    if let Some(sketch) = Sketch::find(document, BOARD)? {
        return Ok(picture::patches(sketch.cells()).into_iter().map(drawn_piece).collect());
    }
    if !document.content().any(|line| four_numbers(line).is_some()) {
        let table = picture::table(document)?;
        return Ok(picture::patches(table.cells()).into_iter().map(drawn_piece).collect());
    }
    let mut attempts = Vec::new();
    for line in document.content() {
        // A line that begins with anything but a number is a title or a remark.
        if line.words()[0].as_number().is_some() {
            let shape = four_numbers(line).ok_or_else(|| line.error(NotFourNumbers))?;
            attempts.push(listed_piece(shape));
        }
    }
    Ok(attempts)
}

fn four_numbers(line: &TextLine) -> Option<[usize; 4]> {
    line.numbers()?.try_into().ok()
}

fn drawn_piece(patch: Patch<'_>) -> Attempt {
    match patch.placement() {
        Some(placement) => Ok(placement),
        None => Err(Fault::new(Violation::NoSuchPiece(patch.cells[0]), patch.cells)),
    }
}

fn listed_piece([x, y, width, height]: [usize; 4]) -> Attempt {
    if let Some(placement) = Placement::new(x, y, width, height) {
        return Ok(placement);
    }
    // The slip is shown at the cell of the board that is nearest to the piece's corner.
    let corner = Cell::new(SIDE - y.clamp(1, SIDE), x.clamp(1, SIDE) - 1);
    let violation = match Piece::with_sides(width, height) {
        Some(piece) => Violation::SticksOut(piece),
        None => Violation::NoSuchPiece(corner),
    };
    Err(Fault::new(violation, [corner]))
}
