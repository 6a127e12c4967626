//! `count`.

use std::time::Instant;

use puzzle_kit::Options;

use super::common::{Task, for_each_puzzle, grouped};
use crate::args;
use crate::inputs::Playable;
use crate::printer::Printer;
use crate::reader::Reader;
use crate::reply::Reply;
use crate::shell::{Error, Exit};

pub(crate) fn count<P: Playable>(
    args: &args::Count,
    reader: &Reader<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let most = args.limit.unwrap_or(u64::MAX);
    let options = Options::new().threads(args.many.threads.count());
    for_each_puzzle(
        reader,
        &args.many,
        &args.reading,
        None,
        printer,
        move |Task { puzzle, origin, status, limits, .. }, _| {
            status.set(format_args!("{origin}: counting; Ctrl-C gives the count so far"));
            let began = Instant::now();
            let count = puzzle.count_with(most, &options.clone().limits(limits.clone()));
            let seconds = began.elapsed().as_secs_f64();
            let found = format!(
                "{} solution{}",
                grouped(count.solutions()),
                if count.solutions() == 1 { "" } else { "s" }
            );
            let said = |exit, text: &str| Reply::new(exit).line(format!("{origin}: {text}"));
            let reply = match count.stopped() {
                Some(reason) => said(Exit::GaveUp, &format!("{found} so far, when {reason}")),
                None if !count.is_complete() => said(Exit::Done, &format!("more than {found}")),
                None if count.solutions() == 0 => {
                    Reply::unsolvable(format!("{origin}: no solution"))
                }
                None => said(Exit::Done, &found),
            };
            reply
                .field("count", count.solutions())
                .field("complete", count.is_complete())
                .field("seconds", seconds)
        },
    )
}
