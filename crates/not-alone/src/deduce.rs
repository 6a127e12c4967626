//! The reasoning that people use, and its wording.

use puzzle_kit::Difficulty::{Easy, Medium};
use puzzle_kit::explain::{Deduce, Deduction, Explanation, Technique};
use puzzle_kit::phrase::{both, counted, predicate};
use puzzle_kit::{Line, Mark, Marks, Rules, bits};

use crate::lines::Known;
use crate::puzzle::{Circle, Puzzle};

/// Why a deduction holds.
#[derive(Debug, Clone, Copy)]
pub enum Reason {
    /// The circles on both sides of this position have one colour.
    Gap(Line, usize, Circle),
    /// The circle at the first position already has the other colour at the second.
    Company(Line, usize, usize, Circle),
    Full(Line, Circle),
    /// With the black and the white circles that the line still needs.
    AllWays(Line, usize, usize),
    NoWay(Line),
}

impl Deduce for Puzzle {
    type Reason = Reason;

    const TECHNIQUES: &'static [Technique<Self>] = &[
        Technique::new(Easy, 1, |puzzle, marks| in_lines(puzzle, marks, neighbours)),
        Technique::new(Easy, 1, |puzzle, marks| in_lines(puzzle, marks, full)),
        Technique::new(Medium, 5, |puzzle, marks| in_lines(puzzle, marks, all_ways)),
    ];

    fn explain(&self, reason: &Reason) -> Explanation {
        let cells = |line| self.size().cells_in(line);
        match *reason {
            Reason::Gap(line, position, circle) => {
                let [before, after] =
                    [position - 1, position + 1].map(|position| line.cell(position));
                Explanation::new(
                    format!(
                        "no circle may be alone between the {circle} ones in {before} and {after}"
                    ),
                    [before, after],
                )
            }
            Reason::Company(line, own, other, circle) => {
                let [own, other] = [own, other].map(|position| line.cell(position));
                Explanation::new(
                    format!(
                        "the {circle} circle in {own} differs from {other}, and must not be alone"
                    ),
                    [own, other],
                )
            }
            Reason::Full(line, circle) => {
                let circles = counted(self.size().length(line) / 2, &format!("{circle} circle"));
                Explanation::new(format!("{line} has its {circles}"), cells(line))
            }
            Reason::AllWays(line, black, white) => Explanation::new(
                format!(
                    "{line} must fit in {black} more black and {white} more white with none alone"
                ),
                cells(line),
            ),
            Reason::NoWay(line) => Explanation::new(
                format!("{line} cannot be balanced without leaving a circle alone"),
                cells(line),
            ),
        }
    }

    fn describe(&self, marks: &[Mark]) -> String {
        let cells = |value| {
            marks
                .iter()
                .filter(move |mark| mark.value == value)
                .map(|mark| self.size().cell(mark.site))
        };
        both([
            predicate(cells(true), "is black", "are black"),
            predicate(cells(false), "is white", "are white"),
        ])
    }
}

/// One line that is not yet full.
struct View<'a> {
    puzzle: &'a Puzzle,
    line: Line,
    length: usize,
    known: Known,
}

type Found = Vec<Deduction<Reason>>;

impl View<'_> {
    fn marks(&self, mask: u32, value: bool) -> impl Iterator<Item = Mark> {
        let open = mask & self.known.open(self.length);
        bits(open).map(move |position| {
            Mark::new(self.puzzle.size().index(self.line.cell(position)), value)
        })
    }

    /// Each colour, with its circles and the other colour's.
    fn colours(&self) -> [(bool, u32, u32); 2] {
        [(true, self.known.black, self.known.white), (false, self.known.white, self.known.black)]
    }
}

/// Applies a technique to each unfinished line, the fullest first.
fn in_lines(puzzle: &Puzzle, marks: &Marks, technique: fn(&View<'_>, &mut Found)) -> Found {
    let size = puzzle.size();
    let view = |line| View {
        puzzle,
        line,
        length: size.length(line),
        known: Known::in_line(size, marks, line),
    };
    let mut views: Vec<_> =
        size.lines().map(view).filter(|view| view.known.open(view.length) != 0).collect();
    views.sort_by_key(|view| view.known.open(view.length).count_ones());
    let mut found = Vec::new();
    views.iter().for_each(|view| technique(view, &mut found));
    found
}

fn neighbours(view: &View<'_>, found: &mut Found) {
    let (line, open) = (view.line, view.known.open(view.length));
    for (is_black, own, other) in view.colours() {
        let circle = Circle::from_mark(is_black);
        let gaps = bits(open & own << 1 & own >> 1).map(|at| (at, Reason::Gap(line, at, circle)));
        let after = bits(open & own << 1 & other << 2)
            .map(|at| (at, Reason::Company(line, at - 1, at - 2, circle)));
        let before = bits(open & own >> 1 & other >> 2)
            .map(|at| (at, Reason::Company(line, at + 1, at + 2, circle)));
        found.extend(
            gaps.chain(after)
                .chain(before)
                .filter_map(|(at, reason)| Deduction::new(reason, view.marks(1 << at, is_black))),
        );
    }
}

fn full(view: &View<'_>, found: &mut Found) {
    for (is_black, own, _) in view.colours() {
        if 2 * own.count_ones() as usize == view.length {
            found.extend(Deduction::new(
                Reason::Full(view.line, Circle::from_mark(is_black)),
                view.marks(u32::MAX, !is_black),
            ));
        }
    }
}

fn all_ways(view: &View<'_>, found: &mut Found) {
    let [black, white] = view
        .colours()
        .map(|(_, own, _)| (view.length / 2).saturating_sub(own.count_ones() as usize));
    found.extend(match view.known.completed(view.length) {
        Some(common) => Deduction::new(
            Reason::AllWays(view.line, black, white),
            view.marks(common.black, true).chain(view.marks(common.white, false)),
        ),
        None => Some(Deduction::contradiction(Reason::NoWay(view.line))),
    });
}
