//! Grids of bytes and the operations on them.
//!
//! The filters work on whole rows of bytes, which the compiler turns into vector instructions, and
//! count in integers wide enough for the largest picture. Each is tested against imageproc's, and
//! the `filters` benchmark shows why it is not used in their place.

mod distance;
mod filter;
mod histogram;
mod neighbours;
mod plane;
mod regions;
mod thin;

pub use distance::{DIAGONAL, STEP, distances};
pub use histogram::Histogram;
pub use plane::Plane;
pub use regions::{Region, Touch, regions};
pub use thin::thin;

#[cfg(test)]
mod testing {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::Plane;

    pub(super) fn seeded() -> Config {
        Config {
            cases: 64,
            rng_seed: RngSeed::Fixed(1958),
            failure_persistence: None,
            ..Config::default()
        }
    }

    pub(super) fn planes() -> impl Strategy<Value = Plane> {
        (1..40_usize, 1..24_usize).prop_flat_map(|(width, height)| {
            prop::collection::vec(any::<u8>(), width * height).prop_map(move |values| Plane {
                width,
                height,
                values,
            })
        })
    }
}
