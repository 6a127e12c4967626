//! The reasoning that people use: find what has few ways left, and try each of them.

mod position;
mod proof;
mod sets;
mod wording;

use puzzle_kit::Difficulty::{Easy, Hard, Medium};
use puzzle_kit::explain::{Deduce, Deduction, Explanation, Technique};
use puzzle_kit::phrase::{both, list};
use puzzle_kit::{Mark, Marks};

use self::position::{Choice, Need, Position};
use self::proof::{Argument, Foresight, Prover};
use crate::pieces::{BOARD, PIECES, Placement};
use crate::puzzle::Puzzle;

/// A need of which at most one way survives a look ahead.
#[derive(Debug, Clone, Copy)]
pub struct Reason {
    need: Need,
    /// How many ways there were to meet it.
    ways: usize,
    /// The look ahead that it took, so that the proof can be found again for the telling.
    foresight: Foresight,
    /// Whether a way survives.
    is_met: bool,
}

/// Nobody looks ahead from more ways than this, while there is anything else to do.
const FEW_WAYS: usize = 10;
/// A longer argument is told as a hint for each way, so that the reader can rest between them.
const MOST_LINES: usize = 12;

/// Looking some pieces ahead, wherever the choice is narrowest.
const fn ahead(depth: usize) -> Foresight {
    Foresight { depth, breadth: 1 }
}

/// Looking to the end, which settles any card that has one solution.
const TO_THE_END: Foresight = Foresight { depth: PIECES, breadth: 3 };
/// That is slow, so it is done from only this many of the narrowest needs.
const NEEDS_FOLLOWED_TO_THE_END: usize = 6;

impl Deduce for Puzzle {
    type Reason = Reason;

    const TECHNIQUES: &'static [Technique<Self>] = &[
        Technique::new(Easy, 1, |_, marks| lone_way(marks)),
        Technique::new(Easy, 2, |_, marks| among(usize::MAX, marks, ahead(0))),
        Technique::new(Easy, 4, |_, marks| among(FEW_WAYS, marks, ahead(1))),
        Technique::new(Medium, 10, |_, marks| among(FEW_WAYS, marks, ahead(2))),
        Technique::new(Hard, 20, |_, marks| to_the_end(marks)),
    ];

    const SHOWS_NO: bool = false;

    fn explain(&self, &Reason { need, ways, is_met, .. }: &Reason) -> Explanation {
        let left = need.ways_in_words(ways, "left ");
        let text = match (ways, is_met) {
            (0, _) | (1, true) => format!("there is {left}"),
            (1, false) => format!("there is {left}, and it leads to a dead end"),
            (2, true) => format!("there are {left}, and one of them fails"),
            (_, true) => format!("there are {left}, and all but one of them fail"),
            (_, false) => format!("there are {left}, and each leads to a dead end"),
        };
        // Any piece on the board may be what blocks the other ways.
        Explanation::new(text, BOARD.cells())
    }

    fn argue(&self, reason: &Reason, before: &Marks, marks: &[Mark]) -> Explanation {
        let need = reason.need;
        let mut failures = match Prover::new(reason.foresight).sift(&Position::new(before), need) {
            Some(argument) => argument.cases.failures,
            None => Vec::new(),
        };
        // A hint that rules out one way is a part of a long argument, and tells only that part.
        let text = if let [Mark { site, value: false }] = *marks {
            failures.retain(|failure| failure.way.site() == site);
            format!("there are {}; try one", need.ways_in_words(reason.ways, "left "))
        } else {
            self.explain(reason).to_string()
        };
        Explanation::new(text, need.cell()).with_steps(wording::steps(&failures))
    }

    fn describe(&self, marks: &[Mark]) -> String {
        both([clause(marks, true, "lies at"), clause(marks, false, "does not lie at")])
    }

    /// None: the techniques already try each way to the end.
    fn worth_supposing(&self, _: &Marks) -> Vec<usize> {
        Vec::new()
    }
}

