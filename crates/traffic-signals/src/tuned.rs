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
use puzzle_kit::{Marks, Size, bits};

use crate::edges;
use crate::puzzle::Puzzle;
use crate::search::forced_edges;

const NOBODY: u16 = u16::MAX;
/// The way between cells that are not neighbours.
const JUMP: usize = 4;
/// A multiple of any number of ways, so that a draw below it picks among them evenly.
const DRAWS: usize = 12;
/// For each set of ways and each draw, one way of the set; `JUMP` if it is empty.
const PICKS: [[u8; DRAWS]; 1 << JUMP] = {
    let mut picks = [[JUMP as u8; DRAWS]; 1 << JUMP];
    let mut set = 1;
    while set < 1 << JUMP {
        let (mut draw, mut way) = (0, 0);
        while draw < DRAWS {
            if set >> way & 1 == 1 {
                picks[set][draw] = way as u8;
                draw += 1;
            }
            way = (way + 1) % JUMP;
        }
        set += 1;
    }
    picks
};
/// Now and then any cell is relinked, which stirs the parts that have no flaw.
const UNFOCUSED_ONE_IN: usize = 32;

pub(crate) struct TunedChain {
    size: Size,
    free: Vec<u16>,
    /// For each cell of the board.
    links: Vec<Links>,
    /// How far on in reading order each way leads, and the way for each such distance plus the
    /// area.
    strides: [i16; JUMP],
    ways: Vec<u8>,
    greens: i32,
}

/// The ways from one cell. They are numbered: up, left, right, down, and then any jump.
#[derive(Clone, Copy)]
struct Links {
    /// What each adds to the energy of a tour that misses every required border.
    costs: [i8; JUMP + 1],
    required: u8,
    /// The ways that the loop may take, as bits.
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

    /// Reverses the places from `first` round to `last`, or the rest of the tour if that is
    /// shorter.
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
        let columns = size.columns as i16;
        let (strides, mut ways) =
            ([-columns, -1, 1, columns], vec![JUMP as u8; 2 * size.area() + 1]);
        for (way, stride) in (0..).zip(strides) {
            ways[size.area().wrapping_add_signed(stride.into())] = way;
        }
        let mut links = vec![Links { costs: [1; _], required: 0, allowed: 0 }; size.area()];
        for (a, b) in size.edges() {
            let is_required = match marks.get(edges::site(size, a, b)) {
                Some(false) => continue,
                mark => mark.is_some(),
            };
            for (from, to) in [(a, b), (b, a)] {
                let links = &mut links[size.index(from)];
                let way = ways[size.area() + size.index(to) - size.index(from)];
                links.costs[usize::from(way)] = -i8::from(is_required);
                links.required += u8::from(is_required);
                links.allowed |= 1 << way;
            }
        }
        let free = puzzle.free_cells().map(|cell| size.index(cell) as u16).collect();
        Some(Self { size, free, links, strides, ways, greens: marks.count(Some(true)) as i32 })
    }

    /// An order of the cells that follows links for as long as it can, and then jumps. Most of a
    /// run from a shuffled order would go to getting this far.
    fn wander(&self, random: &mut Random) -> Vec<u16> {
        let mut jumps = self.free.clone();
        random.shuffle(&mut jumps);
        // A run of required links is kept whole by starting at one of its ends.
        jumps.sort_by_key(|&cell| self.links[usize::from(cell)].required == 2);
        let mut order = Vec::with_capacity(self.free.len());
        let mut is_visited = vec![false; self.links.len()];
        for first in jumps {
            let mut next = Some(first).filter(|&cell| !is_visited[usize::from(cell)]);
            while let Some(cell) = next {
                order.push(cell);
                is_visited[usize::from(cell)] = true;
                let (links, mut open, mut due) = (&self.links[usize::from(cell)], 0, 0);
                for way in bits(links.allowed) {
                    let is_open = !is_visited[usize::from(self.along(cell, way))];
                    open |= u8::from(is_open) << way;
                    due |= u8::from(is_open && links.costs[way] < 0) << way;
                }
                next = self.pick(cell, if due == 0 { open } else { due }, random);
            }
        }
        order
    }

    #[inline(always)]
    fn way(&self, from: u16, to: u16) -> usize {
        self.ways[self.links.len() + usize::from(to) - usize::from(from)].into()
    }

    #[inline(always)]
    fn along(&self, cell: u16, way: usize) -> u16 {
        cell.wrapping_add_signed(self.strides[way])
    }

    /// The neighbour along a random one of some ways.
    #[inline(always)]
    fn pick(&self, cell: u16, ways: u8, random: &mut Random) -> Option<u16> {
        let way = usize::from(PICKS[usize::from(ways)][random.below(DRAWS)]);
        (way < JUMP).then(|| self.along(cell, way))
    }

    #[inline(always)]
    fn cost(&self, from: u16, to: u16) -> i32 {
        self.links[usize::from(from)].costs[self.way(from, to)].into()
    }

    #[inline(always)]
    fn review(&self, tour: &mut Tour, cell: u16) {
        let before = self.cost(cell, tour.beside(cell, false));
        let after = self.cost(cell, tour.beside(cell, true));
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
        let order = self.wander(random);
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
        let is_forward = random.below(2) == 0;
        let (behind, c) = (tour.beside(a, !is_forward), tour.beside(a, is_forward));
        let in_use = 1 << self.way(a, behind) | 1 << self.way(a, c);
        let b = self.pick(a, self.links[usize::from(a)].allowed & !in_use, random)?;
        Some(Relink { cells: [a, b], successors: [c, tour.beside(b, is_forward)], is_forward })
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
        let (first, last) = if is_forward { (c, b) } else { (b, c) };
        tour.reverse(tour.places[usize::from(first)].into(), tour.places[usize::from(last)].into());
        for cell in [a, b, c, d] {
            self.review(tour, cell);
        }
    }
}

impl PuzzleChain for TunedChain {
    fn temperature(&self) -> Temperature {
        // Larger boards have more places for flaws to arise, and must be colder.
        Temperature::clamped((2.7 / (self.free.len() as f64).sqrt()).clamp(0.15, 0.27))
    }

    fn restart_after(&self) -> Option<u64> {
        Some(50 * (self.free.len() as u64).pow(2))
    }

    fn marks(&self, tour: &Tour) -> Marks {
        edges::of_tour(self.size, tour.order.iter().map(|&cell| self.size.cell(cell.into())))
    }
}
