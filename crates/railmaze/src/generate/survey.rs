//! What a layout is like as a puzzle: its route, the ways round that route, and its wrong turns.

use super::layout::Layout;
use super::packing::{FINISH, START};
use super::yard::{Run, Yard};

/// What a solver would find. All is zero if there is no route.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Findings {
    /// The length of the route.
    pub(super) length: f64,
    /// The length of the track that the route runs over in both directions.
    pub(super) retraced: f64,
    /// The length of a way with the fewest arcs for someone who ignores the rule.
    pub(super) shortcut: f64,
    /// How many arcs of the route some other route does without.
    pub(super) avoidable: usize,
    /// The wrong turns on the way from the start, and on the way back from the finish.
    pub(super) wrong_turns: [WrongTurns; 2],
    /// The length of the track that no train from either ring can reach.
    pub(super) stranded: f64,
}

/// The switches at which a train can leave the route.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct WrongTurns {
    pub(super) all: usize,
    /// Those after which it can get home to the ring that it left, but not to the other.
    pub(super) home: usize,
}

impl Findings {
    /// Whether more wrong turns lead home from the finish, so that the ends should change places.
    pub(super) fn is_better_backwards(&self) -> bool {
        self.wrong_turns[FINISH].home > self.wrong_turns[START].home
    }

    /// The wrong turns forwards and backwards, once the ends are in their better places.
    pub(super) fn wrong_turns_from_better_end(&self) -> [WrongTurns; 2] {
        let [forwards, backwards] = self.wrong_turns;
        if self.is_better_backwards() { [backwards, forwards] } else { [forwards, backwards] }
    }

    /// Whether the route is unique and turns round, and most wrong turns lead home.
    pub(super) fn make_a_good_maze(&self) -> bool {
        let [WrongTurns { all, home }, _] = self.wrong_turns_from_better_end();
        self.avoidable == 0 && self.retraced > 0.0 && 2 * home > all && self.stranded == 0.0
    }
}

/// Surveys layouts of one yard, and keeps its working space between them.
#[derive(Clone, Debug, Default)]
pub(super) struct Surveyor {
    from_start: Reach,
    from_finish: Reach,
    /// From the finish back to the start.
    route: Vec<Run>,
    /// For each arc, its place in the route.
    places: Vec<Option<u16>>,
    /// For each run, a bit for each arc of the route that every way to it has passed.
    passed: Vec<u128>,
    /// The arcs that a walker has reached, each with the length of the walk.
    walks: Vec<(usize, f64)>,
}

impl Surveyor {
    pub(super) fn survey(&mut self, yard: &Yard, layout: &Layout) -> Findings {
        self.from_start.explore(yard, layout, START);
        self.trace_route(yard);
        let mut findings = Findings::default();
        for (place, run) in self.route.iter().enumerate() {
            findings.length += yard.length(run.arc());
            if self.places[run.arc()] != Some(place as u16) {
                findings.retraced += yard.length(run.arc());
            }
        }
        if self.route.is_empty() {
            return findings;
        }

        self.from_finish.explore(yard, layout, FINISH);
        let reached = |run| self.from_start.has(run) || self.from_finish.has(run);
        let is_stranded = |&arc: &usize| !Run::both(arc).into_iter().any(reached);
        findings.stranded = layout.arcs().filter(is_stranded).map(|arc| yard.length(arc)).sum();

        findings.wrong_turns = [
            self.wrong_turns(yard, layout, [&self.from_start, &self.from_finish], |run| run),
            self.wrong_turns(yard, layout, [&self.from_finish, &self.from_start], Run::reversed),
        ];
        let blocks = (0..self.route.len()).step_by(u128::BITS as usize);
        findings.avoidable = blocks.map(|first| self.count_avoidable(yard, layout, first)).sum();
        findings.shortcut = self.walk(yard, layout);
        findings
    }

