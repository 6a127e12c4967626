//! The reasoning that people use, and its wording.
//!
//! Every deduction places a piece, since a board has no way to show where a piece does not go.

use std::collections::HashMap;

use puzzle_kit::Difficulty::{Easy, Hard, Medium};
use puzzle_kit::explain::{Deduce, Deduction, Explanation, Technique};
use puzzle_kit::phrase::{both, counted, list};
use puzzle_kit::{Mark, Marks, bits};

use crate::pieces::{BOARD, PIECES, Piece, Placement, cell_of, place_name};
use crate::puzzle::{Puzzle, placed};

/// Something that must happen in exactly one way.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Need {
    /// This bit's cell must be covered.
    Cell(usize),
    Piece(Piece),
}

/// How many ways there are to meet a need, and whether one survives a look ahead.
#[derive(Debug, Clone, Copy)]
pub struct Reason {
    need: Need,
    ways: usize,
    /// How many further pieces were tried after each way.
    depth: usize,
    is_met: bool,
}

/// Nobody looks far ahead from more ways than this.
const FEW_WAYS: usize = 10;

impl Deduce for Puzzle {
    type Reason = Reason;

    const TECHNIQUES: &'static [Technique<Self>] = &[
        Technique::new(Easy, 1, |_, marks| Position::new(marks).only_way(1, 0)),
        Technique::new(Easy, 2, |_, marks| Position::new(marks).only_way(usize::MAX, 0)),
        Technique::new(Easy, 4, |_, marks| Position::new(marks).only_way(FEW_WAYS, 1)),
        Technique::new(Medium, 10, |_, marks| Position::new(marks).only_way(FEW_WAYS, 2)),
        Technique::new(Hard, 20, |_, marks| Position::new(marks).only_way(2 * FEW_WAYS, 3)),
    ];

    const SHOWS_NO: bool = false;

    fn explain(&self, &Reason { need, ways, depth, is_met }: &Reason) -> Explanation {
        let (way, purpose) = match need {
            Need::Cell(bit) => ("way", format!("to cover {}", place_name(cell_of(bit)))),
            Need::Piece(piece) => ("place", format!("for the {piece}")),
        };
        let when = if depth == 0 {
            String::new()
        } else {
            format!(" within {}", counted(depth, "more piece"))
        };
        let strands = format!("would{when} leave a gap that nothing fills or a piece with no room");
        let text = match (ways, is_met) {
            (0, _) => format!("there is no {way} left {purpose}"),
            (1, true) => format!("there is only one {way} left {purpose}"),
            (2, true) => format!("one of the 2 {way}s {purpose} {strands}"),
            (_, true) => format!("all but one of the {ways} {way}s {purpose} {strands}"),
            (_, false) => format!("every {way} {purpose} {strands}"),
        };
        // Any piece on the board may be what blocks the other ways.
        Explanation::new(text, BOARD.cells())
    }

    fn describe(&self, marks: &[Mark]) -> String {
        let clause = |value: bool, verb: &str| {
            let placements = marks
                .iter()
                .filter(|mark| mark.value == value)
                .filter_map(|mark| Placement::at_site(mark.site));
            Some(list(
                placements.map(|placement| format!("the {} {verb} {placement}", placement.piece())),
            ))
            .filter(|text| !text.is_empty())
        };
        both([clause(true, "lies at"), clause(false, "does not lie at")])
    }

    /// The ways to meet the need that has fewest, so that ruling them out soon places a piece.
    fn worth_supposing(&self, marks: &Marks) -> Vec<usize> {
        let position = Position::new(marks);
        let ways = position.tightest_need().into_iter().flat_map(|need| position.ways(need));
        ways.map(Placement::site).collect()
    }
}

impl Need {
    fn is_met_by(self, placement: Placement) -> bool {
        match self {
            Self::Cell(bit) => placement.mask() >> bit & 1 == 1,
            Self::Piece(piece) => placement.piece() == piece,
        }
    }
}

struct Position {
    free: u64,
    loose: Vec<Piece>,
    /// The placements of loose pieces that fit, and are not ruled out.
    options: Vec<Placement>,
}

impl Position {
    fn new(marks: &Marks) -> Self {
        let placed: Vec<_> = placed(marks).collect();
        let taken = placed.iter().fold(0, |taken, placement| taken | placement.mask());
        let loose: Vec<_> = Piece::all()
            .rev()
            .filter(|&piece| placed.iter().all(|placed| placed.piece() != piece))
            .collect();
        let fitting = loose.iter().flat_map(|piece| piece.placements_off(taken));
        Self {
            free: !taken,
            options: fitting.filter(|option| marks.get(option.site()).is_none()).collect(),
            loose,
        }
    }

    fn ways(&self, need: Need) -> impl Iterator<Item = Placement> + Clone {
        self.options.iter().copied().filter(move |&option| need.is_met_by(option))
    }

    /// Each need with its number of ways.
    fn counted_needs(&self) -> impl Iterator<Item = (Need, usize)> {
        let (mut covers, mut places) = ([0; BOARD.area()], [0; PIECES]);
        for option in &self.options {
            places[option.piece().index()] += 1;
            bits(option.mask()).for_each(|bit| covers[bit] += 1);
        }
        let pieces =
            self.loose.iter().map(move |&piece| (Need::Piece(piece), places[piece.index()]));
        pieces.chain(bits(self.free).map(move |bit| (Need::Cell(bit), covers[bit])))
    }

    fn tightest_need(&self) -> Option<Need> {
        self.counted_needs().min_by_key(|&(_, ways)| ways).map(|(need, _)| need)
    }

    /// Whether nothing is stranded by a placement, nor by `depth` more where the choice is narrowest.
    fn survives(&self, placement: Placement, depth: usize) -> bool {
        let is_compatible = |other: &Placement| {
            other.piece() != placement.piece() && other.mask() & placement.mask() == 0
        };
        let after = Self {
            free: self.free & !placement.mask(),
            loose: self.loose.iter().copied().filter(|&piece| piece != placement.piece()).collect(),
            options: self.options.iter().copied().filter(is_compatible).collect(),
        };
        after.tightest_need().is_none_or(|need| {
            after.ways(need).any(|way| depth == 0 || after.survives(way, depth - 1))
        })
    }

    /// The need with the fewest ways, up to `most_ways`, of which one at most survives.
    ///
    /// It places one piece at a time, since a second could clash with the first.
    fn only_way(&self, most_ways: usize, depth: usize) -> Vec<Deduction<Reason>> {
        let mut needs: Vec<_> =
            self.counted_needs().filter(|&(_, ways)| ways <= most_ways).collect();
        needs.sort_by_key(|&(_, ways)| ways);
        let mut verdicts = HashMap::new();
        let deduction = |(need, ways)| {
            let mut survives = |way| {
                ways == 1 || *verdicts.entry(way).or_insert_with(|| self.survives(way, depth))
            };
            let mut survivors = self.ways(need).filter(|&way| survives(way));
            let reason = |is_met| Reason { need, ways, depth, is_met };
            match (survivors.next(), survivors.next()) {
                (None, _) => Some(Deduction::contradiction(reason(false))),
                (Some(way), None) => Deduction::new(reason(true), [Mark::new(way.site(), true)]),
                _ => None,
            }
        };
        needs.into_iter().find_map(deduction).into_iter().collect()
    }
}
