//! Other programs' formats: puzz.link, pzprv3 and, in [`sbn`], Star Battle Notation.

use std::ops::Range;

use puzzle_kit::text::{
    Document, Format, Link, PzprFile, ReadError, ReadOptions, TextLine, Word, WriteError,
};
use puzzle_kit::{Rules, Size};

use super::grid::Regions;
use super::{sbn, walls};
use crate::puzzle::Puzzle;

/// What links and pzprv3 files call the puzzle.
const LINK_NAME: &str = "starbattle";

/// The lines of the first pzprv3 file among some.
pub(super) fn first_pzprv3(lines: &[TextLine]) -> Option<Range<usize>> {
    /// The star count and the number of regions.
    const HEADER_LINES: usize = 2;
    /// The player's marks take one line for each row.
    const MARK_ROWS: usize = 1;
    PzprFile::extent(lines, HEADER_LINES, MARK_ROWS, ".#+")
}

/// The regions, if the document is in one of these formats.
pub(super) fn read(document: &Document) -> Result<Option<Regions<'_>>, ReadError> {
    if let Some(link) = Link::in_document(document, LINK_NAME)? {
        read_link(link).map(Some)
    } else if let Some(mut file) = PzprFile::in_document(document, LINK_NAME)? {
        read_pzprv3(&mut file).map(Some)
    } else if let Some(line) = document.content().last()
        && let Some(header) = sbn::Header::of(line)
    {
        sbn::read(line.whole(), header).map(Some)
    } else {
        Ok(None)
    }
}

fn read_link(mut link: Link<'_>) -> Result<Regions<'_>, ReadError> {
    let size = link.size()?;
    Puzzle::check_size(size).map_err(|error| link.query().error(error))?;
    let side = size.rows;
    let stars = link.number("star count")?;
    let [upright, level] = link.bits([side * (side - 1); 2])?;
    let walls = walls::upright(side).zip(upright).chain(walls::level(side).zip(level));
    Ok(Regions {
        caveats: link.caveats(),
        ..Regions::within_walls(side, stars, walls, link.query())
    })
}

fn read_pzprv3<'a>(file: &mut PzprFile<'a>) -> Result<Regions<'a>, ReadError> {
    Puzzle::check_size(file.size()).map_err(|error| file.signature().error(error))?;
    let stars = file.number("star count")?;
    file.number("number of regions")?;
    let labels = file.cells()?.iter().map(|cell| cell.text().to_owned()).collect();
    Ok(Regions::new(file.size().rows, Some(stars), labels, file.signature()))
}

/// The player's marks in a pzprv3 file for a board of this size, if the document is one.
pub(super) fn pzprv3_marks(
    document: &Document,
    size: Size,
) -> Result<Option<Vec<Word<'_>>>, ReadError> {
    let Some(mut file) = PzprFile::in_document(document, LINK_NAME)? else { return Ok(None) };
    ReadOptions::new().size(size).confirm_size(file.size(), file.signature())?;
    // The marks come after the regions.
    read_pzprv3(&mut file)?;
    file.cells().map(Some)
}

pub(super) fn write(puzzle: &Puzzle, format: Format) -> Result<String, WriteError> {
    match format {
        Format::PuzzLink | Format::Pzprv3 | Format::Sbn if !walls::are_enough_for(puzzle) => {
            Err(WriteError::CannotHold(format, "a region that is in several parts"))
        }
        Format::PuzzLink => Ok(write_link(puzzle)),
        Format::Pzprv3 => Ok(write_pzprv3(puzzle)),
        Format::Sbn => sbn::write(puzzle),
        _ => Err(WriteError::Unsupported(format)),
    }
}

fn write_link(puzzle: &Puzzle) -> String {
    let upright = walls::of(puzzle, walls::upright(puzzle.side()));
    let level = walls::of(puzzle, walls::level(puzzle.side()));
    Link::write(LINK_NAME, puzzle.size(), &[puzzle.stars()], &[&upright, &level])
}

fn write_pzprv3(puzzle: &Puzzle) -> String {
    let (side, stars) = (puzzle.side(), puzzle.stars());
    // The side stands for the rows, the columns and the number of regions.
    let mut text = format!("pzprv3\n{LINK_NAME}\n{side}\n{side}\n{stars}\n{side}\n");
    for row in puzzle.regions.chunks(side) {
        for region in row {
            text += &format!("{region} ");
        }
        text.push('\n');
    }
    let unmarked_row = ". ".repeat(side) + "\n";
    text + &unmarked_row.repeat(side)
}
