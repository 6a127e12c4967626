//! Finding the puzzles in structured data and in source code.
//!
//! Whatever has the form of a grid, or is a text, is tried as a puzzle. Those that are puzzles
//! count. One that is not is reported if it stands where a puzzle would, and else is taken for
//! other data.

pub(super) mod brackets;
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
const ANSWER_KEYS: [&str; 3] = ["solution", "solved", "answer"];
/// Where a cell that is a map holds its region or colour.
const CELL_KEYS: [&str; 6] = ["region", "colo", "area", "zone", "group", "value"];

struct Attempt<'a, P> {
    key: &'a str,
    found: Found<P>,
    /// Whether it is worth reporting if it failed, though nothing like it was read.
    is_promising: bool,
    /// Whether it is, if nothing at all was read.
    is_possible: bool,
}

pub(super) struct Finds<P> {
    /// The puzzles, and the errors of those that should have been.
    pub(super) sure: Vec<Found<P>>,
    /// The errors of what may have been meant as a puzzle, if there is no other.
    pub(super) unsure: Vec<ReadError>,
}

pub(super) fn puzzles_in<P: Text>(
    tree: &Node,
    divider: &Divider<P>,
    context: &[TextLine],
) -> Finds<P> {
    let mut search = Search { divider, attempts: Vec::new() };
    search.visit(tree, "", context);
    let read = search.attempts.iter().filter(|attempt| attempt.found.is_ok());
    let keys: HashSet<&str> = read.map(|attempt| attempt.key).collect();
    let (mut finds, mut last_key) = (Finds { sure: Vec::new(), unsure: Vec::new() }, None);
    for Attempt { key, found, is_promising, is_possible } in search.attempts {
        match found {
            Ok(entry) => {
                // One record may give its puzzle in two forms.
                let may_repeat = last_key.replace(key).is_some_and(|last| last != key);
                finds.sure.push(Ok(Entry { may_repeat, ..entry }));
            }
            Err(error) if is_promising || (is_possible && keys.contains(key)) => {
                finds.sure.push(Err(error))
            }
            Err(error) if is_possible => finds.unsure.push(error),
            Err(_) => {}
        }
    }
    finds
}

struct Search<'a, 'd, P> {
    divider: &'d Divider<P>,
    attempts: Vec<Attempt<'a, P>>,
}

impl<'a, P: Text> Search<'a, '_, P> {
    /// `key` is the nearest name above the node.
    fn visit(&mut self, node: &'a Node, key: &'a str, context: &[TextLine]) {
        let key = if node.key.is_empty() { key } else { &node.key };
        if names_an_answer(&node.key) {
            return;
        }
        match &node.value {
            Value::Scalar(text) => self.text(text, node.line, key, context),
            Value::Row(row) => self.row(row, node.line, key, context),
            Value::Group(nodes) => {
                let context = &with_fields(nodes, context);
                let rows = nodes.iter().map(as_row).collect::<Option<Vec<_>>>();
                if let Some(rows) = rows.or_else(|| rows_from_places(nodes))
                    && self.grid(&rows, key, context)
                {
                    return;
                }
                nodes.iter().for_each(|node| self.visit(node, key, context));
            }
        }
    }

    fn text(&mut self, text: &str, line: usize, key: &'a str, context: &[TextLine]) {
        let (is_named, is_lines) = (PUZZLE_KEYS.contains(&key), text.trim().contains(['\n', '\r']));
        let is_code = || self.divider.is_code(&TextLine::within(line, text));
        let is_long = text.len() >= LEAST_SIDE * LEAST_SIDE && !text.contains(' ');
        if is_named || is_lines || is_long || is_code() {
            let lines: Vec<TextLine> = text
                .lines()
                .take(2 * MOST_CELLS)
                .map(|text| TextLine::within(line, text))
                .collect();
            let kinds = text.chars().filter(|c| !c.is_whitespace()).collect::<HashSet<_>>().len();
            let is_grid = kinds > KINDS_IN_AN_ANSWER && has_grid_among_code(&lines);
            let is_promising = if is_lines { is_grid } else { is_code() };
            let is_possible = is_named || text.lines().count() >= LEAST_SIDE;
            for found in self.divider.divide_within(text, line, context) {
                self.attempts.push(Attempt { key, found, is_promising, is_possible });
            }
        }
    }

    /// A list of scalars may be all the cells of a grid, or its rows, or several puzzles.
    fn row(&mut self, row: &str, line: usize, key: &'a str, context: &[TextLine]) {
        let cells: Vec<&str> = row.split(TAB).collect();
        let side = cells.len().isqrt();
        let is_flat = side >= LEAST_SIDE
            && side * side == cells.len()
            && cells[0].chars().count() != cells.len()
            && cells.iter().collect::<HashSet<_>>().len() <= MOST_CELLS.min(2 * side + LEAST_SIDE);
        let rows: Vec<TextLine> = if is_flat {
            cells.chunks(side).map(|row| TextLine::within(line, &row.join("\t"))).collect()
        } else if cells.iter().all(|cell| cell.chars().count() >= LEAST_SIDE) {
            cells.iter().map(|cell| TextLine::within(line, cell)).collect()
        } else {
            Vec::new()
        };
        if rows.first().is_none_or(|row| self.divider.is_code(row))
            || !self.grid(&rows, key, context)
        {
            cells.iter().for_each(|cell| self.text(cell, line, key, context));
        }
    }

    /// Tries some rows as a puzzle. Says whether they are a grid, and so hold nothing else.
    fn grid(&mut self, rows: &[TextLine], key: &'a str, context: &[TextLine]) -> bool {
        if !(LEAST_SIDE..=MOST_CELLS).contains(&rows.len()) {
            return false;
        }
        let cells: Vec<Vec<&str>> = rows.iter().map(cells_of).collect();
        let is_about = |side: usize| cells.iter().all(|row| row.len().abs_diff(side) <= 1);
        let is_rows_of_cells = cells[0].iter().any(|cell| cell.chars().count() != cells[0].len());
        if cells[0].len() < LEAST_SIDE || !is_about(cells[0].len()) {
            return false;
        }
        let found = self.divider.read(Document::new(rows.to_vec()).with_context(context));
        let is_square = is_about(rows.len()) && is_rows_of_cells;
        let kinds = cells.iter().flatten().collect::<HashSet<_>>().len();
        let is_promising = is_square && (KINDS_IN_AN_ANSWER + 1..=2 * rows.len()).contains(&kinds);
        let is_grid = found.is_ok() || is_square;
        // Rows that are no square may each be a whole puzzle.
        let width = cells[0].len();
        let is_possible = is_square || (is_rows_of_cells && width.isqrt().pow(2) != width);
        self.attempts.push(Attempt { key, found, is_promising, is_possible });
        is_grid
    }
}

