//! The clause-learning solver behind a [`Formula`].

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use metropolis_core::{Limits, StopReason};

use super::cursor::{Cursor, GaveUp};
use super::formula::{Formula, Literal};
use crate::marks::Marks;

/// A conflict takes about as long as this many nodes of backtracking.
const STEPS_PER_CONFLICT: u64 = 32;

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
    /// Its clauses are those that the solver has yet to see.
    formula: Formula<'p>,
}

impl<'p> Sat<'p> {
    pub(super) fn new(formula: Formula<'p>) -> Self {
        Self { solver: Solver::new(SolverOpts::default(), Watch::default()), formula }
    }

    pub(super) fn exclude(&mut self, solution: &Marks) {
        self.formula.any(solution.sites_with(Some(true)).map(|site| !Literal::site(site)));
    }

    fn load_clauses(&mut self) {
        let mut translated = Vec::new();
        for clause in std::mem::take(&mut self.formula.clauses) {
            translated.clear();
            translated.extend(clause.into_iter().map(|literal| self.translate(literal)));
            self.solver.add_clause_reuse(&mut translated);
        }
    }

    fn translate(&mut self, Literal(mark): Literal) -> Lit {
        Lit::new(self.solver.var_of_int(mark.site as u32), mark.value)
    }
}

impl Cursor for Sat<'_> {
    fn next(&mut self, limits: &Limits) -> Result<Option<Marks>, GaveUp> {
        let sites: Vec<_> =
            (0..self.formula.sites).map(|site| self.translate(Literal::site(site))).collect();
        loop {
            GaveUp::if_reached(limits, self.steps())?;
            self.load_clauses();
            // A call costs a pass over the sites even when it meets no conflict.
            let steps = self.steps() + sites.len() as u64;
            *self.solver.cb_mut() = Watch { limits: limits.clone(), steps, stopped: None };
            let result = self.solver.solve_limited(&[]);
            if result == lbool::FALSE {
                return Ok(None);
            } else if result == lbool::TRUE {
                let value = |&site| Some(self.solver.value_lit(site) == lbool::TRUE);
                let candidate: Marks = sites.iter().map(value).collect();
                self.formula.clauses = (self.formula.objection)(&candidate);
                if self.formula.clauses.is_empty() {
                    self.exclude(&candidate);
                    return Ok(Some(candidate));
                }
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
