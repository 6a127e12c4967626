//! Our chain.
//!
//! - **States:** every closed order of the cells.
//! - **Neighbours:** a cell at which something is wrong is linked to one of the neighbours that it
//!   may be linked to, by reversing the stretch between them. A flaw so wanders about the board
//!   until it meets another. The proposals are not symmetric, which does no harm in a search.
//! - **Energy:** the steps that the loop may not take, plus the borders that it must cross and does
//!   not. Both kinds include what follows from the signals cell by cell.

mod tour;

use metropolis_core::{Model, Random, Temperature};
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Marks, Size};

use self::tour::Tour;
use crate::edges;
use crate::puzzle::Puzzle;
use crate::search::forced_edges;
use crate::ways::{WAYS, WaySet};

/// The ways from a cell are numbered up, left, right and down. This one leads to any cell that is
/// not a neighbour.
const JUMP: usize = WAYS;
/// One proposal in so many relinks any cell at all, which stirs the parts that have no flaw.
const UNFOCUSED_ONE_IN: usize = 32;
/// The temperature is this over the square root of the number of cells. Larger boards have more
/// places for flaws to arise, and must be colder.
const TEMPERATURE_SCALE: f64 = 2.7;
/// The temperature falls no further after 324 cells, and rises no further below 100.
const COLDEST: f64 = 0.15;
const HOTTEST: f64 = 0.27;
/// The steps of the first try, for each unit of the square of the number of cells.
const FIRST_RESTART_SCALE: u64 = 50;

/// A cell is its index in reading order.
pub(crate) struct TunedChain {
    size: Size,
    /// The cells to visit.
    free: Vec<u16>,
    /// For each cell of the board.
    links: Vec<Links>,
    /// How far on in reading order each way leads.
    strides: [i16; WAYS],
    /// The way for each distance in reading order. The area is added, so that none is negative.
    ways: Vec<u8>,
    /// The number of borders that the loop must cross. Each is charged in advance, and a step
    /// across it earns that back.
    required: i32,
}

/// The ways from one cell.
#[derive(Clone, Copy)]
struct Links {
    /// What a step each way adds to the energy: 1 if it is barred, −1 if it is required, or else 0.
    costs: [i8; JUMP + 1],
    /// How many of the ways the loop must take.
    required: u8,
    /// The ways that the loop may take.
    allowed: WaySet,
}

impl Links {
    const ALL_BARRED: Self = Self { costs: [1; _], required: 0, allowed: WaySet::EMPTY };

    fn allow(&mut self, way: usize, is_required: bool) {
        self.costs[way] = -i8::from(is_required);
        self.required += u8::from(is_required);
        self.allowed.insert(way);
    }

    fn requires(&self, way: usize) -> bool {
        self.costs[way] < 0
    }
}

/// A move. It turns the tour `a c … b d` into `a b … c d`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Relink {
    /// `a` and `b`.
    cells: [u16; 2],
    /// `c` and `d`.
    successors: [u16; 2],
    /// Whether those follow in the tour's own order, or against it.
    is_forward: bool,
}

impl TunedChain {
    /// `None` if the signals contradict one another cell by cell.
    pub(crate) fn new(puzzle: &Puzzle) -> Option<Self> {
        let size = puzzle.size;
        let forced = forced_edges(puzzle)?;
        let columns = size.columns as i16;
        let strides = [-columns, -1, 1, columns];
        let mut ways = vec![JUMP as u8; 2 * size.area() + 1];
        for (way, stride) in (0..).zip(strides) {
            ways[size.area().wrapping_add_signed(stride.into())] = way;
        }

        // From the end of a row to the start of the next passes for a way, but it stays barred.
        let mut links = vec![Links::ALL_BARRED; size.area()];
        for (a, b) in size.edges() {
            let is_required = match forced.get(edges::site(size, a, b)) {
                Some(false) => continue,
                Some(true) => true,
                None => false,
            };
            let (a, b) = (size.index(a), size.index(b));
            for (from, to) in [(a, b), (b, a)] {
                let way = ways[size.area() + to - from];
                links[from].allow(way.into(), is_required);
            }
        }
        let free = puzzle.free_cells().map(|cell| size.index(cell) as u16).collect();
        let required = forced.count(Some(true)) as i32;
        Some(Self { size, free, links, strides, ways, required })
    }

    /// An order of the cells that follows links for as long as it can, and then jumps. Most of a
    /// run from a shuffled order would go to getting this far.
    fn wander(&self, random: &mut Random) -> Vec<u16> {
        let mut landings = self.free.clone();
        random.shuffle(&mut landings);
        // A run of required links is kept whole by starting at one of its ends.
        landings.sort_by_key(|&cell| self.links(cell).required == 2);
        let mut order = Vec::with_capacity(self.free.len());
        let mut is_visited = vec![false; self.links.len()];
        for landing in landings {
            if is_visited[usize::from(landing)] {
                continue;
            }
            let mut next = Some(landing);
            while let Some(cell) = next {
                order.push(cell);
                is_visited[usize::from(cell)] = true;
                next = self.pick(cell, self.ways_onward(cell, &is_visited), random);
            }
        }
        order
    }

