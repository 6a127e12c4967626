//! A card with one mark for all its pieces.

use gridlock::Puzzle;

/// A board with these rows at the top, and empty ones below.
fn picture(top: &str) -> String {
    format!("{top}{}", "........\n".repeat(8 - top.lines().count()))
}

#[test]
fn one_mark_is_enough_where_the_pieces_come_apart_in_one_way() {
    let card: Puzzle = picture("###.....\n.....#..\n#....#..\n").parse().unwrap();
    assert_eq!(card.to_string(), "1 6 h\n6 6 v\n1 8 h\n");
    let error = picture("###..###\n").parse::<Puzzle>().unwrap_err().to_string();
    assert!(error.contains("in 4 ways"), "{error}");
}
