//! The reasoning that people use, and its wording.

mod bands;
mod clumps;
mod room;
mod units;

use std::fmt;

use puzzle_kit::Difficulty::{Easy, Hard, Medium};
use puzzle_kit::explain::{Deduce, Explanation, Technique};
use puzzle_kit::phrase::{both, counted, list, predicate};
use puzzle_kit::{Cell, Line, Mark, Marks, Rules};

use self::clumps::Area;
use self::room::{Band, Forced, Position, Reason};
use crate::cells::with_words;
use crate::puzzle::{Puzzle, Unit, region_name};

/// A technique that runs on bitboards of the right width.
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
        let in_band = |band: Band| band.lines().flat_map(|line| self.size().cells_in(line));
        let in_regions = |regions: u32| {
            self.size().cells().filter(move |&cell| {
                self.region(cell).is_some_and(|region| regions >> region & 1 == 1)
            })
        };
        let remaining = |need: usize, of: usize| match need {
            _ if need == of => counted(need, "star"),
            1 => "last star".to_owned(),
            _ => format!("last {need} stars"),
        };
        let own = |need| remaining(need, self.stars());
        let (text, cells): (String, Vec<Cell>) = match *reason {
            Reason::Touching(site) => {
                let star = self.size().cell(site);
                (format!("no star may touch the one in {star}"), vec![star])
            }
            Reason::Full(unit) => {
                (format!("{unit} has its {}", own(self.stars())), self.cells_in(unit).collect())
            }
            Reason::OnlyWay(unit, need) => (
                format!("{unit} cannot fit its {} otherwise", own(need)),
                self.cells_in(unit).collect(),
            ),
            Reason::KeepRoom(unit, need) => {
                (format!("{unit} needs room for its {}", own(need)), self.cells_in(unit).collect())
            }
            Reason::NoRoom(unit, need) => {
                (format!("{unit} has no room for its {}", own(need)), self.cells_in(unit).collect())
            }
            Reason::Squeezed(band, need) | Reason::Overfull(band, need) => {
                let fits = if matches!(reason, Reason::Squeezed(..)) {
                    "only just have"
                } else {
                    "have no"
                };
                let stars = remaining(need, 2 * self.stars());
                (
                    format!(
                        "with at most one star in each 2x2 square, {band} {fits} room for their \
                         {stars}"
                    ),
                    in_band(band).collect(),
                )
            }
            Reason::Confined(band, regions) | Reason::Overclaimed(band, regions) => {
                let (name, one) = (Regions(regions), regions.is_power_of_two());
                let takes = match (reason, one) {
                    (Reason::Confined(..), true) => "takes all the stars left there",
                    (Reason::Confined(..), false) => "take all the stars left there",
                    (_, true) => "needs more stars than are left there",
                    (_, false) => "need more stars than are left there",
                };
                let text = format!(
                    "{name} {} open cells only in {band}, and {takes}",
                    if one { "has" } else { "have" }
                );
                (text, in_regions(regions).chain(in_band(band)).collect())
            }
            Reason::Covered(band, regions) => {
                let whose = if regions.is_power_of_two() { "its" } else { "their" };
                let text = format!(
                    "the open cells of {band} all lie in {}, and will take all {whose} remaining \
                     stars",
                    Regions(regions)
                );
                (text, in_regions(regions).chain(in_band(band)).collect())
            }
            Reason::Share { band, regions, region, need, from_others, is_most } => {
                let bound = if is_most { "can supply at most" } else { "must supply at least" };
                let share = match need.saturating_sub(from_others) {
                    0 => "none".to_owned(),
                    share => format!("{} {share}", if is_most { "at least" } else { "at most" }),
                };
                let text = format!(
                    "of the {} still due in {band}, the other regions {bound} {from_others}, \
                     which leaves {share} for {}",
                    counted(need, "star"),
                    Unit::Region(region)
                );
                (text, in_regions(regions).chain(in_band(band)).collect())
            }
        };
        Explanation::new(text, cells)
    }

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
        let (board, cells) = (self.size(), plain.cells().to_vec());
        let mut open = cells.clone();
        open.retain(|&cell| before.get(board.index(cell)).is_none());
        open.sort();
        let area = Area { board, needs: format!("{subject} {stars}"), whose, need, cells, open };
        area.argue(marks).unwrap_or(plain)
    }

    fn describe(&self, marks: &[Mark]) -> String {
        let cells = |value| {
            marks
                .iter()
                .filter(move |mark| mark.value == value)
                .map(|mark| self.size().cell(mark.site))
        };
        both([
            predicate(cells(true), "holds a star", "hold stars"),
            predicate(cells(false), "is empty", "are empty"),
        ])
    }
}

/// A set of regions, one bit each.
struct Regions(u32);

impl fmt::Display for Regions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names =
            (0..Puzzle::MAX_SIDE).filter(|region| self.0 >> region & 1 == 1).map(region_name);
        write!(f, "{} {}", if self.0.is_power_of_two() { "region" } else { "regions" }, list(names))
    }
}

impl fmt::Display for Band {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, first) = match self.first {
            Line::Row(row) => ("rows", row + 1),
            Line::Column(column) => ("columns", column + 1),
        };
        match self.width {
            1 => self.first.fmt(f),
            2 => write!(f, "{name} {first} and {}", first + 1),
            width => write!(f, "{name} {first} to {}", first + width - 1),
        }
    }
}