    /// The ways to cells that are not yet visited: the required ones, or if there are none, all.
    #[inline(always)]
    fn ways_onward(&self, cell: u16, is_visited: &[bool]) -> WaySet {
        let links = self.links(cell);
        let (mut open, mut due) = (WaySet::EMPTY, WaySet::EMPTY);
        for way in links.allowed.iter() {
            let is_open = !is_visited[usize::from(self.along(cell, way))];
            open.insert_if(way, is_open);
            due.insert_if(way, is_open && links.requires(way));
        }
        if due.is_empty() { open } else { due }
    }

    #[inline(always)]
    fn links(&self, cell: u16) -> &Links {
        &self.links[usize::from(cell)]
    }

    /// The way from one cell to another, which may be a jump.
    #[inline(always)]
    fn way(&self, from: u16, to: u16) -> usize {
        self.ways[self.links.len() + usize::from(to) - usize::from(from)].into()
    }

    /// The neighbour that a way leads to.
    #[inline(always)]
    fn along(&self, cell: u16, way: usize) -> u16 {
        cell.wrapping_add_signed(self.strides[way])
    }

    /// The neighbour along a random one of some ways.
    #[inline(always)]
    fn pick(&self, cell: u16, ways: WaySet, random: &mut Random) -> Option<u16> {
        Some(self.along(cell, ways.pick(random)?))
    }

    #[inline(always)]
    fn cost(&self, from: u16, to: u16) -> i32 {
        self.links(from).costs[self.way(from, to)].into()
    }

    /// Notes whether a cell has a barred step, or lacks a required one.
    #[inline(always)]
    fn review(&self, tour: &mut Tour, cell: u16) {
        let before = self.cost(cell, tour.beside(cell, false));
        let after = self.cost(cell, tour.beside(cell, true));
        let flaws = before + after + i32::from(self.links(cell).required);
        tour.set_flawed(cell, flaws > 0);
    }
}

impl Model for TunedChain {
    type State = Tour;
    type Move = Relink;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Tour {
        let mut tour = Tour::new(self.wander(random), self.links.len());
        for &cell in &self.free {
            self.review(&mut tour, cell);
        }
        tour
    }

    fn energy(&self, tour: &Tour) -> i32 {
        let successors = tour.order().iter().cycle().skip(1);
        let mut energy = self.required;
        for (&from, &to) in tour.order().iter().zip(successors) {
            energy += self.cost(from, to);
        }
        energy
    }

    #[inline(always)]
    fn propose(&self, tour: &Tour, random: &mut Random) -> Option<Relink> {
        let pool = if random.below(UNFOCUSED_ONE_IN) == 0 { &self.free } else { tour.flawed() };
        let a = *pool.get(random.below(pool.len()))?;
        let is_forward = random.below(2) == 0;
        let behind = tour.beside(a, !is_forward);
        let c = tour.beside(a, is_forward);
        // The new link must be one that `a` may have, and does not have yet.
        let in_use = WaySet::only(self.way(a, behind)).union(WaySet::only(self.way(a, c)));
        let b = self.pick(a, self.links(a).allowed.without(in_use), random)?;
        let d = tour.beside(b, is_forward);
        Some(Relink { cells: [a, b], successors: [c, d], is_forward })
    }

    #[inline(always)]
    fn delta(&self, _: &Tour, relink: Relink) -> i32 {
        let Relink { cells: [a, b], successors: [c, d], .. } = relink;
        self.cost(a, b) + self.cost(c, d) - self.cost(a, c) - self.cost(b, d)
    }

    #[inline(always)]
    fn apply(&self, tour: &mut Tour, relink: Relink) {
        let Relink { cells: [a, b], successors: [c, d], is_forward } = relink;
        let (first, last) = if is_forward { (c, b) } else { (b, c) };
        tour.reverse(first, last);
        // Every other cell keeps both of its links.
        for cell in [a, b, c, d] {
            self.review(tour, cell);
        }
    }
}

impl PuzzleChain for TunedChain {
    fn temperature(&self) -> Temperature {
        let scaled = TEMPERATURE_SCALE / (self.free.len() as f64).sqrt();
        Temperature::clamped(scaled.clamp(COLDEST, HOTTEST))
    }

    fn restart_after(&self) -> Option<u64> {
        Some(FIRST_RESTART_SCALE * (self.free.len() as u64).pow(2))
    }

    fn marks(&self, tour: &Tour) -> Marks {
        edges::of_tour(self.size, tour.order().iter().map(|&cell| self.size.cell(cell.into())))
    }
}
