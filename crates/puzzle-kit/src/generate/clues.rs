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
const STEPS_PER_SITE: usize = 6;
/// Bounds the annealing on large boards, where a step is slow: its steps times the sites.
const ANNEALING_WORK: usize = 40_000;
/// Likewise for the tries at a medium puzzle with no spare clue: their number times the cells
/// squared.
const TRYING_WORK: usize = 400_000;
/// A large board keeps any clue that takes more search than this to do without, since it would
/// otherwise be beyond people.
const STEPS_ON_LARGE_BOARDS: u64 = 3;
const MOST_REFUSALS: usize = 100;
const STEPS_TO_PROVE_UNIQUE: u64 = 1000;

/// A puzzle whose clues are marks.
pub trait Clued: Chains + Deduce + Search {
    /// The same board with other clues.
    #[must_use]
    fn with_clues(&self, clues: &Marks) -> Self;
}

/// Candidates made by planting a solution on the empty board `blank`, and choosing clues for it.
///
/// Annealing looks for a small set of clues that suits the level. Then each clue is dropped that
/// can be: below the hard level if the level's reasoning still finishes, and at the hard level if
/// the solution stays unique. A medium puzzle with a clue that uniqueness does not need is taken
/// only after many tries, which happens on large boards.
pub fn clued_candidates<P: Clued>(
    blank: P,
    request: &Request,
    mut random: Random,
) -> Candidates<P> {
    let request = request.clone();
    let patience = TRYING_WORK / blank.size().area().pow(2).max(1);
    let mut refusals = 0;
    Candidates::endless(move |limits| {
        let solution = blank.marks(&random_solution(&blank, &mut random, limits)?);
        let clues = blank.clues();
        let mut offers: Vec<_> =
            solution.iter().filter(|mark| clues.get(mark.site).is_none()).collect();
        random.shuffle(&mut offers);
        let level = request.aim(&mut random);
        let mut set =
            ClueSet { offers: &offers, clues, limits }.annealed(&blank, level, &mut random);

        let bounded = limits.clone().max_steps(STEPS_TO_PROVE_UNIQUE);
        let is_superfluous = |clues: &Marks, dropped: Mark, limits: &Limits| {
            let mut otherwise = clues.clone();
            otherwise.extend([dropped.opposite()]);
            blank.search(&otherwise).next(limits) == Ok(None)
        };
        if level == Difficulty::Hard {
            let is_large = blank.size().area() > LARGEST_FAIR_AREA;
            let effort =
                limits.clone().max_steps(if is_large { STEPS_ON_LARGE_BOARDS } else { u64::MAX });
            set = set.pruned(|clues, dropped| is_superfluous(clues, dropped, &effort));
        } else {
            set = set.pruned(|clues, dropped| {
                blank.consequences(clues.clone(), level).get(dropped.site).is_some()
            });
        }
        let has_spare_clue = || set.used().any(|clue| is_superfluous(&set.clues, clue, &bounded));
        if level == Difficulty::Medium && refusals < patience.min(MOST_REFUSALS) && has_spare_clue()
        {
            refusals += 1;
            return None;
        }
        refusals = 0;
        Some(blank.with_clues(&set.clues))
    })
}

#[derive(Clone)]
struct ClueSet<'a> {
    /// The marks that may be clues.
    offers: &'a [Mark],
    clues: Marks,
    limits: &'a Limits,
}

impl<'a> ClueSet<'a> {
    fn offers_in_time(&self) -> impl Iterator<Item = Mark> + use<'a> {
        let limits = self.limits;
        self.offers.iter().copied().take_while(|_| limits.reached(0).is_none())
    }

    fn used(&self) -> impl Iterator<Item = Mark> {
        self.offers.iter().copied().filter(|offer| self.clues.get(offer.site).is_some())
    }

    /// A set that gives one solution, with few clues, and at the hard level beyond plain deduction.
    fn annealed(self, blank: &impl Clued, level: Difficulty, random: &mut Random) -> Self {
        let limits = self.limits;
        let bounded = limits.clone().max_steps(STEPS_TO_PROVE_UNIQUE);
        let deduce = |marks: &Marks| blank.consequences(marks.clone(), level);
        let cost = |set: &Self| {
            let open = || deduce(&set.clues).count(None);
            let shortfall = match level {
                Difficulty::Hard
                    if !count(&blank.with_clues(&set.clues), 1, &bounded, 1).is_complete() =>
                {
                    return FORBIDDEN;
                }
                Difficulty::Hard => usize::from(open() == 0) * CLUE_COST * 4,
                _ => open(),
            };
            (CLUE_COST * set.used().count() + shortfall) as i32
        };
        let steps =
            (STEPS_PER_SITE * self.offers.len()).min(ANNEALING_WORK / self.offers.len().max(1));
        let schedule = Schedule::geometric(Temperature::clamped(2.0), Temperature::clamped(0.7));
        let set = self.completed(deduce).improve(cost, steps, schedule, random, limits);
        if level == Difficulty::Hard { set } else { set.completed(deduce) }
    }

    /// Adds clues wherever the reasoning gets stuck.
    fn completed(mut self, deduce: impl Fn(&Marks) -> Marks) -> Self {
        let mut known = deduce(&self.clues);
        for offer in self.offers_in_time() {
            if known.get(offer.site).is_none() {
                self.clues.extend([offer]);
                known.extend([offer]);
                known = deduce(&known);
            }
        }
        self
    }

    /// Drops each clue in turn if the others `imply` it.
    fn pruned(mut self, imply: impl Fn(&Marks, Mark) -> bool) -> Self {
        for offer in self.offers_in_time() {
            if self.clues.get(offer.site).is_some() {
                self.clues.set(offer.site, None);
                if !imply(&self.clues, offer) {
                    self.clues.extend([offer]);
                }
            }
        }
        self
    }
}

impl Design for ClueSet<'_> {
    /// A clue to drop, a clue to add, or both.
    type Edit = (Option<Mark>, Option<Mark>);

    fn suggest(&self, random: &mut Random) -> Option<Self::Edit> {
        let (used, unused): (Vec<Mark>, Vec<Mark>) =
            self.offers.iter().partition(|offer| self.clues.get(offer.site).is_some());
        let [dropped, added] =
            [used, unused].map(|marks| marks.get(random.below(marks.len())).copied());
        Some(match random.below(6) {
            0 => (None, added),
            1 | 2 => (dropped, None),
            _ => (dropped, added),
        })
    }

    fn make(&mut self, (dropped, added): Self::Edit) {
        dropped.into_iter().for_each(|mark| self.clues.set(mark.site, None));
        self.clues.extend(added);
    }
}
