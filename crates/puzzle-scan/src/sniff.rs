//! Recognising a board that was given to the wrong command.
//!
//! These are guesses for error messages only, so they look at little more than each signature.

use puzzle_kit::{Cell, Size};

use crate::evidence::{Border, Evidence, Figure, quantile};
use crate::tone::BLACK_LEVEL;

/// The share of a kind of evidence that must be as the signature says.
const MOSTLY: f32 = 0.75;
const GRIDLOCK_BOARD: Size = Size::square(8);
/// The cells under the three pieces of a card, and the pieces of a full board.
const CARD_CELLS: usize = 6;
const PIECES: usize = 11;
/// A border this red or green is no accident of the light.
const COLOURED: f32 = 0.07;
/// A cell with this contrast to the paper is filled.
const FILLED: f32 = 0.12;

pub(crate) fn likely_command(evidence: &Evidence) -> Option<&'static str> {
    /// A pointer or a hint may make this many more areas than there are regions.
    const TINTS: usize = 2;
    let size = evidence.size();
    let mut odds = evidence.walls();
    odds.push(evidence.colour_changes());
    odds.retain(|odds| are_closed(evidence, odds));
    let divisions: Vec<_> = odds.iter().map(|odds| evidence.rooms(odds)).collect();
    let has_regions = |rooms: &Vec<Vec<Cell>>| {
        let is_most = |room: &Vec<Cell>| room.len() as f32 > MOSTLY * size.area() as f32;
        (size.rows..=size.rows + TINTS).contains(&rooms.len()) && !rooms.iter().any(is_most)
    };

    if size == GRIDLOCK_BOARD
        && (has_card(evidence) || divisions.iter().any(|rooms| are_pieces(rooms)))
    {
        Some("gridlock")
    } else if has_stones(evidence) {
        Some("not-alone")
    } else if size.rows == size.columns && divisions.iter().any(has_regions) {
        Some("two-not-touch")
    } else if has_signals(evidence) {
        Some("traffic-signals")
    } else if has_circles(evidence) {
        Some("not-alone")
    } else if is_maze(evidence) {
        Some("railmaze")
    } else {
        None
    }
}

/// Whether nearly all the rooms are rectangles, and there are about as many as pieces. Two of one
/// colour may pass for one.
fn are_pieces(rooms: &[Vec<Cell>]) -> bool {
    let is_rectangle = |room: &&Vec<Cell>| {
        let (first, last) = (room[0], room[room.len() - 1]);
        let columns = first.column..=last.column;
        room.len() == (last.row + 1 - first.row) * columns.clone().count()
            && room.iter().all(|cell| columns.contains(&cell.column))
    };
    let covered: usize = rooms.iter().filter(is_rectangle).map(Vec::len).sum();
    (PIECES - 2..=PIECES).contains(&rooms.len())
        && covered as f32 >= MOSTLY * GRIDLOCK_BOARD.area() as f32
}

/// Whether there are circles with light faces and with dark ones.
fn has_stones(evidence: &Evidence) -> bool {
    const BLACK_AND_WHITE: f32 = 2.5;
    let faces = evidence.squares().filter_map(|(_, square)| match square.figure {
        Figure::Circle(circle) => Some(circle.face.luma()),
        _ => None,
    });
    has_circles(evidence)
        && quantile(faces.clone(), 1.0) > BLACK_AND_WHITE * quantile(faces, 0.0) + BLACK_LEVEL
}

/// Whether the borders with these odds mostly part one room from another, and do not dangle.
fn are_closed(evidence: &Evidence, odds: &[f32]) -> bool {
    let rooms = evidence.rooms(odds);
    let room_of = |cell: &Cell| rooms.iter().position(|room| room.binary_search(cell).is_ok());
    let cuts = evidence.borders().iter().zip(odds).filter(|&(_, &odds)| odds > 0.0);
    let parting = cuts.clone().filter(|((a, b, _), _)| room_of(a) != room_of(b));
    parting.count() as f32 >= MOSTLY * cuts.count() as f32
}

/// Red and green lines on plain paper, or heavy lines of which some are dashed.
fn has_signals(evidence: &Evidence) -> bool {
    const DASHED: f32 = 0.4;
    const HEAVY: f32 = 0.015;
    let borders = evidence.borders().iter().map(|(.., border)| border);
    let changes = borders.clone().filter(|border| border.step > FILLED).count();
    if changes as f32 > (1.0 - MOSTLY) / 2.0 * evidence.borders().len() as f32 {
        return false;
    }
    let on_paper =
        borders.clone().filter(|border| border.step < evidence.same_colour().max(FILLED));
    let ink = |border: &Border| border.dark.max(border.light);
    let grid = quantile(borders.clone().map(ink), 0.5);
    let heavy = on_paper.clone().filter(|border| ink(border) > 2.0 * grid + HEAVY);
    let dashed = heavy.filter(|border| border.solidity < DASHED).count();
    on_paper.filter(|border| border.redness.abs() > COLOURED).count() >= 2
        || (dashed >= 2 && !has_circles(evidence) && !has_card(evidence))
}

/// Six cells that are filled, or that have a dot, and no other figure.
fn has_card(evidence: &Evidence) -> bool {
    let squares = evidence.squares().map(|(_, square)| square);
    let filled = squares
        .clone()
        .zip(evidence.paper())
        .filter(|(s, paper)| s.ground.contrast(*paper) > FILLED);
    let dotted = squares.clone().filter(|square| match square.figure {
        Figure::Circle(circle) => circle.face.contrast(circle.ground) > FILLED,
        figure => figure == Figure::Dot,
    });
    let figures = squares.filter(|square| square.figure != Figure::Blank).count();
    (filled.count() == CARD_CELLS && !has_circles(evidence))
        || (dotted.count() == CARD_CELLS && figures == CARD_CELLS)
}

fn has_circles(evidence: &Evidence) -> bool {
    let figures =
        evidence.squares().map(|(_, square)| square.figure).filter(|&f| f != Figure::Blank);
    let circles = figures.clone().filter(|figure| matches!(figure, Figure::Circle(_))).count();
    circles >= 2 && circles as f32 >= MOSTLY * figures.count() as f32
}

/// Many walls, which yet leave every cell joined to every other.
fn is_maze(evidence: &Evidence) -> bool {
    /// A maze without loops has walls on nearly half of its borders.
    const WALLED: f32 = 0.3;
    evidence.walls().iter().any(|odds| {
        let walls = odds.iter().filter(|&&odds| odds > 0.0).count();
        walls as f32 > WALLED * odds.len() as f32 && evidence.rooms(odds).len() == 1
    })
}
