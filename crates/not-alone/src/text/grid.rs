//! A grid of circles.

use puzzle_kit::draw::Sketch;
use puzzle_kit::generate::Clued;
use puzzle_kit::text::{
    Assumption, Document, ReadError, ReadOptions, Reading, Table, TextLine, Word,
};
use puzzle_kit::{Cell, Marks, Size};

use crate::puzzle::Puzzle;

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error(
        "`{0}` is not a circle: use 0, w or ○ for white, 1, b or ● for black, and . for an empty \
         cell"
    )]
    UnknownMark(String),
    #[error("the header says {0}, and the grid is {1}")]
    HeaderSize(Size, Size),
}

/// Whether a cell is black, white or empty; `None` if it is none of them.
pub(super) fn mark(text: &str) -> Option<Option<bool>> {
    match &*text.to_lowercase() {
        "1" | "1.0" | "b" | "black" | "●" | "⚫" | "⬤" => Some(Some(true)),
        "0" | "0.0" | "w" | "white" | "○" | "⚪" | "◯" => Some(Some(false)),
        "" | " " | "." | "-" | "_" | "·" | "–" | "—" | "?" | "・" | "-1" => Some(None),
        _ => None,
    }
}

pub(super) fn marks<'a>(cells: impl Iterator<Item = (Cell, Word<'a>)>) -> Result<Marks, ReadError> {
    cells
        .map(|(_, word)| {
            mark(word.text())
                .ok_or_else(|| word.error(Problem::UnknownMark(word.text().to_owned())))
        })
        .collect()
}

pub(super) fn find(document: &Document) -> Table<'_> {
    Table::find(document, |text| mark(text).is_some())
}

pub(super) fn is_whole_grid(line: &TextLine) -> bool {
    let cells = line.whole().characters();
    let (count, is_grid) = cells.fold((0_usize, true), |(count, is_grid), cell| {
        (count + 1, is_grid && cell.text() != " " && mark(cell.text()).is_some())
    });
    is_grid && count > Puzzle::MAX_SIDE && count.isqrt().pow(2) == count
}

/// On a board that shows which circles are clues, the others are a player's.
pub(super) fn read_sketch(sketch: &Sketch<'_>, options: &ReadOptions) -> Result<Puzzle, ReadError> {
    options.confirm_size(sketch.size(), sketch.corner())?;
    let blank = Puzzle::new(sketch.size(), []).map_err(|error| sketch.corner().error(error))?;
    let circles = marks(sketch.cells())?;
    let shows_clues = sketch.size().cells().any(|cell| sketch.is_clue(cell));
    let clue = |(site, cell)| circles.get(site).filter(|_| !shows_clues || sketch.is_clue(cell));
    Ok(blank.with_clues(&sketch.size().cells().enumerate().map(clue).collect()))
}

pub(super) fn read(
    document: &Document,
    options: &ReadOptions,
) -> Result<Vec<Reading<Puzzle>>, ReadError> {
    let table = find(document);
    let at = |size: Size| {
        let blank = Puzzle::new(size, []).map_err(|error| table.error(error))?;
        Ok(blank.with_clues(&marks(table.clone().fitted(size)?.cells())?))
    };
    let stated = table.notes().iter().find_map(|&line| Some((line.size()?, line)));
    if let Some(size) = options.given_size() {
        return Ok(vec![Reading::certain(at(size)?)]);
    }
    if table.cells().any(|(_, word)| word.text().is_empty())
        && !table
            .cells()
            .any(|(_, word)| !word.text().is_empty() && mark(word.text()) == Some(None))
    {
        return match stated {
            Some((size, _)) => Ok(vec![Reading::certain(at(size)?)]),
            None => with_unclear_margins(table.size()?, at),
        };
    }
    let trimmed = table.clone().trimmed();
    let size = trimmed.clone().unfolded().size()?;
    match stated {
        Some((stated, line)) if stated != size && stated.area() != trimmed.size()?.columns => {
            Err(line.error(Problem::HeaderSize(stated, size)))
        }
        _ => {
            let size = stated.map_or(size, |(stated, _)| stated);
            let blank = Puzzle::new(size, []).map_err(|error| table.error(error))?;
            Ok(vec![Reading::certain(blank.with_clues(&marks(trimmed.fitted(size)?.cells())?))])
        }
    }
}

/// Where an empty cell is written as nothing, empty cells at the edge may be board or margin, so
/// each size that holds all the circles is a reading, the largest first.
fn with_unclear_margins(
    found: Size,
    at: impl Fn(Size) -> Result<Puzzle, ReadError>,
) -> Result<Vec<Reading<Puzzle>>, ReadError> {
    let even = |side: usize| side - side % 2;
    let largest = even(found.rows.min(found.columns)).min(Puzzle::MAX_SIDE);
    let mut sizes = vec![Size::new(even(found.rows), even(found.columns))];
    sizes.extend((4..=largest).rev().step_by(2).map(Size::square));
    sizes.dedup();
    let fitting: Vec<_> =
        sizes.into_iter().filter_map(|size| Some((size, at(size).ok()?))).collect();
    match &fitting[..] {
        [] => Ok(vec![Reading::certain(at(found)?)]),
        [(size, puzzle)] if *size == found => Ok(vec![Reading::certain(puzzle.clone())]),
        _ => Ok(fitting
            .into_iter()
            .map(|(size, puzzle)| Reading::assuming(Assumption::Size(size), puzzle))
            .collect()),
    }
}
