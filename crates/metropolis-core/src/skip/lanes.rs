//! Choosing the vector instructions at run time.

use fearless_simd::{Level, Simd, dispatch};

/// Work that can be compiled for any set of vector instructions.
pub(super) trait InLanes {
    type Output;

    /// Only inlined code benefits, so this must be `#[inline(always)]`.
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

pub(super) fn with_best_lanes<W: InLanes>(work: W) -> W::Output {
    let level = Level::new();
    // A build may keep `dispatch!` from these two, as ours does to spare the PDF renderer.
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = level.as_avx512() && option_env!("AVX2").is_none() {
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
