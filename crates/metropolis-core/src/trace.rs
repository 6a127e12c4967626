//! Statistics of a correlated series.

/// Past this lag it is cheaper to average neighbours and look again.
const LONGEST_LAG: usize = 64;
/// A series that has not yet forgotten its start seems to be worth up to about this many
/// independent samples, however far it is from forgetting.
const SEEMING_SAMPLES: f64 = 12.0;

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
    halves: [Half; 2],
}

/// One half of a series, which [`r_hat`] takes for a chain of its own.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Half {
    mean: f64,
    variance: f64,
}

impl Half {
    fn of(values: &[f64]) -> Self {
        let count = values.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let squares: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
        Self { mean, variance: squares / (count - 1.0) }
    }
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
    ///
    /// A short series hides most of its correlation, so its error is widened. That is infinite if
    /// the series is too short to tell, and NaN if it never changed: a frozen chain may be stuck.
    pub fn standard_error(&self) -> f64 {
        if self.variance == 0.0 {
            return f64::NAN;
        }
        // For independent samples this is the usual one less than their number.
        let free = self.count as f64 - 1.0 - SEEMING_SAMPLES * (self.autocorrelation_time - 1.0);
        (self.variance * self.autocorrelation_time / free.max(0.0)).sqrt()
    }
}

/// Gelman and Rubin's R-hat for the traces of one quantity in several chains, each split in halves.
///
/// It is near one if the chains agree. Above about 1.01 they have not yet mixed, and no error bar
/// can be trusted. Give the chains different seeds and starts. It is NaN if nothing ever changed.
///
/// ```
/// use metropolis_core::{Sampler, Temperature, from_fn, r_hat};
///
/// let well = from_fn(0.0, |x: &mut f64, random| *x += random.unit() - 0.5, |x| x * x);
/// let traces = [-3.0, 0.0, 3.0].map(|start: f64| {
///     let sampler = Sampler::new(&well, Temperature::clamped(1.0)).seed(start.to_bits());
///     sampler.start_from(start).thinning(20).run(2_000, |&x, _| x).trace(|&x| x)
/// });
/// assert!(r_hat(&traces) < 1.01);
/// ```
pub fn r_hat(traces: &[Trace]) -> f64 {
    let halves: Vec<Half> = traces.iter().flat_map(|trace| trace.halves).collect();
    let length = traces.iter().map(|trace| trace.count / 2).min().unwrap_or(0) as f64;
    let within = halves.iter().map(|half| half.variance).sum::<f64>() / halves.len() as f64;
    let means: Vec<f64> = halves.iter().map(|half| half.mean).collect();
    let between = Half::of(&means).variance;
    // The variance of all samples together, over that within a half. Halves that have not mixed
    // each see only a part of it.
    ((length - 1.0) / length + between / within).sqrt()
}

impl FromIterator<f64> for Trace {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        let mut series: Vec<f64> = values.into_iter().collect();
        let count = series.len();
        // The middle sample of an odd number is in neither half.
        let halves = [&series[..count / 2], &series[count - count / 2..]].map(Half::of);
        let mean = match series[..] {
            // The sum of a constant is rounded, which would pass for a variance.
            [first, ..] if series.iter().all(|&value| value == first) => first,
            _ => series.iter().sum::<f64>() / count as f64,
        };
        for value in &mut series {
            *value -= mean;
        }
        let variance = autocovariance(&series, 0);
        let autocorrelation_time = if variance > 0.0 {
            (summed_autocovariance(&series) / variance).max(1.0)
        } else {
            count as f64
        };
        Self { count, mean, variance, autocorrelation_time, halves }
    }
}

/// The mean product of samples that are `lag` apart, in a series whose mean is zero.
fn autocovariance(centred: &[f64], lag: usize) -> f64 {
    let products = centred.iter().zip(centred.iter().skip(lag)).map(|(a, b)| a * b);
    products.sum::<f64>() / centred.len() as f64
}

/// The sum of the autocovariances at all lags, positive and negative.
fn summed_autocovariance(centred: &[f64]) -> f64 {
    // The loop counts each lag twice, for its two signs, and zero has only one.
    let mut sum = -autocovariance(centred, 0);
    for lag in (0..LONGEST_LAG).step_by(2) {
        // For a reversible chain each such pair is positive, so the first that is not marks where
        // noise has taken over.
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
            let mut random = Random::new(3);
            let mut value = 0.0;
            let mut series = Vec::new();
            for _ in 0..400_000 {
                value = memory * value + random.unit() - 0.5;
                series.push(value);
            }
            let trace = Trace::from_iter(series);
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
