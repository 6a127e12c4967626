//! Statistics of a correlated series.

/// Past this lag it is cheaper to average neighbours and look again.
const LONGEST_LAG: usize = 64;

/// The mean of a series of samples, and how far to trust it.
///
/// Collect one from any iterator of `f64`. The statistics of an empty series are NaN.
///
/// ```
/// use metropolis_core::Trace;
///
/// let trace: Trace = [1.0, 2.0, 3.0, 2.0].into_iter().collect();
/// assert_eq!(trace.mean(), 2.0);
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Trace {
    count: usize,
    mean: f64,
    variance: f64,
    autocorrelation_time: f64,
}

impl Trace {
    /// The mean.
    pub fn mean(&self) -> f64 {
        self.mean
    }

    /// The variance of one sample.
    pub fn variance(&self) -> f64 {
        self.variance
    }

    /// How many samples are worth one independent sample: `1 + 2 Σ ρ(lag)`, summed over Geyer's
    /// initial positive sequence. It is at least one, and the whole length if nothing ever changed.
    pub fn autocorrelation_time(&self) -> f64 {
        self.autocorrelation_time
    }

    /// How many independent samples the series is worth.
    pub fn effective_sample_size(&self) -> f64 {
        self.count as f64 / self.autocorrelation_time
    }

    /// The standard error of the mean, allowing for the correlation.
    pub fn standard_error(&self) -> f64 {
        (self.variance / self.effective_sample_size()).sqrt()
    }
}

impl FromIterator<f64> for Trace {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        let mut series: Vec<f64> = values.into_iter().collect();
        let count = series.len();
        let mean = series.iter().sum::<f64>() / count as f64;
        series.iter_mut().for_each(|value| *value -= mean);
        let variance = autocovariance(&series, 0);
        let autocorrelation_time = if variance > 0.0 {
            (summed_autocovariance(&series) / variance).max(1.0)
        } else {
            count as f64
        };
        Self { count, mean, variance, autocorrelation_time }
    }
}

fn autocovariance(centred: &[f64], lag: usize) -> f64 {
    let products = centred.iter().zip(centred.iter().skip(lag)).map(|(a, b)| a * b);
    products.sum::<f64>() / centred.len() as f64
}

/// The sum of the autocovariances at all lags, positive and negative.
fn summed_autocovariance(centred: &[f64]) -> f64 {
    let mut sum = -autocovariance(centred, 0);
    for lag in (0..LONGEST_LAG).step_by(2) {
        let pair = autocovariance(centred, lag) + autocovariance(centred, lag + 1);
        if pair <= 0.0 || pair.is_nan() {
            return sum;
        }
        sum += 2.0 * pair;
    }
    // Averaging pairs keeps the mean's variance, and halves both the length and the lags.
    let halved: Vec<f64> = centred.chunks_exact(2).map(|pair| (pair[0] + pair[1]) / 2.0).collect();
    2.0 * summed_autocovariance(&halved)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn finds_the_autocorrelation_time_of_an_autoregressive_series() {
        for memory in [0.0, 0.8, 0.99] {
            let (mut random, mut value) = (Random::new(3), 0.0);
            let next = |_| {
                value = memory * value + random.unit() - 0.5;
                value
            };
            let trace: Trace = (0..400_000).map(next).collect();
            let ratio = trace.autocorrelation_time() / ((1.0 + memory) / (1.0 - memory));
            assert!((0.8..1.25).contains(&ratio), "memory {memory}: {trace:?}");
        }
    }

    #[test]
    fn a_frozen_series_is_worth_one_sample_and_an_empty_one_nothing() {
        assert_eq!([2.0; 50].into_iter().collect::<Trace>().effective_sample_size(), 1.0);
        assert!(std::iter::empty().collect::<Trace>().mean().is_nan());
    }
}
