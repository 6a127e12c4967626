//! The drawing of a puzzle that has none of its own.

use std::fmt::Display;

use super::board::{Board, Symbol};
use crate::grid::{Cell, Size};
use crate::marks::Marks;
use crate::rules::Rules;

/// How a text shows an empty cell.
const EMPTY: char = '.';

pub(super) fn board<P: Rules + Display>(puzzle: &P, marks: &Marks) -> Board {
    let size = puzzle.size();
    let clues = puzzle.clues();
    let marks = clues.clone().overlaid(marks);
    let given = grid_in(&puzzle.to_string(), size);
    let solved = puzzle.solution(&marks).and_then(|solution| grid_in(&solution.to_string(), size));

    let mut board = Board::new(size);
    match &solved {
        Some(characters) => {
            for (cell, &character) in size.cells().zip(characters) {
                let is_empty = character == EMPTY;
                board.put(cell, if is_empty { Symbol::Dot } else { Symbol::Character(character) });
            }
        }
        None => draw_marks(&mut board, puzzle, &marks),
    }

    // What the puzzle's own text shows is given, unless an answer has been written over it.
    for (index, &character) in given.iter().flatten().enumerate() {
        let cell = size.cell(index);
        let is_written_over = match board.symbol(cell) {
            Symbol::Blank | Symbol::Dot => false,
            symbol if solved.is_some() => symbol != Symbol::Character(character),
            _ => !board.square(cell).is_clue,
        };
        if character != EMPTY && !is_written_over {
            board.put(cell, Symbol::Character(character));
            board.mark_as_clue(cell);
        }
    }
    board
}

/// The cells of a text whose last lines have one character for each, with or without spaces.
fn grid_in(text: &str, size: Size) -> Option<Vec<char>> {
    let lines: Vec<_> = text.lines().collect();
    let mut cells = Vec::new();
    for line in &lines[lines.len().checked_sub(size.rows)?..] {
        let row: Vec<_> = line.chars().filter(|character| !character.is_whitespace()).collect();
        if row.len() != size.columns {
            return None;
        }
        cells.extend(row);
    }
    Some(cells)
}

fn draw_marks<P: Rules>(board: &mut Board, puzzle: &P, marks: &Marks) {
    let size = puzzle.size();
    let clues = puzzle.clues();
    // For each cell: the sites that are about it alone, and the larger yes that covers it.
    let mut own_sites = vec![Vec::new(); size.area()];
    let mut piece = vec![None; size.area()];
    for site in 0..marks.sites() {
        let mut cells = puzzle.cells_of(site);
        cells.retain(|&cell| size.contains(cell));
        match cells[..] {
            [cell] => own_sites[size.index(cell)].push(site),
            _ if !marks.is_yes(site) => {}
            [a, b] if a.distance(b) == 1 => board.join(a, b),
            _ => {
                for cell in cells {
                    piece[size.index(cell)] = Some(site);
                }
            }
        }
    }
    board.divide(|cell| piece[size.index(cell)]);
    for (cell, sites) in size.cells().zip(&own_sites) {
        draw_cell(board, cell, sites, marks, &clues);
    }
}

fn draw_cell(board: &mut Board, cell: Cell, sites: &[usize], marks: &Marks, clues: &Marks) {
    /// Numbers past nine go on with letters.
    const RADIX: u32 = 36;
    let Some(position) = sites.iter().position(|&site| marks.is_yes(site)) else {
        if !sites.is_empty() && sites.iter().all(|&site| marks.get(site) == Some(false)) {
            board.put(cell, Symbol::Dot);
        }
        return;
    };
    let symbol = match char::from_digit(position as u32 + 1, RADIX) {
        Some(digit) if sites.len() > 1 => Symbol::Character(digit.to_ascii_uppercase()),
        _ => Symbol::Black,
    };
    board.put(cell, symbol);
    if clues.is_yes(sites[position]) {
        board.mark_as_clue(cell);
    }
}
