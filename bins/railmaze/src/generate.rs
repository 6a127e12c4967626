//! `railmaze generate`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Instant;

use puzzle_cli::shell::{self, Exit, Spinner};
use railmaze::Drawing;
use railmaze::generate::{Design, Error, Generator};
use serde::Serialize;

use crate::args::Print;
use crate::console;
use crate::json::{self, Answer};
use crate::output::Format;

const NO_INPUTS: &[&Path] = &[];
/// In pixels: wide enough to hide the track under the route.
const ROUTE_PEN: f64 = 6.0;

#[derive(Debug, thiserror::Error)]
#[error("{}: the maze and its solution need files of their own", .0.display())]
struct SharedFile(PathBuf);

#[derive(clap::Args)]
pub(crate) struct Args {
    /// About how many loops fit across the maze, from 6 to 14
    #[arg(long, value_name = "N", default_value_t = Generator::DEFAULT_SIZE)]
    size: u32,
    /// The seed that makes the same maze again [default: a random one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The maze, as a .png, .svg or .pdf file [default: maze-SEED.png]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The maze with its route, likewise [default: the output's name with -solution added]
    #[arg(long, value_name = "FILE")]
    solution: Option<PathBuf>,
    #[command(flatten)]
    print: Print,
}

#[derive(Serialize)]
struct Report<'a> {
    #[serde(flatten)]
    answer: Answer,
    /// Always true: the library gives a [`Design`] only once it has proved this.
    unique: bool,
    size: u32,
    seed: u64,
    steps: u64,
    seconds: f64,
    shortcut: f64,
    wrong_turns: usize,
    wrong_turns_to_start: usize,
    output: &'a str,
    solution: &'a str,
}

pub(crate) fn run(args: &Args, json: bool) -> Result<Exit, shell::Error> {
    let seed = args.seed.unwrap_or_else(shell::random_seed);
    // The names are checked before any work is done.
    let output = args.output.clone().unwrap_or_else(|| format!("maze-{seed}.png").into());
    let solution = args.solution.clone().unwrap_or_else(|| solution_beside(&output));
    let maze_format = Format::of(&output, args.print.paper, "")?;
    let solution_format = Format::of(&solution, args.print.paper, "")?;
    if std::path::absolute(&output).ok() == std::path::absolute(&solution).ok() {
        return Err(shell::Error::command(SharedFile(output)));
    }

    let began = Instant::now();
    let spinner = Spinner::start();
    let mut steps = 0;
    let design = Generator::new().size(args.size).seed(seed).generate_with(|so_far| {
        steps = so_far;
        spinner.update(format_args!("laying track: {steps} steps"));
        ControlFlow::Continue(())
    });
    let seconds = began.elapsed().as_secs_f64();
    drop(spinner);
    let design = match design {
        Ok(design) => design,
        Err(error @ Error::GaveUp) => return give_up(error, seed, json),
        Err(error) => return Err(shell::Error::command(error)),
    };

    let maze = match maze_format {
        Format::Png => design.to_png(),
        Format::Svg => Ok(design.to_svg().into_bytes()),
        Format::Pdf(paper) => design.to_pdf(paper),
    };
    shell::write_whole(&output, &maze.map_err(shell::Error::command)?, NO_INPUTS)?;
    let drawing = Drawing::new(design.picture()).pen(ROUTE_PEN).route(design.route());
    shell::write_whole(&solution, &solution_format.encode(&drawing)?, &[&output])?;

    let output = output.to_string_lossy();
    let solution = solution.to_string_lossy();
    if json {
        console::print_json(&Report {
            answer: Answer::of_route(Some(design.route())),
            unique: true,
            size: args.size,
            seed,
            steps,
            seconds,
            shortcut: json::round(design.shortcut().length()),
            wrong_turns: design.wrong_turns(),
            wrong_turns_to_start: design.wrong_turns_to_start(),
            output: &output,
            solution: &solution,
        })?;
    } else {
        let files = format!("Wrote the maze to {output} and its solution to {solution}.");
        console::print(format_args!(
            "{}\n{}\n",
            summary(&design, args.size, seed),
            shell::printable(files)
        ))?;
    }
    Ok(Exit::Done)
}

/// `maze.png` has its solution in `maze-solution.png`.
fn solution_beside(output: &Path) -> PathBuf {
    let mut name = output.file_stem().unwrap_or_default().to_owned();
    name.push("-solution.");
    name.push(output.extension().unwrap_or_default());
    output.with_file_name(name)
}

/// Reports that the generator reached its limit, which has a status of its own.
fn give_up(error: Error, seed: u64, json: bool) -> Result<Exit, shell::Error> {
    let message = format!("seed {seed}: {error}");
    if json {
        console::print_json(
            &serde_json::json!({ "status": "gave-up", "seed": seed, "message": message }),
        )?;
    }
    shell::print_error(message);
    Ok(Exit::GaveUp)
}

fn summary(design: &Design, size: u32, seed: u64) -> String {
    format!(
        "Made a maze of size {size} from seed {seed}. Its one route is {:.1} times as long as \
         the way on foot.\n\
         Of its {} wrong turns, {} lead back to the start.",
        design.route().length() / design.shortcut().length(),
        design.wrong_turns(),
        design.wrong_turns_to_start(),
    )
}
