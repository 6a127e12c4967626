//! The reasoning that people use, and its wording.

use puzzle_kit::Difficulty::{Easy, Medium};
use puzzle_kit::explain::{Deduce, Deduction, Explanation, Technique};
use puzzle_kit::phrase::{both, counted, predicate};
use puzzle_kit::{Line, Mark, Marks, Rules, Size, bits};

use crate::lines::Known;
use crate::puzzle::{Circle, Puzzle};

/// Why a deduction holds.
#[derive(Debug, Clone, Copy)]
pub enum Reason {
    /// The circles on both sides of this position have one colour.
    Gap(Line, usize, Circle),
    /// The circle at the first position already has the other colour at the second.
    Company(Line, usize, usize, Circle),
    /// The line has all its circles of this colour.
    Full(Line, Circle),
    /// All the ways to finish the line agree. The counts are of the black and the white circles
    /// that it still needs.
    AllWays(Line, usize, usize),
    /// The line cannot be finished.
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
        let size = self.size();
        match *reason {
            Reason::Gap(line, position, circle) => {
                let (before, after) = (line.cell(position - 1), line.cell(position + 1));
                let text = format!(
                    "no circle may be alone between the {circle} ones in {before} and {after}"
                );
                Explanation::new(text, [before, after])
            }
            Reason::Company(line, own, other, circle) => {
                let (own, other) = (line.cell(own), line.cell(other));
                let text = format!(
                    "the {circle} circle in {own} differs from {other}, and must not be alone"
                );
                Explanation::new(text, [own, other])
            }
            Reason::Full(line, circle) => {
                let circles = counted(size.length(line) / 2, &format!("{circle} circle"));
                Explanation::new(format!("{line} has its {circles}"), size.cells_in(line))
            }
            Reason::AllWays(line, black, white) => {
                let text = format!(
                    "{line} must fit in {black} more black and {white} more white with none alone"
                );
                Explanation::new(text, size.cells_in(line))
            }
            Reason::NoWay(line) => {
                let text = format!("{line} cannot be balanced without leaving a circle alone");
                Explanation::new(text, size.cells_in(line))
            }
        }
    }

    fn describe(&self, marks: &[Mark]) -> String {
        let (mut black, mut white) = (Vec::new(), Vec::new());
        for mark in marks {
            let cells = if mark.value { &mut black } else { &mut white };
            cells.push(self.size().cell(mark.site));
        }
        both([predicate(black, "is black", "are black"), predicate(white, "is white", "are white")])
    }
}

/// One line that is not yet full.
struct LineView {
    size: Size,
    line: Line,
    length: usize,
    known: Known,
}

type Found = Vec<Deduction<Reason>>;

impl LineView {
    fn open(&self) -> u32 {
        self.known.open(self.length)
    }

    /// The known circles of one colour.
    fn circles(&self, is_black: bool) -> u32 {
        if is_black { self.known.black } else { self.known.white }
    }

    /// How many more circles of one colour the line needs.
    fn missing(&self, is_black: bool) -> usize {
        (self.length / 2).saturating_sub(self.circles(is_black).count_ones() as usize)
    }

    /// Marks that give one colour to those of some positions that are open.
    fn fill(&self, positions: u32, is_black: bool) -> impl Iterator<Item = Mark> {
        bits(positions & self.open()).map(move |position| self.mark(position, is_black))
    }

    fn mark(&self, position: usize, is_black: bool) -> Mark {
        Mark::new(self.size.index(self.line.cell(position)), is_black)
    }
}

/// The positions that come `distance` after one of some circles.
fn after(circles: u32, distance: usize) -> u32 {
    circles << distance
}

/// The positions that come `distance` before one of some circles.
fn before(circles: u32, distance: usize) -> u32 {
    circles >> distance
}

/// Applies a technique to each unfinished line, the fullest first.
fn in_lines(puzzle: &Puzzle, marks: &Marks, technique: fn(&LineView, &mut Found)) -> Found {
    let size = puzzle.size();
    let mut views = Vec::new();
    for line in size.lines() {
        let known = Known::in_line(size, marks, line);
        let view = LineView { size, line, length: size.length(line), known };
        if view.open() != 0 {
            views.push(view);
        }
    }
    views.sort_by_key(|view| view.open().count_ones());
    let mut found = Vec::new();
    for view in &views {
        technique(view, &mut found);
    }
    found
}

/// The circles that keep one from being alone.
fn neighbours(view: &LineView, found: &mut Found) {
    let (line, open) = (view.line, view.open());
    for is_black in [true, false] {
        let circle = Circle::from_mark(is_black);
        let (own, other) = (view.circles(is_black), view.circles(!is_black));
        // For black, the gap in `1.1`.
        for at in bits(open & after(own, 1) & before(own, 1)) {
            let reason = Reason::Gap(line, at, circle);
            found.extend(Deduction::new(reason, [view.mark(at, is_black)]));
        }
        // The end of `01.`.
        for at in bits(open & after(own, 1) & after(other, 2)) {
            let reason = Reason::Company(line, at - 1, at - 2, circle);
            found.extend(Deduction::new(reason, [view.mark(at, is_black)]));
        }
        // The start of `.10`.
        for at in bits(open & before(own, 1) & before(other, 2)) {
            let reason = Reason::Company(line, at + 1, at + 2, circle);
            found.extend(Deduction::new(reason, [view.mark(at, is_black)]));
        }
    }
}

/// Once half a line has one colour, the rest has the other.
fn full(view: &LineView, found: &mut Found) {
    for is_black in [true, false] {
        if 2 * view.circles(is_black).count_ones() as usize == view.length {
            let reason = Reason::Full(view.line, Circle::from_mark(is_black));
            found.extend(Deduction::new(reason, view.fill(view.open(), !is_black)));
        }
    }
}

/// What all the ways to finish a line have in common.
fn all_ways(view: &LineView, found: &mut Found) {
    let Some(common) = view.known.completed(view.length) else {
        found.push(Deduction::contradiction(Reason::NoWay(view.line)));
        return;
    };
    let reason = Reason::AllWays(view.line, view.missing(true), view.missing(false));
    let marks = view.fill(common.black, true).chain(view.fill(common.white, false));
    found.extend(Deduction::new(reason, marks));
}
