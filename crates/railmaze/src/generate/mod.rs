//! Making new railway mazes, each with one solution.
//!
//! Wheels of many sizes are packed into a square. Annealing chooses which arcs of their rims carry
//! track, until the route is long, unique and has to turn round, and most wrong turns lead back to
//! the start. The tracks then relax into flowing curves, and the maze is proved as it is drawn.
//!
//! ```
//! use railmaze::Drawing;
//! use railmaze::generate::Generator;
//!
//! let design = Generator::new().size(6).seed(1958).generate()?;
//! assert!(design.route().length() >= 3.0 * design.shortcut().length());
//!
//! let puzzle = design.to_svg();
//! let answer = Drawing::new(design.picture()).route(design.route()).to_png()?;
//! # assert!(puzzle.starts_with("<svg") && answer.starts_with(b"\x89PNG"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod beadwork;
mod clearance;
mod curve;
mod design;
mod dominators;
mod findings;
mod layout;
mod model;
mod packing;
mod print;
mod relax;
mod survey;
mod territory;
mod yard;

use std::ops::{ControlFlow, RangeInclusive};

pub use design::Design;
use metropolis_core::{Annealer, Random, Schedule, StopReason, Temperature};

use self::beadwork::Beadwork;
use self::layout::Layout;
use self::model::Planner;
use self::survey::Surveyor;
use self::yard::Yard;

/// Each attempt anneals on wheels of its own. At the smallest size about one in three succeeds.
const ATTEMPTS: u64 = 40;
/// The length of an annealing, in steps for each arc of the yard, so that it grows with the maze.
const STEPS_PER_ARC: u64 = 250;
/// The first temperature is about the weight of one of the worse faults, so those come and go.
const HOT: Temperature = Temperature::clamped(4.0);
/// The last is well under the weight of most faults, so few new ones are accepted.
const COLD: Temperature = Temperature::clamped(0.5);

/// Why no maze was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The size is not among [`Generator::SIZES`].
    #[error(
        "cannot make a maze of size {0}: the size must be from {least} to {most}",
        least = Generator::SIZES.start(),
        most = Generator::SIZES.end()
    )]
    Size(u32),
    /// No attempt gave a maze that is good enough.
    #[error("found no good maze in {ATTEMPTS} attempts; try another seed or size")]
    GaveUp,
    /// The observer asked to stop.
    #[error("stopped before a maze was found")]
    Stopped,
}

/// Makes mazes. The same size and seed give the same maze.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Generator {
    size: u32,
    seed: u64,
}

impl Default for Generator {
    fn default() -> Self {
        Self::new()
    }
}

impl Generator {
    /// The sizes that can be made. A smaller maze has no room for a long route.
    pub const SIZES: RangeInclusive<u32> = 6..=14;
    /// The size of a maze unless another is asked for. It suits a printed page.
    pub const DEFAULT_SIZE: u32 = 8;

    /// A generator with the default size and a seed of zero.
    pub fn new() -> Self {
        Self { size: Self::DEFAULT_SIZE, seed: 0 }
    }

    /// Sets about how many loops fit side by side. The picture is 120 × (`size` + 1) pixels square.
    pub fn size(self, size: u32) -> Self {
        Self { size, ..self }
    }

    /// Sets the seed of everything random.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Makes the maze.
    ///
    /// # Errors
    ///
    /// [`Error::Size`] or [`Error::GaveUp`], if the request cannot be met.
    pub fn generate(&self) -> Result<Design, Error> {
        self.generate_with(|_| ControlFlow::Continue(()))
    }

    /// As [`generate`](Self::generate), and tells `observer` the number of annealing steps so far,
    /// many times a second.
    ///
    /// # Errors
    ///
    /// Also [`Error::Stopped`], if the observer breaks.
    pub fn generate_with(
        &self,
        mut observer: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<Design, Error> {
        if !Self::SIZES.contains(&self.size) {
            return Err(Error::Size(self.size));
        }
        let side = f64::from(self.size);
        let mut steps = 0;
        for attempt in 0..ATTEMPTS {
            let mut random = Random::stream(self.seed, attempt);
            let Some(yard) = Yard::new(packing::pack(side, &mut random)) else { continue };
            if yard.arcs.len() > Layout::CAPACITY {
                continue;
            }

            let outcome = Annealer::new(&Planner { yard: &yard })
                .seed(random.below(u32::MAX as usize) as u64)
                .steps(STEPS_PER_ARC * yard.arcs.len() as u64)
                .schedule(Schedule::geometric(HOT, COLD))
                .run_with(|progress| observer(steps + progress.steps()));
            if outcome.reason() == StopReason::Observer {
                return Err(Error::Stopped);
            }
            steps += outcome.steps();
            if let Some(design) = build(&yard, &outcome.state().layout, side) {
                return Ok(design);
            }
        }
        Err(Error::GaveUp)
    }
}

/// The maze that a layout makes, if it is a good one.
fn build(yard: &Yard, layout: &Layout, side: f64) -> Option<Design> {
    let findings = Surveyor::default().survey(yard, layout);
    if !findings.make_a_good_maze() {
        return None;
    }
    let mut beadwork = Beadwork::new(yard, layout);
    if findings.is_better_backwards() {
        beadwork.swap_ends(side);
    }
    let are_tracks_clear = relax::relax(&mut beadwork, side);
    if !are_tracks_clear {
        return None;
    }
    let [wrong_turns, _] = findings.wrong_turns_from_better_end();
    Design::new(&beadwork, side, wrong_turns)
}
