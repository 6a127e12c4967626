//! Temperatures and ladders of them, validated once.

use std::fmt;

/// A finite temperature of zero or more, in the units of the energy.
///
/// A move that raises the energy by `d` is accepted with chance `exp(−d / T)`.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Temperature(f64);

/// Why a temperature or a ladder is not usable.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TemperatureError {
    /// The value is negative, infinite or NaN.
    #[error("a temperature must be a finite number of zero or more, not {0}")]
    OutOfRange(f64),
    /// A ladder has fewer than two rungs.
    #[error("a ladder needs at least two rungs")]
    TooFewRungs,
    /// A ladder has a rung at zero, or one colder than the rung before it.
    #[error("a ladder's temperatures must be above zero and run from cold to hot")]
    NotRising,
}

impl Temperature {
    /// The temperature at which no move that raises the energy is accepted.
    pub const ZERO: Self = Self(0.0);

    /// Validates a temperature.
    ///
    /// # Errors
    /// If `value` is negative, infinite or NaN.
    pub const fn new(value: f64) -> Result<Self, TemperatureError> {
        if value >= 0.0 && value.is_finite() {
            // Negative zero passes the test, and must lose its sign.
            Ok(Self(value.abs()))
        } else {
            Err(TemperatureError::OutOfRange(value))
        }
    }

    /// The nearest valid temperature, and zero for NaN. Handy for constants and formulas.
    pub const fn clamped(value: f64) -> Self {
        if value > 0.0 { Self(value.min(f64::MAX)) } else { Self::ZERO }
    }

    /// The temperature as a number.
    pub const fn get(self) -> f64 {
        self.0
    }

    /// The point `share` of the way to `other`, on a logarithmic scale.
    pub(crate) fn towards(self, other: Self, share: f64) -> Self {
        Self::clamped(libm::pow(self.0, 1.0 - share) * libm::pow(other.0, share))
    }
}

impl TryFrom<f64> for Temperature {
    type Error = TemperatureError;

    fn try_from(value: f64) -> Result<Self, TemperatureError> {
        Self::new(value)
    }
}

impl fmt::Display for Temperature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The temperatures of a [`Tempering`](crate::Tempering) run, coldest first.
#[derive(Debug, Clone, PartialEq)]
pub struct Ladder(Vec<Temperature>);

impl Ladder {
    /// A ladder with the given rungs.
    ///
    /// # Errors
    /// Unless there are two rungs or more, all above zero, running from cold to hot.
    pub fn new(rungs: impl IntoIterator<Item = Temperature>) -> Result<Self, TemperatureError> {
        let rungs: Vec<_> = rungs.into_iter().collect();
        if rungs.len() < 2 {
            Err(TemperatureError::TooFewRungs)
        } else if rungs[0] == Temperature::ZERO || !rungs.is_sorted() {
            Err(TemperatureError::NotRising)
        } else {
            Ok(Self(rungs))
        }
    }

    /// A ladder with the same ratio between all neighbouring rungs.
    ///
    /// # Errors
    /// As for [`Ladder::new`].
    pub fn geometric(
        cold: Temperature,
        hot: Temperature,
        rungs: usize,
    ) -> Result<Self, TemperatureError> {
        Self::new((0..rungs).map(|rung| cold.towards(hot, rung as f64 / (rungs - 1) as f64)))
    }

    /// The temperatures, coldest first.
    pub fn rungs(&self) -> &[Temperature] {
        &self.0
    }
}
