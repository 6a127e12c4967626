//! Choosing the next hint.

use metropolis_core::Limits;

use super::deduce::{Deduce, Deduction, Difficulty, easiest};
use super::explanation::Explanation;
use super::hint::{Hint, HintKind};
use super::suppose::Refutation;
use super::wording::Wording;
use crate::check::nearest_solution;
use crate::marks::{Mark, Marks};
use crate::rules::cells_of_sites;
use crate::search::{GaveUp, Search};

/// The reasoning and the rounds allowed within a supposition, each tried if those before it fail.
const DEPTHS: [(Difficulty, usize); 3] =
    [(Difficulty::Easy, 4), (Difficulty::Medium, 8), (Difficulty::Hard, 40)];
/// A supposition this short ends the search for a shorter one.
const SHORT_ENOUGH: usize = 3;
/// A guess that fails within this many steps of easy reasoning is seen at a glance, and is not
/// hard.
const AT_A_GLANCE: usize = 1;
const SUPPOSITION_EFFORT: u32 = 20;
const EFFORT_PER_SUPPOSED_STEP: u32 = 4;
const TRIAL_EFFORT: u32 = 200;

/// An iterator over the steps to a solution. If a limit is reached, its last item says so.
#[derive(Debug)]
pub struct Hints<'p, P> {
    puzzle: &'p P,
    marks: Marks,
    limits: Limits,
    /// Looked for at the first step.
    solution: Option<Marks>,
    has_ended: bool,
}

impl<'p, P: Deduce + Search> Hints<'p, P> {
    pub(super) fn new(puzzle: &'p P, progress: &Marks, limits: &Limits) -> Self {
        let marks = puzzle.clues().overlaid(progress);
        Self { puzzle, marks, limits: limits.started(), solution: None, has_ended: false }
    }

    /// The marks after the hints so far.
    pub fn marks(&self) -> &Marks {
        &self.marks
    }

    fn step(&mut self) -> Result<Option<Hint>, GaveUp> {
        GaveUp::if_reached(&self.limits, 0)?;
        if self.solution.is_none() {
            self.solution = nearest_solution(self.puzzle, &self.marks, &self.limits)?;
        }
        let Some(solution) = &self.solution else { return Ok(None) };
        if let Some(mistake) = self.mistake(solution) {
            let clues = self.puzzle.clues();
            mistake.marks.iter().for_each(|mark| self.marks.set(mark.site, clues.get(mark.site)));
            return Ok(Some(mistake));
        }
        if self.puzzle.is_finished(&self.marks) {
            return Ok(None);
        }
        let hint = match self.deduction() {
            Some(hint) => Some(hint),
            None => self.last_resort(solution)?,
        };
        self.marks.extend(hint.iter().flat_map(|hint| hint.marks.iter().copied()));
        Ok(hint)
    }

    fn mistake(&self, solution: &Marks) -> Option<Hint> {
        let wrong: Vec<_> = self.marks.against(solution).collect();
        if wrong.is_empty() {
            return None;
        }
        let cause = match self.puzzle.faults(&self.marks).first() {
            Some(fault) => Explanation::new(fault.to_string(), fault.cells().to_vec()),
            None => Explanation::new("the puzzle cannot be finished that way", []),
        };
        let wording = Wording::mistake(&self.puzzle.describe(&wrong), cause);
        Some(self.hint(HintKind::Mistake, Difficulty::Easy, 0, wording, wrong))
    }

    fn deduction(&self) -> Option<Hint> {
        let (technique, deductions) = easiest(self.puzzle, &self.marks, Difficulty::Hard)?;
        let Deduction { reason, mut marks } =
            deductions.into_iter().find(|deduction| !deduction.marks.is_empty())?;
        let argument = self.puzzle.argue(&reason, &self.marks, &marks);
        // Any marks that this argument leaves are found again for a later hint.
        let settled = argument.take_settled(&mut marks);
        let wording = Wording::deduction(argument, &self.puzzle.describe(&settled));
        Some(self.hint(
            HintKind::Deduction,
            technique.difficulty,
            technique.effort,
            wording,
            settled,
        ))
    }

