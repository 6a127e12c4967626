//! Counts as plain clauses, by Bailleux and Boufkhad's totalizer.
//!
//! A tally is a number in unary: its literal `i` is true when more than `i` of the inputs are.
//! The tallies of two halves are added up, and a bound on the count is then a single literal.

use super::formula::{Demand, Literal};

/// Writes demands out as clauses, with the helper variables that this takes.
pub(super) struct Totalizer<'a, Sink> {
    /// How many are in use.
    pub(super) variables: &'a mut usize,
    pub(super) add_clause: Sink,
}

impl<Sink: FnMut(&[Literal])> Totalizer<'_, Sink> {
    pub(super) fn encode(&mut self, Demand { literals, least, most }: &Demand) {
        // Counting stops at the first number that tells whether the demand is met.
        let cap = match *most {
            Some(most) => most.saturating_add(1),
            None if *least == 0 => return,
            None if *least == 1 => return (self.add_clause)(literals),
            None => *least,
        };
        let more_than = self.tally(literals, cap);
        if *least > 0 {
            // With too few literals the clause is empty, and the formula has no solution.
            let enough = more_than.get(least - 1).copied();
            (self.add_clause)(enough.as_slice());
        }
        if let Some(most) = *most
            && let Some(&too_many) = more_than.get(most)
        {
            (self.add_clause)(&[!too_many]);
        }
    }

    fn tally(&mut self, literals: &[Literal], cap: usize) -> Vec<Literal> {
        if literals.len() <= 1 {
            return literals.to_vec();
        }
        let (left, right) = literals.split_at(literals.len() / 2);
        let left = self.tally(left, cap);
        let right = self.tally(right, cap);

        let first = *self.variables;
        *self.variables += cap.min(left.len() + right.len());
        let sum: Vec<_> = (first..*self.variables).map(Literal::site).collect();

        let mut clause = Vec::new();
        for i in 0..=left.len() {
            for j in 0..=right.len() {
                // At least `i` on the left and `j` on the right make at least `i + j`.
                if let Some(total) = at_least(&sum, i + j) {
                    clause.clear();
                    clause.extend(at_least(&left, i).map(|part| !part));
                    clause.extend(at_least(&right, j).map(|part| !part));
                    clause.push(total);
                    (self.add_clause)(&clause);
                }
                // More than `i + j` needs more than `i` on the left or more than `j` on the right.
                if let Some(&more) = sum.get(i + j) {
                    clause.clear();
                    clause.extend(left.get(i));
                    clause.extend(right.get(j));
                    clause.push(!more);
                    (self.add_clause)(&clause);
                }
            }
        }
        sum
    }
}

/// The literal of a tally that says `count` or more. Zero needs none, and past the cap there is
/// none.
fn at_least(tally: &[Literal], count: usize) -> Option<Literal> {
    tally.get(count.checked_sub(1)?).copied()
}
