//! The clause-learning solver behind a [`Formula`].

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use metropolis_core::{Limits, StopReason};

use super::cursor::{Cursor, GaveUp};
use super::formula::{Formula, Literal, anything_but};
use super::totalizer::Totalizer;
use crate::marks::Marks;

/// A conflict takes about as long as this many nodes of backtracking.
const STEPS_PER_CONFLICT: u64 = 32;

/// Counts the solver's conflicts as steps, and stops it at the limits.
#[derive(Default)]
struct Watch {
    limits: Limits,
    steps: u64,
    stopped: Option<StopReason>,
}

impl Callbacks for Watch {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            self.steps += STEPS_PER_CONFLICT;
            self.stopped = self.limits.reached(self.steps);
        }
    }

    fn stop(&self) -> bool {
        self.stopped.is_some()
    }
}

pub(super) struct Sat<'p> {
    solver: Solver<Watch>,
    /// Its demands are those that the solver has yet to see.
    formula: Formula<'p>,
}

impl<'p> Sat<'p> {
    pub(super) fn new(formula: Formula<'p>) -> Self {
        Self { solver: Solver::new(SolverOpts::default(), Watch::default()), formula }
    }

    pub(super) fn exclude(&mut self, solution: &Marks) {
        self.formula.any(anything_but(solution));
    }

    fn load_demands(&mut self) {
        let mut translated = Vec::new();
        let mut totalizer = Totalizer {
            variables: &mut self.formula.variables,
            add_clause: |clause: &[Literal]| {
                translated.clear();
                for &literal in clause {
                    translated.push(translate(&mut self.solver, literal));
                }
                self.solver.add_clause_reuse(&mut translated);
            },
        };
        for demand in std::mem::take(&mut self.formula.demands) {
            totalizer.encode(&demand);
        }
    }
}

fn translate(solver: &mut Solver<Watch>, Literal(mark): Literal) -> Lit {
    Lit::new(solver.var_of_int(mark.site as u32), mark.value)
}

impl Cursor for Sat<'_> {
    fn next(&mut self, limits: &Limits) -> Result<Option<Marks>, GaveUp> {
        let sites: Vec<_> = (0..self.formula.sites)
            .map(|site| translate(&mut self.solver, Literal::site(site)))
            .collect();
        loop {
            GaveUp::if_reached(limits, self.steps())?;
            self.load_demands();
            // A call costs a pass over the sites even when it meets no conflict.
            let steps = self.steps() + sites.len() as u64;
            *self.solver.cb_mut() = Watch { limits: limits.clone(), steps, stopped: None };
            let result = self.solver.solve_limited(&[]);
            if result == lbool::FALSE {
                return Ok(None);
            } else if result != lbool::TRUE {
                // The watch stopped it, and the top of the loop says why.
                continue;
            }

            let value = |&site| Some(self.solver.value_lit(site) == lbool::TRUE);
            let candidate: Marks = sites.iter().map(value).collect();
            let objections = (self.formula.objection)(&candidate);
            if objections.is_empty() {
                self.exclude(&candidate);
                return Ok(Some(candidate));
            }
            for clause in objections {
                self.formula.any(clause);
            }
        }
    }

    fn steps(&self) -> u64 {
        self.solver.cb().steps
    }
}

impl<'p> Formula<'p> {
    /// A search for the formula's solutions.
    pub fn into_cursor(self) -> impl Cursor + 'p {
        Sat::new(self)
    }
}
