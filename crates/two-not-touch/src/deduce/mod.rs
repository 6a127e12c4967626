//! The reasoning that people use, and its wording.

mod bands;
mod clumps;
mod reason;
mod room;
mod units;
mod wording;

use puzzle_kit::Difficulty::{Easy, Hard, Medium};
use puzzle_kit::explain::{Deduce, Explanation, Technique};
use puzzle_kit::phrase::{both, counted, predicate};
use puzzle_kit::{Mark, Marks, Rules};

use self::clumps::Area;
use self::reason::Reason;
use self::room::{Forced, Position};
use crate::cells::with_words;
use crate::puzzle::Puzzle;

/// A technique that runs on bitboards of the right width. `$effort` is its weight in the score.
macro_rules! technique {
    ($difficulty:expr, $effort:expr, |$position:ident| $find:expr) => {
        Technique::new($difficulty, $effort, |puzzle: &Puzzle, marks: &Marks| {
            with_words!(puzzle.side(), WORDS => {
                let $position = &Position::<WORDS>::new(puzzle, marks);
                $find
            })
        })
    };
}

impl Deduce for Puzzle {
    type Reason = Reason;

    const TECHNIQUES: &'static [Technique<Self>] = &[
        technique!(Easy, 0, |position| units::around_stars(position)),
        technique!(Easy, 1, |position| units::room_in_units(position, Forced::stars)),
        technique!(Easy, 2, |position| units::room_in_units(position, Forced::empties)),
        technique!(Easy, 3, |position| bands::confined(position, 1..=1)),
        technique!(Medium, 5, |position| bands::confined(position, 2..=3)),
        technique!(Medium, 7, |position| units::room_in_pairs(position)),
        technique!(Medium, 8, |position| bands::shares(position, 1..=2)),
        // A wide band is simple to check and hard to notice.
        technique!(Hard, 12, |position| bands::confined(position, 4..=Puzzle::MAX_SIDE)),
        // People rarely work out the shares of a wider band than this.
        technique!(Hard, 14, |position| bands::shares(position, 3..=4)),
    ];

    fn explain(&self, reason: &Reason) -> Explanation {
        wording::explain(self, *reason)
    }

    /// Where room is the reason, the clumps that show it make a better argument.
    fn argue(&self, reason: &Reason, before: &Marks, marks: &[Mark]) -> Explanation {
        let plain = self.explain(reason);
        let (subject, whose, need, due) = match *reason {
            Reason::OnlyWay(unit, need)
            | Reason::KeepRoom(unit, need)
            | Reason::NoRoom(unit, need) => (format!("{unit} needs"), "its", need, self.stars()),
            Reason::Squeezed(band, need) | Reason::Overfull(band, need) => {
                (format!("{band} need"), "their", need, 2 * self.stars())
            }
            _ => return plain,
        };
        let stars = counted(need, if need == due { "star" } else { "more star" });
        let needs = format!("{subject} {stars}");
        let board = self.size();
        let cells = plain.cells().to_vec();
        let mut open = cells.clone();
        open.retain(|&cell| before.get(board.index(cell)).is_none());
        open.sort();
        Area { board, needs, whose, need, cells, open }.argue(marks).unwrap_or(plain)
    }

    fn describe(&self, marks: &[Mark]) -> String {
        let (mut stars, mut empty) = (Vec::new(), Vec::new());
        for mark in marks {
            let cells = if mark.value { &mut stars } else { &mut empty };
            cells.push(self.size().cell(mark.site));
        }
        both([
            predicate(stars, "holds a star", "hold stars"),
            predicate(empty, "is empty", "are empty"),
        ])
    }
}
