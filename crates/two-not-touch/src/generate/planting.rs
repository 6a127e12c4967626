//! A random solution, and first regions that hold it.

use metropolis_core::{Limits, Random};
use puzzle_kit::generate::random_solution;
use puzzle_kit::{Cell, Rules, Size};

use super::borders::Borders;
use crate::puzzle::Puzzle;

const GROUPING_TRIES: usize = 200;

pub(super) fn plant(
    side: usize,
    stars: usize,
    random: &mut Random,
    limits: &Limits,
) -> Option<Borders> {
    let size = Size::square(side);
    // With rows for regions, any legal arrangement of stars is a solution.
    let striped = Puzzle::new(side, stars, size.cells().map(|cell| cell.row)).ok()?;
    let solution = &random_solution(&striped, random, limits)?;
    (0..GROUPING_TRIES).find_map(|_| {
        let plots = plots(size, solution.stars(), random);
        let groups = group(size, &plots, stars, random)?;
        let puzzle = Puzzle::new(side, stars, plots.iter().map(|&plot| groups[plot])).ok()?;
        Some(Borders::new(puzzle, striped.marks(solution)))
    })
}

/// Gives each cell to a star, by spreading from all the stars in a random order.
fn plots(size: Size, stars: &[Cell], random: &mut Random) -> Vec<usize> {
    let mut owners = vec![None; size.area()];
    stars.iter().enumerate().for_each(|(star, &cell)| owners[size.index(cell)] = Some(star));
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

/// Joins neighbouring plots in groups of `stars`, always serving the most enclosed plot first.
/// `None` if one is cut off all the same.
fn group(size: Size, plots: &[usize], stars: usize, random: &mut Random) -> Option<Vec<usize>> {
    let mut neighbours = vec![Vec::new(); size.rows * stars];
    for (a, b) in size.edges().map(|(a, b)| (plots[size.index(a)], plots[size.index(b)])) {
        if a != b && !neighbours[a].contains(&b) {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
    }
    let mut groups = vec![None; neighbours.len()];
    let mut free: Vec<_> = (0..neighbours.len()).collect();
    random.shuffle(&mut free);
    for group in 0..size.rows {
        for member in 0..stars {
            let can_join = |plot: usize| {
                member == 0 || neighbours[plot].iter().any(|&other| groups[other] == Some(group))
            };
            let freedom = |plot: usize| {
                neighbours[plot].iter().filter(|&&other| groups[other].is_none()).count()
            };
            let place = (0..free.len())
                .filter(|&place| can_join(free[place]))
                .min_by_key(|&place| freedom(free[place]))?;
            groups[free.swap_remove(place)] = Some(group);
        }
    }
    groups.into_iter().collect()
}
