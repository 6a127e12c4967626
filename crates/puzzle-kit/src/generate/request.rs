//! What to make, and why it could not be made.

use std::fmt;
use std::ops::RangeInclusive;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use metropolis_core::{Limits, Random};

use crate::explain::Difficulty;
use crate::grid::Size;
use crate::phrase::counted;
use crate::search::GaveUp;
use crate::setting::{Setting, Settings};

/// The kind of puzzles to make. What is left unsaid is as is usual for the puzzle.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Request {
    size: Option<Size>,
    settings: Settings,
    pub(super) difficulty: Option<Difficulty>,
    pub(super) seed: u64,
    pub(super) limits: Limits,
    observer: Option<Observer>,
}

/// How far a try at a puzzle has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// It is choosing the solution.
    Planting,
    /// It is making that the only one, and this many cells cannot yet be deduced.
    Pinning(usize),
    /// It is bringing the puzzle to its level.
    Polishing,
    /// It is solving the puzzle as a person would.
    Grading,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Planting => f.write_str("choosing a solution"),
            Self::Pinning(open) => write!(f, "{} still to pin down", counted(*open, "cell")),
            Self::Polishing => f.write_str("bringing it to its level"),
            Self::Grading => f.write_str("grading it"),
        }
    }
}

#[derive(Clone)]
struct Observer(Arc<dyn Fn(Stage) + Send + Sync + RefUnwindSafe>);

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Observer")
    }
}

impl Request {
    /// The usual size, any difficulty, seed zero and no limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The size of the board.
    pub fn size(self, size: Size) -> Self {
        Self { size: Some(size), ..self }
    }

    /// The value of one of the puzzle's settings.
    pub fn set(mut self, setting: Setting, value: usize) -> Self {
        self.settings.set(setting, value);
        self
    }

    /// The hardest reasoning that each puzzle must need.
    pub fn difficulty(self, difficulty: Difficulty) -> Self {
        Self { difficulty: Some(difficulty), ..self }
    }

    /// The seed that fixes the whole batch, within one release.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// A time limit for each puzzle, or a cancel flag.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Has `observer` told how each try is going. It may be called many times a second.
    pub fn observer(
        self,
        observer: impl Fn(Stage) + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        Self { observer: Some(Observer(Arc::new(observer))), ..self }
    }

    /// Tells the observer, if there is one.
    pub fn report(&self, stage: Stage) {
        if let Some(Observer(observer)) = &self.observer {
            observer(stage);
        }
    }

    /// The size asked for.
    pub fn wanted_size(&self) -> Option<Size> {
        self.size
    }

    /// The size asked for, or else the `usual` one.
    ///
    /// # Errors
    /// If it has more or fewer rows or columns than `sides` allows.
    pub fn size_within(
        &self,
        sides: RangeInclusive<usize>,
        usual: Size,
    ) -> Result<Size, GenerateError> {
        let size = self.size.unwrap_or(usual);
        if sides.contains(&size.rows) && sides.contains(&size.columns) {
            Ok(size)
        } else {
            Err(GenerateError::impossible(OutOfRange { size, sides }))
        }
    }

    /// The value asked for a setting.
    pub fn wanted(&self, setting: Setting) -> Option<usize> {
        self.settings.get(setting)
    }

    /// The difficulty for a try to aim at: the one asked for, or else any.
    pub fn aim(&self, random: &mut Random) -> Difficulty {
        const LEVELS: [Difficulty; 3] = [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard];
        self.difficulty.unwrap_or_else(|| LEVELS[random.below(LEVELS.len())])
    }
}

#[derive(Debug, thiserror::Error)]
#[error("{size} cannot be made; a side has from {} to {} cells", .sides.start(), .sides.end())]
struct OutOfRange {
    size: Size,
    sides: RangeInclusive<usize>,
}

/// Why no puzzle, or no further puzzle, was made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// No such puzzle can be made.
    #[error(transparent)]
    Impossible(Box<dyn std::error::Error + Send + Sync>),
    /// Every puzzle of this kind has been given.
    #[error("there are only {0} essentially different puzzles of this kind")]
    Exhausted(usize),
    /// Many tries in a row gave nothing new.
    #[error("{0} tries in a row gave no new puzzle of this size and difficulty; there may be none")]
    Fruitless(usize),
    /// A limit was reached.
    #[error(transparent)]
    GaveUp(#[from] GaveUp),
}

impl GenerateError {
    /// Wraps the reason why a request cannot be met.
    pub fn impossible(reason: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self::Impossible(Box::new(reason))
    }
}
