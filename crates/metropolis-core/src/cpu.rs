//! Choosing the instruction set at run time.

/// Runs `work`, compiled for the best instructions that this processor has.
///
/// The default x86-64 target lacks even `popcnt`, which bitboards lean on. This calls a second copy
/// of `work`, built for AVX2, BMI and `popcnt`, wherever those exist. Only inlined code benefits,
/// so mark the closure `#[inline(always)]`. Results are the same either way. A
/// [`Chain`](crate::Chain) does this once a batch.
///
/// ```
/// let boards = [0b1011_u64, 0b110];
/// let pieces: u32 = metropolis_core::with_best_instructions(
///     #[inline(always)]
///     || boards.iter().map(|board| board.count_ones()).sum(),
/// );
/// assert_eq!(pieces, 5);
/// ```
#[inline]
pub fn with_best_instructions<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("lzcnt")
        && is_x86_feature_detected!("popcnt")
    {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn modern<R>(work: impl FnOnce() -> R) -> R {
            work()
        }

        #[expect(unsafe_code, reason = "the `instructions` benchmark shows the gain")]
        // SAFETY: `modern` is safe but for the five features it enables, all just detected.
        return unsafe { modern(work) };
    }
    work()
}
