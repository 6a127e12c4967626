//! Which arcs of the route no other route can do without.
//!
//! Closing each arc and solving again would take a search an arc. Instead each leg gets the set of
//! the route's arcs that every way to it has passed: its dominators. With one bit an arc, a few
//! passes settle a word's worth of arcs at once.

use super::layout::Layout;
use super::packing::{FINISH, START};
use super::territory::Territory;
use super::yard::{Leg, Yard};

/// The working space of the search, which is kept from one layout to the next.
#[derive(Clone, Debug, Default)]
pub(super) struct Dominators {
    /// For each leg, the arcs that every way to it has passed.
    passed: Vec<RouteArcs>,
}

impl Dominators {
    /// How many legs of the `route` are on arcs that some other route does without. `places` has
    /// each arc's place in the route.
    pub(super) fn count_avoidable(
        &mut self,
        yard: &Yard,
        layout: &Layout,
        from_start: &Territory,
        route: &[Leg],
        places: &[Option<u16>],
    ) -> usize {
        let mut avoidable = 0;
        for first in (0..route.len()).step_by(RouteArcs::CAPACITY) {
            let stretch = RouteStretch { places, first };
            let needed = self.needed(yard, layout, from_start, stretch);
            avoidable += route.iter().filter(|&&leg| !needed.includes(stretch.arc_of(leg))).count();
        }
        avoidable
    }

    /// The arcs of one stretch that every way to the finish passes.
    fn needed(
        &mut self,
        yard: &Yard,
        layout: &Layout,
        from_start: &Territory,
        stretch: RouteStretch<'_>,
    ) -> RouteArcs {
        // The sets begin full, and each way that is found to a leg can only shrink its set.
        self.passed.clear();
        self.passed.resize(2 * yard.arcs.len(), RouteArcs::ALL);
        let mut needed = RouteArcs::ALL;
        loop {
            let mut is_settled = true;
            for &leg in from_start.legs() {
                let passed = match yard.wheel(leg.arc()) {
                    START => RouteArcs::NONE,
                    FINISH => {
                        needed = needed.intersection(self.passed[leg.index()]);
                        continue;
                    }
                    _ => self.passed[leg.index()].union(stretch.arc_of(leg)),
                };
                for next in layout.onward(yard, leg) {
                    let known = &mut self.passed[next.index()];
                    is_settled &= passed.includes(*known);
                    *known = known.intersection(passed);
                }
            }
            if is_settled {
                return needed;
            }
        }
    }
}

/// As much of the route as fits in one [`RouteArcs`].
#[derive(Clone, Copy)]
struct RouteStretch<'a> {
    /// For each arc, its place in the whole route.
    places: &'a [Option<u16>],
    /// The place at which the stretch begins.
    first: usize,
}

impl RouteStretch<'_> {
    /// The set of just this leg's arc, which is empty if the arc is not in the stretch.
    #[inline]
    fn arc_of(self, leg: Leg) -> RouteArcs {
        let Some(place) = self.places[leg.arc()] else { return RouteArcs::NONE };
        match usize::from(place).checked_sub(self.first) {
            Some(bit) if bit < RouteArcs::CAPACITY => RouteArcs(1 << bit),
            _ => RouteArcs::NONE,
        }
    }
}

/// A set of the arcs of one stretch of the route, with a bit for each.
#[derive(Clone, Copy, Debug)]
struct RouteArcs(u128);

impl RouteArcs {
    const CAPACITY: usize = u128::BITS as usize;
    const NONE: Self = Self(0);
    const ALL: Self = Self(u128::MAX);

    #[inline]
    fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline]
    fn includes(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}