/// The marks that have `value`, as in "the 2x3 lies at (6,1)–(8,2)". `None` if there are none.
fn clause(marks: &[Mark], value: bool, verb: &str) -> Option<String> {
    let mut parts = Vec::new();
    for mark in marks {
        if mark.value == value
            && let Some(placement) = Placement::at_site(mark.site)
        {
            parts.push(format!("the {} {verb} {placement}", placement.piece()));
        }
    }
    if parts.is_empty() { None } else { Some(list(parts)) }
}

/// At most one deduction, since a second piece could clash with the first.
type Found = Vec<Deduction<Reason>>;

/// A need that has one way, or none.
fn lone_way(marks: &Marks) -> Found {
    let position = Position::new(marks);
    let narrowest = position.choices().min_by_key(|choice| choice.ways);
    let Some(Choice { need, ways: ways @ ..=1 }) = narrowest else { return Vec::new() };
    let way = position.ways(need).next();
    conclude(Reason { need, ways, foresight: ahead(0), is_met: way.is_some() }, way, true)
}

/// An argument from a need that has at most `most_ways`.
fn among(most_ways: usize, marks: &Marks, foresight: Foresight) -> Found {
    let position = Position::new(marks);
    let mut choices = narrowest_first(&position);
    choices.retain(|choice| choice.ways <= most_ways);
    match shortest_argument(&position, &choices, foresight) {
        Some(argument) => deduce(argument, foresight),
        None => Vec::new(),
    }
}

/// An argument that follows each way until it fails or fills the board.
fn to_the_end(marks: &Marks) -> Found {
    let position = Position::new(marks);
    // With several solutions, the narrowest needs may all be open while another is not.
    for choices in narrowest_first(&position).chunks(NEEDS_FOLLOWED_TO_THE_END) {
        match shortest_argument(&position, choices, TO_THE_END) {
            // With no solution every need fails in the end, and none is to blame.
            Some(Argument { survivor: None, .. }) => break,
            Some(argument) => return deduce(argument, TO_THE_END),
            None => {}
        }
    }
    Vec::new()
}

fn narrowest_first(position: &Position) -> Vec<Choice> {
    let mut choices: Vec<_> = position.choices().collect();
    choices.sort_by_key(|choice| choice.ways);
    choices
}

/// Of the needs that have at most one surviving way, the one whose proof takes fewest lines.
fn shortest_argument(
    position: &Position,
    choices: &[Choice],
    foresight: Foresight,
) -> Option<Argument> {
    let mut prover = Prover::new(foresight);
    let mut shortest = None;
    let mut lines_to_beat = usize::MAX;
    for &Choice { need, ways } in choices {
        // Every way but one takes a line at least, and the later needs have no fewer.
        if ways > lines_to_beat {
            break;
        }
        if let Some(argument) = prover.sift(position, need)
            && argument.cases.lines < lines_to_beat
        {
            lines_to_beat = argument.cases.lines;
            shortest = Some(argument);
        }
    }
    shortest
}

/// What an argument shows, or the first part of it if it is too long for one hint.
fn deduce(Argument { cases, survivor }: Argument, foresight: Foresight) -> Found {
    let ways = cases.failures.len() + usize::from(survivor.is_some());
    let reason = Reason { need: cases.need, ways, foresight, is_met: survivor.is_some() };
    if reason.is_met && cases.lines > MOST_LINES && cases.failures.len() > 1 {
        // With the longest case out of the way, the rest is likeliest to fit in one hint.
        let longest = cases.failures.iter().max_by_key(|failure| failure.proof.lines);
        return conclude(reason, longest.map(|failure| failure.way), false);
    }
    conclude(reason, survivor, true)
}

/// That a way is taken or is not; with no way, a contradiction.
fn conclude(reason: Reason, way: Option<Placement>, is_taken: bool) -> Found {
    let deduction = match way {
        Some(way) => Deduction::new(reason, [Mark::new(way.site(), is_taken)]),
        None => Some(Deduction::contradiction(reason)),
    };
    Vec::from_iter(deduction)
}
