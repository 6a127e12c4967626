//! Reading and writing puzzles and answers.

mod codes;
mod grid;
mod stars;
mod walls;

use std::fmt;
use std::ops::Range;

use puzzle_kit::draw::Sketch;
use puzzle_kit::phrase::counted;
use puzzle_kit::text::{
    Document, Format, ReadError, ReadOptions, Reading, Table, TextLine, Word, WriteError,
};
use puzzle_kit::{Answer, Marks, Rules, Text};

use self::grid::Regions;
use crate::puzzle::{Puzzle, Violation, region_name};

#[derive(Debug, thiserror::Error)]
#[error("`{0}` is not a mark: use * for a star, x for an empty cell and . for an open one")]
struct UnknownMark(String);

impl Text for Puzzle {
    const FORMATS: &'static [Format] =
        &[Format::Native, Format::PuzzLink, Format::Pzprv3, Format::Sbn];

    fn readings(
        document: &Document,
        options: &ReadOptions,
    ) -> Result<Vec<Reading<Self>>, ReadError> {
        match codes::read(document)? {
            Some(regions) => regions,
            None => Regions::in_grid(document)?,
        }
        .readings(options)
    }

    fn answer_in(&self, document: &Document) -> Result<Answer<Violation>, ReadError> {
        let mark = |text: &str| match &*text.to_lowercase() {
            "*" | "★" | "☆" | "⭐" | "#" | "1" | "q" | "s" => Some(Some(true)),
            "x" | "×" | "·" | "+" | "0" => Some(Some(false)),
            "." | "-" | "_" | "?" | "" => Some(None),
            _ => None,
        };
        let marks: Marks = if let Some(sketch) = Sketch::find(document, self.size())? {
            // An open cell shows its region's letter.
            let is_name = |cell, text: &str| {
                self.region(cell).is_some_and(|region| text.starts_with(region_name(region)))
            };
            sketch
                .cells()
                .map(|(cell, word)| {
                    mark(word.text()).flatten().filter(|_| !is_name(cell, word.text()))
                })
                .collect()
        } else {
            let cells: Vec<Word<'_>> = match codes::pzprv3_marks(document, self.size())? {
                Some(cells) => cells,
                None => {
                    let table = Table::find(document, |text| mark(text).is_some());
                    table.fitted(self.size())?.cells().map(|(_, word)| word).collect()
                }
            };
            let unknown = |word: &Word<'_>| word.error(UnknownMark(word.text().into()));
            let marks = cells.iter().map(|word| mark(word.text()).ok_or_else(|| unknown(word)));
            let marks: Marks = marks.collect::<Result<_, _>>()?;
            if self.has_x_for_star(&cells) {
                cells.iter().map(|word| word.is_any(&["x"]).then_some(true)).collect()
            } else {
                marks
            }
        };
        Ok(marks.into())
    }

    fn write(&self, format: Format) -> Result<String, WriteError> {
        match format {
            Format::Native => Ok(self.to_string()),
            _ => codes::write(self, format),
        }
    }

    fn is_code(line: &TextLine) -> bool {
        codes::is_code(line) || grid::is_whole_grid(line)
    }

    fn first_list(lines: &[TextLine]) -> Option<Range<usize>> {
        codes::first_pzprv3(lines)
    }
}

impl Puzzle {
    /// Whether a grid has `x` and one other mark, with as many `x` in each row as it needs stars.
    /// Crossed-out cells never fall so in most of the columns too.
    fn has_x_for_star(&self, cells: &[Word<'_>]) -> bool {
        let (side, is_x) = (self.side(), |word: &Word<'_>| word.is_any(&["x"]));
        let is_right = |line: &mut dyn Iterator<Item = &Word<'_>>| {
            line.filter(|word| is_x(word)).count() == self.stars()
        };
        let columns =
            (0..side).filter(|&column| is_right(&mut cells.iter().skip(column).step_by(side)));
        cells.iter().all(|word| is_x(word) || word.is_any(&[".", "-", "_", "·", "0", ""]))
            && cells.chunks(side).all(|row| is_right(&mut row.iter()))
            && 2 * columns.count() > side
    }
}

/// The native format: the star count, then a row of region letters a line.
impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters = self.size().lines_of(|cell| self.region(cell).map_or('?', region_name));
        write!(f, "{}\n{letters}", counted(self.stars(), "star"))
    }
}

puzzle_kit::impl_from_str!(Puzzle);
