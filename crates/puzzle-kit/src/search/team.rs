//! One backtracking search, shared among threads.
//!
//! The work is divided among a fixed number of *members*, which go in rounds. In a round each takes
//! the same number of nodes. Between rounds, those that have finished take over a branch from
//! another. Threads only decide where the members run, and so change neither the solutions, nor
//! their order, nor the count of steps.

use std::collections::VecDeque;
use std::fmt;
use std::sync::{Mutex, PoisonError};

use metropolis_core::Limits;

use super::backtrack::{Backtrack, Backtracking};
use super::cursor::{Cursor, GaveUp};
use crate::marks::Marks;

/// This many threads can be kept busy.
const MEMBERS: usize = 16;
/// A search of fewer nodes is over before a thread has started.
const NODES_ALONE: u64 = 4096;
/// The work so far is at least this many times that of a round, which bounds what a search does in
/// vain after it has its answer.
const ROUNDS_IN_THE_PAST: u64 = 4;
/// A turn takes at most this many bytes of nodes. That bounds the solutions that are held, and
/// gives small nodes, which are quick, turns that are worth starting a thread for.
const BYTES_A_TURN: usize = 2 << 20;

/// The [`Cursor`] of a [`Backtrack`] that can use several threads.
pub struct Team<B: Backtrack> {
    /// Only one, until the search has proved long.
    members: Vec<Member<B>>,
    threads: usize,
}

/// Aligned so that two threads never write to one cache line, or to one pair of them.
#[repr(align(128))]
struct Member<B: Backtrack> {
    search: Backtracking<B>,
    /// What it has found, and the team has yet to give.
    solved: VecDeque<B::Node>,
}

impl<B: Backtrack<Node: Send> + Clone + Send> Team<B> {
    /// A search from `root`, or one that finds nothing if there is none.
    pub fn new(rules: B, root: Option<B::Node>) -> Self {
        Self { members: vec![Member::new(rules, root)], threads: 1 }
    }

    /// Gives each member that has finished the oldest branch of the one with the most branches.
    fn share_out(&mut self) {
        while self.members.len() < MEMBERS {
            self.members.push(Member::new(self.members[0].search.rules.clone(), None));
        }
        while let Some(idle) = self.members.iter().position(Member::has_finished)
            && let Some(busy) = self.members.iter_mut().max_by_key(|member| member.branches())
            && busy.branches() > 1
        {
            // The rules go with the branch, since they may have learnt where it is tight.
            let rules = busy.search.rules.clone();
            let branch = busy.search.stack.remove(0);
            self.members[idle].search.rules = rules;
            self.members[idle].search.stack.push(branch);
        }
    }

    /// Gives a turn to each member that has work.
    fn play_round(&mut self, limits: &Limits) {
        let steps = self.steps();
        let longest = BYTES_A_TURN.div_ceil(size_of::<B::Node>().max(1)) as u64;
        let turn = (steps / ROUNDS_IN_THE_PAST / MEMBERS as u64).min(longest);

        // The steps that are left are dealt out beforehand, so that no thread's speed matters.
        let mut left = limits.steps_left(steps);
        let mut turns = Vec::new();
        for member in &mut self.members {
            if !member.has_finished() {
                turns.push((member, turn.min(left)));
                left = left.saturating_sub(turn);
            }
        }

        // Each thread plays one turn after another, and holds the lock only to take the next.
        let helpers = self.threads.min(turns.len()).saturating_sub(1);
        let turns = Mutex::new(turns.into_iter());
        let next_turn = || turns.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work = || {
            while let Some((member, nodes)) = next_turn() {
                member.take_turn(nodes, limits);
            }
        };
        std::thread::scope(|scope| {
            for _ in 0..helpers {
                // If there is no thread to be had, this one does the work.
                _ = std::thread::Builder::new().spawn_scoped(scope, work);
            }
            work();
        });
    }
}

impl<B: Backtrack> Member<B> {
    fn new(rules: B, root: Option<B::Node>) -> Self {
        Self { search: Backtracking::new(rules, root), solved: VecDeque::new() }
    }

    /// How many branches it has yet to explore.
    fn branches(&self) -> usize {
        self.search.stack.len()
    }

    fn has_finished(&self) -> bool {
        self.search.stack.is_empty()
    }

    /// Examines up to so many `nodes`, and keeps those that are solved.
    fn take_turn(&mut self, nodes: u64, limits: &Limits) {
        let limits = limits.clone().max_steps(self.search.steps() + nodes);
        while let Ok(Some(node)) = self.search.next_solved(&limits) {
            self.solved.push_back(node);
        }
    }
}

impl<B: Backtrack<Node: Send> + Clone + Send> Cursor for Team<B> {
    fn next(&mut self, limits: &Limits) -> Result<Option<Marks>, GaveUp> {
        // A search starts alone, and the team forms only if that reaches a limit.
        if let [Member { search, .. }] = &mut self.members[..] {
            let budget = limits.step_budget().unwrap_or(u64::MAX).min(NODES_ALONE);
            if let Ok(found) = search.next(&limits.clone().max_steps(budget)) {
                return Ok(found);
            }
        }
        loop {
            // Solutions are given in the members' order, whichever thread found one first.
            for Member { search, solved } in &mut self.members {
                if let Some(node) = solved.pop_front() {
                    return Ok(Some(search.rules.marks(&node)));
                }
            }
            if self.members.iter().all(Member::has_finished) {
                return Ok(None);
            }
            GaveUp::if_reached(limits, self.steps())?;
            self.share_out();
            self.play_round(limits);
        }
    }

    fn steps(&self) -> u64 {
        self.members.iter().map(|member| member.search.steps()).sum()
    }

    fn set_threads(&mut self, threads: usize) {
        self.threads = threads;
    }

    fn pass_over(&mut self, most: u64) -> u64 {
        let mut passed = 0;
        for member in &mut self.members {
            let count = (member.solved.len() as u64).min(most - passed);
            member.solved.drain(..count as usize);
            passed += count;
        }
        passed
    }
}

impl<B: Backtrack> fmt::Debug for Team<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Team").field("threads", &self.threads).finish_non_exhaustive()
    }
}
