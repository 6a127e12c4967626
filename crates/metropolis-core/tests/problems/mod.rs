//! Problems of the kinds that people bring.
#![allow(dead_code, reason = "each test file uses its own share")]

use std::cell::Cell;
use std::time::Duration;

use metropolis_core::{Energy, Model, Moment, Random};

/// Independent bits, each of which costs one while it is set.
pub(crate) struct Bits(pub(crate) usize);

impl Model for Bits {
    type State = Vec<bool>;
    type Move = usize;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Vec<bool> {
        (0..self.0).map(|_| random.below(2) == 1).collect()
    }
    fn energy(&self, bits: &Vec<bool>) -> i32 {
        bits.iter().map(|&bit| i32::from(bit)).sum()
    }
    fn propose(&self, _: &Vec<bool>, random: &mut Random) -> Option<usize> {
        Some(random.below(self.0))
    }
    fn delta(&self, bits: &Vec<bool>, bit: usize) -> i32 {
        if bits[bit] { -1 } else { 1 }
    }
    fn apply(&self, bits: &mut Vec<bool>, bit: usize) {
        bits[bit] ^= true;
    }
}

/// A tour by 2-opt moves. The cost of a road follows from its length, and whether it is closed.
pub(crate) struct Tour<E> {
    cities: usize,
    roads: Vec<E>,
}

impl<E: Energy> Tour<E> {
    pub(crate) fn new(cities: usize, cost: impl Fn(f64, bool) -> E) -> Self {
        let mut random = Random::new(5);
        let points: Vec<_> = (0..cities).map(|_| (random.unit(), random.unit())).collect();
        let mut roads = Vec::new();
        for (a, from) in points.iter().enumerate() {
            for (b, to) in points.iter().enumerate() {
                let (dx, dy) = (from.0 - to.0, from.1 - to.1);
                roads.push(cost(1000.0 * (dx * dx + dy * dy).sqrt(), (a + b) % 7 == 0));
            }
        }
        Self { cities, roads }
    }

    fn road(&self, tour: &[usize], from: usize, to: usize) -> E {
        self.roads[tour[from] * self.cities + tour[to % self.cities]]
    }
}

pub(crate) fn open_tour(cities: usize) -> Tour<i64> {
    Tour::new(cities, |length, _| length as i64)
}

impl<E> Model for Tour<E>
where
    E: Energy + std::iter::Sum + std::ops::Add<Output = E> + std::ops::Sub<Output = E>,
{
    type State = Vec<usize>;
    type Move = (usize, usize);
    type Energy = E;

    fn start(&self, _: &mut Random) -> Vec<usize> {
        (0..self.cities).collect()
    }
    fn energy(&self, tour: &Vec<usize>) -> E {
        (0..self.cities).map(|place| self.road(tour, place, place + 1)).sum()
    }
    fn propose(&self, _: &Vec<usize>, random: &mut Random) -> Option<(usize, usize)> {
        let i = random.below(self.cities - 1);
        let j = random.below_except(self.cities - 1, i);
        Some((1 + i.min(j), 1 + i.max(j)))
    }
    fn delta(&self, tour: &Vec<usize>, (i, j): (usize, usize)) -> E {
        (self.road(tour, i - 1, j) + self.road(tour, i, j + 1))
            - (self.road(tour, i - 1, i) + self.road(tour, j, j + 1))
    }
    fn apply(&self, tour: &mut Vec<usize>, (i, j): (usize, usize)) {
        tour[i..=j].reverse();
    }
}

/// A knapsack with a huge penalty for each unit of overweight.
pub(crate) struct Knapsack {
    /// Weights and values.
    items: Vec<(usize, f64)>,
    capacity: usize,
}

impl Knapsack {
    pub(crate) fn new(count: usize) -> Self {
        let mut random = Random::new(3);
        let item = |_| (1 + random.below(100), 1.0 + random.below(100) as f64);
        Self { items: (0..count).map(item).collect(), capacity: 17 * count }
    }

