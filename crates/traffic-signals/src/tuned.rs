//! Our chain.
//!
//! - **States:** every closed order of the cells.
//! - **Neighbours:** a cell at which something is wrong is linked to one of the neighbours that it
//!   may be linked to, by reversing the stretch between them. A flaw so wanders about the board
//!   until it meets another. The proposals are not symmetric, which does no harm in a search.
//! - **Energy:** the steps that the loop may not take, plus the borders that it must cross and does
//!   not. Both kinds include what follows from the signals cell by cell.

use metropolis_core::{Model, Random, Temperature};
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Marks, Size};

use crate::edges::{self, across};
use crate::puzzle::Puzzle;
use crate::search::forced_edges;

const NOBODY: u16 = u16::MAX;
/// Now and then any cell is relinked, which stirs the parts that have no flaw.
const UNFOCUSED_ONE_IN: usize = 8;

pub(crate) struct TunedChain {
    size: Size,
    free: Vec<u16>,
    /// For each cell of the board.
    links: Vec<Links>,
    greens: i32,
}

/// The cells that the loop may step to from one cell: first those that it must.
#[derive(Clone, Copy)]
struct Links {
    cells: [u16; 4],
    required: u8,
    allowed: u8,
}

#[derive(Clone)]
pub(crate) struct Tour {
    order: Vec<u16>,
    /// Each cell's place in `order`.
    places: Vec<u16>,
    /// The cells at which something is wrong, and each cell's place in that list.
    flawed: Vec<u16>,
    flaw_places: Vec<u16>,
}

/// Links the first two cells, and the two that follow or precede them.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Relink {
    cells: [u16; 2],
    successors: [u16; 2],
    is_forward: bool,
}

impl Tour {
    #[inline(always)]
    fn beside(&self, cell: u16, is_forward: bool) -> u16 {
        let (place, length) = (usize::from(self.places[usize::from(cell)]), self.order.len());
        let shifted = place + if is_forward { 1 } else { length - 1 };
        self.order[if shifted >= length { shifted - length } else { shifted }]
    }

    /// Reverses the places from `first` round to `last`, or the rest of the tour if that is shorter.
    #[inline(always)]
    fn reverse(&mut self, first: usize, last: usize) {
        let length = self.order.len();
        let span = if first <= last { last - first + 1 } else { last + length - first + 1 };
        let (mut low, mut high, span) = if 2 * span <= length {
            (first, last, span)
        } else {
            (last + 1, first + length - 1, length - span)
        };
        high -= if high >= length { length } else { 0 };
        for _ in 0..span / 2 {
            low = if low == length { 0 } else { low };
            self.order.swap(low, high);
            self.places[usize::from(self.order[low])] = low as u16;
            self.places[usize::from(self.order[high])] = high as u16;
            (low, high) = (low + 1, if high == 0 { length - 1 } else { high - 1 });
        }
    }

    #[inline(always)]
    fn set_flawed(&mut self, cell: u16, is_flawed: bool) {
        let place = self.flaw_places[usize::from(cell)];
        if is_flawed && place == NOBODY {
            self.flaw_places[usize::from(cell)] = self.flawed.len() as u16;
            self.flawed.push(cell);
        } else if !is_flawed && place != NOBODY {
            self.flaw_places[usize::from(self.flawed[self.flawed.len() - 1])] = place;
            self.flawed.swap_remove(place.into());
            self.flaw_places[usize::from(cell)] = NOBODY;
        }
    }
}

impl TunedChain {
    pub(crate) fn new(puzzle: &Puzzle) -> Option<Self> {
        let (size, marks) = (puzzle.size, forced_edges(puzzle)?);
        let links = |cell| {
            let (required, optional) =
                (across(size, &marks, cell, Some(true)), across(size, &marks, cell, None));
            let mut links =
                Links { cells: [NOBODY; 4], required: required.clone().count() as u8, allowed: 0 };
            for other in required.chain(optional) {
                links.cells[usize::from(links.allowed)] = size.index(other) as u16;
                links.allowed += 1;
            }
            links
        };
        let free = puzzle.free_cells().map(|cell| size.index(cell) as u16).collect();
        Some(Self {
            size,
            free,
            links: size.cells().map(links).collect(),
            greens: marks.count(Some(true)) as i32,
        })
    }

