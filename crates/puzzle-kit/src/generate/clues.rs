//! Choosing which marks of a solution to give away.

use metropolis_core::{Limits, Random, Schedule, Temperature};

use super::batch::{Candidates, LARGEST_FAIR_AREA};
use super::improve::{Design, FORBIDDEN};
use super::plant::random_solution;
use super::request::Request;
use crate::chains::Chains;
use crate::explain::{Deduce, Difficulty};
use crate::marks::{Mark, Marks};
use crate::search::{Search, count};

/// A clue costs as much as this many sites left open.
const CLUE_COST: usize = 4;
/// What a hard puzzle pays if deduction alone solves it: as much as four clues.
const TOO_EASY_COST: usize = 4 * CLUE_COST;
/// In units of cost: a needless clue is let in about one time in seven at first, and one in three
/// hundred at the end.
const FIRST_TEMPERATURE: f64 = 2.0;
const LAST_TEMPERATURE: f64 = 0.7;
/// The steps of annealing for each site that may be a clue.
const STEPS_PER_SITE: usize = 6;
/// Bounds the annealing on large boards, where a step is slow: its steps times the sites.
const ANNEALING_WORK: usize = 40_000;
/// Likewise for the tries at a medium puzzle with no spare clue: their number times the cells
/// squared.
const TRYING_WORK: usize = 400_000;
/// A large board keeps any clue that takes more search than this to do without, since it would
/// otherwise be beyond people.
const STEPS_ON_LARGE_BOARDS: u64 = 3;
/// However small the board, no more medium puzzles in a row are refused for a spare clue.
const MOST_REFUSALS: usize = 100;
/// In steps of search: a solution that takes longer to prove unique counts as not unique.
const STEPS_TO_PROVE_UNIQUE: u64 = 1000;

/// A puzzle whose clues are marks.
pub trait Clued: Chains + Deduce + Search {
    /// The same board with other clues.
    #[must_use]
    fn with_clues(&self, clues: &Marks) -> Self;

    /// Whether a mark can be given as a clue. A puzzle of digits gives only yeses, for instance.
    fn may_be_clue(&self, mark: Mark) -> bool {
        let _ = mark;
        true
    }
}

/// Candidates made by planting a solution on the empty board `blank`, and choosing clues for it.
///
/// Annealing looks for a small set of clues that suits the level. Then each clue is dropped that
/// can be: below the hard level if the level's reasoning still finishes, and at the hard level if
/// the solution stays unique. A medium puzzle with a clue that uniqueness does not need is taken
/// only after many tries, which happens on large boards.
pub fn clued_candidates<P: Clued>(blank: P, request: &Request, random: Random) -> Candidates<P> {
    let mut setter = ClueSetter { blank, request: request.clone(), random, refusals: 0 };
    Candidates::endless(move |limits| setter.attempt(limits))
}

/// What lasts from one try to the next.
struct ClueSetter<P> {
    blank: P,
    request: Request,
    random: Random,
    /// The medium puzzles in a row that have been refused for a spare clue.
    refusals: usize,
}

impl<P: Clued> ClueSetter<P> {
    fn attempt(&mut self, limits: &Limits) -> Option<P> {
        let blank = &self.blank;
        let solution = blank.marks(&random_solution(blank, &mut self.random, limits)?);
        let clues = blank.clues();
        let is_offer = |mark: &Mark| clues.get(mark.site).is_none() && blank.may_be_clue(*mark);
        let mut offers: Vec<_> = solution.iter().filter(is_offer).collect();
        // Clues are added and dropped in this order, which must favour no part of the board.
        self.random.shuffle(&mut offers);

        let level = self.request.aim(&mut self.random);
        let set = ClueSet { offers: &offers, clues, limits };
        let set = set.annealed(blank, level, &mut self.random).pruned(blank, level);

        if level == Difficulty::Medium
            && self.refusals < self.patience()
            && set.has_spare_clue(blank)
        {
            self.refusals += 1;
            return None;
        }
        self.refusals = 0;
        Some(blank.with_clues(&set.clues))
    }

    /// How many puzzles in a row may be refused.
    fn patience(&self) -> usize {
        let work_of_a_try = self.blank.size().area().pow(2).max(1);
        (TRYING_WORK / work_of_a_try).min(MOST_REFUSALS)
    }
}

/// Whether a search shows, within the limits, that no solution with these `clues` goes against
/// `mark`. A clue at the mark's own site does not count.
fn is_forced(blank: &impl Search, clues: &Marks, mark: Mark, limits: &Limits) -> bool {
    let mut otherwise = clues.clone();
    otherwise.set(mark.site, Some(!mark.value));
    blank.search(&otherwise).next(limits) == Ok(None)
}

/// Some marks of one solution, chosen as its clues.
#[derive(Clone)]
struct ClueSet<'a> {
    /// The marks that may be clues.
    offers: &'a [Mark],
    clues: Marks,
    limits: &'a Limits,
}

