//! Following marks to a contradiction, and keeping only the steps that matter.

use super::deduce::{Deduce, Deduction, Difficulty, easiest};
use super::explanation::{Explanation, Step};
use super::wording::Wording;
use crate::marks::{Mark, Marks};
use crate::phrase::{counted, sentence};

/// Deductions that all follow from the same marks.
struct Round<P: Deduce> {
    before: Marks,
    deductions: Vec<Deduction<P::Reason>>,
}

impl<P: Deduce> Round<P> {
    /// Adds the deductions to `marks`, and keeps of each only what was new.
    fn play(mut deductions: Vec<Deduction<P::Reason>>, marks: &mut Marks) -> Self {
        let before = marks.clone();
        for deduction in &mut deductions {
            // Where two deductions clash, the first stands, and the next round finds the fault.
            deduction.marks.retain(|mark| marks.get(mark.site).is_none());
            marks.extend(deduction.marks.iter().copied());
        }
        deductions.retain(|deduction| !deduction.marks.is_empty());
        Self { before, deductions }
    }
}

/// A chain of deductions that ends in a contradiction.
pub(super) struct Refutation<P: Deduce> {
    rounds: Vec<Round<P>>,
    /// The marks that cannot be right.
    end: Marks,
    contradiction: Explanation,
    /// `None` if the contradiction is a broken rule.
    reason: Option<P::Reason>,
}

impl<P: Deduce> Refutation<P> {
    /// Makes rounds of all the easiest deductions from `marks`, so that the first contradiction
    /// is also a near one.
    pub(super) fn find(
        puzzle: &P,
        mut marks: Marks,
        level: Difficulty,
        most_rounds: usize,
    ) -> Option<Self> {
        let mut rounds = Vec::new();
        loop {
            // Of the broken rules, the one with the fewest cells is the easiest to see.
            let faults = puzzle.faults(&marks);
            if let Some(fault) = faults.iter().min_by_key(|fault| fault.cells().len()) {
                let contradiction = Explanation::of_fault(fault);
                let refutation = Self { rounds, end: marks, contradiction, reason: None };
                return Some(refutation.trimmed(puzzle));
            }
            if rounds.len() > most_rounds {
                return None;
            }

            // A deduction without marks is a contradiction that breaks no rule yet.
            let (_, mut deductions) = easiest(puzzle, &marks, level)?;
            if let Some(index) = deductions.iter().position(|found| found.marks.is_empty()) {
                let reason = deductions.swap_remove(index).reason;
                let contradiction = puzzle.explain(&reason);
                let refutation = Self { rounds, end: marks, contradiction, reason: Some(reason) };
                return Some(refutation.trimmed(puzzle));
            }

            let round = Round::play(deductions, &mut marks);
            if round.deductions.is_empty() {
                return None;
            }
            rounds.push(round);
        }
    }

    /// Works back from the contradiction, keeping the marks in cells that a later step looks at.
    fn trimmed(mut self, puzzle: &P) -> Self {
        let size = puzzle.size();
        let mut is_needed = vec![false; size.area()];
        let mut looked_at = self.contradiction.cells.clone();
        for round in self.rounds.iter_mut().rev() {
            // What a round looks at is needed only from the rounds before it.
            for cell in looked_at.drain(..) {
                is_needed[size.index(cell)] = true;
            }
            let matters = |mark: &Mark| {
                puzzle.cells_of(mark.site).into_iter().any(|cell| is_needed[size.index(cell)])
            };
            for deduction in &mut round.deductions {
                deduction.marks.retain(matters);
                if !deduction.marks.is_empty() {
                    looked_at.extend(puzzle.explain(&deduction.reason).cells);
                }
            }
            round.deductions.retain(|deduction| !deduction.marks.is_empty());
        }
        self
    }

    /// The number of deductions between the guess and the contradiction.
    pub(super) fn length(&self) -> usize {
        self.rounds.iter().map(|round| round.deductions.len()).sum()
    }

    /// The whole argument against `guess`, a line a step.
    pub(super) fn against(self, puzzle: &P, guess: Mark) -> Wording {
        let opening = Explanation::new(format!("Suppose {}.", puzzle.describe(&[guess])), []);
        let mut steps = vec![Step::new(opening, 0, &[], &[guess])];
        let mut supposed = vec![guess];
        for Round { before, deductions } in self.rounds {
            for Deduction { reason, mut marks } in deductions {
                // An argument may settle only some of the marks, and the rest need another.
                while !marks.is_empty() {
                    let argument = puzzle.argue(&reason, &before, &marks);
                    let settled = argument.take_settled(&mut marks);
                    let text = sentence(format!("{argument}, so {}", puzzle.describe(&settled)));
                    steps.push(Step::new(argument.reworded(text), 1, &supposed, &settled));
                    supposed.extend(settled);
                }
            }
        }
        let contradiction = match &self.reason {
            Some(reason) => puzzle.argue(reason, &self.end, &[]),
            None => self.contradiction,
        };
        let text = format!("But then {contradiction}.");
        let cells = contradiction.cells.clone();
        steps.push(Step::new(contradiction.reworded(text), 1, &supposed, &[]));
        Wording::supposition(steps, cells, &puzzle.describe(&[guess.opposite()]))
    }
}

/// The contradiction that the clues themselves lead to, if reasoning finds one.
pub(super) fn obstacle<P: Deduce>(puzzle: &P) -> Option<Explanation> {
    let refutation = Refutation::find(puzzle, puzzle.clues(), Difficulty::Hard, usize::MAX)?;
    let steps = refutation.length();
    let cause = refutation.contradiction;
    if steps == 0 {
        return Some(cause);
    }
    let text = format!("after {} from the clues, {cause}", counted(steps, "forced step"));
    Some(cause.reworded(text))
}
