//! Choosing the vector instructions at run time.

use fearless_simd::{Level, Simd, dispatch};

/// Work that can be compiled for any set of vector instructions.
pub trait InLanes {
    /// What the work gives.
    type Output;

    /// Only inlined code benefits, so this must be `#[inline(always)]`.
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// Runs `work` with the best vector instructions that this processor has: AVX-512, AVX2, SSE, NEON
/// or WebAssembly's. Integer results are the same with all of them.
///
/// ```
/// use metropolis_core::simd::{i8x64, prelude::*};
/// use metropolis_core::{InLanes, with_best_lanes};
///
/// struct Negatives([i8; 64]);
///
/// impl InLanes for Negatives {
///     type Output = u32;
///
///     #[inline(always)]
///     fn run<S: Simd>(self, simd: S) -> u32 {
///         i8x64::load_array(simd, self.0).simd_lt(0).to_bitmask().count_ones()
///     }
/// }
///
/// assert_eq!(with_best_lanes(Negatives([-1; 64])), 64);
/// ```
#[inline]
pub fn with_best_lanes<W: InLanes>(work: W) -> W::Output {
    let level = Level::new();
    // A build may keep `dispatch!` from these two, as ours does to spare the PDF renderer.
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = level.as_avx512() {
        return simd.vectorize(
            #[inline(always)]
            || work.run(simd),
        );
    } else if let Some(simd) = level.as_avx2() {
        return simd.vectorize(
            #[inline(always)]
            || work.run(simd),
        );
    }
    dispatch!(level, simd => work.run(simd))
}
