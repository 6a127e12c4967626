//! Work on several threads, with results in order and in bounded memory.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::shell::{Error, Spinner, cancel_on_interrupt};

/// How far the workers may run ahead of a slow job.
const MOST_WAITING: usize = 256;
/// How often the progress line is redrawn.
const TICK: Duration = Duration::from_millis(100);

/// What the work in hand has to say for itself on the progress line.
#[derive(Debug, Clone, Default)]
pub(crate) struct Status(Arc<Mutex<String>>);

impl Status {
    /// Never waits, since the next report will do as well.
    pub(crate) fn set(&self, report: std::fmt::Arguments<'_>) {
        if let Ok(mut text) = self.0.try_lock() {
            text.clear();
            let _ = std::fmt::write(&mut *text, report);
        }
    }

    fn get(&self) -> String {
        self.0.lock().map(|text| text.clone()).unwrap_or_default()
    }
}

/// Does `work` on each job, and hands the results to `deliver` in order, showing progress
/// meanwhile. After Ctrl-C no new job is begun.
///
/// The workers are not joined, so that a failure to deliver ends the command even while one of them
/// waits for input.
pub(crate) fn run<Job, Done: Send + 'static>(
    jobs: impl Iterator<Item = Job> + Send + 'static,
    threads: usize,
    work: impl Fn(Job, &Status) -> Done + Send + Sync + 'static,
    deliver: impl FnMut(Done) -> Result<(), Error>,
) -> Result<(), Error> {
    run_with(Status::default(), jobs, threads, work, deliver)
}

/// The same, with a status that others may set too.
pub(crate) fn run_with<Job, Done: Send + 'static>(
    status: Status,
    jobs: impl Iterator<Item = Job> + Send + 'static,
    threads: usize,
    work: impl Fn(Job, &Status) -> Done + Send + Sync + 'static,
    mut deliver: impl FnMut(Done) -> Result<(), Error>,
) -> Result<(), Error> {
    let (announce, announced) = mpsc::sync_channel(MOST_WAITING);
    let queue = Arc::new(Mutex::new(Queue { jobs: jobs.fuse(), announce }));
    let work = Arc::new(work);
    for _ in 0..threads {
        let (queue, work, status) = (Arc::clone(&queue), Arc::clone(&work), status.clone());
        let worker = move || {
            while let Some((job, result)) = Queue::take(&queue) {
                // If nobody is waiting for it any more, the next `take` says so.
                let _ = result.send(work(job, &status));
            }
        };
        std::thread::Builder::new().spawn(worker).map_err(Error::command)?;
    }
    // The announcements end when the last worker lets go of the queue.
    drop(queue);

    let spinner = Spinner::start();
    for delivered in 0_u64.. {
        let tick = || match (delivered, status.get()) {
            (0, status) if status.is_empty() => {}
            (0, status) => spinner.update(status),
            (_, status) => spinner.update(format_args!("{delivered} done; {status}")),
        };
        let Some(result) = wait(&announced, tick) else { break };
        let done = wait(&result, tick).ok_or_else(|| Error::command("a worker thread failed"))?;
        spinner.suspend(|| deliver(done))?;
    }
    Ok(())
}

/// The jobs that are left. Each gets a channel of its own for its result, and the channels are
/// announced in the order of the jobs.
struct Queue<Jobs, Done> {
    jobs: Jobs,
    announce: SyncSender<Receiver<Done>>,
}

impl<Jobs: Iterator, Done> Queue<Jobs, Done> {
    /// Taking a job and announcing its result happen under one lock, which fixes the order.
    fn take(queue: &Mutex<Self>) -> Option<(Jobs::Item, SyncSender<Done>)> {
        let mut queue = queue.lock().ok()?;
        if cancel_on_interrupt().is_cancelled() {
            return None;
        }
        let job = queue.jobs.next()?;
        let (sender, receiver) = mpsc::sync_channel(1);
        queue.announce.send(receiver).ok()?;
        Some((job, sender))
    }
}

fn wait<T>(receiver: &Receiver<T>, tick: impl Fn()) -> Option<T> {
    loop {
        match receiver.recv_timeout(TICK) {
            Ok(value) => return Some(value),
            Err(RecvTimeoutError::Timeout) => tick(),
            Err(RecvTimeoutError::Disconnected) => return None,
        }
    }
}
