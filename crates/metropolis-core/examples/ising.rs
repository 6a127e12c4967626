//! The Ising model on a torus: its magnetisation across the phase transition, with error bars.

use metropolis_core::{Model, Random, Sampler, Temperature, TemperatureError};

const SIDE: usize = 16;
const SITES: usize = SIDE * SIDE;

struct Ising;

/// Each 1 or −1, row by row.
type Spins = [i8; SITES];

/// The sum of the four spins around a site.
#[inline]
fn field(spins: &Spins, site: usize) -> i32 {
    let (row, column) = (site / SIDE, site % SIDE);
    let at = |row: usize, column: usize| i32::from(spins[row % SIDE * SIDE + column % SIDE]);
    at(row + 1, column)
        + at(row + SIDE - 1, column)
        + at(row, column + 1)
        + at(row, column + SIDE - 1)
}

impl Model for Ising {
    type State = Spins;
    /// The spin to flip.
    type Move = usize;
    type Energy = i32;

    fn start(&self, _: &mut Random) -> Spins {
        [1; SITES]
    }

    fn energy(&self, spins: &Spins) -> i32 {
        // Each bond is met from both of its ends.
        -(0..SITES).map(|site| i32::from(spins[site]) * field(spins, site)).sum::<i32>() / 2
    }

    #[inline]
    fn propose(&self, _: &Spins, random: &mut Random) -> Option<usize> {
        Some(random.below(SITES))
    }

    #[inline]
    fn delta(&self, spins: &Spins, site: usize) -> i32 {
        2 * i32::from(spins[site]) * field(spins, site)
    }

    #[inline]
    fn apply(&self, spins: &mut Spins, site: usize) {
        spins[site] = -spins[site];
    }
}

fn magnetisation(spins: &Spins) -> f64 {
    spins.iter().map(|&spin| f64::from(spin)).sum::<f64>() / SITES as f64
}

fn main() -> Result<(), TemperatureError> {
    let sweep = SITES as u64;
    println!("   T   |magnetisation|   accepted   effective samples");
    // On an endless lattice the transition is at about 2.27.
    for temperature in [1.5, 2.0, 2.27, 2.5, 3.0] {
        let sampler = Sampler::new(&Ising, Temperature::new(temperature)?);
        let sampler = sampler.burn_in(1000 * sweep).thinning(sweep);
        let samples = sampler.run(20_000, |spins, _| magnetisation(spins));
        // Up and down are alike, so the sign would average away.
        let trace = samples.trace(|magnetisation| magnetisation.abs());
        println!(
            "{temperature:.2}   {:.4} ± {:.4}   {:7.1}%   {:17.0}",
            trace.mean(),
            trace.standard_error(),
            100.0 * samples.acceptance_rate(),
            trace.effective_sample_size(),
        );
    }
    Ok(())
}