    /// What a step adds to the energy of a tour that misses every required border.
    #[inline(always)]
    fn cost(&self, a: u16, b: u16) -> i32 {
        let links = &self.links[usize::from(a)];
        let matches =
            (0..4).fold(0_u8, |matches, way| matches | u8::from(links.cells[way] == b) << way);
        i32::from(matches == 0) - i32::from(matches & ((1 << links.required) - 1) != 0)
    }

    #[inline(always)]
    fn review(&self, tour: &mut Tour, cell: u16) {
        let [before, after] =
            [false, true].map(|is_forward| self.cost(cell, tour.beside(cell, is_forward)));
        tour.set_flawed(
            cell,
            before + after + i32::from(self.links[usize::from(cell)].required) > 0,
        );
    }
}

impl Model for TunedChain {
    type State = Tour;
    type Move = Relink;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Tour {
        let mut order = self.free.clone();
        random.shuffle(&mut order);
        let mut places = vec![0; self.links.len()];
        order.iter().zip(0..).for_each(|(&cell, place)| places[usize::from(cell)] = place);
        let mut tour = Tour {
            order,
            places,
            flawed: Vec::with_capacity(self.free.len()),
            flaw_places: vec![NOBODY; self.links.len()],
        };
        self.free.iter().for_each(|&cell| self.review(&mut tour, cell));
        tour
    }

    fn energy(&self, tour: &Tour) -> i32 {
        self.greens
            + tour
                .order
                .iter()
                .zip(tour.order.iter().cycle().skip(1))
                .map(|(&a, &b)| self.cost(a, b))
                .sum::<i32>()
    }

    #[inline(always)]
    fn propose(&self, tour: &Tour, random: &mut Random) -> Option<Relink> {
        let pool = if random.below(UNFOCUSED_ONE_IN) == 0 { &self.free } else { &tour.flawed };
        let a = *pool.get(random.below(pool.len()))?;
        let links = &self.links[usize::from(a)];
        let b = links.cells[random.below(links.allowed.into()) % 4];
        let is_forward = random.below(2) == 0;
        let successors = [a, b].map(|cell| tour.beside(cell, is_forward));
        (successors[0] != b && successors[1] != a).then_some(Relink {
            cells: [a, b],
            successors,
            is_forward,
        })
    }

    #[inline(always)]
    fn delta(&self, _: &Tour, Relink { cells: [a, b], successors: [c, d], .. }: Relink) -> i32 {
        self.cost(a, b) + self.cost(c, d) - self.cost(a, c) - self.cost(b, d)
    }

    #[inline(always)]
    fn apply(
        &self,
        tour: &mut Tour,
        Relink { cells: [a, b], successors: [c, d], is_forward }: Relink,
    ) {
        let [first, last] = if is_forward { [c, b] } else { [b, c] }
            .map(|cell| usize::from(tour.places[usize::from(cell)]));
        tour.reverse(first, last);
        [a, b, c, d].into_iter().for_each(|cell| self.review(tour, cell));
    }
}

impl PuzzleChain for TunedChain {
    fn temperature(&self) -> Temperature {
        // Larger boards have more places for flaws to arise, and must be colder.
        Temperature::clamped((2.7 / (self.free.len() as f64).sqrt()).clamp(0.15, 0.3))
    }

    fn restart_after(&self) -> Option<u64> {
        Some(50 * (self.free.len() as u64).pow(2))
    }

    fn marks(&self, tour: &Tour) -> Marks {
        edges::of_tour(self.size, tour.order.iter().map(|&cell| self.size.cell(cell.into())))
    }
}
