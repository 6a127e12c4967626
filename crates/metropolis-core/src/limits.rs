//! What ends a run early, and the reason that it reports.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A flag that stops runs from another thread or a signal handler. Clones share the flag.
#[derive(Debug, Clone, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A flag that is not raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks every run that holds this flag to stop.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether the flag is raised.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Bounds on a run, checked between batches of steps. There are none by default.
///
/// ```
/// use std::time::Duration;
/// use metropolis_core::{Cancel, Limits};
///
/// let cancel = Cancel::new();
/// let limits = Limits::new().max_steps(1_000_000).time(Duration::from_secs(5)).cancel(&cancel);
/// assert_eq!(limits.step_budget(), Some(1_000_000));
/// ```
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Limits {
    max_steps: Option<u64>,
    time: Option<Duration>,
    deadline: Option<Instant>,
    cancel: Option<Cancel>,
}

impl Limits {
    /// No limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops when each chain has taken this many steps in its life, resumed runs included.
    pub fn max_steps(self, steps: u64) -> Self {
        Self { max_steps: Some(steps), ..self }
    }

    /// Stops this long after the run is started or resumed, however warm it still is. To cool
    /// within a time, use [`Annealer::duration`](crate::Annealer::duration).
    pub fn time(self, time: Duration) -> Self {
        Self { time: Some(time), deadline: None, ..self }
    }

    /// Stops when the flag is raised.
    pub fn cancel(self, cancel: &Cancel) -> Self {
        Self { cancel: Some(cancel.clone()), ..self }
    }

    /// The value given to [`max_steps`](Self::max_steps).
    pub fn step_budget(&self) -> Option<u64> {
        self.max_steps
    }

    /// The value given to [`time`](Self::time).
    pub fn time_limit(&self) -> Option<Duration> {
        self.time
    }

    /// These limits with their clock running, so that several runs can share one time limit.
    /// A clock that already runs is left alone.
    pub fn started(&self) -> Self {
        let mut limits = self.clone();
        if let (None, Some(time)) = (self.deadline, self.time) {
            // A time too long for the clock to hold is no limit.
            limits.deadline = Instant::now().checked_add(time);
        }
        limits
    }

    /// Why work that has taken `steps` steps should stop now, if it should. For drivers of your
    /// own; the time limit counts only once it is [`started`](Self::started).
    pub fn reached(&self, steps: u64) -> Option<StopReason> {
        if self.cancel.as_ref().is_some_and(Cancel::is_cancelled) {
            Some(StopReason::Cancelled)
        } else if self.steps_left(steps) == 0 {
            Some(StopReason::StepLimit)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Some(StopReason::TimeLimit)
        } else {
            None
        }
    }

    /// How many more steps the budget allows after `steps`.
    pub fn steps_left(&self, steps: u64) -> u64 {
        self.max_steps.unwrap_or(u64::MAX).saturating_sub(steps)
    }

    /// These limits, ending `time` from now if not sooner.
    pub(crate) fn within(&self, time: Duration) -> Self {
        let deadline = match (self.deadline, Instant::now().checked_add(time)) {
            (Some(deadline), Some(end)) => Some(deadline.min(end)),
            (deadline, end) => deadline.or(end),
        };
        Self { deadline, ..self.clone() }
    }

    pub(crate) fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    pub(crate) fn has_deadline(&self) -> bool {
        self.deadline.is_some()
    }

    /// Whether something other than a count of steps can stop the work.
    pub(crate) fn can_interrupt(&self) -> bool {
        self.has_deadline() || self.cancel.is_some()
    }
}

/// Why a run stopped.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StopReason {
    /// The target energy was reached.
    Target,
    /// All the planned work was done.
    Finished,
    /// The step budget ran out.
    StepLimit,
    /// The time limit passed.
    TimeLimit,
    /// The cancel flag was raised.
    Cancelled,
    /// The observer asked to stop.
    Observer,
    /// Nothing improved for as long as the run's patience lasted.
    Stalled,
    /// The sum of the deltas is not the energy from scratch, so a better state may have been
    /// missed, or a target falsely met. [`check_deltas`](crate::check_deltas) names the move.
    WrongDelta,
    /// The energy is NaN.
    NotANumber,
}

impl fmt::Display for StopReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Target => "the target was reached",
            Self::Finished => "the planned work was done",
            Self::StepLimit => "the step limit was reached",
            Self::TimeLimit => "the time limit was reached",
            Self::Cancelled => "the run was cancelled",
            Self::Observer => "the observer stopped the run",
            Self::Stalled => "the energy had stopped improving",
            Self::WrongDelta => "the model's deltas do not add up to its energy",
            Self::NotANumber => "the model's energy is not a number",
        })
    }
}
