//! `tune`.

use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::draw::Picture;
use puzzle_kit::{Limits, Method, Options, Temperature};
use serde_json::{Value, json};

use super::common::{grouped, unsolvable};
use crate::args::{self, ChainName};
use crate::gallery::picture_writer;
use crate::inputs::Playable;
use crate::pipeline::{self, Status};
use crate::printer::Printer;
use crate::reader::{Found, Reader};
use crate::reply::Reply;
use crate::shell::{self, Error, Exit};

/// The temperatures go from half the chain's own to twice it, in this many steps each way.
const STEPS_EACH_WAY: i32 = 4;

/// The runs at one temperature.
struct Row {
    temperature: f64,
    is_own: bool,
    runs: usize,
    solved: usize,
    /// `None` if half the runs or more gave up.
    median: Option<u64>,
}

pub(crate) fn tune<P: Playable>(
    args: &args::Tune,
    reader: &Reader<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let input = std::slice::from_ref(&args.one.input);
    let write = args.output.as_deref().map(|path| picture_writer(path, input)).transpose()?;
    printer.set_has_file(write.is_some());
    let (origin, entry) = reader.puzzle(&args.one);
    let (seed, limits) =
        (args.seed.unwrap_or_else(shell::random_seed), args.one.reading.limits().started());
    let (method, name) = match args.method {
        ChainName::Paper => (Method::Paper, "the paper's chain"),
        ChainName::Metropolis => (Method::Metropolis, "the tuned chain"),
    };
    let found = entry.and_then(|entry| entry.settle(&limits));
    let mut rows = Ok(Vec::new());
    let reply = Reply::about(&origin, found, |Found { reading, .. }| {
        let puzzle = reading.puzzle();
        let own = match method {
            Method::Paper => Some(puzzle.paper_chain().temperature()),
            _ => puzzle.tuned_chain().map(|chain| chain.temperature()),
        };
        let count = puzzle.count(0, &limits);
        let Some(own) = own.filter(|_| !count.is_complete()) else {
            return unsolvable(
                puzzle,
                &format!("{origin}: there is no solution, so there is nothing to tune"),
            );
        };
        rows = measure(puzzle, own, Options::new().method(method), seed, args, &limits);
        let exit = if limits.reached(0).is_some() { Exit::GaveUp } else { Exit::Done };
        let heading =
            format!("{origin}: {name}, {} runs at each temperature from seed {seed}", args.runs);
        table(Reply::new(exit).line(heading), rows.as_deref().unwrap_or_default(), args.max_steps)
            .field("method", method.to_string())
            .field("seed", seed)
    });
    let points: Vec<_> = rows?
        .iter()
        .map(|row| (row.temperature, row.median.map(|steps| steps.max(1) as f64)))
        .collect();
    printer.print(&reply)?;
    let labels = ["temperature", "median steps to solve (a ring: most runs gave up)"];
    write.filter(|_| !points.is_empty()).map_or(Ok(()), |write| {
        write(&Picture::plot(&format!("{}: {name}", P::NAME), labels, &points))
    })
}

fn measure<P: Playable>(
    puzzle: &P,
    own: Temperature,
    options: Options,
    seed: u64,
    args: &args::Tune,
    limits: &Limits,
) -> Result<Vec<Row>, Error> {
    let (puzzle, runs, limits) = (puzzle.clone(), usize::from(args.runs), limits.clone());
    let options = options.limits(limits.clone().max_steps(args.max_steps));
    let at_temperature = move |step: i32, status: &Status| {
        let temperature = own.get() * (f64::from(step) / f64::from(STEPS_EACH_WAY)).exp2();
        let (mut steps, mut made) = (Vec::new(), 0);
        // Once half have given up, the median is settled.
        while made < runs && 2 * (made - steps.len()) < runs {
            status.set(format_args!("temperature {temperature:.3}, run {}", made + 1));
            let options = options
                .clone()
                .temperature(Temperature::clamped(temperature))
                .seed(seed.wrapping_add(made as u64));
            let report = puzzle.solve_with(&options);
            steps.extend(report.solution().map(|_| report.steps()));
            made += 1;
        }
        steps.sort_unstable();
        let row = Row {
            temperature,
            is_own: step == 0,
            runs: made,
            solved: steps.len(),
            median: steps.get(runs / 2).copied(),
        };
        limits.reached(0).is_none().then_some(row)
    };
    let mut rows = Vec::new();
    let keep = |row| {
        rows.extend(row);
        Ok(())
    };
    pipeline::run(-STEPS_EACH_WAY..=STEPS_EACH_WAY, args.threads.count(), at_temperature, keep)
        .map(|()| rows)
}

fn table(reply: Reply, rows: &[Row], max_steps: u64) -> Reply {
    let best = rows.iter().filter_map(|row| row.median).min();
    let as_json = |row: &Row| {
        json!({
            "temperature": row.temperature,
            "runs": row.runs,
            "solved": row.solved,
            "median_steps": row.median,
        })
    };
    let reply = reply
        .field("temperatures", rows.iter().map(as_json).collect::<Value>())
        .line("temperature     solved       median steps");
    rows.iter().fold(reply, |reply, row| {
        let median = row.median.map_or_else(|| format!("over {}", grouped(max_steps)), grouped);
        let remarks = [
            row.is_own.then_some("default"),
            (best.is_some() && row.median == best).then_some("best"),
        ];
        let line = format!(
            "{:11.3} {:>10} {median:>18}  {}",
            row.temperature,
            format!("{} of {}", row.solved, row.runs),
            remarks.into_iter().flatten().collect::<Vec<_>>().join(", ")
        );
        reply.line(line.trim_end())
    })
}
