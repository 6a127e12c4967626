//! The travelling salesman, by 2-opt moves.

use metropolis_core::rand::Rng;
use metropolis_core::{Model, Random, with_best_instructions};

use super::{Problem, stages};

const CITIES: usize = 64;

/// 64 random cities in the unit square.
#[derive(Debug)]
pub struct Tour {
    distances: Box<[[f64; CITIES]; CITIES]>,
}

impl Default for Tour {
    fn default() -> Self {
        let mut random = Random::new(1);
        let cities = [(); CITIES].map(|()| (random.unit(), random.unit()));
        Self { distances: Box::new(cities.map(|a| cities.map(|b| (a.0 - b.0).hypot(a.1 - b.1)))) }
    }
}

impl Tour {
    #[inline(always)]
    fn between(&self, order: &[u8; CITIES], a: usize, b: usize) -> f64 {
        self.distances[usize::from(order[a % CITIES]) % CITIES]
            [usize::from(order[b % CITIES]) % CITIES]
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
        let j = (i + 2 + below(CITIES - 3)) % CITIES;
        (i.min(j), i.max(j))
    }

    /// One draw a step, and no `exp`: the threshold comes from a table of 1024 quantiles, which is
    /// quicker than any exact method and slightly off.
    fn by_hand(&self, steps: u64, seed: u64) -> f64 {
        let quantiles: [f64; 1024] = std::array::from_fn(|i| -((i as f64 + 0.5) / 1024.0).ln());
        let mut random = Random::new(seed);
        let mut order = self.start(&mut random);
        let mut length = self.energy(&order);
        let mut best = (length, order);
        with_best_instructions(
            #[inline(always)]
            || {
                for (temperature, steps) in stages(Self::COOLING, steps) {
                    for _ in 0..steps {
                        let mut bits = random.next_u64();
                        let threshold = temperature * quantiles[(bits >> 54) as usize];
                        let step = self.draw(|bound| {
                            let choice = ((bits & 0xff_ffff) * bound as u64) >> 24;
                            bits >>= 24;
                            choice as usize
                        });
                        let delta = self.delta(&order, step);
                        if delta <= threshold {
                            self.apply(&mut order, step);
                            length += delta;
                            if length < best.0 {
                                best = (length, order);
                            }
                        }
                    }
                }
            },
        );
        self.energy(&best.1)
    }
}
