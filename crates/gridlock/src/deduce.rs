//! The reasoning that people use, and its wording.
//!
//! Every deduction places a piece, since a board has no way to show where a piece does not go.

use puzzle_kit::Difficulty::{Easy, Medium};
use puzzle_kit::explain::{Deduce, Deduction, Explanation, Technique};
use puzzle_kit::phrase::{both, list};
use puzzle_kit::{Mark, Marks, bits};

use crate::pieces::{BOARD, Piece, Placement, cell_of, place_name};
use crate::puzzle::{Puzzle, placed};

/// Something that must happen in exactly one way.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Need {
    /// This bit's cell must be covered.
    Cell(usize),
    Piece(Piece),
}

/// How many ways there are to meet a need, and how many of them strand nothing else.
#[derive(Debug, Clone, Copy)]
pub struct Reason {
    need: Need,
    ways: usize,
    sound_ways: usize,
}

impl Deduce for Puzzle {
    type Reason = Reason;

    const TECHNIQUES: &'static [Technique<Self>] = &[
        Technique::new(Easy, 1, |_, marks| Position::new(marks).only_ways(1)),
        Technique::new(Easy, 2, |_, marks| Position::new(marks).only_ways(FEW_WAYS)),
        Technique::new(Medium, 6, |_, marks| Position::new(marks).only_ways(usize::MAX)),
    ];

    const SHOWS_NO: bool = false;

    fn explain(&self, &Reason { need, ways, sound_ways }: &Reason) -> Explanation {
        let strands = "leave a gap that nothing fills or a piece with no room";
        let text = match (need, ways, sound_ways) {
            (Need::Cell(bit), 0, _) => format!("no piece can cover {}", place_name(cell_of(bit))),
            (Need::Piece(piece), 0, _) => format!("the {piece} fits nowhere"),
            (Need::Cell(bit), 1, 1) => {
                format!("there is only one way left to cover {}", place_name(cell_of(bit)))
            }
            (Need::Piece(piece), 1, 1) => format!("there is only one place left for the {piece}"),
            (Need::Cell(bit), _, 0) => {
                format!("every way to cover {} would {strands}", place_name(cell_of(bit)))
            }
            (Need::Piece(piece), _, 0) => format!("every place for the {piece} would {strands}"),
            (Need::Cell(bit), ..) => format!(
                "all but one of the {ways} ways to cover {} would {strands}",
                place_name(cell_of(bit))
            ),
            (Need::Piece(piece), ..) => {
                format!("all but one of the {ways} places for the {piece} would {strands}")
            }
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

    /// The sound ways to meet the need that has fewest, so that ruling them out soon places a piece.
    fn worth_supposing(&self, marks: &Marks) -> Vec<usize> {
        let position = Position::new(marks);
        let sound: Vec<_> =
            position.options.iter().copied().filter(|&option| position.is_sound(option)).collect();
        let sites = |need: Need| {
            sound
                .iter()
                .filter(|&&way| need.is_met_by(way))
                .map(|way| way.site())
                .collect::<Vec<_>>()
        };
        let mut by_need: Vec<_> = position.needs().map(sites).collect();
        by_need.sort_by_key(Vec::len);
        by_need.into_iter().next().unwrap_or_default()
    }
}

/// Up to this many ways are tried at a glance.
const FEW_WAYS: usize = 8;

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

    fn needs(&self) -> impl Iterator<Item = Need> {
        self.loose.iter().copied().map(Need::Piece).chain(bits(self.free).map(Need::Cell))
    }

    /// Whether, after a placement, every free cell can still be covered and every piece still fits.
    fn is_sound(&self, placement: Placement) -> bool {
        let compatible = self.options.iter().filter(|other| {
            other.piece() != placement.piece() && other.mask() & placement.mask() == 0
        });
        let (cells, pieces) =
            compatible.chain([&placement]).fold((0, 0_u16), |(cells, pieces), other| {
                (cells | other.mask(), pieces | 1 << other.piece().index())
            });
        cells == self.free && pieces.count_ones() as usize == self.loose.len()
    }

    /// The needs with up to `most_ways` ways of which one at most is sound, the simplest first.
    fn only_ways(&self, most_ways: usize) -> Vec<Deduction<Reason>> {
        let mut is_sound = vec![None; self.options.len()];
        let mut found = Vec::new();
        for need in self.needs() {
            let all = (0..self.options.len()).filter(|&index| need.is_met_by(self.options[index]));
            let ways = all.clone().count();
            if ways <= most_ways {
                let mut sound = all.filter(|&index| {
                    ways == 1
                        || *is_sound[index]
                            .get_or_insert_with(|| self.is_sound(self.options[index]))
                });
                if let (way, None) = (sound.next(), sound.next()) {
                    found.push((Reason { need, ways, sound_ways: way.iter().count() }, way));
                }
            }
        }
        found.sort_by_key(|(reason, way)| (way.is_some(), reason.ways));
        // One piece at a time: a second could clash with the first in ways that are hard to word.
        let deduction = |&(reason, way): &(Reason, Option<usize>)| match way {
            Some(way) => Deduction::new(reason, [Mark::new(self.options[way].site(), true)]),
            None => Some(Deduction::contradiction(reason)),
        };
        found.first().and_then(deduction).into_iter().collect()
    }
}
