//! The forms that a grid takes in data, each turned into lines of cells with tabs between them.

use std::collections::HashSet;

use super::tree::{Node, TAB, Value};
use crate::text::document::TextLine;
use crate::text::{LEAST_SIDE, MOST_CELLS};

/// Where a cell that is a map holds its region or colour. These are the beginnings of names.
const CELL_KEYS: [&str; 6] = ["region", "colo", "area", "zone", "group", "value"];

/// The rows that a list of scalars may be: all the cells of a square, or a string for each row.
pub(super) fn of_scalars(scalars: &[&str], line: usize) -> Option<Vec<TextLine>> {
    if is_flat_square(scalars) {
        let side = scalars.len().isqrt();
        Some(scalars.chunks(side).map(|row| TextLine::within(line, &row.join("\t"))).collect())
    } else if scalars.iter().all(|row| row.chars().count() >= LEAST_SIDE) {
        Some(scalars.iter().map(|row| TextLine::within(line, row)).collect())
    } else {
        None
    }
}

fn is_flat_square(scalars: &[&str]) -> bool {
    let side = scalars.len().isqrt();
    if side < LEAST_SIDE || side * side != scalars.len() {
        return false;
    }
    // Sixteen strings of sixteen letters are the rows of a larger square.
    if scalars[0].chars().count() == scalars.len() {
        return false;
    }
    // The cells of a grid repeat, and the items of most other lists do not.
    let kinds: HashSet<_> = scalars.iter().collect();
    kinds.len() <= MOST_CELLS.min(2 * side + LEAST_SIDE)
}

/// The rows that a group may be: a node for each row, or a node for each region.
pub(super) fn of_group(nodes: &[Node]) -> Option<Vec<TextLine>> {
    let rows: Option<Vec<_>> = nodes.iter().map(as_row).collect();
    rows.or_else(|| of_regions(nodes))
}

/// A node as one row of a grid: a list of cells, a map that holds one, or a list of maps.
fn as_row(node: &Node) -> Option<TextLine> {
    let nodes = match &node.value {
        Value::Scalar(_) => return None,
        Value::Row(row) => return Some(TextLine::within(node.line, row)),
        Value::Group(nodes) => nodes,
    };
    let mut lists = nodes.iter().filter(|node| node.as_scalar().is_none());
    if let (Some(only), None) = (lists.next(), lists.next()) {
        return as_row(only);
    }
    let cells: Vec<&str> = nodes.iter().map(as_cell).collect::<Option<_>>()?;
    Some(TextLine::within(node.line, &cells.join("\t")))
}

/// The region or colour of a cell that is a map.
fn as_cell(node: &Node) -> Option<&str> {
    let Value::Group(fields) = &node.value else { return None };
    for name in CELL_KEYS {
        if let Some(field) = fields.iter().find(|field| field.key.to_lowercase().starts_with(name))
        {
            return field.as_scalar();
        }
    }
    None
}

/// A cell that a region lists. These sort into reading order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct ListedCell {
    row: usize,
    column: usize,
    region: usize,
}

/// The rows of a square whose regions are each a list of `[row, column]`, counted from 0 or 1.
fn of_regions(regions: &[Node]) -> Option<Vec<TextLine>> {
    let side = regions.len();
    if side > MOST_CELLS {
        return None;
    }
    let mut cells = listed_cells(regions)?;
    cells.sort_unstable();

    // Every cell of the square must be listed exactly once.
    let origin = cells.first()?.row.min(1);
    let expected = (0..side * side).map(|index| (origin + index / side, origin + index % side));
    if !cells.iter().map(|cell| (cell.row, cell.column)).eq(expected) {
        return None;
    }

    let mut rows = Vec::with_capacity(side);
    for row in cells.chunks(side) {
        let labels: Vec<String> = row.iter().map(|cell| cell.region.to_string()).collect();
        rows.push(TextLine::within(regions[0].line, &labels.join("\t")));
    }
    Some(rows)
}

/// The cells of all the regions, if they hold nothing but pairs of numbers.
fn listed_cells(regions: &[Node]) -> Option<Vec<ListedCell>> {
    let mut cells = Vec::new();
    for (region, node) in regions.iter().enumerate() {
        let Value::Group(pairs) = &node.value else { return None };
        for pair in pairs {
            let Value::Row(pair) = &pair.value else { return None };
            let (row, column) = pair.split_once(TAB)?;
            cells.push(ListedCell { row: row.parse().ok()?, column: column.parse().ok()?, region });
        }
    }
    Some(cells)
}
