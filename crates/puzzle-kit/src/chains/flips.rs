//! The chain that any formula has: flip one variable, and count what is amiss.

use metropolis_core::{Model, Random, Schedule, Temperature};

use super::{PuzzleChain, StateSpace};
use crate::marks::{Mark, Marks};
use crate::search::{Demand, Formula, Literal};

/// The best temperature depends on how many demands a flip breaks, so each try cools through them
/// all. At the end, a flip that breaks one demand is taken about once in 55 tries.
const COLDEST: f64 = 0.25;
/// At the start it is this many times as hot, and the same odds hold for a flip that breaks three.
const HOTTEST_TO_COLDEST: f64 = 3.0;
/// The first try is short, in case the formula is easy. Later ones grow.
const FIRST_STEPS_PER_VARIABLE: u64 = 20;

impl<'p> Formula<'p> {
    /// A chain whose ground states are the formula's solutions.
    ///
    /// A move flips one variable, of those that the clues and a look at one clause do not settle.
    /// The energy is how many literals the clauses and counts lack, or have too many. A state with
    /// none amiss has an energy of one if there is an [objection](Self::object_with) to it. The
    /// chain cools to its temperature from three times that, in ever longer tries.
    pub fn into_chain(self) -> impl PuzzleChain + 'p {
        Flips::new(self)
    }

    /// The size of that chain's state space.
    pub fn state_space(&self) -> StateSpace {
        let free = fixed_values(self).count(None);
        StateSpace::new(std::iter::repeat_n(2.0, free), free)
    }
}

/// The clues, and what any one demand makes of them. Every other variable is open.
fn fixed_values(formula: &Formula<'_>) -> Marks {
    // A literal may name a variable that the formula never handed out.
    let mut variables = formula.variables;
    for Literal(mark) in formula.demands.iter().flat_map(|demand| &demand.literals) {
        variables = variables.max(mark.site + 1);
    }
    let clues = forced_by(formula, &Marks::open(variables));
    forced_by(formula, &clues)
}

/// `known`, with the literals of each demand that it leaves no choice in.
fn forced_by(formula: &Formula<'_>, known: &Marks) -> Marks {
    let mut forced = known.clone();
    for Demand { literals, least, most } in &formula.demands {
        let marks = literals.iter().map(|literal| literal.0);
        let met = marks.clone().filter(|mark| known.get(mark.site) == Some(mark.value)).count();
        let open = marks.filter(|mark| known.get(mark.site).is_none());
        if Some(met) == *most {
            forced.extend(open.map(Mark::opposite));
        } else if met + open.clone().count() == *least {
            forced.extend(open);
        }
    }
    forced
}

/// How far a demand is from being met when `count` of its literals are true.
#[inline]
fn amiss(demand: &Demand, count: usize) -> i32 {
    let lacking = demand.least.saturating_sub(count);
    let surplus = count.saturating_sub(demand.most.unwrap_or(usize::MAX));
    // The cap only keeps an absurd demand from overflowing the energy.
    (lacking + surplus).min(demand.literals.len() + 1) as i32
}

/// A variable's part in one demand.
#[derive(Clone, Copy)]
struct Role {
    demand: usize,
    /// The literals there that it makes true by becoming true, less those that it makes false.
    gain: isize,
}

struct Flips<'p> {
    formula: Formula<'p>,
    fixed: Marks,
    free: Vec<usize>,
    /// For each variable, with at most one for each demand.
    roles: Vec<Vec<Role>>,
}

#[derive(Clone)]
struct Assignment {
    values: Vec<bool>,
    /// For each demand, how many of its literals are true.
    counts: Vec<usize>,
    /// The sum of [`amiss`] over the demands.
    amiss: i32,
}

