//! The signatures of the four puzzles' texts.

use std::collections::HashSet;

use puzzle_kit::text::{Document, Foreign, Link, Table, TextLine};

use crate::{GRIDLOCK, GRIDLOCK_BOARD, NOT_ALONE, RAILMAZE, TRAFFIC_SIGNALS, TWO_NOT_TOUCH};

/// A grid of fewer cells could be anything.
const LEAST_CELLS: usize = 16;
/// What Not Alone's cells may hold, in lower case.
const CIRCLES: [&str; 10] = ["", ".", "-", "_", "0", "1", "w", "b", "○", "●"];

/// The command for an input that a puzzle's text reader has refused.
pub fn command_for_input(input: Foreign<'_>) -> Option<&'static str> {
    match input {
        Foreign::Text(document) => command_for_text(document),
        Foreign::Picture => Some(RAILMAZE),
        _ => None,
    }
}

fn command_for_text(document: &Document) -> Option<&'static str> {
    // This comes first, as a pzprv3 file names its puzzle only on its second line.
    if document.content().any(|line| line.text().contains("simpleloop")) {
        return Some(TRAFFIC_SIGNALS);
    }
    document.content().find_map(by_line).or_else(|| by_grid(document))
}

fn by_line(line: &TextLine) -> Option<&'static str> {
    if let Some(link) = Link::find(line) {
        return match link.name() {
            "starbattle" => Some(TWO_NOT_TOUCH),
            "simpleloop" => Some(TRAFFIC_SIGNALS),
            _ => None,
        };
    }
    let words = line.words();
    let first = words.first()?;
    if first.text().starts_with("pzprv3") || is_star_battle_notation(first.text()) {
        return Some(TWO_NOT_TOUCH);
    }
    // The other signatures all begin with a number.
    first.as_number()?;
    match words[1..] {
        [noun, ..] if noun.is_any(&["star", "stars"]) => Some(TWO_NOT_TOUCH),
        [kind, ..] if kind.is_any(&["green", "red", "blocked"]) => Some(TRAFFIC_SIGNALS),
        [y, way] if y.as_number().is_some() && way.is_any(&["h", "v"]) => Some(GRIDLOCK),
        _ => None,
    }
}

/// Such a code is the side twice, the stars, a flag, and then five or more characters of walls.
fn is_star_battle_notation(word: &str) -> bool {
    match word.as_bytes() {
        [rows, columns, b'0'..=b'9', b'W' | b'e', walls @ ..] => {
            rows == columns && walls.len() >= 5
        }
        _ => false,
    }
}

fn by_grid(document: &Document) -> Option<&'static str> {
    let table = Table::find_square(document);
    let cells = table.cells().count();
    let labels: HashSet<_> = table.cells().map(|(_, word)| word.text().to_lowercase()).collect();
    let has_only_circles = labels.iter().all(|label| CIRCLES.contains(&label.as_str()));

    if is_list_of_circles(document) || (cells >= LEAST_CELLS && has_only_circles) {
        Some(NOT_ALONE)
    } else if cells == GRIDLOCK_BOARD.area() && labels.contains(".") {
        Some(GRIDLOCK)
    } else if cells >= LEAST_CELLS && labels.len() * labels.len() == cells {
        // As many regions as rows.
        Some(TWO_NOT_TOUCH)
    } else {
        None
    }
}

/// Whether most lines are a row, a column and a colour.
fn is_list_of_circles(document: &Document) -> bool {
    let is_clue = |line: &&TextLine| matches!(line.numbers().as_deref(), Some([_, _, 0 | 1]));
    2 * document.content().filter(is_clue).count() > document.content().count()
}
