//! Finding the puzzles in structured data and in source code.
//!
//! Whatever has the form of a grid, or is a text, is tried as a puzzle. Those that are puzzles
//! count. One that is not is reported if it stands where a puzzle would, and else is taken for
//! other data.

pub(super) mod brackets;
mod rows;
mod tree;
pub(super) mod yaml;

use std::collections::HashSet;

pub(super) use self::tree::Node;
use self::tree::{TAB, Value};
use super::divide::{Divider, Entry, Found};
use super::document::{Document, TextLine};
use super::error::ReadError;
use super::shape::has_grid_among_code;
use super::written::Text;
use super::{LEAST_SIDE, MOST_CELLS};

/// An answer has no more kinds of cell than this: yes, no and open.
const KINDS_IN_AN_ANSWER: usize = 3;
/// A puzzle is given at most this many of the fields around it, nearest first.
const MOST_FIELDS: usize = 32;
/// Where our own JSON, and KrazyDad's, hold a puzzle.
const PUZZLE_KEYS: [&str; 2] = ["text", "puzz"];
/// What stands under a name with one of these in it is no puzzle.
const ANSWER_KEYS: [&str; 3] = ["solution", "solved", "answer"];

/// Something in the data that was tried as a puzzle.
struct Prospect<'a, P> {
    /// The nearest name above it.
    key: &'a str,
    found: Found<P>,
    likeness: Likeness,
}

/// How much something looks like a puzzle, which decides whether a failure to read it is reported.
#[derive(Clone, Copy)]
enum Likeness {
    /// Always reported.
    Strong,
    /// Reported if a puzzle was read under the same name, or if nothing at all was read.
    Fair,
    /// Never reported.
    Slight,
}

pub(super) struct Finds<P> {
    /// The puzzles, and the errors of those that should have been.
    pub(super) sure: Vec<Found<P>>,
    /// The errors of what may have been meant as a puzzle, if there is no other.
    pub(super) unsure: Vec<ReadError>,
}

/// The puzzles of a tree, in order. `context` is the lines around it, which may hold settings.
pub(super) fn puzzles_in<P: Text>(
    tree: &Node,
    divider: &Divider<P>,
    context: &[TextLine],
) -> Finds<P> {
    let mut prospector = Prospector { divider, prospects: Vec::new() };
    prospector.visit(tree, "", context);

    let mut puzzle_keys = HashSet::new();
    for prospect in &prospector.prospects {
        if prospect.found.is_ok() {
            puzzle_keys.insert(prospect.key);
        }
    }

    let mut finds = Finds { sure: Vec::new(), unsure: Vec::new() };
    let mut last_key = None;
    for Prospect { key, found, likeness } in prospector.prospects {
        match found {
            Ok(entry) => {
                // One record may give its puzzle in two forms.
                let may_repeat = last_key.is_some_and(|last| last != key);
                last_key = Some(key);
                finds.sure.push(Ok(Entry { may_repeat, ..entry }));
            }
            Err(error) => match likeness {
                Likeness::Strong => finds.sure.push(Err(error)),
                Likeness::Fair if puzzle_keys.contains(key) => finds.sure.push(Err(error)),
                Likeness::Fair => finds.unsure.push(error),
                Likeness::Slight => {}
            },
        }
    }
    finds
}

/// Walks a tree, and tries all that may be a puzzle.
struct Prospector<'a, 'd, P> {
    divider: &'d Divider<P>,
    prospects: Vec<Prospect<'a, P>>,
}

