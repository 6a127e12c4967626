//! The number types that an energy can have.

use std::fmt::{Debug, Display};

/// An energy or a difference of energies: `i32`, `i64`, `f32` or `f64`.
///
/// Integers are exact and a little faster. A float total is recomputed from the state now and then,
/// and whenever a huge or infinite value has spoilt it.
pub trait Energy: Copy + PartialOrd + Debug + Display + Send + Sync + sealed::Arithmetic {
    /// The value as a float.
    fn to_f64(self) -> f64;
}

pub(crate) mod sealed {
    /// What the engine does with energies. Other crates cannot name it, so they cannot add types.
    pub trait Arithmetic: Sized {
        /// The relative error that one addition can make; zero for integers.
        const EPSILON: f64;
        const IS_EXACT: bool = Self::EPSILON == 0.0;

        /// Integers wrap here and in `minus`, so that an overflow is not a panic.
        fn plus(self, other: Self) -> Self;
        fn minus(self, other: Self) -> Self;
        /// `self − other`, which cannot wrap.
        fn difference(self, other: Self) -> f64;
        /// The delta from one energy to another, with the right sign however large they are.
        fn change_to(self, after: Self) -> Self;
        /// A value that no energy at or below `limit` exceeds.
        fn from_limit(limit: f64) -> Self;
        fn from_byte(byte: u8) -> Self;
        /// The value held to `0..=last`.
        fn to_index(self, last: usize) -> usize;
        /// A lossless form, since not every file format keeps floats exactly.
        fn to_word(self) -> i64;
        fn from_word(word: i64) -> Self;
    }
}

macro_rules! integer_energy {
    ($($integer:ty),*) => {$(
        impl Energy for $integer {
            #[inline(always)]
            fn to_f64(self) -> f64 {
                self as f64
            }
        }

        impl sealed::Arithmetic for $integer {
            const EPSILON: f64 = 0.0;

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }
            fn minus(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }
            fn difference(self, other: Self) -> f64 {
                (i128::from(self) - i128::from(other)) as f64
            }
            #[inline(always)]
            fn change_to(self, after: Self) -> Self {
                after.saturating_sub(self)
            }
            #[inline(always)]
            fn from_limit(limit: f64) -> Self {
                limit as Self
            }
            #[inline(always)]
            fn from_byte(byte: u8) -> Self {
                byte.into()
            }
            #[inline(always)]
            fn to_index(self, last: usize) -> usize {
                self.max(0).min(last as Self) as usize
            }
            fn to_word(self) -> i64 {
                self.into()
            }
            fn from_word(word: i64) -> Self {
                word as Self
            }
        }
    )*};
}

macro_rules! float_energy {
    ($($float:ty),*) => {$(
        impl Energy for $float {
            #[inline(always)]
            fn to_f64(self) -> f64 {
                self.into()
            }
        }

        impl sealed::Arithmetic for $float {
            const EPSILON: f64 = <$float>::EPSILON as f64;

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self + other
            }
            fn minus(self, other: Self) -> Self {
                self - other
            }
            fn difference(self, other: Self) -> f64 {
                (self - other).into()
            }
            #[inline(always)]
            fn change_to(self, after: Self) -> Self {
                // A chain that starts among forbidden states must be free to wander out of them.
                let rank = |energy: Self| if energy.is_nan() { Self::INFINITY } else { energy };
                if rank(after) == rank(self) { 0.0 } else { rank(after) - rank(self) }
            }
            #[inline(always)]
            fn from_limit(limit: f64) -> Self {
                limit as Self
            }
            #[inline(always)]
            fn from_byte(byte: u8) -> Self {
                byte.into()
            }
            #[inline(always)]
            fn to_index(self, last: usize) -> usize {
                (self as usize).min(last)
            }
            fn to_word(self) -> i64 {
                f64::from(self).to_bits().cast_signed()
            }
            fn from_word(word: i64) -> Self {
                f64::from_bits(word.cast_unsigned()) as Self
            }
        }
    )*};
}

integer_energy!(i32, i64);
float_energy!(f32, f64);

/// Whether two energies are equal but for the rounding of sums about as large as `scale`.
pub(crate) fn agree<E: Energy>(a: E, b: E, scale: f64) -> bool {
    /// A sum of a million terms is off by about this many.
    const ROUNDINGS: f64 = 1024.0;
    let tolerance = ROUNDINGS * E::EPSILON * scale.abs();
    let (x, y) = (a.to_f64(), b.to_f64());
    // The tolerance is kept finite, or an infinite energy could agree with a finite one.
    let are_close = !E::IS_EXACT && (x - y).abs() <= tolerance.min(f64::MAX);
    a == b || (x.is_nan() && y.is_nan()) || are_close
}

/// The largest of `scale` and the sizes of those `energies` that are finite.
pub(crate) fn largest_finite<E: Energy>(mut scale: f64, energies: &[E]) -> f64 {
    for energy in energies {
        let size = energy.to_f64().abs();
        if size.is_finite() {
            scale = scale.max(size);
        }
    }
    scale
}

/// Whether `a` is lower than `b`, where any number is lower than NaN.
#[inline(always)]
pub(crate) fn is_lower<E: Energy>(a: E, b: E) -> bool {
    a < b || (!E::IS_EXACT && b.to_f64().is_nan() && !a.to_f64().is_nan())
}
