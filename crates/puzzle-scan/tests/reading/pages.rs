//! Our own drawings, pages of several boards, and boards that must not be taken at face value.

use image::imageops;
use puzzle_kit::draw::{Board, Picture as Drawing};
use puzzle_kit::text::ReadOptions;
use puzzle_kit::{Cell, Draw, Limits, Marks, Rules, Size, Solve};
use puzzle_scan::picture_kit::{Pages, Picture};
use puzzle_scan::{Overlay, Scan, ScanError, Scanned};

use crate::camera::{photograph, shrunk};
use crate::studio::{Rules as Ruling, Studio, pen};
use crate::styles::Subject;
use crate::{dice, read};

const STARS: &str = include_str!("../../../../fixtures/two-not-touch.txt");
const CIRCLES: &str = include_str!("../../../../fixtures/not-alone.txt");
const SIGNALS: &str = include_str!("../../../../fixtures/traffic-signals.txt");
const CARD: &str = include_str!("../../../../fixtures/gridlock.txt");

fn drawing(boards: &[Board], across: usize) -> Drawing {
    let captioned: Vec<_> = boards.iter().map(|board| ("Puzzle", board)).collect();
    Drawing::of_boards("A title", &captioned, across)
}

fn png(boards: &[Board], across: usize) -> Picture {
    Picture::read(&drawing(boards, across).to_png().unwrap()[..]).unwrap()
}

fn only<P: Scan>(picture: &Picture) -> Scanned<P> {
    P::scan_all(picture.clone(), &ReadOptions::new()).only().unwrap()
}

fn solution_of<P: Solve>(puzzle: &P) -> Marks {
    puzzle.marks(puzzle.solve().solution().unwrap())
}

/// The puzzle beside its solution, as `solve --output` draws them.
fn reads_as_drawn<P: Subject + Draw + std::str::FromStr<Err: std::fmt::Debug>>(text: &str) {
    let puzzle: P = text.parse().unwrap();
    let solution = solution_of(&puzzle);
    let drawing = drawing(&[puzzle.unsolved_board(), puzzle.board(&solution)], 2);
    for file in [drawing.to_png().unwrap(), drawing.to_svg().into_bytes()] {
        let scans = P::scan_all(Pages::read(&file[..]).unwrap(), &ReadOptions::new());
        let [bare, solved] = &scans.map(Result::unwrap).collect::<Vec<_>>()[..] else {
            panic!("not two boards of\n{puzzle}")
        };
        assert_eq!((bare.puzzle(), bare.progress(), bare.doubts()), (&puzzle, None, &[][..]));
        let progress = solved.progress().unwrap();
        assert_eq!((&solved.puzzle().before(progress), solved.doubts()), (&puzzle, &[][..]));
        assert_eq!(puzzle.clues().overlaid(progress).closed(), solution);
    }
}

#[test]
fn our_own_drawings_read_back_with_their_solutions_as_progress() {
    reads_as_drawn::<two_not_touch::Puzzle>(STARS);
    reads_as_drawn::<not_alone::Puzzle>(CIRCLES);
    reads_as_drawn::<traffic_signals::Puzzle>(SIGNALS);
    reads_as_drawn::<gridlock::Puzzle>(CARD);
}

#[test]
fn so_do_blocked_cells_and_other_given_pieces() {
    reads_as_drawn::<traffic_signals::Puzzle>(
        "4 rows 5 columns\n2 blocked cells\n7\n8\n0 green signals\n0 red signals",
    );
    let pieces = "........\n........\n...333..\n........\n........\n........\n....2FFF\n.1..2FFF";
    reads_as_drawn::<gridlock::Puzzle>(pieces);
}

#[test]
fn boards_come_row_by_row_on_a_tilted_page() {
    let request = puzzle_kit::Request::new().size(Size::square(6));
    let batch = <not_alone::Puzzle as puzzle_kit::Generate>::generate(&request).unwrap();
    let puzzles: Vec<_> = batch.take(6).map(|made| made.unwrap().into_puzzle()).collect();
    let page = png(&puzzles.iter().map(Draw::unsolved_board).collect::<Vec<_>>(), 3);
    let photo = Picture::from_image(photograph(&shrunk(&page, 900.0), 43.0, &mut dice(3))).unwrap();
    let found = read::<not_alone::Puzzle>(&photo).into_iter().map(|s| s.unwrap().puzzle().clone());
    assert_eq!(found.collect::<Vec<_>>(), puzzles);
}

#[test]
fn a_grid_of_another_kind_is_passed_over_and_named() {
    let (stars, card): (two_not_touch::Puzzle, gridlock::Puzzle) =
        (STARS.parse().unwrap(), CARD.parse().unwrap());
    let scanned =
        only::<gridlock::Puzzle>(&png(&[stars.unsolved_board(), card.unsolved_board()], 2));
    assert_eq!(scanned.puzzle(), &card);
    assert!(scanned.passed_over()[0].to_string().starts_with("10x10 grid around pixel"));
}

#[test]
fn a_misprint_stays_a_misprint() {
    // One piece is a column off, which leaves several solutions.
    let card: gridlock::Puzzle = "3 1 h\n5 1 v\n3 6 h".parse().unwrap();
    assert_ne!(card.count(2, &Limits::new()).solutions(), 1);
    let scanned = only::<gridlock::Puzzle>(&png(&[card.unsolved_board()], 1));
    assert_eq!((scanned.puzzle(), scanned.doubts()), (&card, &[][..]));

    let puzzle: two_not_touch::Puzzle = STARS.parse().unwrap();
    let mut board = Board::new(puzzle.size());
    board.divide(|cell| puzzle.region(cell).map(|region| region.max(1)));
    let [Err(error)] = &read::<two_not_touch::Puzzle>(&png(&[board], 1))[..] else { panic!() };
    assert!(error.to_string().ends_with("9 regions on a 10x10 board, which needs 10"), "{error}");
}