impl<'a, P: Text> Prospector<'a, '_, P> {
    /// `key` is the nearest name above the node.
    fn visit(&mut self, node: &'a Node, key: &'a str, context: &[TextLine]) {
        if names_an_answer(&node.key) {
            return;
        }
        let key = if node.key.is_empty() { key } else { &node.key };
        match &node.value {
            Value::Scalar(text) => self.try_text(text, node.line, key, context),
            Value::Row(row) => self.try_scalars(row, node.line, key, context),
            Value::Group(nodes) => {
                let context = &with_fields(nodes, context);
                if let Some(rows) = rows::of_group(nodes)
                    && self.try_grid(&rows, key, context)
                {
                    return;
                }
                for node in nodes {
                    self.visit(node, key, context);
                }
            }
        }
    }

    /// A string may hold puzzles in any format, and is divided as an input of its own.
    fn try_text(&mut self, text: &str, line: usize, key: &'a str, context: &[TextLine]) {
        let is_named = PUZZLE_KEYS.contains(&key);
        let has_lines = text.trim().contains(['\n', '\r']);
        let is_code = !has_lines && self.divider.is_code(&TextLine::within(line, text));
        let may_be_flat_grid = text.len() >= LEAST_SIDE * LEAST_SIDE && !text.contains(' ');
        if !(is_named || has_lines || is_code || may_be_flat_grid) {
            return;
        }
        let likeness = if is_code || (has_lines && shows_a_puzzle_grid(text, line)) {
            Likeness::Strong
        } else if is_named || text.lines().count() >= LEAST_SIDE {
            Likeness::Fair
        } else {
            Likeness::Slight
        };
        for found in self.divider.divide_within(text, line, context) {
            self.prospects.push(Prospect { key, found, likeness });
        }
    }

    /// A list of scalars may be all the cells of a grid, or its rows, or several puzzles.
    fn try_scalars(&mut self, joined: &str, line: usize, key: &'a str, context: &[TextLine]) {
        let scalars: Vec<&str> = joined.split(TAB).collect();
        if let Some(rows) = rows::of_scalars(&scalars, line)
            && let Some(first) = rows.first()
            && !self.divider.is_code(first)
            && self.try_grid(&rows, key, context)
        {
            return;
        }
        for scalar in scalars {
            self.try_text(scalar, line, key, context);
        }
    }

    /// Tries some rows as a puzzle. Says whether they are a grid, and so hold nothing else.
    fn try_grid(&mut self, rows: &[TextLine], key: &'a str, context: &[TextLine]) -> bool {
        let height = rows.len();
        if !(LEAST_SIDE..=MOST_CELLS).contains(&height) {
            return false;
        }
        let cells: Vec<Vec<&str>> = rows.iter().map(cells_of).collect();
        let width = cells[0].len();
        if width < LEAST_SIDE || !are_about_as_wide_as(&cells, width) {
            return false;
        }

        // Four strings of four letters are a grid in themselves, and not one row of a grid.
        let is_rows_of_cells = cells[0].iter().any(|cell| cell.chars().count() != width);
        let is_square = is_rows_of_cells && are_about_as_wide_as(&cells, height);
        // Rows that are no square may each be a whole puzzle.
        let may_be_flat_grids = width.isqrt().pow(2) == width;
        // A puzzle has more kinds of cell than an answer, and fewer than a table of measurements.
        let kinds: HashSet<_> = cells.iter().flatten().collect();
        let has_regions = (KINDS_IN_AN_ANSWER + 1..=2 * height).contains(&kinds.len());
        let likeness = if is_square && has_regions {
            Likeness::Strong
        } else if is_square || (is_rows_of_cells && !may_be_flat_grids) {
            Likeness::Fair
        } else {
            Likeness::Slight
        };

        let found = self.divider.read(Document::new(rows.to_vec()).with_context(context));
        let is_grid = found.is_ok() || is_square;
        self.prospects.push(Prospect { key, found, likeness });
        is_grid
    }
}

/// Whether a string has a grid near its start, and more kinds of character than an answer has.
fn shows_a_puzzle_grid(text: &str, line: usize) -> bool {
    let head = text.lines().take(2 * MOST_CELLS);
    let lines: Vec<TextLine> = head.map(|text| TextLine::within(line, text)).collect();
    let kinds: HashSet<char> = text.chars().filter(|c| !c.is_whitespace()).collect();
    kinds.len() > KINDS_IN_AN_ANSWER && has_grid_among_code(&lines)
}

/// Whether every row has `width` cells, give or take a slip of the finger.
fn are_about_as_wide_as(rows: &[Vec<&str>], width: usize) -> bool {
    rows.iter().all(|row| row.len().abs_diff(width) <= 1)
}

/// Whether a name is like `solution`, and not like `unsolved` or `with_solutions`.
fn names_an_answer(key: &str) -> bool {
    let key = key.to_lowercase();
    ANSWER_KEYS.iter().any(|answer| key.contains(answer))
        && !key.contains("unsolved")
        && !key.contains("with")
}

/// The cells of a row, which are its characters if nothing separates them.
fn cells_of(row: &TextLine) -> Vec<&str> {
    let mut cells: Vec<&str> =
        row.text().split([TAB, ' ', ',']).filter(|cell| !cell.is_empty()).collect();
    if let [joined] = cells[..] {
        cells = joined.split_inclusive(|_| true).collect();
    }
    cells
}

/// The short fields of a map, as lines such as `stars: 2`, and then those of the maps around it.
fn with_fields(nodes: &[Node], outer: &[TextLine]) -> Vec<TextLine> {
    /// In bytes: enough for a number, also in words.
    const SHORT: usize = 8;
    let mut fields = Vec::new();
    for node in nodes {
        if fields.len() == MOST_FIELDS {
            break;
        }
        if let Some(text) = node.as_scalar()
            && !node.key.is_empty()
            && text.len() <= SHORT
        {
            fields.push(TextLine::within(node.line, &format!("{}: {text}", node.key)));
        }
    }
    let room = MOST_FIELDS - fields.len();
    fields.extend(outer.iter().take(room).cloned());
    fields
}