    fn last_resort(&self, solution: &Marks) -> Result<Option<Hint>, GaveUp> {
        // Only a guess that a solution contradicts can be refuted.
        let wrong_guess = |site| Mark::new(site, !solution.is_yes(site));
        let guesses: Vec<_> =
            self.puzzle.worth_supposing(&self.marks).into_iter().map(wrong_guess).collect();
        match self.supposition(&guesses)? {
            Some(hint) => Ok(Some(hint)),
            None => self.trial(&guesses),
        }
    }

    fn supposition(&self, guesses: &[Mark]) -> Result<Option<Hint>, GaveUp> {
        let mut shortest: Option<(Mark, Refutation<P>, Difficulty)> = None;
        let mut to_beat = usize::MAX;
        for (level, rounds) in DEPTHS {
            for &guess in guesses {
                GaveUp::if_reached(&self.limits, 0)?;
                let rounds = rounds.min(to_beat.saturating_mul(2));
                let found = Refutation::find(self.puzzle, self.with(guess), level, rounds);
                if let Some(found) = found.filter(|found| found.length() < to_beat) {
                    to_beat = found.length();
                    shortest = Some((guess, found, level));
                }
            }
            if to_beat <= SHORT_ENOUGH || (shortest.is_some() && level > Difficulty::Easy) {
                break;
            }
        }
        let Some((guess, refutation, level)) = shortest else { return Ok(None) };
        let steps = refutation.length();
        let is_plain = steps <= AT_A_GLANCE && level == Difficulty::Easy;
        let difficulty = if is_plain { Difficulty::Medium } else { Difficulty::Hard };
        let effort = SUPPOSITION_EFFORT + EFFORT_PER_SUPPOSED_STEP * steps as u32;
        let (wording, fact) = (refutation.against(self.puzzle, guess), vec![guess.opposite()]);
        Ok(Some(self.hint(HintKind::Supposition(steps), difficulty, effort, wording, fact)))
    }

    fn trial(&self, guesses: &[Mark]) -> Result<Option<Hint>, GaveUp> {
        let mut guesses = guesses.to_vec();
        // A yes tells the reader more than a no, so those are tried first.
        guesses.sort_by_key(|guess| std::cmp::Reverse((guess.value, guess.site)));
        while let Some(guess) = guesses.pop() {
            if let Some(other) = self.puzzle.search(&self.with(guess)).next(&self.limits)? {
                guesses.retain(|guess| other.get(guess.site) != Some(guess.value));
                continue;
            }
            let fact = vec![guess.opposite()];
            let wording = Wording::trial(&self.puzzle.describe(&fact));
            let hint = self.hint(HintKind::Trial, Difficulty::Hard, TRIAL_EFFORT, wording, fact);
            return Ok(Some(hint));
        }
        Ok(None)
    }

    fn with(&self, guess: Mark) -> Marks {
        let mut marks = self.marks.clone();
        marks.extend([guess]);
        marks
    }

    fn hint(
        &self,
        kind: HintKind,
        difficulty: Difficulty,
        effort: u32,
        wording: Wording,
        marks: Vec<Mark>,
    ) -> Hint {
        let cells = cells_of_sites(self.puzzle, marks.iter().map(|mark| mark.site));
        // A step is harder to find on a board that is still wide open.
        let open_tenths = 10 * self.marks.count(None) * marks.len() / self.marks.sites().max(1);
        Hint { kind, difficulty, effort: effort * open_tenths as u32, wording, marks, cells }
    }
}

impl<P: Deduce + Search> Iterator for Hints<'_, P> {
    type Item = Result<Hint, GaveUp>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_ended {
            return None;
        }
        let step = self.step().transpose();
        self.has_ended = !matches!(step, Some(Ok(_)));
        step
    }
}

impl<P: Deduce + Search> std::iter::FusedIterator for Hints<'_, P> {}
