//! One puzzle for a command to work on, and the replies that several commands give about it.

use puzzle_kit::draw::{Board, Emphasis};
use puzzle_kit::explain::Explanation;
use puzzle_kit::phrase::sentence;
use puzzle_kit::{Cell, Fault, Limits, Marks, Report, Rules, Solve};
use serde_json::json;

use crate::gallery::{Sheet, Wants};
use crate::inputs::Origin;
use crate::pictures::Location;
use crate::pipeline::Status;
use crate::powers::Powers;
use crate::reply::{Reply, cells_json};
use crate::shell::Exit;

pub(super) struct Task<'a, P: Rules> {
    pub(super) puzzle: &'a P,
    pub(super) powers: Powers<P>,
    pub(super) origin: &'a Origin,
    pub(super) status: &'a Status,
    /// Their clock has been running since the puzzle was taken up.
    pub(super) limits: &'a Limits,
    /// The complete search, if it took one to read the puzzle.
    pub(super) report: Option<&'a Report<P::Solution>>,
    /// Where it stands in the picture that it was read from.
    pub(super) location: Option<&'a Location>,
}

impl<P: Solve> Task<'_, P> {
    pub(super) fn board(&self, marks: &Marks) -> Board {
        self.powers.look.board(self.puzzle, marks)
    }

    pub(super) fn unsolved_board(&self) -> Board {
        self.powers.look.unsolved_board(self.puzzle)
    }

    pub(super) fn solved_board(&self, solution: &P::Solution) -> Board {
        self.powers.look.solved_board(self.puzzle, solution)
    }

    pub(super) fn title(&self) -> String {
        let mut title = P::NAME.to_owned();
        if let Some(stem) = self.origin.stem() {
            title += &format!(": {stem}");
        }
        if self.origin.index > 1 {
            title += &format!(" ({})", self.origin.index);
        }
        title
    }

    /// The puzzle's share of the output, with the solution in `report` if it has been solved.
    pub(super) fn sheet(
        &self,
        wants: Wants,
        text: String,
        report: Option<&Report<P::Solution>>,
    ) -> Sheet {
        let mut sheet = Sheet {
            title: self.title(),
            name: self.origin.stem(),
            level: None,
            puzzle: self.unsolved_board(),
            solution: report.and_then(Report::solution).map(|found| self.solved_board(found)),
            text,
            location: if wants.locations { self.location.cloned() } else { None },
        };
        if wants.levels
            && let Some(reasoning) = self.powers.reasoning
        {
            self.status.set(format_args!("{}: finding its level", self.origin));
            let known = report.or(self.report).and_then(Report::is_unique);
            if known.unwrap_or_else(|| self.proves_unique()) {
                sheet.level = (reasoning.level)(self.puzzle, self.limits);
            }
        }
        sheet
    }

    fn proves_unique(&self) -> bool {
        let count = self.puzzle.count(1, self.limits);
        count.is_complete() && count.solutions() == 1
    }

    /// The reply for a puzzle that has no solution, with the cause if it is a plain one.
    pub(super) fn unsolvable(&self, heading: &str) -> Reply {
        let reply = Reply::unsolvable(heading);
        let board = self.unsolved_board();
        match self.obstacle() {
            Some(cause) => reply
                .field("cause", cause.to_string())
                .field("cells", cells_json(cause.cells()))
                .board(board.emphasised(self.pointed_at(cause.cells()), Emphasis::Subject))
                .line(sentence(&cause)),
            None if self.powers.reasoning.is_some() => {
                reply.board(board).line("No single place is to blame. A clue may be miscopied.")
            }
            None => reply.board(board).line("A clue may be miscopied."),
        }
    }

    fn obstacle(&self) -> Option<Explanation> {
        if let Some(reasoning) = self.powers.reasoning {
            return (reasoning.obstacle)(self.puzzle);
        }
        // With no reasoning, all that can be seen is a rule that the clues break.
        let fault = self.puzzle.faults(&self.puzzle.clues()).into_iter().next()?;
        Some(Explanation::new(fault.to_string(), fault.cells().to_vec()))
    }

    /// Pointing at every cell points at none.
    pub(super) fn pointed_at<'c>(&self, cells: &'c [Cell]) -> &'c [Cell] {
        if cells.len() < self.puzzle.size().area() { cells } else { &[] }
    }

    /// The reply for marks that break rules.
    pub(super) fn broken(&self, marks: &Marks, faults: &[Fault<P::Violation>]) -> Reply {
        let mut board = self.board(marks);
        let mut listed = Vec::new();
        let mut text = "This breaks the rules:\n".to_owned();
        for fault in faults {
            board = board.emphasised(fault.cells(), Emphasis::Subject);
            listed
                .push(json!({ "message": fault.to_string(), "cells": cells_json(fault.cells()) }));
            text += &format!("  {}\n", sentence(fault));
        }
        Reply::new(Exit::No).field("faults", listed).board(board).text(text)
    }
}
