//! A grid of region labels, under an optional header.

use std::collections::HashSet;

use puzzle_kit::Size;
use puzzle_kit::text::{Document, ReadError, ReadOptions, Reading, Table, TextLine, Word};

use crate::puzzle::Puzzle;

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error("no grid of regions was found")]
    NoGrid,
    #[error("this cell has no region")]
    EmptyCell,
    #[error("the header says {0}, and the grid is {1}")]
    HeaderSize(Size, Size),
    #[error("the header should give the size and then the stars, such as `10 10 2`")]
    Header,
    #[error("the star count is given twice, as {0} and as {1}")]
    TwoCounts(usize, usize),
}

/// What every format comes down to.
pub(super) struct Regions<'a> {
    pub(super) side: usize,
    pub(super) stars: Option<usize>,
    pub(super) labels: Vec<String>,
    /// Where to point if they are no puzzle.
    pub(super) place: Word<'a>,
}

impl<'a> Regions<'a> {
    pub(super) fn in_grid(document: &'a Document) -> Result<Self, ReadError> {
        let table = Table::find_square(document);
        let size = table.size()?;
        Puzzle::check_size(size).map_err(|error| table.error(error))?;
        if let Some((_, empty)) = table.cells().find(|(_, word)| word.text().is_empty()) {
            return Err(empty.error(Problem::EmptyCell));
        }
        // Large boards may need both cases; on others a stray case is a slip of the finger.
        let mut labels: Vec<_> = table.cells().map(|(_, word)| word.text().to_owned()).collect();
        let folded: Vec<_> = labels.iter().map(|label| label.to_uppercase()).collect();
        if distinct(&labels) != size.rows || distinct(&folded) == size.rows {
            labels = folded;
        }
        let stars = header_stars(table.notes(), size)?;
        if size.area() == 1 && stars.is_none() {
            return Err(table.error(Problem::NoGrid));
        }
        Ok(Self { side: size.rows, stars, labels, place: table.rows()[0].line().whole() })
    }

    pub(super) fn readings(self, options: &ReadOptions) -> Result<Vec<Reading<Puzzle>>, ReadError> {
        options.confirm_size(Size::square(self.side), self.place)?;
        Puzzle::with_likely_stars(self.side, &self.labels, options.given_stars().or(self.stars))
            .map_err(|error| self.place.error(error))
    }
}

fn distinct<T: Eq + std::hash::Hash>(labels: impl IntoIterator<Item = T>) -> usize {
    labels.into_iter().collect::<HashSet<_>>().len()
}

/// Whether a line has too many cells for a row, and as many regions as its square has rows.
pub(super) fn is_whole_grid(line: &TextLine) -> bool {
    let mut cells = line.words();
    if let [word] = cells[..] {
        cells = word.characters().collect();
    }
    let side = cells.len().isqrt();
    cells.len() > Puzzle::MAX_SIDE
        && side * side == cells.len()
        && distinct(cells.iter().map(Word::text)) == side
}

/// The star count in `2 stars`, `stars: 2`, `10 10 2`, or `10` and then `2`.
fn header_stars(notes: &[&TextLine], size: Size) -> Result<Option<usize>, ReadError> {
    let mut stated =
        notes.iter().filter_map(|&line| Some((stars_in_words(line)?, line))).collect::<Vec<_>>();
    let numbered: Vec<_> = notes
        .iter()
        .filter_map(|&line| Some((line.numbers().filter(|n| !n.is_empty())?, line)))
        .collect();
    if let Some(&(_, line)) = numbered.first() {
        let numbers: Vec<_> = numbered.iter().flat_map(|(numbers, _)| numbers).copied().collect();
        let side = size.rows;
        match numbers[..] {
            [rows] | [rows, _] if rows == side && numbers.iter().all(|&number| number == side) => {}
            [stars] if stars <= Puzzle::most_stars(side) => stated.push((stars, line)),
            [rows, stars] if rows == side => stated.push((stars, line)),
            [rows, columns, stars] if Size::new(rows, columns) == size => {
                stated.push((stars, line))
            }
            [rows] | [rows, _] => {
                return Err(line.error(Problem::HeaderSize(Size::square(rows), size)));
            }
            [rows, columns, _] => {
                return Err(line.error(Problem::HeaderSize(Size::new(rows, columns), size)));
            }
            _ => return Err(line.error(Problem::Header)),
        }
    }
    let first = stated.first().map(|&(stars, _)| stars);
    match (first, stated.iter().find(|&&(stars, _)| Some(stars) != first)) {
        (Some(first), Some(&(other, line))) => Err(line.error(Problem::TwoCounts(first, other))),
        _ => Ok(first),
    }
}

fn stars_in_words(line: &TextLine) -> Option<usize> {
    // "Puzzle 12 Star Battle" says nothing about stars.
    let text = line
        .text()
        .to_lowercase()
        .replace("star battle", " ")
        .replace(['★', '*'], " stars ")
        .replace("star", " star");
    let words: Vec<_> =
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let is_star = |word: &str| word == "star" || word == "stars";
    let before =
        words.windows(2).find_map(|pair| pair[0].parse().ok().filter(|_| is_star(pair[1])));
    before.or_else(|| match words[..] {
        [word, count] if is_star(word) => count.parse().ok(),
        _ => None,
    })
}
