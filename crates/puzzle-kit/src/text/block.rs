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

/// Whether some lines hold something that must be read, or reported.
pub(super) fn holds_a_puzzle<P: Text>(lines: &[TextLine]) -> bool {
    first_list::<P>(lines).is_some()
        || first_grid(lines, 0).is_some()
        || lines.iter().filter(|line| is_numeric(line)).nth(1).is_some()
}

/// The same for lines of a program, which have many numbers that are no puzzle.
pub(super) fn code_holds_a_puzzle<P: Text>(lines: &[TextLine]) -> bool {
    let is_written_out = |list: Range<usize>| !lines[list].iter().any(TextLine::is_data);
    first_list::<P>(lines).is_some_and(is_written_out) || has_grid_among_code(lines)
}

/// Where the first puzzle ends, and where the lines of the second begin, if there is a second.
/// Between the two are remarks on the first.
pub(super) fn first_cut<P: Text>(
    lines: &[TextLine],
    options: &ReadOptions,
) -> Option<Range<usize>> {
    let end = end_of_first::<P>(lines, options)?;
    let rest = lines.get(end..).filter(|rest| end > 0 && holds_a_puzzle::<P>(rest))?;
    // Remarks belong to the next puzzle, unless a blank line sets them apart from it.
    let next_list = first_list::<P>(rest).map(|list| list.start);
    let next =
        [next_list, first_grid(&rest[..rest.len().min(LONGEST_GRID)], 0).map(|grid| grid.start)];
    let next = next.into_iter().flatten().min().unwrap_or(0);
    let gap = rest.iter().take(next + 1).position(TextLine::follows_gap).unwrap_or(0);
    Some(end..end + if rest[..gap].iter().all(is_title) { gap } else { 0 })
}

/// Where the only puzzle ends, if remarks follow it that are plainly no part of it.
pub(super) fn end_before_remarks<P: Text>(
    lines: &[TextLine],
    options: &ReadOptions,
) -> Option<usize> {
    let end = end_of_first::<P>(lines, options)?;
    let (first, rest) = (lines.get(end)?, &lines[end..]);
    let is_apart = first.follows_gap() || is_words_or_rule(first);
    (is_apart && rest.iter().all(|line| is_title(line) && line.size().is_none())).then_some(end)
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
    let is_square_puzzle = |end: usize| {
        let readings = read_document::<P>(&Document::new(lines[..end].to_vec()), options);
        let size = readings.ok().and_then(|readings| Some(readings.first()?.puzzle().size()));
        size.is_some_and(|size| size.rows == size.columns && size.rows >= LEAST_SIDE)
    };
    let Some(grid) = first_grid(lines, 0) else {
        // Rows with a blank line after each look like no grid, until they are read.
        let ends = (LEAST_SIDE..lines.len().min(LONGEST_GRID)).filter(|&end| is_title(&lines[end]));
        return ends.into_iter().find(|&end| is_square_puzzle(end));
    };
    // A list that cannot be read is not to pass for the grid's header, which has two lines at most.
    let is_entry = |line: &TextLine| is_numeric(line) && width(line) != width(&lines[grid.start]);
    if lines[..grid.start].iter().filter(|line| is_entry(line)).count() > 2 {
        return lines[..grid.start].iter().rposition(is_entry).map(|last| last + 1);
    }
    if grid.end == lines.len() || is_square_puzzle(grid.end) {
        return Some(grid.end);
    }
    // Blank lines and comments may also divide one grid into bands.
    let is_row = |line: &TextLine| width(line).abs_diff(width(&lines[grid.start])) <= 1;
    for end in grid.end + 1..=lines.len().min(grid.start + LONGEST_GRID) {
        let last = &lines[end - 1];
        if !is_row(last) && !last.is_comment() {
            break;
        }
        let ends_band = lines.get(end).is_none_or(|next| next.follows_gap() || !is_row(next));
        if ends_band && is_square_puzzle(end) {
            return Some(end);
        }
    }
    // What is no square is still a grid of its own, if the next is too.
    let next = first_grid(lines, grid.end);
    let is_band = |band: &Range<usize>| band.len() < LEAST_SIDE;
    next.is_none_or(|next| !is_row(&lines[next.start]) || !(is_band(&grid) || is_band(&next)))
        .then_some(grid.end)
}
