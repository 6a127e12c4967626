//! Sharing chains out among threads.

use std::sync::Mutex;

/// What is done with one chain and its notes.
type Work<'a, T, U> = &'a (dyn Fn(&mut T, &mut U) + Sync);
/// A way to do that with all of them, on so many threads.
type Spread<T, U> = fn(&mut [T], &mut [U], usize, Work<'_, T, U>);

/// A way to do the same work on many chains, each with its driver's notes on it.
///
/// It holds a function pointer so that only the call that asks for threads needs `T: Send`, and a
/// model that cannot cross threads can still use every driver.
pub(crate) struct Threads<T, U> {
    count: usize,
    spread: Spread<T, U>,
}

impl<T, U> Threads<T, U> {
    pub(crate) fn one() -> Self {
        Self { count: 1, spread: in_turn }
    }

    pub(crate) fn new(count: usize) -> Self
    where
        T: Send,
        U: Send,
    {
        Self { count: count.max(1), spread: in_parallel }
    }

    /// How many of so many chains the busiest thread has to take.
    pub(crate) fn turns(&self, chains: usize) -> usize {
        chains.div_ceil(self.count)
    }

    pub(crate) fn for_each(&self, chains: &mut [T], notes: &mut [U], work: Work<'_, T, U>) {
        (self.spread)(chains, notes, self.count, work);
    }
}

fn in_turn<T, U>(chains: &mut [T], notes: &mut [U], _: usize, work: Work<'_, T, U>) {
    for (chain, note) in chains.iter_mut().zip(notes) {
        work(chain, note);
    }
}

fn in_parallel<T: Send, U: Send>(
    chains: &mut [T],
    notes: &mut [U],
    threads: usize,
    work: Work<'_, T, U>,
) {
    // The calling thread works too.
    let helpers = threads.min(chains.len()).saturating_sub(1);
    let queue = Mutex::new(chains.iter_mut().zip(notes));
    // The lock is let go as this returns, and so is not held during the work.
    let next = || queue.lock().ok()?.next();
    let drain = || {
        while let Some((chain, note)) = next() {
            work(chain, note);
        }
    };
    std::thread::scope(|scope| {
        for _ in 0..helpers {
            // If the system refuses a thread, the others take its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, drain);
        }
        drain();
    });
}
