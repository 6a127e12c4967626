//! A grid of region labels: typed, on one line, or as a printed board.

use std::collections::HashSet;

use puzzle_kit::Size;
use puzzle_kit::draw::Sketch;
use puzzle_kit::text::{Caveat, Document, ReadError, ReadOptions, Reading, Table, TextLine, Word};

use super::stars;
use super::walls::{self, Border};
use crate::STARS;
use crate::puzzle::{Puzzle, PuzzleError};

/// What other programs write for a cell that is no part of the board.
const HOLES: [&str; 8] = ["@", "#", ".", "-", "_", "-1", "*", "?"];
/// The smallest side of a grid that is looked for within one line.
const SMALLEST_SIDE_ON_A_LINE: usize = 4;

#[derive(Debug, thiserror::Error)]
enum GridProblem {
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

    /// The rooms that some walls make.
    pub(super) fn within_walls(
        side: usize,
        stars: usize,
        walls: impl Iterator<Item = (Border, bool)>,
        place: Word<'a>,
    ) -> Self {
        Self::new(side, Some(stars), room_labels(side, walls), place)
    }

    /// The regions of a printed board, or else of a grid on one line, or else of a typed grid.
    pub(super) fn in_grid(document: &'a Document) -> Result<Self, ReadError> {
        if let Some(sketch) = Sketch::of_any_size(document)? {
            return Self::in_sketch(&sketch, document);
        }
        for line in document.content() {
            if let Some(Prefixed { numbers, cells }) = prefixed(line) {
                let side = cells.len().isqrt();
                let stars = stars::in_header(&numbers, side, line)?;
                return Ok(Self::new(side, stars, labels(&cells, side), line.whole()));
            }
        }
        Self::in_table(document)
    }

    fn in_table(document: &'a Document) -> Result<Self, ReadError> {
        let table = Table::find_square(document);
        let size = table.size()?;
        Puzzle::check_size(size).map_err(|error| table.error(error))?;
        let cells: Vec<Word<'_>> = table.cells().map(|(_, word)| word).collect();
        if let Some(empty) = cells.iter().find(|word| word.text().is_empty()) {
            return Err(empty.error(GridProblem::EmptyCell));
        }
        let stars = stars::stated(document, table.notes(), size.rows)?;
        // Any lone word would pass for a 1x1 board.
        if size.area() == 1 && stars.is_none() {
            return Err(table.error(GridProblem::NoGrid));
        }
        Ok(Self::new(size.rows, stars, labels(&cells, size.rows), table.rows()[0].line().whole()))
    }

    /// The letters say which parts are one region. Once there are marks, the walls must do.
    fn in_sketch(sketch: &Sketch<'a>, document: &Document) -> Result<Self, ReadError> {
        let (size, place) = (sketch.size(), sketch.corner());
        Puzzle::check_size(size).map_err(|error| place.error(error))?;
        let mut labels: Vec<String> =
            sketch.cells().map(|(_, word)| word.text().to_owned()).collect();
        let walls = size.edges().map(|border| (border, has_wall(sketch, border)));
        let labels_agree = walls
            .clone()
            .all(|((a, b), is_wall)| is_wall == (labels[size.index(a)] != labels[size.index(b)]));
        if !labels_agree {
            labels = room_labels(size.rows, walls);
        }
        Ok(Self::new(size.rows, stars::stated(document, &[], size.rows)?, labels, place))
    }

    pub(super) fn readings(self, options: &ReadOptions) -> Result<Vec<Reading<Puzzle>>, ReadError> {
        options.confirm_size(Size::square(self.side), self.place)?;
        let stars = options.given(STARS).or(self.stars);
        let readings = Puzzle::with_likely_stars(self.side, &self.labels, stars)
            .map_err(|error| self.explain(error))?;
        Ok(readings.into_iter().map(|reading| reading.with_caveats(self.caveats.clone())).collect())
    }

    /// An error, with its likely cause if one can be seen.
    fn explain(&self, error: PuzzleError) -> ReadError {
        if let Some(&caveat) = self.caveats.first() {
            return self.place.error(GridProblem::Because(caveat, error));
        }
        let has_one_too_many = distinct(&self.labels) == self.side + 1;
        if has_one_too_many
            && let Some(hole) = self.labels.iter().find(|label| HOLES.contains(&label.as_str()))
        {
            return self.place.error(GridProblem::Hole(hole.clone(), error));
        }
        self.place.error(error)
    }
}

fn has_wall(sketch: &Sketch<'_>, (a, b): Border) -> bool {
    sketch.between(a, b).is_some_and(|glyph| glyph.text() != " ")
}

fn room_labels(side: usize, walls: impl Iterator<Item = (Border, bool)>) -> Vec<String> {
    walls::rooms(side, walls).iter().map(usize::to_string).collect()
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
    side >= SMALLEST_SIDE_ON_A_LINE
        && side * side == cells.len()
        && distinct(cells.iter().map(Word::text)) == side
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
struct Prefixed<'a> {
    numbers: Vec<usize>,
    cells: Vec<Word<'a>>,
}

/// Takes one number for the prefix, then two, then three, until what follows them is a grid.
fn prefixed(line: &TextLine) -> Option<Prefixed<'_>> {
    /// The longest prefix is `10x10x2`.
    const MOST_NUMBERS: usize = 3;
    /// What may follow a number of the prefix.
    const MARKS: [char; 8] = ['*', '.', ':', ';', '|', ' ', 'x', ','];
    let pieces: Vec<Word<'_>> =
        line.whole().split(&MARKS).filter(|piece| !piece.text().is_empty()).collect();
    for count in 1..=MOST_NUMBERS {
        let numbers: Vec<usize> =
            pieces.get(..count)?.iter().map(Word::as_number).collect::<Option<_>>()?;
        let rest = line.after(pieces[count - 1]);
        let mark = rest.text().chars().next()?;
        let body = line.after(rest.characters().next()?);
        let mut cells: Vec<Word<'_>> =
            body.split(&[',', ' ', '|', '/']).filter(|cell| !cell.text().is_empty()).collect();
        // If the pieces are not the cells, they may be rows of one character a cell.
        if !are_a_grid(&cells) {
            cells = cells.into_iter().flat_map(Word::characters).collect();
        }
        // A labelled row of a large grid could pass for a small one.
        let is_no_row = cells.len() > Puzzle::MAX_SIDE || mark == '*' || (count > 1 && mark == '.');
        if is_no_row && are_a_grid(&cells) {
            return Some(Prefixed { numbers, cells });
        }
    }
    None
}
