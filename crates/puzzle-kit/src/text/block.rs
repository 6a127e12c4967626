//! Finding where one puzzle ends and the next begins, in plain lines.

use std::ops::Range;

use super::LEAST_SIDE;
use super::document::{Document, TextLine};
use super::labels::read_document;
use super::reading::ReadOptions;
use super::shape::{
    first_grid, has_grid_among_code, is_numeric, is_title, is_words_or_rule, width,
};
use super::written::Text;

/// In lines: a list is looked for only this near the start, which keeps a long file linear.
const LONGEST_HEADER: usize = 64;
/// In lines: no grid is this long, even with a comment above every row.
const LONGEST_GRID: usize = 100;
/// The header of a grid has at most this many lines of numbers.
const MOST_NUMERIC_HEADER_LINES: usize = 2;

/// Whether some lines hold something that must be read, or reported.
pub(super) fn holds_a_puzzle<P: Text>(lines: &[TextLine]) -> bool {
    first_list::<P>(lines).is_some() || first_grid(lines, 0).is_some() || has_several_entries(lines)
}

/// Whether two lines or more look like entries of a list, as those of a damaged one still do.
fn has_several_entries(lines: &[TextLine]) -> bool {
    lines.iter().filter(|line| is_numeric(line)).nth(1).is_some()
}

/// As [`holds_a_puzzle`], for the lines of a program, which have many numbers that are no puzzle.
pub(super) fn code_holds_a_puzzle<P: Text>(lines: &[TextLine]) -> bool {
    if let Some(list) = first_list::<P>(lines)
        && !lines[list].iter().any(TextLine::is_data)
    {
        return true;
    }
    has_grid_among_code(lines)
}

/// Where the first puzzle ends, and where the lines of the second begin, if there is a second.
/// Between the two are remarks on the first.
pub(super) fn first_cut<P: Text>(
    lines: &[TextLine],
    options: &ReadOptions,
) -> Option<Range<usize>> {
    let end = end_of_first::<P>(lines, options)?;
    let rest = lines.get(end..)?;
    if end == 0 || !holds_a_puzzle::<P>(rest) {
        return None;
    }
    // Remarks belong to the next puzzle, unless a blank line sets them apart from it.
    let next = start_of_first::<P>(rest).unwrap_or(0);
    let gap = rest.iter().take(next + 1).position(TextLine::follows_gap).unwrap_or(0);
    let remarks = if rest[..gap].iter().all(is_title) { gap } else { 0 };
    Some(end..end + remarks)
}

/// Where the only puzzle ends, if remarks follow it that are plainly no part of it.
pub(super) fn end_before_remarks<P: Text>(
    lines: &[TextLine],
    options: &ReadOptions,
) -> Option<usize> {
    let end = end_of_first::<P>(lines, options)?;
    let next = lines.get(end)?;
    let is_apart = next.follows_gap() || is_words_or_rule(next);
    let is_remark = |line: &TextLine| is_title(line) && line.size().is_none();
    if is_apart && lines[end..].iter().all(is_remark) { Some(end) } else { None }
}

/// Where the first list or grid begins, if that is near the start.
fn start_of_first<P: Text>(lines: &[TextLine]) -> Option<usize> {
    let list = first_list::<P>(lines);
    let grid = first_grid(&lines[..lines.len().min(LONGEST_GRID)], 0);
    match (list, grid) {
        (Some(list), Some(grid)) => Some(list.start.min(grid.start)),
        (Some(only), None) | (None, Some(only)) => Some(only.start),
        (None, None) => None,
    }
}

fn end_of_first<P: Text>(lines: &[TextLine], options: &ReadOptions) -> Option<usize> {
    match first_list::<P>(lines) {
        Some(list) => Some(list.end),
        None => end_of_first_grid::<P>(lines, options),
    }
}

/// The lines of a puzzle that is written as a list, unless a grid comes before it.
fn first_list<P: Text>(lines: &[TextLine]) -> Option<Range<usize>> {
    let head = &lines[..lines.len().min(LONGEST_HEADER)];
    let start = P::first_list(head)?.start;
    if first_grid(head, 0).is_some_and(|grid| grid.start < start) {
        return None;
    }
    P::first_list(lines)
}

fn end_of_first_grid<P: Text>(lines: &[TextLine], options: &ReadOptions) -> Option<usize> {
    let Some(grid) = first_grid(lines, 0) else {
        // Rows with a blank line after each look like no grid, until they are read.
        let mut ends = LEAST_SIDE..lines.len().min(LONGEST_GRID);
        return ends.find(|&end| is_title(&lines[end]) && is_square::<P>(&lines[..end], options));
    };
    let grid_width = width(&lines[grid.start]);

    // A list that cannot be read is not to pass for the grid's header.
    let above = &lines[..grid.start];
    let is_entry = |line: &TextLine| is_numeric(line) && width(line) != grid_width;
    if above.iter().filter(|line| is_entry(line)).count() > MOST_NUMERIC_HEADER_LINES {
        return Some(above.iter().rposition(is_entry)? + 1);
    }

    if grid.end == lines.len() || is_square::<P>(&lines[..grid.end], options) {
        return Some(grid.end);
    }
    if let Some(end) = end_of_bands::<P>(lines, &grid, options) {
        return Some(end);
    }

    // What is no square is still a grid of its own, unless it and the next look like two bands.
    if let Some(next) = first_grid(lines, grid.end)
        && is_row(&lines[next.start], grid_width)
        && (grid.len() < LEAST_SIDE || next.len() < LEAST_SIDE)
    {
        return None;
    }
    Some(grid.end)
}

/// Where a square puzzle ends that blank lines or comments divide into bands, given the `first`.
fn end_of_bands<P: Text>(
    lines: &[TextLine],
    first: &Range<usize>,
    options: &ReadOptions,
) -> Option<usize> {
    let grid_width = width(&lines[first.start]);
    for end in first.end + 1..=lines.len().min(first.start + LONGEST_GRID) {
        let last = &lines[end - 1];
        if !is_row(last, grid_width) && !last.is_comment() {
            break;
        }
        let ends_band =
            lines.get(end).is_none_or(|next| next.follows_gap() || !is_row(next, grid_width));
        if ends_band && is_square::<P>(&lines[..end], options) {
            return Some(end);
        }
    }
    None
}

/// Whether a line is as wide as a grid, give or take a slip of the finger.
fn is_row(line: &TextLine, grid_width: usize) -> bool {
    width(line).abs_diff(grid_width) <= 1
}

/// Whether some lines read as a square puzzle, of a size that is unlikely to be chance.
fn is_square<P: Text>(lines: &[TextLine], options: &ReadOptions) -> bool {
    let document = Document::new(lines.to_vec());
    let Ok(readings) = read_document::<P>(&document, options) else { return false };
    let Some(reading) = readings.first() else { return false };
    let size = reading.puzzle().size();
    size.rows == size.columns && size.rows >= LEAST_SIDE
}
