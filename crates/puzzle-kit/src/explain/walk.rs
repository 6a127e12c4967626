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
/// A supposition of this few steps ends the search for a shorter one.
const SHORT_ENOUGH: usize = 3;
/// A guess that fails within this many steps of easy reasoning is seen at a glance, and is not
/// hard.
const AT_A_GLANCE: usize = 1;
/// The weight of a supposition in a puzzle's score, on the scale of the techniques' efforts.
const SUPPOSITION_EFFORT: u32 = 20;
/// What each of its steps adds to that.
const EFFORT_PER_SUPPOSED_STEP: u32 = 4;
/// The weight of a fact that no argument reaches, and that only the search can show.
const TRIAL_EFFORT: u32 = 200;

/// A guess, and how it fails.
struct RefutedGuess<P: Deduce> {
    guess: Mark,
    refutation: Refutation<P>,
    /// The hardest reasoning that the refutation was allowed.
    level: Difficulty,
}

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

    /// Finds the next hint, and acts on it.
    fn step(&mut self) -> Result<Option<Hint>, GaveUp> {
        GaveUp::if_reached(&self.limits, 0)?;
        if self.solution.is_none() {
            self.solution = nearest_solution(self.puzzle, &self.marks, &self.limits)?;
        }
        let Some(solution) = &self.solution else { return Ok(None) };

        // Nothing that follows from a wrong mark is worth saying, so mistakes come first.
        if let Some(mistake) = self.mistake(solution) {
            let clues = self.puzzle.clues();
            for mark in &mistake.marks {
                self.marks.set(mark.site, clues.get(mark.site));
            }
            return Ok(Some(mistake));
        }
        if self.puzzle.is_finished(&self.marks) {
            return Ok(None);
        }
        let hint = match self.deduction() {
            Some(hint) => Some(hint),
            None => self.last_resort(solution)?,
        };
        if let Some(hint) = &hint {
            self.marks.extend(hint.marks.iter().copied());
        }
        Ok(hint)
    }

    /// All the marks that go against the solution, if there are any.
    fn mistake(&self, solution: &Marks) -> Option<Hint> {
        let wrong: Vec<_> = self.marks.against(solution).collect();
        if wrong.is_empty() {
            return None;
        }
        let cause = match self.puzzle.faults(&self.marks).first() {
            Some(fault) => Explanation::of_fault(fault),
            None => Explanation::new("the puzzle cannot be finished that way", []),
        };
        let wording = Wording::mistake(&self.puzzle.describe(&wrong), cause);
        Some(self.hint(HintKind::Mistake, Difficulty::Easy, 0, wording, wrong))
    }

    /// The plainest deduction of the easiest technique that has one.
    fn deduction(&self) -> Option<Hint> {
        let (technique, deductions) = easiest(self.puzzle, &self.marks, Difficulty::Hard)?;
        let Deduction { reason, mut marks } =
            deductions.into_iter().find(|deduction| !deduction.marks.is_empty())?;
        let argument = self.puzzle.argue(&reason, &self.marks, &marks);
        // Any marks that this argument leaves are found again for a later hint.
        let settled = argument.take_settled(&mut marks);
        let wording = Wording::deduction(argument, &self.puzzle.describe(&settled));
        let (difficulty, effort) = (technique.difficulty, technique.effort);
        Some(self.hint(HintKind::Deduction, difficulty, effort, wording, settled))
    }

    /// A hint for when nothing follows directly: a supposition, or failing that a trial.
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

    /// The hint that one of the guesses leads to a contradiction.
    fn supposition(&self, guesses: &[Mark]) -> Result<Option<Hint>, GaveUp> {
        let Some(RefutedGuess { guess, refutation, level }) = self.soonest_refuted(guesses)? else {
            return Ok(None);
        };
        let steps = refutation.length();
        let is_plain = steps <= AT_A_GLANCE && level == Difficulty::Easy;
        let difficulty = if is_plain { Difficulty::Medium } else { Difficulty::Hard };
        let effort = SUPPOSITION_EFFORT + EFFORT_PER_SUPPOSED_STEP * steps as u32;
        let wording = refutation.against(self.puzzle, guess);
        let fact = vec![guess.opposite()];
        Ok(Some(self.hint(HintKind::Supposition(steps), difficulty, effort, wording, fact)))
    }

    /// The guess with the shortest refutation that is found, and the first of those.
    fn soonest_refuted(&self, guesses: &[Mark]) -> Result<Option<RefutedGuess<P>>, GaveUp> {
        let mut shortest = None;
        let mut to_beat = usize::MAX;
        for (level, rounds) in DEPTHS {
            for &guess in guesses {
                GaveUp::if_reached(&self.limits, 0)?;
                // Trimming may drop whole rounds, so more are allowed than the steps to beat.
                let rounds = rounds.min(to_beat.saturating_mul(2));
                let found = Refutation::find(self.puzzle, self.with(guess), level, rounds);
                if let Some(refutation) = found
                    && refutation.length() < to_beat
                {
                    to_beat = refutation.length();
                    shortest = Some(RefutedGuess { guess, refutation, level });
                }
            }
            // Medium reasoning may shorten a long easy chain. Hard reasoning is for want of any.
            if to_beat <= SHORT_ENOUGH || (shortest.is_some() && level > Difficulty::Easy) {
                break;
            }
        }
        Ok(shortest)
    }

    /// The hint that the search finds no solution with one of the guesses.
    fn trial(&self, guesses: &[Mark]) -> Result<Option<Hint>, GaveUp> {
        let mut guesses = guesses.to_vec();
        // A yes tells the reader more than a no, so the guesses of no are popped first.
        guesses.sort_by_key(|guess| std::cmp::Reverse((guess.value, guess.site)));
        while let Some(guess) = guesses.pop() {
            if let Some(other) = self.puzzle.search(&self.with(guess)).next(&self.limits)? {
                // This solution also bears out every other guess that it agrees with.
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

    /// The marks so far, and a guess.
    fn with(&self, guess: Mark) -> Marks {
        let mut marks = self.marks.clone();
        marks.extend([guess]);
        marks
    }

    /// A hint that settles `marks`. `effort` is the weight of its reasoning, for each mark.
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
