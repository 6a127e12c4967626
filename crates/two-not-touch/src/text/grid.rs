//! A grid of region labels: typed, on one line, or as a printed board.

use std::collections::HashSet;

use puzzle_kit::draw::Sketch;
use puzzle_kit::text::{Caveat, Document, ReadError, ReadOptions, Reading, Table, TextLine, Word};
use puzzle_kit::{Cell, Size};

use super::{stars, walls};
use crate::puzzle::{Puzzle, PuzzleError};

/// What other programs write for a cell that is no part of the board.
const HOLES: [&str; 8] = ["@", "#", ".", "-", "_", "-1", "*", "?"];

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error("no grid of regions was found")]
    NoGrid,
    #[error("this cell has no region; a board with holes is not read")]
    EmptyCell,
    #[error("{1}: `{0}` seems to mark a hole with no region, and a board with holes is not read")]
    Hole(String, PuzzleError),
    #[error("{1}; {0}")]
    Because(Caveat, PuzzleError),
}

/// What every format comes down to.
pub(super) struct Regions<'a> {
    pub(super) side: usize,
    pub(super) stars: Option<usize>,
    pub(super) labels: Vec<String>,
    /// Where to point if they are no puzzle.
    pub(super) place: Word<'a>,
    pub(super) caveats: Vec<Caveat>,
}

impl<'a> Regions<'a> {
    pub(super) fn new(
        side: usize,
        stars: Option<usize>,
        labels: Vec<String>,
        place: Word<'a>,
    ) -> Self {
        Self { side, stars, labels, place, caveats: Vec::new() }
    }

    pub(super) fn in_grid(document: &'a Document) -> Result<Self, ReadError> {
        if let Some(sketch) = Sketch::of_any_size(document)? {
            return Self::in_sketch(&sketch, document);
        }
        let mut content = document.content();
        if let Some((line, (numbers, cells))) =
            content.find_map(|line| Some((line, prefixed(line)?)))
        {
            let side = cells.len().isqrt();
            let stars = stars::in_header(&numbers, side, line)?;
            return Ok(Self::new(side, stars, labels(&cells, side), line.whole()));
        }
        let table = Table::find_square(document);
        let size = table.size()?;
        Puzzle::check_size(size).map_err(|error| table.error(error))?;
        let cells: Vec<Word<'_>> = table.cells().map(|(_, word)| word).collect();
        if let Some(empty) = cells.iter().find(|word| word.text().is_empty()) {
            return Err(empty.error(Problem::EmptyCell));
        }
        let stars = stars::stated(document, table.notes(), size.rows)?;
        if size.area() == 1 && stars.is_none() {
            return Err(table.error(Problem::NoGrid));
        }
        Ok(Self::new(size.rows, stars, labels(&cells, size.rows), table.rows()[0].line().whole()))
    }

    /// The letters say which parts are one region. Once there are marks, the walls must do.
    fn in_sketch(sketch: &Sketch<'a>, document: &Document) -> Result<Self, ReadError> {
        let (size, place) = (sketch.size(), sketch.corner());
        Puzzle::check_size(size).map_err(|error| place.error(error))?;
        let mut labels: Vec<String> =
            sketch.cells().map(|(_, word)| word.text().to_owned()).collect();
        let is_wall =
            |(a, b): (Cell, Cell)| sketch.between(a, b).is_some_and(|glyph| glyph.text() != " ");
        let agrees = |(a, b): (Cell, Cell)| {
            is_wall((a, b)) == (labels[size.index(a)] != labels[size.index(b)])
        };
        if !size.edges().all(agrees) {
            let rooms =
                walls::rooms(size.rows, size.edges().map(|border| (border, is_wall(border))));
            labels = rooms.iter().map(usize::to_string).collect();
        }
        Ok(Self::new(size.rows, stars::stated(document, &[], size.rows)?, labels, place))
    }

    pub(super) fn readings(self, options: &ReadOptions) -> Result<Vec<Reading<Puzzle>>, ReadError> {
        options.confirm_size(Size::square(self.side), self.place)?;
        let stars = options.given_stars().or(self.stars);
        let readings = Puzzle::with_likely_stars(self.side, &self.labels, stars)
            .map_err(|error| self.explain(error))?;
        Ok(readings.into_iter().map(|reading| reading.with_caveats(self.caveats.clone())).collect())
    }

    fn explain(&self, error: PuzzleError) -> ReadError {
        let has_one_too_many = distinct(&self.labels) == self.side + 1;
        let hole =
            self.labels.iter().find(|label| has_one_too_many && HOLES.contains(&label.as_str()));
        match (self.caveats.first(), hole) {
            (Some(&caveat), _) => self.place.error(Problem::Because(caveat, error)),
            (_, Some(hole)) => self.place.error(Problem::Hole(hole.clone(), error)),
            _ => self.place.error(error),
        }
    }
}

/// Large boards may need both cases; on others a stray case is a slip of the finger.
fn labels(cells: &[Word<'_>], side: usize) -> Vec<String> {
    let labels: Vec<String> = cells.iter().map(|word| word.text().to_owned()).collect();
    let folded: Vec<String> = labels.iter().map(|label| label.to_uppercase()).collect();
    if distinct(&labels) != side || distinct(&folded) == side { folded } else { labels }
}

fn distinct<T: Eq + std::hash::Hash>(labels: impl IntoIterator<Item = T>) -> usize {
    labels.into_iter().collect::<HashSet<_>>().len()
}

/// Whether some cells fill a square, and have as many regions as it has rows.
fn are_a_grid(cells: &[Word<'_>]) -> bool {
    let side = cells.len().isqrt();
    side >= 4 && side * side == cells.len() && distinct(cells.iter().map(Word::text)) == side
}

/// Whether a line is a whole grid, and could not be a row of a larger one.
pub(super) fn is_whole_grid(line: &TextLine) -> bool {
    let mut cells = line.words();
    if let [word] = cells[..] {
        cells = word.characters().collect();
    }
    (cells.len() > Puzzle::MAX_SIDE && are_a_grid(&cells)) || prefixed(line).is_some()
}

/// The numbers and the cells of a line such as `2*1,1,2,…` or `10x2.AAB…`.
fn prefixed(line: &TextLine) -> Option<(Vec<usize>, Vec<Word<'_>>)> {
    /// The longest prefix is `10x10x2`.
    const MOST_NUMBERS: usize = 3;
    const MARKS: [char; 8] = ['*', '.', ':', ';', '|', ' ', 'x', ','];
    let pieces: Vec<Word<'_>> =
        line.whole().split(&MARKS).filter(|piece| !piece.text().is_empty()).collect();
    for count in 1..=MOST_NUMBERS {
        let numbers: Vec<usize> =
            pieces.get(..count)?.iter().map(Word::as_number).collect::<Option<_>>()?;
        let body = line.after(pieces[count - 1]);
        let (mark, body) = (body.text().chars().next()?, line.after(body.characters().next()?));
        let mut cells: Vec<Word<'_>> =
            body.split(&[',', ' ', '|', '/']).filter(|cell| !cell.text().is_empty()).collect();
        if !are_a_grid(&cells) {
            cells = cells.into_iter().flat_map(Word::characters).collect();
        }
        // A labelled row of a large grid could pass for a small one.
        let is_no_row = cells.len() > Puzzle::MAX_SIDE || mark == '*' || count > 1 && mark == '.';
        if is_no_row && are_a_grid(&cells) {
            return Some((numbers, cells));
        }
    }
    None
}
