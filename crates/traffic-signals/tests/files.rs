//! Simple Loop as other programs keep it.

use traffic_signals::kit::text::{Caveat, ReadOptions};
use traffic_signals::{Puzzle, Text};

#[test]
fn a_board_of_blocked_cells_is_read_as_a_grid_or_as_pzprv3() {
    let expected: Puzzle = "?simpleloop/4/3/080".parse().unwrap();
    let pzprv3 = "pzprv3\nsimpleloop\n3\n4\n. . . .\n. . * .\n. . . .\n\
                  0 0 0\n0 0 0\n0 0 0\n0 0 0 0\n0 0 0 0\n";
    for text in
        ["....\n..#.\n....", "3 4\n0 0 0 0\n0 0 1 0\n0 0 0 0", "- - - -\n- - x -\n- - - -", pzprv3]
    {
        assert_eq!(text.parse::<Puzzle>().unwrap(), expected, "{text}");
    }
}

#[test]
fn a_grid_that_may_mean_something_else_is_refused() {
    for (text, cause) in [
        ("..0.\n.1..\n....", "would both mean the same"),
        ("1111\n1101\n1111", "most cells would be blocked"),
        ("5 5\n....\n..#.\n....", "the header says 5x5"),
    ] {
        let error = text.parse::<Puzzle>().unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_link_that_was_cut_short_has_a_caveat() {
    let reading = Puzzle::read(&b"?simpleloop/6/6/200080"[..], &ReadOptions::new()).unwrap();
    assert_eq!(reading.caveats(), [Caveat::CutShort(2)]);
}

#[test]
fn a_size_after_the_signals_is_theirs_unless_more_signals_follow() {
    let count =
        |text: &str| Puzzle::read_all(text.as_bytes(), &ReadOptions::new()).flatten().count();
    let first = "green\n10 11\nred\n14 15\n6x6\nblocked\n1 2\n";
    assert_eq!([count(first), count(&format!("{first}green\n3 4\n"))], [1, 2]);
}
