//! A puzzle as clauses.

use std::fmt;
use std::ops::Not;

use crate::marks::{Mark, Marks};

/// A variable, or its negation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Literal(pub(crate) Mark);

impl Literal {
    /// True when the answer at `site` is yes.
    pub const fn site(site: usize) -> Self {
        Self(Mark::new(site, true))
    }
}

/// True when the mark's site has the mark's answer.
impl From<Mark> for Literal {
    fn from(mark: Mark) -> Self {
        Self(mark)
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0.opposite())
    }
}

/// From `least` to `most` of some literals are true.
#[derive(Debug)]
pub(crate) struct Demand {
    pub(crate) literals: Vec<Literal>,
    pub(crate) least: usize,
    /// `None` if there is no upper bound.
    pub(crate) most: Option<usize>,
}

type Objection<'p> = Box<dyn Fn(&Marks) -> Vec<Vec<Literal>> + 'p>;

/// Clauses and counts over a puzzle's sites and any helper variables.
///
/// [`into_cursor`](Self::into_cursor) searches it, and [`into_chain`](Self::into_chain) anneals it.
///
/// ```
/// use puzzle_kit::search::{Cursor, Formula, Literal};
/// use puzzle_kit::{Limits, Marks};
///
/// // One or two yeses among four sites, with no two side by side.
/// let sites = [0, 1, 2, 3].map(Literal::site);
/// let mut formula = Formula::new(&Marks::open(4));
/// formula.any(sites);
/// formula.at_most(2, &sites);
/// for pair in sites.windows(2) {
///     formula.any([!pair[0], !pair[1]]);
/// }
///
/// let mut cursor = formula.into_cursor();
/// let solutions = std::iter::from_fn(|| cursor.next(&Limits::new()).ok()?);
/// assert_eq!(solutions.count(), 4 + 3);
/// ```
pub struct Formula<'p> {
    pub(crate) sites: usize,
    pub(crate) demands: Vec<Demand>,
    pub(crate) objection: Objection<'p>,
    /// The sites come first, and then the helpers.
    pub(crate) variables: usize,
}

impl<'p> Formula<'p> {
    /// A formula that only asks for `marks`.
    pub fn new(marks: &Marks) -> Self {
        let mut formula = Self {
            sites: marks.sites(),
            demands: Vec::new(),
            objection: Box::new(|_| Vec::new()),
            variables: marks.sites(),
        };
        for mark in marks.iter() {
            formula.any([Literal(mark)]);
        }
        formula
    }

    /// A new helper variable.
    pub fn variable(&mut self) -> Literal {
        self.variables += 1;
        Literal::site(self.variables - 1)
    }

    /// Requires at least one of the literals.
    pub fn any(&mut self, literals: impl IntoIterator<Item = Literal>) {
        let literals = literals.into_iter().collect();
        self.demands.push(Demand { literals, least: 1, most: None });
    }

    /// Requires exactly `count` of the literals.
    pub fn exactly(&mut self, count: usize, literals: &[Literal]) {
        self.demands.push(Demand { literals: literals.to_vec(), least: count, most: Some(count) });
    }

    /// Requires `count` of the literals, or more.
    pub fn at_least(&mut self, count: usize, literals: &[Literal]) {
        self.demands.push(Demand { literals: literals.to_vec(), least: count, most: None });
    }

    /// Allows `count` of the literals, and no more.
    pub fn at_most(&mut self, count: usize, literals: &[Literal]) {
        self.demands.push(Demand { literals: literals.to_vec(), least: 0, most: Some(count) });
    }

    /// Adds a rule that is too large to write out. `objection` sees each candidate solution, and
    /// returns clauses that it breaks, or none to accept it.
    pub fn object_with(&mut self, objection: impl Fn(&Marks) -> Vec<Vec<Literal>> + 'p) {
        self.objection = Box::new(objection);
    }

    /// Turns down every candidate that has no other objection and fails `is_solution`.
    pub(super) fn vetted_by(mut self, is_solution: impl Fn(&Marks) -> bool + 'p) -> Self {
        let own = self.objection;
        self.objection = Box::new(move |candidate| {
            let mut clauses = own(candidate);
            if clauses.is_empty() && !is_solution(candidate) {
                clauses.push(anything_but(candidate));
            }
            clauses
        });
        self
    }
}

/// The clause that rules out one set of marks, and nothing else.
pub(super) fn anything_but(marks: &Marks) -> Vec<Literal> {
    marks.iter().map(|mark| !Literal(mark)).collect()
}

impl fmt::Debug for Formula<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Formula({} variables, {} clauses)", self.variables, self.demands.len())
    }
}
