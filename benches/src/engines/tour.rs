//! The travelling salesman, by 2-opt moves.

use metropolis_core::rand::Rng;
use metropolis_core::{Model, Random, with_best_instructions};

use super::{Problem, stages};

const CITIES: usize = 64;
/// The size of the hand-written loop's table of thresholds: a power of two, so that bits index it.
const QUANTILES: usize = 1024;

/// 64 random cities in the unit square.
#[derive(Debug)]
pub struct Tour {
    distances: Box<[[f64; CITIES]; CITIES]>,
}

impl Default for Tour {
    fn default() -> Self {
        let mut random = Random::new(1);
        let cities: [_; CITIES] = std::array::from_fn(|_| (random.unit(), random.unit()));
        let mut distances = Box::new([[0.0; CITIES]; CITIES]);
        for (row, (from_x, from_y)) in distances.iter_mut().zip(cities) {
            for (distance, (to_x, to_y)) in row.iter_mut().zip(cities) {
                *distance = (from_x - to_x).hypot(from_y - to_y);
            }
        }
        Self { distances }
    }
}

impl Tour {
    /// The distance between the cities at two places of a tour, which wraps round.
    #[inline(always)]
    fn between(&self, order: &[u8; CITIES], a: usize, b: usize) -> f64 {
        // The outer remainders change nothing, but take the place of checks of bounds.
        let from = usize::from(order[a % CITIES]) % CITIES;
        let to = usize::from(order[b % CITIES]) % CITIES;
        self.distances[from][to]
    }
}

impl Model for Tour {
    type State = [u8; CITIES];
    /// Reverse the places after the first, up to the second.
    type Move = (usize, usize);
    type Energy = f64;

    fn start(&self, random: &mut Random) -> [u8; CITIES] {
        let mut order = std::array::from_fn(|city| city as u8);
        random.shuffle(&mut order);
        order
    }

    fn energy(&self, order: &[u8; CITIES]) -> f64 {
        (0..CITIES).map(|place| self.between(order, place, place + 1)).sum()
    }

    #[inline(always)]
    fn propose(&self, _: &[u8; CITIES], random: &mut Random) -> Option<(usize, usize)> {
        Some(self.draw(|bound| random.below(bound)))
    }

    #[inline(always)]
    fn delta(&self, order: &[u8; CITIES], (i, j): (usize, usize)) -> f64 {
        self.between(order, i, j) + self.between(order, i + 1, j + 1)
            - self.between(order, i, i + 1)
            - self.between(order, j, j + 1)
    }

    #[inline(always)]
    fn apply(&self, order: &mut [u8; CITIES], (i, j): (usize, usize)) {
        order[i + 1..=j].reverse();
    }
}

impl Problem for Tour {
    const COOLING: (f64, f64) = (0.2, 0.005);

    /// Two edges that share no city.
    #[inline(always)]
    fn draw(&self, mut below: impl FnMut(usize) -> usize) -> (usize, usize) {
        let i = below(CITIES);
        // The second edge is any but the first and its two neighbours.
        let j = (i + 2 + below(CITIES - 3)) % CITIES;
        (i.min(j), i.max(j))
    }

    /// One draw a step, and no `exp`: the threshold comes from a table of quantiles, which is
    /// quicker than any exact method and slightly off.
    fn by_hand(&self, steps: u64, seed: u64) -> f64 {
        let quantiles: [f64; QUANTILES] =
            std::array::from_fn(|i| -((i as f64 + 0.5) / QUANTILES as f64).ln());
        let mut random = Random::new(seed);
        let mut order = self.start(&mut random);
        let mut length = self.energy(&order);
        let mut best_length = length;
        let mut best_order = order;
        with_best_instructions(
            #[inline(always)]
            || {
                for (temperature, steps) in stages(Self::COOLING, steps) {
                    for _ in 0..steps {
                        let mut bits = StepBits(random.next_u64());
                        let threshold = temperature * quantiles[bits.quantile()];
                        let step = self.draw(|bound| bits.below(bound));
                        let delta = self.delta(&order, step);
                        if delta <= threshold {
                            self.apply(&mut order, step);
                            length += delta;
                            if length < best_length {
                                best_length = length;
                                best_order = order;
                            }
                        }
                    }
                }
            },
        );
        self.energy(&best_order)
    }
}

/// One random word, shared out among the three choices of a step.
struct StepBits(u64);

impl StepBits {
    /// Two edges take this many bits each, which leaves enough above them for the quantile.
    const EDGE_BITS: u32 = 24;

    /// A number below [`QUANTILES`], from the top bits. It must be read before any are used up.
    #[inline(always)]
    fn quantile(&self) -> usize {
        (self.0 >> const { u64::BITS - QUANTILES.ilog2() }) as usize
    }

    /// Uses up the lowest bits, as a fraction of `bound`.
    #[inline(always)]
    fn below(&mut self, bound: usize) -> usize {
        let fraction = self.0 & ((1 << Self::EDGE_BITS) - 1);
        self.0 >>= Self::EDGE_BITS;
        ((fraction * bound as u64) >> Self::EDGE_BITS) as usize
    }
}
