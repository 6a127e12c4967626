//! The type of a chain that a puzzle does not have.

use metropolis_core::simd::Simd;
use metropolis_core::{Model, Neighbourhood, Random, Temperature};

use super::PuzzleChain;
use crate::marks::Marks;

/// It has no values, so none of its methods can be called.
pub(super) enum NoChain {}

impl Model for NoChain {
    type State = ();
    type Move = ();
    type Energy = i32;

    fn start(&self, _: &mut Random) {}

    fn energy(&self, (): &()) -> i32 {
        match *self {}
    }

    fn propose(&self, (): &(), _: &mut Random) -> Option<()> {
        match *self {}
    }

    fn delta(&self, (): &(), (): ()) -> i32 {
        match *self {}
    }

    fn apply(&self, (): &mut (), (): ()) {}
}

impl Neighbourhood for NoChain {
    fn proposals(&self) -> usize {
        match *self {}
    }

    fn prices<'s, S: Simd>(&self, _: S, (): &'s mut ()) -> &'s [i8] {
        match *self {}
    }

    fn move_in(&self, (): &(), _: usize) -> Option<()> {
        match *self {}
    }
}

impl PuzzleChain for NoChain {
    fn temperature(&self) -> Temperature {
        match *self {}
    }

    fn marks(&self, (): &()) -> Marks {
        match *self {}
    }
}
