//! The Ising model, by single flips.

use metropolis_core::rand::Rng;
use metropolis_core::{Model, Random, with_best_instructions};

use super::{Problem, stages};

const SIDE: usize = 32;
const SITES: usize = SIDE * SIDE;

/// 32x32 spins with helical boundaries, cooled through the transition.
#[derive(Debug, Default)]
pub struct Ising;

impl Model for Ising {
    type State = [i8; SITES];
    type Move = usize;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> [i8; SITES] {
        std::array::from_fn(|_| [-1, 1][random.below(2)])
    }

    fn energy(&self, spins: &[i8; SITES]) -> i32 {
        // Looking only to the right and below counts each bond once.
        let mut agreement = 0;
        for site in 0..SITES {
            let right = spins[(site + 1) % SITES];
            let below = spins[(site + SIDE) % SITES];
            agreement += i32::from(spins[site] * (right + below));
        }
        -agreement
    }

    #[inline(always)]
    fn propose(&self, _: &[i8; SITES], random: &mut Random) -> Option<usize> {
        Some(random.below(SITES))
    }

    #[inline(always)]
    fn delta(&self, spins: &[i8; SITES], site: usize) -> i32 {
        let at = |offset: usize| i32::from(spins[(site + offset) % SITES]);
        2 * at(0) * (at(1) + at(SIDE) + at(SITES - 1) + at(SITES - SIDE))
    }

    #[inline(always)]
    fn apply(&self, spins: &mut [i8; SITES], site: usize) {
        // The remainder takes the place of a check of bounds.
        spins[site % SITES] *= -1;
    }
}

impl Problem for Ising {
    const COOLING: (f64, f64) = (3.0, 1.0);

    #[inline(always)]
    fn draw(&self, mut below: impl FnMut(usize) -> usize) -> usize {
        below(SITES)
    }

    /// One draw a step, against a table of odds.
    fn by_hand(&self, steps: u64, seed: u64) -> f64 {
        let mut random = Random::new(seed);
        let mut spins = self.start(&mut random);
        let mut energy = self.energy(&spins);
        let mut best_energy = energy;
        let mut best_spins = spins;
        with_best_instructions(
            #[inline(always)]
            || {
                for (temperature, steps) in stages(Self::COOLING, steps) {
                    let odds = FlipOdds::at(temperature);
                    for _ in 0..steps {
                        // The low bits choose the site, and the high half decides on the flip.
                        let bits = random.next_u64();
                        let site = bits as usize % SITES;
                        let delta = self.delta(&spins, site);
                        if bits >> 32 < odds.of(delta) {
                            self.apply(&mut spins, site);
                            energy += delta;
                            if energy < best_energy {
                                best_energy = energy;
                                best_spins = spins;
                            }
                        }
                    }
                }
            },
        );
        self.energy(&best_spins).into()
    }
}

/// The chance of accepting each of the five deltas that a flip can have, out of 2³².
struct FlipOdds([u64; 5]);

impl FlipOdds {
    #[inline(always)]
    fn at(temperature: f64) -> Self {
        let deltas: [f64; 5] = [-8.0, -4.0, 0.0, 4.0, 8.0];
        Self(deltas.map(|delta| ((-delta / temperature).exp() * 2_f64.powi(32)) as u64))
    }

    #[inline(always)]
    fn of(&self, delta: i32) -> u64 {
        self.0[(delta + 8) as usize / 4]
    }
}
