//! Hints with their boards, as a page to click through or as one picture.

mod page;

use super::board::{Board, Draw, Emphasis};
use super::layout::{MARGIN, TITLE_ROOM};
use super::look::Look;
use super::paint::{Style, extent, shapes};
use super::picture::Picture;
use crate::explain::{Explanation, Hint, HintKind, Step};
use crate::grid::Cell;
use crate::marks::{Mark, Marks};
use crate::rules::{Rules, cells_of_sites};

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
pub struct WalkThrough<'a, P: Rules> {
    puzzle: &'a P,
    look: Look<P>,
    title: &'a str,
    hints: &'a [Hint],
    /// The marks before each hint, and then after the last.
    marks: Vec<Marks>,
}

/// A board of the picture, and the words under it.
struct Panel {
    board: Board,
    words: String,
}

impl<'a, P: Rules> WalkThrough<'a, P> {
    /// The `hints` that were given for a puzzle, from `progress` on.
    pub fn new(puzzle: &'a P, progress: &Marks, hints: &'a [Hint]) -> Self
    where
        P: Draw,
    {
        Self::with_look(Look::own(), puzzle, progress, hints)
    }

    /// The same, for a puzzle that need not implement [`Draw`].
    pub fn with_look(look: Look<P>, puzzle: &'a P, progress: &Marks, hints: &'a [Hint]) -> Self {
        let clues = puzzle.clues();
        let mut now = clues.clone().overlaid(progress);
        let mut marks = vec![now.clone()];
        for hint in hints {
            let is_taken_back = hint.kind() == HintKind::Mistake;
            for &Mark { site, value } in hint.marks() {
                now.set(site, if is_taken_back { clues.get(site) } else { Some(value) });
            }
            marks.push(now.clone());
        }
        Self { puzzle, look, title: P::NAME, hints, marks }
    }

    /// A title in place of the puzzle's name.
    pub fn title(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    /// A board for each hint, with its words beneath. With no hint, it is the board as it stands.
    pub fn to_picture(&self) -> Picture {
        /// The size of the type.
        const PROSE: f32 = 14.0;
        /// The words need this much width, however small the board.
        const NARROWEST: f32 = 400.0;
        /// Where the first panel begins, which leaves room for the numbers of its rows.
        const LEFT: f32 = 1.5 * MARGIN;
        /// The words begin this far below their board, clear of its note.
        const WORDS_DROP: f32 = 1.2 * MARGIN;
        let panels = self.panels();
        let (board_width, board_height) = extent(&panels[0].board);
        let width = board_width.max(NARROWEST);
        let pitch = width + 2.0 * MARGIN;
        // A sheet about as wide as it is high loses least when it is scaled down.
        let across = panels.len().isqrt();

        let mut picture = Picture::blank(MARGIN + pitch * across as f32, MARGIN + TITLE_ROOM);
        picture.title(self.title);
        for row in panels.chunks(across) {
            let top = picture.height + MARGIN / 2.0;
            let words_top = top + board_height + WORDS_DROP;
            for (column, Panel { board, words }) in row.iter().enumerate() {
                let left = LEFT + pitch * column as f32;
                let corner = (left + (width - board_width) / 2.0, top);
                picture.place(shapes(board, Style::Study), corner, 1.0);
                picture.note(board, left + width / 2.0, top);
                // The picture grows to hold the longest words of the row.
                let prose = Picture::paragraph(words, PROSE, width);
                picture.height = picture.height.max(words_top + prose.height + MARGIN);
                picture.place(prose.shapes, (left, words_top), 1.0);
            }
        }
        picture
    }

    /// There is always at least one.
    fn panels(&self) -> Vec<Panel> {
        if self.hints.is_empty() {
            return vec![Panel { board: self.end(), words: self.ending().to_owned() }];
        }
        let mut panels = Vec::new();
        for (index, hint) in self.hints.iter().enumerate() {
            let is_alone = self.hints.len() == 1;
            let words = if is_alone { hint.to_string() } else { format!("{}. {hint}", index + 1) };
            panels.push(Panel { board: self.answer(index), words });
        }
        panels
    }

    /// The board before a hint, with what the hint rests on.
    fn question(&self, index: usize) -> Board {
        let hint = &self.hints[index];
        let board = self.look.board(self.puzzle, &self.marks[index]);
        match hint.kind() {
            HintKind::Deduction => self.resting_on(board, hint.reason()),
            // Where a mistake or a guess goes wrong is part of the answer.
            _ => board,
        }
    }

    /// The board at one step of a hint's argument.
    fn step(&self, index: usize, step: &Step) -> Board {
        let mut marks = self.marks[index].clone();
        marks.extend(step.supposed().iter().chain(step.marks()).copied());
        let mut board = self.resting_on(self.look.board(self.puzzle, &marks), step.explanation());
        board.suppose(&self.cells_of(step.supposed()));
        board.emphasised(&self.cells_of(step.marks()), Emphasis::Subject)
    }

    /// The board after a hint, with what the hint settles.
    fn answer(&self, index: usize) -> Board {
        let hint = &self.hints[index];
        // A mistake is gone from the marks that follow, and the reader should see it.
        let marks = &self.marks[if hint.kind() == HintKind::Mistake { index } else { index + 1 }];
        self.resting_on(self.look.board(self.puzzle, marks), hint.reason())
            .emphasised(hint.cells(), Emphasis::Subject)
    }

    /// The board after the last hint.
    fn end(&self) -> Board {
        let marks = &self.marks[self.hints.len()];
        match self.puzzle.solution(marks) {
            Some(solution) => self.look.solved_board(self.puzzle, &solution),
            None => self.look.board(self.puzzle, marks),
        }
    }

    fn ending(&self) -> &'static str {
        if self.puzzle.is_solved(&self.marks[self.hints.len()]) {
            "The puzzle is solved."
        } else {
            "Nothing more is forced: from here the puzzle has several solutions."
        }
    }

    fn cells_of(&self, marks: &[Mark]) -> Vec<Cell> {
        cells_of_sites(self.puzzle, marks.iter().map(|mark| mark.site))
    }

    /// The board with the cells and groups of an explanation picked out.
    fn resting_on(&self, mut board: Board, explanation: &Explanation) -> Board {
        board.groups = explanation.groups().to_vec();
        // Pointing at every cell points at none.
        if explanation.cells().len() >= self.puzzle.size().area() {
            return board;
        }
        board.emphasised(explanation.cells(), Emphasis::Evidence)
    }
}
