//! Reading and writing puzzles and answers.

mod card;
mod picture;

use std::fmt;
use std::ops::Range;

use puzzle_kit::draw::Sketch;
use puzzle_kit::text::{Document, Format, ReadError, ReadOptions, Reading, TextLine, WriteError};
use puzzle_kit::{Answer, Cell, Fault, Mark, Marks, Text};

use crate::pieces::{BOARD, Piece, Placement, SIDE, SITES};
use crate::puzzle::{Puzzle, Violation};

impl Text for Puzzle {
    const FORMATS: &'static [Format] = &[Format::Native, Format::Grid];

    fn readings(
        document: &Document,
        options: &ReadOptions,
    ) -> Result<Vec<Reading<Self>>, ReadError> {
        document
            .lines()
            .first()
            .map_or(Ok(()), |line| options.confirm_size(BOARD, line.whole()))?;
        let puzzle = if let Some(sketch) = Sketch::find(document, BOARD)? {
            picture::read(sketch.cells())?
        } else if picture::is_picture(document) {
            picture::read(picture::table(document)?.cells())?
        } else {
            card::read(document)?
        };
        Ok(vec![Reading::certain(puzzle)])
    }

    fn answer_in(&self, document: &Document) -> Result<Answer<Violation>, ReadError> {
        let shapes: Vec<_> = document
            .content()
            .filter_map(TextLine::numbers)
            .filter(|numbers| numbers.len() == 4)
            .collect();
        let pieces: Vec<_> = if let Some(sketch) = Sketch::find(document, BOARD)? {
            picture::shapes(sketch.cells()).into_iter().map(picture::Shape::piece_or_slip).collect()
        } else if shapes.is_empty() {
            picture::shapes(picture::table(document)?.cells())
                .into_iter()
                .map(picture::Shape::piece_or_slip)
                .collect()
        } else {
            document
                .content()
                .filter(|line| line.words()[0].as_number().is_some())
                .map(listed_piece)
                .collect::<Result<_, _>>()?
        };
        let mut marks = Marks::open(SITES);
        marks.extend(pieces.iter().flatten().map(|placement| Mark::new(placement.site(), true)));
        Ok(Answer::new(marks, pieces.into_iter().filter_map(Result::err).collect()))
    }

    fn write(&self, format: Format) -> Result<String, WriteError> {
        match format {
            Format::Native => Ok(self.to_string()),
            Format::Grid => Ok(picture::write(self)),
            _ => Err(WriteError::Unsupported(format)),
        }
    }

    fn first_list(lines: &[TextLine]) -> Option<Range<usize>> {
        card::extent(lines)
    }
}

#[derive(Debug, thiserror::Error)]
#[error("a piece is four numbers: x, y, width and height")]
struct NotAPiece;

fn listed_piece(line: &TextLine) -> Result<Result<Placement, Fault<Violation>>, ReadError> {
    let Some(&[x, y, width, height]) = line.numbers().as_deref() else {
        return Err(line.error(NotAPiece));
    };
    let corner = Cell::new(SIDE - y.clamp(1, SIDE), x.clamp(1, SIDE) - 1);
    let violation = Piece::with_sides(width, height)
        .map_or(Violation::NoSuchPiece(corner), Violation::SticksOut);
    Ok(Placement::new(x, y, width, height).ok_or_else(|| Fault::new(violation, [corner])))
}

/// The native format: the paper's three lines for a card, and a picture for any other puzzle.
impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&card::write(self).unwrap_or_else(|| picture::write(self)))
    }
}

puzzle_kit::impl_from_str!(Puzzle);
