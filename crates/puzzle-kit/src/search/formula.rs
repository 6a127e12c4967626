//! A puzzle as clauses.

use std::fmt;
use std::ops::Not;

use crate::marks::{Mark, Marks};

/// A variable, or its negation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Literal(pub(super) Mark);

impl Literal {
    /// True when the answer at `site` is yes.
    pub const fn site(site: usize) -> Self {
        Self(Mark::new(site, true))
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0.opposite())
    }
}

type Objection<'p> = Box<dyn Fn(&Marks) -> Vec<Vec<Literal>> + 'p>;

/// Clauses over a puzzle's sites and any helper variables.
///
/// All solutions must have the same number of yes marks, so that those alone tell them apart.
pub struct Formula<'p> {
    pub(super) sites: usize,
    pub(super) clauses: Vec<Vec<Literal>>,
    pub(super) objection: Objection<'p>,
    variables: usize,
}

impl<'p> Formula<'p> {
    /// A formula that only asks for `marks`.
    pub fn new(marks: &Marks) -> Self {
        let clauses = marks.iter().map(|mark| vec![Literal(mark)]).collect();
        Self {
            sites: marks.sites(),
            clauses,
            objection: Box::new(|_| Vec::new()),
            variables: marks.sites(),
        }
    }

    /// A new helper variable.
    pub fn variable(&mut self) -> Literal {
        self.variables += 1;
        Literal::site(self.variables - 1)
    }

    /// Requires at least one of the literals.
    pub fn any(&mut self, literals: impl IntoIterator<Item = Literal>) {
        self.clauses.push(literals.into_iter().collect());
    }

    /// Requires exactly `count` of the literals.
    pub fn exactly(&mut self, count: usize, literals: &[Literal]) {
        let at_least = self.tally(literals, count.saturating_add(1));
        if let Some(enough) = count.checked_sub(1) {
            self.any(at_least.get(enough).copied());
        }
        if let Some(&too_many) = at_least.get(count) {
            self.any([!too_many]);
        }
    }

    /// Adds a rule that is too large to write out. `objection` sees each candidate solution, and
    /// returns clauses that it breaks, or none to accept it.
    pub fn object_with(&mut self, objection: impl Fn(&Marks) -> Vec<Vec<Literal>> + 'p) {
        self.objection = Box::new(objection);
    }

    /// A totalizer: literal `i` of the result is true when more than `i` of `literals` are.
    fn tally(&mut self, literals: &[Literal], cap: usize) -> Vec<Literal> {
        if literals.len() <= 1 {
            return literals.to_vec();
        }
        let (left, right) = literals.split_at(literals.len() / 2);
        let (left, right) = (self.tally(left, cap), self.tally(right, cap));
        let sum: Vec<_> = (0..cap.min(left.len() + right.len())).map(|_| self.variable()).collect();
        for i in 0..=left.len() {
            for j in 0..=right.len() {
                if let Some(&total) = sum.get((i + j).wrapping_sub(1)) {
                    let parts = [left.get(i.wrapping_sub(1)), right.get(j.wrapping_sub(1))];
                    self.any(parts.into_iter().flatten().map(|&part| !part).chain([total]));
                }
                if let Some(&more) = sum.get(i + j) {
                    self.any(
                        [left.get(i), right.get(j)].into_iter().flatten().copied().chain([!more]),
                    );
                }
            }
        }
        sum
    }
}

impl fmt::Debug for Formula<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Formula({} variables, {} clauses)", self.variables, self.clauses.len())
    }
}
