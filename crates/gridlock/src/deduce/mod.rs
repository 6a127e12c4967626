//! The reasoning that people use: find what has few ways left, and try each of them.

mod position;
mod proof;
mod wording;

use puzzle_kit::Difficulty::{Easy, Hard, Medium};
use puzzle_kit::explain::{Deduce, Deduction, Explanation, Technique};
use puzzle_kit::phrase::{both, list};
use puzzle_kit::{Mark, Marks};

use self::position::{Need, Position};
use self::proof::{Cases, Foresight, Prover};
use crate::pieces::{BOARD, PIECES, Placement};
use crate::puzzle::Puzzle;

/// A need of which at most one way survives a look ahead.
#[derive(Debug, Clone, Copy)]
pub struct Reason {
    need: Need,
    ways: usize,
    foresight: Foresight,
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
        let (need, mut text) = (reason.need, self.explain(reason).to_string());
        let sifted = Prover::new(reason.foresight).sift(&Position::new(before), need);
        let mut failures = sifted.map(|(cases, _)| cases.failures).unwrap_or_default();
        if let [Mark { site, value: false }] = *marks {
            failures.retain(|(way, _)| way.site() == site);
            text = format!("there are {}; try one", need.ways_in_words(reason.ways, "left "));
        }
        Explanation::new(text, need.cell()).with_steps(wording::steps(&failures))
    }

    fn describe(&self, marks: &[Mark]) -> String {
        let clause = |value: bool, verb: &str| {
            let mut clauses = Vec::new();
            for mark in marks.iter().filter(|mark| mark.value == value) {
                if let Some(placement) = Placement::at_site(mark.site) {
                    clauses.push(format!("the {} {verb} {placement}", placement.piece()));
                }
            }
            (!clauses.is_empty()).then(|| list(clauses))
        };
        both([clause(true, "lies at"), clause(false, "does not lie at")])
    }

    /// None: the techniques already try each way to the end.
    fn worth_supposing(&self, _: &Marks) -> Vec<usize> {
        Vec::new()
    }
}

/// At most one deduction, since a second piece could clash with the first.
type Found = Vec<Deduction<Reason>>;

fn lone_way(marks: &Marks) -> Found {
    let position = Position::new(marks);
    let Some((need, ways @ ..=1)) = position.needs().min_by_key(|&(_, ways)| ways) else {
        return Vec::new();
    };
    let way = position.ways(need).next();
    conclude(Reason { need, ways, foresight: ahead(0), is_met: way.is_some() }, way, true)
}

/// An argument from a need that has at most `most_ways`.
fn among(most_ways: usize, marks: &Marks, foresight: Foresight) -> Found {
    let position = Position::new(marks);
    let mut needs = narrowest_first(&position);
    needs.retain(|&(_, ways)| ways <= most_ways);
    match shortest_argument(&position, &needs, foresight) {
        Some((cases, survivor)) => deduce(cases, survivor, foresight),
        None => Vec::new(),
    }
}

fn to_the_end(marks: &Marks) -> Found {
    let position = Position::new(marks);
    let needs = narrowest_first(&position);
    // With several solutions, the narrowest needs may all be open while another is not.
    for needs in needs.chunks(NEEDS_FOLLOWED_TO_THE_END) {
        match shortest_argument(&position, needs, TO_THE_END) {
            // With no solution every need fails in the end, and none is to blame.
            Some((_, None)) => break,
            Some((cases, survivor)) => return deduce(cases, survivor, TO_THE_END),
            None => {}
        }
    }
    Vec::new()
}

fn narrowest_first(position: &Position) -> Vec<(Need, usize)> {
    let mut needs: Vec<_> = position.needs().collect();
    needs.sort_by_key(|&(_, ways)| ways);
    needs
}

/// Of the needs that have at most one surviving way, the one whose proof takes fewest lines.
fn shortest_argument(
    position: &Position,
    needs: &[(Need, usize)],
    foresight: Foresight,
) -> Option<(Cases, Option<Placement>)> {
    let mut prover = Prover::new(foresight);
    let mut shortest: Option<(Cases, Option<Placement>)> = None;
    for &(need, ways) in needs {
        // Every way but one takes a line at least, and the later needs have no fewer.
        let to_beat = shortest.as_ref().map_or(usize::MAX, |(cases, _)| cases.lines);
        if ways > to_beat {
            break;
        }
        if let Some(sifted) = prover.sift(position, need).filter(|(new, _)| new.lines < to_beat) {
            shortest = Some(sifted);
        }
    }
    shortest
}

fn deduce(cases: Cases, survivor: Option<Placement>, foresight: Foresight) -> Found {
    let ways = cases.failures.len() + usize::from(survivor.is_some());
    let reason = Reason { need: cases.need, ways, foresight, is_met: survivor.is_some() };
    if reason.is_met && cases.lines > MOST_LINES && cases.failures.len() > 1 {
        let longest = cases.failures.iter().max_by_key(|(_, proof)| proof.lines);
        return conclude(reason, longest.map(|&(way, _)| way), false);
    }
    conclude(reason, survivor, true)
}

/// That a way is taken or is not; with no way, a contradiction.
fn conclude(reason: Reason, way: Option<Placement>, is_taken: bool) -> Found {
    let deduction = match way {
        Some(way) => Deduction::new(reason, [Mark::new(way.site(), is_taken)]),
        None => Some(Deduction::contradiction(reason)),
    };
    deduction.into_iter().collect()
}
