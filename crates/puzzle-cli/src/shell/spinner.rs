//! Progress on standard error.

use std::fmt::Display;
use std::io::IsTerminal;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends sooner than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);
const REDRAW: Duration = Duration::from_millis(100);

/// A line of progress that appears only on a terminal, and only once the work has proved slow.
#[derive(Debug)]
pub struct Spinner {
    /// `None` without a terminal.
    line: Option<Mutex<Line>>,
}

#[derive(Debug)]
struct Line {
    began: Instant,
    next_draw: Instant,
    bar: Option<ProgressBar>,
}

impl Spinner {
    /// Starts the clock.
    pub fn start() -> Self {
        let began = Instant::now();
        let line = || Mutex::new(Line { began, next_draw: began + PATIENCE, bar: None });
        Self { line: std::io::stderr().is_terminal().then(line) }
    }

    /// Reports how far the work has come. It is cheap enough to call very often.
    pub fn update(&self, message: impl Display) {
        let Some(mut line) = self.lock() else { return };
        let now = Instant::now();
        if now < line.next_draw {
            return;
        }
        line.next_draw = now + REDRAW;
        let elapsed = now - line.began;
        let bar = line.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
            ProgressBar::new_spinner().with_style(style).with_elapsed(elapsed)
        });
        bar.set_message(message.to_string());
        bar.tick();
    }

    /// Clears the line and runs `print`, so that other output does not mix with it.
    pub fn suspend<R>(&self, print: impl FnOnce() -> R) -> R {
        let mut line = self.lock();
        if let Some(bar) = line.as_mut().and_then(|line| line.bar.take()) {
            bar.finish_and_clear();
        }
        print()
    }

    fn lock(&self) -> Option<MutexGuard<'_, Line>> {
        Some(self.line.as_ref()?.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        self.suspend(|| ());
    }
}
