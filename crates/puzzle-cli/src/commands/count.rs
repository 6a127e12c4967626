//! `count`.

use std::time::Instant;

use puzzle_kit::{Options, Solve, Text};

use super::drivers::for_each_puzzle;
use super::figures::grouped_with;
use super::task::Task;
use crate::args;
use crate::powers::Powers;
use crate::printer::Printer;
use crate::reply::Reply;
use crate::shell::{Error, Exit};

pub(crate) fn count<P: Solve + Text>(
    args: &args::Count,
    powers: Powers<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let most = args.limit.unwrap_or(u64::MAX);
    let threads = args.many.threads.count();
    let work = move |task: &Task<'_, P>| (count_one(task, most, threads), None);
    for_each_puzzle(powers, &args.many, &args.reading, None, printer, work)
}

fn count_one<P: Solve>(task: &Task<'_, P>, most: u64, threads: usize) -> Reply {
    let origin = task.origin;
    task.status.set(format_args!("{origin}: counting; Ctrl-C gives the count so far"));
    let options = Options::new().threads(threads).limits(task.limits.clone());
    let began = Instant::now();
    let count = task.puzzle.count_with(most, &options);
    let seconds = began.elapsed().as_secs_f64();

    let found = grouped_with(count.solutions(), "solution");
    let reply = if let Some(reason) = count.stopped() {
        Reply::new(Exit::GaveUp).line(format!("{origin}: {found} so far, when {reason}"))
    } else if !count.is_complete() {
        Reply::new(Exit::Done).line(format!("{origin}: more than {found}"))
    } else if count.solutions() == 0 {
        Reply::unsolvable(format!("{origin}: no solution"))
    } else {
        Reply::new(Exit::Done).line(format!("{origin}: {found}"))
    };
    reply
        .field("count", count.solutions())
        .field("complete", count.is_complete())
        .field("seconds", seconds)
}
