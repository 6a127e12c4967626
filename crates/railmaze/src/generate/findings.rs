//! What a layout is like as a puzzle: its route, the ways round that route, and its wrong turns.

use super::packing::{FINISH, START};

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

    /// Whether the route is unique and turns round, most wrong turns lead home, and all the track
    /// can be reached.
    pub(super) fn make_a_good_maze(&self) -> bool {
        let [WrongTurns { all, home }, _] = self.wrong_turns_from_better_end();
        self.avoidable == 0 && self.retraced > 0.0 && 2 * home > all && self.stranded == 0.0
    }
}