impl<'a> ClueSet<'a> {
    /// The offers, until a limit is reached.
    fn offers_in_time(&self) -> impl Iterator<Item = Mark> + use<'a> {
        let limits = self.limits;
        self.offers.iter().copied().take_while(|_| limits.reached(0).is_none())
    }

    fn uses(&self, offer: Mark) -> bool {
        self.clues.get(offer.site).is_some()
    }

    fn used(&self) -> impl Iterator<Item = Mark> {
        self.offers.iter().copied().filter(|&offer| self.uses(offer))
    }

    fn add(&mut self, offer: Mark) {
        self.clues.set(offer.site, Some(offer.value));
    }

    fn remove(&mut self, offer: Mark) {
        self.clues.set(offer.site, None);
    }

    /// The limits, cut down to so many steps of search.
    fn within(&self, steps: u64) -> Limits {
        self.limits.clone().max_steps(steps)
    }

    /// A set that gives one solution, with few clues, and at the hard level beyond plain deduction.
    fn annealed(self, blank: &impl Clued, level: Difficulty, random: &mut Random) -> Self {
        let limits = self.limits;
        let sites = self.offers.len();
        let steps = (STEPS_PER_SITE * sites).min(ANNEALING_WORK / sites.max(1));
        let schedule = Schedule::geometric(
            Temperature::clamped(FIRST_TEMPERATURE),
            Temperature::clamped(LAST_TEMPERATURE),
        );
        let start = self.completed(blank, level);
        let set = start.improve(|set| set.cost(blank, level), steps, schedule, random, limits);
        // Below the hard level the cheapest set may leave sites open, and a puzzle must not.
        if level == Difficulty::Hard { set } else { set.completed(blank, level) }
    }

    /// What annealing brings down: the clues, and how far they fall short of suiting the level.
    fn cost(&self, blank: &impl Clued, level: Difficulty) -> i32 {
        if level == Difficulty::Hard && !self.is_unique(blank) {
            return FORBIDDEN;
        }
        let open = blank.consequences(self.clues.clone(), level).count(None);
        let shortfall = match level {
            Difficulty::Hard if open == 0 => TOO_EASY_COST,
            Difficulty::Hard => 0,
            _ => open,
        };
        (CLUE_COST * self.used().count() + shortfall) as i32
    }

    /// Whether a short search shows that there is no second solution.
    fn is_unique(&self, blank: &impl Clued) -> bool {
        let (most, threads) = (1, 1);
        let puzzle = blank.with_clues(&self.clues);
        count(&puzzle, most, &self.within(STEPS_TO_PROVE_UNIQUE), threads).is_complete()
    }

    /// Whether a short search shows that the solution would be unique without one of the clues.
    fn has_spare_clue(&self, blank: &impl Clued) -> bool {
        let limits = self.within(STEPS_TO_PROVE_UNIQUE);
        self.used().any(|clue| is_forced(blank, &self.clues, clue, &limits))
    }

    /// Adds clues wherever the level's reasoning gets stuck.
    fn completed(mut self, blank: &impl Clued, level: Difficulty) -> Self {
        let mut known = blank.consequences(self.clues.clone(), level);
        for offer in self.offers_in_time() {
            if known.get(offer.site).is_none() {
                self.add(offer);
                known.set(offer.site, Some(offer.value));
                known = blank.consequences(known, level);
            }
        }
        self
    }

    /// Drops each clue in turn if the others imply it.
    fn pruned(mut self, blank: &impl Clued, level: Difficulty) -> Self {
        for offer in self.offers_in_time() {
            if self.uses(offer) {
                self.remove(offer);
                if !self.implies(offer, blank, level) {
                    self.add(offer);
                }
            }
        }
        self
    }

    /// Whether a mark follows from the clues: at the hard level by search, and else by reasoning.
    fn implies(&self, mark: Mark, blank: &impl Clued, level: Difficulty) -> bool {
        if level == Difficulty::Hard {
            let is_large = blank.size().area() > LARGEST_FAIR_AREA;
            let steps = if is_large { STEPS_ON_LARGE_BOARDS } else { u64::MAX };
            is_forced(blank, &self.clues, mark, &self.within(steps))
        } else {
            blank.consequences(self.clues.clone(), level).get(mark.site).is_some()
        }
    }
}

/// A clue to drop, a clue to add, or both.
#[derive(Clone, Copy)]
struct ClueEdit {
    dropped: Option<Mark>,
    added: Option<Mark>,
}

impl Design for ClueSet<'_> {
    type Edit = ClueEdit;

    fn suggest(&self, random: &mut Random) -> Option<ClueEdit> {
        let (used, unused): (Vec<Mark>, Vec<Mark>) =
            self.offers.iter().partition(|&&offer| self.uses(offer));
        let dropped = used.get(random.below(used.len())).copied();
        let added = unused.get(random.below(unused.len())).copied();
        // Half the edits move a clue. Of the rest, twice as many drop one as add one.
        Some(match random.below(6) {
            0 => ClueEdit { dropped: None, added },
            1 | 2 => ClueEdit { dropped, added: None },
            _ => ClueEdit { dropped, added },
        })
    }

    fn make(&mut self, edit: ClueEdit) {
        if let Some(dropped) = edit.dropped {
            self.remove(dropped);
        }
        if let Some(added) = edit.added {
            self.add(added);
        }
    }
}