/// Whether a name is like `solution`, and not like `unsolved` or `with_solutions`.
fn names_an_answer(key: &str) -> bool {
    let key = key.to_lowercase();
    ANSWER_KEYS.iter().any(|answer| key.contains(answer))
        && !key.contains("unsolved")
        && !key.contains("with")
}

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
    /// Enough for a number, also in words.
    const SHORT: usize = 8;
    let fields = nodes.iter().filter_map(|node| match &node.value {
        Value::Scalar(text) if !node.key.is_empty() && text.len() <= SHORT => {
            Some(TextLine::within(node.line, &format!("{}: {text}", node.key)))
        }
        _ => None,
    });
    fields.chain(outer.iter().cloned()).take(MOST_FIELDS).collect()
}

/// A node as one row of a grid: a list of cells, a map that holds one, or a list of maps.
fn as_row(node: &Node) -> Option<TextLine> {
    let nodes = match &node.value {
        Value::Scalar(_) => return None,
        Value::Row(row) => return Some(TextLine::within(node.line, row)),
        Value::Group(nodes) => nodes,
    };
    let mut lists = nodes.iter().filter(|node| !matches!(node.value, Value::Scalar(_)));
    if let (Some(only), None) = (lists.next(), lists.next()) {
        return as_row(only);
    }
    let cells: Vec<&str> = nodes.iter().map(as_cell).collect::<Option<_>>()?;
    Some(TextLine::within(node.line, &cells.join("\t")))
}

fn as_cell(node: &Node) -> Option<&str> {
    let Value::Group(fields) = &node.value else { return None };
    let named =
        |name: &&str| fields.iter().find(|field| field.key.to_lowercase().starts_with(name));
    match &CELL_KEYS.iter().find_map(named)?.value {
        Value::Scalar(text) => Some(text),
        _ => None,
    }
}

/// The rows of a square whose regions are each a list of `[row, column]`, counted from 0 or 1.
fn rows_from_places(regions: &[Node]) -> Option<Vec<TextLine>> {
    let side = regions.len();
    let mut places: Vec<(usize, usize, usize)> = Vec::new();
    for (region, node) in regions.iter().enumerate().filter(|_| side <= MOST_CELLS) {
        let Value::Group(cells) = &node.value else { return None };
        for cell in cells {
            let Value::Row(place) = &cell.value else { return None };
            let (row, column) = place.split_once(TAB)?;
            places.push((row.parse().ok()?, column.parse().ok()?, region));
        }
    }
    places.sort_unstable();
    let first = places.first()?.0.min(1);
    let expected = (0..side * side).map(|cell| (first + cell / side, first + cell % side));
    if !places.iter().map(|&(row, column, _)| (row, column)).eq(expected) {
        return None;
    }
    let row = |row: &[(usize, usize, usize)]| {
        let labels: Vec<String> = row.iter().map(|(.., region)| region.to_string()).collect();
        TextLine::within(regions[0].line, &labels.join("\t"))
    };
    Some(places.chunks(side).map(row).collect())
}
