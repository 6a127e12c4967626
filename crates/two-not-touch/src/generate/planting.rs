//! A random solution, and first regions that hold it.

use metropolis_core::{Limits, Random};
use puzzle_kit::generate::random_solution;
use puzzle_kit::{Cell, Rules, Size};

use super::borders::Borders;
use crate::puzzle::Puzzle;

/// How often to draw regions round one solution before giving it up. A try fails if it cuts a plot
/// off.
const GROUPING_TRIES: usize = 200;

/// `None` if no solution is found within the limits, or no regions for it.
pub(super) fn plant(
    side: usize,
    stars: usize,
    random: &mut Random,
    limits: &Limits,
) -> Option<Borders> {
    let size = Size::square(side);
    // With rows for regions, any legal arrangement of stars is a solution.
    let striped = Puzzle::new(side, stars, size.cells().map(|cell| cell.row)).ok()?;
    let solution = random_solution(&striped, random, limits)?;
    for _ in 0..GROUPING_TRIES {
        let plots = plots(size, solution.stars(), random);
        if let Some(groups) = group(size, &plots, stars, random)
            && let Ok(puzzle) = Puzzle::new(side, stars, plots.iter().map(|&plot| groups[plot]))
        {
            return Some(Borders::new(puzzle, striped.marks(&solution)));
        }
    }
    None
}

/// Gives each cell to the *plot* of a star, by spreading from all the stars in a random order.
fn plots(size: Size, stars: &[Cell], random: &mut Random) -> Vec<usize> {
    let mut owners = vec![None; size.area()];
    for (star, &cell) in stars.iter().enumerate() {
        owners[size.index(cell)] = Some(star);
    }
    let mut front = stars.to_vec();
    while !front.is_empty() {
        let cell = front.swap_remove(random.below(front.len()));
        for next in size.neighbours(cell) {
            if owners[size.index(next)].is_none() {
                owners[size.index(next)] = owners[size.index(cell)];
                front.push(next);
            }
        }
    }
    owners.into_iter().flatten().collect()
}

/// For each of `count` plots, those that share a border with it.
fn neighbouring_plots(size: Size, plots: &[usize], count: usize) -> Vec<Vec<usize>> {
    let mut neighbours = vec![Vec::new(); count];
    for (first, second) in size.edges() {
        let (a, b) = (plots[size.index(first)], plots[size.index(second)]);
        if a != b && !neighbours[a].contains(&b) {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
    }
    neighbours
}

/// Joins neighbouring plots in groups of `stars`, always serving the most enclosed plot first.
/// `None` if one is cut off all the same.
fn group(size: Size, plots: &[usize], stars: usize, random: &mut Random) -> Option<Vec<usize>> {
    let neighbours = neighbouring_plots(size, plots, size.rows * stars);
    let mut groups = vec![None; neighbours.len()];
    // The order of this list breaks the ties.
    let mut free: Vec<_> = (0..neighbours.len()).collect();
    random.shuffle(&mut free);
    for group in 0..size.rows {
        for member in 0..stars {
            // Any plot can start a group, and each later one must border on it.
            let candidates = free.iter().enumerate().filter(|&(_, &plot)| {
                member == 0 || count_in(&neighbours[plot], &groups, Some(group)) > 0
            });
            let (place, _) =
                candidates.min_by_key(|&(_, &plot)| count_in(&neighbours[plot], &groups, None))?;
            groups[free.swap_remove(place)] = Some(group);
        }
    }
    groups.into_iter().collect()
}

/// How many of some plots are in a group, or for `None` are still free.
fn count_in(plots: &[usize], groups: &[Option<usize>], group: Option<usize>) -> usize {
    plots.iter().filter(|&&plot| groups[plot] == group).count()
}
