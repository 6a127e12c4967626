//! The travelling salesman, by 2-opt moves, with calibrated temperatures on two threads.

use metropolis_core::{Annealer, Model, Random};

struct Cities(Vec<(f64, f64)>);

impl Cities {
    #[inline]
    fn distance(&self, a: usize, b: usize) -> f64 {
        let (dx, dy) = (self.0[a].0 - self.0[b].0, self.0[a].1 - self.0[b].1);
        (dx * dx + dy * dy).sqrt()
    }
}

impl Model for Cities {
    type State = Vec<usize>;
    /// Reverse the tour from the first position to the second.
    type Move = (usize, usize);
    type Energy = f64;

    fn start(&self, _: &mut Random) -> Vec<usize> {
        (0..self.0.len()).collect()
    }

    fn energy(&self, tour: &Vec<usize>) -> f64 {
        (0..tour.len()).map(|i| self.distance(tour[i], tour[(i + 1) % tour.len()])).sum()
    }

    #[inline]
    fn propose(&self, tour: &Vec<usize>, random: &mut Random) -> Option<(usize, usize)> {
        let i = random.below(tour.len() - 1);
        let j = random.below_except(tour.len() - 1, i);
        Some((1 + i.min(j), 1 + i.max(j)))
    }

    #[inline]
    fn delta(&self, tour: &Vec<usize>, (i, j): (usize, usize)) -> f64 {
        let (before, after) = (tour[i - 1], *tour.get(j + 1).unwrap_or(&tour[0]));
        self.distance(before, tour[j]) + self.distance(tour[i], after)
            - self.distance(before, tour[i])
            - self.distance(tour[j], after)
    }

    #[inline]
    fn apply(&self, tour: &mut Vec<usize>, (i, j): (usize, usize)) {
        tour[i..=j].reverse();
    }
}

fn main() {
    let mut random = Random::new(1);
    let cities = Cities((0..100).map(|_| (random.unit(), random.unit())).collect());
    println!("visiting them in order: {:.3}", cities.energy(&cities.start(&mut random)));

    let outcome = Annealer::new(&cities).steps(2_000_000).chains(4).threads(2).run();
    println!("best of four coolings:  {:.3}", outcome.energy());
    println!("{:?}", outcome.state());
}
