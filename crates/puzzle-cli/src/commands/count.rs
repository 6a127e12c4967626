//! `count`.

use std::time::Instant;

use super::common::{for_each_puzzle, grouped};
use crate::args;
use crate::inputs::Playable;
use crate::reader::Reader;
use crate::reply::{Printer, Reply};
use crate::shell::{Error, Exit};

pub(crate) fn count<P: Playable>(
    args: &args::Count,
    reader: &Reader<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let (most, limits) = (args.limit.unwrap_or(u64::MAX), args.reading.limits());
    for_each_puzzle(
        reader,
        &args.many,
        &args.reading,
        None,
        printer,
        move |puzzle, origin, status, _| {
            status.set(format_args!("{origin}: counting; Ctrl-C gives the count so far"));
            let began = Instant::now();
            let count = puzzle.count(most, &limits);
            let seconds = began.elapsed().as_secs_f64();
            let found = format!(
                "{} solution{}",
                grouped(count.solutions()),
                if count.solutions() == 1 { "" } else { "s" }
            );
            let (exit, text) = match count.stopped() {
                Some(reason) => (Exit::GaveUp, format!("{found} so far, when {reason}")),
                None if !count.is_complete() => (Exit::Done, format!("more than {found}")),
                None if count.solutions() == 0 => (Exit::No, "no solution".to_owned()),
                None => (Exit::Done, found),
            };
            let reply = Reply::new(exit)
                .field("count", count.solutions())
                .field("complete", count.is_complete());
            reply.field("seconds", seconds).line(format!("{origin}: {text}"))
        },
    )
}
