//! A chain that skips its rejections is the plain chain, in distribution.
#![cfg(feature = "simd")]

use metropolis_core::simd::Simd;
use metropolis_core::{
    Annealer, Chain, Ladder, Model, Neighbourhood, PriceMismatch, Random, Sampler, Schedule,
    Temperature, Tempering, check_prices,
};

const LEVELS: [f64; 8] = [0.0, 0.4, 1.0, 1.7, 2.5, 3.0, 4.2, 5.5];

/// A walker that may jump to any level. Most draws are no move, so that skipping pays.
#[derive(Clone, Copy)]
struct Stairs {
    unit: f64,
    draws: usize,
    /// Added to every price.
    error: i8,
    lanes: usize,
    break_even: f64,
    is_replayable: bool,
}

const STAIRS: Stairs =
    Stairs { unit: 1.0, draws: 40, error: 0, lanes: 8, break_even: 1.5, is_replayable: true };

impl Model for Stairs {
    /// The level, and room for the prices.
    type State = (usize, [i8; 8]);
    type Move = usize;
    type Energy = f64;

    fn start(&self, _: &mut Random) -> Self::State {
        (LEVELS.len() - 1, [0; _])
    }

    fn energy(&self, &(level, _): &Self::State) -> f64 {
        LEVELS[level]
    }

    fn propose(&self, _: &Self::State, random: &mut Random) -> Option<usize> {
        Some(random.below(self.draws)).filter(|&to| to < LEVELS.len())
    }

    fn delta(&self, &(level, _): &Self::State, to: usize) -> f64 {
        LEVELS[to] - LEVELS[level]
    }

    fn apply(&self, (level, _): &mut Self::State, to: usize) {
        *level = to;
    }

    fn is_replayable(&self) -> bool {
        self.is_replayable
    }
}

impl Neighbourhood for Stairs {
    fn proposals(&self) -> usize {
        self.draws
    }

    fn prices<'s, S: Simd>(&self, _: S, (level, prices): &'s mut Self::State) -> &'s [i8] {
        let price = |to: f64| ((to - LEVELS[*level]) / self.unit).floor() as i8;
        *prices = LEVELS.map(|to| price(to).saturating_add(self.error));
        &prices[..self.lanes]
    }

    fn move_in(&self, _: &Self::State, lane: usize) -> Option<usize> {
        Some(lane)
    }

    fn unit(&self) -> f64 {
        self.unit
    }

    fn break_even(&self) -> f64 {
        self.break_even
    }
}

fn at(temperature: f64) -> Temperature {
    Temperature::new(temperature).unwrap()
}

fn boltzmann(temperature: f64) -> [f64; 8] {
    let weights = LEVELS.map(|level| (-level / temperature).exp());
    weights.map(|weight| weight / weights.iter().sum::<f64>())
}

/// The levels must be as good as independent.
#[track_caller]
fn assert_boltzmann(levels: &[usize], temperature: f64) {
    for (level, chance) in boltzmann(temperature).into_iter().enumerate() {
        let seen = levels.iter().filter(|&&seen| seen == level).count() as f64;
        let expected = chance * levels.len() as f64;
        let is_close = (seen - expected).abs() < 4.5 * expected.sqrt() + 1.0;
        assert!(is_close, "level {level} at {temperature}: {seen} for {expected}");
    }
}

#[test]
fn a_state_weighs_as_long_as_it_lasted_whatever_the_unit_and_however_low_the_prices() {
    let others = [Stairs { unit: 0.05, ..STAIRS }, Stairs { error: -2, ..STAIRS }];
    for model in [STAIRS].iter().chain(&others) {
        for temperature in [0.6, 2.0] {
            let sampler = Sampler::new(model, at(temperature)).burn_in(500).thinning(100);
            let samples = sampler.skip_rejections().run(30_000, |&(level, _), _| level);
            assert_boltzmann(samples.values(), temperature);

            let mut rate = 0.0;
            for (from, weight) in LEVELS.into_iter().zip(boltzmann(temperature)) {
                let chances = LEVELS.map(|to| ((from - to) / temperature).exp().min(1.0));
                rate += weight * chances.iter().sum::<f64>() / model.draws as f64;
            }
            assert!((samples.acceptance_rate() / rate - 1.0).abs() < 0.015);
        }
    }
}

