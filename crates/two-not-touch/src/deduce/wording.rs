//! A reason in words, with the cells that it points at.

use puzzle_kit::explain::Explanation;
use puzzle_kit::phrase::counted;
use puzzle_kit::{Cell, Rules};

use super::reason::{Band, Reason, RegionSet};
use crate::puzzle::{Puzzle, Unit};

/// The wording that needs nothing but the reason itself.
pub(super) fn explain(puzzle: &Puzzle, reason: Reason) -> Explanation {
    match reason {
        Reason::Touching(site) => {
            let star = puzzle.size().cell(site);
            Explanation::new(format!("no star may touch the one in {star}"), [star])
        }
        Reason::Full(unit) => about_unit(puzzle, unit, "has its", puzzle.stars(), ""),
        Reason::OnlyWay(unit, need) => {
            about_unit(puzzle, unit, "cannot fit its", need, " otherwise")
        }
        Reason::KeepRoom(unit, need) => about_unit(puzzle, unit, "needs room for its", need, ""),
        Reason::NoRoom(unit, need) => about_unit(puzzle, unit, "has no room for its", need, ""),
        Reason::Squeezed(band, need) => about_pair(puzzle, band, "only just have", need),
        Reason::Overfull(band, need) => about_pair(puzzle, band, "have no", need),
        Reason::Confined(band, regions) => {
            let regions = RegionSet(regions);
            let take = regions.agreeing("takes", "take");
            let text = format!("{}, and {take} all the stars left there", only_in(band, regions));
            about_regions(puzzle, text, regions, band)
        }
        Reason::Overclaimed(band, regions) => {
            let regions = RegionSet(regions);
            let need = regions.agreeing("needs", "need");
            let text =
                format!("{}, and {need} more stars than are left there", only_in(band, regions));
            about_regions(puzzle, text, regions, band)
        }
        Reason::Covered(band, regions) => {
            let regions = RegionSet(regions);
            let whose = regions.agreeing("its", "their");
            let text = format!(
                "the open cells of {band} all lie in {regions}, and will take all {whose} \
                 remaining stars"
            );
            about_regions(puzzle, text, regions, band)
        }
        Reason::Share { band, regions, region, need, from_others, is_most } => {
            let bound = if is_most { "can supply at most" } else { "must supply at least" };
            let share = match need.saturating_sub(from_others) {
                0 => "none".to_owned(),
                share if is_most => format!("at least {share}"),
                share => format!("at most {share}"),
            };
            let text = format!(
                "of the {} still due in {band}, the other regions {bound} {from_others}, which \
                 leaves {share} for {}",
                counted(need, "star"),
                Unit::Region(region)
            );
            about_regions(puzzle, text, RegionSet(regions), band)
        }
    }
}

/// The stars that are still needed, out of those that were `due` at the start.
fn remaining(need: usize, due: usize) -> String {
    if need == due {
        counted(need, "star")
    } else if need == 1 {
        "last star".to_owned()
    } else {
        format!("last {need} stars")
    }
}

fn only_in(band: Band, regions: RegionSet) -> String {
    format!("{regions} {} open cells only in {band}", regions.agreeing("has", "have"))
}

fn about_unit(puzzle: &Puzzle, unit: Unit, verb: &str, need: usize, ending: &str) -> Explanation {
    let stars = remaining(need, puzzle.stars());
    Explanation::new(format!("{unit} {verb} {stars}{ending}"), puzzle.cells_in(unit))
}

fn about_pair(puzzle: &Puzzle, band: Band, verb: &str, need: usize) -> Explanation {
    let stars = remaining(need, 2 * puzzle.stars());
    let text =
        format!("with at most one star in each 2x2 square, {band} {verb} room for their {stars}");
    Explanation::new(text, cells_in_band(puzzle, band))
}

/// Points at the regions, and then at the band.
fn about_regions(puzzle: &Puzzle, text: String, regions: RegionSet, band: Band) -> Explanation {
    let size = puzzle.size();
    let in_regions =
        size.cells().filter(|&cell| regions.contains(puzzle.regions[size.index(cell)].into()));
    Explanation::new(text, in_regions.chain(cells_in_band(puzzle, band)))
}

fn cells_in_band(puzzle: &Puzzle, band: Band) -> impl Iterator<Item = Cell> {
    band.lines().flat_map(|line| puzzle.size().cells_in(line))
}
