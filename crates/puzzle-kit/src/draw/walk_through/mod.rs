//! Hints with their boards, as a page to click through or as one picture.

mod page;

use super::board::{Board, Draw, Emphasis};
use super::layout::{MARGIN, TITLE};
use super::paint::{Style, extent, shapes};
use super::picture::Picture;
use crate::explain::{Explanation, Hint, HintKind, Step};
use crate::marks::{Mark, Marks};
use crate::rules::cells_of_sites;

/// Hints with their boards, as a web page or a picture.
///
/// ```
/// # use puzzle_kit::draw::WalkThrough;
/// # use puzzle_kit::{Draw, Explain, GaveUp, Limits};
/// # fn page<P: Draw + Explain>(puzzle: &P) -> Result<String, GaveUp> {
/// let clues = puzzle.clues();
/// let hints: Vec<_> = puzzle.hints(&clues, &Limits::new()).collect::<Result<_, _>>()?;
/// Ok(WalkThrough::new(puzzle, &clues, &hints).title("Monday").to_html())
/// # }
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct WalkThrough<'a, P> {
    puzzle: &'a P,
    title: &'a str,
    hints: &'a [Hint],
    /// The marks before each hint, and then after the last.
    marks: Vec<Marks>,
}

impl<'a, P: Draw> WalkThrough<'a, P> {
    /// The `hints` that were given for a puzzle, from `progress` on.
    pub fn new(puzzle: &'a P, progress: &Marks, hints: &'a [Hint]) -> Self {
        let clues = puzzle.clues();
        let mut now = clues.clone().overlaid(progress);
        let mut marks = vec![now.clone()];
        for hint in hints {
            for &Mark { site, value } in hint.marks() {
                let is_taken_back = hint.kind() == HintKind::Mistake;
                now.set(site, if is_taken_back { clues.get(site) } else { Some(value) });
            }
            marks.push(now.clone());
        }
        Self { puzzle, title: P::NAME, hints, marks }
    }

    /// A title in place of the puzzle's name.
    pub fn title(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    /// A board for each hint, with its words beneath. With no hint, it is the board as it stands.
    pub fn to_picture(&self) -> Picture {
        const PROSE: f32 = 14.0;
        /// The words need this much width, however small the board.
        const NARROWEST: f32 = 400.0;
        let mut panels = Vec::new();
        for (index, hint) in self.hints.iter().enumerate() {
            let label =
                if self.hints.len() > 1 { format!("{}. ", index + 1) } else { String::new() };
            panels.push((self.answer(index), format!("{label}{hint}")));
        }
        if panels.is_empty() {
            panels.push((self.end(), self.ending().to_owned()));
        }

        let (board_width, board_height) = extent(&panels[0].0);
        let width = board_width.max(NARROWEST);
        // A sheet about as wide as it is high loses least when it is scaled down.
        let across = panels.len().isqrt();
        let mut picture = Picture::blank(MARGIN + (width + 2.0 * MARGIN) * across as f32, 0.0);
        picture.title(self.title);
        picture.height = MARGIN + TITLE.0;
        for row in panels.chunks(across) {
            let top = picture.height + MARGIN / 2.0;
            for (column, (board, words)) in row.iter().enumerate() {
                let left = 1.5 * MARGIN + (width + 2.0 * MARGIN) * column as f32;
                let corner = (left + (width - board_width) / 2.0, top);
                picture.place(shapes(board, Style::Study), corner, 1.0);
                picture.note(board, left + width / 2.0, top);
                let prose = Picture::paragraph(words, PROSE, width);
                let below = top + board_height + 1.2 * MARGIN;
                picture.height = picture.height.max(below + prose.height + MARGIN);
                picture.place(prose.shapes, (left, below), 1.0);
            }
        }
        picture
    }

    /// The board before a hint, with what the hint rests on.
    fn question(&self, index: usize) -> Board {
        let (hint, board) = (&self.hints[index], self.puzzle.board(&self.marks[index]));
        match hint.kind() {
            HintKind::Deduction => self.resting_on(board, hint.reason()),
            // Where a mistake or a guess goes wrong is part of the answer.
            _ => board,
        }
    }

    fn step(&self, index: usize, step: &Step) -> Board {
        let mut marks = self.marks[index].clone();
        marks.extend(step.supposed().iter().chain(step.marks()).copied());
        let cells =
            |marks: &[Mark]| cells_of_sites(self.puzzle, marks.iter().map(|mark| mark.site));
        let mut board = self.resting_on(self.puzzle.board(&marks), step.explanation());
        board.suppose(&cells(step.supposed()));
        board.emphasised(&cells(step.marks()), Emphasis::Subject)
    }

    fn answer(&self, index: usize) -> Board {
        let hint = &self.hints[index];
        // A mistake is gone from the marks that follow, and the reader should see it.
        let marks = &self.marks[if hint.kind() == HintKind::Mistake { index } else { index + 1 }];
        self.resting_on(self.puzzle.board(marks), hint.reason())
            .emphasised(hint.cells(), Emphasis::Subject)
    }

    fn end(&self) -> Board {
        let marks = &self.marks[self.hints.len()];
        match self.puzzle.solution(marks) {
            Some(solution) => self.puzzle.solved_board(&solution),
            None => self.puzzle.board(marks),
        }
    }

    fn ending(&self) -> &'static str {
        if self.puzzle.is_solved(&self.marks[self.hints.len()]) {
            "The puzzle is solved."
        } else {
            "Nothing more is forced: from here the puzzle has several solutions."
        }
    }

    fn resting_on(&self, mut board: Board, explanation: &Explanation) -> Board {
        board.groups = explanation.groups().to_vec();
        // Pointing at every cell points at none.
        if explanation.cells().len() >= self.puzzle.size().area() {
            return board;
        }
        board.emphasised(explanation.cells(), Emphasis::Evidence)
    }
}