    /// The best value, by dynamic programming.
    pub(crate) fn best_value(&self) -> f64 {
        let mut best = vec![0.0_f64; self.capacity + 1];
        for &(weight, value) in &self.items {
            for room in (weight..=self.capacity).rev() {
                best[room] = best[room].max(best[room - weight] + value);
            }
        }
        best[self.capacity]
    }

    fn penalty(&self, weight: usize) -> f64 {
        1e12 * weight.saturating_sub(self.capacity) as f64
    }

    /// The weight and the gain in value after an item goes in or out.
    fn toggled(&self, (taken, load): &(Vec<bool>, usize), item: usize) -> (usize, f64) {
        let (weight, value) = self.items[item];
        if taken[item] { (load - weight, -value) } else { (load + weight, value) }
    }
}

impl Model for Knapsack {
    type State = (Vec<bool>, usize);
    type Move = usize;
    type Energy = f64;

    fn start(&self, _: &mut Random) -> Self::State {
        (vec![false; self.items.len()], 0)
    }
    fn energy(&self, (taken, load): &Self::State) -> f64 {
        let values = self.items.iter().zip(taken).filter(|(_, taken)| **taken);
        self.penalty(*load) - values.map(|(item, _)| item.1).sum::<f64>()
    }
    fn propose(&self, _: &Self::State, random: &mut Random) -> Option<usize> {
        Some(random.below(self.items.len()))
    }
    fn delta(&self, state: &Self::State, item: usize) -> f64 {
        let (load, gain) = self.toggled(state, item);
        self.penalty(load) - self.penalty(state.1) - gain
    }
    fn apply(&self, state: &mut Self::State, item: usize) {
        state.1 = self.toggled(state, item).0;
        state.0[item] ^= true;
    }
}

/// Another model, watched: it counts the deltas, and may be slow over each.
pub(crate) struct Watched<M: Model> {
    inner: M,
    pause: Duration,
    pub(crate) deltas: Cell<u64>,
    /// The lowest energy of any state that a move was drawn from, if it is to be looked for.
    pub(crate) lowest: Cell<Option<f64>>,
}

impl<M: Model> Watched<M> {
    pub(crate) fn new(inner: M, pause: Duration) -> Self {
        Self { inner, pause, deltas: Cell::new(0), lowest: Cell::new(None) }
    }
}

impl<M: Model> Model for Watched<M> {
    type State = M::State;
    type Move = M::Move;
    type Energy = M::Energy;

    fn start(&self, random: &mut Random) -> M::State {
        self.inner.start(random)
    }
    fn energy(&self, state: &M::State) -> M::Energy {
        self.inner.energy(state)
    }
    fn propose(&self, state: &M::State, random: &mut Random) -> Option<M::Move> {
        self.inner.propose(state, random)
    }
    fn propose_at(&self, state: &M::State, _: Moment, random: &mut Random) -> Option<M::Move> {
        self.lowest.set(self.lowest.get().map(|lowest| lowest.min(self.energy(state).to_f64())));
        self.inner.propose(state, random)
    }
    fn delta(&self, state: &M::State, step: M::Move) -> M::Energy {
        self.deltas.set(self.deltas.get() + 1);
        std::thread::sleep(self.pause);
        self.inner.delta(state, step)
    }
    fn apply(&self, state: &mut M::State, step: M::Move) {
        self.inner.apply(state, step);
    }
}

/// A walk on the integers, whose deltas may be biased.
pub(crate) struct Line {
    pub(crate) energy: fn(i32) -> f64,
    pub(crate) start: i32,
    pub(crate) bias: f64,
}

impl Model for Line {
    type State = i32;
    type Move = i32;
    type Energy = f64;

    fn start(&self, _: &mut Random) -> i32 {
        self.start
    }
    fn energy(&self, &x: &i32) -> f64 {
        (self.energy)(x)
    }
    fn propose(&self, _: &i32, random: &mut Random) -> Option<i32> {
        Some([-1, 1][random.below(2)])
    }
    fn delta(&self, &x: &i32, step: i32) -> f64 {
        (self.energy)(x + step) - (self.energy)(x) + self.bias
    }
    fn apply(&self, x: &mut i32, step: i32) {
        *x += step;
    }
}
