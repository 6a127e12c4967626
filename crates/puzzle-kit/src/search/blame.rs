//! Steering a search towards where it has been failing.

/// Each failure counts this much more than the one before, so that old ones fade.
const GROWTH: f32 = 1.002;
/// When a failure counts this much, all the weights are divided by it, long before they overflow.
const RESCALE_AT: f32 = 1e20;
/// Rescaling leaves no weight below this, so that none becomes zero.
const LEAST_WEIGHT: f32 = 1e-6;

/// How often each constraint has failed lately. Branching where the blame is high meets the next
/// contradiction sooner.
#[derive(Debug, Clone)]
pub struct Blame {
    weights: Vec<f32>,
    /// What the next failure will add.
    next: f32,
}

impl Blame {
    /// Equal blame on each of `constraints` constraints.
    pub fn new(constraints: usize) -> Self {
        Self { weights: vec![1.0; constraints], next: 1.0 }
    }

    /// A constraint's blame, which is always above zero.
    #[inline(always)]
    pub fn of(&self, constraint: usize) -> f32 {
        self.weights.get(constraint).copied().unwrap_or(1.0)
    }

    /// Notes a failure.
    pub fn add(&mut self, constraint: usize) {
        if let Some(weight) = self.weights.get_mut(constraint) {
            *weight += self.next;
        }
        self.next *= GROWTH;
        if self.next > RESCALE_AT {
            self.next /= RESCALE_AT;
            for weight in &mut self.weights {
                *weight = (*weight / RESCALE_AT).max(LEAST_WEIGHT);
            }
        }
    }
}
