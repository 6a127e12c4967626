//! Users' text stays text in every kind of picture.

use std::process::{Command, Stdio};

use puzzle_kit::Draw;
use puzzle_kit::draw::{Booklet, Picture, tex_document};

use crate::subject::Subject;

const AWKWARD_TITLE: &str = "100% a_b <c> & {d} \\end $e^^M # ~é ★\u{7}";

fn picture<P: Subject>() -> Picture {
    let puzzle = P::paper();
    let solved = puzzle.solved_board(puzzle.solve().solution().unwrap());
    Picture::of_boards(
        AWKWARD_TITLE,
        &[("Puzzle", &puzzle.unsolved_board()), ("Solution", &solved)],
        2,
    )
}

#[test]
fn svg_escapes_a_title() {
    let svg = picture::<two_not_touch::Puzzle>().to_svg();
    assert!(svg.contains(">100% a_b &lt;c&gt; &amp; {d} \\end $e^^M # ~é ★</text>"));
    assert_eq!(svg.matches("<polygon").count(), 20);
}

#[test]
fn tex_spells_a_title_by_character_codes() {
    let tex = picture::<gridlock::Puzzle>().to_tex();
    assert!(tex.is_ascii() && tex.contains(r"100{\char37}\ a{\char95}b\ {\char60}c"));
}

#[test]
#[cfg(feature = "png")]
fn png_has_two_pixels_to_a_unit() {
    let png = picture::<not_alone::Puzzle>().to_png().unwrap();
    let width = u32::from_be_bytes(png[16..20].try_into().unwrap());
    assert_eq!((&png[1..4], width), (&b"PNG"[..], 2 * (2 * 8 * 40 + 3 * 28)));
}

#[test]
#[ignore = "needs TeX"]
fn tex_compiles_as_plain_tex_and_as_latex() {
    let pictures = [
        picture::<two_not_touch::Puzzle>(),
        picture::<not_alone::Puzzle>(),
        picture::<traffic_signals::Puzzle>(),
        picture::<gridlock::Puzzle>(),
        Picture::plot(
            AWKWARD_TITLE,
            ["x", "y"],
            &[(0.1, None), (0.2, Some(300.0)), (0.4, Some(20.0))],
        ),
    ];
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("all.tex"), tex_document(&pictures)).unwrap();
    for engine in ["tex", "pdftex", "latex", "pdflatex"] {
        let mut command = Command::new(engine);
        let run = command
            .args(["-halt-on-error", "all.tex"])
            .current_dir(&folder)
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let log = String::from_utf8_lossy(&run.stdout).replace('\n', "");
        assert!(
            run.status.success() && log.contains("(5 pages") && !log.contains("Overfull"),
            "{engine}: {log}"
        );
    }
}

/// The words of a picture, in order.
fn words(picture: &Picture) -> Vec<String> {
    let svg = picture.to_svg();
    let texts = svg.lines().filter_map(|line| line.strip_suffix("</text>")?.rsplit_once('>'));
    texts.map(|(_, words)| words.to_owned()).collect()
}

#[test]
fn a_picture_gives_the_stars_and_letters_the_parts_of_a_region() {
    let words_for = |text: &str| {
        let puzzle: two_not_touch::Puzzle = text.parse().unwrap();
        let mut words = words(&Picture::of_boards("Title", &[("", &puzzle.unsolved_board())], 1));
        words.sort();
        words
    };
    assert_eq!(words_for("1 star\nAABB\nAABB\nCCDD\nCCDD"), ["1 star", "Title"]);
    assert_eq!(words_for("1 star\nAABB\nAABB\nCCDD\nCCDA"), ["1 star", "A", "A", "Title"]);
}

fn booklet<P: Subject>(puzzles: usize) -> Booklet {
    let (puzzle, mut booklet) = (P::paper(), Booklet::of::<P>());
    let solved = puzzle.solved_board(puzzle.solve().solution().unwrap());
    for _ in 0..puzzles {
        booklet.add("hard", puzzle.unsolved_board(), Some(solved.clone()));
    }
    booklet
}

#[test]
fn a_booklet_has_rules_pieces_levels_page_numbers_and_solutions_at_the_back() {
    let pages: Vec<_> = booklet::<gridlock::Puzzle>(3).pages().iter().map(words).collect();
    assert!(pages[0].join(" ").contains(gridlock::Puzzle::INSTRUCTIONS));
    for wanted in ["1x5", "3x4", "Puzzle 2: hard", "1"] {
        assert!(pages[0].iter().any(|words| words == wanted), "{wanted}");
    }
    assert_eq!(pages[1], ["Puzzle 3: hard", "2"]);
    assert_eq!(pages[2], ["Solutions", "Puzzle 1", "Puzzle 2", "Puzzle 3", "3"]);
    assert_eq!(pages.len(), 3);
}
