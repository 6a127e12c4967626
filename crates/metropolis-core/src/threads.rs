//! Sharing chains out among threads.

use std::sync::Mutex;

type Work<'a, T> = &'a (dyn Fn(&mut T) + Sync);

/// A way to do the same work on many items.
///
/// It holds a function pointer so that only the call that asks for threads needs `T: Send`, and a
/// model that cannot cross threads can still use every driver.
pub(crate) struct Threads<T> {
    count: usize,
    spread: fn(&mut [T], usize, Work<'_, T>),
}

impl<T> Threads<T> {
    pub(crate) fn one() -> Self {
        Self { count: 1, spread: |items, _, work| items.iter_mut().for_each(work) }
    }

    pub(crate) fn new(count: usize) -> Self
    where
        T: Send,
    {
        Self { count, spread: in_parallel }
    }

    pub(crate) fn for_each(&self, items: &mut [T], work: Work<'_, T>) {
        (self.spread)(items, self.count, work);
    }
}

fn in_parallel<T: Send>(items: &mut [T], threads: usize, work: Work<'_, T>) {
    let helpers = threads.min(items.len()).saturating_sub(1);
    let queue = Mutex::new(items.iter_mut());
    let next = || queue.lock().ok()?.next();
    let drain = || std::iter::from_fn(next).for_each(work);
    std::thread::scope(|scope| {
        for _ in 0..helpers {
            // If the system refuses a thread, the others take its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, drain);
        }
        drain();
    });
}
