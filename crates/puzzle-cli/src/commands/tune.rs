//! `tune`.

use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::draw::Picture;
use puzzle_kit::{Limits, Method, Options, Solve, Temperature, Text};
use serde_json::json;

use super::drivers::task;
use super::figures::grouped;
use crate::args::{self, ChainName};
use crate::pipeline::{self, Status};
use crate::powers::Powers;
use crate::printer::Printer;
use crate::reply::Reply;
use crate::shell::{self, Error, Exit};
use crate::target::PictureFile;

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

/// What is the same at every temperature.
struct Experiment<P> {
    puzzle: P,
    /// The chain's own temperature.
    own: Temperature,
    /// The method, and the limits of one run.
    options: Options,
    runs: usize,
    seed: u64,
}

pub(crate) fn tune<P: Solve + Text>(
    args: &args::Tune,
    powers: Powers<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let input = std::slice::from_ref(&args.one.input);
    let file = args.output.as_deref().map(|path| PictureFile::open(path, input)).transpose()?;
    printer.set_has_file(file.is_some());
    let (origin, entry) = powers.reader.puzzle(&args.one);
    let limits = args.one.reading.limits().started();
    let found = match entry.and_then(|entry| entry.settle(&limits)) {
        Ok(found) => found,
        Err(error) => return printer.print(&Reply::unreadable(&origin, &error)),
    };

    let puzzle = found.reading.puzzle();
    let (method, name, own) = match args.method {
        ChainName::Paper => {
            (Method::Paper, "the paper's chain", Some(puzzle.paper_chain().temperature()))
        }
        ChainName::Metropolis => {
            let name = if P::HAS_PAPER { "the tuned chain" } else { "the chain" };
            (Method::Metropolis, name, puzzle.tuned_chain().map(|chain| chain.temperature()))
        }
    };
    // A count that may not pass zero is complete only if there is no solution.
    let (Some(own), false) = (own, puzzle.count(0, &limits).is_complete()) else {
        let verdict = format!("{origin}: there is no solution, so there is nothing to tune");
        let reply = task(&found, powers, &origin, &Status::default(), &limits).unsolvable(&verdict);
        return printer.print(&reply.about(&origin, &found));
    };

    let seed = args.seed.unwrap_or_else(shell::random_seed);
    let options = Options::new().method(method).limits(limits.clone().max_steps(args.max_steps));
    let runs = usize::from(args.runs);
    let experiment = Experiment { puzzle: puzzle.clone(), own, options, runs, seed };
    let rows = experiment.run(args.threads.count(), limits.clone())?;

    let exit = if limits.reached(0).is_some() { Exit::GaveUp } else { Exit::Done };
    let reply = Reply::new(exit)
        .line(format!("{origin}: {name}, {runs} runs at each temperature from seed {seed}"))
        .text(table(&rows, args.max_steps))
        .field("temperatures", rows.iter().map(Row::json).collect::<Vec<_>>())
        .field("method", method.to_string())
        .field("seed", seed);
    printer.print(&reply.about(&origin, &found))?;
    if let Some(file) = file
        && !rows.is_empty()
    {
        file.write(&plot(&format!("{}: {name}", P::NAME), &rows))?;
    }
    Ok(())
}

impl<P: Solve> Experiment<P> {
    fn run(self, threads: usize, limits: Limits) -> Result<Vec<Row>, Error> {
        let measure = move |step, status: &Status| {
            let row = self.measure(step, status);
            // A row that the limits cut short would mislead.
            if limits.reached(0).is_some() { None } else { Some(row) }
        };
        let mut rows = Vec::new();
        pipeline::run(-STEPS_EACH_WAY..=STEPS_EACH_WAY, threads, measure, |row| {
            rows.extend(row);
            Ok(())
        })?;
        Ok(rows)
    }

    /// The runs at the temperature that is `step` steps above the chain's own.
    fn measure(&self, step: i32, status: &Status) -> Row {
        let temperature = self.own.get() * (f64::from(step) / f64::from(STEPS_EACH_WAY)).exp2();
        let options = self.options.clone().temperature(Temperature::clamped(temperature));
        let mut steps_to_solve = Vec::new();
        let mut runs = 0;
        // Once half have given up, the median is settled.
        while runs < self.runs && 2 * (runs - steps_to_solve.len()) < self.runs {
            status.set(format_args!("temperature {temperature:.3}, run {}", runs + 1));
            let seed = self.seed.wrapping_add(runs as u64);
            let report = self.puzzle.solve_with(&options.clone().seed(seed));
            if report.solution().is_some() {
                steps_to_solve.push(report.steps());
            }
            runs += 1;
        }
        steps_to_solve.sort_unstable();
        Row {
            temperature,
            is_own: step == 0,
            runs,
            solved: steps_to_solve.len(),
            median: steps_to_solve.get(self.runs / 2).copied(),
        }
    }
}

impl Row {
    fn json(&self) -> serde_json::Value {
        json!({
            "temperature": self.temperature,
            "runs": self.runs,
            "solved": self.solved,
            "median_steps": self.median,
        })
    }
}

fn table(rows: &[Row], max_steps: u64) -> String {
    let best = rows.iter().filter_map(|row| row.median).min();
    let mut table = "temperature     solved       median steps\n".to_owned();
    for row in rows {
        let solved = format!("{} of {}", row.solved, row.runs);
        let median = match row.median {
            Some(steps) => grouped(steps),
            None => format!("over {}", grouped(max_steps)),
        };
        let is_best = best.is_some() && row.median == best;
        let remark = match (row.is_own, is_best) {
            (true, true) => "  default, best",
            (true, false) => "  default",
            (false, true) => "  best",
            (false, false) => "",
        };
        table += &format!("{:11.3} {solved:>10} {median:>18}{remark}\n", row.temperature);
    }
    table
}

fn plot(title: &str, rows: &[Row]) -> Picture {
    let mut points = Vec::new();
    for row in rows {
        // The scale is logarithmic, and has no place for zero.
        points.push((row.temperature, row.median.map(|steps| steps.max(1) as f64)));
    }
    let labels = ["temperature", "median steps to solve (a ring: most runs gave up)"];
    Picture::plot(title, labels, &points)
}
