//! How the temperature changes during a cooling, and how coolings follow one another.

use std::fmt;
use std::sync::Arc;

use crate::temperature::Temperature;

/// The share of a temperature that stands in for zero: wide enough for most models to freeze.
const NEARLY_ZERO: f64 = 1e-3;

/// The temperature at each point of a cooling.
///
/// ```
/// use metropolis_core::{Schedule, Temperature};
///
/// let halving = Schedule::geometric(Temperature::new(8.0)?, Temperature::new(2.0)?);
/// assert!((halving.at(0.5).get() - 4.0).abs() < 1e-12);
///
/// let slow_at_the_end = Schedule::custom(|progress| 8.0 * (1.0 - progress).powi(2));
/// assert_eq!(slow_at_the_end.at(0.5).get(), 2.0);
/// # Ok::<(), metropolis_core::TemperatureError>(())
/// ```
#[derive(Clone)]
pub struct Schedule(Arc<dyn Fn(f64) -> f64 + Send + Sync>);

impl Schedule {
    /// One temperature throughout.
    pub fn fixed(temperature: Temperature) -> Self {
        Self::custom(move |_| temperature.get())
    }

    /// From `first` to `last`, by the same factor in equal numbers of steps.
    ///
    /// No factor leads to zero. An end at zero is approached as far as a thousandth of the other
    /// end, and only the very end of the schedule is at zero itself.
    pub fn geometric(first: Temperature, last: Temperature) -> Self {
        let nearly_zero = Temperature::clamped(first.get().max(last.get()) * NEARLY_ZERO);
        let from = if first == Temperature::ZERO { nearly_zero } else { first };
        let to = if last == Temperature::ZERO { nearly_zero } else { last };
        Self::custom(move |progress| match progress {
            0.0 => first.get(),
            1.0 => last.get(),
            _ => from.towards(to, progress).get(),
        })
    }

    /// From `first` to `last`, by the same amount in equal numbers of steps.
    pub fn linear(first: Temperature, last: Temperature) -> Self {
        Self::custom(move |progress| first.get() * (1.0 - progress) + last.get() * progress)
    }

    /// Any function from the progress of a cooling, zero to one, to a temperature. Its values are
    /// [clamped](Temperature::clamped).
    pub fn custom(temperature: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Self {
        Self(Arc::new(temperature))
    }

    /// The temperature when a cooling has come `progress` of its way.
    pub fn at(&self, progress: f64) -> Temperature {
        Temperature::clamped((self.0)(progress))
    }
}

impl fmt::Debug for Schedule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Schedule({} to {})", self.at(0.0), self.at(1.0))
    }
}

/// What a chain does when a cooling ends. A restart begins at a new starting state, or
/// [at the best so far](crate::Annealer::restart_from_best).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Restarts {
    /// Stop.
    #[default]
    Never,
    /// Restart this many times, then stop.
    Times(u64),
    /// Restart until a target or a limit stops the run.
    Forever,
    /// As `Forever`, with each cooling a quarter longer than the last. This cuts a long tail
    /// without knowing how long a cooling ought to be.
    Growing,
}
