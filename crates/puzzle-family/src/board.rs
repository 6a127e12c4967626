//! The signatures of the four puzzles' boards, and of a maze, in a picture.

use puzzle_kit::Cell;
use puzzle_scan::evidence::{Border, Evidence, Figure, quantile};

use crate::{GRIDLOCK, GRIDLOCK_BOARD, NOT_ALONE, RAILMAZE, TRAFFIC_SIGNALS, TWO_NOT_TOUCH};

/// The share of a kind of evidence that must be as the signature says.
const MOSTLY: f32 = 0.75;
/// The cells under the three pieces of a card, and the pieces of a full board.
const CARD_CELLS: usize = 6;
const PIECES: usize = 11;
/// A border this red or green is no accident of the light.
const COLOURED: f32 = 0.07;
/// A cell with this contrast to the paper is filled.
const FILLED: f32 = 0.12;

/// Cells that no heavy line, or no change of colour, parts.
type Room = Vec<Cell>;

/// The command for a board in a picture.
pub fn command_for_board(evidence: &Evidence) -> Option<&'static str> {
    let divisions = divisions(evidence);
    let is_gridlock = evidence.size() == GRIDLOCK_BOARD
        && (has_card(evidence) || divisions.iter().any(|rooms| are_pieces(rooms)));
    // The surest signatures come first.
    if is_gridlock {
        Some(GRIDLOCK)
    } else if has_stones(evidence) {
        Some(NOT_ALONE)
    } else if divisions.iter().any(|rooms| are_regions(evidence, rooms)) {
        Some(TWO_NOT_TOUCH)
    } else if has_signals(evidence) {
        Some(TRAFFIC_SIGNALS)
    } else if has_circles(evidence) {
        Some(NOT_ALONE)
    } else if is_maze(evidence) {
        Some(RAILMAZE)
    } else {
        None
    }
}

/// Each way to divide the board, by lines or by colours, in which the cuts mostly part one room
/// from another, and do not dangle.
fn divisions(evidence: &Evidence) -> Vec<Vec<Room>> {
    let mut ways = evidence.walls();
    ways.push(evidence.colour_changes());
    let mut divisions = Vec::new();
    for odds in ways {
        let rooms = evidence.rooms(&odds);
        let room_of = |cell| rooms.iter().position(|room| room.binary_search(cell).is_ok());
        let mut cuts = 0;
        let mut parting = 0;
        for ((a, b, _), &odds) in evidence.borders().iter().zip(&odds) {
            if odds > 0.0 {
                cuts += 1;
                parting += usize::from(room_of(a) != room_of(b));
            }
        }
        if is_most(parting, cuts) {
            divisions.push(rooms);
        }
    }
    divisions
}

fn is_most(part: usize, whole: usize) -> bool {
    part as f32 >= MOSTLY * whole as f32
}

/// Whether a square board has about as many rooms as rows, and no one of them nearly fills it.
fn are_regions(evidence: &Evidence, rooms: &[Room]) -> bool {
    /// A pointer or a hint may make this many more areas than there are regions.
    const TINTS: usize = 2;
    let size = evidence.size();
    size.rows == size.columns
        && (size.rows..=size.rows + TINTS).contains(&rooms.len())
        && rooms.iter().all(|room| room.len() as f32 <= MOSTLY * size.area() as f32)
}

/// Whether nearly all the rooms are rectangles, and there are about as many as pieces.
fn are_pieces(rooms: &[Room]) -> bool {
    /// Two pieces of one colour may pass for one, and so this many may be missing.
    const MERGED: usize = 2;
    let covered = rooms.iter().filter(|room| is_rectangle(room)).map(Vec::len).sum();
    (PIECES - MERGED..=PIECES).contains(&rooms.len()) && is_most(covered, GRIDLOCK_BOARD.area())
}

/// In reading order, a rectangle's first and last cells are opposite corners.
fn is_rectangle(room: &[Cell]) -> bool {
    let (first, last) = (room[0], room[room.len() - 1]);
    let columns = first.column..=last.column;
    room.len() == (last.row + 1 - first.row) * columns.clone().count()
        && room.iter().all(|cell| columns.contains(&cell.column))
}

/// Whether there are circles with light faces and with dark ones.
fn has_stones(evidence: &Evidence) -> bool {
    /// White is this many times as bright as black, and then some levels more, since a ratio means
    /// little in the dark.
    const WHITE_TO_BLACK: f32 = 2.5;
    const LEVELS_MORE: f32 = 40.0;
    let mut darkest = f32::INFINITY;
    let mut lightest = 0.0_f32;
    for (_, square) in evidence.squares() {
        if let Figure::Circle(circle) = square.figure {
            darkest = darkest.min(circle.face.luma());
            lightest = lightest.max(circle.face.luma());
        }
    }
    has_circles(evidence) && lightest > WHITE_TO_BLACK * darkest + LEVELS_MORE
}

/// Red and green lines on plain paper, or heavy lines of which some are dashed.
fn has_signals(evidence: &Evidence) -> bool {
    /// A line that is less solid than this is dashed.
    const DASHED: f32 = 0.4;
    /// A heavy line has twice the ink of the grid, and this much more.
    const HEAVY: f32 = 0.015;
    /// If the colour changes at more than this share of the borders, the paper is not plain.
    const PATCHY: f32 = 0.125;
    /// One such line could be a smudge.
    const LEAST_SIGNALS: usize = 2;

    let borders: Vec<&Border> = evidence.borders().iter().map(|(.., border)| border).collect();
    let changes = borders.iter().filter(|border| border.step > FILLED).count();
    if changes as f32 > PATCHY * borders.len() as f32 {
        return false;
    }

    let ink = |border: &Border| border.dark.max(border.light);
    let grid_ink = quantile(borders.iter().map(|border| ink(border)), 0.5);
    let same_colour = evidence.same_colour().max(FILLED);
    let mut coloured = 0;
    let mut dashed = 0;
    for border in borders {
        if border.step < same_colour {
            let is_heavy = ink(border) > 2.0 * grid_ink + HEAVY;
            coloured += usize::from(border.redness.abs() > COLOURED);
            dashed += usize::from(is_heavy && border.solidity < DASHED);
        }
    }
    coloured >= LEAST_SIGNALS
        || (dashed >= LEAST_SIGNALS && !has_circles(evidence) && !has_card(evidence))
}

/// Six cells that are filled, or that have a dot, and no other figure.
fn has_card(evidence: &Evidence) -> bool {
    let mut filled = 0;
    let mut dotted = 0;
    let mut figures = 0;
    for ((_, square), paper) in evidence.squares().zip(evidence.paper()) {
        let is_dotted = match square.figure {
            Figure::Circle(circle) => circle.face.contrast(circle.ground) > FILLED,
            figure => figure == Figure::Dot,
        };
        filled += usize::from(square.ground.contrast(paper) > FILLED);
        dotted += usize::from(is_dotted);
        figures += usize::from(square.figure != Figure::Blank);
    }
    (filled == CARD_CELLS && !has_circles(evidence))
        || (dotted == CARD_CELLS && figures == CARD_CELLS)
}

/// Whether there are several circles, and few other figures.
fn has_circles(evidence: &Evidence) -> bool {
    let mut circles = 0;
    let mut figures = 0;
    for (_, square) in evidence.squares() {
        circles += usize::from(matches!(square.figure, Figure::Circle(_)));
        figures += usize::from(square.figure != Figure::Blank);
    }
    circles > 1 && is_most(circles, figures)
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