impl<'p> Flips<'p> {
    fn new(formula: Formula<'p>) -> Self {
        let fixed = fixed_values(&formula);
        let mut roles = vec![Vec::<Role>::new(); fixed.sites()];
        for (index, demand) in formula.demands.iter().enumerate() {
            for Literal(Mark { site, value }) in &demand.literals {
                let gain = if *value { 1 } else { -1 };
                match roles[*site].last_mut() {
                    Some(role) if role.demand == index => role.gain += gain,
                    _ => roles[*site].push(Role { demand: index, gain }),
                }
            }
        }
        Self { free: fixed.sites_with(None).collect(), formula, fixed, roles }
    }

    fn assignment(&self, values: Vec<bool>) -> Assignment {
        let mut state = Assignment { values, counts: Vec::new(), amiss: 0 };
        for demand in &self.formula.demands {
            let is_true = |Literal(mark): &&Literal| state.values[mark.site] == mark.value;
            let count = demand.literals.iter().filter(is_true).count();
            state.counts.push(count);
            state.amiss += amiss(demand, count);
        }
        state
    }

    /// What is amiss in all once `variable` is flipped.
    #[inline]
    fn amiss_after(&self, state: &Assignment, variable: usize) -> i32 {
        let mut total = state.amiss;
        for &role in &self.roles[variable] {
            let demand = &self.formula.demands[role.demand];
            total -= amiss(demand, state.counts[role.demand]);
            total += amiss(demand, state.count_after(variable, role));
        }
        total
    }

    /// The energy of a state that meets every demand, perhaps after a flip. This allocates, but
    /// such states are rare.
    #[cold]
    fn objection(&self, state: &Assignment, flipped: Option<usize>) -> i32 {
        let mut candidate = self.marks(state);
        if let Some(variable) = flipped {
            candidate.set(variable, Some(!state.values[variable]));
        }
        i32::from(!(self.formula.objection)(&candidate).is_empty())
    }
}

impl Assignment {
    /// The true literals of a role's demand once its `variable` is flipped.
    #[inline]
    fn count_after(&self, variable: usize, role: Role) -> usize {
        let change = if self.values[variable] { -role.gain } else { role.gain };
        self.counts[role.demand].wrapping_add_signed(change)
    }
}

impl Model for Flips<'_> {
    type State = Assignment;
    /// The variable to flip.
    type Move = usize;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Assignment {
        let mut values = Vec::new();
        for variable in 0..self.fixed.sites() {
            values.push(self.fixed.get(variable).unwrap_or_else(|| random.below(2) == 1));
        }
        self.assignment(values)
    }

    fn energy(&self, state: &Assignment) -> i32 {
        match self.assignment(state.values.clone()).amiss {
            0 => self.objection(state, None),
            amiss => amiss,
        }
    }

    #[inline]
    fn propose(&self, _: &Assignment, random: &mut Random) -> Option<usize> {
        self.free.get(random.below(self.free.len())).copied()
    }

    #[inline]
    fn delta(&self, state: &Assignment, variable: usize) -> i32 {
        let before = match state.amiss {
            0 => self.objection(state, None),
            amiss => amiss,
        };
        let after = match self.amiss_after(state, variable) {
            0 => self.objection(state, Some(variable)),
            amiss => amiss,
        };
        after - before
    }

    #[inline]
    fn apply(&self, state: &mut Assignment, variable: usize) {
        state.amiss = self.amiss_after(state, variable);
        for &role in &self.roles[variable] {
            state.counts[role.demand] = state.count_after(variable, role);
        }
        state.values[variable] = !state.values[variable];
    }
}

impl PuzzleChain for Flips<'_> {
    fn temperature(&self) -> Temperature {
        Temperature::clamped(COLDEST)
    }

    fn schedule(&self, coldest: Temperature) -> Schedule {
        Schedule::geometric(Temperature::clamped(HOTTEST_TO_COLDEST * coldest.get()), coldest)
    }

    fn restart_after(&self) -> Option<u64> {
        Some(FIRST_STEPS_PER_VARIABLE * self.free.len().max(1) as u64)
    }

    fn marks(&self, state: &Assignment) -> Marks {
        state.values[..self.formula.sites].iter().map(|&value| Some(value)).collect()
    }
}