    /// The wrong turns for a train that goes from `home` to `away`, taking each run as `driven`.
    fn wrong_turns(
        &self,
        yard: &Yard,
        layout: &Layout,
        [home, away]: [&Reach; 2],
        driven: impl Fn(Run) -> Run,
    ) -> WrongTurns {
        let strays = |next: &Run| self.places[next.arc()].is_none() && !yard.is_ring(next.arc());
        let mut turns = WrongTurns::default();
        for wrong in
            self.route.iter().flat_map(|&run| layout.onward(yard, driven(run))).filter(strays)
        {
            // A train can get to a ring just if one from there can come the opposite way.
            turns.all += 1;
            turns.home += usize::from(home.has(wrong.reversed()) && !away.has(wrong.reversed()));
        }
        turns
    }

    /// The length of a walk from ring to ring over the fewest arcs; zero if there is none.
    fn walk(&mut self, yard: &Yard, layout: &Layout) -> f64 {
        let mut unwalked = *layout;
        self.walks.clear();
        self.walks.extend(yard.rim(START).map(|arc| (arc, 0.0)));
        let mut index = 0;
        while let Some(&(arc, length)) = self.walks.get(index) {
            for run in Run::both(arc) {
                let [stay, cross] = yard.onward(run);
                for next in [stay, cross, yard.beside(run)].map(Run::arc) {
                    if yard.wheel(next) == FINISH {
                        return length;
                    } else if unwalked.has(next) {
                        unwalked.toggle(next);
                        self.walks.push((next, length + yard.length(next)));
                    }
                }
            }
            index += 1;
        }
        0.0
    }

    fn trace_route(&mut self, yard: &Yard) {
        let Reach { order, previous } = &self.from_start;
        let arrival = order.iter().find(|run| yard.wheel(run.arc()) == FINISH);
        let runs = std::iter::successors(arrival.copied(), |run| previous[run.index()]);
        self.route.clear();
        self.route.extend(runs.skip(1).take_while(|run| !yard.is_ring(run.arc())));
        self.places.clear();
        self.places.resize(yard.arcs.len(), None);
        for (place, run) in self.route.iter().enumerate() {
            self.places[run.arc()] = Some(place as u16);
        }
    }

    /// Closing each arc and solving again would take a search an arc. Finding dominators, with one
    /// bit an arc, settles a word's worth from `first` on in a few passes.
    fn count_avoidable(&mut self, yard: &Yard, layout: &Layout, first: usize) -> usize {
        let bit = |run: Run| {
            let place =
                self.places[run.arc()].and_then(|place| usize::from(place).checked_sub(first));
            place.and_then(|place| 1_u128.checked_shl(place as u32)).unwrap_or(0)
        };
        self.passed.clear();
        self.passed.resize(2 * yard.arcs.len(), u128::MAX);
        let (mut needed, mut settled) = (u128::MAX, false);
        while !std::mem::replace(&mut settled, true) {
            for &run in &self.from_start.order {
                let passed = match yard.wheel(run.arc()) {
                    START => 0,
                    FINISH => {
                        needed &= self.passed[run.index()];
                        continue;
                    }
                    _ => self.passed[run.index()] | bit(run),
                };
                for next in layout.onward(yard, run) {
                    let known = &mut self.passed[next.index()];
                    settled &= *known & passed == *known;
                    *known &= passed;
                }
            }
        }
        self.route.iter().filter(|&&run| bit(run) & !needed != 0).count()
    }
}

/// Where a train can get to from one ring, without leaving the other.
#[derive(Clone, Debug, Default)]
struct Reach {
    /// The runs reached, nearest first.
    order: Vec<Run>,
    /// The run before each of them.
    previous: Vec<Option<Run>>,
}

impl Reach {
    fn explore(&mut self, yard: &Yard, layout: &Layout, ring: usize) {
        self.order.clear();
        self.order.extend(yard.rim(ring).flat_map(Run::both));
        self.previous.clear();
        self.previous.resize(2 * yard.arcs.len(), None);
        self.order.iter().for_each(|&run| self.previous[run.index()] = Some(run));

        let departures = self.order.len();
        let mut index = 0;
        while let Some(&run) = self.order.get(index) {
            if index < departures || !yard.is_ring(run.arc()) {
                for next in layout.onward(yard, run) {
                    if !self.has(next) {
                        self.previous[next.index()] = Some(run);
                        self.order.push(next);
                    }
                }
            }
            index += 1;
        }
    }

    fn has(&self, run: Run) -> bool {
        self.previous[run.index()].is_some()
    }
}
