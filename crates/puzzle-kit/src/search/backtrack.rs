//! Depth-first search over a puzzle's own propagation.

use std::fmt;

use metropolis_core::{Limits, with_best_instructions};

use super::cursor::{Cursor, GaveUp};
use crate::marks::Marks;

/// Looking at the limits may mean reading the clock, which is too slow to do at every node.
const NODES_BETWEEN_LIMIT_CHECKS: u64 = 256;
/// In nodes: room for a shallow search, which then never has to grow its stack.
const FIRST_CAPACITY: usize = 16;

/// What a node turned out to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Branch<Choice> {
    /// A contradiction.
    Dead,
    /// A solution.
    Solved,
    /// Undecided: try with this choice, then without.
    On(Choice),
    /// Undecided, and there is no solution without this choice.
    Forced(Choice),
}

/// Propagation and branching. Mark the first two methods `#[inline(always)]`, so that they are
/// compiled for the processor at hand.
pub trait Backtrack {
    /// A partial solution, which is copied at each branch.
    type Node: Clone;
    /// A yes-or-no question to branch on.
    type Choice: Copy;

    /// Draws the consequences of the decisions in `node`.
    fn examine(&mut self, node: &mut Self::Node) -> Branch<Self::Choice>;

    /// Answers a question that `examine` asked.
    fn decide(&self, node: &mut Self::Node, choice: Self::Choice, is_taken: bool);

    /// The marks of a solved node.
    fn marks(&self, node: &Self::Node) -> Marks;
}

/// The [`Cursor`] of a [`Backtrack`].
pub struct Backtracking<B: Backtrack> {
    pub(super) rules: B,
    /// The branches that are still to be explored, the oldest first.
    pub(super) stack: Vec<B::Node>,
    /// How many nodes have been examined.
    nodes: u64,
}

impl<B: Backtrack> Backtracking<B> {
    /// A search from `root`, or one that finds nothing if there is none.
    pub fn new(rules: B, root: Option<B::Node>) -> Self {
        let mut stack = Vec::with_capacity(FIRST_CAPACITY);
        if let Some(root) = root {
            stack.push(root);
        }
        Self { rules, stack, nodes: 0 }
    }

    /// Examines nodes until `last` of them are done, and returns the first that is solved.
    #[inline(always)]
    fn explore(&mut self, last: u64) -> Option<B::Node> {
        while self.nodes < last {
            let node = self.stack.last_mut()?;
            self.nodes += 1;
            match self.rules.examine(node) {
                Branch::Dead => self.stack.truncate(self.stack.len() - 1),
                Branch::Solved => return self.stack.pop(),
                Branch::Forced(choice) => self.rules.decide(node, choice, true),
                Branch::On(choice) => {
                    // The node stays as the branch without the choice, under its copy with it.
                    let mut with = node.clone();
                    self.rules.decide(node, choice, false);
                    self.rules.decide(&mut with, choice, true);
                    self.stack.push(with);
                }
            }
        }
        None
    }

    /// The next node that is solved, or `None` if there are no more.
    pub(super) fn next_solved(&mut self, limits: &Limits) -> Result<Option<B::Node>, GaveUp> {
        while !self.stack.is_empty() {
            GaveUp::if_reached(limits, self.nodes)?;
            let last = self.nodes + NODES_BETWEEN_LIMIT_CHECKS.min(limits.steps_left(self.nodes));
            let found = with_best_instructions(
                #[inline(always)]
                || self.explore(last),
            );
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }
}

impl<B: Backtrack> Cursor for Backtracking<B> {
    fn next(&mut self, limits: &Limits) -> Result<Option<Marks>, GaveUp> {
        Ok(self.next_solved(limits)?.map(|node| self.rules.marks(&node)))
    }

    fn steps(&self) -> u64 {
        self.nodes
    }
}

impl<B: Backtrack> fmt::Debug for Backtracking<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Backtracking").field("nodes", &self.nodes).finish_non_exhaustive()
    }
}