#[test]
fn every_rung_of_a_ladder_keeps_its_distribution() {
    let temperatures = [0.5, 1.0, 3.0];
    let tempering = Tempering::new(&STAIRS, Ladder::new(temperatures.map(at)).unwrap());
    let mut tempering = tempering.swap_interval(100).burn_in(1000).skip_rejections();
    let rungs = tempering.sample(20_000, |&(level, _), _| level);
    for (samples, temperature) in rungs.iter().zip(temperatures) {
        assert_boltzmann(samples.values(), temperature);
    }
}

#[test]
fn the_steps_to_a_target_are_counted_as_if_each_were_taken() {
    // From every level, each step goes to the lowest with the same chance.
    let model = Stairs { draws: 10, ..STAIRS };
    let annealer = |seed| Annealer::new(&model).schedule(Schedule::fixed(at(1.0))).seed(seed);
    let steps: Vec<_> =
        (0..8000).map(|seed| annealer(seed).skip_rejections().target(0.1).run().steps()).collect();
    for most in [1, 2, 5, 10, 30] {
        let share = steps.iter().filter(|&&steps| steps <= most).count() as f64 / 8000.0;
        assert!((share - (1.0 - 0.9_f64.powi(most as i32))).abs() < 0.02, "{share} in {most}");
    }
}

fn summary(chain: &Chain<'_, Stairs>) -> (usize, u64, u64, usize) {
    (chain.state().0, chain.steps(), chain.accepted(), chain.best_state().0)
}

fn skipping(model: &Stairs, temperature: f64) -> Chain<'_, Stairs> {
    Chain::new(model, at(temperature), Random::new(3)).skip_rejections()
}

#[test]
fn the_path_does_not_depend_on_the_calls_or_on_how_the_best_is_kept() {
    let mut whole = skipping(&STAIRS, 0.5);
    whole.advance(100_000);
    for model in [STAIRS, Stairs { is_replayable: false, ..STAIRS }] {
        let (mut pieces, mut random) = (skipping(&model, 0.5), Random::new(4));
        while pieces.steps() < 100_000 {
            pieces.advance((100_000 - pieces.steps()).min(random.below(30) as u64));
        }
        assert_eq!(summary(&pieces), summary(&whole));
    }
}

#[test]
#[cfg(feature = "serde")]
fn a_checkpoint_keeps_the_step_that_the_chain_is_waiting_for() {
    let (mut whole, mut broken) = (skipping(&STAIRS, 0.5), skipping(&STAIRS, 0.5));
    for _ in 0..20 {
        whole.advance(333);
        broken.advance(333);
        let json = serde_json::to_string(&broken.checkpoint()).unwrap();
        let resumed = Chain::resume(&STAIRS, serde_json::from_str(&json).unwrap());
        broken = resumed.unwrap().skip_rejections();
        assert_eq!(summary(&broken), summary(&whole));
    }
}

#[test]
fn it_takes_plain_steps_while_many_moves_are_accepted() {
    let model = Stairs { draws: 200, break_even: 60.0, ..STAIRS };
    let (mut chain, mut plain) =
        (skipping(&model, 50.0), Chain::new(&model, at(50.0), Random::new(3)));
    let mut walk = |temperature| {
        for chain in [&mut chain, &mut plain] {
            chain.set_temperature(at(temperature));
            chain.advance(50_000);
        }
        summary(&chain) == summary(&plain)
    };
    assert!(walk(50.0));
    assert!(!walk(0.3));
}

#[test]
fn a_frozen_chain_only_falls() {
    let outcome = Annealer::new(&STAIRS).schedule(Schedule::fixed(Temperature::ZERO));
    assert_eq!(outcome.steps(5000).skip_rejections().run().state().0, 0);
    let sampler = Sampler::new(&STAIRS, Temperature::ZERO).burn_in(5000).skip_rejections();
    assert!(sampler.run(5000, |state, _| state.0).values().iter().all(|&level| level == 0));
}

#[test]
fn the_checker_finds_each_kind_of_wrong_price() {
    let check = |model| check_prices(&model, 1, 50);
    assert_eq!(check(STAIRS), Ok(()));
    assert_eq!(check(Stairs { error: -1, ..STAIRS }), Ok(()));
    assert!(matches!(check(Stairs { error: 1, ..STAIRS }), Err(PriceMismatch::TooHigh { .. })));
    assert!(matches!(check(Stairs { lanes: 7, ..STAIRS }), Err(PriceMismatch::Unlisted(_))));
    assert_eq!(check(Stairs { draws: 7, ..STAIRS }), Err(PriceMismatch::TooManyLanes));
}
