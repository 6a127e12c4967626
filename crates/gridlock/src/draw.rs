//! The board, with the given pieces in grey and the others in colour.

use puzzle_kit::draw::{Board, Colour, Symbol};
use puzzle_kit::{Draw, Marks, Size};

use crate::pieces::{BOARD, PIECES, Piece};
use crate::puzzle::{Puzzle, placed};

const GIVEN: Colour = Colour(0xd0, 0xd0, 0xd0);
/// For each piece, while it is loose.
const COLOURS: [Colour; PIECES] = [
    Colour(0xd7, 0xaf, 0x87),
    Colour(0xd7, 0xd7, 0x87),
    Colour(0xff, 0xd7, 0xd7),
    Colour(0xff, 0x87, 0x6e),
    Colour(0x5f, 0xaf, 0xff),
    Colour(0xff, 0xe6, 0x5f),
    Colour(0x87, 0xd7, 0x6e),
    Colour(0xc3, 0x9b, 0xf0),
    Colour(0xff, 0xaf, 0x50),
    Colour(0x6e, 0xd7, 0xd7),
    Colour(0xff, 0x9b, 0xcd),
];

impl Draw for Puzzle {
    const INSTRUCTIONS: &'static str = "Fill the board with the eleven rectangles, using each \
        once. The grey ones are given and stay where they are. The others may be turned, and none \
        may overlap.";

    fn board(&self, marks: &Marks) -> Board {
        let mut board = Board::new(BOARD);
        board.count_rows_upwards();
        for cell in BOARD.cells() {
            board.put(cell, Symbol::Dot);
        }
        let mut owners = [None; BOARD.area()];
        for placement in self.given().chain(placed(marks)) {
            let piece = placement.piece();
            let colour = if self.is_given(piece) { GIVEN } else { COLOURS[piece.index()] };
            for cell in placement.cells() {
                owners[BOARD.index(cell)] = Some(placement);
                board.put(cell, Symbol::Name(piece.name()));
                board.fill(cell, colour);
            }
        }
        board.divide(|cell| owners[BOARD.index(cell)]);
        board
    }

    fn pieces() -> Vec<Board> {
        let mut boards = Vec::new();
        for piece in Piece::all() {
            let (short, long) = piece.sides();
            let size = Size::new(long, short);
            let mut board = Board::new(size);
            for cell in size.cells() {
                board.fill(cell, COLOURS[piece.index()]);
            }
            board.note(piece.to_string());
            boards.push(board);
        }
        boards
    }
}
