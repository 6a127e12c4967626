//! Following marks to a contradiction, and keeping only the steps that matter.

use super::deduce::{Deduce, Deduction, Difficulty, Explanation, easiest};
use crate::marks::{Mark, Marks};
use crate::phrase::{counted, sentence};

/// A chain of deductions that ends in a contradiction.
pub(super) struct Refutation {
    steps: Vec<(Explanation, Vec<Mark>)>,
    contradiction: Explanation,
}

impl Refutation {
    /// Makes rounds of all the easiest deductions from `marks`, so that the first contradiction
    /// is also a near one.
    pub(super) fn find<P: Deduce>(
        puzzle: &P,
        mut marks: Marks,
        level: Difficulty,
        most_rounds: usize,
    ) -> Option<Self> {
        let mut rounds = Vec::new();
        loop {
            if let Some(fault) =
                puzzle.faults(&marks).into_iter().min_by_key(|fault| fault.cells().len())
            {
                let contradiction =
                    Explanation::new(fault.to_string(), fault.cells().iter().copied());
                return Some(Self::trimmed(puzzle, rounds, contradiction));
            }
            if rounds.len() > most_rounds {
                return None;
            }
            let (_, mut round) = easiest(puzzle, &marks, level)?;
            if let Some(impossible) = round.iter().find(|deduction| deduction.marks.is_empty()) {
                return Some(Self::trimmed(puzzle, rounds, puzzle.explain(&impossible.reason)));
            }
            // Where two deductions clash, the first stands, and the next round finds the fault.
            round.retain_mut(|deduction| {
                deduction.marks.retain(|mark| marks.get(mark.site).is_none());
                marks.extend(deduction.marks.iter().copied());
                !deduction.marks.is_empty()
            });
            if round.is_empty() {
                return None;
            }
            rounds.push(round);
        }
    }

    /// Works back from the contradiction, keeping the marks in cells that a later step looks at.
    fn trimmed<P: Deduce>(
        puzzle: &P,
        rounds: Vec<Vec<Deduction<P::Reason>>>,
        contradiction: Explanation,
    ) -> Self {
        let size = puzzle.size();
        let mut is_needed = vec![false; size.area()];
        let mut steps: Vec<(Explanation, _)> = Vec::new();
        let mut looked_at = contradiction.cells.clone();
        for round in rounds.into_iter().rev() {
            looked_at.drain(..).for_each(|cell| is_needed[size.index(cell)] = true);
            for Deduction { reason, mut marks } in round.into_iter().rev() {
                marks.retain(|mark| {
                    puzzle.cells_of(mark.site).into_iter().any(|cell| is_needed[size.index(cell)])
                });
                if !marks.is_empty() {
                    let explanation = puzzle.explain(&reason);
                    looked_at.extend(&explanation.cells);
                    steps.push((explanation, marks));
                }
            }
        }
        steps.reverse();
        Self { steps, contradiction }
    }

    pub(super) fn length(&self) -> usize {
        self.steps.len()
    }

    /// The whole argument against `guess`, a line a step.
    pub(super) fn against<P: Deduce>(self, puzzle: &P, guess: Mark) -> Explanation {
        let mut lines = vec![format!("Suppose {}.", puzzle.describe(&[guess]))];
        for (reason, marks) in &self.steps {
            lines.push(sentence(format!("{reason}, so {}", puzzle.describe(marks))));
        }
        lines.push(format!("But then {}.", self.contradiction));
        let text = format!("{}\nSo {}.", lines.join("\n  "), puzzle.describe(&[guess.opposite()]));
        Explanation::new(text, self.contradiction.cells)
    }
}

pub(super) fn obstacle<P: Deduce>(puzzle: &P) -> Option<Explanation> {
    let refutation = Refutation::find(puzzle, puzzle.clues(), Difficulty::Medium, usize::MAX)?;
    let Explanation { text, cells } = refutation.contradiction;
    let text = match refutation.steps.len() {
        0 => text,
        steps => format!("after {} from the clues, {text}", counted(steps, "forced step")),
    };
    Some(Explanation { text, cells })
}