#[test]
fn a_board_that_is_cut_off_is_doubted_or_refused() {
    let puzzle: not_alone::Puzzle = CIRCLES.parse().unwrap();
    let page = png(&[puzzle.unsolved_board()], 1);
    // The margin is 56 pixels and a cell 80: this leaves six columns, and some of the seventh.
    let cut = |more: u32| {
        let part = imageops::crop_imm(page.as_image(), 0, 0, 56 + 6 * 80 + more, page.height());
        Picture::from_image(part.to_image()).unwrap()
    };
    let last_column: Vec<_> = (0..8).map(|row| Cell::new(row, 5)).collect();
    for more in [2, 20] {
        let scanned = only::<not_alone::Puzzle>(&cut(more));
        assert!(scanned.doubts().iter().any(|doubt| doubt.cells() == last_column), "{more}");
    }
    assert!(matches!(read::<not_alone::Puzzle>(&cut(60))[..], [Err(ScanError::Refused { .. })]));
}

/// The paper's puzzle, with the borders round one cell drawn half way between heavy and light.
fn with_a_faint_corner() -> (two_not_touch::Puzzle, Cell, Picture) {
    let puzzle: two_not_touch::Puzzle = STARS.parse().unwrap();
    let unclear = Cell::new(0, 3);
    let mut dice = dice(1);
    let mut studio = Studio::new(puzzle.size(), &mut dice);
    studio.grid(Ruling::Solid, &mut dice);
    studio.frame(0.1);
    for (a, b) in puzzle.size().edges() {
        if a == unclear || b == unclear {
            studio.border(a, b, 1.0, &pen(studio.ink, 0.048));
        } else if puzzle.region(a) != puzzle.region(b) {
            studio.border(a, b, 1.1, &pen(studio.ink, 0.1));
        }
    }
    (puzzle, unclear, studio.print())
}

#[test]
fn a_close_call_is_doubted_at_its_cell() {
    let (_, unclear, picture) = with_a_faint_corner();
    let scanned = only::<two_not_touch::Puzzle>(&picture);
    assert!(scanned.doubts()[0].cells().contains(&unclear), "{:?}", scanned.doubts());
    assert_eq!(scanned.puzzle().solve().is_unique(), Some(true));
}

#[test]
fn one_region_may_lie_in_two_parts() {
    let puzzle: two_not_touch::Puzzle =
        "1 star\nAABBB\nCCBDD\nCEEED\nCCEDD\nAAEEE".parse().unwrap();
    let mut studio = Studio::new(puzzle.size(), &mut dice(1));
    for cell in puzzle.size().cells() {
        let fill = format!("hsl({},70%,70%)", 72 * puzzle.region(cell).unwrap());
        studio.block(cell, Size::square(1), 0.03, &fill);
    }
    let scanned = only::<two_not_touch::Puzzle>(&studio.print());
    assert_eq!((scanned.puzzle(), scanned.doubts()), (&puzzle, &[][..]));
}

#[test]
fn the_solution_is_drawn_where_the_cells_are_in_a_photograph() {
    let puzzle: two_not_touch::Puzzle = STARS.parse().unwrap();
    let page = shrunk(&png(&[puzzle.unsolved_board()], 1), 600.0);
    let photo = Picture::from_image(photograph(&page, 52.0, &mut dice(5))).unwrap();
    let (scanned, solution) = (only::<two_not_touch::Puzzle>(&photo), solution_of(&puzzle));
    let overlay = Overlay::new().board(
        scanned.location(),
        &puzzle.unsolved_board(),
        &puzzle.board(&solution),
    );
    let drawn = Picture::read(&overlay.to_png().unwrap()[..]).unwrap();
    assert_eq!((drawn.width(), drawn.height()), (photo.width(), photo.height()));
    assert_eq!(
        only::<two_not_touch::Puzzle>(&drawn).progress().unwrap().clone().closed(),
        solution
    );
}

#[test]
fn a_doubt_is_ringed() {
    let (puzzle, unclear, picture) = with_a_faint_corner();
    let (scanned, board) = (only::<two_not_touch::Puzzle>(&picture), puzzle.unsolved_board());
    let file = Overlay::new().board(scanned.location(), &board, &board).to_png().unwrap();
    let drawn = Picture::read(&file[..]).unwrap();
    // The page is fourteen cells wide, with the board two cells in.
    let cell_of = |pixel: u32| (f64::from(pixel) * 14.0 / f64::from(picture.width())) as usize - 2;
    let changed =
        drawn.as_image().enumerate_pixels().filter(|&(x, y, p)| picture.as_image()[(x, y)] != *p);
    let cells: Vec<_> = changed.map(|(x, y, _)| (cell_of(y.max(229)), cell_of(x))).collect();
    assert!(cells.contains(&(unclear.row, unclear.column)));
    assert!(cells.iter().all(|&(row, _)| row < 3));
}

#[test]
fn any_size_of_blank_picture_has_no_board() {
    for (width, height) in [(1, 1), (2, 3), (3, 3), (1, 5000), (40_000, 4), (33, 33), (640, 480)] {
        let blank = Picture::from_image(image::GrayImage::new(width, height)).unwrap();
        assert!(matches!(read::<gridlock::Puzzle>(&blank)[..], [Err(ScanError::NoBoard)]));
    }
}
