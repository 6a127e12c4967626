//! Several grids in a file, data from other programs, and other encodings.

use not_alone::kit::text::ReadOptions;
use not_alone::{Puzzle, Text};

const GRID: &str = "...0\n.1..\n....\n0...\n";

/// Each puzzle in a file, in the native format.
fn texts(bytes: impl AsRef<[u8]>) -> Vec<String> {
    let drafts = Puzzle::read_all(bytes.as_ref(), &ReadOptions::new());
    drafts.map(|draft| draft.unwrap().settle().puzzle().to_string()).collect()
}

#[test]
fn a_blank_line_divides_two_grids_but_not_the_bands_of_one() {
    let (wide, square) = ("0.....\n.1....\n......\n.....0\n", "0.......\n".repeat(4));
    assert_eq!(texts(format!("{GRID}\n{GRID}")), [GRID, GRID]);
    assert_eq!(texts(format!("{wide}\n{wide}")), [wide, wide]);
    assert_eq!(texts(format!("{square}\n{square}")), [square.repeat(2)]);
    assert_eq!(texts(wide.replace('\n', "\n\n")), [wide]);
}

#[test]
fn nothing_in_any_language_is_an_empty_cell_and_a_solution_is_no_puzzle() {
    for nothing in ["null", "None", "-1", "\"\""] {
        let rows = "[[_, _, _, 0], [_, 1, _, _], [_, _, _, _], [0, _, _, _]]".replace('_', nothing);
        let solved = "[[1, 1, 0, 0], [1, 1, 0, 0], [0, 0, 1, 1], [0, 0, 1, 1]]";
        assert_eq!(texts(format!("{{\"solved\": {solved}, \"grid\": {rows}}}")), [GRID]);
    }
}

#[test]
fn circles_are_read_in_the_encodings_of_their_users() {
    let circles = "○●..\n....\n....\n....\n";
    let little: Vec<u8> = circles.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = circles.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let euc_jp = b"\xa1\xfb\xa1\xfc..\n....\n....\n....\n".to_vec();
    // These two are in Shift JIS.
    let wide_dots = b"\x81\x9b\x81\x9c\x81\x44\x81\x44\n....\n....\n....\n".to_vec();
    let wide_spaces =
        b"\x81\x9b\x81\x40\x81\x9c\x81\x40.\x81\x40.\n. . . .\n. . . .\n. . . .\n".to_vec();
    for bytes in [little, big, euc_jp, wide_dots, wide_spaces] {
        assert_eq!(texts(&bytes), ["01..\n....\n....\n....\n"], "{bytes:x?}");
    }
}
