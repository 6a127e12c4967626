//! A booklet, read back as a picture, gives the puzzles that were put in.

use puzzle_kit::draw::{Booklet, Paper};
use puzzle_kit::text::ReadOptions;
use puzzle_kit::{Draw, Generate, Request};
use puzzle_scan::Scanned;
use puzzle_scan::picture_kit::Pages;

use crate::styles::Subject;

/// Enough for the page with the rules and another.
const PUZZLES: usize = 3;

fn printed_and_read<P: Subject + Draw>(puzzles: &[P], paper: Paper) -> Vec<Scanned<P>> {
    let mut booklet = Booklet::of::<P>().paper(paper);
    for puzzle in puzzles {
        let solution = puzzle.solved_board(puzzle.solve().solution().unwrap());
        booklet.add("easy", puzzle.unsolved_board(), Some(solution));
    }
    let pages = Pages::read(&booklet.to_pdf().unwrap()[..]).unwrap();
    P::scan_all(pages, &ReadOptions::new()).map(Result::unwrap).collect()
}

fn reads_back<P: Subject + Draw>(puzzles: &[P], paper: Paper) {
    let scans = printed_and_read(puzzles, paper);
    assert_eq!(scans.len(), 2 * puzzles.len());
    let (front, back) = scans.split_at(puzzles.len());
    for ((puzzle, bare), solved) in puzzles.iter().zip(front).zip(back) {
        assert_eq!((bare.puzzle(), bare.progress(), bare.doubts()), (puzzle, None, &[][..]));
        let answer = puzzle.clues().overlaid(solved.progress().unwrap()).closed();
        assert!(puzzle.is_solved(&answer), "{puzzle}");
    }
}

fn generated<P: Generate>() -> Vec<P> {
    let batch = P::generate(&Request::new().seed(1)).unwrap();
    batch.take(PUZZLES).map(|made| made.unwrap().into_puzzle()).collect()
}

#[test]
#[ignore = "slow without optimisation"]
fn a_booklet_gives_its_puzzles_and_then_their_solutions() {
    reads_back(&generated::<two_not_touch::Puzzle>(), Paper::A4);
    reads_back(&generated::<not_alone::Puzzle>(), Paper::Letter);
    reads_back(&generated::<traffic_signals::Puzzle>(), Paper::A4);
    reads_back(&generated::<gridlock::Puzzle>(), Paper::Letter);
}

#[test]
fn a_region_in_parts_is_read_as_one() {
    let puzzle: two_not_touch::Puzzle =
        "1 star\nABBBBB\nAAABAC\nDBBBBC\nBBDDCC\nEEFDDC\nEFFDCC".parse().unwrap();
    assert_eq!(printed_and_read(std::slice::from_ref(&puzzle), Paper::A4)[0].puzzle(), &puzzle);
}
