//! Drawing PDF and SVG on a thread that can be given up on.
//!
//! Neither renderer can be interrupted, and a small file can ask for hours of work. The thread
//! also turns a renderer's panic into an error.

#[cfg(feature = "pdf")]
pub(crate) mod pdf;
#[cfg(feature = "svg")]
pub(crate) mod svg;

use std::ops::RangeInclusive;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::time::Duration;

use crate::error::LoadError;
use crate::pages::Pages;
use crate::picture::Picture;

/// In pixels: enough for the finest rules of a small drawing, and bounded for a poster.
const LONGER_SIDE: RangeInclusive<f32> = 1600.0..=4000.0;
/// The parsers recurse as deep as a file nests. Stack that is not used costs nothing.
const STACK_BYTES: usize = 256 << 20;

/// A page, or why it could not be drawn.
type Drawn = Result<Picture, LoadError>;

/// The drawing thread's end: it says how many pages there are, then hands them over one by one.
struct Press {
    count: SyncSender<Result<usize, LoadError>>,
    pages: SyncSender<Drawn>,
}

impl Press {
    /// Draws and hands over the pages, and stops as soon as nobody is waiting for them.
    fn print(&self, pages: impl ExactSizeIterator<Item = Drawn>) {
        if self.count.send(Ok(pages.len())).is_err() {
            return;
        }
        for page in pages {
            if self.pages.send(page).is_err() {
                return;
            }
        }
    }
}

/// Runs `draw` on a thread, and waits at most `patience` for each thing that it has to say.
fn on_a_thread(
    format: &'static str,
    patience: Duration,
    draw: impl FnOnce(&Press) -> Result<(), LoadError> + Send + 'static,
) -> Result<Pages, LoadError> {
    // The channels hold nothing, so the thread draws at most one page ahead.
    let (count, counted) = mpsc::sync_channel(0);
    let (pages, printed) = mpsc::sync_channel(0);
    let press = Press { count, pages };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        if let Err(error) = draw(&press) {
            let _ = press.count.send(Err(error));
        }
    })?;

    let count = wait(&counted, format, patience)??;
    Ok(Pages::new(count, Delivery { printed, left: count, format, patience }))
}

/// The caller's end: the pages as they come from the drawing thread.
struct Delivery {
    printed: Receiver<Drawn>,
    left: usize,
    format: &'static str,
    patience: Duration,
}

impl Iterator for Delivery {
    type Item = Drawn;

    fn next(&mut self) -> Option<Drawn> {
        self.left = self.left.checked_sub(1)?;
        match wait(&self.printed, self.format, self.patience) {
            Ok(page) => Some(page),
            Err(error) => {
                // The thread is lost, and the later pages with it.
                self.left = 0;
                Some(Err(error))
            }
        }
    }
}

/// The drawing thread's next message, unless it takes too long or the thread has died.
fn wait<T>(from: &Receiver<T>, format: &'static str, patience: Duration) -> Result<T, LoadError> {
    from.recv_timeout(patience).map_err(|error| match error {
        RecvTimeoutError::Timeout => LoadError::TooSlow { seconds: patience.as_secs() },
        RecvTimeoutError::Disconnected => undrawable(format, "the renderer failed"),
    })
}

fn undrawable(
    format: &'static str,
    cause: impl Into<Box<dyn std::error::Error + Send + Sync>>,
) -> LoadError {
    LoadError::Undrawable { format, cause: cause.into() }
}

/// The pixels to a unit for a page of this size: `usual`, if that gives a sensible picture.
fn scale(width: f32, height: f32, usual: f32) -> f32 {
    let longer = width.max(height);
    (longer * usual).clamp(*LONGER_SIDE.start(), *LONGER_SIDE.end()) / longer
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_page_that_never_comes_ends_the_pages() {
        let (_keep_waiting, never) = mpsc::channel::<Drawn>();
        let draw = move |press: &Press| {
            press.print((0..3).map(|_| never.recv().unwrap_or(Err(LoadError::Empty))));
            Ok(())
        };
        let outcome = on_a_thread("PDF", Duration::from_millis(200), draw).map(Vec::from_iter);
        // On a busy machine even the count may come too late.
        assert!(matches!(
            outcome.as_deref(),
            Ok([Err(LoadError::TooSlow { .. })]) | Err(LoadError::TooSlow { .. })
        ));
    }

    #[test]
    fn a_panic_in_the_renderer_is_an_error() {
        let outcome = on_a_thread("SVG", Pages::MAX_TIME, |_| panic!("a renderer's bug"));
        assert!(matches!(outcome, Err(LoadError::Undrawable { .. })));
    }
}
